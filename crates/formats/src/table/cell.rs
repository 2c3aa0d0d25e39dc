//! Cells and rows, from text or from a workbook.

use std::borrow::Cow;

use pappus_arith::Result;

use super::numeral::Numeral;
use crate::report::reserve_pieces;

/// What programs write where a number is missing.
const MISSING: [&str; 12] =
    ["nan", "na", "n/a", "n.a.", "inf", "infinity", "null", "none", "nil", "nd", "err", "error"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Empty,
    Number,
    /// A workbook's number, whose mark is a point whatever its text cells use.
    Stored,
    /// Stands for a number and is none, as `#N/A`, `NaN` or `1.2.3`.
    Broken,
    Word,
}

#[derive(Clone, PartialEq)]
pub(super) struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub kind: Kind,
}

pub(super) struct Row<'a> {
    pub line: usize,
    /// The last is not empty.
    pub cells: Vec<Cell<'a>>,
    /// Whether empty cells came after those.
    pub is_padded: bool,
    pub follows_gap: bool,
}

/// Fails if a table of this size is beyond the budget.
pub(super) fn reserve_rows(rows: usize, cells: usize) -> Result<()> {
    /// So many cells take as much memory as a point.
    const CELLS_PER_POINT: usize = 15;
    reserve_pieces(rows.max(cells / CELLS_PER_POINT) as f64)
}

/// Whether the column counts two or more rows, from 0 or 1.
pub(super) fn counts_rows<'a>(
    rows: impl Iterator<Item = &'a Row<'a>> + Clone,
    column: usize,
) -> bool {
    let counts_from = |start: usize| {
        rows.clone().zip(start..).all(|(row, count)| row.text(column) == count.to_string())
    };
    rows.clone().nth(1).is_some() && (counts_from(0) || counts_from(1))
}

/// A spreadsheet's error value, in any language.
pub(super) fn is_error_value(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else { return text.starts_with("Err:") };
    let is_shouted = name.starts_with(|c: char| c.is_uppercase() || "¡¿".contains(c))
        && !name.contains(|c: char| c.is_lowercase() || c == ' ');
    is_shouted && (name.ends_with(['!', '?']) || name.contains('/') || name == "NV")
}

/// As `2026-03-01`, `1.3.2026` or `12:30`.
fn is_date_or_time(text: &str) -> bool {
    let lengths = || text.split(['-', '/', '.', ' ']).take(3).map(str::len).collect::<Vec<_>>();
    text.contains(':') || matches!(lengths()[..], [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4] | [2, 2, 2])
}

fn is_broken(text: &str) -> bool {
    let bare = text.trim_start_matches(['+', '-', '.', '(']);
    let letters = text.matches(char::is_alphabetic).count();
    let is_mistyped =
        letters == 0 || letters == 1 && bare.starts_with(|c: char| c.is_ascii_digit());
    is_mistyped && text != "#" && !(text.contains(char::is_numeric) && is_date_or_time(text))
        || MISSING.iter().any(|word| word.eq_ignore_ascii_case(bare))
        || is_error_value(text)
        // Microsoft's C library writes 1.#INF and 1.#IND.
        || bare.starts_with("1.#")
}

/// East Asian input methods write digits and signs in full width.
fn narrow(c: char) -> char {
    const WIDE_OFFSET: u32 = '！' as u32 - '!' as u32;
    if ('！'..='～').contains(&c) {
        char::from_u32(c as u32 - WIDE_OFFSET).unwrap_or(c)
    } else {
        c
    }
}

impl<'a> Cell<'a> {
    pub const EMPTY: Self = Self { text: Cow::Borrowed(""), kind: Kind::Empty };

    pub fn new(text: impl Into<Cow<'a, str>>) -> Self {
        let mut text = text.into();
        if !text.is_ascii() {
            let narrowed: String = text.chars().map(narrow).collect();
            if Numeral::of(&narrowed).is_some() {
                text = narrowed.into();
            }
        }
        let kind = match &*text {
            "" => Kind::Empty,
            text if Numeral::of(text).is_some() => Kind::Number,
            text if is_broken(text) => Kind::Broken,
            _ => Kind::Word,
        };
        Self { text, kind }
    }

    /// As [`Cell::new`], where a number in brackets is negative, as spreadsheets show it.
    pub fn of_spreadsheet(text: impl Into<Cow<'a, str>>) -> Self {
        let cell = Self::new(text);
        let inside = cell.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        inside.map(|inside| Cell::new(format!("-{inside}"))).filter(Cell::is_number).unwrap_or(cell)
    }

    pub fn has_digit(&self) -> bool {
        self.text.contains(char::is_numeric)
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number | Kind::Stored)
    }
}

impl<'a> Row<'a> {
    /// `None` if all the cells are empty.
    pub fn new(line: usize, mut cells: Vec<Cell<'a>>, previous: Option<&Row>) -> Option<Self> {
        let is_padded = cells.last()?.kind == Kind::Empty;
        cells.truncate(cells.iter().rposition(|cell| cell.kind != Kind::Empty)? + 1);
        cells.shrink_to_fit();
        Some(Self {
            line,
            cells,
            is_padded,
            follows_gap: previous.is_some_and(|row| row.line + 1 < line),
        })
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.cells.get(column).map_or(Kind::Empty, |cell| cell.kind)
    }

    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub fn has_number(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(Cell::is_number)
    }

    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| cell.is_number()).count()
    }

    pub fn words(&self) -> usize {
        self.cells.iter().filter(|cell| cell.kind == Kind::Word).count()
    }

    /// The value of a cell that holds a plain decimal, for telling what a row or column is.
    pub fn rough(&self, column: usize) -> Option<f64> {
        self.text(column).replace(',', ".").parse().ok().filter(|_| self.has_number(column))
    }
}
