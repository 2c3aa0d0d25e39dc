//! Factoring over an algebraic function field, by the factors of a norm (Trager 1976, "Algebraic
//! factoring and rational function integration").

use pappus_arith::{Random, Result};
use pappus_poly::{Poly, Var};

use super::algebra::{Algebra, Attempt};
use super::quotient::Quotient;
use crate::resultant;

/// A norm of a higher degree is too long to be factored on the chance of shorter members. Such a
/// member is split only by a zero divisor.
const MOST_NORM_DEGREE: u32 = 8;

impl Algebra<'_> {
    /// Coprime monic factors of a monic polynomial in `var` without multiple roots. They are
    /// irreducible if the norm is short.
    pub fn factors(&self, monic: Quotient, var: Var) -> Attempt<Vec<Quotient>> {
        let degree = monic.top.degree(var);
        // Any level can help to split it, but those that it is written in are the likely ones.
        let mut levels = self.support(&monic.top)?;
        if levels.is_empty() {
            let vars = self.members.iter().filter(|member| member.degree > 1);
            levels = self.support(&Poly::sum(vars.map(|member| member.var.into()).collect()))?;
        }
        let conjugates = levels
            .iter()
            .fold(degree, |count, (var, level)| count.saturating_mul(level.degree(*var)));
        if degree == 1 || conjugates == degree || conjugates > MOST_NORM_DEGREE {
            return Ok(vec![monic]);
        }
        let weighted =
            levels.iter().zip(1..).map(|(level, k)| Poly::from(level.0).scale(&k.into()));
        let shift = Poly::sum(weighted.collect());
        let shifted = monic.top.substitute(&[(var, Poly::from(var) - &shift)])?;
        if !splits_at_a_point(&shifted, &levels, var, self.divisors.order.0.as_slice())? {
            return Ok(vec![monic]);
        }
        let mut factors = Vec::new();
        let mut rest = monic;
        let mut parts = self.divisors.split(&norm(&shifted, &levels)?)?.0.prime_factors()?;
        parts.retain(|part| part.has(var));
        parts.pop();
        for part in parts {
            let part = part.substitute(&[(var, Poly::from(var) + &shift)])?;
            let factor = self.gcd(rest.clone(), &part, var)?;
            rest = self.cofactor(&rest, &factor, var)?;
            factors.push(factor);
        }
        factors.push(rest);
        factors.retain(|factor| factor.top.has(var));
        Ok(factors)
    }
}

fn norm(poly: &Poly, levels: &[(Var, Poly)]) -> Result<Poly> {
    levels.iter().try_fold(poly.clone(), |poly, (var, level)| resultant(level, &poly, *var))
}

/// Whether the norm has several factors at one value of the parameters.
fn splits_at_a_point(poly: &Poly, levels: &[(Var, Poly)], var: Var, vars: &[Var]) -> Result<bool> {
    let mut random = Random::new(0);
    let mut parameters = Poly::vars_of(levels.iter().map(|level| &level.1).chain([poly]));
    parameters.retain(|name| !vars.contains(name));
    let point: Vec<_> =
        parameters.iter().map(|&name| (name, Poly::constant(random.int(16)))).collect();
    let levels = levels.iter().map(|(var, level)| Ok((*var, level.substitute(&point)?)));
    let norm = norm(&poly.substitute(&point)?, &levels.collect::<Result<Vec<_>>>()?)?;
    Ok(norm.has(var) && norm.prime_factors()?.len() > 1)
}
