//! Boxes of points and vectors in the plane.

use pappus_arith::{Interval, Result};
use pappus_roots::Real;

use crate::piece::enclosure;

/// A box along the plane's axes.
pub(crate) type PlaneBox = [Interval; 2];

/// Normals that vary by less than this share are worth a try of Krawczyk's test.
const NARROW_SPREAD: f64 = 1.0 / 32.0;

/// A box around a point.
pub(crate) fn sides_of(point: &[Real]) -> Result<PlaneBox> {
    Ok([enclosure(&point[0])?, enclosure(&point[1])?])
}

pub(crate) fn difference(a: PlaneBox, b: PlaneBox) -> PlaneBox {
    [a[0] - b[0], a[1] - b[1]]
}

pub(crate) fn cross(a: PlaneBox, b: PlaneBox) -> Interval {
    a[0] * b[1] - a[1] * b[0]
}

pub(crate) fn scalar(a: PlaneBox, b: PlaneBox) -> Interval {
    a[0] * b[0] + a[1] * b[1]
}

pub(crate) fn meet(a: PlaneBox, b: PlaneBox) -> bool {
    a[0].meets(b[0]) && a[1].meets(b[1])
}

pub(crate) fn hull(a: PlaneBox, b: PlaneBox) -> PlaneBox {
    [a[0].hull(b[0]), a[1].hull(b[1])]
}

/// About the length of the longer side.
pub(crate) fn width([x, y]: PlaneBox) -> f64 {
    (x.high - x.low).max(y.high - y.low)
}

/// Whether the vectors in a box have about one direction.
pub(crate) fn is_narrow(vectors: PlaneBox) -> bool {
    width(vectors) < NARROW_SPREAD * Interval::norm(vectors).low
}
