//! The size of a drawing, before any of it is made. References can make a small file hold very
//! much.

use std::collections::HashMap;

use pappus_arith::Result;
use roxmltree::{Node, NodeId};

use super::Source;
use super::style::Style;
use super::xml::{attribute, is_definition, name};
use crate::path_data::estimate_pieces;
use crate::xml::MOST_DEPTH;

/// About how many pieces an element holds, without those of others.
pub(super) fn own_pieces(node: Node, style: &Style) -> f64 {
    match name(node) {
        "circle" | "ellipse" | "rect" => 4.0,
        _ => style.get("d").or(attribute(node, "points")).map_or(1.0, estimate_pieces).max(1.0),
    }
}

/// Counts each element once, however often it is used.
pub(super) struct Counter<'a> {
    source: &'a Source<'a>,
    known: HashMap<NodeId, f64>,
}

impl<'a> Counter<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Self { source, known: HashMap::new() }
    }

    /// About how many elements and pieces drawing this element takes. Cycles, deep nesting and what
    /// is not displayed are left to the reader.
    pub fn pieces(&mut self, node: Node<'a, 'a>, depth: usize) -> Result<f64> {
        if let Some(&known) = self.known.get(&node.id()) {
            return Ok(known);
        }
        let style = self.source.sheet.style_of(node)?;
        if depth > MOST_DEPTH || style.is("display", "none") {
            return Ok(0.0);
        }
        self.known.insert(node.id(), 0.0);
        let children = node.children().filter(|child| child.is_element() && !is_definition(*child));
        let mut total = own_pieces(node, &style);
        for inner in children.chain(self.source.target_of(node).filter(|_| name(node) == "use")) {
            total += self.pieces(inner, depth + 1)?;
        }
        self.known.insert(node.id(), total);
        Ok(total)
    }
}
