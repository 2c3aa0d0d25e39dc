//! The built-in font, DejaVu Sans. With it a PNG is the same on every machine.

use std::sync::LazyLock;

use tiny_skia::{Path, PathBuilder};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

/// The size of all text, in pixels.
pub(super) const SIZE: f64 = 13.0;

static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the built-in font is sound"));

fn find(character: char) -> Option<GlyphId> {
    FACE.glyph_index(if character.is_control() { ' ' } else { character })
}

pub(super) fn has_glyph(character: char) -> bool {
    find(character).is_some()
}

/// Glyph 0 of a font is the box that stands for any missing one.
fn glyph(character: char) -> GlyphId {
    find(character).unwrap_or_default()
}

/// The pixels in one of the font's units.
pub(super) fn unit() -> f64 {
    SIZE / f64::from(FACE.units_per_em())
}

/// The width in pixels. A missing glyph is most often Chinese, and then square in other fonts.
pub(super) fn advance(character: char) -> f64 {
    let units = find(character).and_then(|glyph| FACE.glyph_hor_advance(glyph));
    units.map_or(SIZE, |units| f64::from(units) * unit())
}

pub(super) fn width(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

/// The outline in the font's units, with y up; none for a blank.
pub(super) fn outline(character: char) -> Option<Path> {
    let mut pen = Pen(PathBuilder::new());
    FACE.outline_glyph(glyph(character), &mut pen)?;
    pen.0.finish()
}

struct Pen(PathBuilder);

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
