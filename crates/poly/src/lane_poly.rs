//! Dense polynomials with a prime in each SIMD lane, as coefficient lists from the constant term up.

use pappus_arith::lanes::{Field, Vector};
use pappus_arith::{Result, budget};

/// The product of two non-empty lists.
#[inline(always)]
pub fn mul<V: Vector>(field: &Field<V>, a: &[V], b: &[V]) -> Result<Vec<V>> {
    let reversed: Vec<V> = b.iter().rev().copied().collect();
    let mut product = Vec::with_capacity(a.len() + b.len());
    for k in 0..a.len() + b.len() - 1 {
        if k % 256 == 255 {
            budget::check()?;
        }
        let a = &a[(k + 1).saturating_sub(b.len())..];
        let b = &reversed[b.len().saturating_sub(k + 1)..];
        let length = a.len().min(b.len());
        product.push(field.dot(&a[..length], &b[..length]));
    }
    Ok(product)
}

/// The product modulo a monic polynomial, with as many coefficients as that has roots.
#[inline(always)]
pub fn mul_mod<V: Vector>(field: &Field<V>, a: &[V], b: &[V], modulus: &[V]) -> Result<Vec<V>> {
    let degree = modulus.len() - 1;
    let reversed: Vec<V> = modulus[..degree].iter().rev().copied().collect();
    let mut rest = mul(field, a, b)?;
    // The quotient takes the place of the coefficients that it cancels.
    for k in (0..rest.len()).rev() {
        if k % 256 == 255 {
            budget::check()?;
        }
        let first = degree.max(k + 1);
        let quotient = &rest[first.min(rest.len())..];
        let divisor = &reversed[first - k - 1..];
        let length = quotient.len().min(divisor.len());
        rest[k] = field.sub(rest[k], field.dot(&quotient[..length], &divisor[..length]));
    }
    rest.resize(degree, field.zero);
    Ok(rest)
}

/// The derivative.
#[inline(always)]
pub fn derivative<V: Vector>(field: &Field<V>, a: &[V]) -> Vec<V> {
    let mut power = field.zero;
    let mut slope = Vec::with_capacity(a.len());
    for &coefficient in &a[1..] {
        power = field.add(power, field.one);
        slope.push(field.mul(coefficient, power));
    }
    slope
}

/// The sums of the first `count` powers of a monic polynomial's roots, from the zeroth (Newton).
#[inline(always)]
pub fn power_sums<V: Vector>(field: &Field<V>, monic: &[V], count: usize) -> Result<Vec<V>> {
    let degree = monic.len() - 1;
    let slope = derivative(field, monic);
    let mut sums: Vec<V> = Vec::with_capacity(count);
    for k in 0..count {
        if k % 256 == 255 {
            budget::check()?;
        }
        let reach = k.min(degree);
        let own = if k < degree { slope[degree - 1 - k] } else { field.zero };
        sums.push(field.sub(own, field.dot(&monic[degree - reach..degree], &sums[k - reach..])));
    }
    Ok(sums)
}

/// The shortest linear recurrence of a sequence.
pub struct Recurrence<V> {
    /// Its monic polynomial.
    pub minimal: Vec<V>,
    /// A constant multiple of the inverse, modulo that, of the sequence's own numerator.
    pub previous: Vec<V>,
}

impl<V: Vector> Recurrence<V> {
    /// By the algorithm of Berlekamp and Massey, without divisions; `None` if the lanes disagree on
    /// a degree. The sequence must have twice as many terms as the recurrence.
    #[inline(always)]
    pub fn new(field: &Field<V>, sequence: &[V]) -> Result<Option<Self>> {
        let mut current = vec![field.one];
        let mut previous = vec![field.one];
        let mut previous_miss = field.one;
        // The first term at which `previous` missed was this far behind its degree.
        let mut previous_offset = -1;
        for index in 0..sequence.len() {
            if index % 64 == 63 {
                budget::check()?;
            }
            let start = index + 1 - current.len();
            let miss = field.dot(&current, &sequence[start..=index]);
            if miss.is_zero() {
                continue;
            }
            let excess = start as isize - previous_offset;
            let factor = field.neg(miss);
            if excess > 0 {
                if miss.zero_mask() != 0 {
                    return Ok(None);
                }
                let mut longer = vec![field.zero; excess as usize];
                longer.extend(&current);
                combine(field, &mut longer, previous_miss, (&previous, 0), factor);
                previous = std::mem::replace(&mut current, longer);
                previous_miss = miss;
                previous_offset = start as isize;
            } else {
                combine(
                    field,
                    &mut current,
                    previous_miss,
                    (&previous, excess.unsigned_abs()),
                    factor,
                );
            }
        }
        let Some(inverse) = field.inverse(current[current.len() - 1]) else { return Ok(None) };
        field.scale(&mut current, inverse);
        Ok(Some(Self { minimal: current, previous }))
    }

    /// The `n` with `n / minimal = s0/t + s1/t^2 + ...`, for a sequence that obeys the recurrence.
    #[inline(always)]
    pub fn numerator(&self, field: &Field<V>, sequence: &[V]) -> Vec<V> {
        let mut numerator = Vec::with_capacity(self.minimal.len());
        for power in 1..self.minimal.len() {
            let upper = &self.minimal[power..];
            numerator.push(field.dot(upper, &sequence[..upper.len()]));
        }
        numerator
    }
}

/// Replaces `target` by `scale * target + factor * other * t^shift`.
#[inline(always)]
fn combine<V: Vector>(
    field: &Field<V>,
    target: &mut [V],
    scale: V,
    (other, shift): (&[V], usize),
    factor: V,
) {
    let (below, rest) = target.split_at_mut(shift);
    let (aligned, above) = rest.split_at_mut(other.len());
    field.scale(below, scale);
    field.scale(above, scale);
    for (x, y) in aligned.iter_mut().zip(other) {
        *x = field.reduce(x.mul_low(scale).add(y.mul_low(factor)));
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::lanes::{Kernel, Task};
    use pappus_arith::{Int, Random, primes};

    use super::*;
    use crate::testing::dense_upoly;

    struct Sequences;

    impl Task for Sequences {
        type Output = ();
        #[inline(always)]
        fn run<V: Vector>(self) {
            let primes = primes::lane_primes(V::WIDTH);
            let field = Field::<V>::new(&primes);
            let mut random = Random::new(8);
            for round in 0..60 {
                let degree = 1 + round / 2;
                let mut monic = dense_upoly(&mut random, degree - 1, 9).coefficients().to_vec();
                // An impulse makes the degree leap.
                let first =
                    |k| if round % 2 == 0 { random.int(40) } else { u32::from(k == degree).into() };
                let mut terms: Vec<Int> = (1..=degree).map(first).collect();
                for start in 0..degree + 3 {
                    let products = monic.iter().zip(&terms[start..]);
                    terms.push(products.fold(Int::ZERO, |sum, (a, b)| sum - a * b));
                }
                monic.push(Int::ONE);
                let sequence = field.ints(&terms);
                let found = Recurrence::new(&field, &sequence).unwrap().unwrap();
                assert_eq!(found.minimal.len(), monic.len());
                for (&a, b) in found.minimal.iter().zip(field.ints(&monic)) {
                    assert!(field.sub(a, b).is_zero());
                }
                let numerator = found.numerator(&field, &sequence);
                let unit = mul_mod(&field, &numerator, &found.previous, &found.minimal).unwrap();
                assert!(unit[0].zero_mask() == 0 && unit[1..].iter().all(|c| c.is_zero()));
            }
            let unlucky = field.ints(&[primes[1].into(), 1.into(), 5.into(), 7.into()]);
            assert!(Recurrence::new(&field, &unlucky).unwrap().is_none());
        }
    }

    #[test]
    fn recurrences_are_found_on_every_kernel() {
        Kernel::available().for_each(|kernel| kernel.run(Sequences));
    }
}
