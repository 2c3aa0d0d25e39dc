//! Cutting text into rows and cells.

use std::borrow::Cow;

use pappus_arith::{Result, budget};

use super::cell::{Cell, Row, is_error_value, reserve_rows};
use super::numeral::{Numeral, is_unit};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Mark(char),
    /// Any run of spaces and tabs.
    Blanks,
}

const LINE_ENDS: [char; 2] = ['\n', '\r'];

fn is_blank(c: char) -> bool {
    c.is_whitespace() && !LINE_ENDS.contains(&c)
}

/// A row of a list or matrix in a program's syntax, without that: `(1, 2),` or `p = array([[1 2];`.
fn unbracketed(line: &str, separator: Separator) -> &str {
    const OPENING: [char; 3] = ['(', '[', '{'];
    const CLOSING: [char; 3] = [')', ']', '}'];
    fn after_name(text: &str) -> &str {
        let text = text.trim_start_matches(is_blank);
        if !text.starts_with(char::is_alphabetic) {
            return text;
        }
        text.trim_start_matches(|c: char| c.is_alphanumeric() || "_.".contains(c))
    }
    let assigned = after_name(line).trim_start().strip_prefix('=').unwrap_or(line);
    let mut inside = match after_name(assigned) {
        list if list.starts_with(OPENING) => list.trim_start_matches(OPENING),
        _ => line,
    };
    let bare = inside.trim_end_matches(|c: char| is_blank(c) || ",;.".contains(c));
    if bare.ends_with(CLOSING) {
        inside = bare.trim_end_matches(CLOSING);
    } else if separator != Separator::Mark(';') {
        inside = inside.trim_end_matches(' ').strip_suffix(';').unwrap_or(inside);
    }
    let ends_in_quote = inside.matches('"').count() % 2 == 1;
    if ends_in_quote || inside.contains(OPENING) || inside.contains(CLOSING) {
        line
    } else {
        inside
    }
}

/// The content of the quoted cell at the start of the text, and the rest. A quote that is not
/// closed at the end of a cell is an ordinary character.
fn quoted(text: &str, separator: Separator) -> Option<(Cow<'_, str>, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let after = &inside[end + 1..];
    let content = inside[..end].trim();
    let rest = match separator {
        Separator::Mark(mark) => after.trim_start_matches(|c| c != mark && is_blank(c)),
        Separator::Blanks => after,
    };
    let is_plain = !content.contains('"');
    let content = if is_plain { content.into() } else { content.replace("\"\"", "\"").into() };
    rest.chars().next().is_none_or(|c| ends_cell(c, separator)).then_some((content, rest))
}

fn ends_cell(c: char, separator: Separator) -> bool {
    match separator {
        Separator::Mark(mark) => c == mark || LINE_ENDS.contains(&c),
        Separator::Blanks => c.is_whitespace(),
    }
}

/// The texts of the row at the start of `rest`, which is left at the row's end.
fn fields<'a>(rest: &mut &'a str, separator: Separator) -> Vec<Cow<'a, str>> {
    let mut fields = Vec::new();
    loop {
        *rest = rest.trim_start_matches(|c| Separator::Mark(c) != separator && is_blank(c));
        let (field, after) = quoted(rest, separator).unwrap_or_else(|| {
            let end = rest.find(|c| ends_cell(c, separator)).unwrap_or(rest.len());
            (rest[..end].trim().trim_matches('"').into(), &rest[end..])
        });
        fields.push(field);
        *rest = after;
        match after.chars().next() {
            Some(mark) if !LINE_ENDS.contains(&mark) => *rest = &after[mark.len_utf8()..],
            _ => return fields,
        }
    }
}

/// In columns of fixed width, a minus sign may be all that parts two numbers.
fn run_together(word: &str) -> Option<Vec<&str>> {
    let starts = word.match_indices('-').map(|(at, _)| at);
    let starts = starts.filter(|&at| word[..at].ends_with(|c: char| c.is_ascii_digit()));
    let cuts: Vec<usize> = [0].into_iter().chain(starts).chain([word.len()]).collect();
    let parts: Vec<&str> = cuts.windows(2).map(|cut| &word[cut[0]..cut[1]]).collect();
    parts.iter().all(|part| part.contains('.') && Numeral::of(part).is_some()).then_some(parts)
}

/// Joins numbers with the unit after them. One such word alone may be a code, as `PT` is.
fn join_units(cells: Vec<Cell>) -> Vec<Cell> {
    let is_measure = |pair: &&[Cell]| pair[0].is_number() && is_unit(&pair[1].text);
    if cells.windows(2).filter(is_measure).count() < 2 {
        return cells;
    }
    let joined = cells.chunk_by(|number, unit| number.is_number() && is_unit(&unit.text));
    joined
        .map(|cells| match cells {
            [number, unit] => Cell::new(format!("{} {}", number.text, unit.text)),
            _ => cells[0].clone(),
        })
        .collect()
}

fn cells_of_words(words: Vec<Cow<'_, str>>) -> Vec<Cell<'_>> {
    let mut cells: Vec<Cell> = Vec::new();
    for word in words.into_iter().filter(|word| !word.is_empty()) {
        let is_comment = word.starts_with(['%', '!', '#']) || word.starts_with("//");
        let follows_point = matches!(&cells[..], [.., x, y] if x.is_number() && y.is_number());
        if is_comment && follows_point && !is_error_value(&word) {
            break;
        }
        let cell = Cell::new(word);
        match (!cell.is_number()).then(|| run_together(&cell.text)).flatten() {
            Some(parts) => cells.extend(parts.into_iter().map(|part| Cell::new(part.to_string()))),
            None => cells.push(cell),
        }
    }
    join_units(cells)
}

fn cells_of_fields(fields: Vec<Cow<'_, str>>) -> Vec<Cell<'_>> {
    let mut cells: Vec<Cell> = fields.into_iter().map(Cell::of_spreadsheet).collect();
    if let [_, .., last] = &mut cells[..]
        && let Some((number, _comment)) = last.text.split_once(" #")
        && Numeral::of(number.trim()).is_some()
    {
        *last = Cell::new(number.trim().to_string());
    }
    cells
}

/// The cells of the row at the start of `rest`, which is left at the row's end.
pub(super) fn cells<'a>(rest: &mut &'a str, separator: Separator) -> Vec<Cell<'a>> {
    let (line, after) = rest.split_at(rest.find(LINE_ENDS).unwrap_or(rest.len()));
    let mut inside = unbracketed(line, separator);
    let fields = if inside.len() < line.len() {
        *rest = after;
        fields(&mut inside, separator)
    } else {
        fields(rest, separator)
    };
    match separator {
        Separator::Mark(_) => cells_of_fields(fields),
        Separator::Blanks => cells_of_words(fields),
    }
}

fn count_lines(text: &str) -> usize {
    text.matches('\n').count().max(text.matches('\r').count())
}

/// The rows that are not empty. The text starts on line `line`.
pub(super) fn rows(text: &str, separator: Separator, mut line: usize) -> Result<Vec<Row<'_>>> {
    let words = text.split(|c| ends_cell(c, separator));
    let count = words.filter(|word| !word.is_empty() || separator != Separator::Blanks).count();
    reserve_rows(count_lines(text), count)?;
    let mut rows: Vec<Row> = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        budget::check()?;
        let start = rest;
        let row = Row::new(line, cells(&mut rest, separator), rows.last());
        rows.extend(row);
        // A CRLF that was written in text mode has two CRs.
        let after_crlf = ["\r\r\n", "\r\n"].iter().find_map(|end| rest.strip_prefix(end));
        line += 1 + count_lines(&start[..start.len() - rest.len()]);
        rest = after_crlf.or(rest.get(1..)).unwrap_or_default();
    }
    Ok(rows)
}
