//! One prime field at a time, for algorithms whose steps depend on the data.

use crate::{Int, Rational};

/// The integers modulo a prime, or a power of one, below 2^62. Elements are the `u64` values in
/// `0..p`.
#[derive(Clone, Copy, Debug)]
pub struct Zp {
    p: u64,
    /// `p << shift` has its top bit set, and `reciprocal` is its Möller-Granlund reciprocal.
    shift: u32,
    reciprocal: u64,
}

impl Zp {
    /// The field with `p` elements.
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self { p, shift, reciprocal: (u128::MAX / u128::from(p << shift)) as u64 }
    }

    /// The characteristic.
    #[inline]
    pub fn prime(self) -> u64 {
        self.p
    }

    /// The residue of a value below `p * 2^64`.
    #[inline]
    fn reduce_product(self, value: u128) -> u64 {
        let value = value << (self.shift & 63);
        let divisor = self.p << self.shift;
        let estimate = (u128::from(self.reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let remainder =
            remainder.wrapping_add(if remainder > estimate as u64 { divisor } else { 0 });
        remainder.min(remainder.wrapping_sub(divisor)) >> self.shift
    }

    /// The residue of any double word.
    #[inline]
    pub fn reduce(self, value: u128) -> u64 {
        let high = (value >> 64) as u64;
        let high = if high < self.p { high } else { self.reduce_product(high.into()) };
        self.reduce_product(u128::from(high) << 64 | u128::from(value as u64))
    }

    /// The residue of an integer.
    #[inline]
    pub fn int(self, value: &Int) -> u64 {
        value.residue(self.p)
    }

    /// The residue of a fraction, unless the prime divides its denominator.
    pub fn rational(self, value: &Rational) -> Option<u64> {
        let denominator = self.int(value.denominator());
        (denominator != 0).then(|| self.mul(self.int(value.numerator()), self.inv(denominator)))
    }

    /// The integer of least absolute value with this residue.
    pub fn centered(self, a: u64) -> i64 {
        if a > self.p / 2 { a as i64 - self.p as i64 } else { a as i64 }
    }

    /// `a + b`.
    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    /// `a - b`.
    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).min(a.wrapping_sub(b).wrapping_add(self.p))
    }

    /// `-a`.
    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b`.
    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_product(u128::from(a) * u128::from(b))
    }

    /// `base^exponent`.
    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The first `count` powers of `base`, from 1.
    pub fn powers(self, base: u64, count: usize) -> Vec<u64> {
        std::iter::successors(Some(1), |&power| Some(self.mul(power, base))).take(count).collect()
    }

    /// The inverse of a unit.
    pub fn inv(self, a: u64) -> u64 {
        debug_assert!(a != 0);
        let mut r = self.p;
        let mut next_r = a;
        let mut t = 0i64;
        let mut next_t = 1i64;
        while next_r != 0 {
            (r, next_r, t, next_t) = (next_r, r % next_r, next_t, t - (r / next_r) as i64 * next_t);
        }
        if t < 0 { (t + self.p as i64) as u64 } else { t as u64 }
    }

    /// The sum of the products of two slices, up to the shorter length.
    #[inline]
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        // Below 2^20 the sum fits one word, and the compiler takes the products two at a time.
        if self.p < 1 << 20 && b.len() < 1 << 24 {
            return a
                .iter()
                .zip(b)
                .map(|(&x, &y)| u64::from(x as u32) * u64::from(y as u32))
                .sum::<u64>()
                % self.p;
        }
        // This many products, and one residue, fit a double word.
        let run = 1usize << (2 * self.shift).min(30);
        let length = a.len().min(b.len());
        let mut start = 0;
        let mut sum = 0;
        while start < length {
            let end = length.min(start + run);
            sum = self.reduce(u128::from(sum) + Self::exact_dot(&a[start..end], &b[start..end]));
            start = end;
        }
        sum
    }

    /// As [`Zp::dot`] without any reduction, for a sum that fits.
    #[inline]
    pub fn exact_dot(a: &[u64], b: &[u64]) -> u128 {
        a.iter().zip(b).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum()
    }

    /// Multiplication by a fixed factor, with Shoup's precomputed quotient.
    #[inline]
    pub fn times(self, factor: u64) -> impl Fn(u64) -> u64 + Copy {
        let quotient = ((u128::from(factor) << 64) / u128::from(self.p)) as u64;
        move |x| {
            let estimate = ((u128::from(quotient) * u128::from(x)) >> 64) as u64;
            let product = factor.wrapping_mul(x).wrapping_sub(estimate.wrapping_mul(self.p));
            product.min(product.wrapping_sub(self.p))
        }
    }

    /// Adds `factor * source` to `target`, up to the shorter length.
    #[inline]
    pub fn add_scaled(self, target: &mut [u64], factor: u64, source: &[u64]) {
        let times = self.times(factor);
        for (t, &s) in target.iter_mut().zip(source) {
            *t = self.add(*t, times(s));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Random, primes};

    #[test]
    fn field_operations_agree_with_plain_remainders() {
        let mut random = Random::new(4);
        for p in
            [2, 3, 65_537, primes::lane_primes(1)[0], primes::word_fields().next().unwrap().prime()]
        {
            let field = Zp::new(p);
            let modulus = u128::from(p);
            for _ in 0..500 {
                let a = random.below(p);
                let b = p - 1 - random.below(p.min(3));
                let product = (u128::from(a) * u128::from(b) % modulus) as u64;
                assert_eq!((field.mul(a, b), field.times(a)(b)), (product, product));
                assert_eq!(field.sub(field.add(a, b), b), a);
                assert_eq!(
                    field.dot(&[a; 40], &[b; 40]),
                    (40 * u128::from(product) % modulus) as u64
                );
                assert!(a == 0 || field.mul(a, field.inv(a)) == 1);
                let wide = u128::from(random.word()) << 64 | u128::from(random.word());
                assert_eq!(u128::from(field.reduce(wide)), wide % modulus);
            }
        }
    }
}
