//! Products of large integers by number-theoretic transforms, with one prime to a SIMD lane.

use crate::lanes::{Field, Kernel, Task, Vector};
use crate::{Result, Zp, budget};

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

/// The values of `INVERSE`. A constant parameter cannot be an enum.
const FORWARD: bool = false;
const BACKWARD: bool = true;

/// The powers of a root of unity of order `length` in bit-reversed order: one for each block of
/// butterflies.
#[inline(always)]
fn twiddles<V: Vector, const INVERSE: bool>(field: &Field<V>, length: usize) -> Vec<V> {
    let mut table = Vec::with_capacity(length / 2);
    table.push(field.one);
    let roots = PRIMES.map(|p| {
        let zp = Zp::new(p);
        let generator = (2..).find(|&g| zp.pow(g, p / 2) != 1).unwrap_or(0);
        let root = zp.pow(generator, (p - 1) / length as u64);
        if INVERSE { zp.inv(root) } else { root }
    });
    let mut squares = vec![field.element(&roots)];
    for k in 2..length.ilog2() as usize {
        squares.push(field.mul(squares[k - 2], squares[k - 2]));
    }
    for &root in squares.iter().rev() {
        for k in 0..table.len() {
            table.push(field.mul(table[k], root));
        }
    }
    table
}

/// Blocks of this many vectors fit the level-1 cache, and take all their remaining levels at once.
const CACHED_BLOCK: usize = 512;

/// One level of butterflies on the blocks of `size` that start at `offset` in the whole transform.
#[inline(always)]
fn level<V: Vector, const INVERSE: bool>(
    field: &Field<V>,
    values: &mut [V],
    offset: usize,
    size: usize,
    table: &[V],
) {
    for (block, &twiddle) in values.chunks_exact_mut(size).zip(&table[offset / size..]) {
        let (low, high) = block.split_at_mut(size / 2);
        for (x, y) in low.iter_mut().zip(high) {
            if INVERSE {
                (*x, *y) = (field.add(*x, *y), field.mul(field.sub(*x, *y), twiddle));
            } else {
                let product = field.mul(*y, twiddle);
                (*x, *y) = (field.add(*x, product), field.sub(*x, product));
            }
        }
    }
}

#[inline(always)]
fn transform<V: Vector, const INVERSE: bool>(
    field: &Field<V>,
    values: &mut [V],
    table: &[V],
) -> Result<()> {
    let top = values.len().ilog2();
    let block = values.len().min(CACHED_BLOCK);
    for offset in (0..values.len()).step_by(block) {
        budget::check()?;
        // Depth first: a large block is split when its first part is reached, and joined after its
        // last.
        for step in 0..top {
            let size = if INVERSE { 2 << step } else { values.len() >> step };
            let span = size.max(block);
            let start = if INVERSE { (offset + block).wrapping_sub(span) } else { offset };
            if start % span == 0 {
                level::<V, INVERSE>(field, &mut values[start..start + span], start, size, table);
            }
        }
    }
    Ok(())
}

impl Product<'_> {
    #[inline(always)]
    fn spectrum<V: Vector>(&self, field: &Field<V>, limbs: &[u64], table: &[V]) -> Result<Vec<V>> {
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
        transform::<V, FORWARD>(field, &mut values, table)?;
        Ok(values)
    }
}

impl Task for Product<'_> {
    type Output = Result<Vec<u64>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = Field::<V>::new(&PRIMES);
        let table = twiddles::<V, FORWARD>(&field, self.length);
        let mut values = self.spectrum(&field, self.a, &table)?;
        for (x, y) in values.iter_mut().zip(self.spectrum(&field, self.b, &table)?) {
            *x = field.mul(*x, y);
        }
        transform::<V, BACKWARD>(
            &field,
            &mut values,
            &twiddles::<V, BACKWARD>(&field, self.length),
        )?;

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
