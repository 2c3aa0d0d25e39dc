//! A plot as lines and points of the plane, for other programs to draw.

use pappus_arith::{Error, Result};
use pappus_geometry::Shape;
use pappus_geometry::sketch::sketch;

use super::Plot;
use super::frame::{Frame, clip};
use super::scene::PAGE;

/// Others may draw larger than we do, so curves are followed this much more finely.
const FINENESS: f64 = 2.0;

/// What a plot shows, in its own coordinates.
pub struct Tracing {
    /// Each shape.
    pub shapes: Vec<Trace>,
    /// Each guide.
    pub guides: Vec<Trace>,
    /// The points of results, with their labels.
    pub marks: Vec<([f64; 2], String)>,
    /// The segments of results, with their labels.
    pub links: Vec<([[f64; 2]; 2], String)>,
    /// Whether y should run down.
    pub has_y_down: bool,
}

/// What is in view of a shape.
pub struct Trace {
    /// Its curves.
    pub lines: Vec<Vec<[f64; 2]>>,
    /// Its lone points.
    pub points: Vec<[f64; 2]>,
}

impl Plot {
    /// The picture as lines and points; a domain error if it shows something in space.
    pub fn trace(&self) -> Result<Tracing> {
        let marked = self.marks.iter().map(|(point, _)| point);
        let points = marked.chain(self.links.iter().flat_map(|(ends, _)| ends));
        if self.shapes.iter().map(Shape::dimension).chain(points.map(Vec::len)).any(|n| n != 2) {
            return Err(Error::domain("only what lies in the plane can be drawn on axes"));
        }
        let Frame { view, marks, links } =
            Frame::new(self, PAGE.room().map(|side| side * FINENESS))?;
        let trace = |shape: &Shape| {
            let sketch = sketch(shape, &view)?;
            let lines = sketch.lines.iter().flat_map(|line| clip(line, &view)).collect();
            Ok(Trace { lines, points: sketch.points })
        };
        Ok(Tracing {
            has_y_down: self.has_y_down(),
            shapes: self.shapes.iter().map(trace).collect::<Result<_>>()?,
            guides: self.guides.iter().map(trace).collect::<Result<_>>()?,
            marks: marks.into_iter().zip(self.marks.iter().map(|mark| mark.1.clone())).collect(),
            links: links.into_iter().zip(self.links.iter().map(|link| link.1.clone())).collect(),
        })
    }
}
