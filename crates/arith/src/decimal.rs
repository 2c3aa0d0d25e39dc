//! Decimal numbers with a fixed count of significant digits, for printing.

use std::fmt;

use crate::{Ball, Int, Rational};

/// Plain notation is used down to this power of ten, as in `0.00001`.
const SMALLEST_PLAIN_EXPONENT: i64 = -5;

/// The bounds carry this many digits more than were asked for, so that rounding them outwards
/// widens them little.
const GUARD_DIGITS: u32 = 2;

/// From this length on, finding the digits costs more than comparing them.
const LONG_BITS: u64 = 2000;

/// `digits * 10^exponent`. Trailing zeros are significant and are printed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    digits: Int,
    exponent: i64,
}

impl Decimal {
    /// The bits of relative accuracy that a ball needs for this many digits.
    pub fn bits_for(count: u32) -> u64 {
        u64::from(count) * 10 / 3 + 7
    }

    /// A lower bound, the value to `count` digits, and an upper bound, of a ball that is accurate
    /// to [`Decimal::bits_for`] that count.
    pub fn around_ball(ball: &Ball, count: u32) -> [Self; 3] {
        let ten = Ball::from_int(&10.into(), Self::bits_for(count) + 40);
        let size = ball.magnitude();
        Self::around(size.log2(), count, |exponent| {
            let power = ten.pow(exponent.unsigned_abs() as u32);
            if exponent <= 0 {
                ball * power
            } else {
                ball.div(&power).expect("a power of ten is not zero")
            }
            .integer_bounds()
        })
    }

    /// As [`Decimal::around_ball`], for a fraction. The bounds are the value if their digits can
    /// give it.
    pub fn around_rational(value: &Rational, count: u32) -> [Self; 3] {
        let top = value.numerator();
        let bottom = value.denominator();
        Self::around(top.log2() - bottom.log2(), count, |exponent| {
            let power = Int::from(10).pow(exponent.unsigned_abs() as u32);
            let (top, bottom) = if exponent <= 0 {
                (top * power, bottom.clone())
            } else {
                (top.clone(), bottom * power)
            };
            (top.div_floor(&bottom), -(-top).div_floor(&bottom))
        })
    }

    /// `bounds` gives integers around the number over a power of ten.
    fn around(log2: f64, count: u32, bounds: impl Fn(i64) -> (Int, Int)) -> [Self; 3] {
        if log2 == f64::NEG_INFINITY {
            return [0; 3].map(|_| Self { digits: Int::ZERO, exponent: 0 });
        }
        // The estimate errs on the low side, so that there may be a digit too many but never one
        // too few.
        let exponent = (log2 * std::f64::consts::LOG10_2 - 0.01).floor() as i64 + 1
            - i64::from(count + GUARD_DIGITS);
        let (low, high) = bounds(exponent);
        let too_long = Int::from(10).pow(count);
        let nearest = |dropped: u32| {
            let unit = Int::from(10).pow(dropped);
            Self {
                digits: (&low + &high + &unit).div_floor(&(&unit << 1)),
                exponent: exponent + i64::from(dropped),
            }
        };
        let middle = (GUARD_DIGITS..)
            .map(nearest)
            .find(|middle| middle.digits.abs() < too_long)
            .expect("the digits run out");
        [Self { digits: low, exponent }, middle, Self { digits: high, exponent }]
    }

    /// Whether an upper bound is at most one unit of the last digit above this lower bound.
    pub fn is_next_to(&self, upper: &Self) -> bool {
        &upper.digits - &self.digits <= Int::ONE
    }

    /// The texts of close numbers. Long ones share the work on their leading digits.
    pub fn texts(decimals: &[Self; 3]) -> [String; 3] {
        const OWN_DIGITS: i64 = 18;
        if decimals[0].digits.bits() < LONG_BITS {
            return decimals.each_ref().map(Self::text);
        }
        let mut shared = (Int::ZERO, String::new());
        decimals.each_ref().map(|decimal| {
            let own =
                OWN_DIGITS - (decimal.exponent - decimals[0].exponent).clamp(0, OWN_DIGITS - 1);
            let (leading, last) = decimal.digits.div_rem(&Int::from(10).pow(own as u32));
            if leading != shared.0 {
                shared = (leading.clone(), leading.to_string());
            }
            decimal.punctuated(format!("{}{:0>width$}", shared.1, last.abs(), width = own as usize))
        })
    }

    /// The text, with an exponent only for large and small numbers.
    pub fn text(&self) -> String {
        use fmt::Write;
        let mut text = String::with_capacity(32);
        _ = write!(text, "{}", self.digits);
        self.punctuated(text)
    }

    /// Puts the point and the exponent to the text of the digits.
    fn punctuated(&self, mut text: String) -> String {
        use fmt::Write;
        let start = usize::from(self.digits.is_negative());
        let leading = self.exponent + (text.len() - start) as i64 - 1;
        let is_plain = self.exponent <= 0 && leading >= SMALLEST_PLAIN_EXPONENT;
        let point = start + if is_plain { (leading + 1).max(0) as usize } else { 1 };
        if point == start {
            text.insert_str(start, &"0.0000"[..(1 - leading) as usize]);
        } else if point < text.len() {
            text.insert(point, '.');
        }
        if !is_plain {
            _ = write!(text, "e{leading}");
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn digits_are_rounded_and_written() {
        for (value, expected) in [
            ("2/3", ["0.66666", "0.667", "0.66667"]),
            ("-2/300", ["-0.0066667", "-0.00667", "-0.0066666"]),
            ("0.99999", ["0.99999", "1.00", "0.99999"]),
            ("500", ["500.00", "500", "500.00"]),
            ("12345", ["12345", "1.23e4", "12345"]),
            ("2e-30", ["2.0000e-30", "2.00e-30", "2.0000e-30"]),
            ("0", ["0", "0", "0"]),
        ] {
            assert_eq!(
                Decimal::around_rational(&value.parse().unwrap(), 3).map(|decimal| decimal.text()),
                expected
            );
        }
    }

    #[test]
    fn bounds_enclose_a_ball_within_one_unit() {
        let mut random = Random::new(9);
        for round in 0..2000 {
            let count = 1 + random.below(40) as u32;
            let scale: Rational = format!("1e{}", random.between(-50, 50)).parse().unwrap();
            let value = if round % 2 == 0 {
                Rational::ratio(random.int(90), 7_777_777)
            } else {
                Rational::ONE
            } * scale;
            let ball = Ball::from_rational(&value, Decimal::bits_for(count) + 4);
            let decimals = Decimal::around_ball(&ball, count);
            let unit: Rational = format!("1e{}", decimals[1].exponent).parse().unwrap();
            let [low, middle, high] =
                decimals.map(|decimal| decimal.text().parse::<Rational>().unwrap());
            assert!(
                low <= value
                    && value <= high
                    && (high - low) * Rational::from(5) <= unit
                    && (middle - value).abs() <= unit
            );
        }
    }
}
