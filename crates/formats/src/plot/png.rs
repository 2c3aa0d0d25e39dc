//! A scene as PNG, at twice its size.

use pappus_arith::{Error, Result, budget};
use tiny_skia::{FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, StrokeDash, Transform};

use super::font;
use super::scene::{Color, Label, Role, Scene};

const SCALE: f32 = 2.0;

fn paint([red, green, blue]: Color) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

fn write(pixmap: &mut Pixmap, label: &Label, page_width: f64) {
    let unit = SCALE * font::unit() as f32;
    let baseline = (SCALE * label.at[1] as f32).round();
    let mut x = label.at[0] - label.anchor * font::width(&label.text);
    for character in label.text.chars() {
        if (-2.0 * font::SIZE..page_width).contains(&x)
            && let Some(outline) = font::outline(character)
        {
            let place = Transform::from_row(unit, 0.0, 0.0, -unit, SCALE * x as f32, baseline);
            pixmap.fill_path(&outline, &paint(label.color), FillRule::Winding, place, None);
        }
        x += font::advance(character);
    }
}

pub(super) fn render(scene: &Scene) -> Result<Vec<u8>> {
    let [width, height] = scene.page.size.map(|side| (SCALE * side as f32) as u32);
    let scale = Transform::from_scale(SCALE, SCALE);
    budget::reserve("the picture", 8.0 * f64::from(width) * f64::from(height))?;
    let mut pixmap = Pixmap::new(width, height)
        .ok_or_else(|| Error::limit("the legend is too long for a PNG"))?;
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
            pixmap.stroke_path(path, &paint(stroke.color), &pen, scale, None)
        }
    }
    for &([x, y], radius, color) in &scene.dots {
        let disc = PathBuilder::from_circle(x as f32, y as f32, radius as f32);
        if let Some(disc) = &disc {
            pixmap.fill_path(disc, &paint(color), FillRule::Winding, scale, None)
        }
    }
    for label in &scene.labels {
        budget::check()?;
        write(&mut pixmap, label, scene.page.size[0]);
    }
    pixmap
        .encode_png()
        .map_err(|error| Error::domain(format!("the picture cannot be encoded: {error}")))
}
