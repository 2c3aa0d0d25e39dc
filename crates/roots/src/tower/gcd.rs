//! Greatest common divisors at a tower: by balls if there is none, by Euclid's algorithm over a
//! small tower, and otherwise by subresultants.

use pappus_arith::{Result, budget};
use pappus_elim::{Subresultants, resultant};
use pappus_poly::{Poly, Var};

use super::Tower;

/// Over a single level of a higher degree, Euclid's inverses cost more than formal subresultants.
const MOST_EUCLID_DEGREE: f64 = 4.0;

/// Each step of a division cancels long fractions, which a resultant of sparse polynomials avoids.
const MOST_EUCLID_STEPS: u32 = 256;

impl Tower {
    /// A chain whose members have, up to sign, the values of the subresultants here.
    ///
    /// Formal subresultants grow by a factor for each of the tower's variables, so with several of
    /// them in a small tower the chain is worked out in normal forms.
    pub fn subresultants(&self, f: Poly, g: Poly, var: Var) -> Result<Subresultants> {
        let numbers = Poly::vars_of([&f, &g]).into_iter().filter(|&name| self.has(name)).count();
        if numbers > 1 && self.is_small_for(&[&f, &g])? {
            return Subresultants::reduced(f, g, var, &|poly| self.normalize(poly));
        }
        Ok(Subresultants::new(f, g, var))
    }

    /// A polynomial with, up to sign, the value of the resultant here.
    pub fn resultant(&self, f: &Poly, g: &Poly, var: Var) -> Result<Poly> {
        if !f.has(var) || !g.has(var) {
            return resultant(f, g, var);
        }
        self.subresultants(f.clone(), g.clone(), var)?.get(0).cloned()
    }

    /// The gcd here of the chain's two polynomials, up to a factor free of its variable; its
    /// leading coefficient does not vanish.
    pub fn gcd(&self, chain: &Subresultants) -> Result<Poly> {
        let pair = chain.pair.each_ref();
        let has_numbers = Poly::vars_of(pair).iter().any(|&var| self.has(var));
        if has_numbers && chain.count() > 1 && self.are_proved_coprime(pair, chain.var)? {
            return Ok(Poly::one());
        }
        self.gcd_by_algebra(chain)
    }

    /// As [`Tower::gcd`], where a common root is likely.
    pub fn gcd_by_algebra(&self, chain: &Subresultants) -> Result<Poly> {
        let [f, g] = &chain.pair;
        if let Some(common) = self.gcd_in_small_tower([f, g], chain.var)? {
            return Ok(common);
        }
        if chain.is_started() {
            return self.gcd_from(chain, 0);
        }
        self.gcd_from(&self.subresultants(f.clone(), g.clone(), chain.var)?, 0)
    }

    /// The monic gcd, if the coefficients lie in a small tower that suits Euclid's algorithm.
    pub fn gcd_in_small_tower(&self, pair: [&Poly; 2], var: Var) -> Result<Option<Poly>> {
        let is_long = pair.iter().any(|poly| poly.degree(var) > MOST_EUCLID_STEPS);
        if is_long || !self.suits_euclid(&pair, var)? {
            return Ok(None);
        }
        let f = self.normal_form(pair[0])?;
        let g = self.normal_form(pair[1])?;
        if Poly::vars_of([&f, &g]) == [var] {
            let common = f.gcd(&g)?;
            return Ok(Some(common.scale(&common.first_coefficient().recip()?)));
        }
        let numbers = self.needed_by(&[&f, &g]);
        if numbers.levels.len() == 1 && numbers.reduced_degree()? > MOST_EUCLID_DEGREE {
            return Ok(None);
        }
        self.euclid([&f, &g], var)
    }

    /// As [`Tower::gcd`], where the first `start` principal subresultants are known to vanish. It
    /// is the first subresultant whose leading coefficient does not.
    pub fn gcd_from(&self, chain: &Subresultants, start: usize) -> Result<Poly> {
        let [f, g] = &chain.pair;
        let var = chain.var;
        let trimmed_f = self.trim(f, var)?;
        let trimmed_g = self.trim(g, var)?;
        if trimmed_f.is_zero() || trimmed_g.is_zero() {
            return Ok(trimmed_f + trimmed_g);
        }
        let kept =
            [trimmed_f.term_count() == f.term_count(), trimmed_g.term_count() == g.term_count()];
        if kept != [true, true] {
            // While one leading coefficient survives, the subresultants only gain powers of it.
            let start = if kept == [false, false] { 0 } else { start };
            return self.gcd_from(&self.subresultants(trimmed_f, trimmed_g, var)?, start);
        }
        for index in start..chain.count() {
            budget::check()?;
            if !self.annuls(&chain.principal(index)?)? {
                return chain.get(index).cloned();
            }
        }
        chain.get(chain.count()).cloned()
    }

    /// A polynomial with the same roots in `var` here, each once. The leading coefficient must not
    /// vanish.
    pub fn squarefree_part(&self, poly: &Poly, var: Var) -> Result<Poly> {
        if poly.degree(var) <= 1 {
            return Ok(poly.clone());
        }
        let repeated = self.gcd(&Subresultants::new(poly.clone(), poly.derivative(var), var))?;
        self.without_factor(poly, &repeated, var)
    }

    /// A non-zero multiple of the quotient by a gcd.
    pub(super) fn without_factor(&self, poly: &Poly, factor: &Poly, var: Var) -> Result<Poly> {
        if !factor.has(var) {
            return Ok(poly.clone());
        }
        if factor.leading(var) == Poly::one() && self.suits_euclid(&[poly, factor], var)? {
            return Ok(self.divide_by_monic(poly, factor, var)?.primitive());
        }
        self.reduce(&poly.pseudo_div_rem(&self.reduce(factor)?, var)?.0)
    }
}
