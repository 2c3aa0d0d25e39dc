//! Arithmetic, order and rounding.

use num_bigint::BigInt;
use pappus::{Error, Result};
use pappus_lang::Value;
use pappus_lang::builtins::Type;
use pyo3::prelude::*;

use crate::arguments::Arguments;
use crate::handle::{Handle, checked};
use crate::results::{Ratio, ratio, wrap};
use crate::worker::work;

fn apply(operator: char, a: Value, b: Value) -> Result<Value> {
    match operator {
        '+' => Value::sum(vec![a, b]),
        '-' => Value::sum(vec![a, b.negated()?]),
        '*' => a.times(b),
        '/' => a.times(b.reciprocal()?),
        '^' => a.power(&b),
        _ => Err(Error::internal()),
    }
}

/// The result of one of the language's operators `+`, `-`, `*`, `/` and `^`.
#[pyfunction]
pub fn operate<'py>(
    operator: char,
    a: Bound<'py, PyAny>,
    b: Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = a.py();
    let mut arguments = Arguments::default();
    let a = arguments.take(&a, Type::Any)?;
    let b = arguments.take(&b, Type::Any)?;
    wrap(py, work(py, || apply(operator, a, b))?, &arguments.symbols)
}

/// The sign of `a - b`.
#[pyfunction]
pub fn compare(a: &Handle, b: Bound<'_, PyAny>) -> PyResult<i8> {
    let py = b.py();
    let b = Arguments::default().take(&b, Type::Any)?;
    work(py, || Ok(a.value.to_real()?.compare(&b.to_real()?)? as i8))
}

#[pyfunction]
pub fn to_float(py: Python<'_>, number: &Handle) -> PyResult<f64> {
    work(py, || number.value.to_real()?.to_f64())
}

#[pyfunction]
pub fn floor(py: Python<'_>, number: &Handle) -> PyResult<BigInt> {
    work(py, || Ok(BigInt::from(&number.value.to_real()?.floor()?)))
}

/// The number as a fraction, if it is rational.
#[pyfunction]
pub fn fraction(py: Python<'_>, number: &Handle) -> PyResult<Option<Ratio>> {
    work(py, || Ok(number.value.to_real()?.to_rational()?.as_ref().map(ratio)))
}

/// Proved bounds.
#[pyfunction]
pub fn bounds(py: Python<'_>, number: &Handle, digits: i64) -> PyResult<[Ratio; 2]> {
    work(py, || Ok(number.value.to_real()?.bounds(checked(digits)?)?.each_ref().map(ratio)))
}
