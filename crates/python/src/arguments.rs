//! Python objects as values. The declared type says what a string or a pair stands for.

use num_bigint::BigInt;
use pappus::support::Access;
use pappus::{Error, Family, Int, Rational};
use pappus_lang::Value;
use pappus_lang::builtins::Type;
use pappus_lang::syntax::MAX_NESTING;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyFloat, PyInt, PyList, PyString, PyTuple};

use crate::handle::{Handle, Symbols};
use crate::package::{Raise, package};
use crate::results::wrap;
use crate::worker::work;

/// Converts the arguments of one call, and gathers their SymPy symbols.
#[derive(Default)]
pub struct Arguments<'py> {
    pub symbols: Symbols<'py>,
}

/// The type of a list's items, or of the value that stands for a list of one.
fn item_type(kind: Type) -> Type {
    match kind {
        Type::List(item) | Type::OneOrMore(item) => *item,
        _ => Type::Any,
    }
}

fn of_string(py: Python<'_>, text: &str, kind: Type) -> PyResult<Value> {
    let read = || work(py, || pappus_lang::read(text, Access::Read));
    match kind {
        Type::OneOrMore(item) => of_string(py, text, *item),
        Type::Text | Type::File | Type::Choice(_) | Type::Either([Type::Text, ..]) => {
            Ok(text.into())
        }
        Type::Family if Family::named(text).is_ok() => Ok(text.into()),
        // Any other lone name is a misspelt family.
        Type::Family => read().map(|value| match value.as_variable() {
            Some(name) if name.len() > 1 => text.into(),
            _ => value,
        }),
        _ => read(),
    }
}

fn of_integer(integer: &Bound<'_, PyAny>) -> PyResult<Int> {
    match integer.extract::<i64>() {
        Ok(small) => Ok(small.into()),
        Err(_) => Ok(Int::from(&integer.extract::<BigInt>()?)),
    }
}

impl<'py> Arguments<'py> {
    pub fn take(&mut self, object: &Bound<'py, PyAny>, kind: Type) -> PyResult<Value> {
        self.take_nested(object, kind, 0)
    }

    fn take_nested(
        &mut self,
        object: &Bound<'py, PyAny>,
        kind: Type,
        depth: usize,
    ) -> PyResult<Value> {
        let py = object.py();
        if depth > MAX_NESTING {
            let message = format!("lists are nested more than {MAX_NESTING} deep");
            return Err(Error::limit(message)).raise(py);
        }
        let package = package(py)?;
        if let Ok(float) = object.cast::<PyFloat>() {
            Rational::try_from(float.value()).map(Value::from).raise(py)
        } else if let Ok(truth) = object.cast::<PyBool>() {
            Ok(truth.is_true().into())
        } else if object.is_instance_of::<PyInt>() {
            Ok(Rational::from(of_integer(object)?).into())
        } else if object.is_instance_of::<PyTuple>() || object.is_instance_of::<PyList>() {
            self.of_sequence(object, kind, depth)
        } else if let Ok(text) = object.cast::<PyString>() {
            of_string(py, &text.to_cow()?, kind)
        } else if object.is_instance(package.value.bind(py))? {
            let handle = object.getattr(intern!(py, "_handle"))?.cast_into::<Handle>()?;
            self.add_symbols(handle.get().symbols(py))?;
            Ok(handle.get().value.clone())
        } else {
            let plainer = package.simplify.bind(py).call1((object,))?;
            // A path is never an expression.
            let is_path = plainer.is_instance_of::<PyString>() && object.hasattr("__fspath__")?;
            self.take_nested(&plainer, if is_path { Type::File } else { kind }, depth + 1)
        }
    }

    fn of_sequence(
        &mut self,
        sequence: &Bound<'py, PyAny>,
        kind: Type,
        depth: usize,
    ) -> PyResult<Value> {
        let py = sequence.py();
        let item_kind = item_type(kind);
        let mut items = Vec::with_capacity(sequence.len()?);
        for item in sequence.try_iter()? {
            items.push(self.take_nested(&item?, item_kind, depth + 1)?);
        }
        let are_numbers = items.iter().all(Value::is_number);
        let are_formulas = || items.iter().all(|item| item.as_expression().is_some());
        let is_point = are_numbers || sequence.is_instance_of::<PyTuple>() && are_formulas();
        let value = match (kind, &items[..]) {
            (Type::Range | Type::OneOrMore(Type::Range), [low, high]) if are_numbers => {
                Value::Range([low.to_real().raise(py)?, high.to_real().raise(py)?].into())
            }
            (_, [_, _] | [_, _, _]) if is_point => Value::point(items),
            _ => Value::list(items),
        };
        value.within_limits().raise(py)
    }

    fn add_symbols(&mut self, more: Symbols<'py>) -> PyResult<()> {
        match (&self.symbols, more) {
            (_, None) => {}
            (None, more) => self.symbols = more,
            (Some(known), Some(more)) => {
                let merge = package(more.py())?.merge_symbols.bind(more.py());
                self.symbols = Some(merge.call1((known, more))?.cast_into()?);
            }
        }
        Ok(())
    }

    /// The variable that a keyword names; that of a SymPy symbol may be spelt otherwise.
    pub fn variable_name(&self, keyword: String) -> PyResult<String> {
        let Some(symbols) = &self.symbols else { return Ok(keyword) };
        package(symbols.py())?.variable_name.bind(symbols.py()).call1((keyword, symbols))?.extract()
    }
}

/// An object as the result that stands for the same value; with a denominator, their quotient.
#[pyfunction]
#[pyo3(signature = (object, denominator = None))]
pub fn convert<'py>(
    object: Bound<'py, PyAny>,
    denominator: Option<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = object.py();
    let mut arguments = Arguments::default();
    let value = match denominator {
        Some(denominator) => {
            Rational::new(of_integer(&object)?, of_integer(&denominator)?).raise(py)?.into()
        }
        None => arguments.take(&object, Type::Any)?,
    };
    wrap(py, value, &arguments.symbols)
}
