//! Values as Python objects.

use num_bigint::BigInt;
use num_rational::BigRational;
use pappus::Rational;
use pappus_lang::{List, Relation, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::handle::{Handle, Symbols};
use crate::package::package;

/// A numerator and a denominator.
pub type Ratio = (BigInt, BigInt);

pub fn ratio(rational: &Rational) -> Ratio {
    BigRational::from(rational).into_raw()
}

pub fn wrap<'py>(
    py: Python<'py>,
    value: Value,
    symbols: &Symbols<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    let package = package(py)?;
    let items = |list: &List| -> PyResult<Vec<_>> {
        list.items.iter().map(|item| wrap(py, item.clone(), symbols)).collect()
    };
    let declared;
    let class = match &value {
        Value::Nothing => return Ok(py.None().into_bound(py)),
        Value::Truth(truth) => return truth.into_bound_py_any(py),
        Value::Text(text) => return (&**text).into_bound_py_any(py),
        Value::Count(count) => return count.into_bound_py_any(py),
        Value::Float(float) => return float.into_bound_py_any(py),
        Value::Point(point) => return PyTuple::new(py, items(point)?).map(Bound::into_any),
        Value::List(list) => return items(list)?.into_bound_py_any(py),
        number if number.is_number() => &package.number,
        polynomial if polynomial.as_polynomial().is_some() => &package.polynomial,
        Value::Expression(_) | Value::ClosedForm(_) => &package.expression,
        Value::Shape(_) => &package.shape,
        Value::Relation(relation) if matches!(**relation, Relation::Object(_)) => &package.shape,
        Value::Relation(_) => &package.constraint,
        Value::Range(_) => &package.value,
        Value::Record(record) => match record.declaration {
            Some(declaration) => {
                declared = package.results.bind(py).as_any().get_item(declaration.name)?.unbind();
                &declared
            }
            None => &package.record,
        },
    };
    let symbols = symbols.as_ref().map(|symbols| still_used(symbols, &value)).transpose()?;
    class.bind(py).call1((Handle { value, symbols: symbols.flatten() },))
}

/// A symbol that has left a formula must not clash with a later one of its name.
fn still_used(symbols: &Bound<'_, PyDict>, value: &Value) -> PyResult<Option<Py<PyDict>>> {
    let Some(expression) = value.as_expression() else { return Ok(Some(symbols.clone().unbind())) };
    let used = PyDict::new(symbols.py());
    for name in expression.variables() {
        if let Some(symbol) = symbols.get_item(name)? {
            used.set_item(name, symbol)?;
        }
    }
    Ok((!used.is_empty()).then(|| used.unbind()))
}
