//! Pieces that slide along each other: parallel segments, concentric arcs, and overlaps.

use pappus_arith::Result;
use pappus_roots::Real;

use super::{Purpose, Question, Stationary};
use crate::Method;
use crate::pair::contacts;
use crate::piece::{BezierPiece, Part, difference, turn};

impl Question<'_> {
    /// Between parallel segments or concentric arcs, the stationary places are those that face each
    /// other. They are extremal, and form a continuum unless only ends do.
    pub(super) fn sliding(self) -> Result<Option<Stationary>> {
        let [a, b] = self.pieces.map(|piece| &*piece.bezier);
        let mut facing = Vec::new();
        if a.is_parallel_to(b)? {
            let mut orders = Vec::new();
            for corner in self.corners() {
                let share = a.share_of_chord(self.corner_points(corner)[1])?;
                orders.push(share.compare(&i32::from(corner[0]).into())?);
                if orders[orders.len() - 1].is_eq() {
                    facing.push(corner);
                }
            }
            let (from_start, from_end) = orders.split_at(2);
            if from_start.iter().any(|to| to.is_gt()) && from_end.iter().any(|to| to.is_lt()) {
                return Ok(Some(Stationary::Continuum));
            }
        } else if a.is_concentric_with(b)? {
            let center = a.center()?.expect("concentric arcs have a centre");
            let first = Sector::new(a, center)?;
            let second = Sector::new(b, center)?;
            let mut turns = [[0; 2]; 2];
            for [i, j] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
                turns[i][j] = turn(&first.radii[i], &second.radii[j])?;
                if turns[i][j] == 0 {
                    facing.push([first.ends[i], second.ends[j]]);
                }
            }
            // Sectors overlap if one starts within the other. The second may be turned half round.
            let overlaps = |sign: i32| {
                let turn = |i: usize, j: usize| sign * turns[i][j];
                turn(0, 0) >= 0 && turn(1, 0) < 0 || turn(0, 0) <= 0 && turn(0, 1) > 0
            };
            if overlaps(1) || overlaps(-1) {
                return Ok(Some(Stationary::Continuum));
            }
        } else {
            return Ok(None);
        }
        if self.purpose == Purpose::Extrema {
            facing.clear();
        }
        let pairs = facing.into_iter().map(|corner| self.corner(corner));
        Ok(Some(Stationary::Isolated(pairs.collect::<Result<_>>()?)))
    }

    /// Whether two curves are seen to share a stretch.
    pub(super) fn is_overlap(self) -> Result<bool> {
        let [a, b] = self.pieces.map(|piece| &*piece.bezier);
        if !self.is_between_curves() {
            return Ok(false);
        }
        for is_reversed in [false, true] {
            if a.is_twin(b, is_reversed)? {
                return Ok(true);
            }
        }
        Ok(a.dimension() == 2
            && a.shares_carrier(b)?
            && !contacts(self.pieces.map(Part::Piece), Method::Automatic)?.overlaps.is_empty())
    }
}

/// An arc of less than half a turn, counterclockwise.
struct Sector {
    radii: [Vec<Real>; 2],
    /// For each radius, whether it leads to the piece's far end.
    ends: [bool; 2],
}

impl Sector {
    fn new(arc: &BezierPiece, center: &[Real]) -> Result<Self> {
        let radius = |is_far: bool| difference(arc.corner([is_far; 2]), center);
        let is_clockwise = turn(&radius(false)?, &radius(true)?)? < 0;
        let ends = [is_clockwise, !is_clockwise];
        Ok(Self { radii: [radius(ends[0])?, radius(ends[1])?], ends })
    }
}
