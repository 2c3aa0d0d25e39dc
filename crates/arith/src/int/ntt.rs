//! Products of large integers by number-theoretic transforms, with one prime to a SIMD lane.

use crate::lanes::{Field, Kernel, Task, Transform, Vector};
use crate::{Result, Zp};

/// Primes `c 2^22 + 1` below 2^30, in descending order. The product of the first four passes 2^119.
const PRIMES: [u64; 4] = [998_244_353, 985_661_441, 943_718_401, 935_329_793];

/// The longest transform that the primes allow.
const MAX_LENGTH: usize = 1 << 22;

/// The most limbs that two factors may have together.
pub(super) const MAX_LIMBS: usize = MAX_LENGTH / 2;

/// The limbs of the product of two non-zero magnitudes.
pub(super) fn multiply(kernel: Kernel, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    // A coefficient sums at most length/2 products of digits, and must stay below the product of
    // the primes.
    let digit_bits = |length: usize| (120 - length.ilog2() as usize) / 2;
    let fits = |&length: &usize| {
        (64 * a.len()).div_ceil(digit_bits(length)) + (64 * b.len()).div_ceil(digit_bits(length))
            <= length
    };
    let length = (4..=22).map(|log| 1 << log).find(fits).expect("the factors are within MAX_LIMBS");
    kernel.four_wide().run(Product { a, b, length, digit_bits: digit_bits(length) })
}

struct Product<'a> {
    a: &'a [u64],
    b: &'a [u64],
    length: usize,
    digit_bits: usize,
}

impl Product<'_> {
    #[inline(always)]
    fn spectrum<V: Vector>(
        &self,
        field: &Field<V>,
        limbs: &[u64],
        transform: &Transform<V>,
    ) -> Result<Vec<V>> {
        let shift = field.element(&PRIMES.map(|p| (1 << 29) % p));
        let mut values = Vec::with_capacity(self.length);
        for start in (0..64 * limbs.len()).step_by(self.digit_bits) {
            let pair = u128::from(limbs.get(start / 64 + 1).copied().unwrap_or(0)) << 64
                | u128::from(limbs[start / 64]);
            let digit = (pair >> (start % 64)) as u64 & ((1 << self.digit_bits) - 1);
            // The values are the plain residues of the digits; `run` makes up for the missing
            // Montgomery factors.
            let low = V::splat(digit & ((1 << 29) - 1));
            let high = V::splat(digit >> 29);
            values.push(field.reduce(low.mul_low(field.one).add(high.mul_low(shift))));
        }
        values.resize(self.length, field.zero);
        transform.forward(field, &mut values)?;
        Ok(values)
    }
}

impl Task for Product<'_> {
    type Output = Result<Vec<u64>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = Field::<V>::new(&PRIMES);
        let transform = Transform::new(&field, self.length);
        let mut values = self.spectrum(&field, self.a, &transform)?;
        for (x, y) in values.iter_mut().zip(self.spectrum(&field, self.b, &transform)?) {
            *x = field.mul(*x, y);
        }
        transform.backward(&field, &mut values)?;
        // One factor undoes the length and the Montgomery reduction, and applies the Chinese
        // remainder weight.
        let modulus: u128 = PRIMES.iter().map(|&p| u128::from(p)).product();
        let cofactors = PRIMES.map(|p| modulus / u128::from(p));
        let weights: [u64; 4] = std::array::from_fn(|lane| {
            let zp = Zp::new(PRIMES[lane]);
            zp.mul(
                zp.inv(zp.mul(zp.reduce(cofactors[lane]), self.length as u64)),
                zp.reduce(1 << 32),
            )
        });
        let weights = field.element(&weights);
        let total = self.a.len() + self.b.len();
        let mut limbs = Vec::with_capacity(total + 1);
        let mut carry = 0u128;
        let mut pending = 0u128;
        let mut pending_bits = 0;
        for value in values.into_iter().chain([field.zero; 4]) {
            let digits = field.mul(value, weights).to_lanes();
            let sum: u128 = (0..4).map(|lane| u128::from(digits[lane]) * cofactors[lane]).sum();
            let sum = sum.min(sum.wrapping_sub(2 * modulus));
            carry += sum.min(sum.wrapping_sub(modulus));
            pending |= (carry & ((1 << self.digit_bits) - 1)) << pending_bits;
            carry >>= self.digit_bits;
            pending_bits += self.digit_bits;
            if pending_bits >= 64 {
                limbs.push(pending as u64);
                pending >>= 64;
                pending_bits -= 64;
                if limbs.len() == total {
                    break;
                }
            }
        }
        Ok(limbs)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Int, Random, primes};

    #[test]
    fn transforms_agree_with_the_back_end_on_every_kernel() {
        assert!(PRIMES.iter().all(|&p| primes::is_prime(p) && p as usize % MAX_LENGTH == 1));
        assert!(PRIMES.iter().map(|&p| u128::from(p)).product::<u128>() > 1 << 119);
        let mut random = Random::new(7);
        for (length_a, length_b) in
            [(1, 1), (7, 7), (3, 500), (440, 440), (3300, 3300), (5000, 777)]
        {
            let random_limbs = [length_a, length_b]
                .map(|length| (0..length).map(|_| random.word()).collect::<Vec<_>>());
            for [a, b] in [random_limbs, [vec![u64::MAX; length_a], vec![u64::MAX; length_b]]] {
                let expected = Int::from_limbs(false, &a) * Int::from_limbs(false, &b);
                for kernel in Kernel::available() {
                    assert_eq!(
                        Int::from_limbs(false, &multiply(kernel, &a, &b).unwrap()),
                        expected
                    );
                }
            }
        }
    }
}
