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
    /// How many products a sum can take after [`Field::fold`].
    pub const RUN: usize = 11;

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

    /// A value congruent to any `sum` and below `p * 2^32`, so that it can be reduced or take more
    /// products.
    #[inline(always)]
    pub fn fold(&self, sum: V) -> V {
        sum.high().mul_low(self.one).add(sum.low())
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
        let (a_runs, a_rest) = a.as_chunks::<8>();
        let (b_runs, b_rest) = b.as_chunks::<8>();
        let mut sum = self.zero;
        for (x, y) in a_rest.iter().zip(b_rest) {
            sum = sum.add(x.mul_low(*y));
        }
        for (x, y) in a_runs.iter().zip(b_runs) {
            let mut run = self.zero;
            for k in 0..8 {
                run = run.add(x[k].mul_low(y[k]));
            }
            sum = self.fold(sum).add(run);
        }
        self.reduce(if a.len() > 4 { self.fold(sum) } else { sum })
    }

    /// Adds `factor * source` to `target`, up to the shorter length.
    #[inline(always)]
    pub fn add_scaled(&self, target: &mut [V], factor: V, source: &[V]) {
        for (sum, term) in target.iter_mut().zip(source) {
            *sum = self.add(*sum, self.mul(*term, factor));
        }
    }

    /// Multiplies the values by a factor.
    #[inline(always)]
    pub fn scale(&self, values: &mut [V], factor: V) {
        for value in values {
            *value = self.mul(*value, factor);
        }
    }

    /// The residues of many integers, which share one table of powers.
    #[inline(always)]
    pub fn ints<'a>(&self, values: impl IntoIterator<Item = &'a Int>) -> Vec<V> {
        let values = values.into_iter();
        let mut powers = vec![self.radix_squared];
        let mut limbs = Vec::new();
        let mut residues = Vec::with_capacity(values.size_hint().0);
        for value in values {
            limbs.clear();
            value.write_limbs(&mut limbs);
            while powers.len() < 2 * limbs.len() {
                // Halving the exponent keeps the chain of dependent products short.
                let half = (powers.len() - 1) / 2;
                powers.push(self.mul(powers[half], powers[powers.len() - 1 - half]));
            }
            let mut low = self.zero;
            let mut high = self.zero;
            for (&limb, pair) in limbs.iter().zip(powers.as_chunks::<2>().0) {
                let limb = V::splat(limb);
                let sum = limb.mul_low(pair[0]).add(limb.high().mul_low(pair[1]));
                low = low.add(sum.low());
                high = high.add(sum.high());
            }
            let high = self.mul(self.reduce(self.fold(high)), self.radix_squared);
            let size = self.add(self.reduce(self.fold(low)), high);
            residues.push(if value.is_negative() { self.neg(size) } else { size });
        }
        residues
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

    /// Appends the plain residues of the elements.
    #[inline(always)]
    pub fn write(&self, values: &[V], residues: &mut Vec<u32>) {
        for &value in values {
            self.reduce(value).store(residues);
        }
    }

    /// The inverse, unless a lane is zero.
    #[inline(always)]
    pub fn inverse(&self, a: V) -> Option<V> {
        if a.zero_mask() != 0 {
            return None;
        }
        let primes = self.primes();
        let residues = self.residues(a);
        Some(self.mul(lanes(|i| Zp::new(primes[i]).inv(residues[i])), self.radix_squared))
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
        let mut inverse = self.inverse(product).expect("no lane is zero");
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
                let length = random.below(40) as usize;
                let long = random.int(64 * length as u64 + 1);
                let top = field.neg(field.reduce(V::splat(1 << 32)));
                let mut inverses = [x, y];
                field.invert_all(&mut inverses);
                for (got, expected) in [
                    (field.add(x, y), &a + &b),
                    (field.sub(x, y), &a - &b),
                    (field.dot(&[x; 11], &[y; 11]), &a * &b * Int::from(11)),
                    (field.mul(inverses[1], y), Int::ONE),
                    (field.ints(&[b.clone(), long.clone()])[1], long),
                ] {
                    let expected: Vec<u64> = primes.iter().map(|&p| expected.residue(p)).collect();
                    assert_eq!(field.residues(got)[..V::WIDTH], expected);
                }
                let square = field.mul(top, top);
                let sum = field.dot(&vec![top; length], &vec![top; length]);
                assert!(field.sub(sum, field.mul(square, field.int(&length.into()))).is_zero());
            }
            assert_eq!(field.int(&primes[1].into()).zero_mask(), 2);
        }
    }

    #[test]
    fn every_kernel_agrees_with_integers() {
        Kernel::available().for_each(|kernel| kernel.run(Laws));
    }
}
