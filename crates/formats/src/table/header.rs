//! The titles of a table's columns.

use super::cell::{Cell, Kind, Row};
use super::numeral::is_unit;
use super::pattern::Pattern;
use super::role::{Role, is_filler};

/// A header may have this many rows: names, units, and a rule under them.
pub(super) const MOST_ROWS: usize = 4;

pub(super) struct Header {
    pub titles: Vec<String>,
}

/// The titles among a row's words. Units and words such as `coordinate` belong to the one before.
fn join_words(words: Vec<String>) -> Vec<String> {
    let mut titles: Vec<String> = Vec::new();
    let mut open_brackets = 0;
    for word in words {
        let is_addition = word.starts_with(['(', '[', '/']) || is_unit(&word) || is_filler(&word);
        let joins = is_addition || open_brackets > 0;
        open_brackets += word.matches(['(', '[']).count();
        open_brackets = open_brackets.saturating_sub(word.matches([')', ']']).count());
        match titles.last_mut() {
            Some(title) if joins => *title += &format!(" {word}"),
            _ => titles.push(word),
        }
    }
    titles
}

/// The row as titles, if it can be that. `marks` are those of a comment, which are dropped.
fn titles(row: &Row, pattern: &Pattern, marks: &[char]) -> Option<Vec<String>> {
    let mut titles: Vec<String> = row.cells.iter().map(|cell| cell.text.to_string()).collect();
    titles[0] = titles[0].trim_start_matches(marks).trim().into();
    if pattern.is_blank_separated {
        // A lone mark may head the column of row numbers.
        if titles[0].is_empty() && titles.len() != pattern.width {
            titles.remove(0);
        }
        if titles.len() != pattern.width {
            titles = join_words(titles);
        }
    }
    // R and pandas leave out the title of the row names.
    if pattern.has_row_names
        && titles.len() + 1 == pattern.width
        && pattern.columns.contains(&titles.len())
        && titles.first().is_some_and(|first| Role::of(first) != Role::Label)
        && (!pattern.is_blank_separated || axes_named(&titles) > 1)
    {
        titles.insert(0, String::new());
    }
    if !pattern.is_blank_separated {
        return (titles.len() > 1 && (row.words() > 0 || is_numbered(row))).then_some(titles);
    }
    // With words for cells, a title looks like a header, so the count or the names must fit.
    let is_axis =
        |column: &usize| matches!(Role::of(&titles[*column]), Role::Axis(_) | Role::Survey(_));
    let axes: Vec<usize> = (0..titles.len()).filter(is_axis).collect();
    let names_fit = axes.len() > 1 && axes.iter().all(|axis| pattern.columns.contains(axis));
    (row.numbers() == 0 && (titles.len() == pattern.width || names_fit)).then_some(titles)
}

fn axes_named(titles: &[String]) -> usize {
    titles.iter().filter(|title| Role::of(title).is_coordinate()).count()
}

pub(super) fn names_axes(row: &Row, pattern: &Pattern) -> bool {
    row.numbers() == 0 && titles(row, pattern, &[]).is_some_and(|titles| axes_named(&titles) > 1)
}

/// The header that pandas gives to columns without names.
pub(super) fn is_numbered(row: &Row) -> bool {
    let counts_up = (1..row.cells.len()).all(|column| row.text(column) == (column - 1).to_string());
    row.kind(0) == Kind::Empty && row.cells.len() > 2 && counts_up
}

/// Whether no cell is a number, or an attempt at one.
fn is_wording(row: &Row) -> bool {
    row.cells.iter().all(|cell| cell.kind == Kind::Word || !cell.has_digit())
}

/// Whether the row is a header beyond doubt.
pub(super) fn is_header(row: &Row, pattern: &Pattern) -> bool {
    let is_as_wide = !pattern.is_blank_separated && row.cells.len() >= pattern.width;
    is_as_wide && is_wording(row) || names_axes(row, pattern)
}

/// A rule of dashes, or the units under the names.
fn is_accessory(row: &Row) -> bool {
    let is_unit_cell = |text: &str| text.starts_with(['(', '[']) || is_unit(text) || text == "s";
    let is_rule = |cell: &Cell| !cell.text.contains(char::is_alphanumeric);
    row.cells.iter().all(|cell| is_rule(cell) || is_unit_cell(&cell.text))
}

/// Takes the header from the end of the rows above the data, or finds it in a comment. Of the last
/// few, one that names axes goes first.
pub(super) fn take(above: &mut Vec<Row>, comments: &[Row], pattern: &Pattern) -> Option<Header> {
    while above.len() > 1 && above.last().is_some_and(is_accessory) {
        above.pop();
    }
    let last_rows = (0..above.len()).rev().take(MOST_ROWS);
    let plain: Vec<(usize, Vec<String>)> =
        last_rows.filter_map(|index| Some((index, titles(&above[index], pattern, &[])?))).collect();
    let named = plain.iter().find(|(_, titles)| axes_named(titles) > 1);
    let commented: Vec<Vec<String>> = (comments.iter().rev().take(MOST_ROWS))
        .filter_map(|row| titles(row, pattern, &['#', '%', '/', '!', '*']))
        .filter(|titles| pattern.is_blank_separated || titles.len() >= pattern.width)
        .collect();
    if named.is_none()
        && let Some(titles) = commented.iter().find(|titles| axes_named(titles) > 1)
    {
        return Some(Header { titles: titles.clone() });
    }
    let is_last = |&&(index, _): &&(usize, _)| {
        index + 1 == above.len() && (is_wording(&above[index]) || is_numbered(&above[index]))
    };
    match named.or(plain.first().filter(is_last)).cloned() {
        Some((index, titles)) => {
            above.remove(index);
            Some(Header { titles })
        }
        None => commented.into_iter().next().map(|titles| Header { titles }),
    }
}
