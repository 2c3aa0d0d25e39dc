//! The list of common normals.

use pappus_arith::{Error, Result, budget};
use pappus_roots::Real;
use pappus_solve::keep;

use super::listing::{ascending, without_repeats};
use crate::Method;
use crate::pair::implicit::Pair;
use crate::pair::normals_between;
use crate::piece::StandIn;
use crate::shape::{Shape, common_dimension};

/// From this many pairs of parts on, they are shared among the threads.
pub(super) const PARALLEL_PAIRS: usize = 64;

/// What is kept for each pair of parts, even if nothing is found on it.
pub(super) const BYTES_OF_PAIR: f64 = 100.0;

/// A segment that is normal to a shape at each end. At a singular point every direction counts as
/// normal.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Normal {
    /// Its length.
    pub value: Real,
    /// Its ends.
    pub points: [Vec<Real>; 2],
}

pub(super) fn infinitely_many(what: &str) -> Error {
    Error::domain(format!(
        "there are infinitely many {what}: the distance is constant along a whole arc"
    ))
}

/// All real common normals, by ascending length. A place where curves touch is one of length zero.
pub fn normals(a: &Shape, b: &Shape) -> Result<Vec<Normal>> {
    normals_by(a, b, Method::Automatic)
}

pub(super) fn normals_by(a: &Shape, b: &Shape, method: Method) -> Result<Vec<Normal>> {
    common_dimension([a.dimension(), b.dimension()], "shape")?;
    StandIn::ask([a.prepared()?, b.prepared()?], method, |shapes| list(shapes, method))
}

fn list(shapes: &[StandIn; 2], method: Method) -> Result<Vec<Normal>> {
    // Cutting can raise the field of the control points, which only subdivision does not mind.
    let may_cut = method == Method::Automatic
        && shapes.iter().all(|stand_in| stand_in.shape.unbounded.is_empty());
    let cut = |stand_in: &StandIn| match stand_in.shape.clone() {
        shape if !may_cut => Ok(shape),
        // Its parameters tell which places are at open ends.
        shape if stand_in.differs() => shape.cut_at_stops(),
        shape => shape.into_trace(),
    };
    let a = cut(&shapes[0])?;
    let b = cut(&shapes[1])?;
    let columns = b.parts().count();
    let count = a.parts().count() * columns;
    let of_pair = |index: usize| {
        let parts = [a.part(index / columns), b.part(index % columns)];
        let mut found = normals_between(parts[0], parts[1], method)?;
        if found.has_family {
            return Err(infinitely_many("common normals"));
        }
        for (side, pieces) in
            [&a, &b].into_iter().enumerate().filter(|(side, _)| shapes[*side].differs())
        {
            found.pairs = keep(found.pairs, |pair| {
                let spot = parts[side].spot(Vec::new(), pair.parameters[side].clone())?;
                Ok(shapes[side].restored(pieces, spot)?.is_some())
            })?;
        }
        Ok(found)
    };
    budget::reserve("the pairs of pieces", BYTES_OF_PAIR * count as f64)?;
    let found = budget::parallel_map("normals", count, count >= PARALLEL_PAIRS, of_pair)?;
    let may_repeat = count > 1 || found[0].may_repeat;
    let mut pairs: Vec<Pair> = found.into_iter().flat_map(|found| found.pairs).collect();
    if may_repeat {
        pairs = without_repeats(pairs, |pair| pair.points.concat())?;
    }
    let normal = |pair: Pair| {
        Ok(Normal { value: pair.squared_distance.sqrt_of_square()?, points: pair.points })
    };
    ascending(pairs, |pair| &pair.squared_distance)?.into_iter().map(normal).collect()
}
