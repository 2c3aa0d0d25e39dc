//! What a reader has to say about a file: warnings, and errors with their line.

use std::collections::BTreeMap;

use pappus_arith::{Error, ErrorKind, Result, budget};

/// A damaged file can have another fault on every line, so only this many kinds are spelt out.
const MOST_KINDS: usize = 100;

/// The lines that are listed for one kind.
const MOST_LINES: usize = 5;

#[derive(Default)]
struct Occurrences {
    count: usize,
    lines: Vec<usize>,
}

/// What was skipped or repaired, with how often and where.
#[derive(Default)]
pub(crate) struct Skipped {
    kinds: BTreeMap<String, Occurrences>,
    unlisted: usize,
    has_hidden: bool,
}

impl Skipped {
    /// Notes a kind of thing that is not read.
    pub fn note(&mut self, what: impl Into<String>) {
        self.warn(format!("skipped {}", what.into()), None);
    }

    /// Notes a kind of thing that only `hidden = true` reads.
    pub fn hide(&mut self, what: impl Into<String>) {
        self.has_hidden = true;
        self.note(what);
    }

    pub fn has_hidden(&self) -> bool {
        self.has_hidden
    }

    /// Notes an element that is skipped for a fault of its own. Running out of budget is no such
    /// fault, and stays an error.
    pub fn fault(&mut self, what: &str, line: usize, error: Error) -> Result<()> {
        if is_out_of_budget(&error) {
            return Err(at_line(error, line));
        }
        self.warn(format!("skipped {what}: {error}"), Some(line));
        Ok(())
    }

    /// Adds any warning. Equal ones are merged.
    pub fn warn(&mut self, message: String, line: Option<usize>) {
        if self.kinds.len() >= MOST_KINDS && !self.kinds.contains_key(&message) {
            self.unlisted += 1;
            return;
        }
        let kind = self.kinds.entry(message).or_default();
        kind.count += 1;
        if let Some(line) = line
            && kind.lines.len() < MOST_LINES
            && !kind.lines.contains(&line)
        {
            kind.lines.push(line);
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        let warning = |(message, Occurrences { count, lines }): (&String, &Occurrences)| {
            let times = if *count > 1 { format!(" ({count} times)") } else { String::new() };
            let places: Vec<String> = lines.iter().map(|line| format!("line {line}")).collect();
            let more = if lines.len() == MOST_LINES && *count > MOST_LINES { ", ..." } else { "" };
            let colon = if lines.is_empty() { "" } else { ": " };
            format!("{}{more}{colon}{message}{times}", places.join(", "))
        };
        let mut warnings: Vec<String> = self.kinds.iter().map(warning).collect();
        if self.unlisted > 0 {
            warnings.push(format!("further warnings are not listed: {}", self.unlisted));
        }
        warnings
    }
}

pub(crate) fn is_out_of_budget(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Limit | ErrorKind::Timeout)
}

/// The start of a file's text, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 40;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(MOST_CHARACTERS).collect();
    if characters.next().is_some() { start + "..." } else { start }
}

pub(crate) fn input_error(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Input, message)
}

/// The error as a fault of a file's line. Running out of budget stays what it is.
pub(crate) fn at_line(error: Error, line: usize) -> Error {
    match error.kind() {
        ErrorKind::Input | ErrorKind::Timeout => error,
        // An element inside this one has given its line already.
        ErrorKind::Limit if error.to_string().starts_with("line ") => error,
        ErrorKind::Limit => Error::limit(format!("line {line}: {error}")),
        _ => input_error(format!("line {line}: {error}")),
    }
}

/// Fails if a drawing of this many pieces, or a table of this many points, is beyond the budget.
pub(crate) fn reserve_pieces(count: f64) -> Result<()> {
    const BYTES_PER_PIECE: f64 = 1500.0;
    budget::check().and_then(|()| budget::reserve("its content", BYTES_PER_PIECE * count))
}

/// Fails if the content of a file of this size is beyond the budget.
pub(crate) fn reserve_file(bytes: u64) -> Result<()> {
    /// A drawing takes up to about this many times its file's size in memory.
    const BYTES_PER_FILE_BYTE: f64 = 20.0;
    budget::check().and_then(|()| budget::reserve("reading it", BYTES_PER_FILE_BYTE * bytes as f64))
}
