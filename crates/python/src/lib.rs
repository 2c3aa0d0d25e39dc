//! The native module of the Python package. It converts arguments by the built-ins' declarations,
//! and wraps results in the classes of `python/pappus`.

mod arguments;
mod arrays;
mod call;
mod handle;
mod numbers;
mod package;
mod pictures;
mod results;
mod trees;
mod worker;

use pyo3::prelude::*;

/// Each built-in's name, usage and summary.
#[pyfunction]
fn catalogue() -> Vec<(&'static str, &'static str, &'static str)> {
    let builtins = pappus_lang::builtins::all();
    builtins.map(|builtin| (builtin.name, builtin.usage, builtin.summary)).collect()
}

/// Runs the `pappus` program, and returns its exit status.
#[pyfunction]
fn run_program(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| pappus::program::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        arguments::convert,
        arrays::{distances_of_points, nearest_of_points},
        call::{call, restore, run},
        catalogue,
        handle::Handle,
        numbers::{bounds, compare, floor, fraction, operate, to_float},
        pictures::trace,
        run_program,
        trees::{number_tree, split_fraction, sum, terms, variable, variables},
        worker::forget_threads,
    };
}
