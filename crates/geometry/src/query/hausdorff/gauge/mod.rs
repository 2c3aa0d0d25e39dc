//! Lower and upper bounds of the distance from a part of A to B, in doubles and in balls.

mod balls;
mod doubles;

use pappus_arith::{Ball, Interval, Rational, Result};

use pappus_bernstein::Bounds;

use crate::pair::Approach;
use crate::piece::{BezierPiece, Prepared};
pub(super) use balls::Balls;
pub(super) use doubles::Doubles;

/// A parameter from 0 to 1, as a multiple of 2^-116.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Share(i128);

impl Share {
    const BITS: i64 = 116;
    const UNIT: f64 = (1i128 << Self::BITS) as f64;
    pub const START: Self = Self(0);
    pub const END: Self = Self(1 << Self::BITS);

    /// Rounded towards zero. A double of at least 2^-63 is one.
    pub fn of(value: f64) -> Self {
        Self((value * Self::UNIT) as i128)
    }

    /// The nearest double.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / Self::UNIT
    }

    pub fn interval(self) -> Interval {
        let value = self.to_f64();
        if Self::of(value) == self {
            Interval::point(value)
        } else {
            Interval { low: value.next_down(), high: value.next_up().min(1.0) }
        }
    }

    pub fn to_rational(self) -> Rational {
        Rational::dyadic(&self.0.into(), -Self::BITS)
    }

    /// The double that is a small part of the way to another share, if there is room for one.
    pub fn towards(self, other: Self) -> Option<Self> {
        const PART: f64 = 1.0 / 256.0;
        const LEAST_WAY: f64 = 5e-8;
        let way = other.to_f64() - self.to_f64();
        (way.abs() > LEAST_WAY).then(|| Self::of(self.to_f64() + PART * way))
    }

    fn ball(self, precision: u64) -> Ball {
        Ball::dyadic(self.0.into(), -Self::BITS, precision)
    }
}

/// A point of A.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub s: Share,
    /// A lower bound of its distance.
    pub distance: f64,
    /// About how far rounding has put that below the distance.
    pub noise: f64,
    /// A piece of B and a parameter on it that are about nearest.
    pub piece: usize,
    pub t: f64,
}

impl Probe {
    /// From the places that may be nearest to the point.
    fn new(s: Share, found: &[Approach]) -> Self {
        let distance =
            found.iter().map(|approach| approach.distance.low).fold(f64::INFINITY, f64::min);
        let best = found.iter().min_by(|a, b| a.distance.high.total_cmp(&b.distance.high));
        let best = best.expect("a shape has a nearest piece");
        let t = best.finding.parameters()[0].interval().center().clamp(0.0, 1.0);
        Self { s, distance, noise: best.distance.high - distance, piece: best.pieces[1], t }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct UpperBound {
    pub value: f64,
    /// The part of the value that cutting does not remove.
    pub noise: f64,
}

impl UpperBound {
    const NONE: Self = Self { value: f64::INFINITY, noise: f64::INFINITY };

    fn min(self, other: Self) -> Self {
        if other.value < self.value { other } else { self }
    }
}

/// The part of a piece of A between two probes, and B.
#[derive(Clone, Copy)]
pub(super) struct Stretch<'a> {
    pub from: &'a BezierPiece,
    pub ends: [Probe; 2],
    pub to: &'a Prepared,
    pub partner: Option<Partner>,
}

/// A piece of B that looks like the piece of A at equal parameters, or at opposite ones. That
/// correspondence needs no nearest points, which doubles find badly where curves stop or turn back.
#[derive(Clone, Copy)]
pub(super) struct Partner {
    pub piece: usize,
    pub is_reversed: bool,
}

impl Partner {
    pub fn find(from: &BezierPiece, to: &Prepared) -> Result<Option<Self>> {
        // A share of the piece's size. A wrong partner only gives a bound that is of no use.
        const LIKENESS: f64 = 1e-8;
        let reach = LIKENESS * from.bounds.0.iter().map(|side| side.radius()).sum::<f64>();
        let near = Bounds(from.point_at(0.0).0.map(|side| side + Interval::around(0.0, reach)));
        for piece in to.tree.meeting(&near)? {
            for is_reversed in [false, true] {
                let partner = Self { piece, is_reversed };
                let is_like = |s: f64| {
                    let [p, q] = [
                        from.float_jet(s)[0],
                        to.pieces[piece].bezier.float_jet(partner.parameter(s))[0],
                    ];
                    (0..3).all(|k| (p[k] - q[k]).abs() <= reach)
                };
                if [0.0, 1.0, 0.3, 0.6].into_iter().all(is_like) {
                    return Ok(Some(partner));
                }
            }
        }
        Ok(None)
    }

    fn parameter(self, s: f64) -> f64 {
        if self.is_reversed { 1.0 - s } else { s }
    }
}

pub(super) trait Gauge {
    /// Whether pieces that seem to lie on the other shape are asked if they do.
    const TESTS_COVER: bool;

    fn probe(from: &BezierPiece, s: Share, to: &Prepared) -> Result<Probe>;

    /// Any bound below `enough` will do.
    fn bound(stretch: Stretch, enough: f64) -> Result<UpperBound>;

    /// Where to cut a stretch, unless it is too short.
    fn cut(stretch: Stretch) -> Result<Option<Share>>;
}

/// A Möbius map's weight stays between this and its reciprocal.
const MOST_MOEBIUS_WEIGHT: f64 = 16.0;

impl<'a> Stretch<'a> {
    fn range(&self) -> [f64; 2] {
        self.ends.map(|end| end.s.to_f64())
    }

    fn target(&self, end: usize) -> &'a BezierPiece {
        &self.to.pieces[self.ends[end].piece].bezier
    }

    /// The ends whose feet are worth following: both, unless they are near on one piece.
    fn leading_ends(&self) -> std::ops::Range<usize> {
        let [start, end] = self.ends;
        0..if start.piece == end.piece && (start.t - end.t).abs() < 0.1 { 1 } else { 2 }
    }

    /// The parameters of about the nearest points to `N` evenly spaced points of the stretch, on
    /// the piece that one end is nearest to.
    fn feet<const N: usize>(&self, end: usize) -> [f64; N] {
        let [low, high] = self.range();
        let mut t = self.ends[end].t;
        let mut feet = [0.0; N];
        for k in (0..N).map(|k| if end == 0 { k } else { N - 1 - k }) {
            let s = low + (high - low) * k as f64 / (N - 1) as f64;
            t = self.target(end).project(self.from.float_jet(s)[0], t);
            feet[k] = t;
        }
        feet
    }
}
