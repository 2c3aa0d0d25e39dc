//! Curves that run along a line, perhaps back and forth. As sets they are segments, and only as
//! such do they have one nearest point.

use std::sync::Arc;

use pappus_arith::Result;

use crate::piece::{BezierPiece, Piece, Prepared};
use crate::shape::ControlNet;

/// The segment that a curve of more than two collinear control points covers.
fn trace(curve: &BezierPiece) -> Result<Option<Arc<BezierPiece>>> {
    if curve.freedom() != 1 || curve.is_segment() || !curve.looks_straight() {
        return Ok(None);
    }
    let segment = |mut nets: Vec<ControlNet>| BezierPiece::new(Arc::new(nets.swap_remove(0)));
    curve.straightened()?.map(segment).transpose()
}

/// The same set, with segments for its straight curves; `None` if it has no such curves. The pieces
/// keep their numbers.
pub(super) fn straightened(shape: &Prepared) -> Result<Option<Prepared>> {
    let traces =
        shape.pieces.iter().map(|piece| trace(&piece.bezier)).collect::<Result<Vec<_>>>()?;
    if traces.iter().all(Option::is_none) {
        return Ok(None);
    }
    let straighten = |(piece, trace): (&Piece, &Option<Arc<BezierPiece>>)| {
        // A segment's ends need not be the curve's.
        let link = |other: Option<usize>| other.filter(|&k| trace.is_none() && traces[k].is_none());
        let bezier = trace.as_ref().unwrap_or(&piece.bezier).clone();
        Piece { bezier, previous: link(piece.previous), next: link(piece.next), ..piece.clone() }
    };
    let pieces = shape.pieces.iter().zip(&traces).map(straighten).collect();
    let mut straight = Prepared { pieces, ..Prepared::default() };
    straight.plant_tree();
    Ok(Some(straight))
}
