//! Floating-point intervals, rounded outwards.

use std::ops::{Add, Mul, Sub};

use crate::{Ball, Magnitude};

/// An error bound that is computed in doubles is multiplied by this, to cover its own rounding
/// (lemma 1 of `docs/proofs.md`).
pub const SLACK: f64 = 1.01;

/// The reals from `low` to `high`. An overflow widens an end to infinity; there is no NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    /// The lower end.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

impl Interval {
    /// The whole line.
    pub const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// From ends that were each rounded once, to nearest.
    #[inline]
    pub fn rounded(low: f64, high: f64) -> Self {
        // `max` and `min` turn a NaN into the infinity.
        Self {
            low: low.next_down().max(f64::NEG_INFINITY),
            high: high.next_up().min(f64::INFINITY),
        }
    }

    /// Exactly one number.
    pub fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// The numbers within `radius` of `center`.
    #[inline]
    pub fn around(center: f64, radius: f64) -> Self {
        Self::rounded(center - radius, center + radius)
    }

    /// An interval around a ball.
    pub fn from_ball(ball: &Ball) -> Self {
        let center = ball.to_f64();
        Self::around(
            center,
            SLACK * (ball.radius().to_f64() + f64::EPSILON * center.abs() + f64::MIN_POSITIVE),
        )
    }

    /// A ball around a finite interval.
    pub fn to_ball(self, precision: u64) -> Ball {
        Ball::from_f64(self.center(), precision)
            .widened(Magnitude::new(self.radius().max(f64::MIN_POSITIVE), 0))
    }

    /// A number near the middle.
    #[inline]
    pub fn center(self) -> f64 {
        0.5 * self.low + 0.5 * self.high
    }

    /// An upper bound of the distance from [`Interval::center`] to either end.
    #[inline]
    pub fn radius(self) -> f64 {
        (self.high - self.center()).max(self.center() - self.low).next_up().min(f64::INFINITY)
    }

    /// The largest absolute value.
    #[inline]
    pub fn magnitude(self) -> f64 {
        self.high.max(-self.low)
    }

    /// The absolute values.
    #[inline]
    pub fn abs(self) -> Self {
        Self { low: self.low.max(-self.high).max(0.0), high: self.magnitude() }
    }

    /// Whether all of `other` is within this.
    pub fn contains(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    /// Whether the two have a number in common.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// The smallest interval that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The quotient by a divisor that is known to be positive.
    #[inline]
    pub fn over_positive(self, divisor: Self) -> Self {
        if divisor.low <= 0.0 {
            Self::ALL
        } else {
            self * Self::rounded(1.0 / divisor.high, 1.0 / divisor.low)
        }
    }

    /// The square roots of the non-negative part.
    #[inline]
    pub fn sqrt(self) -> Self {
        let root = Self::rounded(self.low.max(0.0).sqrt(), self.high.max(0.0).sqrt());
        Self { low: root.low.max(0.0), ..root }
    }

    /// The length of a vector.
    #[inline]
    pub fn norm(vector: impl IntoIterator<Item = Self>) -> Self {
        let (low, high) = vector
            .into_iter()
            .map(Self::abs)
            .fold((0.0, 0.0), |(l, h), c| (l + c.low * c.low, h + c.high * c.high));
        // At most three squares, so the sums are off by a relative 2 EPSILON, or by underflow.
        let margin = 4.0 * f64::EPSILON;
        let tiny = f64::MIN_POSITIVE;
        Self {
            low: f64::min(low, f64::MAX) * (1.0 - margin) - tiny,
            high: high * (1.0 + margin) + tiny,
        }
        .sqrt()
    }
}

impl Add for Interval {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.low + other.low, self.high + other.high)
    }
}

impl Sub for Interval {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::rounded(self.low - other.high, self.high - other.low)
    }
}

impl Mul for Interval {
    type Output = Self;
    /// `min` and `max` pass over the NaN of zero times infinity, which the other products cover.
    #[inline]
    fn mul(self, other: Self) -> Self {
        let [a, b, c, d] = [
            self.low * other.low,
            self.low * other.high,
            self.high * other.low,
            self.high * other.high,
        ];
        Self::rounded(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Random, Rational};

    fn holds(interval: Interval, value: &Rational) -> bool {
        let beyond = |end: f64, side: f64| {
            Rational::try_from(end)
                .map_or(end == side * f64::INFINITY, |end| (end - value).signum() != -side as i32)
        };
        beyond(interval.low, -1.0) && beyond(interval.high, 1.0)
    }

    #[test]
    fn results_are_enclosed_through_overflow_and_underflow() {
        let mut random = Random::new(8);
        for _ in 0..3000 {
            let [a, b] =
                [0; 2].map(|_| Rational::dyadic(&random.int(70), random.between(-1200, 1100)));
            let [x, y] = [&a, &b].map(|value| Interval::from_ball(&Ball::from_rational(value, 64)));
            assert!(
                holds(x + y, &(&a + &b)) && holds(x - y, &(&a - &b)) && holds(x * y, &(&a * &b))
            );
            assert!(
                holds(x.over_positive(y.abs()), &(&a / b.abs()))
                    && holds(Interval::norm([x]), &a.abs())
            );
        }
    }
}
