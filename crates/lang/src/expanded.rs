//! The terms of an expanded polynomial, gathered without making a value of each number, name and
//! power.

use pappus_arith::budget::MAX_DEGREE;
use pappus_arith::{Int, Result};
use pappus_poly::{Poly, Var};

use crate::evaluate::Scope;
use crate::syntax::{Kind, Node, Operator};

/// Names are looked up in a list, so only this many are gathered; terms with others are evaluated
/// one by one.
const MOST_VARIABLES: usize = 32;

#[derive(Default)]
pub(crate) struct Expanded {
    vars: Vec<Var>,
    coefficients: Vec<Int>,
    /// The index of a term, the index of a variable, and its exponent there.
    powers: Vec<(usize, usize, u32)>,
}

impl Expanded {
    /// Takes a term if it is a product of one whole number at most, and whole powers of different
    /// variables.
    pub fn take(&mut self, scope: &Scope, term: &Node, is_subtracted: bool) -> bool {
        let start = self.powers.len();
        let mut coefficient = None;
        let mut factor = |node: &Node| match &node.kind {
            Kind::Number(text) if coefficient.is_none() => {
                text.parse().ok().map(|n: i128| coefficient = Some(n))
            }
            Kind::Binary(Operator::Power, sides) => match sides[1].kind {
                Kind::Number(text) => self.take_power(scope, &sides[0], text.parse().ok()?, start),
                _ => None,
            },
            _ => self.take_power(scope, node, 1, start),
        };
        let is_taken = match &term.kind {
            Kind::Product(factors) => {
                factors.iter().all(|(divides, node)| !divides && factor(node).is_some())
            }
            _ => factor(term).is_some(),
        };
        match is_taken {
            true => self
                .coefficients
                .push((coefficient.unwrap_or(1) * if is_subtracted { -1 } else { 1 }).into()),
            false => self.powers.truncate(start),
        }
        is_taken
    }

    /// Adds a power to the term whose powers begin at `start`.
    fn take_power(
        &mut self,
        scope: &Scope,
        base: &Node,
        exponent: u32,
        start: usize,
    ) -> Option<()> {
        let Kind::Name { name, is_applied: false } = &base.kind else { return None };
        let known = self.vars.iter().position(|var| var.name() == name);
        let column = known.or_else(|| {
            (self.vars.len() < MOST_VARIABLES && scope.is_variable(name))
                .then(|| self.vars.push(Var::new(name)))?;
            Some(self.vars.len() - 1)
        })?;
        let is_new = self.powers[start..].iter().all(|power| power.1 != column);
        (is_new && exponent <= MAX_DEGREE)
            .then(|| self.powers.push((self.coefficients.len(), column, exponent)))
    }

    /// The sum of the terms, if there are any.
    pub fn finish(self) -> Result<Option<Poly>> {
        if self.coefficients.is_empty() {
            return Ok(None);
        }
        let width = self.vars.len();
        Poly::reserve_terms(self.coefficients.len(), width)?;
        let mut rows = vec![0; self.coefficients.len() * width];
        self.powers
            .iter()
            .for_each(|&(term, column, exponent)| rows[term * width + column] = exponent);
        Ok(Some(Poly::from_terms(&self.vars, &rows, self.coefficients, Int::ONE)))
    }
}
