//! Values as people read them.

use pappus_arith::Result;
use pappus_geometry::Shape;
use pappus_roots::{Radical, Real};

use super::{check_size, literal};
use crate::Value;

/// A list or record that is longer than this gets a line for each item.
const LINE_WIDTH: usize = 100;

/// A closed form is shown beside the digits if it is at most this long.
const FORM_WIDTH: usize = 48;

/// A shape with more cells than this is summed up, and not written out.
const MOST_SHOWN_CELLS: usize = 12;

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

/// The digits, and a closed form if the number has a short one. One that the digits give exactly
/// stands alone.
pub(super) fn digits_and_form(number: &Real, digits: u32) -> Result<(String, Option<Radical>)> {
    let decimal = number.digits(digits)?.decimal;
    let form = number.simple_form()?;
    if matches!(&form, Some(Radical::Number(exact)) if decimal.parse().is_ok_and(|shown| *exact == shown))
    {
        let (mantissa, exponent) = decimal.split_at(decimal.find('e').unwrap_or(decimal.len()));
        let mantissa = if mantissa.contains('.') {
            mantissa.trim_end_matches('0').trim_end_matches('.')
        } else {
            mantissa
        };
        return Ok(([mantissa, exponent].concat(), None));
    }
    Ok((decimal, form.filter(|form| form.to_string().len() <= FORM_WIDTH)))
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

fn cell_count(shape: &Shape) -> usize {
    match shape {
        Shape::Spline(spline) => spline.cells().len(),
        Shape::Union(members) => members.iter().map(cell_count).sum(),
        _ => 1,
    }
}

/// A few words for a shape that is too large to write out.
pub(super) fn summary(shape: &Shape) -> Option<String> {
    (cell_count(shape) > MOST_SHOWN_CELLS).then(|| {
        format!("<{} in {}D: {} pieces>", shape.describe(), shape.dimension(), cell_count(shape))
    })
}

fn nested(value: &Value, digits: u32) -> Result<String> {
    let text = match value {
        Value::Nothing => "none".into(),
        Value::Count(count) => count.to_string(),
        Value::Float(float) => float.to_string(),
        Value::Text(text) => text.to_string(),
        Value::Real(number) => real(number, digits)?,
        Value::Radical(form) => form.0.to_string(),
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
        Value::Truth(_)
        | Value::Poly(_)
        | Value::Expression(_)
        | Value::Range(_)
        | Value::Relation(_) => literal(value)?,
    };
    check_size(&text).map(|()| text)
}
