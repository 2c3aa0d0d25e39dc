//! The outlines of an SVG drawing, in the user units of its outermost element.

mod bounds;
mod css;
mod elements;
mod length;
mod paint;
mod reader;
mod sheet;
mod size;
mod style;
mod transform;
mod viewport;
mod xml;

use std::cell::OnceCell;
use std::collections::HashMap;

use pappus_arith::Result;
use pappus_geometry::Shape;
use roxmltree::Node;

use crate::LoadOptions;
use crate::report::{Skipped, excerpt, input_error, reserve_pieces};
use crate::text::decode_to_find;
use reader::Reader;
use sheet::Sheet;

/// A parsed file.
struct Source<'a> {
    text: &'a str,
    root: Node<'a, 'a>,
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    sheet: Sheet<'a>,
    line_ends: OnceCell<Vec<usize>>,
}

impl<'a> Source<'a> {
    fn target_of(&self, reference: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
        self.by_id.get(xml::link(reference).strip_prefix('#')?).copied()
    }

    fn line_of(&self, node: Node) -> usize {
        let ends = || {
            let mark = if self.text.contains('\n') { '\n' } else { '\r' };
            self.text.match_indices(mark).map(|(end, _)| end).collect()
        };
        let place = node.range().start + self.text.len() - node.document().input_text().len();
        self.line_ends.get_or_init(ends).partition_point(|&end| end < place) + 1
    }
}

pub(crate) fn read(
    bytes: &[u8],
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Vec<Shape>> {
    let id = options.id.as_deref().map(|id| id.trim_start_matches('#'));
    let text = decode_to_find(bytes, xml::declared_encoding(bytes).as_deref(), id);
    let document = crate::xml::parse(&text)?;
    let root = document.root_element();
    if xml::name(root) != "svg" {
        let name = excerpt(xml::name(root));
        return Err(input_error(format!("the outermost element is <{name}>, not <svg>")));
    }
    let sheets = sheet::texts(&document, skipped);
    let source = Source {
        text: &text,
        root,
        by_id: root.descendants().rev().filter_map(|node| Some((xml::id(node)?, node))).collect(),
        sheet: Sheet::new(&sheets, skipped)?,
        line_ends: OnceCell::new(),
    };
    let find = |id| {
        let found = source.by_id.get(id).copied();
        found.ok_or_else(|| input_error(format!("no element has the id \"{id}\"")))
    };
    let wanted = id.map(find).transpose()?;
    reserve_pieces(size::Counter::new(&source).pieces(wanted.unwrap_or(root), 0)?)?;
    Reader::read(&source, wanted, options.hidden, skipped)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xml::MOST_DEPTH;

    #[test]
    fn the_deepest_drawing_fits_the_stack_of_an_ordinary_thread() {
        for (open, close) in [
            ("<g style='scale: 1; transform-box: fill-box'>", "</g>"),
            ("<svg style='scale: 1'>", "</svg>"),
        ] {
            let [opened, closed] = [open, close].map(|tag| tag.repeat(MOST_DEPTH - 1));
            let text = format!("<svg>{opened}<path d='M0 0 1 1'/>{closed}</svg>");
            let shapes = read(text.as_bytes(), &LoadOptions::default(), &mut Skipped::default());
            assert_eq!(shapes.unwrap().len(), 1);
        }
    }
}
