//! One part of a decomposition.

use pappus_arith::Result;
use pappus_poly::Poly;

use super::Chain;

/// The zeros of `chain` at which no polynomial of `nonzero` vanishes. There always are some.
#[derive(Clone, Debug)]
pub struct Component {
    /// A regular chain without multiple roots.
    pub chain: Chain,
    /// Irreducible polynomials, the factors of the chain's initials among them.
    pub nonzero: Vec<Poly>,
}

impl Component {
    /// The zeros of a regular chain at which no initial vanishes.
    pub fn of(chain: Chain) -> Result<Self> {
        Ok(Self { nonzero: chain.initial_factors()?, chain })
    }

    /// Reduces each member by the lower ones, which keeps the zeros.
    pub fn reduce(&mut self) -> Result<()> {
        let reduced = self.chain.reduced()?;
        if reduced.members() != self.chain.members() {
            let mut factors = reduced.initial_factors()?;
            factors.retain(|factor| !self.nonzero.contains(factor));
            self.nonzero.extend(factors);
            self.chain = reduced;
        }
        Ok(())
    }
}
