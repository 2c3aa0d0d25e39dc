//! Small parts of tracks, with bounds of their points and normals.

#[cfg(test)]
mod tests;

use pappus_arith::{Ball, Interval, Result};

use super::square::Square;
use super::{ImplicitCurve, PlaneBox, Track};
use crate::piece::BezierPiece;

/// Nothing is halved below this share of its coordinates, so that every middle is exact.
const LEAST_RELATIVE_WIDTH: f64 = 1.0 / (1u64 << 46) as f64;

/// How much of the first square lies below each axis, in units of 2^-44. No cut then falls on a
/// simple fraction, where input has its special points, and every corner is still exact.
const SHARES_BELOW: [u64; 2] = [0x78b_3f1d_92c7, 0x85d_6a09_e667];
const SHARE_UNIT: f64 = 1.0 / (1u64 << 44) as f64;

/// Bounds of a part of a track. A patch of an implicit curve may hold no point of it.
pub(crate) struct Patch {
    /// Holds its points.
    pub sides: PlaneBox,
    /// Holds a positive multiple of the normal at each point; zero for a lone point.
    pub normal: PlaneBox,
    /// Whether it is proved to hold a point.
    pub has_point: bool,
    /// The precision that the equation needed here.
    pub precision: u64,
    body: Body,
}

enum Body {
    Point,
    Range(Interval),
    Square(Box<Square>),
}

/// A positive multiple of about length 1, so that the normals of neighbours can be joined.
fn normalized(vectors: PlaneBox) -> PlaneBox {
    let factor = 1.0 / vectors[0].magnitude().max(vectors[1].magnitude());
    if factor.is_normal() { vectors.map(|side| side * Interval::point(factor)) } else { vectors }
}

fn halves(Interval { low, high }: Interval) -> [Interval; 2] {
    let middle = 0.5 * low + 0.5 * high;
    [Interval { low, high: middle }, Interval { low: middle, high }]
}

impl Patch {
    /// A whole point or piece, or else what a curve may have with coordinates up to `radius`.
    pub fn whole(track: &Track, radius: f64) -> Result<Option<Self>> {
        Ok(match track {
            Track::Point(point) => Some(Self {
                sides: [point.bounds.0[0], point.bounds.0[1]],
                normal: [Interval::point(0.0); 2],
                has_point: true,
                precision: Ball::WORD_PRECISION,
                body: Body::Point,
            }),
            Track::Piece(piece) => Some(Self::of_range(piece, Interval { low: 0.0, high: 1.0 })),
            Track::Curve(curve) => {
                let unit = curve.forms()?.map_or(1.0, |forms| forms.unit);
                let length = (2.25 * radius.max(unit)).log2().ceil().exp2();
                let side =
                    |share: f64| Interval { low: -share * length, high: (1.0 - share) * length };
                Self::expanded(
                    curve,
                    SHARES_BELOW.map(|share| side(share as f64 * SHARE_UNIT)),
                    Ball::WORD_PRECISION,
                )?
            }
        })
    }

    /// The ranges of the track's unknowns, filled up with zeros.
    pub fn unknowns(&self) -> [Interval; 2] {
        match self.body {
            Body::Point => [Interval::point(0.0); 2],
            Body::Range(range) => [range, Interval::point(0.0)],
            Body::Square(_) => self.sides,
        }
    }

    pub fn can_split(&self) -> bool {
        let is_wide =
            |side: &Interval| side.high - side.low > LEAST_RELATIVE_WIDTH * side.magnitude();
        match &self.body {
            Body::Point => false,
            Body::Range(range) => is_wide(range),
            Body::Square(_) => self.sides.iter().all(is_wide),
        }
    }

    /// Patches of half the width that hold all its points.
    pub fn split(self, track: &Track) -> Result<Vec<Self>> {
        match (track, self.body) {
            (Track::Piece(piece), Body::Range(range)) => {
                Ok(halves(range).map(|half| Self::of_range(piece, half)).into())
            }
            (Track::Curve(curve), Body::Square(square)) => {
                let mut parts = Vec::with_capacity(4);
                for (column, x) in square.halves(0).into_iter().zip(halves(self.sides[0])) {
                    if !column.may_vanish() {
                        continue;
                    }
                    for (square, y) in column.halves(1).into_iter().zip(halves(self.sides[1])) {
                        if !square.may_vanish() {
                            continue;
                        }
                        let normal = square.normal();
                        parts.extend(if square.is_drowned(normal) {
                            Self::expanded(curve, [x, y], self.precision)?
                        } else {
                            Some(Self::of_square(square, [x, y], normal, self.precision))
                        });
                    }
                }
                Ok(parts)
            }
            _ => unreachable!("only what can be split is"),
        }
    }

    fn of_range(piece: &BezierPiece, range: Interval) -> Self {
        let ends = [range.low, range.high];
        let [x, y, _] = piece.along(&ends).bounds().0;
        let [along_x, along_y] = [0, 1].map(|k| piece.tangent(k).compose(&ends).range());
        Self {
            sides: [x, y],
            normal: normalized([along_y, Interval { low: -along_x.high, high: -along_x.low }]),
            has_point: true,
            precision: Ball::WORD_PRECISION,
            body: Body::Range(range),
        }
    }

    /// The patch on a square, from the equation itself, so that errors shrink with the square.
    fn expanded(curve: &ImplicitCurve, sides: PlaneBox, least_bits: u64) -> Result<Option<Self>> {
        let Some((square, precision)) = Square::expanded(curve, sides, least_bits)? else {
            return Ok(None);
        };
        let normal = square.normal();
        Ok(Some(Self::of_square(square, sides, normal, precision)))
    }

    fn of_square(square: Square, sides: PlaneBox, normal: PlaneBox, precision: u64) -> Self {
        Self {
            sides,
            normal: normalized(normal),
            has_point: square.changes_sign(),
            precision,
            body: Body::Square(Box::new(square)),
        }
    }
}
