//! Midpoint-radius arithmetic at any precision. The result of every operation contains the exact
//! result.

mod words;

use std::ops::{Add, Mul, Neg, Sub};

use crate::magnitude::scale_f64;
use crate::{Int, Magnitude, Rational};
pub use words::fraction_of;

/// A bound of `|t| + |1 - t|` for each `t` within 2^-8 of `0..1`.
const CONVEX_WEIGHT: f64 = 1.01;

/// The reals within `radius` of `mantissa * 2^exponent`. Results keep the larger precision of their
/// operands, in bits.
#[derive(Clone, Debug)]
pub struct Ball {
    mantissa: Int,
    exponent: i64,
    radius: Magnitude,
    precision: u64,
}

impl Ball {
    /// Up to this precision the operations run in machine words.
    pub const WORD_PRECISION: u64 = 124;

    /// One Newton step from a double gives about this precision.
    const DOUBLE_PRECISION: u64 = 104;

    /// Exactly zero.
    pub const ZERO: Self =
        Self { mantissa: Int::ZERO, exponent: 0, radius: Magnitude::ZERO, precision: 2 };

    #[inline]
    fn rounded(mantissa: Int, exponent: i64, radius: Magnitude, precision: u64) -> Self {
        let excess = mantissa.bits().saturating_sub(precision);
        if excess == 0 {
            return Self { mantissa, exponent, radius, precision };
        }
        let exponent = exponent + excess as i64;
        let is_lossy = mantissa.trailing_zeros() < excess;
        let radius = if is_lossy { radius + Magnitude::power_of_two(exponent) } else { radius };
        Self { mantissa: mantissa >> excess, exponent, radius, precision }
    }

    /// A ball around `mantissa * 2^exponent`.
    pub fn dyadic(mantissa: Int, exponent: i64, precision: u64) -> Self {
        Self::rounded(mantissa, exponent, Magnitude::ZERO, precision)
    }

    /// A ball around an integer.
    pub fn from_int(value: &Int, precision: u64) -> Self {
        Self::dyadic(value.clone(), 0, precision)
    }

    /// A ball around a fraction.
    pub fn from_rational(value: &Rational, precision: u64) -> Self {
        let numerator = value.numerator();
        let denominator = value.denominator();
        if denominator.trailing_zeros() + 1 == denominator.bits() {
            return Self::dyadic(
                numerator.clone(),
                -(denominator.trailing_zeros() as i64),
                precision,
            );
        }
        let quotient =
            Self::from_int(numerator, precision).div(&Self::from_int(denominator, precision));
        quotient.expect("a positive integer rounded to two bits or more is not zero")
    }

    /// A ball around a finite float; exact at a precision of 53 or more.
    pub fn from_f64(value: f64, precision: u64) -> Self {
        let field = (value.to_bits() >> 52 & 0x7ff) as i64;
        let fraction = (value.to_bits() & ((1 << 52) - 1)) as i64;
        let mantissa = if field == 0 { fraction } else { fraction | 1 << 52 };
        Self::dyadic(
            (if value < 0.0 { -mantissa } else { mantissa }).into(),
            field.max(1) - 1075,
            precision,
        )
    }

    /// The same ball at another precision.
    pub fn with_precision(&self, precision: u64) -> Self {
        Self::rounded(self.mantissa.clone(), self.exponent, self.radius, precision)
    }

    /// The ball with `error` added to its radius.
    pub fn widened(self, error: Magnitude) -> Self {
        Self { radius: self.radius + error, ..self }
    }

    /// The midpoint, as a ball without radius.
    pub fn center(&self) -> Self {
        Self { radius: Magnitude::ZERO, ..self.clone() }
    }

    /// The bits that results of operations on the ball keep.
    pub fn precision(&self) -> u64 {
        self.precision
    }

    /// The radius.
    pub fn radius(&self) -> Magnitude {
        self.radius
    }

    /// The midpoint.
    pub fn midpoint(&self) -> Rational {
        Rational::dyadic(&self.mantissa, self.exponent)
    }

    /// The midpoint in units of `2^exponent`, rounded down.
    pub fn to_fixed(&self, exponent: i64) -> Int {
        shifted(&self.mantissa, self.exponent - exponent)
    }

    /// Integers at or below and at or above the ball.
    pub(crate) fn integer_bounds(&self) -> (Int, Int) {
        let (radius, exponent) = self.radius.to_dyadic();
        let unit = self.exponent.max(-48);
        let center = self.to_fixed(unit);
        let is_exact = self.exponent + self.mantissa.trailing_zeros() as i64 >= unit;
        let radius = -shifted(&-radius, exponent - unit);
        let above = &center + &radius + Int::from(i32::from(!is_exact));
        (shifted(&(center - radius), unit), -shifted(&-above, unit))
    }

    /// The lower and the upper end.
    pub fn bounds(&self) -> (Rational, Rational) {
        let (radius, exponent) = self.radius.to_dyadic();
        let unit = exponent.min(self.exponent);
        let center = self.to_fixed(unit);
        let radius = shifted(&radius, exponent - unit);
        (Rational::dyadic(&(&center - &radius), unit), Rational::dyadic(&(center + radius), unit))
    }

    /// The midpoint as a float, with a relative error of at most 2^-52 unless it leaves the normal
    /// range.
    pub fn to_f64(&self) -> f64 {
        let (mantissa, shift) = self.mantissa.to_scaled_f64();
        scale_f64(mantissa, self.exponent + shift)
    }

    /// An upper bound of the absolute values in the ball.
    #[inline]
    pub fn magnitude(&self) -> Magnitude {
        Magnitude::above(&self.mantissa, self.exponent) + self.radius
    }

    /// A lower bound of the absolute values in the ball.
    #[inline]
    pub fn mignitude(&self) -> Magnitude {
        Magnitude::below(&self.mantissa, self.exponent).sub_down(self.radius)
    }

    /// The sign that all values in the ball are shown to share; 0 only for exactly zero.
    #[inline]
    pub fn sign(&self) -> Option<i32> {
        (self.radius.is_zero() || !self.mignitude().is_zero()).then(|| self.mantissa.signum())
    }

    /// Whether the ball is shown not to hold zero.
    pub fn excludes_zero(&self) -> bool {
        matches!(self.sign(), Some(-1 | 1))
    }

    /// Whether the radius is at most `2^-bits` times every absolute value in the ball.
    #[inline]
    pub fn is_accurate_to(&self, bits: u64) -> bool {
        self.radius.scaled(bits as i64) <= self.mignitude()
    }

    /// Exactly `self * 2^shift`.
    pub fn scaled(self, shift: i64) -> Self {
        Self { exponent: self.exponent + shift, radius: self.radius.scaled(shift), ..self }
    }

    /// The product with an integer.
    pub fn mul_int(&self, factor: &Int) -> Self {
        if factor.bits() > self.precision + 64 {
            return self * Self::from_int(factor, self.precision);
        }
        self.mul_dyadic(factor, 0, self.radius * Magnitude::above(factor, 0), self.precision)
    }

    /// The sum with an integer.
    pub fn add_int(&self, term: &Int) -> Self {
        self.add_dyadic(term, 0, Magnitude::ZERO, self.precision)
    }

    /// `(1 - t) a + t b`. With `t` from 0 to 1 the radii of `a` and `b` do not add up, as they
    /// would step by step.
    pub fn blend(a: &Self, b: &Self, t: &Self) -> Self {
        let precision = a.precision.max(b.precision).max(t.precision);
        let radius = if a.radius < b.radius { b.radius } else { a.radius };
        // The radii of a and b count with the weights |1 - t| and |t|, which sum to at most 1 + 2
        // radius(t) here.
        let is_convex = !t.mantissa.is_negative()
            && t.exponent + t.mantissa.bits() as i64 <= 0
            && t.radius.ceiling_exponent() < -8;
        let weight = if is_convex {
            Magnitude::new(CONVEX_WEIGHT, 0)
        } else {
            t.magnitude() + t.add_int(&-Int::ONE).magnitude()
        };
        if let Some(blend) =
            is_convex.then(|| Self::blend_words(a, b, t, radius * weight, precision)).flatten()
        {
            return blend;
        }
        let step = b.center().add_dyadic(&-&a.mantissa, a.exponent, Magnitude::ZERO, precision) * t;
        step.add_dyadic(&a.mantissa, a.exponent, radius * weight, precision)
    }

    /// The quotient, unless the divisor may be zero.
    pub fn div(&self, divisor: &Self) -> Option<Self> {
        let least = divisor.mignitude();
        if least.is_zero() {
            return None;
        }
        let precision = self.precision.max(divisor.precision);
        let shift = (precision + divisor.mantissa.bits()).saturating_sub(self.mantissa.bits());
        let (quotient, remainder) = (&self.mantissa << shift).div_rem(&divisor.mantissa);
        let exponent = self.exponent - divisor.exponent - shift as i64;
        let truncation =
            if remainder.is_zero() { Magnitude::ZERO } else { Magnitude::power_of_two(exponent) };
        // |(a + r)/(b + s) - a/b| <= (|r| + |a/b| |s|) / |b + s|
        let size = Magnitude::above(&quotient, exponent) + truncation;
        let radius = (self.radius + size * divisor.radius).div_up(least) + truncation;
        Some(Self::rounded(quotient, exponent, radius, precision))
    }

    /// A ball around the square roots of the non-negative values in this one.
    pub fn sqrt(&self) -> Self {
        if self.sign() != Some(1) {
            return Self {
                radius: self.magnitude().sqrt_up(),
                precision: self.precision,
                ..Self::ZERO
            };
        }
        if self.precision.max(self.mantissa.bits()) <= Self::DOUBLE_PRECISION
            && let Some(mantissa) = self.mantissa.to_i128()
        {
            return self.sqrt_by_doubles(mantissa);
        }
        let shift = (2 * self.precision).saturating_sub(self.mantissa.bits()) as i64;
        let shift = shift + ((self.exponent - shift) & 1);
        let square = shifted(&self.mantissa, shift);
        let root = square.sqrt();
        let exponent = (self.exponent - shift) / 2;
        let truncation = if &root * &root == square {
            Magnitude::ZERO
        } else {
            Magnitude::power_of_two(exponent)
        };
        // |sqrt(a + r) - sqrt(a)| <= |r| / sqrt(a)
        let radius = self.radius.div_up(Magnitude::below(&root, exponent)) + truncation;
        Self::rounded(root, exponent, radius, self.precision)
    }

    /// The power with this exponent.
    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::from_int(&Int::ONE, self.precision),
            1 => self.clone(),
            _ if exponent % 2 == 1 => self.pow(exponent - 1) * self,
            _ => (self * self).pow(exponent / 2),
        }
    }

    /// A ball that holds both balls, and all that lies between them.
    pub fn hull(&self, other: &Self) -> Self {
        let half_gap = (self - other).magnitude().scaled(-1);
        (self + other).scaled(-1).widened(half_gap)
    }

    #[inline]
    fn mul_dyadic(&self, mantissa: &Int, exponent: i64, radius: Magnitude, precision: u64) -> Self {
        match (self.mantissa.to_i128(), mantissa.to_i128(), precision) {
            (Some(a), Some(b), ..=Self::WORD_PRECISION) => {
                Self::mul_words(a, b, self.exponent + exponent, radius, precision)
            }
            _ => Self::rounded(
                &self.mantissa * mantissa,
                self.exponent + exponent,
                radius,
                precision,
            ),
        }
    }

    #[inline]
    fn add_dyadic(&self, mantissa: &Int, exponent: i64, radius: Magnitude, precision: u64) -> Self {
        let mut radius = self.radius + radius;
        if mantissa.is_zero() || self.mantissa.is_zero() {
            let (mantissa, exponent) = if mantissa.is_zero() {
                (&self.mantissa, self.exponent)
            } else {
                (mantissa, exponent)
            };
            return Self::rounded(mantissa.clone(), exponent, radius, precision);
        }
        if let (Some(a), Some(b), ..=Self::WORD_PRECISION) =
            (self.mantissa.to_i128(), mantissa.to_i128(), precision)
        {
            return Self::add_words([(a, self.exponent), (b, exponent)], radius, precision);
        }
        // Bits far below the precision go into the radius, so a large gap in size costs nothing.
        let top =
            (self.exponent + self.mantissa.bits() as i64).max(exponent + mantissa.bits() as i64);
        let unit = self.exponent.min(exponent).max(top - precision as i64 - 8);
        let mut aligned = |mantissa: &Int, exponent: i64| {
            if exponent + (mantissa.trailing_zeros() as i64) < unit {
                radius = radius + Magnitude::power_of_two(unit);
            }
            shifted(mantissa, exponent - unit)
        };
        let mut sum = aligned(&self.mantissa, self.exponent);
        if exponent == unit {
            sum += mantissa
        } else {
            sum += &aligned(mantissa, exponent)
        }
        Self::rounded(sum, unit, radius, precision)
    }
}

/// `value * 2^shift`, rounded down.
fn shifted(value: &Int, shift: i64) -> Int {
    if shift >= 0 { value << shift as u64 } else { value >> shift.unsigned_abs() }
}

impl Add for &Ball {
    type Output = Ball;
    fn add(self, other: &Ball) -> Ball {
        self.add_dyadic(
            &other.mantissa,
            other.exponent,
            other.radius,
            self.precision.max(other.precision),
        )
    }
}

impl Sub for &Ball {
    type Output = Ball;
    fn sub(self, other: &Ball) -> Ball {
        self.add_dyadic(
            &-&other.mantissa,
            other.exponent,
            other.radius,
            self.precision.max(other.precision),
        )
    }
}

impl Mul for &Ball {
    type Output = Ball;
    fn mul(self, other: &Ball) -> Ball {
        let radius = match (self.radius.is_zero(), other.radius.is_zero()) {
            (true, true) => Magnitude::ZERO,
            (true, false) => Magnitude::above(&self.mantissa, self.exponent) * other.radius,
            (false, true) => Magnitude::above(&other.mantissa, other.exponent) * self.radius,
            (false, false) => {
                self.magnitude() * other.radius
                    + Magnitude::above(&other.mantissa, other.exponent) * self.radius
            }
        };
        self.mul_dyadic(
            &other.mantissa,
            other.exponent,
            radius,
            self.precision.max(other.precision),
        )
    }
}

crate::owned_operators!(Ball: Add add, Sub sub, Mul mul);

impl Neg for Ball {
    type Output = Ball;
    fn neg(self) -> Ball {
        Ball { mantissa: -self.mantissa, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    fn holds(ball: &Ball, value: &Rational) -> bool {
        let (low, high) = ball.bounds();
        low <= *value && *value <= high
    }

    #[test]
    fn every_operation_contains_the_exact_result() {
        let mut random = Random::new(3);
        for _ in 0..3000 {
            let precision = 2 + random.below(150);
            let mut draw = || {
                let top = random.below(300);
                let bottom = random.below(300);
                let value = Rational::ratio(random.int(top), random.int(bottom).abs() + Int::ONE);
                (Ball::from_rational(&value, precision), value)
            };
            let (x, a) = draw();
            let (y, b) = draw();
            assert!(holds(&x, &a));
            let (below, above) = x.integer_bounds();
            assert!(Rational::from(below) <= a && a <= Rational::from(above));
            assert!(
                holds(&(&x + &y), &(&a + &b))
                    && holds(&(&x - &y), &(&a - &b))
                    && holds(&(&x * &y), &(&a * &b))
            );
            assert!(x.div(&y).is_none_or(|quotient| holds(&quotient, &(&a / &b))));
            assert!(holds(&x.pow(2).sqrt(), &a.abs()) && holds(&x.pow(5), &a.pow(5)));
            let share = Rational::ratio(random.between(-20, 120), 101);
            assert!(holds(
                &Ball::blend(&x, &y, &Ball::from_rational(&share, precision)),
                &(&a + (&b - &a) * share)
            ));
            assert!(holds(&x.hull(&y), &a) && holds(&x.hull(&y), &b));
            assert!(holds(
                &x.mul_int(b.numerator()),
                &(&a * Rational::from(b.numerator().clone()))
            ));
            assert!((&x - &y).sign().is_none_or(|sign| sign == (&a - &b).signum()));
            assert!(
                precision < 16 || a.is_zero() || x.pow(2).sqrt().is_accurate_to(precision - 10)
            );
            assert!(precision < 8 || (&x * &y).is_accurate_to(precision - 7));
        }
    }

    #[test]
    fn short_square_roots_hold_the_exact_one() {
        let mut random = Random::new(4);
        for _ in 0..5000 {
            let bits = 1 + random.below(Ball::DOUBLE_PRECISION);
            let power = Int::power_of_two(bits - 1);
            let all_ones = &power + &power - Int::ONE;
            for mantissa in [random.int(bits).abs(), power, all_ones] {
                let square = Ball::dyadic(mantissa, random.between(-9, 9), Ball::DOUBLE_PRECISION);
                let root = square.sqrt();
                let (low, high) = root.bounds();
                assert!(low.pow(2) <= square.midpoint() && square.midpoint() <= high.pow(2));
                assert!(root.is_accurate_to(98));
            }
        }
    }
}
