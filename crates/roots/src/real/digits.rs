//! Proved digits.

use std::fmt;

use pappus_arith::budget::MAX_DEGREE;
use pappus_arith::{Ball, Decimal, Error, Result};

use super::Real;

/// A number to some significant digits, as text, with bounds that provably enclose it.
///
/// The bounds lie less than one unit of the last digit apart, and `decimal` is within one such unit
/// of the number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Enclosure {
    /// The digits; zero is `0`.
    pub decimal: String,
    /// A decimal that is not above the number.
    pub lower: String,
    /// A decimal that is not below the number.
    pub upper: String,
}

impl Real {
    /// The number to this many significant digits; a limit error unless they are from 1 to a
    /// million.
    pub fn digits(&self, digits: u32) -> Result<Enclosure> {
        if digits == 0 || digits > MAX_DEGREE {
            return Err(Error::limit(format!(
                "the number of digits must be from 1 to {MAX_DEGREE}"
            )));
        }
        let decimals = match self.as_rational() {
            Some(value) => Decimal::around_rational(value, digits),
            None => {
                let decimals = |bits: u64| {
                    self.accurate_ball(bits).map(|ball| Decimal::around_ball(&ball, digits))
                };
                // Bounds that are neighbours do not depend on how well the number happened to be
                // known.
                let first = decimals(Decimal::bits_for(digits))?;
                if first[0].is_next_to(&first[2]) {
                    first
                } else {
                    decimals(Decimal::bits_for(digits) + 40)?
                }
            }
        };
        let [lower, decimal, upper] = Decimal::texts(&decimals);
        Ok(Enclosure { decimal, lower, upper })
    }

    /// A double within one unit of the last place, or an infinity beyond their range.
    pub fn to_f64(&self) -> Result<f64> {
        Ok(self.accurate_ball(57)?.to_f64())
    }

    /// The number for a message: a short fraction as it is, and any other by its digits.
    #[doc(hidden)]
    pub fn brief(&self) -> String {
        match self.as_rational() {
            Some(exact) if exact.numerator().bits() + exact.denominator().bits() < 40 => {
                exact.to_string()
            }
            _ => self.to_string(),
        }
    }

    /// A ball with a relative radius of at most `2^-bits`; exactly zero for zero.
    #[doc(hidden)]
    pub fn accurate_ball(&self, bits: u64) -> Result<Ball> {
        let start = (bits + 4).next_multiple_of(16).max(64);
        match self.enclose(start)? {
            Some(ball) if ball.is_accurate_to(bits) => Ok(ball),
            _ if self.signum()? == 0 => Ok(Ball::ZERO),
            _ => self.enclose_until(2 * start, |ball| ball.is_accurate_to(bits)),
        }
    }
}

/// The precision counts significant digits, 15 by default. If the budget runs out, the error's
/// message is written.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.digits(f.precision().map_or(15, |digits| digits.max(1) as u32)) {
            Ok(enclosure) => match enclosure.decimal.strip_prefix('-') {
                Some(magnitude) => f.pad_integral(false, "", magnitude),
                None => f.pad_integral(true, "", &enclosure.decimal),
            },
            Err(error) => write!(f, "<{error}>"),
        }
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
