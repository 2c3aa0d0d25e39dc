//! The branches of the distance that can be the least along a part of A.

use pappus_arith::{Interval, Result, budget};
use pappus_bernstein::{BernsteinPoly, Bounds, Subdivide};

use crate::pair::{Gap, Parameter, SquaredGap};
use crate::piece::{BezierPiece, FloatCurve, Piece, Prepared};

/// Boxes are halved while there are at most this many, and at most this often; then rounding errors
/// take over.
const MOST_BOXES: usize = 12;
const MOST_HALVINGS: usize = 24;

/// A place on B that may be nearest to points of the part.
#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub piece: usize,
    /// An end of the piece, or a stretch of it. A joint counts as the start of the piece after it.
    pub foot: Parameter,
    /// Whether each point of the part has at most one stationary distance there.
    pub is_single: bool,
    /// Whether the distance from there rises along the part or falls, if it is shown to do either.
    pub rises: Option<bool>,
}

/// A part of a piece of A.
struct Mover {
    curve: FloatCurve,
    bounds: Bounds,
    tangents: Bounds,
}

/// The sign of a scalar product of a difference, if it is shown.
fn is_ahead(point: &Bounds, origin: &Bounds, direction: &Bounds) -> Option<bool> {
    let term = |k: usize| (point.0[k] - origin.0[k]) * direction.0[k];
    let product = term(0) + term(1) + term(2);
    (product.low > 0.0 || product.high < 0.0).then_some(product.low > 0.0)
}

/// The branches for a range of a piece on which the distance is at most `upper`.
pub(super) fn branches(
    from: &BezierPiece,
    range: Interval,
    upper: f64,
    to: &Prepared,
) -> Result<Vec<Branch>> {
    let curve = from.along(&[range.low, range.high]);
    let mover = Mover { bounds: curve.bounds(), tangents: from.tangents_on(range), curve };
    let mut found = Vec::new();
    let least = |bounds: &Bounds| Ok(bounds.distance(&mover.bounds).low);
    to.tree.visit_by(least, |index| {
        let piece = &to.pieces[index];
        let ends: &[bool] = if piece.next.is_some() || piece.bezier.freedom() == 0 {
            &[false]
        } else {
            &[false, true]
        };
        for &is_far in ends {
            found.extend(mover.end_branch(piece, is_far, upper, to));
        }
        if piece.bezier.freedom() > 0 {
            found.extend(mover.stretches(piece, upper)?);
        }
        Ok(upper)
    })?;
    Ok(found)
}

impl Mover {
    /// An end is nearest only from where every piece that ends there leads away.
    fn end_branch(&self, piece: &Piece, is_far: bool, upper: f64, to: &Prepared) -> Option<Branch> {
        let end = piece.bezier.point_at(f64::from(is_far));
        if end.distance(&self.bounds).low > upper {
            return None;
        }
        let before = if is_far { None } else { piece.previous.map(|k| (&to.pieces[k], true)) };
        for (piece, is_far) in [(piece, is_far)].into_iter().chain(before) {
            let tangent = piece.bezier.tangents_on(Interval::point(f64::from(is_far)));
            if is_ahead(&self.bounds, &end, &tangent) == Some(!is_far) {
                return None;
            }
        }
        let rises = is_ahead(&self.bounds, &end, &self.tangents);
        Some(Branch { piece: piece.index, foot: Parameter::End(is_far), is_single: true, rises })
    }

    /// The stretches of a piece on which the distance may have a minimum of at most `upper`.
    fn stretches(&self, piece: &Piece, upper: f64) -> Result<Vec<Branch>> {
        let gap = Gap::new(&self.curve, &*piece.bezier).squared();
        let slope = gap.slope(1, piece.bezier.stops);
        let range = Interval { low: 0.0, high: 1.0 };
        let mut strips = vec![Strip { gap, slope, range, is_convex: false }];
        for halvings in 0..=MOST_HALVINGS {
            budget::check()?;
            strips.retain_mut(|strip| strip.may_hold_minimum(upper));
            if strips.len() > MOST_BOXES || halvings == MOST_HALVINGS {
                break;
            }
            strips = strips.into_iter().flat_map(Strip::halves).collect();
        }
        let branch = |run: &[Strip]| {
            let range = run[0].range.hull(run[run.len() - 1].range);
            let feet = piece.bezier.along(&[range.low, range.high]).bounds();
            Branch {
                piece: piece.index,
                foot: Parameter::Within(range),
                is_single: run.iter().all(|strip| strip.is_convex),
                rises: is_ahead(&self.bounds, &feet, &self.tangents),
            }
        };
        Ok(strips.chunk_by(|a, b| a.range.high == b.range.low).map(branch).collect())
    }
}

/// The whole part, against a range of a piece.
struct Strip {
    gap: SquaredGap,
    /// Along the piece.
    slope: BernsteinPoly<2>,
    range: Interval,
    /// Whether the slope is shown to rise.
    is_convex: bool,
}

impl Strip {
    fn may_hold_minimum(&mut self, upper: f64) -> bool {
        if !self.slope.may_vanish() {
            return false;
        }
        let bend = self.slope.slope(1).interval();
        self.is_convex |= bend.low > 0.0;
        bend.high >= 0.0 && !self.gap.exceeds(upper)
    }

    fn halves(mut self) -> [Self; 2] {
        let low = Self {
            gap: self.gap.halve(1),
            slope: self.slope.split_off_low(1, 0.5),
            range: Interval { high: self.range.center(), ..self.range },
            is_convex: self.is_convex,
        };
        self.range.low = low.range.high;
        [low, self]
    }
}
