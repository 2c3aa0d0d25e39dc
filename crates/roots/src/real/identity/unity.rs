//! The linear relations of roots of unity, among themselves and with square roots.

use std::collections::BTreeMap;

use pappus_arith::{Int, Rational, Zp};

use super::sum::{Atom, Monomial, Ring, Sum};

fn root_of_unity(turns: Rational) -> Monomial {
    let turns = &turns - Rational::from(turns.floor());
    (!turns.is_zero()).then_some((Atom::Turn, turns)).into_iter().collect()
}

pub(super) fn cosine(turns: &Rational) -> Sum {
    let mut sum = Sum::default();
    for turns in [turns.clone(), -turns] {
        sum.add(root_of_unity(turns), Rational::ratio(1, 2));
    }
    sum
}

/// Whether the sum is shown to be zero. The orders of its roots of unity have only these primes.
pub(super) fn vanishes(ring: &mut Ring, sum: Sum, primes: &[u64]) -> bool {
    let without_roots =
        primes.iter().try_fold(sum, |sum, &prime| without_square_root(ring, sum, prime));
    let reduced = without_roots
        .and_then(|sum| primes.iter().try_fold(sum, |sum, &prime| in_basis(ring, sum, prime)));
    reduced.is_some_and(|sum| sum.0.is_empty())
}

/// Writes the prime's square root as Gauss's sum.
fn without_square_root(ring: &mut Ring, sum: Sum, prime: u64) -> Option<Sum> {
    let atom = Atom::Base(ring.base.0.iter().position(|member| *member == Int::from(prime))?);
    let has_root = |term: &(Monomial, Rational)| term.0.get(&atom) == Some(&Rational::ratio(1, 2));
    let (holders, others): (BTreeMap<_, _>, _) = sum.0.into_iter().partition(has_root);
    if holders.is_empty() {
        return Some(Sum(others));
    }
    let mut gauss = Sum::default();
    if prime == 2 {
        gauss = gauss.plus(&cosine(&Rational::ratio(1, 8)), 2);
    } else {
        let turn = Rational::ratio(if prime % 4 == 1 { 0 } else { -1 }, 4);
        (0..prime).for_each(|k| {
            gauss.add(root_of_unity(Rational::ratio(k * k, prime) + &turn), Rational::ONE)
        });
    }
    let without = |(mut monomial, coefficient): (Monomial, Rational)| {
        monomial.remove(&atom);
        (monomial, coefficient)
    };
    Some(ring.mul(&Sum(holders.into_iter().map(without).collect()), &gauss)?.plus(&Sum(others), 1))
}

/// The `p` roots that are a `p`-th of a turn apart sum to zero. This takes out the last of them, by
/// the part of its turns whose denominator is a power of `p`.
fn in_basis(ring: &mut Ring, sum: Sum, prime: u64) -> Option<Sum> {
    let is_last = |monomial: &Monomial| {
        let Some(turns) = monomial.get(&Atom::Turn) else { return false };
        let mut power = 1;
        let mut rest = turns.denominator().clone();
        while let Some(quotient) = rest.exact_div(&prime.into()) {
            rest = quotient;
            power *= prime;
        }
        if power == 1 {
            return false;
        }
        let residues = Zp::new(power);
        let part = residues.mul(residues.int(turns.numerator()), residues.inv(residues.int(&rest)));
        part / (power / prime) == prime - 1
    };
    let (last, others) = sum.0.into_iter().partition(|term| is_last(&term.0));
    let rest = (1..prime).map(|k| (root_of_unity(Rational::ratio(k, prime)), Rational::ONE));
    Some(Sum(others).plus(&ring.mul(&Sum(last), &Sum(rest.collect()))?, -1))
}
