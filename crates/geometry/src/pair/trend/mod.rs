//! Whether the distance rises or falls around a critical pair: by doubles, by balls, or by algebra.

mod derivatives;
mod exact;
mod polygon;

use std::sync::Arc;

use pappus_arith::Result;
use pappus_roots::Real;

use super::{CriticalPair, Face};
use crate::Method;
use crate::piece::{BezierPiece, Locus, Part};
pub(crate) use exact::has_extremal_stretch;

/// Which signs the change of the distance takes arbitrarily near a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Trend {
    pub rises: bool,
    pub falls: bool,
}

impl Trend {
    const LEVEL: Self = Self { rises: false, falls: false };
    const MIXED: Self = Self { rises: true, falls: true };

    fn with(self, sign: i32) -> Self {
        self.or(Self { rises: sign > 0, falls: sign < 0 })
    }

    fn or(self, other: Self) -> Self {
        Self { rises: self.rises || other.rises, falls: self.falls || other.falls }
    }

    /// Whether the place is no extremum.
    pub fn is_mixed(self) -> bool {
        self == Self::MIXED
    }
}

/// The cell of two parts' parameters, as it is seen from a place on one of its faces.
#[derive(Clone, Copy)]
pub(crate) struct Cone<'a> {
    pub parts: [Part<'a>; 2],
    pub face: Face,
}

impl<'a> Cone<'a> {
    /// The number of the cell's parameters.
    pub fn freedom(self) -> usize {
        self.parts[0].freedom() + self.parts[1].freedom()
    }

    /// A pair's parameter in this cell, which at a joint need not be the cell that it was found in.
    fn parameter<'b>(self, axis: usize, domain: &'b Locus, pair: &'b CriticalPair) -> &'b Real {
        match (self.face[axis], &domain.ranges[axis]) {
            (Some(is_far), Some(range)) => &range[usize::from(is_far)],
            _ => &pair.parameters[axis],
        }
    }

    fn pieces(self) -> Option<[&'a Arc<BezierPiece>; 2]> {
        let [Part::Piece(a), Part::Piece(b)] = self.parts else { return None };
        Some([&a.bezier, &b.bezier])
    }
}

/// The direction from an end into the range.
fn inward(is_far: bool) -> i32 {
    if is_far { -1 } else { 1 }
}

/// The trend in all the cells around a pair. None of them may hold a continuum of extrema inside.
pub(crate) fn trend(pair: &CriticalPair, cones: &[Cone], method: Method) -> Result<Trend> {
    let mut trend = Trend::LEVEL;
    let mut open = cones.to_vec();
    let steps: &[_] = match method {
        Method::Automatic => &[derivatives::in_doubles, derivatives::in_balls],
        Method::Symbolic => &[],
    };
    for enclose in steps {
        for cone in std::mem::take(&mut open) {
            let finding = enclose(cone, pair)?;
            trend = trend.or(finding.trend);
            if trend.is_mixed() {
                return Ok(trend);
            } else if !finding.is_complete {
                open.push(cone);
            }
        }
    }
    if open.is_empty() {
        return Ok(trend);
    }
    // Where the shapes meet, the distance cannot fall.
    if Real::lists_are_equal(&pair.points[0], &pair.points[1])? {
        return Ok(trend.with(1));
    }
    for cone in open {
        trend = trend.or(exact::around(cone, pair)?);
        if trend.is_mixed() {
            break;
        }
    }
    Ok(trend)
}
