//! Equality of formulas in radicals and cosines, by writing both as sums of monomials. That needs no
//! field, so the degree may be astronomical. Equal sums prove equality; others prove nothing.
//!
//! Radicands are split over pairwise coprime integers, and cosines become roots of unity.

mod base;
mod sum;
mod unity;

use std::collections::{HashMap, HashSet};

use pappus_arith::{Int, Rational, Result, budget, primes};

use super::{Key, Real, Repr, angle};
pub(super) use base::Base;
use sum::{Atom, Ring, Sum};

/// The work may take this many products of terms, a fraction of a second.
const MOST_PRODUCTS: usize = 200_000;
/// Numbers that have no formula are unknowns. Their identities mostly rest on their polynomials, so
/// the work may then take only this many products for each operation.
const PRODUCTS_WITH_UNKNOWNS: usize = 8;

/// One operation.
pub enum Formula<'a> {
    Sum(&'a Real, &'a Real),
    Product(&'a Real, &'a Real),
    Quotient(&'a Real, &'a Real),
    Power(&'a Real, u32),
    /// The real root of this order, which is not negative if there are two.
    Root(&'a Real, u32),
    /// The cosine of this many turns.
    Cosine(Rational),
}

impl Real {
    pub(super) fn formula(&self) -> Option<Formula<'_>> {
        let Repr::Defined(node) = &self.0 else { return None };
        node.definition.formula().or_else(|| angle::turns_of(self).map(Formula::Cosine))
    }
}

/// The irrational numbers in some formulas, each after its operands.
pub(super) fn steps<'a>(numbers: &[&'a Real]) -> Vec<&'a Real> {
    let mut seen = HashSet::new();
    let mut pending = numbers.to_vec();
    let mut steps = Vec::new();
    while let Some(number) = pending.pop() {
        if number.as_rational().is_some() || !seen.insert(number.key()) {
            continue;
        }
        steps.push(number);
        match number.formula() {
            Some(Formula::Sum(a, b) | Formula::Product(a, b) | Formula::Quotient(a, b)) => {
                pending.extend([a, b])
            }
            Some(Formula::Power(a, _) | Formula::Root(a, _)) => pending.push(a),
            Some(Formula::Cosine(_)) | None => {}
        }
    }
    steps.sort_by_key(|number| number.depth());
    steps
}

/// Whether the formulas show that the numbers are equal.
pub(super) fn proves(a: &Real, b: &Real) -> Result<bool> {
    if a.formula().is_none() && b.formula().is_none() {
        return Ok(false);
    }
    if are_identical(a, b)? {
        return Ok(true);
    }
    // A nested root is compared through its radicand.
    for (root, other) in [(a, b), (b, a)] {
        if let Some(Formula::Root(radicand, order)) = root.formula()
            && radicand.as_rational().is_none()
            && other.enclose(256)?.is_some_and(|ball| order % 2 == 1 || ball.sign() == Some(1))
            && let Ok(power) = other.pow(order as i32)
        {
            return are_identical(radicand, &power);
        }
    }
    Ok(false)
}

fn are_identical(a: &Real, b: &Real) -> Result<bool> {
    let steps = steps(&[a, b]);
    let mut radicands = Vec::new();
    let mut angle_primes = Vec::new();
    let mut most_products = MOST_PRODUCTS;
    for number in &steps {
        match number.formula() {
            Some(Formula::Root(radicand, _)) => {
                radicands.extend(
                    radicand
                        .as_rational()
                        .into_iter()
                        .flat_map(|q| [q.numerator().abs(), q.denominator().clone()]),
                );
            }
            Some(Formula::Cosine(turns)) => {
                angle_primes
                    .extend(primes::dividing(2 * turns.denominator().to_i64().unwrap_or(1) as u64));
            }
            Some(_) => {}
            None => most_products = PRODUCTS_WITH_UNKNOWNS * steps.len(),
        }
    }
    angle_primes.sort_unstable();
    angle_primes.dedup();
    radicands.extend(angle_primes.iter().map(|&prime| Int::from(prime)));
    let mut values =
        Values { ring: Ring::new(Base::new(radicands)?, most_products), known: HashMap::new() };
    for (index, number) in steps.into_iter().enumerate() {
        budget::check()?;
        let Some(value) = values.step(number, index) else { return Ok(false) };
        values.known.insert(number.key(), value);
    }
    let difference = values.sum(&values.of(a), &values.of(b), -1);
    let is_zero = |[top, _]: Quotient| unity::vanishes(&mut values.ring, top, &angle_primes);
    Ok(difference.is_some_and(is_zero))
}

/// A numerator, and a denominator whose value is not zero.
type Quotient = [Sum; 2];

/// Its methods give `None` once the work is too much.
struct Values {
    ring: Ring,
    known: HashMap<Key, Quotient>,
}

impl Values {
    fn of(&self, number: &Real) -> Quotient {
        match number.as_rational() {
            Some(value) => [Sum::constant(value.clone()), Sum::one()],
            None => self.known[&number.key()].clone(),
        }
    }

    fn step(&mut self, number: &Real, index: usize) -> Option<Quotient> {
        let whole = |sum: Sum| Some([sum, Sum::one()]);
        match number.formula() {
            None => whole(Sum::power(Atom::Unknown(index), Rational::ONE)),
            Some(Formula::Sum(a, b)) => self.sum(&self.of(a), &self.of(b), 1),
            Some(Formula::Product(a, b)) => self.product(&self.of(a), &self.of(b)),
            Some(Formula::Quotient(a, b)) => {
                let [top, bottom] = self.of(b);
                match self.ring.inverse(&top) {
                    Some(inverse) => {
                        let reciprocal = [self.ring.mul(&bottom, &inverse)?, Sum::one()];
                        self.product(&self.of(a), &reciprocal)
                    }
                    None => self.product(&self.of(a), &[bottom, top]),
                }
            }
            Some(Formula::Power(a, times)) => {
                let base = self.of(a);
                (0..times.ilog2()).rev().try_fold(base.clone(), |power, bit| {
                    let square = self.product(&power, &power)?;
                    if times >> bit & 1 == 1 { self.product(&square, &base) } else { Some(square) }
                })
            }
            Some(Formula::Root(a, order)) => match self.of(a) {
                [top, bottom] if bottom == Sum::one() => whole(self.ring.root(top, order)?),
                _ => whole(Sum::power(Atom::Unknown(index), Rational::ONE)),
            },
            Some(Formula::Cosine(turns)) => whole(unity::cosine(&turns)),
        }
    }

    fn sum(&mut self, [a, b]: &Quotient, [c, d]: &Quotient, sign: i32) -> Option<Quotient> {
        if b == d {
            return Some([a.plus(c, sign), b.clone()]);
        }
        Some([self.ring.mul(a, d)?.plus(&self.ring.mul(c, b)?, sign), self.ring.mul(b, d)?])
    }

    fn product(&mut self, [a, b]: &Quotient, [c, d]: &Quotient) -> Option<Quotient> {
        Some([self.ring.mul(a, c)?, self.ring.mul(b, d)?])
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;

    fn cosine(top: u64, bottom: u64) -> Real {
        Real::cos_degrees(&Rational::ratio(360 * top, bottom)).unwrap()
    }

    #[test]
    fn identities_are_proved_and_their_neighbours_are_not() {
        let mut random = Random::new(35);
        let root = |n: u64, order: u32| Real::from(n).nth_root(order).unwrap();
        let tiny = Real::from(Rational::dyadic(&Int::ONE, -2000));
        for round in 0..40 {
            let [m, n, k] = [0; 3].map(|_| 2 + random.below(200));
            let order = 2 + round % 5;
            let [a, b] = [root(m, order), root(n * 1009, 2)];
            let prime = [5, 13, 173, 257][round as usize % 4];
            let squares: Vec<Real> = (0..prime).map(|j| cosine(j * j, prime)).collect();
            let nested = (&a + &b).value().unwrap();
            let pairs = [
                (&a * root(k * n, order), &root(m * n, order) * root(k, order)),
                ((&a + &b) * (&a - &b) / &b, &a * &a / &b - &b),
                (1 / (&a + &b) + 1 / (&a + 1), (2 * &a + &b + 1) / (&a + &b) / (&a + 1)),
                (2 * &cosine(m, k) * cosine(n, k), &cosine(m + n, k) + cosine(m + k * n - n, k)),
                (Real::sum(&squares).into(), Ok(root(prime, 2)).into()),
                (nested.pow(2).and_then(|square| square.sqrt()).into(), Ok(nested.clone()).into()),
                (nested.sqrt().unwrap().pow(3).into(), &nested * nested.sqrt().unwrap()),
            ];
            for (index, (left, right)) in pairs.into_iter().enumerate() {
                let [left, right]: [Real; 2] = [left, right].map(|side| side.value().unwrap());
                assert!(
                    left.is_same(&right) || proves(&left, &right).unwrap(),
                    "{index}: {m} {n} {k} {order}"
                );
                assert!(!proves(&left, &right.add(&tiny).unwrap()).unwrap());
                assert!(!proves(&left.add(&tiny).unwrap(), &right.neg().unwrap()).unwrap());
            }
        }
    }
}
