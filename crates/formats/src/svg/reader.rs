//! The walk through a drawing's elements.
//!
//! It recurses, and the deepest drawing must fit an ordinary thread's stack. So large values are
//! behind pointers, and the steps that do not recurse are not inlined.

use std::rc::Rc;

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::{Affine, Shape};
use pappus_roots::Real;
use roxmltree::Node;

use super::length::{Measures, Size};
use super::paint::{Paint, is_transparent};
use super::style::Style;
use super::transform::{self, ReferenceBox};
use super::xml::{is_choice, is_definition, is_foreign, link, meets_conditions, name};
use super::{Source, bounds, elements, size, viewport};
use crate::report::{Skipped, excerpt, is_out_of_budget, reserve_pieces};
use crate::xml::MOST_DEPTH;

/// Properties that change what is seen of an outline, and are not applied.
const EFFECTS: [&str; 6] =
    ["clip-path", "mask", "marker", "marker-start", "marker-mid", "marker-end"];

/// What an element passes on to those inside it.
#[derive(Clone)]
struct Context {
    map: Option<Affine>,
    measures: Rc<Measures>,
    paint: Paint,
    is_transparent: bool,
    /// Whether this is in the part that was asked for.
    is_wanted: bool,
    /// Whether an element around needs its box, to which shapes that are not shown add too.
    is_measured: bool,
    /// The size that the `use` just above gives to a viewport.
    given_size: Option<Rc<Size>>,
}

impl Context {
    fn within(mut self, inner: Affine) -> Result<Self> {
        self.map = Some(match &self.map {
            Some(outer) => outer.after(&inner)?,
            None => inner,
        });
        Ok(self)
    }

    /// With the element's transform, which refers to the viewport unless a box is given.
    #[inline(never)]
    fn transformed(self, style: &Style, own_box: Option<ReferenceBox>) -> Result<Self> {
        let reference = own_box.unwrap_or_else(|| ReferenceBox::of_viewport(&self.measures));
        let map = transform::of(style, &self.measures, &reference)?;
        self.within(map)
    }

    /// For what a `use` shows.
    #[inline(never)]
    fn through_use(mut self, style: &Style, target: Node) -> Result<Self> {
        if matches!(name(target), "svg" | "symbol") {
            let size = [
                self.measures.length(style, "width", 0)?,
                self.measures.length(style, "height", 1)?,
            ];
            self.given_size = Some(size.into());
        }
        let shift = self.measures.point(style, ["x", "y"])?;
        self.within(transform::translation(shift.map(Real::from)))
    }
}

struct Drawn {
    shape: Shape,
    is_kept: bool,
}

pub(super) struct Reader<'a> {
    source: &'a Source<'a>,
    /// The element that was asked for and those around it, outermost first.
    way_to_wanted: Vec<Node<'a, 'a>>,
    reads_hidden: bool,
    skipped: &'a mut Skipped,
    /// The elements that are being drawn, outermost first.
    open: Vec<Node<'a, 'a>>,
    /// So far. References in a cycle can come to more than the drawing's estimate.
    pieces: f64,
    drawn: Vec<Drawn>,
}

impl<'a> Reader<'a> {
    pub fn read(
        source: &'a Source<'a>,
        wanted: Option<Node<'a, 'a>>,
        reads_hidden: bool,
        skipped: &'a mut Skipped,
    ) -> Result<Vec<Shape>> {
        let around = wanted.iter().flat_map(Node::ancestors).filter(Node::is_element);
        let mut way_to_wanted: Vec<Node> = around.collect();
        way_to_wanted.reverse();
        let context = Context {
            map: None,
            measures: viewport::outermost(&source.sheet.style_of(source.root)?).into(),
            paint: Paint::INITIAL,
            is_transparent: false,
            is_wanted: wanted.is_none(),
            is_measured: false,
            given_size: None,
        };
        let mut reader = Self {
            source,
            way_to_wanted,
            reads_hidden,
            skipped,
            open: Vec::new(),
            pieces: 0.0,
            drawn: Vec::new(),
        };
        reader.draw(source.root, &context)?;
        Ok(reader
            .drawn
            .into_iter()
            .filter(|drawn| drawn.is_kept)
            .map(|drawn| drawn.shape)
            .collect())
    }

    /// Whether the element, drawn next, is the one that was asked for or holds it. Those are
    /// entered even if they are not displayed.
    fn is_on_the_way(&self, node: Node) -> bool {
        let depth = self.open.len();
        self.way_to_wanted.get(depth) == Some(&node) && self.open == self.way_to_wanted[..depth]
    }

    fn draw(&mut self, node: Node<'a, 'a>, outer: &Context) -> Result<()> {
        let is_on_the_way = self.is_on_the_way(node);
        let is_used_symbol =
            name(node) == "symbol" && self.open.last().is_some_and(|&parent| name(parent) == "use");
        let draws = !is_foreign(node) && (!is_definition(node) || is_used_symbol);
        if !(is_on_the_way || draws && (outer.is_wanted || outer.is_measured)) {
            return Ok(());
        }
        let first = self.drawn.len();
        self.open.push(node);
        let result = self.draw_open(node, outer.clone(), is_on_the_way);
        self.open.pop();
        let Err(error) = result else { return Ok(()) };
        self.drawn.truncate(first);
        let line = self.source.line_of(node);
        self.skipped.fault(&format!("<{}>", excerpt(name(node))), line, error)
    }

    fn draw_open(
        &mut self,
        node: Node<'a, 'a>,
        mut context: Context,
        is_on_the_way: bool,
    ) -> Result<()> {
        if self.open.len() > MOST_DEPTH + 1 {
            return Err(Error::limit(format!("elements are nested more than {MOST_DEPTH} deep")));
        }
        let style = self.source.sheet.style_of(node)?;
        // A symbol is shown through a use, whatever its own `display`.
        let is_displayed = name(node) == "symbol" || !style.is("display", "none");
        if !(is_on_the_way || self.reads_hidden || is_displayed && meets_conditions(node)) {
            self.hide(&context, "a hidden", node);
            return Ok(());
        }
        self.pieces += size::own_pieces(node, &style);
        reserve_pieces(self.pieces)?;
        context.measures = context.measures.with_font(&style);
        context.paint = context.paint.with(&style);
        context.is_transparent |= is_transparent(&style);
        if is_on_the_way {
            context.paint = context.paint.made_visible();
            context.is_transparent = false;
            context.is_wanted = self.open.len() == self.way_to_wanted.len();
        }
        for effect in EFFECTS.iter().filter(|effect| style.effect(effect).is_some()) {
            self.skipped.note(format!("the {effect} of a <{}>", excerpt(name(node))));
        }
        if !transform::is_transformed(&style) {
            self.draw_content(node, &style, context)
        } else if style.effect("transform-box").is_some() && !style.is("transform-box", "view-box")
        {
            self.draw_in_own_box(node, &style, context)
        } else {
            self.draw_content(node, &style, context.transformed(&style, None)?)
        }
    }

    fn hide(&mut self, context: &Context, state: &str, node: Node) {
        if context.is_wanted {
            self.skipped.hide(format!("{state} <{}>", excerpt(name(node))));
        }
    }

    fn range_since(&self, first: usize, axis: usize) -> Result<Option<[Real; 2]>> {
        bounds::range(self.drawn[first..].iter().map(|drawn| &drawn.shape), axis)
    }

    fn map_since(&mut self, first: usize, map: Option<&Affine>) -> Result<()> {
        let Some(map) = map else { return Ok(()) };
        for drawn in &mut self.drawn[first..] {
            drawn.shape = drawn.shape.transform(map)?;
        }
        Ok(())
    }

    /// Draws an element whose transform refers to the box around its own shapes.
    fn draw_in_own_box(
        &mut self,
        node: Node<'a, 'a>,
        style: &Style,
        context: Context,
    ) -> Result<()> {
        let first = self.drawn.len();
        self.draw_content(
            node,
            style,
            Context { map: None, is_measured: true, ..context.clone() },
        )?;
        self.transform_since(first, node, style, context)
    }

    #[inline(never)]
    fn transform_since(
        &mut self,
        first: usize,
        node: Node,
        style: &Style,
        context: Context,
    ) -> Result<()> {
        let (Some([left, right]), Some([top, bottom])) =
            (self.range_since(first, 0)?, self.range_since(first, 1)?)
        else {
            return Ok(());
        };
        let is_fill_box =
            style.is("transform-box", "fill-box") || style.is("transform-box", "content-box");
        if !is_fill_box && (context.paint.is_stroked() || node.has_children()) {
            let message = "the width of strokes is left out of a transform-box";
            self.skipped.warn(message.into(), Some(self.source.line_of(node)));
        }
        let size = [Some(right.sub(&left)?), Some(bottom.sub(&top)?)];
        let own_box = ReferenceBox { corner: [left, top], size };
        self.map_since(first, context.transformed(style, Some(own_box))?.map.as_ref())
    }

    fn draw_content(
        &mut self,
        node: Node<'a, 'a>,
        style: &Style,
        mut context: Context,
    ) -> Result<()> {
        let given_size = context.given_size.take();
        match name(node) {
            "svg" | "symbol" if node != self.source.root => {
                self.draw_viewport(node, style, context, given_size.as_deref())
            }
            "use" => self.draw_use(node, style, context),
            "switch" => self.draw_switch(node, &context),
            "svg" | "g" | "a" => self.draw_children(node, &context),
            _ if is_definition(node) => self.draw_children(node, &context),
            _ => self.draw_shape(node, style, &context),
        }
    }

    fn draw_children(&mut self, node: Node<'a, 'a>, context: &Context) -> Result<()> {
        node.children().filter(Node::is_element).try_for_each(|child| self.draw(child, context))
    }

    /// The first choice whose conditions hold is shown.
    fn draw_switch(&mut self, node: Node<'a, 'a>, context: &Context) -> Result<()> {
        let children = || node.children().filter(Node::is_element);
        let chosen = children().find(|&child| is_choice(child) && meets_conditions(child));
        for child in children() {
            if Some(child) == chosen || self.reads_hidden || self.is_on_the_way(child) {
                self.draw(child, context)?;
            } else if is_choice(child) {
                self.hide(context, "a <switch>'s other choice,", child);
            }
        }
        Ok(())
    }

    fn draw_use(&mut self, node: Node<'a, 'a>, style: &Style, context: Context) -> Result<()> {
        let target = self.source.target_of(node).ok_or_else(|| {
            Error::domain(format!("\"{}\" is not in this file", excerpt(link(node))))
        })?;
        if self.open.contains(&target) {
            return Err(Error::domain("it refers to an element that holds it"));
        }
        self.draw(target, &context.through_use(style, target)?)
    }

    fn draw_viewport(
        &mut self,
        node: Node<'a, 'a>,
        style: &Style,
        mut context: Context,
        given_size: Option<&Size>,
    ) -> Result<()> {
        let nested = viewport::nested(style, &context.measures, given_size)?;
        let outer = context.map.replace(nested.map);
        context.measures = nested.measures;
        let first = self.drawn.len();
        self.draw_children(node, &context)?;
        let cuts_off = !style.is("overflow", "visible") && !style.is("overflow", "auto");
        if cuts_off && self.overflows_since(first, &nested.ranges)? {
            let message = format!("what lies outside this <{}> is not cut off", name(node));
            self.skipped.warn(message, Some(self.source.line_of(node)));
        }
        self.map_since(first, outer.as_ref())
    }

    #[inline(never)]
    fn overflows_since(&self, first: usize, ranges: &[Option<[Rational; 2]>; 2]) -> Result<bool> {
        for (axis, range) in ranges.iter().enumerate() {
            let Some([low, high]) = range else { continue };
            // Rounded coordinates stick out a little, and that is not worth a warning.
            let margin = (high - low).to_f64() / 1000.0;
            if let Some([least, greatest]) = self.range_since(first, axis)?
                && (least.to_f64()? < low.to_f64() - margin
                    || greatest.to_f64()? > high.to_f64() + margin)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline(never)]
    fn draw_shape(&mut self, node: Node<'a, 'a>, style: &Style, context: &Context) -> Result<()> {
        let tag = || excerpt(name(node));
        let is_named = self.way_to_wanted.last() == Some(&node);
        let absence = context.paint.absence().or(context.is_transparent.then_some("a transparent"));
        let absence = absence.filter(|_| !self.reads_hidden && !is_named);
        let Some(outline) = elements::outline(name(node), style, &context.measures)? else {
            if context.is_wanted {
                self.skipped.note(format!("<{}>", tag()));
            }
            return Ok(());
        };
        let shape = match (outline.shape, outline.fault) {
            (_, Some(fault)) if is_out_of_budget(&fault) => return Err(fault),
            (None, Some(fault)) => return Err(fault),
            (None, None) => {
                self.skipped.note(format!("an empty <{}>", tag()));
                return Ok(());
            }
            (Some(shape), Some(fault)) => {
                let message = format!("a <{}> is read up to its fault: {fault}", tag());
                self.skipped.warn(message, Some(self.source.line_of(node)));
                shape
            }
            (Some(shape), None) => shape,
        };
        if let Some(state) = absence {
            self.hide(context, state, node);
        }
        let shape = context.map.as_ref().map_or(Ok(shape.clone()), |map| shape.transform(map))?;
        let is_kept = context.is_wanted && absence.is_none();
        if is_kept || context.is_measured {
            self.drawn.push(Drawn { shape, is_kept });
        }
        Ok(())
    }
}
