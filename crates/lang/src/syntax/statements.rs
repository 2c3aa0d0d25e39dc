//! Cutting a script into statements, so that one with bad syntax does not hide the others.

use std::ops::Range;

use pappus_api::{Error, ErrorKind};

use super::MAX_NESTING;
use crate::Diagnostic;

/// The byte ranges of a script's statements. Those that hold only space and comments are passed
/// over.
pub struct Statements<'a> {
    source: &'a str,
    position: usize,
}

/// One statement, as far as brackets and strings tell.
pub(super) struct Scan {
    end: usize,
    next: usize,
    is_blank: bool,
    is_open: bool,
    /// The number of signs, brackets and commas.
    pub marks: usize,
    pub fault: Option<Diagnostic>,
}

pub(super) fn scan(source: &str, start: usize) -> Scan {
    let mut open = Vec::<(usize, char)>::new();
    let mut fault = None;
    let mut is_blank = true;
    let mut marks = 0;
    let mut report = |kind: ErrorKind, message: String, at: usize, c: char| {
        fault.get_or_insert_with(|| {
            Diagnostic::new(Error::new(kind, message), &(at..at + c.len_utf8()))
        });
    };
    let mut position = start;
    loop {
        // Long polynomials are mostly such runs.
        let is_plain = |byte: &&u8| matches!(byte, b'*'..=b'9' | b'a'..=b'z' | b' ' | b'^');
        let run = &source.as_bytes()[position..];
        let run = &run[..run.iter().take_while(is_plain).count()];
        marks += run.iter().filter(|byte| matches!(byte, b'*'..=b'/' | b'^')).count();
        is_blank &= run.iter().all(|&byte| byte == b' ');
        let at = position + run.len();
        let mut chars = source[at..].char_indices().map(|(offset, c)| (at + offset, c)).peekable();
        let Some((_, c)) = chars.next() else { break };
        match c {
            '\n' | '\r' | ';' | '；' if open.is_empty() => {
                return Scan {
                    end: at,
                    next: at + c.len_utf8(),
                    is_blank,
                    is_open: false,
                    marks,
                    fault,
                };
            }
            '#' => while chars.next_if(|&(_, c)| c != '\n' && c != '\r').is_some() {},
            '"' => {
                open.push((at, c));
                while let Some((_, inner)) = chars.next() {
                    if inner == '"' {
                        open.pop();
                        break;
                    }
                    chars.next_if(|_| inner == '\\');
                }
            }
            '(' | '（' | '[' | '［' => {
                open.push((at, c));
                if open.len() == MAX_NESTING + 1 {
                    report(
                        ErrorKind::Limit,
                        format!("brackets are nested more than {MAX_NESTING} deep"),
                        at,
                        c,
                    );
                }
            }
            ')' | '）' | ']' | '］' => match open.pop() {
                None => report(ErrorKind::Syntax, format!("this `{c}` closes no bracket"), at, c),
                Some((_, opener)) if matches!(opener, '(' | '（') != matches!(c, ')' | '）') => {
                    report(
                        ErrorKind::Syntax,
                        format!("this `{c}` does not match the `{opener}` that is open"),
                        at,
                        c,
                    );
                }
                Some(_) => {}
            },
            _ => {}
        }
        position = chars.peek().map_or(source.len(), |&(next, _)| next);
        marks += usize::from(c.is_ascii_punctuation());
        is_blank &= c == '#' || c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}');
    }
    if let Some(&(at, c)) = open.last() {
        report(ErrorKind::Syntax, format!("this `{c}` is never closed"), at, c);
    }
    Scan {
        end: source.len(),
        next: source.len(),
        is_blank,
        is_open: !open.is_empty(),
        marks,
        fault,
    }
}

impl<'a> Statements<'a> {
    /// The statements of this script.
    pub fn new(source: &'a str) -> Self {
        Self { source, position: 0 }
    }
}

impl Iterator for Statements<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        while self.position < self.source.len() {
            let start = self.position;
            let scan = scan(self.source, self.position);
            self.position = scan.next;
            if !scan.is_blank {
                return Some(start..scan.end);
            }
        }
        None
    }
}

/// Whether no bracket or string is still open at the end of the text.
pub fn is_complete(source: &str) -> bool {
    Statements::new(source).last().is_none_or(|last| !scan(source, last.start).is_open)
}

/// Whether a statement that parses begins with `name :=`. Any other colon is in a string or
/// comment.
pub(crate) fn has_target(statement: &str) -> bool {
    let mark = statement.chars().find(|c| matches!(c, ':' | '：' | '"' | '#' | '(' | '+' | '-'));
    matches!(mark, Some(':' | '：'))
}
