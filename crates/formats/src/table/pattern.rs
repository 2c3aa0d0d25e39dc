//! What a table's points look like, and where they start and end.
//!
//! A row that may be a mistyped point counts as one, so that it gets an error.

use std::collections::BTreeMap;
use std::ops::Range;

use super::cell::{Kind, Row, counts_rows};
use super::header;
use super::numeral::Numeral;

/// What most rows with two numbers look like.
pub(super) struct Pattern {
    /// The columns of their numbers.
    pub columns: Vec<usize>,
    pub width: usize,
    words: usize,
    /// Whether the first column names or counts the rows.
    pub has_row_names: bool,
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
    pub fn of<'a>(
        rows: impl Iterator<Item = &'a Row<'a>>,
        is_blank_separated: bool,
    ) -> Option<Self> {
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
            has_row_names: counts_rows(rows.iter().copied(), 0)
                || rows.iter().all(|row| row.kind(0) == Kind::Word),
            is_blank_separated,
        })
    }

    fn fits(&self, row: &Row) -> bool {
        self.columns.iter().all(|&column| row.has_number(column))
    }

    pub fn numbers_in_place(&self, row: &Row) -> usize {
        self.columns.iter().filter(|&&column| row.has_number(column)).count()
    }

    fn has_word_for_number(&self, row: &Row) -> bool {
        self.columns.iter().any(|&column| row.kind(column) == Kind::Word)
    }

    pub fn is_prose(&self, row: &Row) -> bool {
        self.is_blank_separated && row.words() > self.words + 1
    }

    /// Whether the row has the numbers of a point, but not in their places: it has another
    /// separator, or a name of several words.
    fn is_misaligned(&self, row: &Row) -> bool {
        let parts =
            || row.cells.iter().flat_map(|cell| cell.text.split([' ', '\t', ',', ';', '|']));
        let has_other_separator = row.words() == 0 && parts().filter_map(Numeral::of).count() > 1;
        let count = self.columns.len();
        let has_longer_name = self.is_blank_separated
            && self.columns[0] > 0
            && row.numbers() == count
            && row.cells.iter().rev().take(count).all(|cell| cell.is_number());
        has_other_separator || has_longer_name
    }

    /// Whether the coordinates are there but are no numbers, as `NaN` or `$1.50`.
    fn is_garbled(&self, row: &Row) -> bool {
        let is_attempt = |&column: &usize| {
            row.kind(column) == Kind::Broken && row.text(column).contains(char::is_alphanumeric)
        };
        let is_row = row.cells.len() > 1 || row.is_padded;
        is_row
            && !self.is_prose(row)
            && !self.has_word_for_number(row)
            && self.columns.iter().any(is_attempt)
    }

    /// Whether a row just above the points is one of them, with a fault.
    fn may_start(&self, row: &Row) -> bool {
        let is_row = row.cells.len() > 1 || row.is_padded;
        let in_place = self.numbers_in_place(row);
        let lacks_one = in_place > 0 && !self.has_word_for_number(row) && row.words() <= self.words;
        let has_one_word =
            in_place > 1 && row.words() <= self.words + 1 && row.cells.len() == self.width;
        let starts_as_point = !self.is_blank_separated && row.has_number(0);
        self.fits(row)
            || is_row && (lacks_one || has_one_word || starts_as_point)
            || self.is_garbled(row)
            || self.is_misaligned(row)
    }

    /// Whether a row just below the points is one of them, perhaps with a fault.
    fn may_continue(&self, row: &Row) -> bool {
        let starts_as_point = !self.is_blank_separated && row.has_number(self.columns[0]);
        let is_set_apart = row.follows_gap && self.has_word_for_number(row) && !starts_as_point;
        self.fits(row)
            || self.numbers_in_place(row) > 0 && !is_set_apart && !self.is_prose(row)
            || self.is_garbled(row)
            || self.is_misaligned(row)
    }

    /// The rows from the first point to the last.
    pub fn extent(&self, rows: &[Row]) -> Option<Range<usize>> {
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
            let has_digits = row.words() == 0 && row.cells.iter().any(|cell| cell.has_digit());
            (self.numbers_in_place(row) > 0 && !self.is_prose(row) || has_digits)
                && !header::is_numbered(row)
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
