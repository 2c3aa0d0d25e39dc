//! Bernstein polynomials whose coefficients are balls of any precision.

use pappus_arith::{Ball, Int, Interval, Magnitude, Rational};

use super::{BernsteinPoly, indices, position, product_orders, slab, stride};

/// Stands for a polynomial in `N` variables whose coefficients lie in these balls.
#[derive(Clone, Debug)]
pub struct BallPoly<const N: usize> {
    orders: [usize; N],
    values: Vec<Ball>,
}

/// The product of the binomial coefficients along all axes, for each coefficient.
fn weights<const N: usize>(orders: [usize; N]) -> Vec<Int> {
    let rows = orders.map(|order| {
        let mut row = vec![Int::ONE];
        for k in 1..order {
            row.push(&row[k - 1] * Int::from(order - k) / Int::from(k));
        }
        row
    });
    let weight = |index: [usize; N]| (0..N).fold(Int::ONE, |all, k| all * &rows[k][index[k]]);
    indices(orders).map(weight).collect()
}

/// Replaces rows of this width by the blends of each with the next, which are one fewer.
fn blend_rows(rows: &mut Vec<Ball>, width: usize, t: &Ball) {
    for k in 0..rows.len() - width {
        rows[k] = Ball::blend(&rows[k], &rows[k + width], t);
    }
    rows.truncate(rows.len() - width);
}

impl<const N: usize> BallPoly<N> {
    /// From the coefficients.
    pub fn new(orders: [usize; N], values: Vec<Ball>) -> Self {
        debug_assert_eq!(values.len(), orders.iter().product::<usize>());
        Self { orders, values }
    }

    /// A constant, written with these orders.
    pub fn constant(orders: [usize; N], value: Ball) -> Self {
        Self { orders, values: vec![value; orders.iter().product()] }
    }

    /// The degree plus one along each axis.
    pub fn orders(&self) -> [usize; N] {
        self.orders
    }

    /// The coefficients.
    pub fn values(&self) -> &[Ball] {
        &self.values
    }

    /// The same coefficients with axes of order 1 added or removed.
    pub fn reshaped<const M: usize>(&self, orders: [usize; M]) -> BallPoly<M> {
        BallPoly::new(orders, self.values.clone())
    }

    /// The product with a number.
    pub fn times(&self, factor: &Ball) -> Self {
        Self::new(self.orders, self.values.iter().map(|value| value * factor).collect())
    }

    /// The sum, for equal orders.
    pub fn add(&self, other: &Self) -> Self {
        Self::new(self.orders, self.values.iter().zip(&other.values).map(|(a, b)| a + b).collect())
    }

    /// The difference, for equal orders.
    pub fn sub(&self, other: &Self) -> Self {
        Self::new(self.orders, self.values.iter().zip(&other.values).map(|(a, b)| a - b).collect())
    }

    /// The coefficients of `t^k (1 - t)^(n - k)`, in which a product is a convolution.
    pub fn scaled_coefficients(&self) -> Vec<Ball> {
        self.values.iter().zip(weights(self.orders)).map(|(v, weight)| v.mul_int(&weight)).collect()
    }

    fn from_scaled(orders: [usize; N], scaled: Vec<Ball>, precision: u64) -> Self {
        let unweighted = |(value, weight): (Ball, Int)| {
            if weight.is_one() {
                value
            } else {
                value
                    .div(&Ball::from_int(&weight, precision.max(weight.bits())))
                    .expect("a weight is exact and positive")
            }
        };
        Self::new(orders, scaled.into_iter().zip(weights(orders)).map(unweighted).collect())
    }

    fn precision(&self) -> u64 {
        self.values.iter().map(Ball::precision).max().unwrap_or(2)
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Self {
        let orders = product_orders(self.orders, other.orders);
        let mut sums = vec![Ball::ZERO; orders.iter().product()];
        let factors = other.scaled_coefficients();
        for (i, x) in indices(self.orders).zip(self.scaled_coefficients()) {
            for (j, y) in indices(other.orders).zip(&factors) {
                let sum = &mut sums[position(orders, i) + position(orders, j)];
                *sum = &*sum + &x * y;
            }
        }
        Self::from_scaled(orders, sums, self.precision().max(other.precision()))
    }

    /// The same polynomial, written with orders that are at least its own.
    pub fn elevated(&self, orders: [usize; N]) -> Self {
        if orders == self.orders {
            return self.clone();
        }
        let rise = std::array::from_fn(|axis| orders[axis] + 1 - self.orders[axis]);
        self.mul(&Self::constant(rise, Ball::from_int(&Int::ONE, 2)))
    }

    /// The polynomial with one variable held at 0, or at 1 if `is_far`.
    pub fn face(&self, axis: usize, is_far: bool) -> Self {
        let index = usize::from(is_far) * (self.orders[axis] - 1);
        let values = slab(&self.values, &self.orders, axis, index..index + 1).cloned().collect();
        let mut orders = self.orders;
        orders[axis] = 1;
        Self::new(orders, values)
    }

    /// The partial derivative.
    pub fn derivative(&self, axis: usize) -> Self {
        let degree = self.orders[axis] - 1;
        if degree == 0 {
            return Self::constant(self.orders, Ball::ZERO);
        }
        let from = |start: usize| slab(&self.values, &self.orders, axis, start..start + degree);
        let values = from(1).zip(from(0)).map(|(b, a)| (b - a).mul_int(&degree.into())).collect();
        let mut orders = self.orders;
        orders[axis] = degree;
        Self::new(orders, values)
    }

    /// As [`BernsteinPoly::without_end_roots`].
    pub fn without_end_roots(&self, axis: usize, [near, far]: [usize; 2]) -> Self {
        if near + far == 0 {
            return self.clone();
        }
        let scaled = self.scaled_coefficients();
        let kept = slab(&scaled, &self.orders, axis, near..self.orders[axis] - far);
        let mut orders = self.orders;
        orders[axis] -= near + far;
        Self::from_scaled(orders, kept.cloned().collect(), self.precision())
    }

    /// The part from `start` to `end` along an axis, stretched over the cube. Both are about from 0
    /// to 1.
    pub fn between(&self, axis: usize, start: &Ball, end: &Ball) -> Self {
        if start.to_f64() > end.to_f64() {
            return self.between(axis, end, start).reversed(axis);
        }
        // The first cut leaves at least half, so that the second divides by no small number.
        let rest = -start.add_int(&-Int::ONE);
        let share =
            |part: &Ball, whole: &Ball| part.div(whole).expect("the whole is about a half or more");
        if end.to_f64() >= rest.to_f64() {
            let [low, _] = self.cut(axis, |a, b| Ball::blend(a, b, end));
            let t = share(start, end);
            let [_, part] = low.cut(axis, |a, b| Ball::blend(a, b, &t));
            part
        } else {
            let [_, high] = self.cut(axis, |a, b| Ball::blend(a, b, start));
            let t = share(&(end - start), &rest);
            let [part, _] = high.cut(axis, |a, b| Ball::blend(a, b, &t));
            part
        }
    }

    /// The polynomial at `1 - t` along an axis.
    fn reversed(mut self, axis: usize) -> Self {
        let width = stride(&self.orders, axis);
        for block in self.values.chunks_exact_mut(self.orders[axis] * width) {
            block.reverse();
            block.chunks_exact_mut(width).for_each(<[Ball]>::reverse);
        }
        self
    }

    /// The halves on either side of the middle of an axis.
    pub fn halves(&self, axis: usize) -> [Self; 2] {
        self.cut(axis, |a, b| (a + b).scaled(-1))
    }

    /// The parts before and after the parameter at which `blend` mixes two coefficients.
    fn cut(&self, axis: usize, blend: impl Fn(&Ball, &Ball) -> Ball) -> [Self; 2] {
        let order = self.orders[axis];
        let width = stride(&self.orders, axis);
        let mut low = self.clone();
        let mut high = self.clone();
        let lows = low.values.chunks_exact_mut(order * width);
        for (low, high) in lows.zip(high.values.chunks_exact_mut(order * width)) {
            for level in 1..order {
                for k in 0..(order - level) * width {
                    high[k] = blend(&high[k], &high[k + width]);
                }
                low[level * width..][..width].clone_from_slice(&high[..width]);
            }
        }
        [low, high]
    }

    /// The values on a box.
    pub fn evaluate(&self, at: &[Ball]) -> Ball {
        let mut values = self.values.clone();
        for axis in 0..N {
            let width = stride(&self.orders, axis);
            while values.len() > width {
                blend_rows(&mut values, width, &at[axis]);
            }
        }
        values.swap_remove(0)
    }

    /// An upper bound of the absolute values on the cube.
    pub fn magnitude(&self) -> Magnitude {
        let sizes = self.values.iter().map(Ball::magnitude);
        sizes.fold(Magnitude::ZERO, |most, size| if size > most { size } else { most })
    }

    /// The polynomial in doubles, times the power of two that brings its size near to 1.
    pub fn normalized(&self) -> BernsteinPoly<N> {
        let size = self.magnitude();
        let shift = if size.is_zero() { 0 } else { -size.ceiling_exponent() };
        let rounded = |value: &Ball| Interval::from_ball(&value.clone().scaled(shift));
        BernsteinPoly::enclosing(self.orders, self.values.iter().map(rounded))
    }
}

impl BallPoly<1> {
    /// As [`BernsteinPoly::reweighted`].
    pub fn reweighted(&self, weight: &Ball) -> Self {
        let values = self.values.iter().zip(0..).map(|(value, k)| value * weight.pow(k));
        Self::new(self.orders, values.collect())
    }

    /// The same polynomial with one coefficient fewer, if its degree is known to allow that.
    pub fn lowered(&self) -> Self {
        // It is the quotient by (1 - t) + t.
        let mut scaled = self.scaled_coefficients();
        scaled.pop();
        for k in 1..scaled.len() {
            scaled[k] = &scaled[k] - &scaled[k - 1];
        }
        Self::from_scaled([scaled.len()], scaled, self.precision())
    }

    /// The polynomial of least order with these values at distinct nodes, by Newton's differences.
    pub fn interpolating(points: Vec<(Rational, Ball)>, precision: u64) -> Self {
        let (nodes, mut differences): (Vec<Rational>, Vec<Ball>) = points.into_iter().unzip();
        for level in 1..nodes.len() {
            for k in (level..nodes.len()).rev() {
                let factor = Ball::from_rational(
                    &(Rational::ONE / (&nodes[k] - &nodes[k - level])),
                    precision,
                );
                differences[k] = (&differences[k] - &differences[k - 1]) * factor;
            }
        }
        // Horner's scheme on scaled coefficients, where t - node is (-node, 1 - node), and 1 is (1,
        // 1).
        let mut scaled: Vec<Ball> = differences.pop().into_iter().collect();
        for (difference, node) in differences.iter().zip(&nodes).rev() {
            let node = Ball::from_rational(node, precision);
            let padded = |k: usize| scaled.get(k).cloned().unwrap_or(Ball::ZERO);
            let term = |(k, one): (usize, Int)| {
                let lower = k.checked_sub(1).map_or(Ball::ZERO, padded);
                &lower - (&lower + padded(k)) * &node + difference.mul_int(&one)
            };
            scaled = weights([scaled.len() + 1]).into_iter().enumerate().map(term).collect();
        }
        Self::from_scaled([scaled.len()], scaled, precision)
    }
}
