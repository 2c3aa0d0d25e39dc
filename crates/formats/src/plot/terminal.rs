//! A plot in Braille characters, each two dots wide and four high.

use pappus_arith::Result;

use super::Plot;
use super::scene::{Page, Role, Scene, short_number};

const ROWS: usize = 22;

/// The bit of each dot of a Braille character, by column and row.
const BITS: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

pub(super) fn render(plot: &Plot, columns: usize) -> Result<String> {
    let scene = Scene::new(
        plot,
        Page { size: [2.0 * columns as f64, 4.0 * ROWS as f64], margins: [0.5; 4] },
    )?;
    let mut cells = vec![vec![0; columns]; ROWS];
    for stroke in
        scene.strokes.iter().filter(|stroke| matches!(stroke.role, Role::Axis | Role::Curve))
    {
        for pair in stroke.points.windows(2) {
            let steps = (pair[1][0] - pair[0][0])
                .abs()
                .max((pair[1][1] - pair[0][1]).abs())
                .ceil()
                .max(1.0);
            for step in (0..=steps as usize).step_by(if stroke.role == Role::Axis { 4 } else { 1 })
            {
                let [x, y] = [0, 1].map(|k| {
                    (pair[0][k] + (pair[1][k] - pair[0][k]) * step as f64 / steps) as usize
                });
                cells[(y / 4).min(ROWS - 1)][(x / 2).min(columns - 1)] |= BITS[x % 2][y % 4];
            }
        }
    }
    let dots =
        |&bits: &u32| if bits == 0 { ' ' } else { char::from_u32(0x2800 + bits).unwrap_or(' ') };
    let mut lines: Vec<Vec<char>> =
        cells.iter().map(|row| row.iter().map(dots).collect()).collect();
    for ([x, y], ..) in scene.dots.iter().filter(|(_, radius, _)| *radius >= 3.0) {
        lines[(*y as usize / 4).min(ROWS - 1)][(*x as usize / 2).min(columns - 1)] = '●';
    }
    let [x, y] = scene
        .view
        .ranges
        .map(|range| range.map(|end| short_number(end, scene.view.pixel)).join(".."));
    let direction = if scene.has_y_down { " (downwards)" } else { "" };
    let body = lines.iter().map(|line| line.iter().collect::<String>().trim_end().to_string());
    let title = Some(plot.title.replace(char::is_control, " ")).filter(|title| !title.is_empty());
    Ok(title
        .into_iter()
        .chain(body)
        .chain([format!("x = {x}, y = {y}{direction}")])
        .collect::<Vec<_>>()
        .join("\n"))
}
