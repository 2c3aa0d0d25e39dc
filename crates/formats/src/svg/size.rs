//! The size of a drawing, before any of it is made. Entities and references can make a small file
//! hold very much.

use std::collections::HashMap;

use pappus_arith::{Result, budget};
use roxmltree::{Node, NodeId};

use super::attributes::{link, property};
use super::{INVISIBLE, MOST_DEPTH};
use crate::path_data::estimate_pieces;

/// The XML reader follows at most this many references from within one.
const MOST_INNER_REFERENCES: f64 = 256.0;

/// Fails if the text could outgrow the budget when its entities are expanded.
pub(super) fn reserve_entities(text: &str) -> Result<()> {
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

/// Counts each element once, however often it is used.
pub(super) struct Counter<'a> {
    by_id: &'a HashMap<&'a str, Node<'a, 'a>>,
    known: HashMap<NodeId, f64>,
}

impl<'a> Counter<'a> {
    pub fn new(by_id: &'a HashMap<&'a str, Node<'a, 'a>>) -> Self {
        Self { by_id, known: HashMap::new() }
    }

    /// About how many elements and pieces drawing this element takes. Cycles and deep nesting are
    /// left to the reader.
    pub fn pieces(&mut self, node: Node<'a, 'a>, depth: usize) -> f64 {
        if let Some(&known) = self.known.get(&node.id()) {
            return known;
        } else if depth > MOST_DEPTH {
            return 0.0;
        }
        self.known.insert(node.id(), 0.0);
        let data = node.attribute("d").or(node.attribute("points"));
        let count = match node.tag_name().name() {
            "circle" | "ellipse" | "rect" => 4.0,
            _ => data.map_or(1.0, |data| estimate_pieces(data).max(1.0)),
        };
        let target = match link(node).strip_prefix('#') {
            Some(id) if node.has_tag_name("use") => self.by_id.get(id),
            _ => None,
        };
        let children = node
            .children()
            .filter(|child| child.is_element() && !INVISIBLE.contains(&child.tag_name().name()));
        let shown = children
            .chain(target.copied())
            .filter(|inner| property(*inner, "display") != Some("none"));
        let total = count + shown.map(|inner| self.pieces(inner, depth + 1)).sum::<f64>();
        self.known.insert(node.id(), total);
        total
    }
}
