//! The terms of an expanded polynomial, gathered without making a value of each number, name and
//! power.

use pappus_api::support::budget::{self, MAX_DEGREE};
use pappus_api::{Int, Polynomial, Result};

use crate::evaluate::Scope;
use crate::syntax::{Kind, Node, Operator};

/// Names are looked up in a list, so only this many are gathered; terms with others are evaluated
/// one by one.
const MOST_VARIABLES: usize = 32;

#[derive(Default)]
pub(crate) struct Expanded<'a> {
    vars: Vec<&'a str>,
    coefficients: Vec<Int>,
    /// The index of a term, the index of a variable, and its exponent there.
    powers: Vec<(usize, usize, u32)>,
}

impl<'a> Expanded<'a> {
    /// Takes a term if it is a product of one whole number at most, and whole powers of different
    /// variables.
    pub fn take(&mut self, scope: &Scope, term: &'a Node, is_subtracted: bool) -> bool {
        let start = self.powers.len();
        let mut coefficient = None;
        let mut factor = |node: &'a Node| match &node.kind {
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
        if is_taken {
            self.coefficients
                .push((coefficient.unwrap_or(1) * if is_subtracted { -1 } else { 1 }).into())
        } else {
            self.powers.truncate(start)
        }
        is_taken
    }

    /// Adds a power to the term whose powers begin at `start`.
    fn take_power(
        &mut self,
        scope: &Scope,
        base: &'a Node,
        exponent: u32,
        start: usize,
    ) -> Option<()> {
        let Kind::Name { name, is_applied: false } = &base.kind else { return None };
        let known = self.vars.iter().position(|var| var == name);
        let column = known.or_else(|| {
            (self.vars.len() < MOST_VARIABLES && scope.is_variable(name))
                .then(|| self.vars.push(name))?;
            Some(self.vars.len() - 1)
        })?;
        let is_new = self.powers[start..].iter().all(|power| power.1 != column);
        (is_new && exponent <= MAX_DEGREE)
            .then(|| self.powers.push((self.coefficients.len(), column, exponent)))
    }

    /// The sum of the terms, if there are any.
    pub fn finish(self) -> Result<Option<Polynomial>> {
        if self.coefficients.is_empty() {
            return Ok(None);
        }
        let width = self.vars.len();
        let count = self.coefficients.len();
        budget::reserve("the sum", (count * width * size_of::<u32>()) as f64)?;
        let mut rows = vec![0; count * width];
        for (term, column, exponent) in self.powers {
            rows[term * width + column] = exponent;
        }
        let rows = (0..count).map(|term| &rows[term * width..][..width]);
        Polynomial::from_terms(&self.vars, self.coefficients.into_iter().zip(rows)).map(Some)
    }
}
