//! Division and Euclid's algorithm over a small tower, with every coefficient in normal form.

use pappus_arith::{Result, budget};
use pappus_poly::{Poly, Var};

use super::Tower;

impl Tower {
    /// Whether the polynomials have only `var` and the variables of a small tower.
    pub(super) fn suits_euclid(&self, polys: &[&Poly], var: Var) -> Result<bool> {
        let vars = Poly::vars_of(polys.iter().copied());
        Ok(vars.iter().all(|&other| other == var || self.has(other)) && self.is_small_for(polys)?)
    }

    /// The monic gcd of polynomials that suit Euclid's algorithm, or zero if both are. `None` if a
    /// leading coefficient is a zero divisor; one with an inverse cannot vanish here.
    pub(super) fn euclid(&self, pair: [&Poly; 2], var: Var) -> Result<Option<Poly>> {
        let mut f = self.normal_form(pair[0])?;
        let mut g = self.normal_form(pair[1])?;
        if f.is_zero() || (!g.is_zero() && f.degree(var) < g.degree(var)) {
            std::mem::swap(&mut f, &mut g);
        }
        if g.is_zero() {
            return if f.is_zero() { Ok(Some(f)) } else { self.monic(&f, var) };
        }
        while !g.is_zero() {
            if !g.has(var) && self.enclose([&g], 64)?[0].excludes_zero() {
                return Ok(Some(Poly::one()));
            }
            let Some(divisor) = self.monic(&g, var)? else { return Ok(None) };
            g = self.divide(&f, &divisor, var, drop)?.primitive();
            f = divisor;
        }
        Ok(Some(f))
    }

    /// A normal form over its leading coefficient, unless that is a zero divisor.
    pub(super) fn monic(&self, poly: &Poly, var: Var) -> Result<Option<Poly>> {
        self.inverse(&poly.leading(var))?.map(|inverse| self.product(poly, &inverse)).transpose()
    }

    /// The quotient by a polynomial whose leading coefficient in `var` is 1.
    pub(super) fn divide_by_monic(
        &self,
        dividend: &Poly,
        divisor: &Poly,
        var: Var,
    ) -> Result<Poly> {
        let mut terms = Vec::new();
        self.divide(dividend, divisor, var, |term| terms.push(term))?;
        Ok(Poly::sum(terms))
    }

    /// The remainder by such a polynomial. `visit` gets each term of the quotient.
    fn divide(
        &self,
        dividend: &Poly,
        divisor: &Poly,
        var: Var,
        mut visit: impl FnMut(Poly),
    ) -> Result<Poly> {
        let degree = divisor.degree(var);
        let mut rest = self.normal_form(dividend)?;
        while !rest.is_zero() && rest.degree(var) >= degree {
            budget::check()?;
            let term = rest.leading(var).mul(&Poly::power_of(var, rest.degree(var) - degree))?;
            rest = rest - self.product(&term, divisor)?;
            visit(term);
        }
        Ok(rest)
    }
}
