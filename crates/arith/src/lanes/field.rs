//! Montgomery arithmetic in the lanes of a vector.

use super::{MAX_WIDTH, Vector};
use crate::{Int, Zp};

/// One odd prime below 2^30 for each lane. An element `a` is held as `a * 2^32 mod p`, in `0..p`.
///
/// Four products of such values sum to less than `p * 2^32`, so they can share one reduction.
#[derive(Clone, Copy)]
pub struct Field<V> {
    primes: V,
    /// `-1/p mod 2^32`.
    negated_inverse: V,
    /// `2^64 mod p`, which takes a plain residue to its held form.
    radix_squared: V,
    /// Zero.
    pub zero: V,
    /// One.
    pub one: V,
}

#[inline(always)]
fn lanes<V: Vector>(mut value: impl FnMut(usize) -> u64) -> V {
    let mut lanes = [0; MAX_WIDTH];
    for (index, lane) in lanes.iter_mut().enumerate().take(V::WIDTH) {
        *lane = value(index);
    }
    V::from_lanes(lanes)
}

impl<V: Vector> Field<V> {
    /// The fields of the first `V::WIDTH` primes.
    #[inline(always)]
    pub fn new(primes: &[u64]) -> Self {
        // An odd p is its own inverse modulo 8, and each Newton step doubles the number of correct
        // bits.
        let inverse =
            |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        Self {
            primes: lanes(|i| primes[i]),
            negated_inverse: lanes(|i| inverse(primes[i] as u32).wrapping_neg().into()),
            radix_squared: lanes(|i| (u64::MAX % primes[i] + 1) % primes[i]),
            zero: lanes(|_| 0),
            one: lanes(|i| (1 << 32) % primes[i]),
        }
    }

    /// The lanes' primes.
    #[inline(always)]
    pub fn primes(&self) -> [u64; MAX_WIDTH] {
        self.primes.to_lanes()
    }

    /// The held form of `sum`, which adds at most four values of `mul_low`.
    #[inline(always)]
    pub fn reduce(&self, sum: V) -> V {
        let below_twice = sum.add(sum.mul_low(self.negated_inverse).mul_low(self.primes)).high();
        below_twice.min_low(below_twice.sub(self.primes))
    }

    /// `a + b`.
    #[inline(always)]
    pub fn add(&self, a: V, b: V) -> V {
        a.add(b).min_low(a.add(b).sub(self.primes))
    }

    /// `a - b`.
    #[inline(always)]
    pub fn sub(&self, a: V, b: V) -> V {
        a.sub(b).add(self.primes).min_low(a.sub(b))
    }

    /// `-a`.
    #[inline(always)]
    pub fn neg(&self, a: V) -> V {
        self.sub(self.zero, a)
    }

    /// `a * b`.
    #[inline(always)]
    pub fn mul(&self, a: V, b: V) -> V {
        self.reduce(a.mul_low(b))
    }

    /// The sum of the products of two slices of equal length.
    #[inline(always)]
    pub fn dot(&self, a: &[V], b: &[V]) -> V {
        let (a_fours, a_rest) = a.as_chunks::<4>();
        let (b_fours, b_rest) = b.as_chunks::<4>();
        let mut rest = self.zero;
        for (x, y) in a_rest.iter().zip(b_rest) {
            rest = rest.add(x.mul_low(*y));
        }
        let mut sum = self.reduce(rest);
        for (x, y) in a_fours.iter().zip(b_fours) {
            let four = x[0]
                .mul_low(y[0])
                .add(x[1].mul_low(y[1]))
                .add(x[2].mul_low(y[2]).add(x[3].mul_low(y[3])));
            sum = self.add(sum, self.reduce(four));
        }
        sum
    }

    /// The residues of an integer.
    #[inline(always)]
    pub fn int(&self, value: &Int) -> V {
        let primes = self.primes();
        self.mul(lanes(|i| value.residue(primes[i])), self.radix_squared)
    }

    /// The element with these plain residues.
    #[inline(always)]
    pub fn element(&self, residues: &[u64]) -> V {
        self.mul(lanes(|i| residues[i]), self.radix_squared)
    }

    /// The plain residues of an element.
    #[inline(always)]
    pub fn residues(&self, a: V) -> [u64; MAX_WIDTH] {
        self.reduce(a).to_lanes()
    }

    /// Inverts all the values, none of which has a zero lane, with one scalar inversion a lane.
    #[inline(always)]
    pub fn invert_all(&self, values: &mut [V]) {
        let mut before = Vec::with_capacity(values.len());
        let mut product = self.one;
        for &value in values.iter() {
            before.push(product);
            product = self.mul(product, value);
        }
        let primes = self.primes();
        let residues = self.residues(product);
        let mut inverse =
            self.mul(lanes(|i| Zp::new(primes[i]).inv(residues[i])), self.radix_squared);
        for (value, &before) in values.iter_mut().zip(&before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::{Kernel, Task};
    use crate::{Random, primes};

    struct Laws;

    impl Task for Laws {
        type Output = ();
        #[inline(always)]
        fn run<V: Vector>(self) {
            let primes = primes::lane_primes(V::WIDTH);
            let field = Field::<V>::new(&primes);
            let mut random = Random::new(6);
            for _ in 0..300 {
                let a = random.int(100);
                let b = random.int(40);
                let x = field.int(&a);
                let y = field.int(&b);
                let mut inverses = [x, y];
                field.invert_all(&mut inverses);
                for (got, expected) in [
                    (field.add(x, y), &a + &b),
                    (field.sub(x, y), &a - &b),
                    (field.dot(&[x; 11], &[y; 11]), &a * &b * Int::from(11)),
                    (field.mul(inverses[1], y), Int::ONE),
                ] {
                    let expected: Vec<u64> = primes.iter().map(|&p| expected.residue(p)).collect();
                    assert_eq!(field.residues(got)[..V::WIDTH], expected);
                }
            }
            assert_eq!(field.int(&primes[1].into()).zero_mask(), 2);
        }
    }

    #[test]
    fn every_kernel_agrees_with_integers() {
        Kernel::available().for_each(|kernel| kernel.run(Laws));
    }
}
