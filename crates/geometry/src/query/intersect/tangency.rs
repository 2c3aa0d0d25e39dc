//! Whether two shapes are tangent where they meet.

use pappus_arith::Result;
use pappus_roots::{Real, Tower};

use crate::piece::{BezierPiece, Part, Prepared, Unbounded, parameter_vars};
use crate::shape::as_end;

/// The direction of a part at a place, and at a joint also that in which the previous piece
/// arrives. Only its line counts.
pub(super) fn directions(
    shape: &Prepared,
    index: usize,
    local: Option<&Real>,
    point: &[Real],
) -> Result<Vec<Vec<Real>>> {
    Ok(match (shape.part(index), local) {
        (Part::Piece(piece), Some(t)) if t.signum()? == 0 => {
            let arriving = piece.previous.map(|before| shape.pieces[before].bezier.end_leg(true));
            [piece.bezier.end_leg(false)].into_iter().chain(arriving).collect::<Result<_>>()?
        }
        (Part::Piece(piece), Some(t)) => vec![along(&piece.bezier, t, point)?],
        (Part::Unbounded(_, Unbounded::Curve(formula)), Some(t)) => {
            let (base, locus) = formula.locus(&Tower::default(), &parameter_vars())?;
            let tower = base.with_value(locus.vars[0], t)?;
            vec![locus.velocity(locus.vars[0])?.iter().map(|slope| tower.value(slope)).collect()]
        }
        (Part::Unbounded(_, Unbounded::Implicit(curve)), _) => {
            let gradient = curve.gradient(point)?;
            vec![vec![gradient[1].neg()?, gradient[0].clone()]]
        }
        _ => vec![vec![0.into(), 0.into()]],
    })
}

/// On a circle the centre gives the direction, in far smaller numbers than the control points do.
fn along(piece: &BezierPiece, t: &Real, point: &[Real]) -> Result<Vec<Real>> {
    if piece.is_segment() || as_end(t) == Some(true) {
        return piece.end_leg(true);
    }
    match piece.center()? {
        Some([x, y]) => Ok(vec![y.sub(&point[1])?, point[0].sub(x)?]),
        None => piece.direction(t),
    }
}

/// Whether no direction is zero, and all of the first are parallel to all of the second.
pub(super) fn are_tangent(first: &[Vec<Real>], second: &[Vec<Real>]) -> Result<bool> {
    let mut left = Vec::new();
    let mut right = Vec::new();
    for (a, b) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
        left.push(a[0].mul(&b[1])?);
        right.push(a[1].mul(&b[0])?);
    }
    if !Real::lists_are_equal(&left, &right)? {
        return Ok(false);
    }
    for direction in first.iter().chain(second) {
        if Real::lists_are_equal(direction, &[0.into(), 0.into()])? {
            return Ok(false);
        }
    }
    Ok(true)
}
