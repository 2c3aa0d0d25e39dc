//! The outlines of SVG's basic shapes.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::PathBuilder;
use pappus_roots::Real;
use roxmltree::Node;

use super::attributes::{Viewport, numbers};
use crate::path_data::build_path;

fn real(point: [Rational; 2]) -> [Real; 2] {
    point.map(Real::from)
}

/// A rectangle with elliptical corners; one whose corners meet is an ellipse.
fn rounded(
    [x, y]: [Rational; 2],
    [width, height]: [Rational; 2],
    [rx, ry]: [Rational; 2],
) -> Result<PathBuilder> {
    let right = &x + &width;
    let bottom = &y + &height;
    let ring = [
        [&x + &rx, y.clone()],
        [&right - &rx, y.clone()],
        [right.clone(), &y + &ry],
        [right.clone(), &bottom - &ry],
    ];
    let back = [
        [&right - &rx, bottom.clone()],
        [&x + &rx, bottom.clone()],
        [x.clone(), &bottom - &ry],
        [x.clone(), &y + &ry],
    ];
    let points = [ring, back].concat();
    let mut path = PathBuilder::new(real([&x + &rx, y.clone()]));
    if !width.is_zero() && !height.is_zero() {
        for (index, start) in points.iter().enumerate() {
            match &points[(index + 1) % 8] {
                end if end == start => {}
                end if index % 2 == 0 => path.curve_to(&[real(end.clone())])?,
                end => path.arc_to(
                    &real([rx.clone(), ry.clone()]),
                    &[1.into(), 0.into()],
                    false,
                    true,
                    real(end.clone()),
                )?,
            }
        }
    }
    Ok(path)
}

/// The outline of a path or basic shape; `None` for any other element.
pub(super) fn outline(node: Node, viewport: &Viewport) -> Result<Option<PathBuilder>> {
    let size = |name: &str, axis: Option<usize>| match viewport.length(node, name, axis)? {
        Some(length) if length.signum() < 0 => Err(Error::domain(format!("{name} is negative"))),
        length => Ok(length),
    };
    let radii = || {
        let rx = size("rx", Some(0))?;
        let ry = size("ry", Some(1))?;
        Ok::<_, Error>(
            [rx.clone().or(ry.clone()), ry.or(rx)].map(|radius| radius.unwrap_or(Rational::ZERO)),
        )
    };
    let ellipse = |radii: [Rational; 2]| {
        let center = viewport.point(node, ["cx", "cy"])?;
        rounded(
            [0, 1].map(|k| &center[k] - &radii[k]),
            radii.each_ref().map(|radius| radius + radius),
            radii,
        )
    };
    Ok(Some(match node.tag_name().name() {
        "path" => {
            build_path(node.attribute("d").filter(|&data| data != "none").unwrap_or_default())?
        }
        "circle" => size("r", None)
            .map(|r| r.unwrap_or(Rational::ZERO))
            .and_then(|r| ellipse([r.clone(), r]))?,
        "ellipse" => ellipse(radii()?)?,
        "rect" => {
            let sides = [size("width", Some(0))?, size("height", Some(1))?]
                .map(|side| side.unwrap_or(Rational::ZERO));
            let radii = radii()?;
            let radii = [0, 1].map(|k| {
                if radii[1 - k].is_zero() {
                    Rational::ZERO
                } else {
                    radii[k].clone().min(&sides[k] * Rational::ratio(1, 2))
                }
            });
            rounded(viewport.point(node, ["x", "y"])?, sides, radii)?
        }
        "line" => {
            let mut path = PathBuilder::new(real(viewport.point(node, ["x1", "y1"])?));
            path.curve_to(&[real(viewport.point(node, ["x2", "y2"])?)]).map(|()| path)?
        }
        name @ ("polyline" | "polygon") => {
            let coordinates = numbers(node.attribute("points").unwrap_or_default())?;
            let (points, []) = coordinates.as_chunks::<2>() else {
                return Err(Error::domain("points holds an odd number of coordinates"));
            };
            let mut path =
                PathBuilder::new(real(points.first().cloned().unwrap_or([Rational::ZERO; 2])));
            points.iter().skip(1).try_for_each(|point| path.curve_to(&[real(point.clone())]))?;
            if name == "polygon" && !path.is_empty() {
                path.close()?;
            }
            path
        }
        _ => return Ok(None),
    }))
}
