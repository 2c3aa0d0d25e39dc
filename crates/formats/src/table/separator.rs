//! Which separator a table uses: the one that finds two numbers on the most lines.

use super::cell::{Cell, Kind};
use super::numeral::Numeral;
use super::split::{Separator, cells};

/// Lines from each end of the text that are tried, and the bytes of each.
const SAMPLE_LINES: usize = 500;
const SAMPLE_BYTES: usize = 2000;

/// The earlier wins a tie, since a comma may be a decimal mark.
const MARKS: [char; 5] = [';', '\t', '|', ',', '，'];

/// The separator that Excel's first line `sep=;` declares, and the text after that line.
pub(super) fn declared(text: &str) -> Option<(Separator, &str)> {
    let (first, rest) = text.split_once(['\n', '\r'])?;
    let mut words = first.trim_matches('"').splitn(2, '=');
    let mark = words.next().filter(|key| key.eq_ignore_ascii_case("sep")).and(words.next())?;
    let separator = match mark.chars().next()? {
        ' ' => Separator::Blanks,
        mark => Separator::Mark(mark),
    };
    Some((
        separator,
        rest.strip_prefix('\n').filter(|_| text[first.len()..].starts_with('\r')).unwrap_or(rest),
    ))
}

fn sample(text: &str) -> Vec<&str> {
    let mut lines = text.split(['\n', '\r']).filter(|line| line.contains(char::is_numeric));
    let mut sample: Vec<&str> = lines.by_ref().take(SAMPLE_LINES).collect();
    sample.extend(lines.rev().take(SAMPLE_LINES));
    for line in &mut sample {
        let end = line.char_indices().map(|(at, _)| at).find(|&at| at >= SAMPLE_BYTES);
        *line = &line[..end.unwrap_or(line.len())];
    }
    sample
}

fn split(mut line: &str, separator: Separator) -> Vec<Cell<'_>> {
    cells(&mut line, separator)
}

/// Whether the line has two numbers, and no cell that is itself a row under another separator.
fn suits(line: &str, separator: Separator) -> bool {
    let rivals: &[char] = match separator {
        Separator::Mark('\t') => &[' '],
        Separator::Mark(',') => &[';', '\t', '|'],
        Separator::Mark(_) => &[],
        Separator::Blanks => &[','],
    };
    let is_row = |cell: &Cell| {
        let parts = cell.text.split(rivals).filter(|part| Numeral::of(part).is_some());
        !cell.is_number() && parts.count() > 1 && (cell.kind != Kind::Word || rivals != [' '])
    };
    let cells = split(line, separator);
    cells.iter().filter(|cell| cell.is_number()).count() > 1 && !cells.iter().any(is_row)
}

/// Whether tabs only line the numbers up, so that several count as one, or take turns with spaces.
fn tabs_are_blanks(lines: &[&str]) -> bool {
    let tab = Separator::Mark('\t');
    let is_numbers = |line: &&str| split(line, Separator::Blanks).iter().all(Cell::is_number);
    let plain: Vec<&str> = lines
        .iter()
        .copied()
        .filter(|line| suits(line, Separator::Blanks) && is_numbers(line))
        .collect();
    let filled = |line, separator| -> Vec<usize> {
        let cells = split(line, separator).into_iter().enumerate();
        cells.filter(|(_, cell)| cell.kind != Kind::Empty).map(|(column, _)| column).collect()
    };
    let agree = |separator| {
        plain.windows(2).all(|pair| filled(pair[0], separator) == filled(pair[1], separator))
    };
    let tabs = |line: &str| line.matches('\t').count();
    let is_ragged = plain.windows(2).any(|pair| tabs(pair[0]) != tabs(pair[1]));
    if !is_ragged && plain.iter().all(|line| !line.trim().contains(' ')) {
        return false;
    }
    let has_spaced_names = lines.iter().any(|line| suits(line, tab) && !is_numbers(line));
    !has_spaced_names && plain.iter().any(|line| !suits(line, tab))
        || !agree(tab) && agree(Separator::Blanks)
}

pub(super) fn guess(text: &str) -> Separator {
    let lines = sample(text);
    let count = |separator, needs: Option<char>| {
        let candidates = lines.iter().filter(|line| needs.is_none_or(|mark| line.contains(mark)));
        candidates.filter(|line| suits(line, separator)).count()
    };
    let scores = MARKS.map(|mark| (count(Separator::Mark(mark), Some(mark)), mark));
    let (score, mark) =
        scores.into_iter().rev().max_by_key(|&(score, _)| score).unwrap_or_default();
    let by_blanks = count(Separator::Blanks, None);
    let is_blanks = match mark {
        _ if 2 * score < by_blanks => true,
        // No line is a point, so the likeliest mark gives the clearest error.
        _ if score == 0 => {
            let used = MARKS.into_iter().find(|&mark| lines.iter().any(|line| line.contains(mark)));
            return used.map_or(Separator::Blanks, Separator::Mark);
        }
        '\t' => tabs_are_blanks(&lines),
        ',' => count(Separator::Blanks, Some(',')) >= score,
        _ => false,
    };
    if is_blanks { Separator::Blanks } else { Separator::Mark(mark) }
}
