//! Sums, products, powers and equality of formulas.

use pappus_arith::budget::MAX_DEGREE;
use pappus_arith::{Arithmetic, checked_operators, operands};
use pappus_poly::{Fraction, Poly};

use super::{Expression, Form, unify};
use crate::{Checked, Error, Int, Polynomial, Rational, Real, Result};

impl Expression {
    /// The sum of many terms, which is quicker than adding them one by one. Fails only by the
    /// budget.
    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut polys = Vec::new();
        let mut numbers = Vec::new();
        let mut parts = Vec::new();
        for term in terms {
            match term.0 {
                Form::Polynomial(polynomial) => polys.push(polynomial.0),
                Form::Number(number) => numbers.push(number),
                Form::Quotient(_) => parts.push(term),
            }
        }
        if polys.len() > 2 {
            let count = polys.iter().map(Poly::term_count).sum();
            Poly::reserve_terms(count, Poly::vars_of(&polys).len())?;
        }
        let poly = if polys.len() > 1 { Some(Poly::sum(polys)) } else { polys.pop() };
        parts.extend(poly.map(Self::of_poly));
        if !numbers.is_empty() {
            parts.push(Real::sum(&numbers)?.into());
        }
        let mut parts = parts.into_iter();
        let first = parts.next().unwrap_or_else(|| 0.into());
        parts.try_fold(first, |sum, part| sum.combine(&part, Real::add, Fraction::add))
    }

    /// The reciprocal, or a domain error for zero.
    pub fn recip(&self) -> Result<Self> {
        match &self.0 {
            Form::Polynomial(Polynomial(poly)) if poly.is_constant() => {
                poly.first_coefficient().recip().map(Self::from)
            }
            Form::Number(number) => Real::from(1).div(number).map(Self::from),
            _ => self.map_fraction(Fraction::recip),
        }
    }

    /// The power. A number takes any rational exponent, and gives its real root of odd order. It is
    /// a domain error for a root of anything else, an even root of a negative number, and a
    /// negative power of zero. An exponent with a part beyond a million is a limit error.
    ///
    /// ```
    /// use pappus::{Expression, Rational};
    ///
    /// assert_eq!(Expression::from(-8).pow(Rational::new(2, 3)?)?.to_string(), "4");
    /// assert_eq!(Expression::variable("x")?.pow(-2)?.to_string(), "1/x^2");
    /// # Ok::<(), pappus::Error>(())
    /// ```
    pub fn pow(&self, exponent: impl Into<Rational>) -> Result<Self> {
        let exponent = exponent.into();
        let small = |n: &Int| {
            let size = n.abs().to_i64().filter(|&size| size <= i64::from(MAX_DEGREE));
            size.map(|size| size as u32).ok_or_else(|| {
                Error::limit(format!("the exponent is beyond the limit of {MAX_DEGREE}"))
            })
        };
        let times = small(exponent.numerator())?;
        let order = small(exponent.denominator())?;
        let power = match &self.0 {
            Form::Polynomial(polynomial) if order == 1 => polynomial.pow(times)?.into(),
            _ if self.is_number() => self.to_real()?.nth_root(order)?.pow(times as i32)?.into(),
            _ if order == 1 => self.map_fraction(|fraction| fraction.pow(times))?,
            _ => {
                let cause = format!("only a number can have the exponent {exponent}");
                return Err(Error::domain(cause));
            }
        };
        if exponent.signum() < 0 { power.recip() } else { Ok(power) }
    }

    /// Whether two formulas are the same function, decided exactly. Fails only by the budget.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        match (&self.0, &other.0) {
            (Form::Polynomial(a), Form::Polynomial(b)) => Ok(a == b),
            _ if self.is_number() && other.is_number() => {
                Ok(self.to_real()?.compare(&other.to_real()?)?.is_eq())
            }
            _ => {
                let (tower, fractions) = unify([self, other])?;
                tower.annuls(fractions[0].add(&fractions[1].neg())?.numerator())
            }
        }
    }

    pub(crate) fn map_fraction(
        &self,
        operation: impl FnOnce(&Fraction) -> Result<Fraction>,
    ) -> Result<Self> {
        let quotient = self.to_quotient()?;
        Self::at(&quotient.tower, operation(&quotient.fraction)?)
    }

    fn combine(
        &self,
        other: &Self,
        on_numbers: fn(&Real, &Real) -> Result<Real>,
        on_fractions: fn(&Fraction, &Fraction) -> Result<Fraction>,
    ) -> Result<Self> {
        if self.is_number() && other.is_number() {
            return on_numbers(&self.to_real()?, &other.to_real()?).map(Self::from);
        }
        let (tower, fractions) = unify([self, other])?;
        Self::at(&tower, on_fractions(&fractions[0], &fractions[1])?)
    }
}

impl Arithmetic for Expression {
    fn plus(self, other: Self) -> Result<Self> {
        Self::sum([self, other])
    }

    fn minus(self, other: Self) -> Result<Self> {
        self.plus(other.negated()?)
    }

    fn times(self, other: Self) -> Result<Self> {
        match (&self.0, &other.0) {
            (Form::Polynomial(a), Form::Polynomial(b)) => a.mul(b).map(Self::from),
            _ => self.combine(&other, Real::mul, Fraction::mul),
        }
    }

    fn over(self, other: Self) -> Result<Self> {
        self.times(other.recip()?)
    }

    fn negated(self) -> Result<Self> {
        match self.0 {
            Form::Polynomial(polynomial) => Ok((-polynomial).into()),
            _ => self.times((-1).into()),
        }
    }
}

operands!(Expression: Expression, Polynomial, Real, Rational, i64; &Expression, &Polynomial, &Real);

checked_operators! {
    Expression: [Add add, Sub sub, Mul mul, Div div] for
    i64, Expression;
    i64, &Expression;
    &Real, Expression;
    &Real, &Expression;
}

macro_rules! with_any_operand {
    ($($trait:ident $method:ident),+) => {$(
        impl<R: pappus_arith::Operand<Expression>> std::ops::$trait<R> for Expression {
            type Output = Checked<Expression>;

            fn $method(self, other: R) -> Self::Output {
                std::ops::$trait::$method(Checked::from(Ok(self)), other)
            }
        }

        impl<R: pappus_arith::Operand<Expression>> std::ops::$trait<R> for &Expression {
            type Output = Checked<Expression>;

            fn $method(self, other: R) -> Self::Output {
                std::ops::$trait::$method(self.clone(), other)
            }
        }
    )+};
}

with_any_operand!(Add add, Sub sub, Mul mul, Div div);

impl std::ops::Neg for Expression {
    type Output = Checked<Expression>;

    fn neg(self) -> Self::Output {
        self.negated().into()
    }
}

impl std::ops::Neg for &Expression {
    type Output = Checked<Expression>;

    fn neg(self) -> Self::Output {
        -self.clone()
    }
}
