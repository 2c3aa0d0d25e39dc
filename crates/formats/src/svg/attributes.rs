//! SVG's lengths, transforms and viewports.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::Affine;
use pappus_roots::Real;
use roxmltree::Node;

use crate::path_data::Numbers;

/// User units in each absolute unit, as a fraction.
const UNITS: [(&str, i32, i32); 7] = [
    ("", 1, 1),
    ("px", 1, 1),
    ("in", 96, 1),
    ("cm", 4800, 127),
    ("mm", 480, 127),
    ("pt", 4, 3),
    ("pc", 16, 1),
];

/// A property from the `style` attribute, or else from the attribute of its name.
pub(super) fn property<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let declarations = node
        .attribute("style")
        .into_iter()
        .flat_map(|style| style.rsplit(';'))
        .filter_map(|declaration| declaration.split_once(':'));
    declarations
        .filter(|(property, _)| property.trim() == name)
        .map(|(_, value)| value)
        .chain(node.attribute(name))
        .next()
        .map(str::trim)
}

/// What an element refers to, with or without the `xlink` prefix.
pub(super) fn link<'a>(node: Node<'a, '_>) -> &'a str {
    node.attributes()
        .find(|attribute| attribute.name() == "href")
        .map_or("", |attribute| attribute.value().trim())
}

pub(super) fn numbers(text: &str) -> Result<Vec<Rational>> {
    let mut reader = Numbers::new(text);
    let mut all = Vec::new();
    while !reader.rest().is_empty() {
        all.push(reader.number()?);
    }
    Ok(all)
}

/// The map of a list of transforms; `None` for an empty one.
pub(super) fn transform(text: &str) -> Result<Option<Affine>> {
    let mut map: Option<Affine> = None;
    for item in text
        .split_inclusive(')')
        .map(|item| item.trim_matches(|c: char| c.is_whitespace() || c == ','))
        .filter(|&item| !item.is_empty() && item != "none")
    {
        let unknown = || Error::domain(format!("`{item}` is not a transform"));
        let (name, arguments) =
            item.strip_suffix(')').and_then(|item| item.split_once('(')).ok_or_else(unknown)?;
        let values = numbers(&arguments.replace("px", "").replace("deg", ""))?;
        let real = |index: usize| Real::from(values[index].clone());
        let zero = || Real::from(0);
        let one = || Real::from(1);
        let tangent = || Real::rotation(&values[0]).and_then(|[cosine, sine]| sine.div(&cosine));
        let step = Affine::planar(match (name.trim(), values.len()) {
            ("matrix", 6) => std::array::from_fn(real),
            ("translate", count @ (1 | 2)) => {
                [one(), zero(), zero(), one(), real(0), if count == 2 { real(1) } else { zero() }]
            }
            ("scale", count @ (1 | 2)) => {
                [real(0), zero(), zero(), real(count - 1), zero(), zero()]
            }
            ("skewX", 1) => [one(), zero(), tangent()?, one(), zero(), zero()],
            ("skewY", 1) => [one(), tangent()?, zero(), one(), zero(), zero()],
            ("rotate", count @ (1 | 3)) => {
                let [cosine, sine] = Real::rotation(&values[0])?;
                let [x, y] = if count == 3 { [real(1), real(2)] } else { [zero(), zero()] };
                let shift = [
                    x.sub(&cosine.mul(&x)?)?.add(&sine.mul(&y)?)?,
                    y.sub(&sine.mul(&x)?)?.sub(&cosine.mul(&y)?)?,
                ];
                [
                    cosine.clone(),
                    sine.clone(),
                    sine.neg()?,
                    cosine,
                    shift[0].clone(),
                    shift[1].clone(),
                ]
            }
            _ => return Err(unknown()),
        });
        map = Some(map.map_or(Ok(step.clone()), |outer| outer.after(&step))?);
    }
    Ok(map)
}

/// The width and height that percentages refer to, as far as they are known.
#[derive(Clone, Default)]
pub(super) struct Viewport([Option<Rational>; 2]);

fn view_box(node: Node) -> Result<Option<[Rational; 4]>> {
    let wrong = |_| Error::domain("a viewBox needs four numbers, the last two positive");
    let parse = |text: &str| {
        <[Rational; 4]>::try_from(numbers(text)?)
            .map_err(drop)
            .and_then(|frame| {
                if frame[2].signum() > 0 && frame[3].signum() > 0 { Ok(frame) } else { Err(()) }
            })
            .map_err(wrong)
    };
    node.attribute("viewBox").map(parse).transpose()
}

impl Viewport {
    pub fn outermost(root: Node) -> Self {
        let size = |axis: usize| {
            Self::default().length(root, ["width", "height"][axis], Some(axis)).ok().flatten()
        };
        Self(view_box(root).ok().flatten().map_or_else(
            || [size(0), size(1)],
            |[_, _, width, height]| [Some(width), Some(height)],
        ))
    }

    /// A length in user units. A percentage is of the size along `axis`.
    pub fn length(&self, node: Node, name: &str, axis: Option<usize>) -> Result<Option<Rational>> {
        let Some(text) =
            node.attribute(name).map(str::trim).filter(|&text| !text.is_empty() && text != "auto")
        else {
            return Ok(None);
        };
        let mut reader = Numbers::new(text);
        let wrong = |why: &str| Error::domain(format!("{name}=\"{text}\" {why}"));
        let number = reader.number().map_err(|_| wrong("is not a length"))?;
        let unit = reader.rest().to_lowercase();
        let square = if self.0[0] == self.0[1] { self.0[0].clone() } else { None };
        let scale = match UNITS.iter().find(|known| known.0 == unit) {
            Some(&(_, top, bottom)) => Rational::ratio(top, bottom),
            None if unit == "%" => {
                axis.map_or(square, |axis| self.0[axis].clone())
                    .ok_or_else(|| wrong("is a share of a size that the file does not fix"))?
                    * Rational::ratio(1, 100)
            }
            None => return Err(wrong("has a unit that is unknown, or that depends on a font")),
        };
        Ok(Some(number * scale))
    }

    /// Two lengths along the axes, which are 0 by default.
    pub fn point(&self, node: Node, names: [&str; 2]) -> Result<[Rational; 2]> {
        let coordinate = |axis: usize| {
            self.length(node, names[axis], Some(axis))
                .map(|length| length.unwrap_or(Rational::ZERO))
        };
        Ok([coordinate(0)?, coordinate(1)?])
    }

    /// The map and the viewport of an inner `svg` or `symbol`. A `use` that shows it can set its
    /// size.
    pub fn nested(&self, node: Node, shown_by: Option<Node>) -> Result<(Affine, Self)> {
        let [x, y] = self.point(node, ["x", "y"])?;
        let mut size = self.0.clone();
        for (owner, axis) in
            [node].into_iter().chain(shown_by).flat_map(|owner| [(owner, 0), (owner, 1)])
        {
            size[axis] =
                self.length(owner, ["width", "height"][axis], Some(axis))?.or(size[axis].take());
        }
        let affine = |scale: [Rational; 2], shift: [Rational; 2]| {
            Affine::planar(
                [
                    scale[0].clone(),
                    Rational::ZERO,
                    Rational::ZERO,
                    scale[1].clone(),
                    &x + &shift[0],
                    &y + &shift[1],
                ]
                .map(Into::into),
            )
        };
        let Some([left, top, width, height]) = view_box(node)? else {
            return Ok((affine([Rational::ONE; 2], [Rational::ZERO; 2]), Self(size)));
        };
        let view_size = [width, height];
        let fit = node.attribute("preserveAspectRatio").unwrap_or("xMidYMid");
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
        Ok((affine(scale, shift), Self(view_size.map(Some))))
    }
}
