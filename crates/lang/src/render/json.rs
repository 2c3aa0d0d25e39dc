//! The JSON form of values and errors.

use std::fmt::Write;

use pappus_api::{Real, Result};

use super::{literal, separated};
use crate::{Diagnostic, Value};

/// A string as JSON.
pub fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// The value as JSON, with real numbers to this many digits.
pub fn json(value: &Value, digits: u32) -> Result<String> {
    let mut out = String::with_capacity(512);
    write(&mut out, value, digits).map(|()| out)
}

/// The line of a statement that failed.
pub fn json_error(diagnostic: &Diagnostic, source: &str) -> String {
    let (line, column) = diagnostic.position(source);
    let message = json_string(&diagnostic.full_message());
    format!(
        r#"{{"error": {{"kind": "{}", "message": {message}, "line": {line}, "column": {column}}}}}"#,
        diagnostic.error.kind().name()
    )
}

fn real(out: &mut String, number: &Real, digits: u32) -> Result<()> {
    let enclosure = number.digits(digits)?;
    out.extend([
        r#"{"decimal": ""#,
        &enclosure.decimal,
        r#"", "lower": ""#,
        &enclosure.lower,
        r#"", "upper": ""#,
        &enclosure.upper,
        r#""}"#,
    ]);
    Ok(())
}

fn write(out: &mut String, value: &Value, digits: u32) -> Result<()> {
    let bracketed =
        |out: &mut String, brackets: [char; 2], inside: &dyn Fn(&mut String) -> Result<()>| {
            out.push(brackets[0]);
            inside(out).map(|()| out.push(brackets[1]))
        };
    match value {
        Value::Nothing => out.push_str("null"),
        Value::Truth(truth) => out.push_str(if *truth { "true" } else { "false" }),
        Value::Count(count) => _ = write!(out, "{count}"),
        Value::Float(float) => out.push_str(&serde_json::Value::from(*float).to_string()),
        Value::Text(text) => out.push_str(&json_string(text)),
        Value::Expression(number) if value.is_real() => real(out, &number.to_real()?, digits)?,
        // Names hold nothing that JSON escapes.
        Value::Expression(expression) => out.extend(["\"", &expression.to_source()?, "\""]),
        Value::ClosedForm(form) => _ = write!(out, "\"{form}\""),
        Value::Shape(_) | Value::Relation(_) => out.push_str(&json_string(&literal(value)?)),
        Value::Range(ends) => bracketed(out, ['[', ']'], &|out| {
            separated(out, ends.iter(), ", ", |out, end| real(out, end, digits))
        })?,
        Value::List(list) => bracketed(out, ['[', ']'], &|out| {
            separated(out, &list.items, ", ", |out, item| write(out, item, digits))
        })?,
        Value::Point(point) => {
            let coordinate = |out: &mut String, c: &Value| {
                if c.is_number() { real(out, &c.to_real()?, digits) } else { write(out, c, digits) }
            };
            bracketed(out, ['[', ']'], &|out| separated(out, &point.items, ", ", coordinate))?;
        }
        Value::Record(record) => {
            let field = |out: &mut String, (name, item): (&&str, &Value)| {
                out.extend(["\"", name, "\": "]);
                write(out, item, digits)
            };
            bracketed(out, ['{', '}'], &|out| {
                separated(out, record.names.iter().zip(&record.items), ", ", field)
            })?;
        }
    }
    Ok(())
}
