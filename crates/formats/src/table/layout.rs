//! Which rows are the data, and which are titles, headers, comments, totals and notes.

use std::ops::Range;

use pappus_arith::{Error, Result};

use super::cell::{Cell, Kind, Row, is_error_value};
use super::header::{self, Header};
use super::pattern::Pattern;
use crate::report::{Skipped, input_error};

const COMMENT_MARKS: [&str; 5] = ["#", "%", "//", "!", "*"];

/// The labels of rows that sum up the others.
const TOTALS: [&str; 22] = [
    "total",
    "totals",
    "subtotal",
    "grand total",
    "sum",
    "average",
    "avg",
    "mean",
    "median",
    "summe",
    "gesamt",
    "mittelwert",
    "somme",
    "moyenne",
    "suma",
    "totale",
    "totaal",
    "итого",
    "всего",
    "合计",
    "总计",
    "合計",
];

pub(super) struct Table<'a> {
    pub header: Option<Header>,
    /// Not empty.
    pub data: Vec<Row<'a>>,
    pub is_blank_separated: bool,
}

fn is_marked(row: &Row) -> bool {
    let first = row.text(0);
    // A narrow column fills with hashes in a spreadsheet, and with asterisks in Fortran.
    let is_filled = first.len() > 2 && first.bytes().all(|byte| b"#*".contains(&byte));
    let is_overflow = is_filled && row.cells.len() > 1 && row.words() == 0;
    COMMENT_MARKS.iter().any(|mark| first.starts_with(mark))
        && !is_overflow
        && !is_error_value(first)
}

fn names_total(cell: &Cell) -> bool {
    cell.kind == Kind::Word
        && TOTALS.contains(&cell.text.to_lowercase().trim_end_matches([':', '.', ' ']))
}

fn is_total(row: &Row) -> bool {
    row.cells.iter().find(|cell| cell.kind != Kind::Empty).is_some_and(names_total)
        && row.numbers() > 0
}

/// Whether the last row holds the sums of the others.
fn ends_in_sums(data: &[Row], pattern: &Pattern) -> bool {
    let [points @ .., last] = data else { return false };
    let is_sum = |&column: &usize| {
        let sum: Option<f64> = points.iter().map(|row| row.rough(column)).sum();
        sum.zip(last.rough(column))
            .is_some_and(|(sum, stated)| (sum - stated).abs() <= 1e-9 * sum.abs())
    };
    points.len() > 1
        && pattern.columns.iter().filter(|&&column| last.has_number(column)).all(is_sum)
}

/// Takes the comments out of the rows. A name may start with a comment's mark, as `#2` does, but a
/// number may not.
fn take_comments<'a>(rows: &mut Vec<Row<'a>>, is_blank_separated: bool) -> Vec<Row<'a>> {
    let has_name = |row: &Row| {
        let name =
            row.text(0).trim_start_matches(|c| COMMENT_MARKS.iter().any(|mark| mark.contains(c)));
        name.starts_with(|c: char| !c.is_whitespace())
    };
    let pattern = Pattern::of(rows.iter().filter(|row| !is_marked(row)), is_blank_separated)
        .or_else(|| Pattern::of(rows.iter().filter(|row| has_name(row)), is_blank_separated));
    let is_point = |row: &Row| {
        pattern.as_ref().is_some_and(|pattern| {
            let has_place =
                pattern.numbers_in_place(row) > 0 && row.cells.len() <= pattern.width + 1;
            pattern.columns[0] > 0 && has_name(row) && has_place && !pattern.is_prose(row)
        })
    };
    rows.extract_if(.., |row| is_marked(row) && !is_point(row)).collect()
}

pub(super) fn find<'a>(
    mut rows: Vec<Row<'a>>,
    is_blank_separated: bool,
    skipped: &mut Skipped,
) -> Result<Table<'a>> {
    let mut note = |row: &Row, what: &str| skipped.warn(format!("skipped {what}"), Some(row.line));
    let comments = take_comments(&mut rows, is_blank_separated);
    for total in rows.extract_if(.., |row| is_total(row)) {
        note(&total, "a row of totals");
    }
    let pattern = Pattern::of(rows.iter(), is_blank_separated).ok_or_else(|| no_points(&rows))?;
    let Range { start, end } = pattern.extent(&rows).ok_or_else(|| no_points(&rows))?;
    for row in rows.split_off(end) {
        note(&row, "a note");
    }
    let mut data = rows.split_off(start);
    let first_line = data[0].line;
    for row in comments.iter().filter(|row| row.line > first_line && row.numbers() > 0) {
        note(row, "a comment");
    }
    data.retain(|row| {
        row.numbers() > 0
            || !rows.iter().rev().take(header::MOST_ROWS).any(|above| above.cells == row.cells)
    });
    let comments = &comments[..comments.partition_point(|row| row.line < first_line)];
    let header = header::take(&mut rows, comments, &pattern);
    for row in &rows {
        note(row, "a title");
    }
    if let [first, .., last] = &data[..] {
        let is_labelled = last.cells.iter().any(names_total);
        let is_nameless = last.kind(0) == Kind::Empty && first.kind(0) != Kind::Empty;
        if is_labelled && ends_in_sums(&data, &pattern) {
            note(last, "a row of totals");
            data.pop();
        } else if is_nameless && ends_in_sums(&data, &pattern) {
            skipped
                .warn("this row is read as a point, but may hold totals".into(), Some(last.line));
        }
    }
    Ok(Table { header, data, is_blank_separated })
}

fn no_points(rows: &[Row]) -> Error {
    let nearest = rows.iter().find(|row| row.numbers() > 0);
    let hint = nearest.map(|row| format!("; line {} has only one", row.line)).unwrap_or_default();
    input_error(format!("no line holds the two or three numbers of a point{hint}"))
}
