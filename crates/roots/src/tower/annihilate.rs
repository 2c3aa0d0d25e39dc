//! A rational polynomial that vanishes at a value of a tower.

use pappus_arith::{Int, Result};
use pappus_elim::{Subresultants, resultant};
use pappus_poly::{Poly, UPoly, Var};

use super::Tower;

/// A multiplier of more bits than this would cost more in digits than it saves in algebra.
const MOST_MULTIPLIER_BITS: u64 = 1 << 18;

impl Tower {
    /// An integer whose product with the value is an algebraic integer, if the levels have rational
    /// leading coefficients. A root of `c x^n + ...` times `c` is one if all coefficients are.
    pub(crate) fn integral_multiplier(&self, poly: &Poly) -> Result<Option<Int>> {
        let mut known: Vec<(Var, Int)> = Vec::new();
        let multiplier = |poly: &Poly, known: &[(Var, Int)]| {
            let bits =
                known.iter().map(|(var, factor)| factor.bits() * u64::from(poly.degree(*var)));
            let powers = known.iter().map(|(var, factor)| factor.pow(poly.degree(*var)));
            (bits.sum::<u64>() <= MOST_MULTIPLIER_BITS)
                .then(|| powers.fold(poly.denominator().clone(), |product, power| product * power))
        };
        for (var, level) in self.levels_for(std::slice::from_ref(poly))? {
            let level = level.primitive();
            let Some(lead) = level.leading(var).as_constant() else { return Ok(None) };
            let Some(lower) = multiplier(&level, &known) else { return Ok(None) };
            known.push((var, lower * lead.numerator()));
        }
        Ok(multiplier(poly, &known))
    }

    /// A non-zero square-free polynomial with the root `numerator / denominator`.
    ///
    /// The levels are eliminated from `denominator z - numerator` one by one. Its leading
    /// coefficient in `z` stays non-zero at the tower, since the roots at which that would vanish
    /// are first removed from each level.
    pub(crate) fn annihilator(&self, numerator: &Poly, denominator: &Poly) -> Result<UPoly> {
        let z = self.fresh("z");
        let mut equation = denominator.mul(&z.into())? - numerator;
        for (index, level) in self.levels.iter().enumerate().rev() {
            equation = self.below(index + 1).reduce(&equation)?;
            if !equation.has(level.var) {
                continue;
            }
            let below = self.below(index);
            let lead = equation.leading(z);
            let mut defining = self.reducer(level)?.clone();
            if lead.has(level.var) && Poly::vars_of([&lead, &defining]).len() > 1 {
                let common = below.gcd(&Subresultants::new(defining.clone(), lead, level.var))?;
                if common.has(level.var) {
                    defining = below
                        .reduce(&defining.pseudo_div_rem(&below.reduce(&common)?, level.var)?.0)?;
                }
            }
            equation = resultant(&defining, &equation.primitive_in(&[z])?, level.var)?
                .primitive_in(&[z])?
                .squarefree_part()?;
        }
        // A reduction by a lower level can repeat a root.
        equation.to_dense().expect("only z is left").squarefree_part()
    }
}
