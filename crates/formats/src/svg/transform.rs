//! The transform of an element, from SVG's attribute and CSS's properties.

use pappus_arith::{Error, Rational, Result, budget};
use pappus_geometry::Affine;
use pappus_roots::Real;

use super::length::{Measures, dimension};
use super::style::Style;
use crate::path_data::Numbers;
use crate::report::excerpt;

/// The box that percentages and `transform-origin` refer to.
pub(super) struct ReferenceBox {
    pub corner: [Real; 2],
    pub size: [Option<Real>; 2],
}

impl ReferenceBox {
    pub fn of_viewport(measures: &Measures) -> Self {
        let size = measures.viewport.clone().map(|side| side.map(Real::from));
        Self { corner: [0.into(), 0.into()], size }
    }
}

/// The properties, outermost first.
const PROPERTIES: [&str; 4] = ["translate", "rotate", "scale", "transform"];

pub(super) fn is_transformed(style: &Style) -> bool {
    PROPERTIES.iter().any(|name| style.effect(name).is_some())
}

pub(super) fn translation([x, y]: [Real; 2]) -> Affine {
    Affine::planar([1.into(), 0.into(), 0.into(), 1.into(), x, y])
}

fn linear([a, b, c, d]: [Real; 4]) -> Affine {
    Affine::planar([a, b, c, d, 0.into(), 0.into()])
}

fn scaling(x: Real, y: Real) -> Affine {
    linear([x, 0.into(), 0.into(), y])
}

/// The map that acts around a centre as `map` does around the origin.
fn around(map: &Affine, [x, y]: [Real; 2]) -> Result<Affine> {
    let back = translation([x.neg()?, y.neg()?]);
    translation([x, y]).after(&map.after(&back)?)
}

fn degrees(text: &str) -> Result<Rational> {
    let (number, unit) = dimension(text)?;
    match &*unit {
        "" | "deg" => Ok(number),
        "grad" => Ok(number * Rational::ratio(9, 10)),
        "turn" => Ok(number * Rational::from(360)),
        "rad" => Ok(Real::degrees_near(&number)),
        _ => Err(Error::domain(format!("`{}` is not an angle", excerpt(text)))),
    }
}

fn factor(text: &str) -> Result<Real> {
    let (number, unit) = dimension(text)?;
    match &*unit {
        "" | "px" => Ok(number.into()),
        "%" => Ok((number * Rational::ratio(1, 100)).into()),
        _ => Err(Error::domain(format!("`{}` is not a factor", excerpt(text)))),
    }
}

fn rotation(angle: &str) -> Result<Affine> {
    let [cosine, sine] = Real::rotation(&degrees(angle)?)?;
    Ok(linear([cosine.clone(), sine.clone(), sine.neg()?, cosine]))
}

/// The cosine of a turn about the x or y axis. Only half turns stay in the plane.
fn flip(angle: &str) -> Result<Real> {
    match Real::rotation(&degrees(angle)?)? {
        [cosine, sine] if sine.signum()? == 0 => Ok(cosine),
        _ => Err(Error::domain("its transform leaves the plane")),
    }
}

fn skew(along_x: &str, along_y: &str) -> Result<Affine> {
    let tangent = |angle: &str| {
        let [cosine, sine] = Real::rotation(&degrees(angle)?)?;
        sine.div(&cosine).map_err(|_| Error::domain("it is skewed by a right angle"))
    };
    Ok(linear([1.into(), tangent(along_y)?, tangent(along_x)?, 1.into()]))
}

fn matrix(entries: [&str; 6]) -> Result<Affine> {
    let [a, b, c, d, e, f] = entries.map(factor);
    Ok(Affine::planar([a?, b?, c?, d?, e?, f?]))
}

struct Resolver<'a> {
    measures: &'a Measures,
    reference: &'a ReferenceBox,
}

impl Resolver<'_> {
    fn length(&self, text: &str, axis: usize) -> Result<Real> {
        match &self.reference.size[axis] {
            Some(side) if text.ends_with('%') => side.mul(&factor(text)?),
            _ => self.measures.resolve(text, None).map(Real::from),
        }
    }

    fn point(&self, x: &str, y: &str) -> Result<[Real; 2]> {
        Ok([self.length(x, 0)?, self.length(y, 1)?])
    }

    /// `None` for an unknown function, or a wrong number of arguments.
    fn function(&self, name: &str, arguments: &[&str]) -> Result<Option<Affine>> {
        Ok(Some(match (&*name.to_lowercase(), arguments) {
            ("matrix", &[a, b, c, d, e, f]) => matrix([a, b, c, d, e, f])?,
            ("matrix3d", &[a, b, "0", "0", c, d, "0", "0", _, _, _, "0", e, f, _, "1"]) => {
                matrix([a, b, c, d, e, f])?
            }
            ("translate" | "translatex", [x]) => translation(self.point(x, "0")?),
            ("translatey", [y]) => translation(self.point("0", y)?),
            ("translate", [x, y]) | ("translate3d", [x, y, _]) => translation(self.point(x, y)?),
            ("translatez" | "scalez", [_]) => scaling(1.into(), 1.into()),
            ("scale", [both]) => scaling(factor(both)?, factor(both)?),
            ("scale", [x, y]) | ("scale3d", [x, y, _]) => scaling(factor(x)?, factor(y)?),
            ("scalex", [x]) => scaling(factor(x)?, 1.into()),
            ("scaley", [y]) => scaling(1.into(), factor(y)?),
            ("rotate" | "rotatez", [angle]) | ("rotate3d", ["0", "0", "1", angle]) => {
                rotation(angle)?
            }
            ("rotate", [angle, x, y]) => around(&rotation(angle)?, self.point(x, y)?)?,
            ("rotatex", [angle]) => scaling(1.into(), flip(angle)?),
            ("rotatey", [angle]) => scaling(flip(angle)?, 1.into()),
            ("skew" | "skewx", [x]) => skew(x, "0")?,
            ("skewy", [y]) => skew("0", y)?,
            ("skew", [x, y]) => skew(x, y)?,
            _ => return Ok(None),
        }))
    }

    /// The maps of a list of functions, outermost first.
    fn list(&self, text: &str) -> Result<Vec<Affine>> {
        let is_separator = |c: char| c.is_whitespace() || c == ',';
        let items = text.split_inclusive(')').map(|item| item.trim_matches(is_separator));
        let map = |item: &str| {
            let unknown = || Error::domain(format!("`{}` is not a transform", excerpt(item)));
            let (name, arguments) =
                item.strip_suffix(')').and_then(|item| item.split_once('(')).ok_or_else(unknown)?;
            let arguments = Numbers::new(arguments).with_units().ok_or_else(unknown)?;
            self.function(name.trim(), &arguments)?.ok_or_else(unknown)
        };
        items.filter(|item| !item.is_empty()).map(map).collect()
    }

    /// A vertical keyword may come first. A third value is z.
    fn origin(&self, text: &str) -> Result<[Real; 2]> {
        let text = text.to_lowercase();
        let mut words =
            text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
        let mut pair = [words.next(), words.next()].map(|word| word.unwrap_or("center"));
        if matches!(pair, ["top" | "bottom", _] | [_, "left" | "right"]) {
            pair.reverse();
        }
        let [x, y] = pair.map(|word| match word {
            "left" | "top" => "0",
            "center" => "50%",
            "right" | "bottom" => "100%",
            length => length,
        });
        self.point(x, y)
    }
}

/// The element's map; a fault if it draws everything together into a line or a point.
pub(super) fn of(style: &Style, measures: &Measures, reference: &ReferenceBox) -> Result<Affine> {
    let resolver = Resolver { measures, reference };
    let mut map = scaling(1.into(), 1.into());
    for name in PROPERTIES {
        let Some(value) = style.effect(name) else { continue };
        let call = format!("{name}({value})");
        for step in resolver.list(if name == "transform" { value } else { &call })? {
            budget::check()?;
            if step.is_singular()? {
                return Err(Error::domain("its transform leaves it no area"));
            }
            map = map.after(&step)?;
        }
    }
    let [x, y] = resolver.origin(style.effect("transform-origin").unwrap_or("0 0"))?;
    around(&map, [x.add(&reference.corner[0])?, y.add(&reference.corner[1])?])
}
