//! Viewports, and how a `viewBox` is fitted into one.

use std::rc::Rc;

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::Affine;

use super::length::{Measures, Size};
use super::style::Style;
use crate::path_data::Numbers;

/// The viewport of an inner `svg` or a `symbol`.
pub(super) struct Nested {
    /// From the coordinates inside it to those around it.
    pub map: Affine,
    /// What lengths inside it refer to.
    pub measures: Rc<Measures>,
    /// Its range along each axis, in the coordinates around it.
    pub ranges: [Option<[Rational; 2]>; 2],
}

/// A `viewBox` that is malformed or has a negative side does not count.
fn view_box(style: &Style) -> Option<[Rational; 4]> {
    let (numbers, None) = Numbers::new(style.get("viewBox")?).all() else { return None };
    let frame = <[Rational; 4]>::try_from(numbers).ok()?;
    frame[2..].iter().all(|side| side.signum() >= 0).then_some(frame)
}

const SIDES: [&str; 2] = ["width", "height"];

/// The measures of the outermost element.
pub(super) fn outermost(style: &Style) -> Measures {
    let mut measures = Measures::outermost(style);
    let own = Rc::new(measures.clone()).with_font(style);
    let size = [0, 1].map(|axis| own.length(style, SIDES[axis], axis).ok().flatten());
    let view = view_box(style).map(|[_, _, width, height]| [Some(width), Some(height)]);
    measures.viewport = view.unwrap_or(size.clone());
    measures.window = [0, 1].map(|axis| size[axis].clone().or(measures.viewport[axis].clone()));
    measures
}

/// `given` is the size that a `use` sets, which goes before the element's own.
pub(super) fn nested(
    style: &Style,
    measures: &Measures,
    given: Option<&Size>,
) -> Result<Box<Nested>> {
    let corner = measures.point(style, ["x", "y"])?;
    let mut size = given.cloned().unwrap_or_default();
    for (axis, side) in size.iter_mut().enumerate().filter(|(_, side)| side.is_none()) {
        *side = measures.length(style, SIDES[axis], axis)?.or(measures.viewport[axis].clone());
    }
    let view = view_box(style);
    let view_sides = view.iter().flat_map(|view| &view[2..]);
    if size.iter().flatten().chain(view_sides).any(|side| side.signum() <= 0) {
        return Err(Error::domain("its width or height is not positive"));
    }
    let range =
        |axis: usize| size[axis].as_ref().map(|side| [corner[axis].clone(), &corner[axis] + side]);
    let ranges = [0, 1].map(range);
    let affine = |[wide, high]: [Rational; 2], [right, down]: [Rational; 2]| {
        let entries =
            [wide, Rational::ZERO, Rational::ZERO, high, &corner[0] + right, &corner[1] + down];
        Affine::planar(entries.map(Into::into))
    };
    let Some([left, top, width, height]) = view else {
        let map = affine([Rational::ONE; 2], [Rational::ZERO; 2]);
        return Ok(Box::new(Nested { map, measures: measures.with_viewport(size), ranges }));
    };
    let view_size = [width, height];
    let fit = style.get("preserveAspectRatio").unwrap_or("xMidYMid");
    let size = [0, 1].map(|axis| size[axis].clone().unwrap_or(view_size[axis].clone()));
    let mut scale = [0, 1].map(|axis| &size[axis] / &view_size[axis]);
    if !fit.contains("none") {
        scale.sort();
        scale = [0; 2].map(|_| scale[usize::from(fit.contains("slice"))].clone());
    }
    let share = |axis: usize| {
        Rational::ratio(
            1 + i32::from(fit.contains(["xMax", "YMax"][axis]))
                - i32::from(fit.contains(["xMin", "YMin"][axis])),
            2,
        )
    };
    let shift = [(0, left), (1, top)].map(|(axis, start)| {
        share(axis) * (&size[axis] - &view_size[axis] * &scale[axis]) - start * &scale[axis]
    });
    Ok(Box::new(Nested {
        map: affine(scale, shift),
        measures: measures.with_viewport(view_size.map(Some)),
        ranges,
    }))
}
