//! What spares a system without parameters the subresultants that would swell.

use pappus_arith::Result;
use pappus_poly::Poly;

use super::branch::Branch;
use super::{Chain, Component, Order};

/// Irreducible, reduced chains for the zeros of a system, if they are finitely many.
type Solver<'a> = &'a dyn Fn(&[Poly]) -> Result<Option<Vec<Chain>>>;

/// Help from other methods.
#[derive(Clone, Copy)]
pub struct Shortcuts<'a> {
    /// The equations.
    pub system: &'a [Poly],
    /// Polynomials that vanish at all their zeros, ascending.
    pub consequences: &'a [Poly],
    /// It takes the branches that have finitely many zeros.
    pub solver: Solver<'a>,
}

impl Shortcuts<'_> {
    /// The zeros of a branch, if the solver takes it.
    pub(super) fn components(
        &self,
        branch: &Branch,
        order: &Order,
    ) -> Result<Option<Vec<Component>>> {
        if self.system.len() + branch.cuts.len() < order.0.len() {
            return Ok(None);
        }
        let Some(chains) = (self.solver)(&[self.system, &branch.cuts].concat())? else {
            return Ok(None);
        };
        let mut components = Vec::new();
        'chains: for chain in chains {
            for condition in &branch.nonzero {
                if chain.annuls(condition)? {
                    continue 'chains;
                }
            }
            components.push(Component::of(chain)?);
        }
        Ok(Some(components))
    }
}
