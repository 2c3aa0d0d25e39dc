//! Whether a shape leaves any paint.

use super::style::Style;
use crate::path_data::Numbers;

/// What an element has inherited or set.
#[derive(Clone, Copy)]
pub(super) struct Paint {
    is_visible: bool,
    has_fill: bool,
    has_fill_opacity: bool,
    has_stroke: bool,
    has_stroke_opacity: bool,
    has_stroke_width: bool,
}

fn is_positive(value: &str) -> bool {
    !Numbers::new(value).number().is_ok_and(|number| number.signum() <= 0)
}

fn leaves_colour(paint: &str) -> bool {
    let paint = paint.to_lowercase();
    if let Some(digits) = paint.strip_prefix('#') {
        return !(digits.len() == 4 && digits.ends_with('0')
            || digits.len() == 8 && digits.ends_with("00"));
    }
    let has_channels = paint.starts_with("rgb") || paint.starts_with("hsl");
    let mut channels =
        paint.split([',', '/', ' ', '(', ')']).filter(|part| !part.is_empty()).skip(1);
    match channels.nth(3) {
        Some(alpha) if has_channels => is_positive(alpha),
        _ => !matches!(&*paint, "none" | "transparent"),
    }
}

impl Paint {
    pub const INITIAL: Self = Self {
        is_visible: true,
        has_fill: true,
        has_fill_opacity: true,
        has_stroke: false,
        has_stroke_opacity: true,
        has_stroke_width: true,
    };

    pub fn with(self, style: &Style) -> Self {
        let is_visible =
            |_| !style.is("visibility", "hidden") && !style.is("visibility", "collapse");
        let has_stroke = |paint| leaves_colour(paint) && !style.is("stroke", "initial");
        Self {
            is_visible: style.get("visibility").map_or(self.is_visible, is_visible),
            has_fill: style.get("fill").map_or(self.has_fill, leaves_colour),
            has_fill_opacity: style.get("fill-opacity").map_or(self.has_fill_opacity, is_positive),
            has_stroke: style.get("stroke").map_or(self.has_stroke, has_stroke),
            has_stroke_opacity: style
                .get("stroke-opacity")
                .map_or(self.has_stroke_opacity, is_positive),
            has_stroke_width: style.get("stroke-width").map_or(self.has_stroke_width, is_positive),
        }
    }

    pub fn made_visible(self) -> Self {
        Self { is_visible: true, ..self }
    }

    pub fn is_stroked(self) -> bool {
        self.has_stroke && self.has_stroke_opacity && self.has_stroke_width
    }

    /// What to call a shape that is not seen.
    pub fn absence(self) -> Option<&'static str> {
        let is_painted = self.has_fill && self.has_fill_opacity || self.is_stroked();
        match (self.is_visible, is_painted) {
            (false, _) => Some("a hidden"),
            (true, false) => Some("an unpainted"),
            (true, true) => None,
        }
    }
}

/// Whether the element and all that it holds are transparent.
pub(super) fn is_transparent(style: &Style) -> bool {
    !style.get("opacity").is_none_or(is_positive)
}
