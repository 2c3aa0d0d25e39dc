//! The outlines of an SVG drawing, in the user units of its outermost element.

mod attributes;
mod elements;
mod size;

use std::collections::HashMap;

use pappus_arith::{Error, Rational, Result, budget};
use pappus_geometry::{Affine, Shape};
use roxmltree::{Document, Node, ParsingOptions};

use crate::report::{Skipped, at_line, input_error, reserve_pieces};
use crate::{LoadOptions, decode};
use attributes::{Viewport, link, property, transform};

const NAMESPACE: &str = "http://www.w3.org/2000/svg";

/// Groups and references may be nested this deep.
const MOST_DEPTH: usize = 500;

/// Elements that draw nothing by themselves.
const INVISIBLE: [&str; 15] = [
    "defs",
    "symbol",
    "title",
    "desc",
    "metadata",
    "style",
    "script",
    "clipPath",
    "mask",
    "marker",
    "pattern",
    "filter",
    "linearGradient",
    "radialGradient",
    "view",
];

/// The encoding that an XML declaration names.
fn declared_encoding(head: &str) -> Option<String> {
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1).map(String::from)
}

struct Reader<'a> {
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    skipped: &'a mut Skipped,
    shapes: Vec<Shape>,
    /// The elements that are being drawn, outermost first.
    open: Vec<Node<'a, 'a>>,
    /// The element that was asked for.
    wanted: Option<Node<'a, 'a>>,
}

pub(crate) fn read(
    bytes: &[u8],
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Vec<Shape>> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let text = &*decode(bytes, declared_encoding(&head).as_deref());
    let id = options.id.as_deref();
    let start = text.len() - text.trim_start().len();
    let lines_above = text[..start].matches('\n').count();
    size::reserve_entities(text)?;
    // Entities of the file's own DTD are expanded. Without a resolver, external ones are never
    // fetched.
    let document = Document::parse_with_options(
        &text[start..],
        ParsingOptions { allow_dtd: true, ..ParsingOptions::default() },
    )
    .map_err(|error| {
        input_error(format!("line {}: broken XML: {error}", error.pos().row as usize + lines_above))
    })?;
    let root = document.root_element();
    if root.tag_name().name() != "svg" {
        return Err(input_error(format!(
            "the outermost element is <{}>, not <svg>",
            root.tag_name().name()
        )));
    }
    let by_id: HashMap<&str, Node> =
        root.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect();
    let wanted = id
        .map(|id| {
            by_id
                .get(id.trim_start_matches('#'))
                .copied()
                .ok_or_else(|| input_error(format!("no element has the id \"{id}\"")))
        })
        .transpose()?;
    reserve_pieces(size::Counter::new(&by_id).pieces(wanted.unwrap_or(root), 0))?;
    let mut reader = Reader { by_id, skipped, shapes: Vec::new(), open: Vec::new(), wanted };
    let drawn = reader.draw(root, None, &Viewport::outermost(root));
    let line = reader
        .open
        .last()
        .map_or(1, |node| document.text_pos_at(node.range().start).row as usize + lines_above);
    drawn.map(|()| reader.shapes).map_err(|error| at_line(error, line))
}

fn then(outer: Option<&Affine>, inner: Option<Affine>) -> Result<Option<Affine>> {
    match (outer, inner) {
        (Some(outer), Some(inner)) => outer.after(&inner).map(Some),
        (outer, inner) => Ok(inner.or(outer.cloned())),
    }
}

impl<'a> Reader<'a> {
    /// After an error the element stays open, which is how the error gets its line.
    fn draw(
        &mut self,
        node: Node<'a, 'a>,
        map: Option<&Affine>,
        viewport: &Viewport,
    ) -> Result<()> {
        let name = node.tag_name().name();
        let parent = self.open.last().copied();
        let is_inside = self.wanted.is_none_or(|wanted| self.open.contains(&wanted));
        let leads_to_wanted = !is_inside
            && self
                .wanted
                .is_some_and(|wanted| wanted.ancestors().any(|ancestor| ancestor == node));
        let is_used_symbol =
            name == "symbol" && parent.is_some_and(|parent| parent.has_tag_name("use"));
        let is_foreign =
            node.tag_name().namespace().is_some_and(|namespace| namespace != NAMESPACE);
        if !leads_to_wanted
            && (!is_inside || is_foreign || (INVISIBLE.contains(&name) && !is_used_symbol))
        {
            return Ok(());
        } else if self.open.contains(&node) {
            return Err(Error::domain("this <use> refers to an element that holds it"));
        } else if self.open.len() > MOST_DEPTH {
            return Err(Error::limit(format!("elements are nested more than {MOST_DEPTH} deep")));
        } else if !leads_to_wanted && property(node, "display") == Some("none") {
            self.skipped.note(format!("a hidden <{name}>"));
            return Ok(());
        }
        self.open.push(node);
        budget::check()?;
        for effect in ["clip-path", "mask", "transform-origin"]
            .into_iter()
            .filter(|effect| property(node, effect).is_some_and(|value| value != "none"))
        {
            self.skipped.note(format!("the {effect} of a <{name}>"));
        }
        let map = then(map, property(node, "transform").map(transform).transpose()?.flatten())?;
        match name {
            "svg" | "symbol" if parent.is_some() => {
                let (inner, local) =
                    viewport.nested(node, parent.filter(|parent| parent.has_tag_name("use")))?;
                self.draw_children(node, then(map.as_ref(), Some(inner))?.as_ref(), &local)?;
            }
            "svg" | "g" | "a" | "switch" => self.draw_children(node, map.as_ref(), viewport)?,
            _ if INVISIBLE.contains(&name) => self.draw_children(node, map.as_ref(), viewport)?,
            "use" => self.draw_use(node, map.as_ref(), viewport)?,
            _ => match elements::outline(node, viewport)? {
                Some(path) if !path.is_empty() => {
                    let shape = Shape::from(path.finish()?);
                    self.shapes.push(map.map_or(Ok(shape.clone()), |map| shape.transform(&map))?);
                }
                Some(_) => self.skipped.note(format!("an empty <{name}>")),
                None => self.skipped.note(format!("<{name}>")),
            },
        }
        self.open.pop();
        Ok(())
    }

    fn draw_children(
        &mut self,
        node: Node<'a, 'a>,
        map: Option<&Affine>,
        viewport: &Viewport,
    ) -> Result<()> {
        let mut children = node.children().filter(Node::is_element);
        if node.has_tag_name("switch") && self.wanted.is_none() {
            let chosen = children.find(|child| !child.has_attribute("requiredExtensions"));
            for _ in children {
                self.skipped.note("a later choice of a <switch>");
            }
            return chosen.map_or(Ok(()), |child| self.draw(child, map, viewport));
        }
        children.try_for_each(|child| self.draw(child, map, viewport))
    }

    fn draw_use(
        &mut self,
        node: Node<'a, 'a>,
        map: Option<&Affine>,
        viewport: &Viewport,
    ) -> Result<()> {
        let link = link(node);
        let Some(&target) = link.strip_prefix('#').and_then(|id| self.by_id.get(id)) else {
            self.skipped.note(format!("a <use> of \"{link}\", which is not in this file"));
            return Ok(());
        };
        let [x, y] = viewport.point(node, ["x", "y"])?;
        let shift = Affine::planar(
            [Rational::ONE, Rational::ZERO, Rational::ZERO, Rational::ONE, x, y].map(Into::into),
        );
        self.draw(target, then(map, Some(shift))?.as_ref(), viewport)
    }
}
