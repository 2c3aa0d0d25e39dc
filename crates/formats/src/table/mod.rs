//! Tables of points, as spreadsheets and people write them.

use pappus_arith::{Error, Rational, Result, budget};
use pappus_roots::Real;

use crate::LoadOptions;
use crate::report::{Skipped, at_line, input_error, reserve_pieces};

/// A row's line number and its cells.
type Row = (usize, Vec<String>);

/// Headers of a column that counts or names the rows.
const LABELS: [&str; 10] = ["", "#", "id", "index", "name", "label", "no", "nr", "n", "point"];

fn looks_numeric(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+', '−', '.', ',']);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'’eE+-".contains(c))
}

/// The separator that the last line with digits uses; a space stands for any run of blanks.
fn separator(lines: &[(usize, &str)]) -> u8 {
    let sample = lines.iter().rev().map(|(_, line)| line.trim()).find(|line| {
        line.matches(|c: char| c.is_ascii_digit()).count() > 1
            && !line.starts_with(char::is_alphabetic)
    });
    let unquoted: String = sample
        .or(lines.last().map(|line| line.1))
        .unwrap_or_default()
        .split('"')
        .step_by(2)
        .collect();
    let is_decimal_comma = |word: &str| {
        word.matches(',').count() <= 1 && !word.starts_with(',') && !word.ends_with(',')
    };
    match [b';', b'\t', b'|', b','].into_iter().find(|&mark| unquoted.contains(char::from(mark))) {
        Some(b'\t') if unquoted.contains(",\t") => b',',
        Some(b',')
            if !sample.is_some_and(|line| line.contains('"'))
                && unquoted.split(' ').count() > 1
                && unquoted.split_whitespace().all(is_decimal_comma) =>
        {
            b' '
        }
        found => found.unwrap_or(b' '),
    }
}

fn rows(text: &str) -> Result<Vec<Row>> {
    let count = |is_mark: fn(&u8) -> bool| text.bytes().filter(is_mark).count() as f64;
    let lines = count(|&byte| byte == b'\n').max(count(|&byte| byte == b'\r'));
    // A cell takes a small part of what a point does.
    reserve_pieces(lines.max(count(|byte| matches!(byte, b',' | b';' | b'\t' | b'|')) / 25.0))?;
    let unified = text.replace("\r\n", "\n");
    let mut lines: Vec<(usize, &str)> = (1..)
        .zip(unified.split(['\n', '\r']))
        .filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with("# "))
        .collect();
    let declared = lines
        .first()
        .and_then(|(_, line)| line.trim_matches('"').strip_prefix("sep=")?.bytes().next())
        .filter(u8::is_ascii);
    lines.drain(..usize::from(declared.is_some()));
    let mut reader = csv_core::ReaderBuilder::new()
        .delimiter(declared.unwrap_or_else(|| separator(&lines)))
        .build();
    let is_blank_separated = declared.is_none() && separator(&lines) == b' ';
    let mut rows = Vec::new();
    for (number, line) in lines {
        budget::check()?;
        let line = format!("{}\n", line.trim_matches([' ', '(', ')']));
        let mut cells = Vec::new();
        let mut rest = line.as_bytes();
        let mut cell = vec![0; line.len()];
        while !rest.is_empty() {
            let (_, read, written) = reader.read_field(rest, &mut cell);
            cells.push(
                String::from_utf8_lossy(&cell[..written])
                    .trim()
                    .trim_matches('"')
                    .trim()
                    .to_string(),
            );
            rest = &rest[read.max(1)..];
        }
        reader.reset();
        cells.retain(|cell| !is_blank_separated || !cell.is_empty());
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        if !cells.is_empty() {
            rows.push((number, cells));
        }
    }
    Ok(rows)
}

/// Whether a mark in a cell could be a thousands separator.
fn may_group(cell: &str, mark: char) -> bool {
    let whole = cell
        .trim_start_matches(['-', '+', '−'])
        .split(if mark == ',' { '.' } else { ',' })
        .next()
        .unwrap_or_default();
    let mut groups = whole.split(mark);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && whole.contains(mark)
        && groups.all(|group| group.len() == 3)
}

/// The decimal mark, from a cell in which a mark cannot be anything else.
fn decimal_mark<'a>(cells: impl Iterator<Item = (usize, &'a str)> + Clone) -> Result<char> {
    let proof =
        |mark: char| cells.clone().find(|(_, cell)| cell.contains(mark) && !may_group(cell, mark));
    match (proof('.'), proof(','), cells.clone().find(|(_, cell)| cell.contains(','))) {
        (Some((first, a)), Some((second, b)), _) => Err(input_error(format!(
            "line {first} has `{a}` but line {second} has `{b}`; use one decimal mark"
        ))),
        (None, Some(_), _) => Ok(','),
        (None, None, Some((line, cell))) => Err(input_error(format!(
            "line {line}: the comma in `{cell}` may mark decimals or thousands; say which with \
             decimal = \",\" or decimal = \".\""
        ))),
        _ => Ok('.'),
    }
}

fn number(cell: &str, mark: char) -> Result<Real> {
    let other = if mark == '.' { ',' } else { '.' };
    let spaced = cell.replace([' ', '\u{a0}', '\u{202f}', '\'', '’'], &other.to_string());
    if spaced.contains(other) && !may_group(&spaced, other) {
        return Err(Error::domain(format!(
            "`{cell}` is not a number with the decimal mark `{mark}`"
        )));
    }
    let plain: String = spaced
        .chars()
        .filter(|&c| c != other)
        .map(|c| {
            if c == mark {
                '.'
            } else if c == '−' {
                '-'
            } else {
                c
            }
        })
        .collect();
    let wrong = |error: Error| {
        if error.kind() == pappus_arith::ErrorKind::Syntax {
            Error::domain(format!("`{cell}` is not a number"))
        } else {
            error
        }
    };
    plain.parse::<Rational>().map(Real::from).map_err(wrong)
}

/// The columns of the coordinates: those headed x, y and z, or else all that hold numbers and are
/// no labels.
fn columns(header: Option<&Row>, data: &[Row], skipped: &mut Skipped) -> Result<Vec<usize>> {
    let width = data.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
    let title = |column: usize| {
        header.and_then(|(_, cells)| cells.get(column)).map(|cell| cell.to_lowercase())
    };
    let first_word = |title: String| {
        title
            .trim_start_matches(['#', ' '])
            .split([' ', '_', '(', '[', '/'])
            .next()
            .map(String::from)
    };
    let named = |axis: &str| {
        (0..width)
            .filter(|&column| title(column).and_then(first_word).as_deref() == Some(axis))
            .collect::<Vec<usize>>()
    };
    let mut has_text = vec![false; width];
    let mut has_number = vec![false; width];
    for (column, cell) in data.iter().flat_map(|(_, cells)| cells.iter().enumerate()) {
        has_text[column] |= !cell.is_empty();
        has_number[column] |= looks_numeric(cell);
    }
    let chosen: Vec<usize> = match ["x", "y", "z"].map(named) {
        [x, y, z] if x.len() == 1 && y.len() == 1 && z.len() <= 1 => [x, y, z].concat(),
        _ => (0..width)
            .filter(|&column| {
                has_number[column]
                    && !title(column)
                        .is_some_and(|title| LABELS.contains(&title.trim_end_matches('.')))
            })
            .collect(),
    };
    if !(2..=3).contains(&chosen.len()) {
        let line = data[0].0;
        let count = chosen.len();
        return Err(input_error(format!(
            "line {line}: a point needs 2 or 3 numbers, but {count} columns hold numbers; head \
             the right ones x, y and z"
        )));
    }
    for column in (0..width).filter(|column| !chosen.contains(column) && has_text[*column]) {
        skipped.note(format!("column {}", column + 1));
    }
    Ok(chosen)
}

pub(crate) fn read(
    text: &str,
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Vec<Vec<Real>>> {
    let rows = rows(text)?;
    // A row with a number in a cell of its own, and with more cells, is data, so that a mistyped
    // one is never a title.
    let is_data = |(_, cells): &Row| {
        cells.len() > 1 && looks_numeric(&cells[0])
            || cells.iter().filter(|cell| looks_numeric(cell)).count() > 1
    };
    let first = rows
        .iter()
        .position(is_data)
        .ok_or_else(|| input_error("no line holds the two or three numbers of a point"))?;
    // Below a header, a row with any number is data too.
    let has_number = |cells: &[String]| cells.iter().any(|cell| looks_numeric(cell));
    let is_as_wide = |index: &usize| rows[*index].1.len() == rows[first].1.len();
    let below_header =
        (0..first).rev().take_while(is_as_wide).find(|&index| !has_number(&rows[index].1));
    let (above, data) = rows.split_at(below_header.map_or(first, |header| header + 1));
    let header = above.last().filter(|(_, cells)| cells.len() > 1 && !has_number(cells));
    for (line, _) in &above[..above.len() - usize::from(header.is_some())] {
        skipped.note(format!("line {line}, as a title"));
    }
    let data: Vec<Row> = data
        .iter()
        .filter(|(_, cells)| {
            header.is_none_or(|(_, titles)| titles != cells) && !cells[0].starts_with('#')
        })
        .cloned()
        .collect();
    if data.is_empty() {
        return Err(input_error("no line holds the two or three numbers of a point"));
    }
    let columns = columns(header, &data, skipped)?;
    let cells = data.iter().flat_map(|(line, cells)| {
        columns.iter().filter_map(|&column| Some((*line, cells.get(column)?.as_str())))
    });
    let mark = options
        .decimal
        .map_or_else(|| decimal_mark(cells.filter(|(_, cell)| looks_numeric(cell))), Ok)?;
    let point = |(line, cells): &Row| {
        let coordinate = |&column: &usize| match cells.get(column).filter(|cell| !cell.is_empty()) {
            Some(cell) => budget::check().and_then(|()| number(cell, mark)),
            None => Err(Error::domain(format!("column {} is empty", column + 1))),
        };
        if header.is_some_and(|(_, titles)| cells.len() > titles.len()) {
            return Err(input_error(format!(
                "line {line}: there are more cells than the header has; a decimal comma needs \
                 quotes, or another separator"
            )));
        }
        columns
            .iter()
            .map(coordinate)
            .collect::<Result<Vec<Real>>>()
            .map_err(|error| at_line(error, *line))
    };
    data.iter().map(point).collect()
}

pub(crate) fn read_workbook(_: &[u8], _: &LoadOptions, _: &mut Skipped) -> Result<Vec<Vec<Real>>> {
    Err(input_error("the file is a zip archive, such as a workbook; save it as CSV"))
}
