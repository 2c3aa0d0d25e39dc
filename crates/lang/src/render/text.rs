//! Values as people read them.

use pappus_api::support::{digits_and_form, summary};
use pappus_api::{Real, Result};

use super::{check_size, literal};
use crate::Value;

/// A list or record that is longer than this gets a line for each item.
const LINE_WIDTH: usize = 100;

/// The value as text, with real numbers to this many digits.
pub fn text(value: &Value, digits: u32) -> Result<String> {
    match value {
        Value::Text(text) => Ok(text.to_string()),
        Value::Record(record) if !record.items.is_empty() => {
            Ok(fields(&record.names, &items(&record.items, digits)?))
        }
        _ => nested(value, digits),
    }
}

fn real(number: &Real, digits: u32) -> Result<String> {
    digits_and_form(number, digits)
        .map(|(decimal, form)| form.map_or(decimal.clone(), |form| format!("{decimal} = {form}")))
}

fn items(values: &[Value], digits: u32) -> Result<Vec<String>> {
    values.iter().map(|value| nested(value, digits)).collect()
}

fn fields(names: &[&str], texts: &[String]) -> String {
    let width = names.iter().map(|name| name.chars().count() + 2).max().unwrap_or(0);
    let line = |(name, text): (&&str, &String)| {
        format!("{:width$}{}", format!("{name}:"), text.replace('\n', &format!("\n{:width$}", "")))
    };
    names.iter().zip(texts).map(line).collect::<Vec<_>>().join("\n")
}

fn fits_a_line(texts: &[String]) -> bool {
    texts
        .iter()
        .map(|text| if text.contains('\n') { LINE_WIDTH } else { text.len() } + 2)
        .sum::<usize>()
        <= LINE_WIDTH
}

fn bracketed(open: char, texts: &[String], close: char) -> String {
    let inside =
        if fits_a_line(texts) { texts.join(", ") } else { texts.join(",\n").replace('\n', "\n ") };
    format!("{open}{inside}{close}")
}

fn nested(value: &Value, digits: u32) -> Result<String> {
    let text = match value {
        Value::Nothing => "none".into(),
        Value::Count(count) => count.to_string(),
        Value::Float(float) => float.to_string(),
        Value::Text(text) => text.to_string(),
        Value::Expression(number) if value.is_real() => real(&number.to_real()?, digits)?,
        Value::ClosedForm(form) => form.to_string(),
        Value::Point(point) => bracketed('(', &items(&point.items, digits)?, ')'),
        Value::List(list) => bracketed('[', &items(&list.items, digits)?, ']'),
        Value::Shape(shape) => summary(shape).map_or_else(|| literal(value), Ok)?,
        Value::Record(record) => {
            let texts = items(&record.items, digits)?;
            let named: Vec<String> = record
                .names
                .iter()
                .zip(&texts)
                .map(|(name, text)| format!("{name}: {text}"))
                .collect();
            format!(
                "{{{}}}",
                if fits_a_line(&named) {
                    named.join(", ")
                } else {
                    fields(&record.names, &texts).replace('\n', "\n ")
                }
            )
        }
        Value::Truth(_) | Value::Expression(_) | Value::Range(_) | Value::Relation(_) => {
            literal(value)?
        }
    };
    check_size(&text).map(|()| text)
}
