//! Pieces in ball arithmetic: points and derivatives at any precision.

use std::borrow::Cow;

use pappus_arith::{Ball, Int, Result, budget};
use pappus_bernstein::BallPoly;

use super::BezierPiece;

/// The precision of the control points that a net keeps; it serves the usual 15 to 20 digits.
const KEPT_PRECISION: u64 = 120;

/// A net's homogeneous control points, coordinate by coordinate; the weights come last, if there
/// are any.
#[derive(Clone, Debug)]
pub(crate) struct BallPoints(Vec<Ball>);

/// One coordinate of a net, with the partial derivatives up to some order; the others are zero.
#[derive(Clone, Debug)]
pub(crate) struct Jet {
    pub value: Ball,
    pub first: [Ball; 2],
    /// In uu, uv and vv.
    pub second: [Ball; 3],
}

/// The value and the derivatives up to `order` of a Bézier function, from the last rows of de
/// Casteljau's scheme.
fn along(points: &mut [Ball], t: &Ball, order: usize) -> [Ball; 3] {
    let degree = points.len() - 1;
    let mut result = [Ball::ZERO, Ball::ZERO, Ball::ZERO];
    for length in (1..=degree).rev() {
        if length == 2 && order >= 2 {
            result[2] = (&points[2] - points[1].clone().scaled(1) + &points[0])
                .mul_int(&(degree * (degree - 1)).into());
        } else if length == 1 && order >= 1 {
            result[1] = (&points[1] - &points[0]).mul_int(&degree.into());
        }
        for k in 0..length {
            points[k] = Ball::blend(&points[k], &points[k + 1], t);
        }
    }
    result[0] = std::mem::replace(&mut points[0], Ball::ZERO);
    result
}

impl Jet {
    fn of(
        net: &[Ball],
        columns: usize,
        at: &[Ball],
        order: usize,
        scratch: &mut Vec<Ball>,
    ) -> Self {
        let zero = Ball::ZERO;
        let u = at.first().unwrap_or(&zero);
        let v = at.get(1).unwrap_or(&zero);
        net.clone_into(scratch);
        if columns == 1 {
            let [value, slope, bend] = along(scratch, u, order);
            return Self {
                value,
                first: [slope, Ball::ZERO],
                second: [bend, Ball::ZERO, Ball::ZERO],
            };
        }
        let rows: Vec<[Ball; 3]> =
            scratch.chunks_mut(columns).map(|row| along(row, v, order)).collect();
        let mut across = |in_v: usize| {
            scratch.clear();
            scratch.extend(rows.iter().map(|row| row[in_v].clone()).take(if in_v <= order {
                rows.len()
            } else {
                1
            }));
            along(scratch, u, order.saturating_sub(in_v))
        };
        let [value, du, duu] = across(0);
        let [dv, duv, _] = across(1);
        let [dvv, ..] = across(2);
        Self { value, first: [du, dv], second: [duu, duv, dvv] }
    }

    /// The quotient by the weight, from `x = p w` by Leibniz's rule.
    fn over(&self, w: &Self, reciprocal: &Ball, order: usize, freedom: usize) -> Self {
        let value = &self.value * reciprocal;
        let first = [0, 1].map(|k| {
            if order < 1 || k >= freedom {
                Ball::ZERO
            } else {
                (&self.first[k] - &value * &w.first[k]) * reciprocal
            }
        });
        let second = [(0, 0), (0, 1), (1, 1)].map(|(i, j)| match order {
            2 if j < freedom => {
                (&self.second[i + j]
                    - &first[i] * &w.first[j]
                    - &first[j] * &w.first[i]
                    - &value * &w.second[i + j])
                    * reciprocal
            }
            _ => Ball::ZERO,
        });
        Self { value, first, second }
    }
}

impl BezierPiece {
    fn ball_points(&self, precision: u64) -> Result<Cow<'_, BallPoints>> {
        if precision <= KEPT_PRECISION
            && let Some(kept) = self.balls.get()
        {
            return Ok(Cow::Borrowed(kept));
        }
        let ball = |number: &pappus_roots::Real| {
            number
                .ball(precision.max(KEPT_PRECISION))
                .map(|ball| ball.with_precision(precision.max(KEPT_PRECISION)))
        };
        let weights = self.weights().iter().map(ball).collect::<Result<Vec<Ball>>>()?;
        let mut balls = Vec::new();
        for axis in 0..self.dimension() {
            for (index, point) in self.points().enumerate() {
                let coordinate = ball(&point[axis])?;
                balls.push(
                    weights
                        .get(index)
                        .map_or_else(|| coordinate.clone(), |weight| &coordinate * weight),
                );
            }
        }
        let net = BallPoints([balls, weights].concat());
        Ok(if precision <= KEPT_PRECISION {
            Cow::Borrowed(self.balls.get_or_init(|| net.into()))
        } else {
            Cow::Owned(net)
        })
    }

    /// The homogeneous coordinates, and then the weight if there is one.
    pub fn ball_polys(&self, precision: u64) -> Result<Vec<BallPoly<2>>> {
        let orders = self.orders();
        let poly = |values: &[Ball]| BallPoly::new(orders, values.to_vec());
        Ok(self.ball_points(precision)?.0.chunks(orders[0] * orders[1]).map(poly).collect())
    }

    /// [`BezierPiece::tangent`] in balls.
    pub fn ball_tangent(&self, precision: u64) -> Result<Vec<BallPoly<1>>> {
        let polys: Vec<_> =
            self.ball_polys(precision)?.iter().map(|x| x.reshaped([self.orders()[0]])).collect();
        let velocity = |x: &BallPoly<1>| match polys.get(self.dimension()) {
            Some(w) => x.derivative(0).mul(w).sub(&x.mul(&w.derivative(0))).lowered(),
            None => x.derivative(0),
        };
        Ok(polys[..self.dimension()]
            .iter()
            .map(|x| velocity(x).without_end_roots(0, self.stops))
            .collect())
    }

    /// The jet of each coordinate on balls of the net's own parameters; `None` if the weight may
    /// vanish there.
    pub(crate) fn jets(
        &self,
        at: &[Ball],
        order: usize,
        precision: u64,
    ) -> Result<Option<Vec<Jet>>> {
        budget::check()?;
        let [rows, columns] = self.orders();
        let net = self.ball_points(precision)?;
        let mut scratch = Vec::new();
        let mut jets: Vec<Jet> = net
            .0
            .chunks(rows * columns)
            .map(|net| Jet::of(net, columns, at, order, &mut scratch))
            .collect();
        let Some(weight) = (!self.weights().is_empty()).then(|| jets.pop()).flatten() else {
            return Ok(Some(jets));
        };
        let reciprocal = Ball::from_int(&Int::ONE, precision).div(&weight.value);
        Ok(reciprocal.map(|reciprocal| {
            jets.iter().map(|jet| jet.over(&weight, &reciprocal, order, self.freedom())).collect()
        }))
    }
}
