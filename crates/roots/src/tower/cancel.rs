//! Cancelling the factor that polynomials share at the values of a tower.

use pappus_arith::Result;
use pappus_elim::Subresultants;
use pappus_poly::{Poly, Var, cofactors_on_tower};

use super::Tower;

/// Up to this degree of the tower, images modulo a prime cost less than balls.
const MOST_CHEAP_DEGREE: f64 = 8.0;

impl Tower {
    /// The terms of a quotient, neither of which vanishes here, divided by their gcd in all the
    /// free variables. Both may gain one factor, which is a number.
    pub fn lowest_terms(&self, terms: [&Poly; 2]) -> Result<[Poly; 2]> {
        let mut free = Poly::vars_of(terms);
        free.retain(|&var| !self.has(var));
        if !free.iter().any(|&var| terms[0].has(var) && terms[1].has(var)) {
            return Ok(terms.map(Poly::clone));
        }
        let numbers = self.needed_by(&terms);
        let unchanged = terms.map(Poly::clone);
        let on_tower = || cofactors_on_tower(&numbers.levels_for(&unchanged)?, terms);
        let is_cheap = numbers.reduced_degree()? <= MOST_CHEAP_DEGREE;
        if is_cheap && let Some(cofactors) = on_tower()? {
            return Ok(cofactors);
        }
        if self.are_proved_coprime_in(terms, &free)? {
            return Ok(unchanged);
        }
        if !is_cheap && let Some(cofactors) = on_tower()? {
            return Ok(cofactors);
        }
        if let Some(field) = numbers.irreducible_tower()?
            && let Some(cofactors) = cofactors_on_tower(&field, terms)?
        {
            return Ok(cofactors);
        }
        let cancelled = self.cancel_in(&unchanged, &free)?;
        Ok(cancelled.try_into().expect("there are as many as before"))
    }

    /// As [`Tower::are_proved_coprime`], in each of the variables.
    fn are_proved_coprime_in(&self, pair: [&Poly; 2], vars: &[Var]) -> Result<bool> {
        for &var in vars.iter().filter(|&&var| pair[0].has(var) && pair[1].has(var)) {
            if !self.are_proved_coprime(pair, var)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// As [`Tower::cancel`], for one variable after another.
    pub(super) fn cancel_in(&self, polys: &[Poly], vars: &[Var]) -> Result<Vec<Poly>> {
        let Some((&var, others)) = vars.split_first() else { return Ok(polys.to_vec()) };
        // A common factor that is left is free of `var`, and so divides every coefficient.
        let mut coefficients = Vec::new();
        let mut counts = Vec::new();
        for poly in self.cancel(polys, var)? {
            let in_var = self.clean(&poly)?.coefficients(var);
            counts.push(in_var.len());
            coefficients.extend(in_var);
        }
        let mut cancelled = self.cancel_in(&coefficients, others)?.into_iter();
        let assemble = |count: usize| {
            Poly::from_coefficients(var, &cancelled.by_ref().take(count).collect::<Vec<_>>())
        };
        counts.into_iter().map(assemble).collect()
    }

    /// Polynomials in `var` divided by their gcd here, all times one number that is not zero, and
    /// without leading terms that vanish. With other free variables, that factor may hold them.
    pub fn cancel(&self, polys: &[Poly], var: Var) -> Result<Vec<Poly>> {
        let polys: Vec<Poly> =
            polys.iter().map(|poly| self.trim(poly, var)).collect::<Result<_>>()?;
        let mut ascending: Vec<&Poly> = polys.iter().filter(|poly| !poly.is_zero()).collect();
        ascending.sort_by_key(|poly| poly.degree(var));
        let Some((&lowest, others)) = ascending.split_first() else { return Ok(polys) };
        let mut common = lowest.clone();
        for &poly in others {
            if common.has(var) {
                common = self.gcd(&Subresultants::new(poly.clone(), common, var))?;
            }
        }
        if !common.has(var) {
            return Ok(polys);
        }
        if let Some(monic) = self.rationalize(&common, &common.leading(var))? {
            let quotient = |poly: &Poly| self.divide_by_monic(poly, &monic, var);
            return polys.iter().map(quotient).collect();
        }
        // Pseudo-division multiplies by one power of the leading coefficient for each degree.
        let common = self.reduce(&common)?;
        let highest = ascending[others.len()].degree(var);
        let quotient = |poly: &Poly| {
            let missing = common.leading(var).pow(highest - poly.degree(var))?;
            self.product(&poly.pseudo_div_rem(&common, var)?.0, &missing)
        };
        polys.iter().map(quotient).collect()
    }
}
