//! A scene as PNG, at twice its size. The font is built in, so the picture is the same on every
//! machine.

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};
use pappus_arith::{Error, Result, budget};
use tiny_skia::{
    FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Rect, StrokeDash, Transform,
};

use super::scene::{Color, Label, Role, Scene};

const SCALE: f32 = 2.0;
const FONT: (FontWeight, RasterHeight) = (FontWeight::Regular, RasterHeight::Size32);

fn paint([red, green, blue]: Color, alpha: u8) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, alpha);
    paint
}

fn write(pixmap: &mut Pixmap, label: &Label) {
    let advance = get_raster_width(FONT.0, FONT.1) as f32;
    let left = (SCALE * label.at[0] as f32
        - label.anchor as f32 * advance * label.text.chars().count() as f32)
        .round();
    let top = (SCALE * label.at[1] as f32 - 24.0).round();
    for (index, glyph) in label
        .text
        .chars()
        .take(200)
        .filter_map(|c| get_raster(c, FONT.0, FONT.1).or_else(|| get_raster('?', FONT.0, FONT.1)))
        .enumerate()
    {
        for (y, row) in glyph.raster().iter().enumerate() {
            for (x, &coverage) in row.iter().enumerate().filter(|(_, coverage)| **coverage > 0) {
                let cell = Rect::from_xywh(
                    left + index as f32 * advance + x as f32,
                    top + y as f32,
                    1.0,
                    1.0,
                );
                if let Some(cell) = cell {
                    pixmap.fill_rect(
                        cell,
                        &paint(label.color, coverage),
                        Transform::identity(),
                        None,
                    )
                }
            }
        }
    }
}

pub(super) fn render(scene: &Scene) -> Result<Vec<u8>> {
    let [width, height] = scene.page.size.map(|side| (SCALE * side as f32) as u32);
    let scale = Transform::from_scale(SCALE, SCALE);
    let mut pixmap = Pixmap::new(width, height).expect("the page is not empty");
    pixmap.fill(tiny_skia::Color::WHITE);
    for stroke in &scene.strokes {
        budget::check()?;
        let mut path = PathBuilder::new();
        path.move_to(stroke.points[0][0] as f32, stroke.points[0][1] as f32);
        for &[x, y] in &stroke.points[1..] {
            path.line_to(x as f32, y as f32);
        }
        let dash =
            if stroke.role == Role::Guide { StrokeDash::new(vec![4.0, 3.0], 0.0) } else { None };
        let pen = tiny_skia::Stroke {
            width: stroke.width() as f32,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            dash,
            ..Default::default()
        };
        if let Some(path) = &path.finish() {
            pixmap.stroke_path(path, &paint(stroke.color, 255), &pen, scale, None)
        }
    }
    for &([x, y], radius, color) in &scene.dots {
        let disc = PathBuilder::from_circle(x as f32, y as f32, radius as f32);
        if let Some(disc) = &disc {
            pixmap.fill_path(disc, &paint(color, 255), FillRule::Winding, scale, None)
        }
    }
    scene
        .labels
        .iter()
        .try_for_each(|label| budget::check().map(|()| write(&mut pixmap, label)))?;
    pixmap
        .encode_png()
        .map_err(|error| Error::domain(format!("the picture cannot be encoded: {error}")))
}
