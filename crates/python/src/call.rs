//! Calls of built-ins, and scripts.

use pappus::support::{Access, counted};
use pappus::{Error, ErrorKind};
use pappus_lang::builtins::{self, Builtin, Parameter, Role, Type};
use pappus_lang::{Diagnostic, Effects, Session, did_you_mean};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::arguments::Arguments;
use crate::handle::Symbols;
use crate::package::{Raise, misuse, package};
use crate::results::wrap;
use crate::worker::work;

/// An argument with its parameter.
struct Given<'py> {
    object: Bound<'py, PyAny>,
    parameter: &'static Parameter,
    /// For a named argument of the language, its name.
    keyword: Option<String>,
}

/// Matches arguments to parameters as Python does, and puts the named ones last. An optional one
/// that is `None` is left out.
fn bind<'py>(
    builtin: &'static Builtin,
    positional: &Bound<'py, PyTuple>,
    keywords: &Bound<'py, PyDict>,
) -> PyResult<Vec<Given<'py>>> {
    let name = builtin.name;
    let fail = |message: String| Err(misuse(positional.py(), &message));
    let with_role = |role| builtin.parameters.iter().find(|parameter| parameter.role == role);
    let places = builtin.parameters.iter().filter(|parameter| parameter.role <= Role::Optional);
    let any_name = with_role(Role::Names);
    let mut objects = positional.iter();
    let mut given = Vec::with_capacity(positional.len() + keywords.len());
    for parameter in places.clone() {
        let is_named = any_name.is_none() && !keywords.is_empty();
        let by_name = if is_named { keywords.get_item(parameter.name)? } else { None };
        let object = match (objects.next(), by_name) {
            (Some(_), Some(_)) => return fail(format!("`{}` is given twice", parameter.name)),
            (by_place, by_name) => by_place.or(by_name),
        };
        match object {
            None if parameter.role == Role::Required => {
                return fail(format!("{name} needs its argument `{}`", parameter.name));
            }
            Some(object) if parameter.role == Role::Required || !object.is_none() => {
                given.push(Given { object, parameter, keyword: None });
            }
            _ => {}
        }
    }
    if let Some(parameter) = with_role(Role::Rest) {
        given.extend(objects.map(|object| Given { object, parameter, keyword: None }));
    } else if objects.next().is_some() {
        let most = counted(places.count(), "argument");
        let count = positional.len();
        return fail(format!("{name} takes at most {most}, not {count}"));
    }
    for (keyword, object) in keywords.iter().filter(|(_, object)| !object.is_none()) {
        let keyword: String = keyword.extract()?;
        let declared = || builtin.parameters.iter().find(|parameter| parameter.name == keyword);
        match any_name.or_else(declared) {
            Some(parameter) if parameter.role >= Role::Option => {
                given.push(Given { object, parameter, keyword: Some(keyword) });
            }
            Some(parameter) if parameter.role != Role::Rest => {}
            _ => {
                let hint = did_you_mean(&keyword, builtin.options().chain(["timeout"]));
                let hint = hint.map(|hint| format!("; {hint}")).unwrap_or_default();
                return fail(format!("{name} has no option `{keyword}`{hint}"));
            }
        }
    }
    Ok(given)
}

fn warn(py: Python<'_>, effects: Effects) -> PyResult<()> {
    for warning in effects.warnings {
        package(py)?.warn.call1(py, (warning,))?;
    }
    Ok(())
}

/// A built-in's value.
#[pyfunction]
pub fn call<'py>(
    name: &str,
    positional: Bound<'py, PyTuple>,
    keywords: Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyAny>> {
    thread_local!(static EMPTY: Session = Session::default());
    let py = positional.py();
    let builtin = builtins::find(name).ok_or_else(Error::internal).raise(py)?;
    let mut arguments = Arguments::default();
    let mut values = Vec::with_capacity(positional.len());
    let mut named = Vec::new();
    let mut labels = Vec::new();
    for Given { object, parameter, keyword } in bind(builtin, &positional, &keywords)? {
        let value = arguments.take(&object, parameter.kind).or_else(|error| {
            package(py)?.name_argument.call1(py, (error.value(py), parameter.name))?;
            Err(error)
        })?;
        labels.push(parameter.name);
        match keyword {
            None => values.push(value),
            Some(option) if parameter.role == Role::Option => named.push((option, value)),
            Some(variable) => named.push((arguments.variable_name(variable)?, value)),
        }
    }
    let placed = |failure: Diagnostic| {
        let message = failure.full_message();
        let message = match labels[failure.span] {
            [label] if failure.error.kind() != ErrorKind::Timeout => {
                format!("argument `{label}`: {message}")
            }
            _ => message,
        };
        Error::new(failure.error.kind(), message)
    };
    let (value, effects) =
        work(py, || EMPTY.with(|session| session.call(builtin, values, named)).map_err(placed))?;
    warn(py, effects)?;
    wrap(py, value, &arguments.symbols)
}

/// The value of a script's last statement.
#[pyfunction]
pub fn run<'py>(script: &str, bindings: Bound<'py, PyDict>) -> PyResult<Bound<'py, PyAny>> {
    let py = bindings.py();
    let mut arguments = Arguments::default();
    let mut session = Session::default();
    for (name, object) in &bindings {
        session.bind(&name.extract::<String>()?, arguments.take(&object, Type::Any)?);
    }
    let mut effects = Effects::default();
    let said = &mut effects;
    let outcome =
        work(py, move || session.evaluate(script, said).map_err(|failure| failure.placed(script)));
    warn(py, effects)?;
    wrap(py, outcome?, &arguments.symbols)
}

/// The value of a pickle's source text, as the declared record of this name if there is one.
#[pyfunction]
pub fn restore<'py>(
    py: Python<'py>,
    source: &str,
    record: &str,
    symbols: Symbols<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    let value = work(py, || pappus_lang::read(source, Access::Pure))?;
    let declaration = builtins::records().into_iter().find(|known| known.name == record);
    wrap(py, declaration.map_or(Type::Any, Type::Record).declare(&value), &symbols)
}
