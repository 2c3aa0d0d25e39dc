//! The exact values of the chosen cells.

use pappus_arith::{Error, Result, budget};
use pappus_roots::Real;

use super::cell::{Kind, Row};
use super::numeral::Numeral;
use crate::report::{at_line, excerpt, input_error};

/// A number that stands in the table as text.
struct Written<'a> {
    line: usize,
    text: &'a str,
    numeral: Numeral<'a>,
}

fn written<'a>(rows: &'a [Row], columns: &'a [usize]) -> impl Iterator<Item = Written<'a>> {
    rows.iter().flat_map(|row| {
        let numbers = columns.iter().filter(|&&column| row.kind(column) == Kind::Number);
        let texts = numbers.map(|&column| row.text(column));
        texts.filter_map(|text| Some(Written { line: row.line, text, numeral: Numeral::of(text)? }))
    })
}

fn disagreement(first: &Written, second: &Written, what: &str) -> Error {
    let [a, b] =
        [first, second].map(|cell| format!("line {} has `{}`", cell.line, excerpt(cell.text)));
    input_error(format!("{a} but {b}; use one {what}"))
}

/// The decimal mark, from a cell in which a mark cannot be anything else.
fn decimal_mark(rows: &[Row], columns: &[usize]) -> Result<char> {
    let with_comma = || written(rows, columns).filter(|cell| cell.numeral.has_comma());
    let Some(doubtful) = with_comma().next() else { return Ok('.') };
    let for_point = written(rows, columns).find(|cell| cell.numeral.proves('.'));
    match (for_point, with_comma().find(|cell| cell.numeral.proves(','))) {
        (Some(first), Some(second)) => Err(disagreement(&first, &second, "decimal mark")),
        (None, Some(_)) => Ok(','),
        (Some(_), None) => Ok('.'),
        (None, None) => Err(input_error(format!(
            "line {}: the comma in `{}` may mark decimals or thousands; say which with \
             decimal = \",\" or decimal = \".\"",
            doubtful.line,
            excerpt(doubtful.text)
        ))),
    }
}

/// Units are dropped, so they must agree.
fn check_units(rows: &[Row], columns: &[usize]) -> Result<()> {
    let mut with_unit = written(rows, columns).filter(|cell| !cell.numeral.unit.is_empty());
    let Some(first) = with_unit.next() else { return Ok(()) };
    match with_unit.find(|cell| !cell.numeral.unit.eq_ignore_ascii_case(first.numeral.unit)) {
        Some(other) => Err(disagreement(&first, &other, "unit")),
        None => Ok(()),
    }
}

fn value(row: &Row, column: usize, mark: char) -> Result<Real> {
    budget::check()?;
    let text = row.text(column);
    let value = match (row.kind(column), Numeral::of(text)) {
        (Kind::Stored, Some(numeral)) => numeral.value('.'),
        (Kind::Number, Some(numeral)) => numeral.value(mark),
        (Kind::Empty, _) => Err(Error::domain(format!("column {} is empty", column + 1))),
        _ => (text.contains('/').then(|| text.parse().ok()).flatten())
            .ok_or_else(|| Error::domain(format!("`{}` is not a number", excerpt(text)))),
    };
    value.map(Real::from)
}

pub(super) fn points(
    rows: &[Row],
    columns: &[usize],
    mark: Option<char>,
) -> Result<Vec<Vec<Real>>> {
    check_units(rows, columns)?;
    let mark = mark.map_or_else(|| decimal_mark(rows, columns), Ok)?;
    let point = |row: &Row| {
        let point: Result<_> = columns.iter().map(|&column| value(row, column, mark)).collect();
        point.map_err(|error| at_line(error, row.line))
    };
    rows.iter().map(point).collect()
}
