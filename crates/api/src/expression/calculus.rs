//! Derivatives, substitution, degrees and roots of formulas.

use pappus_poly::{Fraction, Poly, Var};

use super::{Expression, Form, equations, unify};
use crate::variables::{variable, variables};
use crate::{Coordinate, Error, Real, Result, Root};

/// Each function that takes a variable gives a domain error if that is no name.
impl Expression {
    /// The partial derivative.
    pub fn derivative(&self, var: &str) -> Result<Self> {
        let var = variable(var)?;
        self.map_fraction(|fraction| fraction.derivative(var))
    }

    /// The coefficient of a power of a variable; a domain error if it divides by that variable.
    pub fn coefficient(&self, var: &str, power: u32) -> Result<Self> {
        let var = variable(var)?;
        self.map_fraction(|fraction| {
            let coefficient = polynomial_in(fraction, var)?.coefficient(var, power);
            Fraction::new(&coefficient, fraction.denominator())
        })
    }

    /// The degree in a variable, or `None` for zero; a domain error if it divides by that variable.
    pub fn degree(&self, var: &str) -> Result<Option<u32>> {
        let var = variable(var)?;
        let quotient = self.to_quotient()?;
        let poly = quotient.tower.clean(polynomial_in(&quotient.fraction, var)?)?;
        Ok((!poly.is_zero()).then(|| poly.degree(var)))
    }

    /// The total degree, or `None` for zero; a domain error if it divides by a variable.
    pub fn total_degree(&self) -> Result<Option<u32>> {
        let quotient = self.to_quotient()?;
        let poly = quotient.tower.clean(quotient.polynomial()?)?;
        Ok((!poly.is_zero()).then(|| poly.degree_in(&quotient.free(poly.vars()))))
    }

    /// Replaces variables, all at once. It is a domain error if one is listed twice, or the
    /// denominator becomes zero.
    ///
    /// ```
    /// let f: pappus::Expression = "1/(x^2 - y)".parse()?;
    /// assert_eq!(f.substitute(&[("x", "sqrt(2)".parse()?), ("y", 1.into())])?.to_string(), "1");
    /// assert!(f.substitute(&[("y", "x^2".parse()?)]).is_err());
    /// # Ok::<(), pappus::Error>(())
    /// ```
    pub fn substitute(&self, values: &[(&str, Self)]) -> Result<Self> {
        let vars = variables(&values.iter().map(|(name, _)| *name).collect::<Vec<_>>())?;
        if let Some(number) = self.at_real_numbers(values)? {
            return Ok(number.into());
        }
        let (tower, mut fractions) =
            unify([self].into_iter().chain(values.iter().map(|(_, value)| value)))?;
        let values: Vec<(Var, Fraction)> = vars.into_iter().zip(fractions.split_off(1)).collect();
        // Formal cancellation could take a vanishing factor out of the denominator.
        let denominator = Fraction::from(fractions[0].denominator().clone());
        if !tower.vars().is_empty() && tower.annuls(denominator.substitute(&values)?.numerator())? {
            return Err(Error::division_by_zero());
        }
        Self::at(&tower, fractions[0].substitute(&values)?)
    }

    /// The value of a polynomial at real numbers for all its variables. It needs no exact form, so
    /// its digits can wait for theirs.
    fn at_real_numbers(&self, values: &[(&str, Self)]) -> Result<Option<Real>> {
        let value_of = |var: Var| {
            let (_, value) = values.iter().find(|(name, _)| *name == var.name())?;
            value.to_real().ok()
        };
        match self.as_polynomial() {
            Some(f)
                if values.iter().any(|(_, value)| matches!(value.0, Form::Number(_)))
                    && f.0.vars().iter().all(|&var| value_of(var).is_some()) =>
            {
                Real::evaluate(&f.0, |var| value_of(var).unwrap_or(0.into())).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// The real roots, ascending; a domain error unless it is a nonzero polynomial in one variable.
    pub fn roots(&self) -> Result<Vec<Root>> {
        let (tower, polys) = equations(std::slice::from_ref(self))?;
        pappus_roots::roots_at(&tower, &polys[0])
    }

    /// The number of distinct real roots. Fails as [`Expression::roots`] does.
    pub fn count_roots(&self) -> Result<usize> {
        Ok(self.roots()?.len())
    }

    /// The number of distinct roots from `low` to `high`, both included. Fails as
    /// [`Expression::roots`] does, and if `low` is above `high`.
    pub fn count_roots_between(
        &self,
        low: impl Coordinate,
        high: impl Coordinate,
    ) -> Result<usize> {
        match self.as_polynomial() {
            Some(polynomial) => polynomial.count_roots_between(low, high),
            None => pappus_roots::count_within(
                &self.roots()?,
                Some((&low.to_real()?, &high.to_real()?)),
            ),
        }
    }
}

fn polynomial_in(f: &Fraction, var: Var) -> Result<&Poly> {
    if f.denominator().has(var) {
        Err(Expression::of_fraction(f.clone()).mismatch(&format!("a polynomial in {var}")))
    } else {
        Ok(f.numerator())
    }
}
