//! The vector from one piece to another, as Bernstein polynomials in their parameters: the first
//! piece's, then the second's.

use pappus_arith::{Interval, Result};
use pappus_bernstein::rounding::{EPSILON, SLACK};
use pappus_bernstein::{BallPoly, BernsteinPoly, Subdivide};
use smallvec::SmallVec;

use super::Face;
use crate::piece::{BezierPiece, Coefficients, Homogeneous};

type Poly2 = BernsteinPoly<2>;

/// The vector `vector / weight`.
#[derive(Clone, Debug)]
pub(crate) struct Gap {
    pub vector: SmallVec<[Poly2; 3]>,
    /// `None` for 1.
    pub weight: Option<Poly2>,
}

/// The orders of a polynomial over two pieces, which have at most two parameters between them.
fn joint_orders(a: [usize; 2], b: [usize; 2]) -> [usize; 2] {
    match [a, b].map(|[rows, columns]| rows * columns) {
        [1, _] => b,
        [_, 1] => a,
        counts => counts,
    }
}

/// The sum of at most two terms `sign x_i y_j`, where no coefficients stand for ones (lemma 4).
fn outer_sum(
    orders: [usize; 2],
    columns: usize,
    terms: &[(f64, Coefficients, Coefficients)],
) -> Poly2 {
    let size = |of: Coefficients| {
        of.values.iter().fold(f64::from(of.values.is_empty()), |most, v| most.max(v.abs()))
    };
    let mut values = SmallVec::<[f64; 16]>::from_elem(0.0, orders[0] * orders[1]);
    let mut error = 0.0;
    for &(sign, x, y) in terms {
        for (i, row) in values.chunks_exact_mut(columns).enumerate() {
            let factor = sign * x.values.get(i).unwrap_or(&1.0);
            for (j, value) in row.iter_mut().enumerate() {
                *value += factor * y.values.get(j).unwrap_or(&1.0);
            }
        }
        error += SLACK * (x.error * (size(y) + y.error) + size(x) * y.error);
        if !x.values.is_empty() && !y.values.is_empty() {
            error += EPSILON * size(x) * size(y);
        }
    }
    let sum_error = EPSILON * size(Coefficients { values: &values, error });
    Poly2::new(orders, &values, error + sum_error)
}

impl Gap {
    /// The vector `a - b`.
    pub fn new(a: &impl Homogeneous, b: &impl Homogeneous) -> Self {
        let (orders_a, dimension) = a.layout();
        let (orders_b, _) = b.layout();
        let orders = joint_orders(orders_a, orders_b);
        let columns = orders_b[0] * orders_b[1];
        let [weights_a, weights_b] = [a.coefficients(dimension), b.coefficients(dimension)];
        let difference = |k: usize| {
            let terms = [(1.0, a.coefficients(k), weights_b), (-1.0, weights_a, b.coefficients(k))];
            outer_sum(orders, columns, &terms)
        };
        let is_rational = !weights_a.values.is_empty() || !weights_b.values.is_empty();
        Self {
            vector: (0..dimension).map(difference).collect(),
            weight: is_rational.then(|| outer_sum(orders, columns, &[(1.0, weights_a, weights_b)])),
        }
    }

    /// The vector's length, where `value` encloses a polynomial.
    #[inline]
    pub fn length(&self, value: impl Fn(&Poly2) -> Interval) -> Interval {
        let length = Interval::norm(self.vector.iter().map(&value));
        self.weight.as_ref().map_or(length, |weight| length.over_positive(value(weight)).abs())
    }

    pub fn squared(&self) -> SquaredGap {
        let numerator = Poly2::sum_of_products(self.vector.iter().zip(&self.vector));
        SquaredGap { numerator, weight: self.weight.clone() }
    }
}

/// The squared distance `numerator / weight^2`.
#[derive(Clone, Debug)]
pub(crate) struct SquaredGap {
    pub numerator: Poly2,
    pub weight: Option<Poly2>,
}

impl SquaredGap {
    /// The distance, where `value` encloses a polynomial.
    pub fn length(&self, value: impl Fn(&Poly2) -> Interval) -> Interval {
        let length = value(&self.numerator).sqrt();
        self.weight.as_ref().map_or(length, |weight| length.over_positive(value(weight)).abs())
    }

    /// Whether the distance is above `upper` on the whole box.
    pub fn exceeds(&self, upper: f64) -> bool {
        let excess = |w: &Poly2| self.numerator.combine(1.0, &w.mul(w), -(upper * upper).next_up());
        self.length(Poly2::range).low > upper
            || self.weight.as_ref().is_some_and(|weight| excess(weight).range().low > 0.0)
    }

    /// A positive multiple of the derivative along an axis, less roots of these orders at its ends.
    pub fn slope(&self, axis: usize, stops: [usize; 2]) -> Poly2 {
        let n = &self.numerator;
        let slope = match &self.weight {
            Some(w) if w.orders()[axis] > 1 => {
                n.derivative(axis).mul(w).combine(1.0, &n.mul(&w.derivative(axis)), -2.0)
            }
            _ => n.derivative(axis),
        };
        if stops == [0, 0] { slope } else { slope.without_end_roots(axis, stops) }
    }

    /// With one parameter held at an end.
    pub fn face(&self, axis: usize, is_far: bool) -> Self {
        let weight = self.weight.as_ref().map(|weight| weight.face(axis, is_far));
        Self { numerator: self.numerator.face(axis, is_far), weight }
    }
}

impl Subdivide for SquaredGap {
    fn halve(&mut self, axis: usize) -> Self {
        let weight = self.weight.as_mut().map(|weight| weight.split_off_low(axis, 0.5));
        Self { numerator: self.numerator.split_off_low(axis, 0.5), weight }
    }
}

/// The cross product of the tangents of two plane curves.
pub(crate) fn tangents_cross([a, b]: [&BezierPiece; 2]) -> Poly2 {
    let term = |i: usize, j: usize| {
        let [u, v] = [a.tangent(i), b.tangent(j)];
        u.reshaped([u.orders()[0], 1]).mul(&v.reshaped([1, v.orders()[0]]))
    };
    term(0, 1).combine(1.0, &term(1, 0), -1.0)
}

/// [`Gap`] in balls.
pub(crate) struct BallGap {
    pub vector: Vec<BallPoly<2>>,
    weight: Option<BallPoly<2>>,
}

impl BallGap {
    pub fn new([a, b]: [&BezierPiece; 2], precision: u64) -> Result<Self> {
        let dimension = a.dimension();
        let orders = joint_orders(a.orders(), b.orders());
        let first = a.ball_polys(precision)?;
        let second = b.ball_polys(precision)?;
        let counts = [&first, &second].map(|polys| polys[0].values().len());
        // A missing factor is 1.
        let outer = |x: Option<&BallPoly<2>>, y: Option<&BallPoly<2>>| {
            let entry = |k: usize| {
                let factors = [(x, k / counts[1]), (y, k % counts[1])];
                let factors =
                    factors.into_iter().filter_map(|(poly, at)| Some(poly?.values()[at].clone()));
                factors.reduce(|x, y| x * y)
            };
            let values = (0..counts[0] * counts[1]).map(entry).collect::<Option<_>>()?;
            Some(BallPoly::new(orders, values))
        };
        let weights = [first.get(dimension), second.get(dimension)];
        let difference = |k: usize| {
            Some(outer(first.get(k), weights[1])?.sub(&outer(weights[0], second.get(k))?))
        };
        let vector = (0..dimension).filter_map(difference).collect();
        Ok(Self { vector, weight: outer(weights[0], weights[1]) })
    }

    /// The slopes along a face's free parameters `axes`, as polynomials in these.
    pub fn slopes<const N: usize>(
        &self,
        axes: [usize; N],
        stops: [[usize; 2]; 2],
        face: Face,
    ) -> [BallPoly<N>; N] {
        axes.map(|axis| {
            let slope = self.slope(axis, stops[axis], face);
            slope.reshaped(axes.map(|axis| slope.orders()[axis]))
        })
    }

    /// As [`SquaredGap::slope`], on a face.
    fn slope(&self, axis: usize, stops: [usize; 2], face: Face) -> BallPoly<2> {
        let term = |x: &BallPoly<2>| match &self.weight {
            Some(w) if w.orders()[axis] > 1 => {
                x.mul(&x.derivative(axis).mul(w).sub(&x.mul(&w.derivative(axis))))
            }
            _ => x.mul(&x.derivative(axis)),
        };
        let sum = self.vector[1..].iter().fold(term(&self.vector[0]), |sum, x| sum.add(&term(x)));
        let slope = sum.without_end_roots(axis, stops);
        match face[1 - axis] {
            Some(is_far) => slope.face(1 - axis, is_far),
            None => slope,
        }
    }
}
