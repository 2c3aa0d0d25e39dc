//! Gröbner bases over the rationals, and what is proved with them.

use std::ops::Range;

use pappus_arith::lanes::Kernel;
use pappus_arith::{Fractions, Int, Result};
use pappus_poly::{Poly, Var};

use super::certify::ExactPolys;
use super::matrix::Matrix;
use super::pairs::Pairs;
use super::store::{Multiple, Store};
use super::trace::ranked;
use super::{Monomial, TermOrder, Terms, Trace};

/// Polynomials that are proved to lie in an ideal, and are likely its minimal Gröbner basis.
#[derive(Clone)]
pub struct Basis {
    kernel: Kernel,
    order: TermOrder,
    store: Store,
    values: ExactPolys,
    members: Vec<usize>,
}

impl Basis {
    /// A proved Gröbner basis under the graded reverse lexicographic order. The variables descend.
    pub fn new(kernel: Kernel, vars: &[Var], polys: &[Poly]) -> Result<Self> {
        let order = TermOrder::new(&[vars])?;
        for attempt in 0.. {
            if let Some(basis) = Self::of_trace(&Trace::learn(kernel, &order, polys, attempt)?)?
                && basis.is_basis_of(polys)?
            {
                return Ok(basis);
            }
        }
        unreachable!("finitely many primes are unlucky")
    }

    /// The members of a trace over the rationals, unless its primes are unlucky.
    pub fn of_trace(trace: &Trace) -> Result<Option<Self>> {
        Ok(trace.exact_steps(trace.steps.len())?.map(|values| Self {
            kernel: trace.kernel,
            order: trace.order.clone(),
            store: trace.store.clone(),
            values,
            members: trace.members.clone(),
        }))
    }

    /// Whether the critical pairs reduce to zero, and these generators of the ideal too.
    fn is_basis_of(&self, polys: &[Poly]) -> Result<bool> {
        let mut wider = self.clone();
        let inputs = wider.append(self.terms_of(polys)?);
        let Self { order, store, .. } = &wider;
        let mut pairs = Pairs::new(order, store, inputs);
        self.members.iter().for_each(|&member| pairs.add(store, member, 0));
        let reducers = ranked(order, store, &self.members);
        let mut matrices = Vec::new();
        while let Some(due) = pairs.take_lowest(store) {
            matrices.push(Matrix::new(order, store, &due.rows, &due.pivots, &reducers)?);
        }
        wider.values.annul(self.kernel, &matrices)
    }

    /// The primitive members, by ascending leading monomial.
    pub fn members(&self) -> Vec<Poly> {
        let numerators: Vec<&Int> =
            self.values.0.iter().flat_map(|list| &list.numerators).collect();
        let member = |&poly: &usize| {
            let terms = self.store.terms(poly).zip(&numerators[self.store.slots(poly..poly + 1)]);
            self.order
                .poly(&terms.map(|(term, &n)| (term.0, n.clone())).collect::<Terms>())
                .primitive()
        };
        self.members.iter().map(member).collect()
    }

    /// Whether 1 is a member.
    pub fn is_trivial(&self) -> bool {
        self.members.iter().any(|&member| *self.store.lead(member) == Monomial::ONE)
    }

    /// Whether all of these polynomials reduce to zero, and so lie in the ideal.
    pub fn contains(&self, polys: &[Poly]) -> Result<bool> {
        self.contains_terms(self.terms_of(polys)?)
    }

    /// As [`Basis::contains`], for non-zero polynomials under the basis's order.
    pub fn contains_terms(&self, polys: Vec<Terms>) -> Result<bool> {
        let mut wider = self.clone();
        let rows: Vec<Multiple> = wider.append(polys).map(Multiple::plain).collect();
        let reducers = ranked(&self.order, &self.store, &self.members);
        let matrix = Matrix::new(&self.order, &wider.store, &rows, &[], &reducers)?;
        wider.values.annul(self.kernel, &[matrix])
    }

    /// The reduced basis of the ideal's polynomials that are free of its first `count` variables.
    /// This basis must be a proved one.
    ///
    /// A block order proposes it, and membership is checked. Nothing is missing, since monomials
    /// that are independent modulo this basis and a prime are so over the rationals.
    pub fn eliminate(&self, count: usize) -> Result<Vec<Poly>> {
        let (gone, kept) = self.order.vars().split_at(count);
        let order = TermOrder::new(&[gone, kept])?;
        let generators = self.members();
        for attempt in 0.. {
            let trace = Trace::learn(self.kernel, &order, &generators, attempt)?;
            let leads = trace.leads().filter(|lead| order.lacks_first(count, lead));
            if let Some(members) = trace.lift_members(&leads.copied().collect::<Vec<_>>())?
                && self.contains(&members)?
            {
                return Ok(members);
            }
        }
        unreachable!("finitely many primes are unlucky")
    }

    /// Polynomials of the ideal that seem to give a triangular set: those without the first `count`
    /// variables, and for each of these the lowest that is linear in it, if there is one.
    pub fn triangular_members(&self, count: usize) -> Result<Vec<Poly>> {
        let (upper, lower) = self.order.vars().split_at(count);
        let order = TermOrder::new(&[upper, lower])?;
        let trace = Trace::learn(self.kernel, &order, &self.members(), 0)?;
        let mut leads: Vec<Monomial> =
            trace.leads().filter(|lead| order.lacks_first(count, lead)).copied().collect();
        for variable in (0..count).rev().map(|index| order.variable(index)) {
            leads.extend(trace.leads().find(|lead| order.first_part(count, lead) == variable));
        }
        let members = trace.lift_members(&leads)?.unwrap_or_default();
        Ok(if self.contains(&members)? { members } else { Vec::new() })
    }

    fn terms_of(&self, polys: &[Poly]) -> Result<Vec<Terms>> {
        polys.iter().filter(|poly| !poly.is_zero()).map(|poly| self.order.terms(poly)).collect()
    }

    /// Stores polynomials, and returns their numbers.
    fn append(&mut self, polys: Vec<Terms>) -> Range<usize> {
        let first = self.store.len();
        let mut numerators = Vec::new();
        for terms in polys {
            self.store.push(&terms.iter().map(|term| term.0).collect::<Vec<Monomial>>());
            numerators.extend(terms.into_iter().map(|term| term.1));
        }
        self.values.0.push(Fractions { numerators, denominator: Int::ONE });
        first..self.store.len()
    }
}
