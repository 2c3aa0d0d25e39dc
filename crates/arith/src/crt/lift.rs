//! Lists of fractions from their images modulo as many primes as they turn out to need. The result
//! is a proposal, which the caller must prove.

use std::ops::Range;

use super::fraction::{clear_denominators, short_denominator};
use super::{Crt, Images};
use crate::lanes::Kernel;
use crate::{Int, Random, Result, budget, primes};

/// Fractions over one positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    /// The numerators.
    pub numerators: Vec<Int>,
    /// The denominator.
    pub denominator: Int,
}

/// Lists of these `lengths`, of which `image` gives the residues modulo a group of lane primes:
/// the lanes of one fraction after another. It may refuse a group; if it mostly does, there is no
/// result. Each `attempt` has other primes.
pub fn lift(
    kernel: Kernel,
    lengths: &[usize],
    attempt: usize,
    image: impl Fn(&[u64]) -> Result<Option<Vec<u32>>> + Sync,
) -> Result<Option<Vec<Fractions>>> {
    let mut images = Images::new(kernel);
    let mut lists: Vec<Fractions> = Vec::new();
    let mut used = 0;
    let mut refused = 0;
    while lists.len() < lengths.len() {
        // The first group often suffices, and then no thread is woken.
        let count = if used == 0 {
            1
        } else {
            (1 + used / 8usize).next_multiple_of(budget::thread_count())
        };
        let bytes = 4 * kernel.width() * (used + count) * lengths.iter().sum::<usize>();
        budget::reserve("the images modulo primes", bytes as f64)?;
        let first = attempt + used + refused;
        let group = |index: usize| primes::lane_group(first + index, kernel.width());
        let found =
            budget::parallel_map("working modulo primes", count, true, |k| image(&group(k)))?;
        for (index, residues) in found.into_iter().enumerate() {
            match residues {
                Some(residues) => {
                    images.push(&group(index), residues);
                    used += 1;
                }
                None => refused += 1,
            }
        }
        if refused > used + 1 {
            return Ok(None);
        } else if used == 0 {
            continue;
        }
        let crt = Crt::new(images.primes())?;
        while let Some(length) = lengths.get(lists.len()) {
            let start: usize = lengths[..lists.len()].iter().sum();
            let Some(list) = reconstruct(&images, &crt, start..start + length)? else { break };
            lists.push(list);
        }
    }
    Ok(Some(lists))
}

fn reconstruct(images: &Images, crt: &Crt, range: Range<usize>) -> Result<Option<Fractions>> {
    let modulus = crt.modulus();
    let mut denominator = Int::ONE;
    // The first entries tend to be short, and to show a part of the denominator early. A random
    // combination shows nearly all of it.
    let offsets = std::iter::successors(Some(1), |offset| Some(4 * offset));
    let entries = offsets.take_while(|&offset| offset < range.len());
    let entries = entries.map(|offset| images.residues(range.start + offset).collect());
    let mixed = std::iter::once_with(|| combination(images, range.clone()));
    for mut residues in entries.chain(mixed) {
        let scaled = crt.combine(&mut residues) * &denominator;
        let Some(factor) = short_denominator(&scaled, modulus)? else {
            return Ok(None);
        };
        denominator *= &factor;
    }
    let mut numerators = images.integers(crt, range, &denominator)?;
    let rest = clear_denominators(&mut numerators, modulus)?;
    Ok(rest.map(|rest| Fractions { numerators, denominator: denominator * rest }))
}

fn combination(images: &Images, range: Range<usize>) -> Vec<u64> {
    const MOST_TERMS: usize = 256;
    let mut random = Random::new(0);
    let mut sums = vec![0; images.primes().len()];
    // An odd step meets entries of every kind in a table of an even width.
    for index in range.clone().step_by((range.len() / MOST_TERMS) | 1) {
        let weight = 1 + random.below(1 << 16);
        sums.iter_mut().zip(images.residues(index)).for_each(|(sum, r)| *sum += weight * r);
    }
    sums.iter().zip(images.primes()).map(|(sum, prime)| sum % prime).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Rational, Zp};

    #[test]
    fn fractions_are_lifted_past_primes_that_divide_a_denominator() {
        let mut random = Random::new(4);
        let shared = random.int(700).abs() * Int::from(primes::lane_primes(1)[0]);
        let mut fraction = |k: usize| {
            let own = Int::from(if k % 97 == 5 { 1 + random.below(1 << 20) } else { 1 });
            Rational::ratio(random.int(900), &shared * own)
        };
        let values: Vec<Rational> = (0..900).map(&mut fraction).chain([7.into()]).collect();
        let image = |primes: &[u64]| {
            let residues =
                values.iter().flat_map(|q| primes.iter().map(|&p| Zp::new(p).rational(q)));
            Ok(residues.map(|residue| Some(residue? as u32)).collect())
        };
        for kernel in Kernel::available() {
            let lists = lift(kernel, &[900, 0, 1], 0, image).unwrap().unwrap();
            let lifted = lists.iter().flat_map(|list| {
                list.numerators.iter().map(|n| Rational::ratio(n.clone(), list.denominator.clone()))
            });
            assert!(lifted.eq(values.iter().cloned()));
            assert_eq!(lift(kernel, &[1], 0, |_| Ok(None)), Ok(None));
        }
    }
}
