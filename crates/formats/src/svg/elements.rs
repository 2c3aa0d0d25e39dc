//! The outlines of SVG's basic shapes.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::{Affine, PathBuilder, Shape};
use pappus_roots::Real;

use super::length::Measures;
use super::style::Style;
use crate::path_data::{Numbers, build_path};

/// A path as far as it could be read, and what stopped it there. SVG draws that much.
pub(super) struct Outline {
    pub shape: Option<Shape>,
    pub fault: Option<Error>,
}

impl Outline {
    fn new(path: PathBuilder, fault: Option<Error>) -> Result<Self> {
        let shape = if path.is_empty() { None } else { Some(path.finish()?.into()) };
        Ok(Self { shape, fault })
    }
}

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

fn ellipse(center: [Rational; 2], radii: [Rational; 2]) -> Result<PathBuilder> {
    let sides = radii.each_ref().map(|radius| radius + radius);
    rounded([0, 1].map(|k| &center[k] - &radii[k]), sides, radii)
}

/// A radius that is missing or negative is the other one.
fn radii(style: &Style, measures: &Measures) -> Result<[Rational; 2]> {
    let given = [measures.length(style, "rx", 0)?, measures.length(style, "ry", 1)?];
    let [rx, ry] = given.map(|radius| radius.filter(|radius| radius.signum() >= 0));
    Ok([rx.clone().or(ry.clone()), ry.or(rx)].map(|radius| radius.unwrap_or(Rational::ZERO)))
}

fn circle(style: &Style, measures: &Measures) -> Result<Outline> {
    let center = measures.point(style, ["cx", "cy"])?;
    let radius = measures.radius(style)?;
    if let Some(radius) = radius.as_rational() {
        return Outline::new(ellipse(center, [radius.clone(), radius.clone()])?, None);
    }
    let [x, y] = real(center);
    let unit = Shape::from(ellipse([Rational::ZERO; 2], [Rational::ONE; 2])?.finish()?);
    let shape =
        unit.transform(&Affine::planar([radius.clone(), 0.into(), 0.into(), radius, x, y]))?;
    Ok(Outline { shape: Some(shape), fault: None })
}

fn rectangle(style: &Style, measures: &Measures) -> Result<PathBuilder> {
    let sides = measures.point(style, ["width", "height"])?;
    if sides.iter().any(|side| side.signum() < 0) {
        return Err(Error::domain("its width or height is negative"));
    }
    let mut radii = radii(style, measures)?;
    if radii.iter().any(Rational::is_zero) {
        radii = [Rational::ZERO; 2];
    }
    let radii = [0, 1].map(|k| radii[k].clone().min(&sides[k] * Rational::ratio(1, 2)));
    rounded(measures.point(style, ["x", "y"])?, sides, radii)
}

fn polyline(style: &Style, is_closed: bool) -> Result<Outline> {
    let (coordinates, fault) = Numbers::new(style.get("points").unwrap_or_default()).all();
    let (points, odd) = coordinates.as_chunks::<2>();
    let mut path = PathBuilder::new(real(points.first().cloned().unwrap_or([Rational::ZERO; 2])));
    points.iter().skip(1).try_for_each(|point| path.curve_to(&[real(point.clone())]))?;
    if is_closed && !path.is_empty() {
        path.close()?;
    }
    let unpaired = odd.first().map(|_| Error::domain("the last coordinate has no partner"));
    Outline::new(path, fault.or(unpaired))
}

/// The attribute is bare data; the property is `path("data")`.
fn path_data<'a>(style: &'a Style) -> &'a str {
    let data = style.effect("d").unwrap_or_default();
    let quoted = data.strip_prefix("path(").and_then(|rest| rest.strip_suffix(')'));
    quoted.map_or(data, |quoted| quoted.trim().trim_matches(['"', '\'']))
}

/// The outline of a path or basic shape; `None` for any other element.
pub(super) fn outline(name: &str, style: &Style, measures: &Measures) -> Result<Option<Outline>> {
    let outline = match name {
        "path" => {
            let (path, fault) = build_path(path_data(style));
            Outline::new(path, fault)
        }
        "circle" => circle(style, measures),
        "ellipse" => {
            let center = measures.point(style, ["cx", "cy"])?;
            Outline::new(ellipse(center, radii(style, measures)?)?, None)
        }
        "rect" => Outline::new(rectangle(style, measures)?, None),
        "line" => {
            let mut path = PathBuilder::new(real(measures.point(style, ["x1", "y1"])?));
            path.curve_to(&[real(measures.point(style, ["x2", "y2"])?)])?;
            Outline::new(path, None)
        }
        "polyline" | "polygon" => polyline(style, name == "polygon"),
        _ => return Ok(None),
    };
    outline.map(Some)
}
