//! A plot laid out in pixels, which every output format draws in its own way.

use pappus_arith::Result;
use pappus_geometry::sketch::{View, sketch};

use super::Plot;
use super::frame::{Frame, clip};
use super::legend::Swatch;

pub(super) type Color = [u8; 3];
pub(super) type Pixel = [f64; 2];

/// The size of a picture, and its margins: left, top, right and bottom.
#[derive(Clone, Copy)]
pub(super) struct Page {
    pub size: Pixel,
    pub margins: [f64; 4],
}

impl Page {
    /// The size inside the margins.
    pub fn room(self) -> Pixel {
        [0, 1].map(|k| self.size[k] - self.margins[k] - self.margins[k + 2])
    }
}

pub(super) const PAGE: Page = Page { size: [800.0, 520.0], margins: [64.0, 32.0, 16.0, 28.0] };

/// Okabe and Ito's colours, which people with colour blindness can tell apart.
const PALETTE: [Color; 6] =
    [[0, 114, 178], [0, 158, 115], [204, 121, 167], [230, 159, 0], [86, 180, 233], [90, 90, 90]];
const RESULT: Color = [213, 94, 0];
pub(super) const INK: Color = [50, 50, 50];

/// Control polygons are drawn for shapes with at most this many pieces.
const MOST_POLYGONS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Grid,
    Axis,
    Guide,
    Curve,
}

pub(super) struct Stroke {
    pub points: Vec<Pixel>,
    pub color: Color,
    pub role: Role,
}

impl Stroke {
    pub fn width(&self) -> f64 {
        if self.role == Role::Curve { 1.8 } else { 1.0 }
    }
}

pub(super) struct Label {
    /// On the baseline.
    pub at: Pixel,
    /// The share of the text that is left of that point.
    pub anchor: f64,
    pub text: String,
    pub color: Color,
}

pub(super) struct Scene {
    pub page: Page,
    pub view: View,
    pub has_y_down: bool,
    pub strokes: Vec<Stroke>,
    /// Each with its radius.
    pub dots: Vec<(Pixel, f64, Color)>,
    pub labels: Vec<Label>,
    /// The look of each shape.
    swatches: Vec<Swatch>,
}

impl Scene {
    pub fn new(plot: &Plot, page: Page) -> Result<Self> {
        let Frame { view, marks, links } = Frame::new(plot, page.room())?;
        let mut scene = Self {
            page,
            view,
            has_y_down: plot.has_y_down(),
            swatches: Vec::new(),
            strokes: Vec::new(),
            dots: Vec::new(),
            labels: Vec::new(),
        };
        scene.draw_axes();
        for guide in &plot.guides {
            for line in &sketch(guide, &view)?.lines {
                scene.draw(line, [170; 3], Role::Guide);
            }
        }
        for (shape, &color) in plot.shapes.iter().zip(PALETTE.iter().cycle()) {
            let sketch = sketch(shape, &view)?;
            let is_dot = sketch.lines.is_empty() && !sketch.points.is_empty();
            scene.swatches.push(Swatch { color, is_dot });
            if sketch.polygons.len() <= MOST_POLYGONS {
                for polygon in &sketch.polygons {
                    scene.draw(polygon, color.map(|c| 255 - (255 - c) / 2), Role::Guide);
                    for &point in polygon {
                        scene.dot(point, 1.8, color, "");
                    }
                }
            }
            for line in &sketch.lines {
                scene.draw(line, color, Role::Curve);
            }
            for &point in &sketch.points {
                scene.dot(point, 3.0, color, "");
            }
        }
        for ([a, b], (_, label)) in links.into_iter().zip(&plot.links) {
            scene.draw(&[a, b], RESULT, Role::Curve);
            for end in [a, b] {
                scene.dot(end, 3.5, RESULT, "");
            }
            scene.dot([0, 1].map(|k| 0.5 * (a[k] + b[k])), 0.0, RESULT, label);
        }
        for (point, (_, label)) in marks.into_iter().zip(&plot.marks) {
            scene.dot(point, 3.5, RESULT, label);
        }
        scene.labels.push(Label {
            at: [page.size[0] / 2.0, page.margins[1] - 11.0],
            anchor: 0.5,
            text: plot.title.clone(),
            color: INK,
        });
        scene.labels.retain(|label| !label.text.is_empty());
        Ok(scene)
    }

    /// The scene for a file: on the usual page, and with its legend.
    pub fn with_legend(plot: &Plot) -> Result<Self> {
        let mut scene = Self::new(plot, PAGE)?;
        let swatches = std::mem::take(&mut scene.swatches);
        scene.draw_legend(&plot.labels, &swatches);
        Ok(scene)
    }

    fn pixel(&self, [x, y]: [f64; 2]) -> Pixel {
        let [low, high] = self.view.ranges[1];
        let below_top = if self.has_y_down { y - low } else { high - y };
        [
            self.page.margins[0] + (x - self.view.ranges[0][0]) / self.view.pixel,
            self.page.margins[1] + below_top / self.view.pixel,
        ]
    }

    fn dot(&mut self, point: [f64; 2], radius: f64, color: Color, label: &str) {
        if (0..2).all(|k| (self.view.ranges[k][0]..=self.view.ranges[k][1]).contains(&point[k])) {
            let [x, y] = self.pixel(point);
            if radius > 0.0 {
                self.dots.push(([x, y], radius, color));
            }
            self.labels.push(Label {
                at: [x + 6.0, y + if radius > 0.0 { -7.0 } else { 17.0 }],
                anchor: 0.0,
                text: label.into(),
                color,
            });
        }
    }

    /// Adds the parts of a line that are in view.
    fn draw(&mut self, line: &[[f64; 2]], color: Color, role: Role) {
        for part in clip(line, &self.view) {
            let points = part.into_iter().map(|point| self.pixel(point)).collect();
            self.strokes.push(Stroke { points, color, role });
        }
    }

    /// Grid lines at round numbers, with their labels.
    fn draw_axes(&mut self) {
        let power = 10f64.powf((60.0 * self.view.pixel).log10().floor());
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|factor| factor * power)
            .into_iter()
            .find(|step| *step >= 60.0 * self.view.pixel)
            .unwrap_or(power);
        for k in 0..2 {
            let [low, high] = self.view.ranges[k];
            let across = self.view.ranges[1 - k];
            for value in ((low / step).ceil() as i64..=(high / step).floor() as i64)
                .map(|index| index as f64 * step)
            {
                let ends = across.map(|end| if k == 0 { [value, end] } else { [end, value] });
                self.draw(
                    &ends,
                    if value == 0.0 { [140; 3] } else { [232; 3] },
                    if value == 0.0 { Role::Axis } else { Role::Grid },
                );
                let [x, y] = self.pixel(ends[usize::from(k == 0 && self.has_y_down)]);
                let text = short_number(value, step);
                self.labels.push(if k == 0 {
                    Label { at: [x, y + 18.0], anchor: 0.5, text, color: INK }
                } else {
                    Label { at: [x - 6.0, y + 4.0], anchor: 1.0, text, color: INK }
                });
            }
        }
        self.strokes.sort_by_key(|stroke| stroke.role == Role::Axis);
    }
}

/// A number with just the digits that tell multiples of `step` apart.
pub(super) fn short_number(value: f64, step: f64) -> String {
    let last = step.log10().floor();
    match value.abs() {
        0.0 => "0".into(),
        1e-4..1e6 => format!("{value:.*}", (-last).max(0.0) as usize),
        size => format!("{value:.*e}", (size.log10().floor() - last).max(0.0) as usize),
    }
}
