//! A value of the language, held by Python.

use num_bigint::BigInt;
use num_rational::BigRational;
use pappus::{Error, Int, Polynomial, Rational, Result};
use pappus_lang::{Value, render};
use pyo3::prelude::*;

use crate::worker::{exception, work};

#[pyclass(frozen, from_py_object, module = "pappus._native")]
#[derive(Clone)]
pub struct Handle(pub Value);

type Ratio = (BigInt, BigInt);
type Terms = (Vec<String>, Vec<(Vec<u32>, Ratio)>);

fn ratio(rational: &Rational) -> Ratio {
    BigRational::from(rational).into_raw()
}

fn terms(poly: &Polynomial) -> Terms {
    let terms = poly.terms().map(|(coefficient, powers)| (powers.to_vec(), ratio(&coefficient)));
    (poly.variables().into_iter().map(String::from).collect(), terms.collect())
}

impl Handle {
    fn compute<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&Value) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let value = self.0.clone();
        work(py, move || job(&value))
    }
}

#[pymethods]
impl Handle {
    #[staticmethod]
    fn of_ratio(py: Python<'_>, numerator: BigInt, denominator: BigInt) -> PyResult<Self> {
        let rational = Rational::new(Int::from(&numerator), Int::from(&denominator));
        rational.map(|rational| Self(rational.into())).map_err(|error| exception(py, &error))
    }

    #[staticmethod]
    fn of_text(text: String) -> Self {
        Self(text.into())
    }

    #[staticmethod]
    fn of_truth(truth: bool) -> Self {
        Self(truth.into())
    }

    #[staticmethod]
    fn of_items(py: Python<'_>, items: Vec<Self>, is_point: bool) -> PyResult<Self> {
        let items = items.into_iter().map(|item| item.0);
        let value = if is_point { Value::point(items) } else { Value::list(items) };
        value.within_limits().map(Self).map_err(|error| exception(py, &error))
    }

    fn kind(&self) -> &'static str {
        match &self.0 {
            Value::Nothing
            | Value::Truth(_)
            | Value::Text(_)
            | Value::Count(_)
            | Value::Float(_) => "plain",
            value if value.is_number() => "number",
            value if value.as_polynomial().is_some() => "polynomial",
            Value::Expression(_) | Value::ClosedForm(_) => "expression",
            Value::Point(_) => "point",
            Value::List(_) => "list",
            Value::Record(_) => "record",
            Value::Shape(_) => "shape",
            Value::Range(_) | Value::Relation(_) => "other",
        }
    }

    fn items(&self) -> Vec<Self> {
        match &self.0 {
            Value::Point(list) | Value::List(list) | Value::Record(list) => {
                list.items.iter().cloned().map(Self).collect()
            }
            _ => Vec::new(),
        }
    }

    fn names(&self) -> Vec<&'static str> {
        if let Value::Record(record) = &self.0 { record.names.clone() } else { Vec::new() }
    }

    fn text(&self, py: Python<'_>, digits: u32) -> PyResult<String> {
        self.compute(py, move |value| render::text(value, checked(digits)?))
    }

    fn json(&self, py: Python<'_>, digits: u32) -> PyResult<String> {
        self.compute(py, move |value| render::json(value, checked(digits)?))
    }

    fn latex(&self, py: Python<'_>, digits: u32) -> PyResult<String> {
        self.compute(py, move |value| render::latex(value, checked(digits)?))
    }

    fn source(&self, py: Python<'_>) -> PyResult<String> {
        self.compute(py, render::literal)
    }

    fn to_float(&self, py: Python<'_>) -> PyResult<f64> {
        self.compute(py, |value| value.to_real()?.to_f64())
    }

    fn to_ratio(&self, py: Python<'_>) -> PyResult<Option<Ratio>> {
        self.compute(py, |value| Ok(value.to_real()?.to_rational()?.as_ref().map(ratio)))
    }

    fn terms(&self, py: Python<'_>) -> PyResult<Terms> {
        self.compute(py, |value| Ok(terms(&value.to_polynomial()?)))
    }
}

fn checked(digits: u32) -> Result<u32> {
    if (1..=1_000_000).contains(&digits) {
        Ok(digits)
    } else {
        Err(Error::domain("digits must be from 1 to 1000000"))
    }
}
