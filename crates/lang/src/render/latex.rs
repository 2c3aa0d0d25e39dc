//! Values as LaTeX for math mode.

use pappus_api::support::latex_words as words;
use pappus_api::{Expression, Real, Result};

use super::{check_size, literal};
use crate::Value;

/// The value as LaTeX, with real numbers in closed form if they have a short one, and else to this
/// many digits.
pub fn latex(value: &Value, digits: u32) -> Result<String> {
    let all = |values: &[Value]| {
        values.iter().map(|value| latex(value, digits)).collect::<Result<Vec<String>>>()
    };
    let real = |number: &Real| Expression::from(number.clone()).to_latex(digits);
    let text = match value {
        Value::Nothing => words("none"),
        Value::Truth(truth) => words(&truth.to_string()),
        Value::Text(text) => words(text),
        Value::Count(count) => count.to_string(),
        Value::Float(float) => float.to_string(),
        Value::Expression(expression) => expression.to_latex(digits)?,
        Value::ClosedForm(form) => form.to_latex(),
        Value::Relation(_) => words(&literal(value)?),
        Value::Shape(shape) => shape.to_latex(digits)?,
        Value::Range(ends) => format!(r"\left[{}, {}\right]", real(&ends[0])?, real(&ends[1])?),
        Value::Point(point) => format!(r"\left({}\right)", all(&point.items)?.join(", ")),
        Value::List(list) => match matrix_rows(&list.items) {
            Some(rows) => {
                let lines = rows
                    .iter()
                    .map(|row| Ok(all(row)?.join(" & ")))
                    .collect::<Result<Vec<String>>>()?;
                format!(
                    r"\left(\begin{{array}}{{{}}} {} \end{{array}}\right)",
                    "c".repeat(rows[0].len()),
                    lines.join(r" \\ ")
                )
            }
            None => format!(r"\left[{}\right]", all(&list.items)?.join(r",\ ")),
        },
        Value::Record(record) => {
            let lines: Vec<String> = record
                .names
                .iter()
                .zip(all(&record.items)?)
                .map(|(name, item)| format!("{} & {item}", words(name)))
                .collect();
            format!(r"\begin{{array}}{{ll}} {} \end{{array}}", lines.join(r" \\ "))
        }
    };
    check_size(&text).map(|()| text)
}

/// The rows, if the items are lists of one positive length.
fn matrix_rows(items: &[Value]) -> Option<Vec<&[Value]>> {
    let rows: Vec<&[Value]> = items
        .iter()
        .map(|item| if let Value::List(row) = item { Some(&row.items[..]) } else { None })
        .collect::<Option<_>>()?;
    (rows.iter().all(|row| row.len() == rows[0].len()) && !rows.first()?.is_empty()).then_some(rows)
}
