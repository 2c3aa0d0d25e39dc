//! The native module of the Python package. `python/pappus` turns its handles into Python values.

mod handle;
mod worker;

use pappus::Shape;
use pappus::support::map_distances;
use pappus_lang::{Diagnostic, Session, builtins};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use handle::Handle;
use worker::work;

/// The value of a script's last statement, and the warnings.
#[pyfunction]
fn evaluate(
    py: Python<'_>,
    script: String,
    bindings: Vec<(String, Handle)>,
) -> PyResult<(Handle, Vec<String>)> {
    work(py, move || {
        let mut session = Session::default();
        bindings.into_iter().for_each(|(name, value)| session.bind(&name, value.0));
        let (value, effects) =
            session.evaluate(&script).map_err(|diagnostic| diagnostic.placed(&script))?;
        Ok((Handle(value), effects.warnings))
    })
}

/// A built-in's value, and the warnings.
#[pyfunction]
fn call(
    py: Python<'_>,
    name: String,
    arguments: Vec<Handle>,
    named: Vec<(String, Handle)>,
) -> PyResult<(Handle, Vec<String>)> {
    work(py, move || {
        let arguments = arguments.into_iter().map(|argument| argument.0).collect();
        let named = named.into_iter().map(|(name, value)| (name, value.0)).collect();
        let unplaced =
            |failure: Diagnostic| pappus::Error::new(failure.error.kind(), failure.full_message());
        let (value, effects) =
            Session::default().call(&name, arguments, named).map_err(unplaced)?;
        Ok((Handle(value), effects.warnings))
    })
}

/// Each built-in's name, usage and summary.
#[pyfunction]
fn catalogue() -> Vec<(&'static str, &'static str, &'static str)> {
    builtins::all().map(|builtin| (builtin.name, builtin.usage, builtin.summary)).collect()
}

/// The distances from a shape of points that are packed as native doubles, packed the same way.
#[pyfunction]
fn packed_distances<'py>(
    py: Python<'py>,
    packed: Vec<u8>,
    dimension: usize,
    shape: Handle,
) -> PyResult<Bound<'py, PyBytes>> {
    let distances = work(py, move || {
        let shape = shape.0.to_shape()?;
        let points: Vec<_> = packed.as_chunks::<8>().0.chunks(dimension.max(1)).collect();
        let point = |packed: &&[[u8; 8]]| {
            Shape::point(packed.iter().copied().map(f64::from_ne_bytes).collect::<Vec<f64>>())
        };
        map_distances(&points, &shape, point, |nearest| Ok(nearest.value.to_f64()?.to_ne_bytes()))
    })?;
    Ok(PyBytes::new(py, distances.as_flattened()))
}

/// Runs the `pappus` program, and returns its exit status.
#[pyfunction]
fn run_program(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| pappus::program::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Handle, call, catalogue, evaluate, packed_distances, run_program};
}
