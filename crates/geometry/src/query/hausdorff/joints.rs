//! Places where pieces end or join.

use pappus_arith::{Interval, Result};
use pappus_roots::Real;

use super::branches::Branch;
use crate::piece::{Piece, Prepared, Spot, Unbounded, are_parallel, dot};

/// An end of a piece.
type End<'a> = (&'a Piece, bool);

/// Whether two pieces leave their common end in opposite directions.
fn is_smooth([(a, end_of_a), (b, end_of_b)]: [End; 2]) -> Result<bool> {
    let u = a.bezier.leaving(end_of_a)?;
    let v = b.bezier.leaving(end_of_b)?;
    Ok(dot(&u, &v)?.signum()? < 0 && are_parallel(&u, &v)?)
}

/// Whether a place is a lone point, an end, a corner or a singular point.
pub(super) fn is_end(shape: &Prepared, spot: &Spot) -> Result<bool> {
    let Some(t) = spot.parameters.first() else {
        for (_, curve) in shape.unbounded.iter().filter(|(part, _)| *part == spot.part) {
            if let Unbounded::Implicit(curve) = curve
                && !curve.is_singular_at(&spot.point)?
            {
                return Ok(false);
            }
        }
        return Ok(true);
    };
    if let Some(piece) = spot.piece.map(|index| &shape.pieces[index]) {
        let neighbours = [
            piece.previous.map(|k| (&shape.pieces[k], piece)),
            piece.next.map(|k| (piece, &shape.pieces[k])),
        ];
        for (end, pair) in piece.bezier.ranges().iter().flatten().zip(neighbours) {
            if end.is_same(t) {
                return pair.map_or(Ok(true), |(before, after)| {
                    Ok(!is_smooth([(before, true), (after, false)])?)
                });
            }
        }
    }
    Ok(false)
}

/// Whether two branches never have distinct nearest points at once. The distance then passes
/// smoothly from one to the other, and a maximum there is a critical place of both.
///
/// A convex stretch has one minimum, its end included. Two such have only one between them if they
/// join smoothly, since the slope then has the same sign on both sides of the joint.
pub(super) fn share_their_foot(shape: &Prepared, branches: [&Branch; 2]) -> Result<bool> {
    let reached = |branch: &Branch, is_far: bool| {
        let reaches =
            branch.is_single && branch.foot.interval().contains(Interval::point(f64::from(is_far)));
        reaches.then_some((&shape.pieces[branch.piece], is_far))
    };
    for ends in [[false, false], [false, true], [true, false], [true, true]] {
        let (Some(a), Some(b)) = (reached(branches[0], ends[0]), reached(branches[1], ends[1]))
        else {
            continue;
        };
        let [p, q] = [a, b].map(|(piece, is_far)| piece.bezier.corner([is_far; 2]));
        let has_end = branches.iter().any(|branch| branch.foot.end().is_some());
        if Real::lists_are_equal(p, q)? && (has_end || is_smooth([a, b])?) {
            return Ok(true);
        }
    }
    are_on_one_circle(shape, branches)
}

/// Whether one branch is a stretch of a circle that the other is on too. A minimum inside an arc is
/// the only nearest point of the whole circle, except from the centre. There the distance is
/// critical, or else the arcs' ends are rivals.
fn are_on_one_circle(shape: &Prepared, branches: [&Branch; 2]) -> Result<bool> {
    let [first, second] = branches.map(|branch| &shape.pieces[branch.piece].bezier);
    Ok(branches.iter().any(|branch| branch.foot.end().is_none())
        && first.center()?.is_some()
        && (branches[0].piece == branches[1].piece || first.shares_carrier(second)?))
}

/// Where a place is in a piece's own parameter, if it was found on that piece.
pub(super) fn local(piece: &Piece, spot: &Spot) -> Result<Option<Real>> {
    let ([t], [[low, high]], true) =
        (&spot.parameters[..], piece.bezier.ranges(), spot.piece == Some(piece.index))
    else {
        return Ok(None);
    };
    t.sub(low)?.div(&high.sub(low)?).map(Some)
}
