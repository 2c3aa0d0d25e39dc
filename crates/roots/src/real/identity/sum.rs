//! Sums of rational multiples of monomials in radicals, roots of unity and unknowns.

use std::collections::BTreeMap;

use pappus_arith::Rational;

use super::base::Base;

/// A product of terms counts as one for each of this many bits in its coefficients, or as their
/// square beyond that.
const BITS_PER_PRODUCT: u64 = 1000;

/// What a monomial has powers of. But for unknowns, exponents lie between 0 and 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Atom {
    /// A full turn, so that its powers are the roots of unity.
    Turn,
    /// A member of the base.
    Base(usize),
    /// A radicand that is a sum; only one root of it is taken.
    Nested(usize),
    Unknown(usize),
}

pub(super) type Monomial = BTreeMap<Atom, Rational>;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Sum(pub BTreeMap<Monomial, Rational>);

impl Sum {
    pub fn constant(value: Rational) -> Self {
        let mut sum = Self::default();
        sum.add(Monomial::new(), value);
        sum
    }

    pub fn one() -> Self {
        Self::constant(Rational::ONE)
    }

    pub fn power(atom: Atom, exponent: Rational) -> Self {
        Self([([(atom, exponent)].into(), Rational::ONE)].into())
    }

    pub fn add(&mut self, monomial: Monomial, coefficient: Rational) {
        let total = self.0.remove(&monomial).map_or(coefficient.clone(), |old| old + coefficient);
        if !total.is_zero() {
            self.0.insert(monomial, total);
        }
    }

    pub fn plus(&self, other: &Self, sign: i32) -> Self {
        let mut sum = self.clone();
        other
            .0
            .iter()
            .for_each(|(monomial, c)| sum.add(monomial.clone(), c * Rational::from(sign)));
        sum
    }

    /// The only term, if it is a product of the base's powers.
    fn as_radical(&self) -> Option<(&Monomial, &Rational)> {
        let is_plain =
            |monomial: &Monomial| monomial.keys().all(|atom| matches!(atom, Atom::Base(_)));
        self.0.first_key_value().filter(|term| self.0.len() == 1 && is_plain(term.0))
    }
}

/// The meaning of the atoms. Its methods give `None` once the work is too much.
pub(super) struct Ring {
    pub base: Base,
    /// Each radicand, and the order of its root.
    nested: Vec<(Sum, u32)>,
    products_left: usize,
}

impl Ring {
    pub fn new(base: Base, most_products: usize) -> Self {
        Self { base, nested: Vec::new(), products_left: most_products }
    }

    pub fn mul(&mut self, a: &Sum, b: &Sum) -> Option<Sum> {
        let mut product = Sum::default();
        for (first, c) in &a.0 {
            for (second, d) in &b.0 {
                let mut monomial = first.clone();
                for (atom, exponent) in second {
                    let total = monomial.entry(*atom).or_insert(Rational::ZERO);
                    *total = &*total + exponent;
                }
                self.term(monomial, c * d)?.0.into_iter().for_each(|(m, c)| product.add(m, c));
            }
        }
        Some(product)
    }

    /// The inverse of a product of radicals; `None` for any other sum.
    pub fn inverse(&mut self, sum: &Sum) -> Option<Sum> {
        let (monomial, coefficient) = sum.as_radical()?;
        self.term(monomial.iter().map(|(atom, e)| (*atom, -e)).collect(), coefficient.recip().ok()?)
    }

    pub fn root(&mut self, radicand: Sum, order: u32) -> Option<Sum> {
        let share = Rational::ratio(1, order);
        if let Some((monomial, coefficient)) = radicand.as_radical()
            && let Some(exponents) = self.base.exponents(coefficient)
        {
            let exponent = |(index, whole): (usize, i64)| {
                let own = monomial.get(&Atom::Base(index)).unwrap_or(&Rational::ZERO);
                (Atom::Base(index), (own + Rational::from(whole)) * &share)
            };
            let monomial = exponents.into_iter().enumerate().map(exponent).collect();
            return self.term(monomial, coefficient.signum().into());
        }
        let entry = (radicand, order);
        let index =
            self.nested.iter().position(|known| *known == entry).unwrap_or(self.nested.len());
        if index == self.nested.len() {
            self.nested.push(entry);
        }
        Some(Sum::power(Atom::Nested(index), share))
    }

    /// A term whose exponents may be out of their range, though by at most 1 for a nested root.
    fn term(&mut self, mut monomial: Monomial, mut coefficient: Rational) -> Option<Sum> {
        let bits = coefficient.numerator().bits() + coefficient.denominator().bits();
        let cost = (1 + bits / BITS_PER_PRODUCT).saturating_pow(2);
        self.products_left = self.products_left.checked_sub(cost as usize)?;
        let mut radicands = Vec::new();
        for (atom, exponent) in
            monomial.iter_mut().filter(|entry| !matches!(entry.0, Atom::Unknown(_)))
        {
            let whole = exponent.floor().to_i64()?;
            if whole == 0 {
                continue;
            }
            *exponent = &*exponent - Rational::from(whole);
            match *atom {
                Atom::Base(index) => {
                    let power = Rational::from(
                        self.base.0[index].pow(whole.unsigned_abs().try_into().ok()?),
                    );
                    coefficient = if whole > 0 { coefficient * power } else { coefficient / power };
                }
                Atom::Nested(index) => radicands.push(self.nested[index].0.clone()),
                Atom::Turn | Atom::Unknown(_) => {}
            }
        }
        monomial.retain(|_, exponent| !exponent.is_zero());
        radicands.iter().try_fold(Sum([(monomial, coefficient)].into()), |sum, radicand| {
            self.mul(&sum, radicand)
        })
    }
}
