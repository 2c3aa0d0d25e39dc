//! What the native module needs from the Python package.

use pappus::Error;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyDict;

/// The classes and functions that every call may need, looked up once.
#[derive(FromPyObject)]
pub struct Package {
    #[pyo3(attribute("Value"))]
    pub value: Py<PyAny>,
    #[pyo3(attribute("Number"))]
    pub number: Py<PyAny>,
    #[pyo3(attribute("Polynomial"))]
    pub polynomial: Py<PyAny>,
    #[pyo3(attribute("Expression"))]
    pub expression: Py<PyAny>,
    #[pyo3(attribute("Shape"))]
    pub shape: Py<PyAny>,
    #[pyo3(attribute("Constraint"))]
    pub constraint: Py<PyAny>,
    #[pyo3(attribute("Record"))]
    pub record: Py<PyAny>,
    /// The class of each declared record, by name.
    #[pyo3(attribute("RESULTS"))]
    pub results: Py<PyDict>,
    /// Gives the limits in force, or `None`.
    pub current_limits: Py<PyAny>,
    /// Turns another library's object into plainer ones.
    pub simplify: Py<PyAny>,
    /// Joins two tables of SymPy symbols.
    pub merge_symbols: Py<PyAny>,
    /// The variable that a keyword names, given a table of symbols.
    pub variable_name: Py<PyAny>,
    /// Makes an exception from a kind and a message.
    pub of_kind: Py<PyAny>,
    /// Adds an argument's name to an exception.
    pub name_argument: Py<PyAny>,
    /// Issues a warning.
    pub warn: Py<PyAny>,
}

pub fn package(py: Python<'_>) -> PyResult<&'static Package> {
    static PACKAGE: PyOnceLock<Package> = PyOnceLock::new();
    PACKAGE.get_or_try_init(py, || py.import("pappus._bridge")?.extract())
}

fn of_kind(py: Python<'_>, kind: &str, message: &str) -> PyErr {
    let made = package(py).and_then(|package| package.of_kind.bind(py).call1((kind, message)));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn exception(py: Python<'_>, error: &Error) -> PyErr {
    of_kind(py, error.kind().name(), error.message())
}

/// The error of a call that does not fit its function's signature.
pub fn misuse(py: Python<'_>, message: &str) -> PyErr {
    of_kind(py, "call", message)
}

/// Turns the engine's errors into Python's.
pub trait Raise<T> {
    fn raise(self, py: Python<'_>) -> PyResult<T>;
}

impl<T> Raise<T> for pappus::Result<T> {
    fn raise(self, py: Python<'_>) -> PyResult<T> {
        self.map_err(|error| exception(py, &error))
    }
}
