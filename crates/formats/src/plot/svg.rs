//! A scene as SVG.

use std::fmt::Write;

use super::font::SIZE;
use super::scene::{Color, Role, Scene};

fn hex([red, green, blue]: Color) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Text in which no character is markup, and none that XML forbids.
fn escape(text: &str) -> String {
    let plain = text
        .chars()
        .map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c })
        .collect::<String>();
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub(super) fn render(scene: &Scene) -> String {
    let [width, height] = scene.page.size;
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"{SIZE}\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n<g fill=\"none\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n"
    );
    for stroke in &scene.strokes {
        let mut points: Vec<String> =
            stroke.points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        points.dedup();
        points.resize(points.len().max(2), points[0].clone());
        let dashes = if stroke.role == Role::Guide { " stroke-dasharray=\"4 3\"" } else { "" };
        _ = writeln!(
            out,
            "<polyline stroke=\"{}\" stroke-width=\"{}\"{dashes} points=\"{}\"/>",
            hex(stroke.color),
            stroke.width(),
            points.join(" ")
        );
    }
    out += "</g>\n";
    for ([x, y], radius, color) in &scene.dots {
        _ = writeln!(
            out,
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{}\"/>",
            hex(*color)
        );
    }
    for label in &scene.labels {
        let [x, y] = label.at;
        let anchor = ["start", "middle", "end"][(2.0 * label.anchor) as usize];
        _ = writeln!(
            out,
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{}\">{}</text>",
            hex(label.color),
            escape(&label.text)
        );
    }
    out + "</svg>\n"
}
