//! Factoring in one variable: the choice of a prime, then lifting and recombination.

use pappus_arith::{Result, Zp, budget, primes};

use super::berlekamp::factor_mod_prime;
use super::recombine::recombine;
use crate::{UPoly, zp_poly};

/// Primes are tried in pairs, one to a thread; more than this many rarely rule out another degree.
const MOST_PRIME_PAIRS: usize = 4;

/// The irreducible factors of a primitive square-free polynomial of positive degree.
pub(super) fn factor_by_primes(f: &UPoly) -> Result<Vec<UPoly>> {
    let degree = f.degree();
    if degree == 1 {
        return Ok(vec![f.clone()]);
    }
    // A true factor's degree is a sum of degrees of the factors modulo every prime.
    let mut is_possible = vec![true; degree + 1];
    let mut candidates = primes::from(3).map(Zp::new);
    let mut best: Option<(Zp, Vec<Vec<u64>>)> = None;
    let mut were_left = degree;
    for round in 0..MOST_PRIME_PAIRS {
        let pair = [next_good_prime(f, &mut candidates)?, next_good_prime(f, &mut candidates)?];
        let factor = |index: usize| factor_mod_prime(pair[index].0, &pair[index].1);
        for (factors, (field, _)) in
            budget::parallel_map("factoring", 2, degree > 60, factor)?.into_iter().zip(&pair)
        {
            is_possible
                .iter_mut()
                .zip(subset_degrees(&factors, degree))
                .for_each(|(possible, is_sum)| *possible &= is_sum);
            if best.as_ref().is_none_or(|best| factors.len() < best.1.len()) {
                best = Some((*field, factors));
            }
        }
        match is_possible[1..degree].iter().filter(|&&possible| possible).count() {
            0 => return Ok(vec![f.clone()]),
            // With many degrees left, or no fewer than before, the polynomial is likely reducible,
            // and more primes will not show otherwise.
            left if left > degree >> (round + 1) || left == were_left => break,
            left => were_left = left,
        }
    }
    let (field, factors) = best.expect("at least one pair was tried");
    recombine(f, field, &factors)
}

/// The next prime modulo which `f` keeps its degree and stays square-free, and the monic image.
fn next_good_prime(f: &UPoly, candidates: &mut impl Iterator<Item = Zp>) -> Result<(Zp, Vec<u64>)> {
    for field in candidates.take_while(|field| field.prime() < 1 << 20) {
        budget::check()?;
        let image = f.image(field);
        if image.len() == f.degree() + 1 && zp_poly::is_squarefree(field, &image)? {
            return Ok((field, zp_poly::monic(field, image)));
        }
    }
    Err(pappus_arith::Error::limit(
        "every prime below 2^20 divides the discriminant of the polynomial to factor",
    ))
}

fn subset_degrees(factors: &[Vec<u64>], degree: usize) -> Vec<bool> {
    let mut is_sum = vec![false; degree + 1];
    is_sum[0] = true;
    for step in factors.iter().map(|factor| factor.len() - 1) {
        (step..=degree).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - step]);
    }
    is_sum
}
