//! Whether a piece lies on a shape.

use pappus_arith::{Rational, Result};
use pappus_roots::Real;

use crate::Method;
use crate::pair::{any_contact, shared_ranges};
use crate::piece::{BezierPiece, Piece, Prepared};

/// Whether the pieces of a shape are shown to cover a curve piece exactly.
pub(super) fn is_covered(piece: &Piece, shape: &Prepared) -> Result<bool> {
    let near = shape.tree.meeting(&piece.bezier.bounds)?.into_iter().map(|k| &shape.pieces[k]);
    let near: Vec<&Piece> = near.filter(|other| other.bezier.freedom() == 1).collect();
    let start = piece.bezier.point_at(0.0);
    for other in &near {
        for is_reversed in [false, true] {
            if other.bezier.point_at(f64::from(is_reversed)).meets(&start)
                && piece.bezier.is_twin(&other.bezier, is_reversed)?
            {
                return Ok(true);
            }
        }
    }
    if piece.bezier.dimension() != 2 {
        return Ok(false);
    }
    let mut ranges = Vec::new();
    let mut others = Vec::new();
    for other in near {
        if piece.bezier.shares_carrier(&other.bezier)? {
            ranges.extend(shared_ranges([piece, other])?)
        } else {
            others.push(other)
        }
    }
    // Elimination is only asked about the pieces that hold a point which is not covered yet.
    while let Some(s) = first_gap(&ranges)? {
        let point = Piece::alone(BezierPiece::point(piece.bezier.at(&[s.into()])?)?);
        let meeting = others.iter().filter(|other| other.bezier.bounds.meets(&point.bezier.bounds));
        let Some([_, spot]) =
            any_contact(meeting.map(|&other| [&point, other]), Method::Automatic)?
        else {
            return Ok(false);
        };
        others.retain(|other| Some(other.index) != spot.piece);
        ranges.extend(
            spot.piece
                .map(|k| shared_ranges([piece, &shape.pieces[k]]))
                .transpose()?
                .into_iter()
                .flatten(),
        );
    }
    Ok(true)
}

/// A fraction from 0 to 1 that is in none of the ranges, if there is one.
fn first_gap(ranges: &[[Real; 2]]) -> Result<Option<Rational>> {
    let mut reached = Real::from(0);
    for [start, end] in Real::sort_by(ranges.to_vec(), |a, b| a[0].compare(&b[0]))? {
        if start.compare(&reached)?.is_gt() {
            return reached.rational_below(&start).map(Some);
        } else if end.compare(&reached)?.is_gt() {
            reached = end;
        }
    }
    reached.compare(&1.into())?.is_lt().then(|| reached.rational_below(&1.into())).transpose()
}
