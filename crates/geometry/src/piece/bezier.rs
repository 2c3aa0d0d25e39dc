//! A control net with what queries keep of it.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use pappus_arith::{Interval, Result};
use pappus_bernstein::Bounds;
use pappus_bernstein::rounding::EPSILON;
use pappus_roots::Real;
use smallvec::SmallVec;

use super::Conic;
use super::balls::BallPoints;
use crate::shape::{ControlNet, as_end};

#[derive(Debug)]
pub(crate) struct BezierPiece {
    net: Arc<ControlNet>,
    /// The control points times their weights, coordinate by coordinate, then any weights.
    floats: SmallVec<[f64; 8]>,
    /// Of the coordinates, and of the weights.
    errors: [f64; 2],
    /// Whether it has no weights, and its control points are doubles.
    pub is_held_exactly: bool,
    /// Whether its parameters are those of its shape.
    pub has_unit_ranges: bool,
    /// Holds the control points, and so the piece.
    pub bounds: Bounds,
    /// For a curve, how many control points repeat the first, and the last. Its derivative has a
    /// root of that order there.
    pub stops: [usize; 2],
    pub(super) balls: OnceLock<Box<BallPoints>>,
    pub(super) conic: OnceLock<Option<Box<Conic>>>,
}

impl Deref for BezierPiece {
    type Target = ControlNet;
    #[inline]
    fn deref(&self) -> &ControlNet {
        &self.net
    }
}

/// Bernstein coefficients in doubles, each within `error` of the true one.
#[derive(Clone, Copy)]
pub(crate) struct Coefficients<'a> {
    pub values: &'a [f64],
    pub error: f64,
}

/// Homogeneous control points in doubles.
pub(crate) trait Homogeneous {
    /// The numbers of control points along u and v, and the dimension.
    fn layout(&self) -> ([usize; 2], usize);

    /// The weights are coordinate `dimension`; there are none if all are 1.
    fn coefficients(&self, coordinate: usize) -> Coefficients<'_>;
}

/// An interval around a number.
#[inline]
pub(crate) fn enclosure(number: &Real) -> Result<Interval> {
    let words = number
        .as_rational()
        .and_then(|value| Some((value.numerator().to_i64()?, value.denominator().to_i64()?)));
    Ok(match words {
        Some((top, bottom)) if top.unsigned_abs() < 1 << 53 && bottom.count_ones() == 1 => {
            Interval::point(top as f64 / bottom as f64)
        }
        // Both conversions and the division round.
        Some((top, bottom)) => {
            let value = top as f64 / bottom as f64;
            Interval::around(value, 2.0 * EPSILON * value.abs())
        }
        None => Interval::from_ball(&number.ball(64)?),
    })
}

/// How many of the points after the first equal it.
fn repeats<'a>(mut points: impl Iterator<Item = &'a [Real]>) -> Result<usize> {
    let Some(first) = points.next() else { return Ok(0) };
    let mut count = 0;
    for point in points {
        if !Real::lists_are_equal(first, point)? {
            break;
        }
        count += 1;
    }
    Ok(count)
}

impl BezierPiece {
    /// A curve must not stay at one point, unless it has only one control point.
    pub fn new(net: Arc<ControlNet>) -> Result<Arc<Self>> {
        let count = net.points().len();
        let dimension = net.dimension();
        let mut floats = SmallVec::from_elem(0.0, count * dimension + net.weights().len());
        let mut is_held_exactly = net.weights().is_empty();
        let mut errors = [0.0f64; 2];
        let mut sides = [Interval::point(0.0); 3];
        for (index, point) in net.points().enumerate() {
            let weight = net.weights().get(index).map(enclosure).transpose()?;
            for (axis, coordinate) in point.iter().enumerate() {
                let plain = enclosure(coordinate)?;
                is_held_exactly &= plain.low == plain.high;
                sides[axis] = if index == 0 { plain } else { sides[axis].hull(plain) };
                let weighted = weight.map_or(plain, |weight| plain * weight);
                floats[axis * count + index] = weighted.center();
                errors[0] = errors[0].max(weighted.radius());
            }
            if let Some(weight) = weight {
                floats[dimension * count + index] = weight.center();
                errors[1] = errors[1].max(weight.radius());
            }
        }
        let stops = if net.freedom() == 1 && count > 2 {
            [repeats(net.points())?, repeats(net.points().rev())?]
        } else {
            [0, 0]
        };
        let has_unit_ranges = net
            .ranges()
            .iter()
            .all(|range| range.each_ref().map(as_end) == [Some(false), Some(true)]);
        Ok(Arc::new(Self {
            net,
            floats,
            is_held_exactly,
            has_unit_ranges,
            errors,
            bounds: Bounds(sides),
            stops,
            balls: OnceLock::new(),
            conic: OnceLock::new(),
        }))
    }

    /// A lone point.
    pub fn point(coordinates: Vec<Real>) -> Result<Arc<Self>> {
        Self::new(Arc::new(ControlNet::point(coordinates)?))
    }

    /// Homogeneous coordinate `k`; the weights are coordinate `dimension`, and may be none.
    #[inline]
    pub fn float_coordinate(&self, k: usize) -> Coefficients<'_> {
        let [rows, columns] = self.orders();
        let count = rows * columns;
        let is_weight = k * count + self.weights().len() >= self.floats.len();
        Coefficients {
            values: self.floats.get(k * count..(k + 1) * count).unwrap_or_default(),
            error: self.errors[usize::from(is_weight)],
        }
    }

    /// An upper bound of the ratio of any two weights.
    pub fn weight_ratio(&self) -> f64 {
        let Coefficients { values, error } = self.float_coordinate(self.dimension());
        let all = values.iter().map(|&weight| Interval::around(weight, error));
        all.reduce(Interval::hull).map_or(1.0, |all| all.over_positive(all).high)
    }

    /// An estimate of the degree of the field that the control points are in.
    pub fn field_degree(&self) -> f64 {
        self.points().flatten().chain(self.weights()).map(Real::degree_estimate).fold(1.0, f64::max)
    }

    /// Whether it is a curve with two control points.
    pub fn is_segment(&self) -> bool {
        self.orders() == [2, 1] && self.freedom() == 1
    }
}

impl Homogeneous for BezierPiece {
    #[inline]
    fn layout(&self) -> ([usize; 2], usize) {
        (self.orders(), self.dimension())
    }

    #[inline]
    fn coefficients(&self, coordinate: usize) -> Coefficients<'_> {
        self.float_coordinate(coordinate)
    }
}
