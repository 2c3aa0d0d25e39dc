//! The legend. It lies under the picture, which grows to hold it.

use super::font;
use super::scene::{Color, INK, Label, Role, Scene, Stroke};

const ROW_HEIGHT: f64 = 20.0;
const SWATCH_WIDTH: f64 = 22.0;
const GAP: f64 = 6.0;
const ENTRY_GAP: f64 = 20.0;

/// How a shape looks.
#[derive(Clone, Copy)]
pub(super) struct Swatch {
    pub color: Color,
    /// Whether the shape is only points.
    pub is_dot: bool,
}

impl Scene {
    /// Sets the entries side by side, in as many rows as they need. A label beyond the shapes has
    /// no swatch.
    pub(super) fn draw_legend(&mut self, labels: &[String], swatches: &[Swatch]) {
        let left = self.page.margins[0];
        let right = self.page.size[0] - self.page.margins[2];
        let mut x = f64::INFINITY;
        for (index, text) in labels.iter().enumerate().filter(|(_, text)| !text.is_empty()) {
            let width = SWATCH_WIDTH + GAP + font::width(text);
            if x + width > right {
                x = left;
                self.page.size[1] += ROW_HEIGHT;
                self.page.margins[3] += ROW_HEIGHT;
            }
            let middle = self.page.size[1] - 0.7 * ROW_HEIGHT;
            match swatches.get(index) {
                Some(&Swatch { color, is_dot: true }) => {
                    self.dots.push(([x + SWATCH_WIDTH / 2.0, middle], 3.0, color));
                }
                Some(&Swatch { color, is_dot: false }) => {
                    let points = vec![[x, middle], [x + SWATCH_WIDTH, middle]];
                    self.strokes.push(Stroke { points, color, role: Role::Curve });
                }
                None => {}
            }
            let at = [x + SWATCH_WIDTH + GAP, middle + font::SIZE / 3.0];
            self.labels.push(Label { at, anchor: 0.0, text: text.clone(), color: INK });
            x += width + ENTRY_GAP;
        }
    }
}
