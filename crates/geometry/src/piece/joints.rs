//! Which ends, edges and corners of a shape's parts are one place of the shape.

use std::collections::BTreeMap;
use std::sync::Arc;

use pappus_arith::{Result, budget};
use pappus_roots::Real;

use super::prepared::Pieces;
use super::{BezierPiece, Part, Piece, Prepared, Unbounded, surface_error};
use crate::shape::ControlNet;

/// For each of two parameters, the end at which it is held, if it is. One that does not exist
/// counts as held at its near end.
pub(crate) type Face = [Option<bool>; 2];

/// A part's number, and a face in its own parameters.
pub(crate) type PartFace = (usize, Face);

/// A shape whose patches meet along whole edges only.
pub(crate) struct Joints {
    pub shape: Arc<Prepared>,
    /// The patch beyond an edge, by the patch before it, the held parameter and its end.
    across: BTreeMap<(usize, usize, bool), usize>,
}

impl Part<'_> {
    /// The number of parameters that move the point; none for an implicit curve.
    pub fn freedom(self) -> usize {
        match self {
            Self::Piece(piece) => piece.bezier.freedom(),
            Self::Unbounded(_, Unbounded::Curve(_)) => 1,
            Self::Unbounded(_, Unbounded::Implicit(_)) => 0,
        }
    }

    /// The number of a pair's parameters, which can be two at most.
    pub fn joint_freedom([a, b]: [Self; 2]) -> Result<usize> {
        match a.freedom() + b.freedom() {
            count @ 0..=2 => Ok(count),
            _ => Err(surface_error()),
        }
    }

    /// The faces in the part's own parameters. The interior comes last.
    pub fn faces(self) -> Vec<Face> {
        let has_ends = match self {
            Self::Unbounded(_, Unbounded::Curve(formula)) => formula.variables[0].1.is_some(),
            _ => true,
        };
        let choices = |axis: usize| match (axis < self.freedom(), has_ends) {
            (false, _) => &[Some(false)][..],
            (true, false) => &[None],
            (true, true) => &[Some(false), Some(true), None],
        };
        choices(0).iter().flat_map(|&u| choices(1).iter().map(move |&v| [u, v])).collect()
    }
}

impl Joints {
    pub fn new(shape: Arc<Prepared>) -> Result<Self> {
        let mut across = BTreeMap::new();
        if shape.pieces.iter().all(|piece| piece.bezier.freedom() < 2) {
            return Ok(Self { shape, across });
        }
        let mut pieces = shape.pieces.clone();
        for member in shape.pieces.chunk_by(|a, b| a.member == b.member) {
            if member.iter().all(|piece| piece.bezier.freedom() == 2) {
                Grid::new(member, &mut pieces)?.link(&pieces, &mut across)?;
            }
        }
        Ok(Self { shape: Arc::new(shape.with_pieces(pieces)), across })
    }

    /// All the faces of parts that are the same place as this one, in ascending order.
    pub fn around(&self, start: PartFace) -> Vec<PartFace> {
        let mut found = vec![start];
        let mut done = 0;
        while let Some(&(part, face)) = found.get(done) {
            for axis in 0..self.shape.part(part).freedom() {
                let Some(is_far) = face[axis] else { continue };
                let Some(neighbour) = self.neighbour(part, axis, is_far) else { continue };
                let mut opposite = face;
                opposite[axis] = Some(!is_far);
                if !found.contains(&(neighbour, opposite)) {
                    found.push((neighbour, opposite));
                }
            }
            done += 1;
        }
        found.sort_unstable();
        found
    }

    fn neighbour(&self, part: usize, axis: usize, is_far: bool) -> Option<usize> {
        let piece = self.shape.pieces.get(part)?;
        match piece.bezier.freedom() {
            2 => self.across.get(&(part, axis, is_far)).copied(),
            _ if is_far => piece.next,
            _ => piece.previous,
        }
    }
}

/// The patches of one surface, cut at all ends of their ranges.
struct Grid {
    /// The number of stretches along u and v.
    size: [usize; 2],
    /// The piece over each pair of stretches.
    pieces: BTreeMap<[usize; 2], usize>,
}

impl Grid {
    /// A patch that is cut keeps its place in `pieces` for its first part; the others go last.
    fn new(surface: &[Piece], pieces: &mut Pieces) -> Result<Self> {
        let cuts = [range_ends(surface, 0)?, range_ends(surface, 1)?];
        let size = cuts.each_ref().map(|cuts| cuts.len() - 1);
        let mut grid = Self { size, pieces: BTreeMap::new() };
        for patch in surface {
            budget::check()?;
            let mut is_first = true;
            for (row, strip) in slices(&patch.bezier, 0, &cuts[0])? {
                for (column, net) in slices(&strip, 1, &cuts[1])? {
                    let index = if is_first { patch.index } else { pieces.len() };
                    let piece = Piece { bezier: BezierPiece::new(Arc::new(net))?, index, ..*patch };
                    if std::mem::take(&mut is_first) {
                        pieces[index] = piece;
                    } else {
                        pieces.push(piece);
                    }
                    grid.pieces.insert([row, column], index);
                }
            }
        }
        Ok(grid)
    }

    /// Joins each patch to the next along u and v, and the last to the first, if their edges agree.
    fn link(
        &self,
        pieces: &[Piece],
        across: &mut BTreeMap<(usize, usize, bool), usize>,
    ) -> Result<()> {
        for (&position, &before) in &self.pieces {
            for axis in 0..2 {
                let mut next = position;
                next[axis] = (position[axis] + 1) % self.size[axis];
                let Some(&after) = self.pieces.get(&next) else { continue };
                let leaving = edge(&pieces[before].bezier, axis, 1)?;
                let entering = edge(&pieces[after].bezier, axis, 0)?;
                let is_reversed = false;
                if leaving.is_twin(&entering, is_reversed)? {
                    across.insert((before, axis, true), after);
                    across.insert((after, axis, false), before);
                }
            }
        }
        Ok(())
    }
}

/// The distinct ends of the patches' ranges along an axis, ascending.
fn range_ends(surface: &[Piece], axis: usize) -> Result<Vec<Real>> {
    let ends = surface.iter().flat_map(|patch| patch.bezier.ranges()[axis].clone());
    Real::distinct(ends.collect())
}

/// The parts of a net between neighbouring cuts, each with the index of the cut before it.
fn slices(net: &ControlNet, axis: usize, cuts: &[Real]) -> Result<Vec<(usize, ControlNet)>> {
    let [low, high] = &net.ranges()[axis];
    let first = low.position_among(cuts)?;
    let slices = net.slices(axis, &cuts[first..=high.position_among(cuts)?])?;
    Ok((first..).zip(slices).collect())
}

/// The curve along which a patch has one parameter at an end, 0 or 1.
fn edge(patch: &ControlNet, axis: usize, end: usize) -> Result<Arc<BezierPiece>> {
    let orders = patch.orders();
    let held = end * (orders[axis] - 1);
    let is_on_edge = |index: usize| [index / orders[1], index % orders[1]][axis] == held;
    let points = patch.points().enumerate().filter(|(index, _)| is_on_edge(*index));
    let weights = patch.weights().iter().enumerate().filter(|(index, _)| is_on_edge(*index));
    BezierPiece::new(Arc::new(ControlNet::curve(
        points.map(|(_, point)| point.to_vec()).collect(),
        weights.map(|(_, weight)| weight.clone()).collect(),
        crate::shape::unit_range(),
    )?))
}
