//! The operations on balls whose mantissas fit a double word.

use super::Ball;
use crate::Magnitude;

/// `value * fraction / 2^128` for `|value| < 2^127`, less than 3 too low. It is exact if the
/// product is a whole number.
#[inline]
pub fn fraction_of(value: i128, fraction: u128) -> i128 {
    let upper = value >> 64;
    let lower = u128::from(value as u64);
    let high = fraction >> 64;
    let low = u128::from(fraction as u64);
    upper * high as i128 + ((upper * low as i128) >> 64) + ((lower * high) >> 64) as i128
}

/// The least `e` with `|mantissa * 2^exponent| < 2^e`; very negative for zero.
#[inline]
fn top((mantissa, exponent): (i128, i64)) -> i64 {
    if mantissa == 0 {
        i64::MIN / 4
    } else {
        exponent + i64::from(128 - mantissa.unsigned_abs().leading_zeros())
    }
}

/// The terms in multiples of `2^unit`, rounded down, and whether that lost anything.
#[inline]
fn aligned(terms: [(i128, i64); 2], unit: i64) -> ([i128; 2], bool) {
    let is_lossy = terms
        .iter()
        .any(|&(m, exponent)| m != 0 && exponent + i64::from(m.trailing_zeros()) < unit);
    let shifted = |(m, exponent): (i128, i64)| {
        if exponent >= unit {
            m << (exponent - unit).min(127)
        } else {
            m >> (unit - exponent).min(127)
        }
    };
    (terms.map(shifted), is_lossy)
}

impl Ball {
    #[inline]
    pub(super) fn add_words(terms: [(i128, i64); 2], radius: Magnitude, precision: u64) -> Self {
        let unit =
            terms[0].1.min(terms[1].1).max(top(terms[0]).max(top(terms[1])) - precision as i64);
        let ([a, b], is_lossy) = aligned(terms, unit);
        let radius = if is_lossy { radius + Magnitude::power_of_two(unit + 1) } else { radius };
        Self { mantissa: (a + b).into(), exponent: unit, radius, precision }
    }

    /// The blend of the midpoints of `a` and `b`, with `radius` added, for a `t` whose midpoint is
    /// in `0..1`.
    #[inline]
    pub(super) fn blend_words(
        a: &Self,
        b: &Self,
        t: &Self,
        radius: Magnitude,
        precision: u64,
    ) -> Option<Self> {
        let terms = [(a.mantissa.to_i128()?, a.exponent), (b.mantissa.to_i128()?, b.exponent)];
        if precision > Self::WORD_PRECISION {
            return None;
        }
        let shift = u32::try_from(t.exponent + 128).ok()?;
        let fraction = (t.mantissa.to_i128()? as u128).checked_shl(shift)?;
        let size = top(terms[0]).max(top(terms[1]));
        let unit = if size == top((0, 0)) { 0 } else { size - precision as i64 };
        let ([a, b], is_lossy) = aligned(terms, unit);
        let is_lossy = is_lossy || (b - a).trailing_zeros() + fraction.trailing_zeros() < 128;
        // Each operand is cut by less than one unit, which the weights, summing to about 1, leave
        // below two.
        let radius = if is_lossy { radius + Magnitude::new(5.0, unit) } else { radius };
        let radius = if t.radius.is_zero() {
            radius
        } else {
            radius + Magnitude::above(&(b - a).into(), unit) * t.radius
        };
        Some(Self {
            mantissa: (a + fraction_of(b - a, fraction)).into(),
            exponent: unit,
            radius,
            precision,
        })
    }

    /// The product of two mantissas, cut to the precision from its four words.
    #[inline]
    pub(super) fn mul_words(
        a: i128,
        b: i128,
        exponent: i64,
        radius: Magnitude,
        precision: u64,
    ) -> Self {
        let [[a0, a1], [b0, b1]] =
            [a, b].map(i128::unsigned_abs).map(|x| [x & u128::from(u64::MAX), x >> 64]);
        let middle = a0 * b1 + a1 * b0;
        let (low, carry) = (a0 * b0).overflowing_add(middle << 64);
        let high = a1 * b1 + (middle >> 64) + u128::from(carry);
        let bits = if high == 0 { 128 - low.leading_zeros() } else { 256 - high.leading_zeros() };
        let excess = bits.saturating_sub(precision as u32);
        let size = match excess {
            0 => low,
            1..128 => high << (128 - excess) | low >> excess,
            _ => high >> (excess - 128),
        } as i128;
        let exponent = exponent + i64::from(excess);
        let is_lossy = a.trailing_zeros() + b.trailing_zeros() < excess;
        let radius = if is_lossy { radius + Magnitude::power_of_two(exponent) } else { radius };
        Self {
            mantissa: (if (a < 0) == (b < 0) { size } else { -size }).into(),
            exponent,
            radius,
            precision,
        }
    }

    /// The square root of a positive ball of at most 104 bits, by one Newton step from a double.
    pub(super) fn sqrt_by_doubles(&self, mantissa: i128) -> Self {
        const FRACTION_BITS: i64 = 52;
        let shift = i64::from(mantissa.leading_zeros()) - 23;
        let shift = shift + ((self.exponent - shift) & 1);
        // The square has 105 or 106 bits, so the guess is at least 2^52, and within 3 of the root.
        let square = mantissa << shift;
        let guess = ((square >> 44) as i64 as f64 * (1u64 << 44) as f64).sqrt() as i64;
        let excess = (square - i128::from(guess) * i128::from(guess)) as i64;
        let step = excess as f64 / guess as f64 * (1u64 << (FRACTION_BITS - 1)) as f64;
        let root = (i128::from(guess) << FRACTION_BITS) + i128::from(step as i64);
        let exponent = (self.exponent - shift) / 2 - FRACTION_BITS;
        // In units of the last place, the step leaves 3^2 / 2, and its roundings add at most 5.
        let error = Magnitude::power_of_two(exponent + 4);
        // |sqrt(a + r) - sqrt(a)| <= |r| / sqrt(a)
        let least = Magnitude::new((guess - 4) as f64, exponent + FRACTION_BITS);
        Self::rounded(root.into(), exponent, self.radius.div_up(least) + error, self.precision)
    }
}
