//! Every intersection of two plane shapes, or of one with itself.

mod assemble;
mod stretches;
mod tangency;

use pappus_arith::{Error, Result, budget};
use pappus_roots::Real;

use crate::Method;
use crate::pair::{Overlap, contacts, self_contacts};
use crate::piece::Prepared;
use crate::shape::{Shape, common_dimension};

/// From this many pairs of pieces on, they are shared among the threads.
const PARALLEL_PAIRS: usize = 64;

/// An isolated pair of places at which the shapes meet.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Crossing {
    /// The point.
    pub point: Vec<Real>,
    /// The parameter on each shape that has one.
    pub parameters: [Option<Real>; 2],
    /// For unions, the indices of the members.
    pub parts: [usize; 2],
    /// Whether both have a direction there, and these are parallel.
    pub is_tangent: bool,
}

/// What two shapes have in common, in the order of the first one's parameter.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Intersection {
    /// The isolated places.
    pub points: Vec<Crossing>,
    /// The shared stretches.
    pub overlaps: Vec<Overlap>,
}

fn plane(shape: &Shape) -> Result<std::sync::Arc<Prepared>> {
    if shape.dimension() != 2 {
        return Err(Error::domain("intersect takes plane shapes; in space, use distance"));
    }
    let prepared = shape.prepared()?;
    if prepared.pieces.iter().any(|piece| piece.bezier.freedom() == 2) {
        return Err(Error::domain("intersect takes curves and points, not surfaces"));
    }
    Ok(prepared)
}

/// The pairs of parts that may meet.
fn pairs(a: &Prepared, b: &Prepared) -> Result<Vec<[usize; 2]>> {
    let mut pairs = a.tree.meeting_pairs(&b.tree)?;
    let counts = [a, b].map(|shape| shape.pieces.len() + shape.unbounded.len());
    for j in b.pieces.len()..counts[1] {
        pairs.extend((0..a.pieces.len()).map(|i| [i, j]));
    }
    pairs.extend((a.pieces.len()..counts[0]).flat_map(|i| (0..counts[1]).map(move |j| [i, j])));
    Ok(pairs)
}

/// The intersection of two plane shapes.
pub fn intersect(a: &Shape, b: &Shape, method: Method) -> Result<Intersection> {
    common_dimension([a.dimension(), b.dimension()], "shape")?;
    let a = plane(a)?;
    let b = plane(b)?;
    let pairs = pairs(&a, &b)?;
    let of_pair =
        |index: usize| contacts([a.part(pairs[index][0]), b.part(pairs[index][1])], method);
    let found =
        budget::parallel_map("intersecting", pairs.len(), pairs.len() >= PARALLEL_PAIRS, of_pair)?;
    assemble::assemble([&a, &b], pairs.into_iter().zip(found), assemble::Subject::TwoShapes)
}

/// The pairs of different places of one plane shape that have the same point.
pub fn self_intersect(shape: &Shape, method: Method) -> Result<Intersection> {
    let shape = plane(shape)?;
    let pairs: Vec<[usize; 2]> =
        pairs(&shape, &shape)?.into_iter().filter(|[i, j]| i <= j).collect();
    let of_pair = |index: usize| match pairs[index] {
        [i, j] if i == j => self_contacts(shape.part(i)),
        pair => contacts(pair.map(|k| shape.part(k)), method),
    };
    let found =
        budget::parallel_map("intersecting", pairs.len(), pairs.len() >= PARALLEL_PAIRS, of_pair)?;
    assemble::assemble([&shape, &shape], pairs.into_iter().zip(found), assemble::Subject::OneShape)
}
