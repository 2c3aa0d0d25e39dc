//! Proved Gröbner bases over the rationals.

use std::ops::Range;

use pappus_arith::lanes::Kernel;
use pappus_arith::{Fractions, Int, Result};
use pappus_poly::{Poly, Var};

use super::certify::ExactPolys;
use super::matrix::Matrix;
use super::pairs::Pairs;
use super::store::{Multiple, Store, UNIT};
use super::trace::ranked;
use super::{Monomial, TermOrder, Terms, Trace};

/// The reduced basis of an ideal under the graded reverse lexicographic order.
#[derive(Clone)]
pub struct Basis {
    kernel: Kernel,
    order: TermOrder,
    store: Store,
    values: ExactPolys,
    members: Vec<Poly>,
}

impl Basis {
    /// The basis of the ideal of these polynomials. The variables descend.
    pub fn new(kernel: Kernel, vars: &[Var], polys: &[Poly]) -> Result<Self> {
        let order = TermOrder::new(&[vars])?;
        for attempt in 0.. {
            if let Some(basis) =
                Self::of_trace(&Trace::learn(kernel, &order, polys, attempt)?, polys)?
            {
                return Ok(basis);
            }
        }
        unreachable!("finitely many primes are unlucky")
    }

    /// The basis that a trace of these polynomials leads to, unless its primes are unlucky.
    ///
    /// The proposal is shown to be a Gröbner basis of an ideal that holds the polynomials. That
    /// ideal is no larger than theirs, since it leaves as many monomials standard.
    pub fn of_trace(trace: &Trace, polys: &[Poly]) -> Result<Option<Self>> {
        if !trace.bounds_the_rationals()? {
            return Ok(None);
        }
        let Some(lists) = trace.lift_members(&trace.leads().copied().collect::<Vec<_>>())? else {
            return Ok(None);
        };
        let order = &trace.order;
        let mut basis = Self {
            kernel: trace.kernel,
            order: order.clone(),
            store: Store::new(),
            values: ExactPolys(vec![Fractions {
                numerators: vec![Int::ONE],
                denominator: Int::ONE,
            }]),
            members: lists.iter().flatten().map(|terms| order.poly(terms).primitive()).collect(),
        };
        for list in lists {
            let denominator = list[0][0].1.clone();
            basis.append(list, denominator);
        }

        let mut wider = basis.clone();
        let inputs = wider.append(basis.terms_of(polys)?, Int::ONE);
        let mut pairs = Pairs::new(order, &wider.store, inputs);
        for member in basis.numbers() {
            pairs.add(&wider.store, member, 0);
        }
        let reducers = ranked(order, &wider.store, &pairs.members);
        let mut matrices = Vec::new();
        while let Some(due) = pairs.take_lowest(&wider.store) {
            matrices.push(Matrix::new(order, &wider.store, &due.rows, &due.pivots, &reducers)?);
        }
        Ok(wider.values.annul(basis.kernel, &matrices)?.then_some(basis))
    }

    /// The primitive members, by ascending leading monomial.
    pub fn members(&self) -> &[Poly] {
        &self.members
    }

    /// Whether the ideal holds 1.
    pub fn is_trivial(&self) -> bool {
        self.members.first().is_some_and(Poly::is_constant)
    }

    /// Whether the ideal holds all of these polynomials.
    pub fn contains(&self, polys: &[Poly]) -> Result<bool> {
        self.contains_terms(self.terms_of(polys)?)
    }

    /// As [`Basis::contains`], for non-zero polynomials under the basis's order.
    pub fn contains_terms(&self, polys: Vec<Terms>) -> Result<bool> {
        let mut wider = self.clone();
        let rows: Vec<Multiple> = wider.append(polys, Int::ONE).map(Multiple::plain).collect();
        let reducers = ranked(&self.order, &self.store, &self.numbers().collect::<Vec<_>>());
        let matrix = Matrix::new(&self.order, &wider.store, &rows, &[], &reducers)?;
        wider.values.annul(self.kernel, &[matrix])
    }

    /// The reduced basis of the ideal's polynomials that are free of its first `count` variables.
    ///
    /// A block order proposes it, and membership is checked. Nothing is missing, since monomials
    /// that are independent modulo this basis and a prime are so over the rationals.
    pub fn eliminate(&self, count: usize) -> Result<Vec<Poly>> {
        let (gone, kept) = self.order.vars().split_at(count);
        if count == 0 {
            return Ok(self.members.clone());
        }
        let order = TermOrder::new(&[gone, kept])?;
        for attempt in 0.. {
            let trace = Trace::learn(self.kernel, &order, &self.members, attempt)?;
            let leads = trace.leads().filter(|lead| order.lacks_first(count, lead));
            let Some(lists) = trace.lift_members(&leads.copied().collect::<Vec<_>>())? else {
                continue;
            };
            let members = lists.iter().flatten().map(|terms| order.poly(terms).primitive());
            let members: Vec<Poly> = members.collect();
            if self.contains(&members)? {
                return Ok(members);
            }
        }
        unreachable!("finitely many primes are unlucky")
    }

    /// The members' numbers in the store.
    fn numbers(&self) -> Range<usize> {
        UNIT + 1..UNIT + 1 + self.members.len()
    }

    fn terms_of(&self, polys: &[Poly]) -> Result<Vec<Terms>> {
        polys.iter().filter(|poly| !poly.is_zero()).map(|poly| self.order.terms(poly)).collect()
    }

    /// Stores polynomials over one denominator, and returns their numbers.
    fn append(&mut self, polys: Vec<Terms>, denominator: Int) -> Range<usize> {
        let first = self.store.len();
        let mut numerators = Vec::new();
        for terms in polys {
            self.store.push(&terms.iter().map(|term| term.0).collect::<Vec<Monomial>>());
            numerators.extend(terms.into_iter().map(|term| term.1));
        }
        self.values.0.push(Fractions { numerators, denominator });
        first..self.store.len()
    }
}
