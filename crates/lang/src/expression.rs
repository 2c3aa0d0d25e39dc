//! Quotients of polynomials whose coefficients may be irrational.

use pappus_arith::{Error, Result};
use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::{Place, Real};

use crate::{Value, render};

/// A quotient in which the variables of `place` stand for numbers.
#[derive(Clone, Debug)]
pub struct Expression {
    /// The numbers.
    pub place: Place,
    /// The quotient.
    pub fraction: Fraction,
}

/// A clean quotient without the factors that its terms share at the values of the numbers, and
/// with a rational denominator where that is short.
fn lowest_terms(place: &Place, fraction: &Fraction) -> Result<Fraction> {
    let (numbers, free): (Vec<Var>, Vec<Var>) =
        fraction.vars().into_iter().partition(|&var| place.has(var));
    if numbers.is_empty() {
        return Ok(fraction.clone());
    }
    let mut terms = place.lowest_terms([fraction.numerator(), fraction.denominator()])?;
    let (_, lead) = terms[1].collect(&free).pop().ok_or_else(Error::division_by_zero)?;
    if !lead.is_constant()
        && let Some(numerator) = place.rationalize(&terms[0], &lead)?
        && let Some(denominator) = place.rationalize(&terms[1], &lead)?
        && denominator.vars().iter().all(|var| free.contains(var))
    {
        terms = [numerator, denominator];
    }
    Fraction::new(&terms[0], &terms[1])
}

impl Expression {
    /// Values that are numbers or formulas, over one place.
    pub(crate) fn unify<'a>(
        values: impl IntoIterator<Item = &'a Value>,
    ) -> Result<(Place, Vec<Fraction>)> {
        let mut place = Place::default();
        let mut fractions = Vec::new();
        for value in values {
            fractions.push(match value {
                Value::Poly(poly) => poly.clone().into(),
                Value::Expression(own) => {
                    let terms = [own.fraction.numerator(), own.fraction.denominator()];
                    let (joined, images) = place.join_polys(&own.place, terms)?;
                    place = joined;
                    if images.each_ref() == terms {
                        own.fraction.clone()
                    } else {
                        Fraction::new(&images[0], &images[1])?
                    }
                }
                _ => {
                    let (joined, mut polys) = place.join_all([&value
                        .to_real()
                        .map_err(|_| value.mismatch("a number or a polynomial"))?])?;
                    place = joined;
                    polys.swap_remove(0).into()
                }
            });
        }
        Ok((place, fractions))
    }

    /// The simplest kind of value for a quotient at a place.
    pub fn value(place: &Place, fraction: Fraction) -> Result<Value> {
        let vars = fraction.vars();
        if !vars.iter().any(|&var| place.has(var)) {
            return Ok(fraction.into());
        }
        // Reducing `denominator z - numerator` keeps the quotient and lowers the powers of the
        // numbers.
        let z = place.fresh("z");
        let equation =
            place.reduce(&(fraction.denominator().mul(&z.into())? - fraction.numerator()))?;
        let numerator = place.clean(&-equation.coefficient(z, 0))?;
        let denominator = place.clean(&equation.coefficient(z, 1))?;
        let fraction = lowest_terms(place, &Fraction::new(&numerator, &denominator)?)?;
        let (numbers, free): (Vec<Var>, Vec<Var>) =
            fraction.vars().into_iter().partition(|&var| place.has(var));
        Ok(match (numbers.is_empty(), free.is_empty()) {
            (true, _) => fraction.into(),
            (false, true) => place.quotient(fraction.numerator(), fraction.denominator()).into(),
            (false, false) => Value::Expression(Self { place: place.clone(), fraction }.into()),
        })
    }

    /// The numerator, where the denominator is a number.
    pub fn polynomial(place: &Place, fraction: &Fraction) -> Result<Poly> {
        match fraction.denominator().vars().iter().all(|&var| place.has(var)) {
            true => Ok(fraction.numerator().clone()),
            false => {
                let divisor = Self::value(place, fraction.denominator().clone().into())?;
                let divisor = render::literal(&divisor)?;
                Err(Error::domain(format!("expected a polynomial, but this divides by {divisor}")))
            }
        }
    }

    /// The polynomial, if the denominator is a number and all coefficients are rational.
    pub(crate) fn to_rational_polynomial(&self) -> Result<Option<Poly>> {
        let Ok(numerator) = Self::polynomial(&self.place, &self.fraction) else { return Ok(None) };
        let denominator = self.place.value(self.fraction.denominator());
        let mut terms = Vec::new();
        for (coefficient, monomial) in self.terms(&numerator) {
            let Some(rational) = coefficient.div(&denominator)?.to_rational()? else {
                return Ok(None);
            };
            terms.push(monomial.scale(&rational));
        }
        Ok(Some(Poly::sum(terms)))
    }

    /// The terms of a polynomial at this place, descending: each coefficient, and its monomial in
    /// the free variables.
    pub(crate) fn terms(&self, poly: &Poly) -> Vec<(Real, Poly)> {
        let free: Vec<Var> =
            poly.vars().iter().copied().filter(|&var| !self.place.has(var)).collect();
        let term = |(powers, coefficient): (Vec<u32>, Poly)| {
            (
                self.place.value(&coefficient),
                Poly::from_terms(&free, &powers, vec![1.into()], 1.into()),
            )
        };
        poly.collect(&free).into_iter().rev().map(term).collect()
    }
}
