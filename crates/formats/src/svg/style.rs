//! The properties of one element that decide its outline, and whether it is shown.

use std::borrow::Cow;

use roxmltree::Node;

use super::css::Declaration;
use super::xml::{attribute, name};

/// Properties that can also be attributes.
const PRESENTATION: [&str; 18] = [
    "display",
    "visibility",
    "opacity",
    "fill",
    "fill-opacity",
    "stroke",
    "stroke-opacity",
    "stroke-width",
    "font-size",
    "transform",
    "transform-origin",
    "transform-box",
    "overflow",
    "clip-path",
    "mask",
    "marker-start",
    "marker-mid",
    "marker-end",
];

const ONLY_IN_STYLES: [&str; 5] = ["translate", "rotate", "scale", "font", "marker"];

/// Properties on the elements that [`takes_geometry_from_styles`]; elsewhere only attributes.
const GEOMETRY: [&str; 10] = ["x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "d"];

fn takes_geometry_from_styles(node: Node) -> bool {
    matches!(name(node), "rect" | "circle" | "ellipse" | "path" | "use")
}

/// The usual spelling of a property that matters here.
pub(super) fn known_property(name: &str) -> Option<&'static str> {
    let mut known = PRESENTATION.iter().chain(&ONLY_IN_STYLES).chain(&GEOMETRY);
    known.find(|known| known.eq_ignore_ascii_case(name)).copied()
}

/// The size in a `font` shorthand: its first word that has a unit, or names a size.
fn size_in_font(font: &str) -> Option<&str> {
    let is_size = |word: &&str| {
        let has_unit = word.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            && word.ends_with(|c: char| !c.is_ascii_digit());
        has_unit
            || ["small", "medium", "large", "smaller", "larger"]
                .iter()
                .any(|end| word.ends_with(end))
    };
    font.split([' ', '/']).find(is_size)
}

/// Each property with the value that wins.
pub(super) struct Style<'a> {
    node: Node<'a, 'a>,
    values: Vec<(&'static str, Cow<'a, str>)>,
}

impl<'a> Style<'a> {
    /// From the element's attributes, which every declaration overrides.
    pub fn of_attributes(node: Node<'a, 'a>) -> Self {
        let mut values = Vec::new();
        for found in node.attributes().filter(|found| found.namespace().is_none()) {
            let mut known = PRESENTATION.iter().chain(&GEOMETRY);
            if let Some(&name) = known.find(|&&known| known == found.name()) {
                values.push((name, found.value().trim().into()));
            }
        }
        Self { node, values }
    }

    /// Overrides what was set before.
    pub fn set(&mut self, declaration: &Declaration) {
        let (name, value) = match known_property(declaration.name) {
            Some("font") => ("font-size", size_in_font(declaration.value)),
            Some(name) if !GEOMETRY.contains(&name) || takes_geometry_from_styles(self.node) => {
                (name, Some(declaration.value))
            }
            _ => return,
        };
        if let Some(value) = value {
            self.values.retain(|(set, _)| *set != name);
            self.values.push((name, value.to_string().into()));
        }
    }

    /// A property's own value, or any other attribute; `None` if it is inherited or the default.
    pub fn get(&self, name: &str) -> Option<&str> {
        let value = match self.values.iter().find(|(set, _)| *set == name) {
            Some((_, value)) => value,
            None if ONLY_IN_STYLES.contains(&name) => return None,
            None => attribute(self.node, name)?,
        };
        let is_unset = ["", "inherit", "unset"].iter().any(|word| word.eq_ignore_ascii_case(value));
        (!is_unset).then_some(value)
    }

    pub fn is(&self, name: &str, keyword: &str) -> bool {
        self.get(name).is_some_and(|value| value.eq_ignore_ascii_case(keyword))
    }

    /// A property's value, unless that is `none`, which is its default.
    pub fn effect(&self, name: &str) -> Option<&str> {
        self.get(name).filter(|_| !self.is(name, "none") && !self.is(name, "initial"))
    }
}
