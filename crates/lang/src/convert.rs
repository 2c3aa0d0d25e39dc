//! Values as the types that the mathematics takes.

use std::borrow::Cow;

use pappus_api::{Error, Expression, Int, Polynomial, Rational, Real, Result, Shape};

use crate::Value;

impl Value {
    pub(crate) fn mismatch(&self, wanted: &str) -> Error {
        Error::domain(format!("expected {wanted}, not {}", self.describe()))
    }

    /// Whether this is a number of any kind.
    pub fn is_number(&self) -> bool {
        match self {
            Self::Expression(expression) => expression.is_number(),
            other => matches!(other, Self::Count(_) | Self::ClosedForm(_)),
        }
    }

    /// The polynomial or fraction, if the value is held as one.
    pub fn as_polynomial(&self) -> Option<&Polynomial> {
        if let Self::Expression(expression) = self { expression.as_polynomial() } else { None }
    }

    /// Whether this is a number that prints as digits, and not as a count, fraction or closed form.
    pub fn is_real(&self) -> bool {
        matches!(self, Self::Expression(_)) && self.is_number() && self.as_polynomial().is_none()
    }

    /// The formula, if this is one. Counts and closed forms are the numbers that they stand for.
    pub fn as_expression(&self) -> Option<Cow<'_, Expression>> {
        match self {
            Self::Expression(expression) => Some(Cow::Borrowed(expression)),
            Self::Count(count) => Some(Cow::Owned((*count).into())),
            Self::ClosedForm(form) => Some(Cow::Owned(form.value().clone().into())),
            _ => None,
        }
    }

    /// The value as a formula.
    pub fn to_expression(&self) -> Result<Expression> {
        let expression = self.as_expression().map(Cow::into_owned);
        expression.ok_or_else(|| self.mismatch("a number or a polynomial"))
    }

    /// As [`Value::to_expression`], without a copy.
    pub fn into_expression(self) -> Result<Expression> {
        if let Self::Expression(expression) = self { Ok(expression) } else { self.to_expression() }
    }

    /// The value as a real number.
    pub fn to_real(&self) -> Result<Real> {
        self.as_expression().ok_or_else(|| self.mismatch("a number"))?.to_real()
    }

    /// The value as a fraction.
    pub fn to_rational(&self) -> Result<Rational> {
        self.as_expression().ok_or_else(|| self.mismatch("a number"))?.to_rational()
    }

    /// The value as a whole number that is not negative.
    pub(crate) fn to_index(&self) -> Result<usize> {
        let number = self.to_rational()?;
        if number.denominator() != &Int::ONE || number.signum() < 0 {
            return Err(Error::domain(format!("expected a whole number from 0 up, not {number}")));
        }
        Ok(number.numerator().to_i64().map_or(usize::MAX, |index| index as usize))
    }

    /// The value as a polynomial with rational coefficients.
    pub fn to_polynomial(&self) -> Result<Polynomial> {
        self.as_expression().ok_or_else(|| self.mismatch("a polynomial"))?.to_polynomial()
    }

    /// The name, if the value is one variable.
    pub fn as_variable(&self) -> Option<&'static str> {
        self.as_polynomial()?.as_variable()
    }

    /// The value as a variable's name.
    pub(crate) fn to_variable(&self) -> Result<&'static str> {
        self.as_variable().ok_or_else(|| self.mismatch("a variable (a name without a value)"))
    }

    /// The value as a string.
    pub fn to_text(&self) -> Result<String> {
        if let Self::Text(text) = self {
            Ok(text.to_string())
        } else {
            Err(self.mismatch("a string in double quotes"))
        }
    }

    /// The value as true or false.
    pub fn to_truth(&self) -> Result<bool> {
        if let Self::Truth(truth) = self { Ok(*truth) } else { Err(self.mismatch("true or false")) }
    }

    /// The ends of a range.
    pub(crate) fn to_range(&self) -> Result<[Real; 2]> {
        if let Self::Range(ends) = self {
            Ok((**ends).clone())
        } else {
            Err(self.mismatch("a range such as 0..1"))
        }
    }

    /// The items of a list or point, each converted; an error names its item.
    pub fn to_list<T>(&self, convert: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        let (Self::List(list) | Self::Point(list)) = self else {
            return Err(self.mismatch("a list"));
        };
        let word = if matches!(self, Self::Point(_)) { "coordinate" } else { "item" };
        let item = |(index, item): (usize, &Self)| {
            convert(item)
                .map_err(|error| Error::new(error.kind(), format!("{word} {index}: {error}")))
        };
        list.items.iter().enumerate().map(item).collect()
    }

    /// As [`Value::to_list`], but any other value counts as a list of one.
    pub(crate) fn to_one_or_more<T>(&self, convert: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        if matches!(self, Self::List(_) | Self::Point(_)) {
            self.to_list(convert)
        } else {
            Ok(vec![convert(self)?])
        }
    }

    /// Distinct variables.
    pub(crate) fn to_variables(&self) -> Result<Vec<&'static str>> {
        let vars = self.to_one_or_more(Self::to_variable)?;
        match vars.iter().enumerate().find(|(index, var)| vars[..*index].contains(var)) {
            Some((_, var)) => Err(Error::domain(format!("{var} is listed twice"))),
            None => Ok(vars),
        }
    }

    /// The coordinates of a point. A list of numbers counts as one.
    pub(crate) fn to_point(&self) -> Result<Vec<Real>> {
        match self {
            Self::Point(list) | Self::List(list) if (2..=3).contains(&list.items.len()) => {
                self.to_list(Self::to_real)
            }
            Self::Point(list) => Err(Error::domain(format!(
                "a point has two or three coordinates, not {}",
                list.items.len()
            ))),
            _ => Err(self.mismatch("a point")),
        }
    }

    /// The coordinates of a plane point.
    pub(crate) fn to_plane_point(&self) -> Result<[Real; 2]> {
        self.to_point()?
            .try_into()
            .map_err(|_| Error::domain("expected a plane point, not one in space"))
    }

    /// The value as a shape.
    pub fn to_shape(&self) -> Result<Shape> {
        match self {
            Self::Shape(shape) => Ok(Shape::clone(shape)),
            Self::Point(_) => Shape::point(self.to_point()?),
            Self::List(list)
                if !list.items.is_empty() && list.items.iter().all(Self::is_number) =>
            {
                Shape::point(self.to_point()?)
            }
            Self::List(list) => match list.shape.get() {
                Some(known) => Ok(known.clone()),
                None => Shape::union(self.to_list(Self::to_shape)?)
                    .map(|union| list.shape.get_or_init(|| union).clone()),
            },
            Self::Expression(equation) if !self.is_real() => Shape::zeros(equation),
            _ => Err(self.mismatch("a shape")),
        }
    }
}
