//! Decimal numbers with a fixed count of significant digits, for printing.

use std::fmt;

use crate::{Int, Rational};

/// Plain notation is used down to this power of ten, as in `0.00001`.
const SMALLEST_PLAIN_EXPONENT: i64 = -5;

/// `digits * 10^exponent`. Trailing zeros are significant and are printed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    digits: Int,
    exponent: i64,
}

impl Decimal {
    /// The decimal with `count` significant digits that is nearest to `value`.
    pub fn nearest(value: &Rational, count: u32) -> Self {
        Self::rounded(value, count, |top, bottom| (&(top << 1) + bottom).div_floor(&(bottom << 1)))
    }

    /// The largest decimal with `count` significant digits that is not above `value`.
    pub fn below(value: &Rational, count: u32) -> Self {
        Self::rounded(value, count, Int::div_floor)
    }

    /// The smallest decimal with `count` significant digits that is not below `value`.
    pub fn above(value: &Rational, count: u32) -> Self {
        Self::rounded(value, count, |top, bottom| -(-top).div_floor(bottom))
    }

    fn rounded(value: &Rational, count: u32, divide: impl Fn(&Int, &Int) -> Int) -> Self {
        if value.is_zero() {
            return Self { digits: Int::ZERO, exponent: 0 };
        }
        let ten = Int::from(10);
        let log10 = (value.numerator().log2() - value.denominator().log2()) * std::f64::consts::LOG10_2;
        // Start at or below the right exponent, and go up while there are too many digits.
        let mut exponent = (log10 - 1e-6).floor() as i64 + 1 - i64::from(count);
        let too_long = ten.pow(count);
        loop {
            let scale = ten.pow(exponent.unsigned_abs() as u32);
            let digits = match exponent {
                ..0 => divide(&(value.numerator() * scale), value.denominator()),
                0.. => divide(value.numerator(), &(value.denominator() * scale)),
            };
            if digits.abs() < too_long {
                return Self { digits, exponent };
            }
            exponent += 1;
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.digits.to_string();
        let (sign, digits) = text.split_at(usize::from(self.digits.is_negative()));
        let leading = self.exponent + digits.len() as i64 - 1;
        let is_plain = self.exponent <= 0 && leading >= SMALLEST_PLAIN_EXPONENT;
        f.write_str(sign)?;
        if is_plain && leading < 0 {
            return write!(f, "0.{}{digits}", "0".repeat((-leading - 1) as usize));
        }
        let (whole, fraction) = digits.split_at(if is_plain { leading as usize + 1 } else { 1 });
        write!(f, "{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." })?;
        if is_plain { Ok(()) } else { write!(f, "e{leading}") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_rounded_in_the_asked_direction() {
        for (value, expected) in [
            ("2/3", ["0.666", "0.667", "0.667"]),
            ("-2/3", ["-0.667", "-0.667", "-0.666"]),
            ("0.99999", ["0.999", "1.00", "1.00"]),
            ("100", ["100", "100", "100"]),
            ("12345", ["1.23e4", "1.23e4", "1.24e4"]),
            ("1e-30", ["1.00e-30", "1.00e-30", "1.00e-30"]),
            ("0", ["0", "0", "0"]),
        ] {
            let value: Rational = value.parse().unwrap();
            assert_eq!([Decimal::below, Decimal::nearest, Decimal::above].map(|f| f(&value, 3).to_string()), expected);
        }
    }
}
