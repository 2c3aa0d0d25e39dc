//! Arithmetic and comparison of values.

use pappus_api::support::budget;
use pappus_api::{Error, Expression, Real, Result};

use crate::Value;

impl Value {
    /// The sum of many values. The formulas among them are merged all at once.
    pub fn sum(terms: Vec<Self>) -> Result<Self> {
        let mut formulas = Vec::with_capacity(terms.len());
        let mut others = Vec::new();
        for term in terms {
            if term.as_expression().is_some() {
                formulas.push(term.into_expression()?);
            } else {
                others.push(term);
            }
        }
        if others.is_empty() {
            return Expression::sum(formulas).map(Self::from);
        } else if !formulas.is_empty() {
            others.push(Expression::sum(formulas)?.into());
        }
        let first = others.remove(0);
        others.into_iter().try_fold(first, Self::add)
    }

    fn add(self, other: Self) -> Result<Self> {
        match (&self, &other) {
            (Self::Point(a), Self::Point(b)) if a.items.len() == b.items.len() => {
                let sums = a.items.iter().zip(&b.items).map(|(a, b)| vec![a.clone(), b.clone()]);
                sums.map(Self::sum).collect::<Result<Vec<_>>>().map(Self::point)
            }
            (Self::Relation(_), _) | (_, Self::Relation(_)) => {
                Ok((self.to_quantity()? + other.to_quantity()?).into())
            }
            (Self::Point(_), Self::Point(_)) => {
                Err(Error::domain("the points have different numbers of coordinates"))
            }
            _ => (self.into_expression()? + other.into_expression()?).value().map(Self::from),
        }
    }

    /// The negative.
    pub fn negated(self) -> Result<Self> {
        match self {
            Self::Expression(expression) => (-expression).value().map(Self::from),
            other => other.times(Self::Count(-1)),
        }
    }

    /// The product.
    pub fn times(self, other: Self) -> Result<Self> {
        match (self, other) {
            (Self::Point(point), factor) | (factor, Self::Point(point))
                if !matches!(factor, Self::Point(_)) =>
            {
                let products = point.items.iter().map(|c| c.clone().times(factor.clone()));
                products.collect::<Result<Vec<_>>>().map(Self::point)
            }
            (relation @ Self::Relation(_), factor) | (factor, relation @ Self::Relation(_)) => {
                let factor = factor.to_real().map_err(|_| {
                    Error::domain(
                        "a constraint must be linear in its distances, with numbers for factors",
                    )
                })?;
                relation.to_quantity()?.times(factor).map(Self::from)
            }
            (a, b) => (a.into_expression()? * b.into_expression()?).value().map(Self::from),
        }
    }

    /// The reciprocal.
    pub fn reciprocal(self) -> Result<Self> {
        self.into_expression()?.recip().map(Self::from)
    }

    /// The power. A number takes any rational exponent, a formula a whole one.
    pub fn power(self, exponent: &Self) -> Result<Self> {
        if let Self::Relation(_) = self {
            return Err(Error::domain("a constraint must be linear in its distances"));
        }
        let exponent = exponent
            .to_rational()
            .map_err(|error| Error::new(error.kind(), format!("in the exponent: {error}")))?;
        self.into_expression()?.pow(exponent).map(Self::from)
    }

    /// Whether two values are equal: numbers and formulas exactly, lists item by item.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        budget::check()?;
        let are_equal = |a: &Real, b: &Real| Ok(a.compare(b)?.is_eq());
        match (self, other) {
            (Self::Nothing, Self::Nothing) => Ok(true),
            (Self::Truth(a), Self::Truth(b)) => Ok(a == b),
            (Self::Text(a), Self::Text(b)) => Ok(a == b),
            (Self::Range(a), Self::Range(b)) => {
                Ok(are_equal(&a[0], &b[0])? && are_equal(&a[1], &b[1])?)
            }
            (Self::Point(a) | Self::List(a), Self::Point(b) | Self::List(b))
            | (Self::Record(a), Self::Record(b)) => {
                let is_alike = a.items.len() == b.items.len() && a.names == b.names;
                let mut pairs = a.items.iter().zip(&b.items);
                pairs.try_fold(is_alike, |all, (a, b)| Ok(all && a.equals(b)?))
            }
            _ => match (self.as_expression(), other.as_expression()) {
                (Some(a), Some(b)) => a.equals(&b),
                _ => Err(Error::domain(format!(
                    "cannot compare {} with {}",
                    self.describe(),
                    other.describe()
                ))),
            },
        }
    }
}
