//! Pictures as lines and points, for Matplotlib.

use pappus::Plot;
use pappus::support::{self, Trace};
use pappus_lang::builtins::{self, Type};
use pyo3::prelude::*;

use crate::arguments::Arguments;
use crate::worker::work;

type Point = [f64; 2];

/// A shape's curves and its lone points.
type Outline = (Vec<Vec<Point>>, Vec<Point>);

/// [`support::Tracing`] as a dictionary.
#[derive(IntoPyObject)]
pub struct Tracing {
    shapes: Vec<Outline>,
    guides: Vec<Outline>,
    marks: Vec<(Point, String)>,
    links: Vec<([Point; 2], String)>,
    has_y_down: bool,
}

#[pyfunction]
pub fn trace(
    py: Python<'_>,
    items: Vec<Bound<'_, PyAny>>,
    view: Option<[[f64; 2]; 2]>,
) -> PyResult<Tracing> {
    let values = items.iter().map(|item| Arguments::default().take(item, Type::Any));
    let values = values.collect::<PyResult<Vec<_>>>()?;
    let support::Tracing { shapes, guides, marks, links, has_y_down } = work(py, || {
        let mut plot = Plot::new();
        if let Some([x, y]) = view {
            plot.view(x, y);
        }
        values.iter().try_for_each(|value| builtins::draw(&mut plot, value))?;
        support::trace(&plot)
    })?;
    let outlines =
        |traces: Vec<Trace>| traces.into_iter().map(|trace| (trace.lines, trace.points)).collect();
    Ok(Tracing { shapes: outlines(shapes), guides: outlines(guides), marks, links, has_y_down })
}
