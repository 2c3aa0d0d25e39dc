//! The syntax of style sheets: comments, rules and declarations.
//!
//! `simplecss` matches the selectors. Its own parser would drop the rest of a block at the first
//! declaration that it does not know, and all rules under `@media`, without a word.

use std::borrow::Cow;

/// The characters with their places, without those that are quoted or escaped.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut quote = None;
    let mut is_escaped = false;
    text.char_indices().filter(move |&(_, c)| {
        let was_plain = quote.is_none() && !is_escaped;
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '"' | '\'' if quote.is_none() => quote = Some(c),
            _ if quote == Some(c) || c == '\n' => quote = None,
            _ => {}
        }
        was_plain
    })
}

pub(super) fn without_comments(text: &str) -> Cow<'_, str> {
    if !text.contains("/*") {
        return text.into();
    }
    let mut plain = String::new();
    let mut rest = text;
    while let Some((start, _)) = unquoted(rest).find(|&(at, _)| rest[at..].starts_with("/*")) {
        plain.push_str(&rest[..start]);
        rest = rest[start + 2..].split_once("*/").map_or("", |(_, after)| after);
    }
    (plain + rest).into()
}

/// The place of the first of these marks that is outside all strings and brackets.
fn find_outside(text: &str, marks: &[char]) -> Option<usize> {
    let mut depth = 0_usize;
    for (at, c) in unquoted(text) {
        match c {
            _ if depth == 0 && marks.contains(&c) => return Some(at),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// The parts between the marks that are outside all strings and brackets.
pub(super) fn split(text: &str, mark: char) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = find_outside(text, &[mark]);
        rest = end.map(|end| &text[end + 1..]);
        Some(text[..end.unwrap_or(text.len())].trim())
    })
}

/// Each rule's prelude, and its block, which is empty for a statement such as `@import`.
pub(super) fn rules(sheet: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = sheet;
    std::iter::from_fn(move || {
        let text = rest.trim_start().trim_start_matches("<!--").trim_start_matches("-->");
        let (prelude, after) = text.split_at(find_outside(text, &['{', ';'])?);
        let length = if after.starts_with(';') {
            0
        } else {
            find_outside(&after[1..], &['}']).unwrap_or(after.len() - 1)
        };
        rest = after.get(if after.starts_with(';') { 1 } else { length + 2 }..).unwrap_or_default();
        Some((prelude.trim(), &after[1..=length]))
    })
}

#[derive(Clone, Copy)]
pub(super) struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub is_important: bool,
}

pub(super) fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    split(block, ';').filter_map(|declaration| {
        let (name, value) = declaration.split_once(':')?;
        let marked = value
            .rsplit_once('!')
            .filter(|(_, mark)| mark.trim().eq_ignore_ascii_case("important"));
        let value = marked.map_or(value, |(value, _)| value).trim();
        let is_important = marked.is_some();
        (!value.is_empty()).then_some(Declaration { name: name.trim(), value, is_important })
    })
}
