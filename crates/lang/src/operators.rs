//! Arithmetic and comparison of values.

use pappus_arith::budget::MAX_DEGREE;
use pappus_arith::{Error, Rational, Result};
use pappus_construct::Constraint;
use pappus_poly::{Fraction, Poly};
use pappus_roots::Real;

use crate::{Expression, Value};

/// Applies an operation to formulas of any kind.
fn on_fractions(
    a: &Value,
    b: &Value,
    operation: impl Fn(&Fraction, &Fraction) -> Result<Fraction>,
) -> Result<Value> {
    let (place, fractions) = Expression::unify([a, b])?;
    Expression::value(&place, operation(&fractions[0], &fractions[1])?)
}

impl Value {
    /// Counts and closed forms take part in arithmetic as the numbers that they are.
    fn plain(self) -> Self {
        match self {
            Self::Count(count) => Rational::from(count).into(),
            Self::Radical(form) => form.1.clone().into(),
            other => other,
        }
    }

    /// The sum of many values. Polynomials are merged all at once, and numbers in balanced pairs.
    pub fn sum(terms: Vec<Self>) -> Result<Self> {
        let mut polys = Vec::new();
        let mut numbers = Vec::new();
        let mut others = Vec::new();
        for term in terms {
            match term.plain() {
                Self::Poly(poly) => polys.push(poly),
                Self::Real(number) => numbers.push(number),
                other => others.push(other),
            }
        }
        if polys.len() > 2 {
            Poly::reserve_terms(
                polys.iter().map(Poly::term_count).sum(),
                Poly::vars_of(&polys).len(),
            )?;
        }
        let poly = if polys.len() > 1 { Some(Poly::sum(polys)) } else { polys.pop() };
        let number = (!numbers.is_empty()).then(|| Real::sum(&numbers)).transpose()?;
        let mut parts =
            others.into_iter().chain(poly.map(Self::from)).chain(number.map(Self::from));
        let first = parts.next().unwrap_or(Self::Poly(Poly::ZERO));
        parts.try_fold(first, |sum, term| sum.add(&term))
    }

    fn add(&self, other: &Self) -> Result<Self> {
        match (self, other) {
            (Self::Point(a), Self::Point(b)) if a.items.len() == b.items.len() => Ok(Self::point(
                a.items
                    .iter()
                    .zip(&b.items)
                    .map(|(a, b)| Self::sum(vec![a.clone(), b.clone()]))
                    .collect::<Result<Vec<_>>>()?,
            )),
            (Self::Relation(_), _) | (_, Self::Relation(_)) => {
                Ok(Constraint::Linear([self.to_measures()?, other.to_measures()?].concat()).into())
            }
            (Self::Point(_), Self::Point(_)) => {
                Err(Error::domain("the points have different numbers of coordinates"))
            }
            _ if self.is_number() && other.is_number() => {
                Ok(self.to_real()?.add(&other.to_real()?)?.into())
            }
            _ => on_fractions(self, other, Fraction::add),
        }
    }

    /// The negative.
    pub fn negated(self) -> Result<Self> {
        match self {
            Self::Poly(poly) => Ok(Self::Poly(-poly)),
            other => other.times(Self::Count(-1)),
        }
    }

    /// The product.
    pub fn times(self, other: Self) -> Result<Self> {
        match (self.plain(), other.plain()) {
            (Self::Poly(a), Self::Poly(b)) => a.mul(&b).map(Self::Poly),
            (Self::Point(point), factor) | (factor, Self::Point(point))
                if !matches!(factor, Self::Point(_)) =>
            {
                Ok(Self::point(
                    point
                        .items
                        .iter()
                        .map(|c| c.clone().times(factor.clone()))
                        .collect::<Result<Vec<_>>>()?,
                ))
            }
            (relation @ Self::Relation(_), factor) | (factor, relation @ Self::Relation(_)) => {
                let factor = factor.to_real().map_err(|_| {
                    Error::domain(
                        "a constraint must be linear in its distances, with numbers for factors",
                    )
                })?;
                Ok(Constraint::Linear(
                    relation
                        .to_measures()?
                        .into_iter()
                        .map(|(own, measure)| Ok((own.mul(&factor)?, measure)))
                        .collect::<Result<_>>()?,
                )
                .into())
            }
            (a, b) if a.is_number() && b.is_number() => Ok(a.to_real()?.mul(&b.to_real()?)?.into()),
            (a, b) => on_fractions(&a, &b, Fraction::mul),
        }
    }

    /// The reciprocal.
    pub fn reciprocal(self) -> Result<Self> {
        match self.plain() {
            Self::Poly(poly) if poly.is_constant() => {
                poly.first_coefficient().recip().map(Self::from)
            }
            Self::Real(number) => Real::from(1).div(&number).map(Self::from),
            other => on_fractions(&other, &Self::Count(1), |a, _| a.recip()),
        }
    }

    /// The power. A number takes any rational exponent, a formula a whole one.
    pub fn power(self, exponent: &Self) -> Result<Self> {
        let exponent = exponent
            .to_rational()
            .map_err(|error| Error::new(error.kind(), format!("in the exponent: {error}")))?;
        let small = |n: &pappus_arith::Int| {
            n.abs().to_i64().filter(|&n| n <= i64::from(MAX_DEGREE)).map(|n| n as u32)
        };
        let (Some(times), Some(order)) =
            (small(exponent.numerator()), small(exponent.denominator()))
        else {
            return Err(Error::limit(format!("the exponent is beyond the limit of {MAX_DEGREE}")));
        };
        let power = match self.plain() {
            base if order > 1 && !base.is_number() => {
                return Err(Error::domain(format!(
                    "only a number can have the exponent {exponent}"
                )));
            }
            Self::Poly(poly) if order == 1 => Self::Poly(poly.pow(times)?),
            base if base.is_number() => base.to_real()?.nth_root(order)?.pow(times as i32)?.into(),
            base => on_fractions(&base, &Self::Count(1), |a, _| a.pow(times))?,
        };
        if exponent.signum() < 0 { power.reciprocal() } else { Ok(power) }
    }

    /// Whether two values are equal: numbers and formulas exactly, lists item by item.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        pappus_arith::budget::check()?;
        match (self, other) {
            (Self::Nothing, Self::Nothing) => Ok(true),
            (Self::Truth(a), Self::Truth(b)) => Ok(a == b),
            (Self::Text(a), Self::Text(b)) => Ok(a == b),
            (Self::Poly(a), Self::Poly(b)) => Ok(a == b),
            (Self::Range(a), Self::Range(b)) => Real::lists_are_equal(&**a, &**b),
            (Self::Point(a) | Self::List(a), Self::Point(b) | Self::List(b))
            | (Self::Record(a), Self::Record(b)) => {
                let is_alike = a.items.len() == b.items.len() && a.names == b.names;
                a.items
                    .iter()
                    .zip(&b.items)
                    .try_fold(is_alike, |all, (a, b)| Ok(all && a.equals(b)?))
            }
            _ if self.is_number() && other.is_number() => {
                Ok(self.to_real()?.compare(&other.to_real()?)?.is_eq())
            }
            _ => {
                let incomparable = |_| {
                    Error::domain(format!(
                        "cannot compare {} with {}",
                        self.describe(),
                        other.describe()
                    ))
                };
                let (place, fractions) = Expression::unify([self, other]).map_err(incomparable)?;
                place.annuls(fractions[0].add(&fractions[1].neg())?.numerator())
            }
        }
    }
}
