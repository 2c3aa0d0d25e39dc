//! A proof modulo primes that a tower is a field.
//!
//! Simple roots of the lower levels modulo a prime lift to the p-adic numbers, and so embed their
//! field in those. A level that is irreducible at such roots is then irreducible over that field.

use pappus_arith::{Result, Zp, budget, primes};
use pappus_poly::{Poly, Var, factor_mod_prime, zp_poly};

/// Below this degree, factoring is quick even with the most factors modulo primes.
const LEAST_DEGREE: usize = 24;
/// About one prime in the tower's degree serves its top level, so this many times as many are
/// tried.
const PRIMES_PER_DEGREE: usize = 8;

/// Whether each level is proved irreducible over those before it, with about the work that spares
/// factoring at this `degree`. Levels with rational coefficients must be irreducible.
pub(crate) fn are_irreducible(levels: &[(Var, Poly)], degree: usize) -> Result<bool> {
    let mut open: Vec<usize> =
        (1..levels.len()).filter(|&k| levels[k].1.degree(levels[k].0) > 1).collect();
    let is_worthwhile = degree >= LEAST_DEGREE
        && levels.iter().all(|(var, poly)| poly.degree(*var).pow(2) as usize <= degree);
    let candidates = primes::from(101).take_while(|&prime| prime < 1 << 20);
    for field in
        candidates.take(if is_worthwhile { PRIMES_PER_DEGREE * degree } else { 0 }).map(Zp::new)
    {
        budget::check()?;
        let Some(&last) = open.last() else { break };
        let mut roots: Vec<u64> = Vec::new();
        for (index, (var, poly)) in levels[..=last].iter().enumerate() {
            let value = |other: Var| {
                levels.iter().zip(&roots).find(|pair| pair.0.0 == other).map_or(0, |pair| *pair.1)
            };
            let image = poly.image(field, *var, value);
            if image.last() == Some(&0) || !zp_poly::is_squarefree(field, &image)? {
                break;
            }
            let factors = factor_mod_prime(field, &zp_poly::monic(field, image))?;
            open.retain(|&level| level != index || factors.len() > 1);
            let Some(linear) = factors.iter().find(|factor| factor.len() == 2) else { break };
            roots.push(field.neg(linear[0]));
        }
    }
    Ok(open.is_empty())
}

#[cfg(test)]
mod tests {
    use pappus_poly::testing::vars;

    use super::*;

    #[test]
    fn only_independent_roots_make_a_field() {
        let names = vars("a b c d");
        let holds = |radicands: [i32; 4], order: u32| {
            let level = |(&var, radicand): (&Var, i32)| {
                (var, Poly::power_of(var, order) - Poly::constant(radicand))
            };
            are_irreducible(&names.iter().zip(radicands).map(level).collect::<Vec<_>>(), 81)
                .unwrap()
        };
        assert!(holds([2, 3, 5, 7], 2) && holds([6, 10, 30, 7], 2) && holds([2, 3, 5, 7], 3));
        assert!(!holds([6, 10, 15, 7], 2) && !holds([2, 3, 5, 120], 2) && !holds([2, 3, 5, 12], 3));
    }
}
