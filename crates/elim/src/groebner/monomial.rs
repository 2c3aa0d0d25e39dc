//! Monomials under an order of blocks, each graded reverse lexicographic.

use std::cmp::Ordering;

use pappus_arith::{Error, Int, Result};
use pappus_poly::{Poly, Var};

use super::{Coefficients, Terms};

const SLOTS: usize = 32;

/// Two such degrees add up within a slot.
const MOST_DEGREE: i32 = 16_000;

/// For each block its degree, then its negated exponents from the last variable back. So monomials
/// compare as arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Monomial([i16; SLOTS]);

impl Monomial {
    /// The empty product.
    pub const ONE: Self = Self([0; SLOTS]);

    /// The product.
    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|slot| self.0[slot].wrapping_add(other.0[slot])))
    }

    /// The quotient by a divisor.
    pub fn over(&self, divisor: &Self) -> Self {
        Self(std::array::from_fn(|slot| self.0[slot] - divisor.0[slot]))
    }

    /// Whether this divides `other`.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.0
            .iter()
            .zip(&other.0)
            .fold(true, |all, (a, b)| all & (a.wrapping_abs() <= b.wrapping_abs()))
    }

    pub(super) fn is_power_of(&self, variable: &Self) -> bool {
        self.0.iter().zip(&variable.0).all(|(&exponent, &allowed)| exponent == 0 || allowed != 0)
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().zip(&other.0).find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| a.cmp(b))
    }
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// An order in which any monomial of an earlier block is above all those of the later ones.
#[derive(Clone, Debug)]
pub struct TermOrder {
    vars: Vec<Var>,
    /// For each variable: the slot of its block's degree, and its own.
    slots: Vec<[usize; 2]>,
}

impl TermOrder {
    /// The most variables in two blocks.
    pub const MOST_VARIABLES: usize = SLOTS - 2;

    /// The order of one or two blocks.
    pub fn new(blocks: &[&[Var]]) -> Result<Self> {
        let vars = blocks.concat();
        let mut slots = Vec::new();
        if vars.len() > Self::MOST_VARIABLES {
            return Err(Error::limit(format!(
                "a Gröbner basis takes at most {} variables",
                Self::MOST_VARIABLES
            )));
        }
        for (index, block) in blocks.iter().enumerate() {
            let start = slots.len() + index;
            slots.extend((0..block.len()).map(|k| [start, start + block.len() - k]));
        }
        Ok(Self { vars, slots })
    }

    /// The order with one more variable, the lowest of the last block.
    pub(super) fn with_lowest(&self, var: Var) -> Result<Self> {
        let last = self.slots.last().map(|slot| slot[0]);
        let start = self.slots.partition_point(|slot| Some(slot[0]) != last);
        let lower = [&self.vars[start..], &[var]].concat();
        if start == 0 { Self::new(&[&lower]) } else { Self::new(&[&self.vars[..start], &lower]) }
    }

    /// The variables, the highest first.
    pub fn vars(&self) -> &[Var] {
        &self.vars
    }

    /// The monomial of one variable.
    pub fn variable(&self, index: usize) -> Monomial {
        self.monomial((0..self.vars.len()).map(|k| i16::from(k == index)))
    }

    fn monomial(&self, exponents: impl Iterator<Item = i16>) -> Monomial {
        let mut monomial = Monomial::ONE;
        for (&[block, slot], exponent) in self.slots.iter().zip(exponents) {
            monomial.0[block] += exponent;
            monomial.0[slot] = -exponent;
        }
        monomial
    }

    fn exponents<'a>(&'a self, monomial: &'a Monomial) -> impl Iterator<Item = i16> + 'a {
        self.slots.iter().map(|&[_, slot]| -monomial.0[slot])
    }

    pub(super) fn degree(&self, monomial: &Monomial) -> i32 {
        self.exponents(monomial).map(i32::from).sum()
    }

    pub(super) fn check_degree(&self, degree: i32) -> Result<()> {
        if degree <= MOST_DEGREE {
            Ok(())
        } else {
            Err(Error::limit(format!("a Gröbner basis passes degree {MOST_DEGREE}")))
        }
    }

    pub(super) fn lcm(&self, a: &Monomial, b: &Monomial) -> Monomial {
        self.monomial(self.exponents(a).zip(self.exponents(b)).map(|(a, b)| a.max(b)))
    }

    /// The terms of a polynomial's numerator.
    pub fn terms<C: Coefficients>(&self, ring: &C, poly: &Poly) -> Result<Terms<C>> {
        self.check_degree(poly.total_degree().min(1 << 30) as i32)?;
        let rows = poly.exponents_over(&self.vars);
        let width = self.vars.len();
        let term = |(index, numerator): (usize, &Int)| {
            Some((
                self.monomial(rows[index * width..].iter().map(|&e| e as i16)),
                ring.image(numerator)?,
            ))
        };
        let mut terms: Terms<C> = poly.numerators().iter().enumerate().filter_map(term).collect();
        terms.sort_by_key(|term| std::cmp::Reverse(term.0));
        Ok(terms)
    }

    /// The polynomial with these terms.
    pub fn poly(&self, terms: &[(Monomial, Int)]) -> Poly {
        let rows: Vec<u32> = terms
            .iter()
            .flat_map(|(monomial, _)| self.exponents(monomial).map(|e| e as u32))
            .collect();
        Poly::from_terms(
            &self.vars,
            &rows,
            terms.iter().map(|(_, c)| c.clone()).collect(),
            Int::ONE,
        )
    }
}
