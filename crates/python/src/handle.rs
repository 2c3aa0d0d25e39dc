//! A value of the language, held by Python.

use pappus::{Error, Result};
use pappus_lang::{List, Value, render};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::results::wrap;
use crate::worker::work;

const DROP_STACK_BYTES: usize = 2 << 20;

/// The SymPy symbols that a value's variables came from, by the variables' names.
pub type Symbols<'py> = Option<Bound<'py, PyDict>>;

#[pyclass(frozen, module = "pappus._native")]
pub struct Handle {
    pub value: Value,
    #[pyo3(get)]
    pub symbols: Option<Py<PyDict>>,
}

impl Handle {
    pub fn symbols<'py>(&self, py: Python<'py>) -> Symbols<'py> {
        self.symbols.as_ref().map(|symbols| symbols.bind(py).clone())
    }

    fn record(&self) -> Option<&List> {
        if let Value::Record(record) = &self.value { Some(record) } else { None }
    }
}

/// Python may free a value on a thread with a small stack, and a number's operations nest deeply.
impl Drop for Handle {
    fn drop(&mut self) {
        let value = std::mem::replace(&mut self.value, Value::Nothing);
        stacker::maybe_grow(DROP_STACK_BYTES, DROP_STACK_BYTES, || drop(value));
    }
}

#[pymethods]
impl Handle {
    /// A record's field names.
    fn names(&self) -> Vec<&'static str> {
        self.record().map(|record| record.names.clone()).unwrap_or_default()
    }

    /// A record's field, or `missing`.
    fn field<'py>(&self, name: &str, missing: Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = missing.py();
        match self.record().and_then(|record| record.field(name)) {
            Some(field) => wrap(py, field.clone(), &self.symbols(py)),
            None => Ok(missing),
        }
    }

    fn text(&self, py: Python<'_>, digits: i64) -> PyResult<String> {
        work(py, || render::text(&self.value, checked(digits)?))
    }

    fn json(&self, py: Python<'_>, digits: i64) -> PyResult<String> {
        work(py, || render::json(&self.value, checked(digits)?))
    }

    fn latex(&self, py: Python<'_>, digits: i64) -> PyResult<String> {
        work(py, || render::latex(&self.value, checked(digits)?))
    }

    fn source(&self, py: Python<'_>) -> PyResult<String> {
        work(py, || render::literal(&self.value))
    }
}

pub fn checked(digits: i64) -> Result<u32> {
    if (1..=1_000_000).contains(&digits) {
        Ok(digits as u32)
    } else {
        Err(Error::domain("digits must be from 1 to 1000000"))
    }
}
