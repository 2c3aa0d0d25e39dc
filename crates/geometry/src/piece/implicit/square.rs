//! An equation on a square, in the Bernstein basis (lemma I1).

use pappus_arith::{Ball, Interval, Result};
use pappus_bernstein::rounding::{EPSILON, SLACK};
use pappus_roots::precisions;

use super::taylor::ScaledPoly;
use super::{ImplicitCurve, PlaneBox, width};

/// A form is expanded anew when it is not this many times its error.
const LEAST_SIGNAL: f64 = (1 << 16) as f64;

/// With this much signal, a form gains little from being expanded anew.
const FRESH_SIGNAL: f64 = (1u64 << 36) as f64;

/// A derivative gets a form of its own if a fresh expansion gives it less signal than this. Along a
/// flat stretch it is far smaller than the equation.
const LEAST_FRESH_SIGNAL: f64 = (1 << 28) as f64;

/// The equation on a square, and those of its derivatives that have forms of their own.
pub(super) struct Square {
    equation: ScaledPoly,
    slopes: [Option<ScaledPoly>; 2],
}

impl Square {
    /// The forms on a square, with the precision that they need; `None` if the curve misses it.
    pub fn expanded(
        curve: &ImplicitCurve,
        sides: PlaneBox,
        least_bits: u64,
    ) -> Result<Option<(Self, u64)>> {
        let exponent = width(sides).log2().round() as i64;
        for precision in precisions(least_bits) {
            let corner = sides.map(|side| Ball::from_f64(side.low, precision));
            let taylor = curve.taylor(precision)?.around(&corner).stretched(exponent);
            if !taylor.is_accurate() {
                continue;
            }
            let mut square = Self { equation: taylor.bernstein(), slopes: [None, None] };
            if !square.may_vanish() {
                return Ok(None);
            }
            let normal = square.gradient();
            let mut is_accurate = true;
            for axis in 0..2 {
                if square.is_faint(axis, normal[axis], LEAST_FRESH_SIGNAL) {
                    let slope = taylor.derivative(axis);
                    is_accurate &= slope.is_accurate();
                    square.slopes[axis] = Some(slope.bernstein());
                }
            }
            if is_accurate {
                return Ok(Some((square, precision)));
            }
        }
        unreachable!("the precisions have no end")
    }

    pub fn may_vanish(&self) -> bool {
        self.equation.poly.may_vanish()
    }

    /// Whether the equation is shown to have both signs at the corners.
    pub fn changes_sign(&self) -> bool {
        let poly = &self.equation.poly;
        let corners = [[false, false], [false, true], [true, false], [true, true]];
        let values = corners.map(|corner| poly.coefficient(poly.corner(corner)));
        values.iter().any(|v| v.low > 0.0) && values.iter().any(|v| v.high < 0.0)
    }

    pub fn halves(mut self, axis: usize) -> [Self; 2] {
        // A derivative is taken in the square's own unit of length, which halves.
        if let Some(slope) = &mut self.slopes[axis] {
            slope.exponent -= 1;
        }
        let low = |form: &mut ScaledPoly| ScaledPoly {
            poly: form.poly.split_off_low(axis, 0.5),
            exponent: form.exponent,
        };
        let slopes = self.slopes.each_mut().map(|slope| slope.as_mut().map(low));
        [Self { equation: low(&mut self.equation), slopes }, self]
    }

    fn gradient(&self) -> PlaneBox {
        [0, 1].map(|axis| match &self.slopes[axis] {
            Some(slope) => {
                let factor = 2f64.powi((slope.exponent - self.equation.exponent) as i32);
                slope.poly.range() * Interval::around(factor, f64::MIN_POSITIVE)
            }
            None => self.equation.poly.slope(axis).interval(),
        })
    }

    /// Holds a positive multiple of each gradient, and has about their size. Across a curve the
    /// gradient changes its length, and a box around it would count that as turning (lemma I1).
    pub fn normal(&self) -> PlaneBox {
        let gradient = self.gradient();
        let main = usize::from(gradient[1].magnitude() > gradient[0].magnitude());
        let length = gradient[main].abs();
        let mut middle = gradient.map(Interval::center);
        let size = middle[main].abs();
        middle = middle.map(|component| component / size);
        if length.low <= 0.0 || !middle.iter().all(|component| component.is_finite()) {
            return gradient;
        }
        let mut tangent = [0.0; 2];
        tangent[main] = -middle[1 - main] * middle[main];
        tangent[1 - main] = 1.0;
        let turn = self.slope_along(tangent).over_positive(length);
        let tight = Interval::point(middle[1 - main]) + turn;
        // Along an axis, a derivative's own form may give more digits.
        let plain = gradient[1 - main].over_positive(length);
        let mut normal = middle.map(Interval::point);
        normal[1 - main] =
            Interval { low: tight.low.max(plain.low), high: tight.high.min(plain.high) };
        normal.map(|side| side * Interval::point(size))
    }

    /// The values of the derivative along a vector whose coordinates are at most 1 in size.
    fn slope_along(&self, vector: [f64; 2]) -> Interval {
        let poly = &self.equation.poly;
        let [rows, columns] = poly.orders();
        let values = poly.values();
        let mut range = [f64::INFINITY, f64::NEG_INFINITY];
        for i in 0..rows {
            for j in 0..columns {
                let at = i * columns + j;
                // A derivative's coefficient, at the degree of the equation.
                let slope = |index: usize, order: usize, step: usize| {
                    let ahead = order - 1 - index;
                    let before = values[at] - values[at - step * index.min(1)];
                    let after = values[at + step * ahead.min(1)] - values[at];
                    index as f64 * before + ahead as f64 * after
                };
                let derivative =
                    vector[0] * slope(i, rows, columns) + vector[1] * slope(j, columns, 1);
                range = [range[0].min(derivative), range[1].max(derivative)];
            }
        }
        let error =
            (rows + columns) as f64 * (2.0 * SLACK * poly.error() + 8.0 * EPSILON * poly.size());
        Interval::rounded(range[0] - error, range[1] + error)
    }

    /// Whether the derivative that the equation's form gives has less than this signal.
    fn is_faint(&self, axis: usize, slope: Interval, signal: f64) -> bool {
        let poly = &self.equation.poly;
        poly.orders()[axis] > 1 && slope.magnitude() < signal * poly.error()
    }

    /// Whether errors hide so much that it should be expanded anew.
    pub fn is_drowned(&self, gradient: PlaneBox) -> bool {
        let is_weak = |form: &ScaledPoly| form.poly.size() < LEAST_SIGNAL * form.poly.error();
        let has_weak_slope = |axis: usize| match &self.slopes[axis] {
            Some(slope) => is_weak(slope),
            None => self.is_faint(axis, gradient[axis], LEAST_SIGNAL.sqrt()),
        };
        // Once errors make up most of the normals' spread, halving does not narrow that.
        let poly = &self.equation.poly;
        let noise = 4.0 * (poly.orders()[0] + poly.orders()[1]) as f64 * poly.error();
        let is_blurred = width(gradient) < noise && poly.size() < FRESH_SIGNAL * poly.error();
        is_blurred || is_weak(&self.equation) || (0..2).any(has_weak_slope)
    }
}
