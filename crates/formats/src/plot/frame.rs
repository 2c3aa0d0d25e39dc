//! What part of the plane a plot shows.

use pappus_arith::{Error, Result};
use pappus_geometry::sketch::{View, flatten, landmarks};

use super::Plot;
use super::scene::Pixel;

/// A plot's view, and the points of its results in doubles.
pub(super) struct Frame {
    pub view: View,
    pub marks: Vec<[f64; 2]>,
    pub links: Vec<[[f64; 2]; 2]>,
}

impl Frame {
    /// The frame for a picture of this size.
    pub fn new(plot: &Plot, room: Pixel) -> Result<Self> {
        let marks =
            plot.marks.iter().map(|(point, _)| flatten(point)).collect::<Result<Vec<_>>>()?;
        let links = plot
            .links
            .iter()
            .map(|([a, b], _)| Ok([flatten(a)?, flatten(b)?]))
            .collect::<Result<Vec<_>>>()?;
        let view = match plot.view {
            Some(ranges) if ranges.as_flattened().iter().any(|end| !end.is_finite()) => {
                return Err(Error::domain("the ends of a view must be finite doubles"));
            }
            Some([x, y]) => fit(&[[x[0], y[0]], [x[1], y[1]]], 1.0, room)?,
            None => {
                let (points, is_unbounded): (Vec<_>, Vec<bool>) =
                    plot.shapes.iter().map(landmarks).collect::<Result<_>>()?;
                fit(
                    &[points.concat(), marks.clone(), links.concat()].concat(),
                    if is_unbounded.contains(&true) { 1.8 } else { 1.15 },
                    room,
                )?
            }
        };
        Ok(Self { view, marks, links })
    }
}

/// The view around some points, with equal scales on both axes.
fn fit(points: &[[f64; 2]], padding: f64, room: Pixel) -> Result<View> {
    let extent = [0, 1].map(|k| {
        points
            .iter()
            .map(|point| point[k])
            .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], c| [low.min(c), high.max(c)])
    });
    let center =
        extent.map(|[low, high]| if points.is_empty() { 0.0 } else { 0.5 * low + 0.5 * high });
    let needed =
        (0..2).map(|k| (extent[k][1] - extent[k][0]) / room[k]).fold(0.0, f64::max) * padding;
    let pixel = if needed > 0.0 { needed } else { 6.0 / room[1] }
        .max(1e-14 * center[0].abs().max(center[1].abs()));
    let ranges =
        [0, 1].map(|k| [center[k] - pixel * room[k] / 2.0, center[k] + pixel * room[k] / 2.0]);
    if ranges.as_flattened().iter().all(|end| end.abs() < 1e150) && pixel > 1e-150 {
        Ok(View { ranges, pixel })
    } else {
        Err(Error::domain("the coordinates are too large or too small to draw"))
    }
}

/// The parts of a line that are in view, after Liang and Barsky, "A New Concept and Method for Line
/// Clipping" (1984).
pub(super) fn clip(line: &[[f64; 2]], view: &View) -> Vec<Vec<[f64; 2]>> {
    let mut parts: Vec<Vec<[f64; 2]>> = Vec::new();
    let mut is_joined = false;
    for pair in line.windows(2) {
        let mut enter = 0.0f64;
        let mut leave = 1.0f64;
        for k in 0..2 {
            let step = pair[1][k] - pair[0][k];
            let [low, high] = view.ranges[k].map(|end| end - pair[0][k]);
            let [a, b] = if step != 0.0 {
                [low / step, high / step]
            } else if low <= 0.0 && high >= 0.0 {
                [0.0, 1.0]
            } else {
                [2.0; 2]
            };
            enter = enter.max(a.min(b));
            leave = leave.min(a.max(b));
        }
        let [from, to] =
            [enter, leave].map(|t| [0, 1].map(|k| pair[0][k] + t * (pair[1][k] - pair[0][k])));
        let is_visible = enter <= leave && from.iter().chain(&to).all(|c| c.is_finite());
        match parts.last_mut() {
            _ if !is_visible => {}
            Some(part) if is_joined && enter == 0.0 => part.push(to),
            _ => parts.push(vec![from, to]),
        }
        is_joined = is_visible && leave == 1.0;
    }
    parts
}
