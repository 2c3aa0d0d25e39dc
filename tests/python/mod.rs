//! The Python functions and result classes are generated from the built-ins' declarations.
//! `UPDATE=1 cargo test` rewrites them.

mod annotations;
mod examples;

use std::fmt::Write;
use std::fs;

use pappus_lang::builtins::{self, Builtin, Parameter, Role, Type, Variant};

use crate::program::repository;
use annotations::{argument_type, result_type};

const WIDTH: usize = 120;
const NOTICE: &str = "Generated from the built-ins' declarations by `UPDATE=1 cargo test`.";

/// Python's own `abs` takes a `Number`, and `from pappus import *` must not hide it.
fn has_function(builtin: &&Builtin) -> bool {
    builtin.rust.is_some() && builtin.name != "abs"
}

fn assert_module(name: &str, expected: &str) {
    let file = repository().join("python/pappus").join(name);
    if std::env::var_os("UPDATE").is_some() {
        fs::write(&file, expected).unwrap();
    }
    let found = fs::read_to_string(file).unwrap().replace('\r', "");
    assert!(found == expected, "python/pappus/{name} is stale: run `UPDATE=1 cargo test`");
}

/// A paragraph of a docstring, whose first line has room for the quotes.
fn wrapped(text: &str) -> String {
    let mut lines = vec![String::new()];
    for word in text.split(' ') {
        match lines.last_mut().unwrap() {
            line if line.is_empty() => *line += word,
            line if line.len() + word.len() < WIDTH - 8 => write!(line, " {word}").unwrap(),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n    ")
}

fn exported<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let lines: Vec<String> = names.map(|name| format!("    \"{name}\",\n")).collect();
    format!("__all__ = [\n{}]\n", lines.concat())
}

/// Which calls a signature describes.
#[derive(Clone, Copy)]
enum Calls {
    All,
    WithoutVariants,
    Of(&'static Variant),
}

fn python_literal(source: &str) -> &str {
    match source {
        "true" => "True",
        "false" => "False",
        other => other,
    }
}

fn option(builtin: &Builtin, parameter: &Parameter, calls: Calls) -> String {
    let Parameter { name, kind, default, .. } = *parameter;
    let variants = || builtin.variants.iter().filter(|variant| variant.option == name);
    let annotation = match (calls, kind) {
        (Calls::Of(variant), _) if variant.option == name => {
            let literal = |value| format!("Literal[{}]", python_literal(value));
            return format!("{name}: {}", variant.value.map_or(argument_type(kind), literal));
        }
        (Calls::All, _) => argument_type(kind),
        _ if variants().next().is_none() => argument_type(kind),
        (_, Type::Choice(choices)) => {
            let quoted = choices.iter().map(|choice| format!("\"{choice}\""));
            let is_plain = |choice: &String| variants().all(|other| other.value != Some(choice));
            format!("Literal[{}]", quoted.filter(is_plain).collect::<Vec<_>>().join(", "))
        }
        (_, Type::Truth) => "Literal[False]".into(),
        _ => return format!("{name}: None = None"),
    };
    format!("{name}: {annotation} | None = {}", default.map_or("None", python_literal))
}

fn signature(builtin: &Builtin, calls: Calls) -> String {
    let with_role = |role| builtin.parameters.iter().filter(move |each| each.role == role);
    let typed = |each: &Parameter| format!("{}: {}", each.name, argument_type(each.kind));
    let mut lines: Vec<String> = with_role(Role::Required).map(typed).collect();
    lines.extend(with_role(Role::Optional).map(|each| typed(each) + " | None = None"));
    if let Some(names) = with_role(Role::Names).next() {
        // Every keyword names a variable, so none is left for a parameter or a timeout.
        lines.extend(["/".into(), format!("**{}", typed(names))]);
    } else {
        lines.push(format!("*{}", with_role(Role::Rest).next().map(typed).unwrap_or_default()));
        lines.extend(with_role(Role::Option).map(|each| option(builtin, each, calls)));
        lines.push("timeout: float | None = None".into());
    }
    let result = match calls {
        Calls::All => builtin.results().map(result_type).collect::<Vec<_>>().join(" | "),
        Calls::WithoutVariants => result_type(builtin.result),
        Calls::Of(variant) => result_type(variant.result),
    };
    format!("def {}(\n    {},\n) -> {result}:", builtin.name, lines.join(",\n    "))
}

fn function(builtin: &Builtin) -> String {
    let mut text = String::from("\n\n");
    if !builtin.variants.is_empty() {
        let variants = builtin.variants.iter().map(Calls::Of);
        for calls in [Calls::WithoutVariants].into_iter().chain(variants).chain([Calls::All]) {
            writeln!(text, "@overload\n{} ...", signature(builtin, calls)).unwrap();
        }
    }
    writeln!(text, "@builtin\n{}", signature(builtin, Calls::All)).unwrap();
    writeln!(text, "    r\"\"\"{}\n", wrapped(builtin.summary)).unwrap();
    writeln!(text, "    {}\n", wrapped(&format!("In the language: {}", builtin.usage))).unwrap();
    for example in builtin.examples {
        examples::doctest(example).lines().for_each(|line| writeln!(text, "    {line}").unwrap());
    }
    text + "    \"\"\"\n"
}

#[test]
fn each_builtin_has_its_python_function() {
    let mut module = format!(
        r#""""The built-in functions. {NOTICE}"""

# mypy: disable-error-code="empty-body"
# ruff: noqa: E501, F403, F405

from typing import Any, Literal, overload

from ._calls import builtin
from ._inputs import ConstraintLike, ExpressionLike, FileLike, Items, NumberLike, PointLike, RangeLike, ShapeLike
from ._results import *
from ._values import Constraint, Expression, Number, Polynomial, Shape

"#
    );
    module += &exported(builtins::all().filter(has_function).map(|builtin| builtin.name));
    module.extend(builtins::all().filter(has_function).map(function));
    assert_module("_functions.py", &module);
}

#[test]
fn each_record_has_its_python_class() {
    let mut module = format!(
        r#""""The results of the built-in functions. {NOTICE}"""

from __future__ import annotations

from typing import Any, Literal

from ._values import Expression, Number, Polynomial, Result

"#
    );
    module += &exported(builtins::records().iter().map(|record| record.name));
    for record in builtins::records() {
        write!(module, "\n\nclass {}(Result):\n", record.name).unwrap();
        writeln!(module, "    \"\"\"{}\"\"\"\n\n    __slots__ = ()", record.summary).unwrap();
        for field in record.fields {
            let name = if field.name == "from" { "from_" } else { field.name };
            let (first, rest) = field.summary.split_at(1);
            let absence = if field.is_optional { " Not always there." } else { "" };
            writeln!(module, "    {name}: {}", result_type(field.kind)).unwrap();
            writeln!(module, "    \"\"\"{}{rest}.{absence}\"\"\"", first.to_uppercase()).unwrap();
        }
    }
    assert_module("_results.py", &module);
}
