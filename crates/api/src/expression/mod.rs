//! Quotients of polynomials whose coefficients may be irrational.

mod arithmetic;
mod calculus;
mod quotient;

use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::Tower;

use crate::{Error, Polynomial, Rational, Real, Result};
pub(crate) use quotient::{Quotient, equations, unify};

/// Any formula of the language: a number, a polynomial, or a quotient of polynomials, with real
/// algebraic coefficients. It is held expanded and in lowest terms. Operators give a
/// [`crate::Checked`].
///
/// ```
/// use pappus::{Expression, Real};
///
/// let t = Expression::variable("t")?;
/// let root = Real::from(2).sqrt()?;
/// let quotient = ((&t * &t - 2) / (&t - &root)).value()?;
/// assert_eq!(quotient.to_string(), "t + sqrt(2)");
/// assert!(quotient.equals(&"t + 2/sqrt(2)".parse()?)?);
/// # Ok::<(), pappus::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expression(pub(crate) Form);

/// Most formulas need no tower, and a number's exact form waits until it is asked for.
#[derive(Clone, Debug)]
pub(crate) enum Form {
    Polynomial(Polynomial),
    Number(Real),
    Quotient(std::sync::Arc<Quotient>),
}

impl Expression {
    /// One variable, or a domain error if this is no name.
    pub fn variable(name: &str) -> Result<Self> {
        Polynomial::variable(name).map(Self::from)
    }

    /// The names that occur, sorted.
    pub fn variables(&self) -> Vec<&'static str> {
        let vars = match &self.0 {
            Form::Polynomial(polynomial) => polynomial.0.vars().to_vec(),
            Form::Number(_) => Vec::new(),
            Form::Quotient(quotient) => quotient.free(&quotient.fraction.vars()),
        };
        vars.into_iter().map(Var::name).collect()
    }

    /// Whether it holds no variable.
    pub fn is_number(&self) -> bool {
        match &self.0 {
            Form::Polynomial(polynomial) => polynomial.0.is_constant(),
            Form::Number(_) => true,
            Form::Quotient(_) => false,
        }
    }

    /// The polynomial or fraction, if it is held as one. This costs nothing, while
    /// [`Expression::to_polynomial`] also finds out whether irrational-looking numbers are
    /// rational.
    #[doc(hidden)]
    pub fn as_polynomial(&self) -> Option<&Polynomial> {
        if let Form::Polynomial(polynomial) = &self.0 { Some(polynomial) } else { None }
    }

    /// The number, or a domain error if it holds a variable.
    pub fn to_real(&self) -> Result<Real> {
        match &self.0 {
            Form::Polynomial(Polynomial(poly)) if poly.is_constant() => {
                Ok(poly.first_coefficient().into())
            }
            Form::Number(number) => Ok(number.clone()),
            _ => Err(self.mismatch("a number")),
        }
    }

    /// The fraction, or a domain error if it holds a variable or is irrational.
    pub fn to_rational(&self) -> Result<Rational> {
        self.to_real()?
            .to_rational()?
            .ok_or_else(|| Error::domain("expected a rational number, not an irrational one"))
    }

    /// The polynomial, or a domain error if it divides by a variable or has an irrational
    /// coefficient.
    pub fn to_polynomial(&self) -> Result<Polynomial> {
        let quotient = match &self.0 {
            Form::Polynomial(polynomial) => return Ok(polynomial.clone()),
            Form::Number(_) => return self.to_rational().map(Polynomial::constant),
            Form::Quotient(quotient) => quotient,
        };
        let is_polynomial = quotient.fraction.as_poly().is_some();
        let mismatch =
            || self.mismatch(if is_polynomial { "rational coefficients" } else { "a polynomial" });
        if !quotient.divides_by_a_number() {
            return Err(mismatch());
        }
        let mut terms = Vec::new();
        for (coefficient, monomial) in self.terms()? {
            terms.push(monomial.0.scale(&coefficient.to_rational()?.ok_or_else(mismatch)?));
        }
        Ok(Polynomial(Poly::sum(terms)))
    }

    /// Each coefficient with its monomial, in descending order; a domain error if it divides by a
    /// variable.
    ///
    /// ```
    /// let terms = "sqrt(2)*x^2 - 3".parse::<pappus::Expression>()?.terms()?;
    /// assert_eq!(format!("{:.3} {}", terms[0].0, terms[0].1), "1.41 x^2");
    /// # Ok::<(), pappus::Error>(())
    /// ```
    pub fn terms(&self) -> Result<Vec<(Real, Polynomial)>> {
        let quotient = match &self.0 {
            Form::Number(number) if number.signum()? == 0 => return Ok(Vec::new()),
            Form::Number(number) => return Ok(vec![(number.clone(), Polynomial::constant(1))]),
            _ => self.to_quotient()?,
        };
        let terms = quotient.terms(quotient.polynomial()?);
        let divisor = quotient.tower.value(quotient.fraction.denominator());
        terms
            .into_iter()
            .map(|(coefficient, monomial)| Ok((coefficient.div(&divisor)?, Polynomial(monomial))))
            .collect()
    }

    /// The number of terms; a domain error if it divides by a variable.
    pub fn term_count(&self) -> Result<usize> {
        match self.as_polynomial() {
            Some(polynomial) => Ok(polynomial.0.term_count()),
            None => Ok(self.terms()?.len()),
        }
    }

    /// The numerator and the denominator, which share no factor. Fails only by the budget.
    pub fn fraction(&self) -> Result<[Self; 2]> {
        let Form::Quotient(quotient) = &self.0 else { return Ok([self.clone(), 1.into()]) };
        let part = |poly: &Poly| Self::at(&quotient.tower, poly.clone().into());
        Ok([part(quotient.fraction.numerator())?, part(quotient.fraction.denominator())?])
    }

    pub(crate) fn to_quotient(&self) -> Result<Quotient> {
        let (tower, mut fractions) = unify([self])?;
        Ok(Quotient { tower, fraction: fractions.swap_remove(0) })
    }

    pub(crate) fn describe(&self) -> String {
        match &self.0 {
            _ if self.is_number() => "a number",
            Form::Polynomial(Polynomial(poly))
                if poly.term_count() <= 3 && poly.max_bits() < 64 =>
            {
                return format!("`{poly}`");
            }
            Form::Quotient(quotient) if quotient.fraction.as_poly().is_some() => {
                "a polynomial with irrational coefficients"
            }
            Form::Quotient(_) => "a quotient of polynomials",
            _ => "a polynomial",
        }
        .into()
    }

    pub(crate) fn mismatch(&self, wanted: &str) -> Error {
        Error::domain(format!("expected {wanted}, not {}", self.describe()))
    }

    pub(crate) fn of_poly(poly: Poly) -> Self {
        Polynomial(poly).into()
    }

    /// A quotient with rational coefficients.
    pub(crate) fn of_fraction(fraction: Fraction) -> Self {
        match fraction.as_poly() {
            Some(poly) => Self::of_poly(poly.clone()),
            None => Self(Form::Quotient(Quotient { tower: Tower::default(), fraction }.into())),
        }
    }
}

impl From<Polynomial> for Expression {
    fn from(polynomial: Polynomial) -> Self {
        Self(Form::Polynomial(polynomial))
    }
}

impl From<Real> for Expression {
    fn from(number: Real) -> Self {
        Self(Form::Number(number))
    }
}

impl From<Rational> for Expression {
    fn from(fraction: Rational) -> Self {
        Polynomial::constant(fraction).into()
    }
}

impl From<i64> for Expression {
    fn from(number: i64) -> Self {
        Polynomial::constant(number).into()
    }
}
