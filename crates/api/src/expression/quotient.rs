//! Formulas over one tower of numbers, and their normal form.

use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::Tower;

use super::{Expression, Form};
use crate::{Error, Real, Result};

/// A quotient in which the variables of `tower` stand for numbers.
#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    pub tower: Tower,
    pub fraction: Fraction,
}

impl Quotient {
    /// Those of the names that stand for no number.
    pub fn free(&self, vars: &[Var]) -> Vec<Var> {
        vars.iter().copied().filter(|&var| !self.tower.has(var)).collect()
    }

    pub fn divides_by_a_number(&self) -> bool {
        self.free(self.fraction.denominator().vars()).is_empty()
    }

    /// The numerator, where the denominator is a number.
    pub fn polynomial(&self) -> Result<&Poly> {
        if self.divides_by_a_number() {
            return Ok(self.fraction.numerator());
        }
        let divisor = Expression::at(&self.tower, self.fraction.denominator().clone().into())?;
        let divisor = divisor.to_source()?;
        Err(Error::domain(format!("expected a polynomial, but this divides by {divisor}")))
    }

    /// The terms of a polynomial over this tower, descending: each coefficient, and its monomial in
    /// the free variables.
    pub fn terms(&self, poly: &Poly) -> Vec<(Real, Poly)> {
        let free = self.free(poly.vars());
        let term = |(powers, coefficient): (Vec<u32>, Poly)| {
            let monomial = Poly::from_terms(&free, &powers, vec![1.into()], 1.into());
            (self.tower.value(&coefficient), monomial)
        };
        poly.collect(&free).into_iter().rev().map(term).collect()
    }
}

/// The formulas over one tower.
pub(crate) fn unify<'a>(
    expressions: impl IntoIterator<Item = &'a Expression>,
) -> Result<(Tower, Vec<Fraction>)> {
    let mut tower = Tower::default();
    let mut fractions = Vec::new();
    for expression in expressions {
        fractions.push(match &expression.0 {
            Form::Polynomial(polynomial) => polynomial.0.clone().into(),
            Form::Quotient(quotient) => {
                let terms = [quotient.fraction.numerator(), quotient.fraction.denominator()];
                let (joined, images) = tower.join_polys(&quotient.tower, terms)?;
                tower = joined;
                if images.each_ref() == terms {
                    quotient.fraction.clone()
                } else {
                    Fraction::new(&images[0], &images[1])?
                }
            }
            Form::Number(number) => {
                let (joined, mut polys) = tower.join_all([number])?;
                tower = joined;
                polys.swap_remove(0).into()
            }
        });
    }
    Ok((tower, fractions))
}

/// The formulas as polynomials over one tower, up to constant factors.
pub(crate) fn equations(expressions: &[Expression]) -> Result<(Tower, Vec<Poly>)> {
    let (tower, fractions) = unify(expressions)?;
    let polynomial = |fraction| Quotient { tower: tower.clone(), fraction }.polynomial().cloned();
    let polys = fractions.into_iter().map(polynomial).collect::<Result<_>>()?;
    Ok((tower, polys))
}

impl Expression {
    /// The simplest form of a quotient over a tower.
    pub(crate) fn at(tower: &Tower, fraction: Fraction) -> Result<Self> {
        if !fraction.vars().iter().any(|&var| tower.has(var)) {
            return Ok(Self::of_fraction(fraction));
        }
        // Reducing `denominator z - numerator` keeps the quotient and lowers the powers of the
        // numbers.
        let z = tower.fresh("z");
        let equation =
            tower.reduce(&(fraction.denominator().mul(&z.into())? - fraction.numerator()))?;
        let numerator = tower.clean(&-equation.coefficient(z, 0))?;
        let denominator = tower.clean(&equation.coefficient(z, 1))?;
        let fraction = lowest_terms(tower, &Fraction::new(&numerator, &denominator)?)?;
        let (numbers, free): (Vec<Var>, Vec<Var>) =
            fraction.vars().into_iter().partition(|&var| tower.has(var));
        Ok(if numbers.is_empty() {
            Self::of_fraction(fraction)
        } else if free.is_empty() {
            tower.quotient(fraction.numerator(), fraction.denominator()).into()
        } else {
            Self(Form::Quotient(Quotient { tower: tower.clone(), fraction }.into()))
        })
    }
}

/// A clean quotient without the factors that its terms share at the values of the numbers, and
/// with a rational denominator where that is short.
fn lowest_terms(tower: &Tower, fraction: &Fraction) -> Result<Fraction> {
    let (numbers, free): (Vec<Var>, Vec<Var>) =
        fraction.vars().into_iter().partition(|&var| tower.has(var));
    if numbers.is_empty() {
        return Ok(fraction.clone());
    }
    let mut terms = tower.lowest_terms([fraction.numerator(), fraction.denominator()])?;
    let (_, lead) = terms[1].collect(&free).pop().ok_or_else(Error::division_by_zero)?;
    if !lead.is_constant()
        && let Some(numerator) = tower.rationalize(&terms[0], &lead)?
        && let Some(denominator) = tower.rationalize(&terms[1], &lead)?
        && denominator.vars().iter().all(|var| free.contains(var))
    {
        terms = [numerator, denominator];
    }
    Fraction::new(&terms[0], &terms[1])
}
