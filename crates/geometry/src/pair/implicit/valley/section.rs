//! The common normals of two smooth stretches as the zeros of one function (lemma I9).
//!
//! A point moves on the first track, and its normal meets the second, an implicit curve. The *skew*
//! is the cross product of the two normals. Its series keeps all digits where both curves are flat,
//! whichever way they are turned.

use pappus_arith::{Ball, Int, Magnitude, Result, budget};

use super::moving::{BallBox, Crossing, Line, Point, on_piece};
use super::series::{Series, Zeros};
use crate::pair::implicit::system::TrackSystem;
use crate::piece::implicit::Track;

/// After so many ranges are halved, the skew is taken to vanish throughout. That decides nothing.
const MOST_HALVINGS: usize = 64;

/// A series goes this far beyond the number of zeros, so that its tail shrinks faster than they do.
const SPARE_ORDERS: usize = 3;

/// A model is good for narrowing a range by this many bits, until its zeros are seen to huddle.
const FIRST_GAIN: i64 = 3;

/// It carries this many bits more than that needs.
const GUARD_BITS: u64 = 56;

/// The pairs that have their points in two boxes, and their parameter in a range.
#[derive(Clone)]
pub(super) struct Section {
    pub range: Ball,
    pub boxes: [BallBox; 2],
    /// About how many zeros the skew has here, with their multiplicities.
    pub count: usize,
    /// Whether they were seen to huddle around the middle. Each model then doubles the digits.
    pub is_centered: bool,
}

/// The one pair that a section may have for each parameter.
pub(super) struct Model {
    pub points: [Point; 2],
    pub skew: Series,
    /// These boxes hold the section's, and no pairs but these.
    pub alone_in: [BallBox; 2],
}

/// Two tracks, and the way in which a point moves on the first.
#[derive(Clone)]
pub(super) struct Valley {
    pub system: TrackSystem,
    /// The unknown of the first track that serves as the parameter.
    pub axis: usize,
    /// The exponent of a power of two that is large for the parameter.
    pub scale: i64,
}

impl Valley {
    /// The multiplicity that a flat point and its shifted copy may give a zero.
    fn most_zeros(&self) -> usize {
        self.system.tracks.iter().map(|track| 2 * track.degrees()[0] as usize).fold(0, usize::max)
    }

    /// The bits of the parameter that a section shares.
    fn depth(&self, section: &Section) -> i64 {
        (self.scale - section.range.radius().ceiling_exponent()).max(0)
    }

    /// A section's model, good enough to narrow it by some bits. A zero of multiplicity `m` needs
    /// `m` times the digits that it gives.
    pub fn model(&self, section: &Section, gain: i64) -> Result<Option<Model>> {
        budget::check()?;
        let order = section.count + SPARE_ORDERS;
        let bits = GUARD_BITS + section.count as u64 * (self.depth(section) + gain) as u64;
        let precision = bits.max(self.system.precision).max(section.range.precision());
        let parameter = Series::across(&section.range.with_precision(precision));
        let first = match &self.system.tracks[0] {
            Track::Point(piece) | Track::Piece(piece) => {
                let alone_in = section.boxes[0].clone();
                on_piece(piece, &parameter, order, precision)?.map(|[point, normal]| Crossing {
                    point,
                    normal,
                    alone_in,
                })
            }
            Track::Curve(curve) => {
                let unit = |is_one: bool| {
                    Series::constant(Ball::from_int(&Int::from(i32::from(is_one)), 2))
                };
                let mut start = [unit(false), unit(false)];
                start[self.axis] = parameter;
                let mut sides = section.boxes[0].clone();
                sides[self.axis] = section.range.clone();
                let line = Line { start: &start, direction: &[0, 1].map(|k| unit(k != self.axis)) };
                line.crossing(&*curve.taylor(precision)?, &sides, order, precision)
            }
        };
        let (Some(first), Some(curve)) = (first, self.system.tracks[1].as_curve()) else {
            return Ok(None);
        };
        let line = Line { start: &first.point, direction: &first.normal };
        let second = line.crossing(&*curve.taylor(precision)?, &section.boxes[1], order, precision);
        Ok(second.map(|second| {
            let [a, b] = [0, 1].map(|k| first.normal[k].times(&second.normal[1 - k], order));
            Model {
                skew: a.minus(&b),
                points: [first.point, second.point],
                alone_in: [first.alone_in, second.alone_in],
            }
        }))
    }

    /// Sections whose ranges are below `2^-bits` and apart, and which hold all common normals of
    /// these; `None` if that is not shown.
    pub fn narrowed(&self, mut open: Vec<Section>, bits: u64) -> Result<Option<Vec<Section>>> {
        let goal = bits as i64 + self.scale.max(0);
        let mut narrow: Vec<Section> = Vec::new();
        let mut halvings = 0;
        while let Some(section) = open.pop() {
            let depth = self.depth(&section);
            if depth >= goal {
                let (near, far) =
                    narrow.into_iter().partition(|neighbour| neighbour.meets(&section));
                narrow = far;
                narrow.push(Vec::into_iter(near).fold(section, Section::joined));
                continue;
            }
            let gain = if section.is_centered { depth.min(goal - depth) } else { 0 } + FIRST_GAIN;
            let Some(model) = self.model(&section, gain)? else { return Ok(None) };
            if model.skew.keeps_sign() {
                continue;
            }
            if let Some(Zeros { range, count }) = model.skew.zeros(gain) {
                open.push(Section { count, is_centered: true, ..section.part(&model, &range) });
                continue;
            }
            if model.skew.has_heavy_tail() && section.count < self.most_zeros() {
                let count = (2 * section.count + SPARE_ORDERS).min(self.most_zeros());
                open.push(Section { count, ..section });
                continue;
            }
            halvings += 1;
            if halvings > MOST_HALVINGS {
                return Ok(None);
            }
            for middle in [-Int::ONE, Int::ONE] {
                let half = Ball::dyadic(middle, -1, 2).widened(Magnitude::power_of_two(-1));
                open.push(section.part(&model, &half));
            }
        }
        Ok(Some(narrow))
    }
}

impl Section {
    /// The part in which the model's variable is in a ball.
    fn part(&self, model: &Model, s: &Ball) -> Self {
        let precision = model.skew.0[0].precision().max(self.range.precision());
        Self {
            range: Series::across(&self.range.with_precision(precision)).at(s),
            boxes: model
                .points
                .each_ref()
                .map(|point| point.each_ref().map(|coordinate| coordinate.at(s))),
            count: self.count,
            is_centered: false,
        }
    }

    fn meets(&self, other: &Self) -> bool {
        !(&self.range - &other.range).excludes_zero()
    }

    fn joined(self, other: Self) -> Self {
        Self {
            range: self.range.hull(&other.range),
            boxes: [0, 1]
                .map(|side| [0, 1].map(|k| self.boxes[side][k].hull(&other.boxes[side][k]))),
            count: self.count.max(other.count),
            is_centered: true,
        }
    }
}
