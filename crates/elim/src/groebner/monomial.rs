//! Monomials under an order of blocks, each graded reverse lexicographic.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use pappus_arith::{Error, Int, Random, Result};
use pappus_poly::{Poly, Var};

use super::Terms;

const SLOTS: usize = 32;

/// Two such degrees add up within a slot.
const MOST_DEGREE: i32 = 16_000;

/// For each block its degree, then its negated exponents from the last variable back. So monomials
/// compare as arrays.
#[derive(Clone, Copy, Debug, Eq)]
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

    /// A hash that adds up when monomials multiply.
    pub(super) fn additive_hash(&self) -> u64 {
        let mut random = Random::new(0);
        self.0.iter().fold(0, |sum, &e| sum.wrapping_add(random.word().wrapping_mul(e as u64)))
    }

    /// Bits that every multiple has too, so that most divisions are ruled out at once.
    pub(super) fn mask(&self) -> u64 {
        let bits = |e: &i16| u64::from(e.abs() > 0) | u64::from(e.abs() > 1) << 1;
        self.0.iter().fold(0, |mask, e| mask << 2 | bits(e))
    }

    pub(super) fn is_power_of(&self, variable: &Self) -> bool {
        self.0.iter().zip(&variable.0).all(|(&exponent, &allowed)| exponent == 0 || allowed != 0)
    }
}

/// The derived comparison would call `memcmp`, which costs more than these few vector operations.
impl PartialEq for Monomial {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0
    }
}

impl Hash for Monomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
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
        if blocks.concat().len() > Self::MOST_VARIABLES {
            return Err(Error::limit(format!(
                "a Gröbner basis takes at most {} variables",
                Self::MOST_VARIABLES
            )));
        }
        Ok(Self::of_blocks(blocks))
    }

    /// The order of one block and a lowest variable, for which a second block's slot leaves room.
    pub fn with_room(block: &[Var], lowest: Var) -> Self {
        Self::of_blocks(&[&[block, &[lowest]].concat()])
    }

    fn of_blocks(blocks: &[&[Var]]) -> Self {
        let mut slots = Vec::new();
        for (index, block) in blocks.iter().enumerate() {
            let start = slots.len() + index;
            slots.extend((0..block.len()).map(|k| [start, start + block.len() - k]));
        }
        Self { vars: blocks.concat(), slots }
    }

    /// Whether there is one block, so that a higher degree makes a higher monomial.
    pub(super) fn is_graded(&self) -> bool {
        self.slots.windows(2).all(|pair| pair[0][0] == pair[1][0])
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

    /// Whether the monomial is free of the first `count` variables.
    pub(super) fn lacks_first(&self, count: usize, monomial: &Monomial) -> bool {
        self.exponents(monomial).take(count).all(|exponent| exponent == 0)
    }

    /// The part of a monomial in the first `count` variables.
    pub(super) fn first_part(&self, count: usize, monomial: &Monomial) -> Monomial {
        self.monomial(self.exponents(monomial).take(count))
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

    /// A polynomial's coefficients with respect to the variables, by descending monomial.
    pub fn coefficients(&self, poly: &Poly) -> Vec<Poly> {
        let mut terms = poly.collect(&self.vars);
        terms.sort_by_cached_key(|(row, _)| self.monomial(row.iter().map(|&e| e as i16)));
        terms.into_iter().rev().map(|(_, coefficient)| coefficient).collect()
    }

    /// The terms of a polynomial's numerator.
    pub fn terms(&self, poly: &Poly) -> Result<Terms> {
        self.check_degree(poly.total_degree().min(1 << 30) as i32)?;
        let rows = poly.exponents_over(&self.vars);
        let width = self.vars.len();
        let term = |(index, numerator): (usize, &Int)| {
            (self.monomial(rows[index * width..].iter().map(|&e| e as i16)), numerator.clone())
        };
        let mut terms: Terms = poly.numerators().iter().enumerate().map(term).collect();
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
