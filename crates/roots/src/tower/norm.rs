//! Norms in a small tower: the product of a polynomial's conjugates.

use pappus_arith::{Rational, Result};
use pappus_poly::Poly;

use super::{Level, Tower};

impl Tower {
    /// The inverse of a normal form in a small tower; `None` for zero and for zero divisors.
    pub(super) fn inverse(&self, number: &Poly) -> Result<Option<Poly>> {
        let Some(level) = self.levels.iter().rfind(|level| number.has(level.var)) else {
            let constant = number.as_constant().and_then(|constant| constant.recip().ok());
            return Ok(constant.map(Poly::constant));
        };
        let (cofactor, norm) = self.norm_over(number, level)?;
        self.inverse(&norm)?.map(|inverse| self.product(&cofactor, &inverse)).transpose()
    }

    /// A multiple of a normal form in a small tower that has none of the tower's variables.
    pub(super) fn rational_multiple(&self, poly: &Poly) -> Result<Poly> {
        match self.levels.iter().rfind(|level| poly.has(level.var)) {
            Some(level) => self.rational_multiple(&self.norm_over(poly, level)?.1.primitive()),
            None => Ok(poly.clone()),
        }
    }

    /// A cofactor, and its product with the polynomial: up to sign the norm, which is free of the
    /// level's variable. This is the recurrence of Faddeev and LeVerrier.
    fn norm_over(&self, poly: &Poly, level: &Level) -> Result<(Poly, Poly)> {
        let monic = self.monic_reducer(level)?;
        let degree = monic.degree(level.var);
        let slope = monic.derivative(level.var);
        let mut cofactor = Poly::one();
        let mut product = poly.clone();
        for step in 1..degree {
            // Euler: the trace of a number is the top coefficient of its product with the slope.
            let trace = self.product(&product, &slope)?.coefficient(level.var, degree - 1);
            cofactor = product - trace.scale(&Rational::ratio(1, step));
            product = self.product(poly, &cofactor)?;
        }
        debug_assert!(!product.has(level.var));
        Ok((cofactor, product))
    }
}
