//! The monomials of a list of polynomials. Each term has a slot, under which any ring keeps its
//! coefficient.

use std::ops::Range;

use super::Monomial;

/// The number of the polynomial 1, with which every store starts.
pub(super) const UNIT: usize = 0;

/// A stored polynomial times a monomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Multiple {
    pub poly: usize,
    pub by: Monomial,
}

impl Multiple {
    pub fn plain(poly: usize) -> Self {
        Self { poly, by: Monomial::ONE }
    }
}

#[derive(Clone)]
pub(super) struct Store {
    /// Each with its additive hash.
    monomials: Vec<(Monomial, u64)>,
    /// For each slot, the index of its monomial.
    terms: Vec<u32>,
    /// The first slot of each polynomial, and the end of the last.
    starts: Vec<usize>,
}

impl Store {
    pub fn new() -> Self {
        Self { monomials: vec![(Monomial::ONE, 0)], terms: vec![0], starts: vec![0, 1] }
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Adds polynomials, each of which has some of these descending monomials.
    pub fn extend(&mut self, monomials: &[Monomial], supports: &[Vec<u32>]) -> Range<usize> {
        let first = self.len();
        let offset = self.monomials.len() as u32;
        self.monomials.extend(monomials.iter().map(|m| (*m, m.additive_hash())));
        for support in supports {
            self.terms.extend(support.iter().map(|index| offset + index));
            self.starts.push(self.terms.len());
        }
        first..self.len()
    }

    /// Adds one polynomial, and returns its number.
    pub fn push(&mut self, monomials: &[Monomial]) -> usize {
        self.extend(monomials, &[(0..monomials.len() as u32).collect()]).start
    }

    pub fn slots(&self, polys: Range<usize>) -> Range<usize> {
        self.starts[polys.start]..self.starts[polys.end]
    }

    /// The polynomial's monomials, each with its hash.
    pub fn terms(&self, poly: usize) -> impl Iterator<Item = &(Monomial, u64)> {
        self.terms[self.slots(poly..poly + 1)].iter().map(|&index| &self.monomials[index as usize])
    }

    pub fn lead(&self, poly: usize) -> &Monomial {
        &self.monomials[self.terms[self.starts[poly]] as usize].0
    }
}
