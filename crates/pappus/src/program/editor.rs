//! Completion, hints, highlighting and multi-line input for the line editor.

use std::borrow::Cow;

use pappus_lang::{builtins, syntax};
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Context, Helper};

use super::runner::has_colors;

const COMMANDS: [&str; 4] = ["quit", "timing", "true", "false"];

pub struct Assistant {
    /// The names that are bound.
    pub names: Vec<String>,
}

impl Helper for Assistant {}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The name that ends the text. Digits before it are a factor.
fn last_name(text: &str) -> &str {
    text[text.trim_end_matches(is_name_part).len()..]
        .trim_start_matches(|c: char| c.is_ascii_digit())
}

impl Completer for Assistant {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let prefix = last_name(&line[..position]);
        let start = position - prefix.len();
        let functions = builtins::all().map(|builtin| format!("{}(", builtin.name));
        let used = line.split(|c| !is_name_part(c)).filter_map(builtins::find);
        let options =
            used.flat_map(|builtin| builtin.options()).map(|option| format!("{option} = "));
        let mut candidates: Vec<String> = functions
            .chain(options)
            .chain(self.names.iter().cloned())
            .chain(COMMANDS.map(String::from))
            .collect();
        candidates.retain(|candidate| candidate.starts_with(prefix));
        candidates.sort();
        candidates.dedup();
        Ok((start, candidates))
    }
}

/// The rest of a function's usage, which is shown but never inserted.
pub struct Usage(&'static str);

impl Hint for Usage {
    fn display(&self) -> &str {
        self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Usage;

    fn hint(&self, line: &str, position: usize, _: &Context) -> Option<Usage> {
        if position != line.len() {
            return None;
        }
        let name = last_name(line.strip_suffix('(')?);
        builtins::find(name)?.usage.split_once('(').map(|(_, rest)| Usage(rest))
    }
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if syntax::is_complete(context.input()) {
            ValidationResult::Valid(None)
        } else {
            ValidationResult::Incomplete
        })
    }
}

fn painted(text: &str, style: &str) -> String {
    if style.is_empty() || !has_colors() {
        text.into()
    } else {
        format!("\x1b[{style}m{text}\x1b[0m")
    }
}

impl Highlighter for Assistant {
    fn highlight<'a>(&self, line: &'a str, _: usize) -> Cow<'a, str> {
        let mut rest = line;
        let mut result = String::new();
        while let Some(first) = rest.chars().next() {
            let until = |stop: &dyn Fn(char) -> bool| {
                rest[first.len_utf8()..].find(stop).map_or(rest.len(), |at| at + first.len_utf8())
            };
            let (length, style) = match first {
                '#' => (until(&|c| c == '\n'), "2"),
                '"' => ((until(&|c| c == '"') + 1).min(rest.len()), "32"),
                '0'..='9' => (until(&|c| !c.is_ascii_digit() && c != '.'), "33"),
                _ if first.is_alphabetic() => {
                    let (name, after) = rest.split_at(until(&|c| !is_name_part(c)));
                    let is_function =
                        after.trim_start().starts_with('(') && builtins::find(name).is_some();
                    (
                        name.len(),
                        if is_function {
                            "36"
                        } else if self.names.iter().any(|bound| bound == name) {
                            "1"
                        } else {
                            ""
                        },
                    )
                }
                _ => (first.len_utf8(), ""),
            };
            result += &painted(&rest[..length], style);
            rest = &rest[length..];
        }
        result.into()
    }

    fn highlight_hint<'a>(&self, hint: &'a str) -> Cow<'a, str> {
        painted(hint, "2").into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}
