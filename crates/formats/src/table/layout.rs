//! Which rows are the data, and which are titles, headers, comments, totals and notes.
//!
//! A row that may be a mistyped point counts as data, so that it gets an error.

use std::collections::BTreeMap;
use std::ops::Range;

use pappus_arith::{Error, Result};

use super::cell::{Cell, Kind, Row, is_error_value};
use super::header::{self, Header};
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

/// What most rows with two numbers look like.
pub(super) struct Pattern {
    /// The columns of their numbers.
    pub columns: Vec<usize>,
    pub width: usize,
    words: usize,
    pub is_blank_separated: bool,
}

/// The most frequent value; of several, the one that comes last.
fn commonest<T: Ord>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = BTreeMap::new();
    for (place, value) in values.enumerate() {
        let (count, last) = counts.entry(value).or_insert((0_usize, 0));
        *count += 1;
        *last = place;
    }
    counts.into_iter().max_by_key(|&(_, rank)| rank).map(|(value, _)| value)
}

impl Pattern {
    fn of<'a>(rows: impl Iterator<Item = &'a Row<'a>>, is_blank_separated: bool) -> Option<Self> {
        let rows: Vec<&Row> = rows.filter(|row| row.numbers() > 1).collect();
        let fewest_words = rows.iter().map(|row| row.words()).min()?;
        // Where every word is a cell, notes have numbers too, and may outnumber the points.
        let typical =
            || rows.iter().filter(|row| !is_blank_separated || row.words() <= fewest_words + 1);
        let columns = |row: &&Row| (0..row.cells.len()).filter(|&k| row.has_number(k)).collect();
        Some(Self {
            columns: commonest::<Vec<usize>>(typical().map(columns))?,
            width: commonest(typical().map(|row| row.cells.len()))?,
            words: commonest(typical().map(|row| row.words()))?,
            is_blank_separated,
        })
    }

    fn fits(&self, row: &Row) -> bool {
        self.columns.iter().all(|&column| row.has_number(column))
    }

    fn numbers_in_place(&self, row: &Row) -> usize {
        self.columns.iter().filter(|&&column| row.has_number(column)).count()
    }

    fn has_word_for_number(&self, row: &Row) -> bool {
        self.columns.iter().any(|&column| row.kind(column) == Kind::Word)
    }

    fn is_prose(&self, row: &Row) -> bool {
        self.is_blank_separated && row.words() > self.words + 1
    }

    /// Whether a row just above the points is one of them, with a fault.
    fn may_start(&self, row: &Row) -> bool {
        let is_row = row.cells.len() > 1 || row.is_padded;
        let is_plain = is_row && !self.has_word_for_number(row);
        let starts_as_point = is_row && !self.is_blank_separated && row.has_number(0);
        let has_missing_values = self.columns.iter().all(|&column| {
            row.kind(column) == Kind::Broken && row.text(column).contains(char::is_alphabetic)
        });
        self.fits(row)
            || is_plain && self.numbers_in_place(row) > 0 && row.words() <= self.words
            || has_missing_values
            || starts_as_point
            || self.numbers_in_place(row) > 1
                && row.words() <= self.words + 1
                && row.cells.len() == self.width
    }

    /// Whether a row just below the points is one of them, perhaps with a fault.
    fn may_continue(&self, row: &Row) -> bool {
        let is_set_apart = row.follows_gap && self.has_word_for_number(row);
        let has_missing_values = !self.has_word_for_number(row)
            && self.columns.iter().any(|&column| row.text(column).contains(char::is_alphabetic));
        let has_trace = self.numbers_in_place(row) > 0 || has_missing_values;
        has_trace && !is_set_apart && (!self.is_prose(row) || self.fits(row) && !row.follows_gap)
    }

    /// The rows from the first point to the last.
    fn extent(&self, rows: &[Row]) -> Option<Range<usize>> {
        let is_point = |row: &Row| self.fits(row) && !self.is_prose(row);
        let mut start = rows.iter().position(is_point)?;
        // Labelled values above the header, such as an origin, are no points.
        let mut labelled = rows.iter().take_while(|row| !row.has_number(0));
        let header = rows.iter().position(|row| header::names_axes(row, self));
        if let Some(header) =
            header.filter(|&header| header > start && labelled.nth(header).is_some())
            && rows[start..header].iter().filter(|row| is_point(row)).count() < header::MOST_ROWS
            && let Some(below) = rows[header..].iter().position(is_point)
        {
            start = header + below;
        }
        let is_typical = |row: &Row| {
            is_point(row) && (!self.is_blank_separated || row.cells.len() <= self.width)
        };
        let mut end = rows.iter().rposition(is_typical).unwrap_or(start).max(start) + 1;
        end += rows[end..].iter().take_while(|row| self.may_continue(row)).count();
        if start + 1 < end && self.is_grid_line(&rows[start]) {
            return Some(start + 1..end);
        }
        let may_start = |row: &&Row| self.may_start(row) && !header::is_numbered(row);
        start -= rows[..start].iter().rev().take_while(may_start).count();
        // Below a header, a row with any number is data too.
        let is_mistyped = |row: &&Row| {
            self.numbers_in_place(row) > 0 && !self.is_prose(row) && !header::is_numbered(row)
        };
        let mistyped = rows[..start].iter().rev().take_while(is_mistyped).count();
        let is_headed =
            rows[..start - mistyped].last().is_some_and(|row| header::is_header(row, self));
        Some(if is_headed { start - mistyped..end } else { start..end })
    }

    /// Whether the first row is an airfoil's line of four or five grid bounds, as ISES writes it.
    fn is_grid_line(&self, row: &Row) -> bool {
        self.is_blank_separated
            && self.width == 2
            && (4..=5).contains(&row.numbers())
            && row.words() == 0
    }
}

fn is_marked(row: &Row) -> bool {
    let first = row.text(0);
    COMMENT_MARKS.iter().any(|mark| first.starts_with(mark))
        && !(is_error_value(first) && row.cells.len() > 1)
}

fn names_total(cell: &Cell) -> bool {
    cell.kind == Kind::Word
        && TOTALS.contains(&cell.text.to_lowercase().trim_end_matches([':', '.', ' ']))
}

fn is_total(row: &Row) -> bool {
    row.cells.iter().find(|cell| cell.kind != Kind::Empty).is_some_and(names_total)
        && row.numbers() > 0
}

/// Whether the last row holds the sums of the others, and says so in some cell or lacks the name
/// that they all have.
fn ends_in_sums(data: &[Row], pattern: &Pattern) -> bool {
    let [points @ .., last] = data else { return false };
    let is_sum = |&column: &usize| {
        let sum: Option<f64> = points.iter().map(|row| row.rough(column)).sum();
        sum.zip(last.rough(column))
            .is_some_and(|(sum, stated)| (sum - stated).abs() <= 1e-9 * sum.abs())
    };
    let is_nameless =
        last.kind(0) == Kind::Empty && points.iter().all(|row| row.kind(0) != Kind::Empty);
    points.len() > 1
        && (is_nameless || last.cells.iter().any(names_total))
        && pattern.columns.iter().filter(|&&column| column > 0 || !is_nameless).all(is_sum)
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
    if ends_in_sums(&data, &pattern) {
        data.pop().inspect(|total| note(total, "a row of totals"));
    }
    let comments = &comments[..comments.partition_point(|row| row.line < first_line)];
    let header = header::take(&mut rows, comments, &pattern);
    for row in &rows {
        note(row, "a title");
    }
    Ok(Table { header, data, is_blank_separated })
}

fn no_points(rows: &[Row]) -> Error {
    let nearest = rows.iter().find(|row| row.numbers() > 0);
    let hint = nearest.map(|row| format!("; line {} has only one", row.line)).unwrap_or_default();
    input_error(format!("no line holds the two or three numbers of a point{hint}"))
}
