//! Exact fractions.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use num_rational::BigRational;

use crate::budget::{self, MAX_DEGREE};
use crate::{Ball, Error, ErrorKind, Int, Result};

/// A fraction in lowest terms. It parses from `-3/4`, `0.1` and `1e-5`, all exactly.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Int,
    denominator: Int,
}

impl Rational {
    /// Zero.
    pub const ZERO: Self = Self { numerator: Int::ZERO, denominator: Int::ONE };
    /// One.
    pub const ONE: Self = Self { numerator: Int::ONE, denominator: Int::ONE };

    /// `numerator / denominator`, or a domain error if the denominator is zero.
    pub fn new(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Result<Self> {
        let denominator = denominator.into();
        if denominator.is_zero() {
            Err(Error::division_by_zero())
        } else {
            Ok(Self::ratio(numerator, denominator))
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Int {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.numerator.signum()
    }

    /// A floating-point value within one unit of the last place.
    pub fn to_f64(&self) -> f64 {
        Ball::from_rational(self, 64).to_f64()
    }
}

#[doc(hidden)]
impl Rational {
    /// `numerator / denominator`, for a denominator known not to be zero.
    pub fn ratio(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Self {
        let numerator = numerator.into();
        let denominator = denominator.into();
        assert!(!denominator.is_zero(), "a zero denominator");
        let gcd = numerator.gcd(&denominator);
        let gcd = if denominator.is_negative() { -gcd } else { gcd };
        if gcd.is_one() {
            return Self { numerator, denominator };
        }
        Self { numerator: numerator / &gcd, denominator: denominator / gcd }
    }

    /// `mantissa * 2^exponent`.
    pub fn dyadic(mantissa: &Int, exponent: i64) -> Self {
        if exponent >= 0 || mantissa.is_zero() {
            return (mantissa << exponent.max(0) as u64).into();
        }
        let common = mantissa.trailing_zeros().min(exponent.unsigned_abs());
        Self {
            numerator: mantissa >> common,
            denominator: Int::power_of_two(exponent.unsigned_abs() - common),
        }
    }

    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// The value, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        if self.is_integer() { self.numerator.to_i64() } else { None }
    }

    pub fn abs(&self) -> Self {
        Self { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    pub fn floor(&self) -> Int {
        self.numerator.div_floor(&self.denominator)
    }

    /// The nearest integer; of two, the greater.
    #[doc(hidden)]
    pub fn nearest_integer(&self) -> Int {
        (self + Self::ratio(1, 2)).floor()
    }

    pub fn recip(&self) -> Result<Self> {
        match self.signum() {
            0 => Err(Error::division_by_zero()),
            sign => Ok(Self {
                numerator: &self.denominator * Int::from(sign),
                denominator: self.numerator.abs(),
            }),
        }
    }

    pub fn pow(&self, exponent: u32) -> Self {
        Self {
            numerator: self.numerator.pow(exponent),
            denominator: self.denominator.pow(exponent),
        }
    }

    pub fn midpoint(&self, other: &Self) -> Self {
        (self + other) * Self::ratio(1, 2)
    }

    /// The square root, if it is rational.
    pub fn exact_sqrt(&self) -> Option<Self> {
        let root = |n: &Int| {
            Some(n).filter(|n| !n.is_negative()).map(Int::sqrt).filter(|root| root * root == *n)
        };
        Some(Self { numerator: root(&self.numerator)?, denominator: root(&self.denominator)? })
    }

    /// The cosine and sine of the angle whose half has this tangent.
    pub fn unit_vector(&self) -> [Self; 2] {
        let square = self.pow(2);
        [Self::ONE - &square, self + self].map(|top| top / (Self::ONE + &square))
    }

    /// The fraction with the smallest terms in the closed interval from `low` up to `high`.
    pub fn simplest_between(low: &Self, high: &Self) -> Self {
        if high.signum() < 0 {
            return -Self::simplest_between(&-high, &-low);
        }
        if low.signum() <= 0 {
            return Self::ZERO;
        }
        // Follow the common start of both continued fractions, keeping its last two convergents.
        let [mut a, mut b, mut c, mut d] =
            [&low.numerator, &low.denominator, &high.numerator, &high.denominator].map(Int::clone);
        let mut p = Int::ONE;
        let mut q = Int::ZERO;
        let mut older_p = Int::ZERO;
        let mut older_q = Int::ONE;
        loop {
            let (whole, rest) = a.div_rem(&b);
            let ceiling = if rest.is_zero() { whole.clone() } else { &whole + Int::ONE };
            if &ceiling * &d <= c {
                return Self {
                    numerator: &ceiling * p + older_p,
                    denominator: ceiling * q + older_q,
                };
            }
            (a, b, c, d) = (d.clone(), c - &whole * d, b, rest);
            (p, q, older_p, older_q) = (&whole * &p + older_p, whole * &q + older_q, p, q);
        }
    }
}

impl<T: Into<Int>> From<T> for Rational {
    fn from(integer: T) -> Self {
        Self { numerator: integer.into(), denominator: Int::ONE }
    }
}

/// The exact value of a finite float; NaN and infinity are domain errors.
impl TryFrom<f64> for Rational {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self> {
        if !value.is_finite() {
            return Err(Error::domain(format!("{value} is not a finite number")));
        }
        let whole = value as i64;
        let is_whole = whole as f64 == value && whole != i64::MAX;
        Ok(if is_whole { whole.into() } else { Ball::from_f64(value, 64).midpoint() })
    }
}

impl From<&BigRational> for Rational {
    fn from(value: &BigRational) -> Self {
        Self::ratio(value.numer(), value.denom())
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        Self::new_raw((&value.numerator).into(), (&value.denominator).into())
    }
}

#[cfg(feature = "gmp")]
impl From<&rug::Rational> for Rational {
    fn from(value: &rug::Rational) -> Self {
        Self { numerator: value.numer().into(), denominator: value.denom().into() }
    }
}

#[cfg(feature = "gmp")]
impl From<&Rational> for rug::Rational {
    fn from(value: &Rational) -> Self {
        Self::from((rug::Integer::from(&value.numerator), rug::Integer::from(&value.denominator)))
    }
}

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some((numerator, denominator)) = text.split_once('/') {
            return Self::new(numerator.parse::<Int>()?, denominator.parse::<Int>()?);
        }
        let malformed = || Error::new(ErrorKind::Syntax, format!("`{text}` is not a number"));
        let integer = |digits: &str| {
            digits.parse::<Int>().map_err(|error| {
                if error.kind() == ErrorKind::Syntax { malformed() } else { error }
            })
        };
        if !text.contains(['.', 'e', 'E']) {
            return Ok(integer(text)?.into());
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if fraction.starts_with(['-', '+']) {
            return Err(malformed());
        }
        let digits = integer(&[whole, fraction].concat())?;
        let exponent = (integer(exponent)?.to_i64())
            .filter(|exponent| exponent.unsigned_abs() <= u64::from(MAX_DEGREE))
            .ok_or_else(|| {
                Error::limit(format!(
                    "the exponent of `{text}` is beyond the limit of {MAX_DEGREE}"
                ))
            })?;
        let exponent = exponent - fraction.len() as i64;
        let scale = Int::from(10).pow(budget::checked_degree(exponent.unsigned_abs())?);
        Ok(if exponent < 0 { Self::ratio(digits, scale) } else { (digits * scale).into() })
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        if self.denominator == other.denominator {
            return Rational::ratio(&self.numerator + &other.numerator, self.denominator.clone());
        }
        // Only a factor that the denominators share can cancel, and their gcd is often far cheaper
        // than the sum's.
        let shared = self.denominator.gcd(&other.denominator);
        let own_rest = &self.denominator / &shared;
        let other_rest = &other.denominator / &shared;
        let Rational { numerator, denominator } =
            Rational::ratio(&self.numerator * &other_rest + &other.numerator * &own_rest, shared);
        Rational { numerator, denominator: denominator * own_rest * other_rest }
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self + -other
    }
}

/// `value * top / bottom` for coprime `top` and `bottom`, so that only opposite parts can cancel.
fn times_ratio(value: &Rational, top: &Int, bottom: &Int) -> Rational {
    let a = Rational::ratio(value.numerator.clone(), bottom.clone());
    let b = Rational::ratio(top.clone(), value.denominator.clone());
    Rational { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        times_ratio(self, &other.numerator, &other.denominator)
    }
}

/// Panics on a zero divisor, as the built-in integers do.
impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        times_ratio(self, &other.denominator, &other.numerator)
    }
}

crate::owned_operators!(Rational: Add add, Sub sub, Mul mul, Div div);

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -self.numerator, denominator: self.denominator }
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            self.numerator.fmt(f)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Rational {
        text.parse().unwrap()
    }

    #[test]
    fn literals_are_exact() {
        for (text, value) in [
            ("0.1", "1/10"),
            ("-.5", "-1/2"),
            ("2E+1", "20"),
            ("1.25e-2", "1/80"),
            ("6/-4", "-3/2"),
        ] {
            assert_eq!(read(text).to_string(), value);
        }
        for text in ["", ".", "1e", "1/0", "1.2.3", ".-5", "1e9999999999"] {
            assert!(text.parse::<Rational>().is_err(), "{text}");
        }
    }

    #[test]
    fn floats_and_foreign_fractions_convert_exactly() {
        for value in [0.0, 0.1, -1e300, 5e-324] {
            let exact = Rational::try_from(value).unwrap();
            assert_eq!(BigRational::from(&exact), BigRational::from_float(value).unwrap());
            assert_eq!(exact.to_f64(), value);
        }
        assert!(Rational::try_from(f64::NAN).is_err());
    }

    #[test]
    fn arithmetic_gives_the_lowest_terms_of_the_plain_formulas() {
        let mut random = crate::Random::new(48);
        for _ in 0..3000 {
            let mut part = |least| &Int::from(random.between(least, 12)) << (70 * random.below(3));
            let [a, b] = [0; 2].map(|_| Rational::ratio(part(-12), part(1)));
            let p = a.numerator();
            let q = a.denominator();
            let r = b.numerator();
            let s = b.denominator();
            assert_eq!(&a + &b, Rational::ratio(p * s + r * q, q * s));
            assert_eq!(&a * &b, Rational::ratio(p * r, q * s));
            assert!(b.is_zero() || &a / &b == Rational::ratio(p * s, q * r));
        }
    }

    #[test]
    fn the_simplest_fraction_is_found() {
        for (low, high, simplest) in
            [("3.14", "3.15", "22/7"), ("-0.34", "-0.33", "-1/3"), ("2", "2", "2")]
        {
            assert_eq!(Rational::simplest_between(&read(low), &read(high)), read(simplest));
        }
    }
}
