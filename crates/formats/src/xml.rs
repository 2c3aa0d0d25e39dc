//! Parsing XML within the budget.

use pappus_arith::{Error, Result, budget};
use roxmltree::{Document, ParsingOptions};

use crate::report::input_error;

/// The XML reader follows at most this many references from within one.
const MOST_INNER_REFERENCES: f64 = 256.0;

/// Elements may be nested this deep.
pub(crate) const MOST_DEPTH: usize = 500;

/// Fails if the text could outgrow the budget when its entities are expanded.
fn reserve_entities(text: &str) -> Result<()> {
    let values = text.split("<!ENTITY").skip(1).filter_map(|declaration| {
        let quote = declaration.chars().find(|c| matches!(c, '"' | '\''))?;
        declaration.split(quote).nth(1)
    });
    let (longest, is_nested) = values.fold((0, false), |(longest, is_nested), value| {
        (
            value.len().max(longest),
            is_nested || value.matches('&').count() > value.matches("&#").count(),
        )
    });
    let each = longest as f64 * if is_nested { MOST_INNER_REFERENCES } else { 1.0 };
    // Expanded markup takes several times its length in the tree.
    budget::reserve(
        "its entities",
        if longest == 0 { 0.0 } else { 8.0 * each * text.matches('&').count() as f64 },
    )
}

/// Fails if elements are nested too deep for the parser, which recurses.
fn check_depth(text: &str) -> Result<()> {
    let after = |rest: &'_ str, end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
    let mut depth = 0_usize;
    let mut rest = text;
    while let Some((_, tag)) = rest.split_once('<') {
        let length = if tag.starts_with("!--") {
            after(tag, "-->")
        } else if tag.starts_with("![CDATA[") {
            after(tag, "]]>")
        } else if tag.starts_with('?') {
            after(tag, "?>")
        } else if tag.starts_with(['!', '/']) {
            depth = depth.saturating_sub(usize::from(tag.starts_with('/')));
            0
        } else {
            let mut quote = None;
            let ends = |c: char| {
                if quote == Some(c) {
                    quote = None;
                } else if quote.is_none() && matches!(c, '"' | '\'') {
                    quote = Some(c);
                }
                quote.is_none() && c == '>'
            };
            let end = tag.find(ends).unwrap_or(tag.len());
            depth += usize::from(!tag[..end].ends_with('/'));
            end
        };
        if depth > MOST_DEPTH + 1 {
            let line = text[..text.len() - tag.len()].matches('\n').count() + 1;
            return Err(Error::limit(format!(
                "line {line}: elements are nested more than {MOST_DEPTH} deep"
            )));
        }
        rest = &tag[length..];
    }
    Ok(())
}

/// The document, which starts after any blanks. Entities of its own DTD are expanded; external ones
/// are never fetched.
pub(crate) fn parse(text: &str) -> Result<Document<'_>> {
    reserve_entities(text)?;
    check_depth(text)?;
    let markup = text.trim_start();
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(markup, options).map_err(|error| {
        let lines_above = text[..text.len() - markup.len()].matches('\n').count();
        input_error(format!("line {}: broken XML: {error}", error.pos().row as usize + lines_above))
    })
}
