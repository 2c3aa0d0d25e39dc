//! Source text that reads back as the same value.

use std::fmt::Write;

use pappus_api::{Error, Expression, Rational, Real, Result};

use super::separated;
use crate::Value;

/// The value as an expression of the language.
pub fn literal(value: &Value) -> Result<String> {
    let mut out = String::new();
    write(&mut out, value).map(|()| out)
}

fn number(out: &mut String, number: &Real) -> Result<()> {
    Expression::from(number.clone()).to_source().map(|source| out.push_str(&source))
}

fn enclosed<T>(
    out: &mut String,
    [open, close]: [&str; 2],
    items: impl IntoIterator<Item = T>,
    item: impl FnMut(&mut String, T) -> Result<()>,
) -> Result<()> {
    out.push_str(open);
    separated(out, items, ", ", item).map(|()| out.push_str(close))
}

fn write(out: &mut String, value: &Value) -> Result<()> {
    match value {
        Value::Nothing => {
            return Err(Error::domain("the result of a call that has no value cannot be written"));
        }
        Value::Truth(truth) => _ = write!(out, "{truth}"),
        Value::Count(count) => _ = write!(out, "as_kind({count}, \"count\")"),
        Value::Float(float) => {
            _ = write!(out, "as_kind({}, \"float\")", Rational::try_from(*float)?)
        }
        Value::Text(text) => {
            _ = write!(out, "\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
        }
        Value::Expression(real) if value.is_real() && real.to_real()?.to_rational()?.is_some() => {
            _ = write!(out, "as_kind({}, \"real\")", real.to_source()?)
        }
        Value::Expression(expression) => out.push_str(&expression.to_source()?),
        Value::ClosedForm(form) => out.push_str(&form.to_source()?),
        Value::Range(ends) => separated(out, ends.iter(), "..", number)?,
        Value::Point(point) => enclosed(
            out,
            ["(", if point.items.len() == 1 { ",)" } else { ")" }],
            &point.items,
            write,
        )?,
        Value::List(list) => enclosed(out, ["[", "]"], &list.items, write)?,
        Value::Relation(relation) => out.push_str(&relation.to_source()?),
        Value::Shape(shape) => out.push_str(&shape.to_source()?),
        Value::Record(record) => enclosed(
            out,
            ["record(", ")"],
            record.names.iter().zip(&record.items),
            |out, (name, item)| {
                let brackets = if matches!(item, Value::Shape(_) | Value::Relation(_)) {
                    ["(", ")"]
                } else {
                    ["", ""]
                };
                out.extend([name, " = "]);
                enclosed(out, brackets, [item], write)
            },
        )?,
    }
    Ok(())
}
