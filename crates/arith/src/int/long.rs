//! Division and decimal digits of very long integers, at the cost of a few products.

use super::{Int, backend};

/// From this length of both the divisor and the quotient, Newton's method beats the back end.
pub(super) const NEWTON_BITS: u64 = 3 * backend::TRANSFORM_BITS;
/// Bits beyond those that are needed keep the error of a quotient to a few units.
const GUARD_BITS: u64 = 32;

/// About `2^(bits(divisor) + precision) / divisor`, for a positive divisor.
fn reciprocal(divisor: &Int, precision: u64) -> Int {
    let top = divisor >> divisor.bits().saturating_sub(precision + GUARD_BITS);
    if precision < NEWTON_BITS {
        return Int::power_of_two(top.bits() + precision) / top;
    }
    let half = precision / 2 + GUARD_BITS;
    let start = reciprocal(&top, half);
    let error = (Int::power_of_two(top.bits() + half) - &top * &start)
        >> (top.bits() - half.min(top.bits()));
    let unit = half.min(top.bits()) + 2 * half - precision;
    (&start << (precision - half)) + ((error * start) >> unit)
}

/// Quotient and remainder of positive integers. The reciprocal only proposes the quotient.
pub(super) fn div_rem(dividend: &Int, divisor: &Int) -> (Int, Int) {
    let length = dividend.bits() - divisor.bits();
    // Half of the quotient at a time takes a reciprocal of half the length.
    let step = length.div_ceil(2).min(divisor.bits());
    let inverse = reciprocal(divisor, step + GUARD_BITS);
    let mut quotient = Int::ZERO;
    let mut rest = dividend.clone();
    for shift in (0..length.div_ceil(step)).rev().map(|part| part * step) {
        let top = &rest >> (divisor.bits() + shift - GUARD_BITS);
        let digit = (top * &inverse) >> (step + 2 * GUARD_BITS);
        rest -= &(&(&digit * divisor) << shift);
        quotient += &(&digit << shift);
    }
    let correction = rest.div_floor(divisor);
    (quotient + &correction, rest - correction * divisor)
}

/// The digits of a non-negative integer.
pub(super) fn decimal(value: &Int) -> String {
    let count = (value.bits() * 30_103).div_ceil(100_000) as usize;
    let mut powers = Vec::new();
    let mut width = count.div_ceil(2);
    while width as u64 * 4 > backend::TRANSFORM_BITS {
        powers.push((width, Int::from(5).pow(width as u32)));
        width = width.div_ceil(2);
    }
    let mut text = String::with_capacity(count);
    append(value, 0, &powers, &mut text);
    text
}

/// Appends at least `least` digits. Each of the `powers` of five splits off that many.
fn append(value: &Int, least: usize, powers: &[(usize, Int)], text: &mut String) {
    let Some(((width, power), smaller)) = powers.split_first() else {
        let digits = value.big().to_string();
        text.extend(std::iter::repeat_n('0', least.saturating_sub(digits.len())));
        return text.push_str(&digits);
    };
    let upper = value >> *width as u64;
    let (high, rest) = upper.div_rem(power);
    if high.is_zero() {
        return append(value, least, smaller, text);
    }
    append(&high, least.saturating_sub(*width), smaller, text);
    append(&(value - (&(upper - rest) << *width as u64)), *width, smaller, text);
}

#[cfg(test)]
#[cfg(not(feature = "gmp"))]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn long_division_and_digits_agree_with_the_back_end() {
        let mut random = Random::new(10);
        for (divisor, quotient) in [(50_000, 50_000), (50_001, 330_000), (210_000, 130_000)] {
            let ones = Int::power_of_two(divisor) - Int::ONE;
            for divisor in [random.int(divisor), ones, Int::from(10).pow(divisor as u32 / 3)] {
                let product = random.int(quotient) * &divisor;
                for dividend in [&product - Int::ONE, &product + random.int(40_000), product] {
                    let (quotient, rest) = backend::div_rem(&dividend.big(), &divisor.big());
                    assert!(
                        dividend.div_rem(&divisor)
                            == (Int::from_big(quotient), Int::from_big(rest))
                    );
                }
                assert!(divisor.to_string() == divisor.big().to_string());
            }
        }
    }
}
