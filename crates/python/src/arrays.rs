//! Queries for many points, with results packed as native doubles.

use pappus::support::map_distances;
use pappus::{Error, Nearest, Real, Result, Shape, ShapeKind};
use pappus_lang::Value;
use pappus_lang::builtins::Type;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::arguments::Arguments;
use crate::worker::work;

/// The coordinates of all points, one after another.
enum Coordinates<'a> {
    Doubles(&'a [[u8; 8]]),
    Exact(Value),
}

impl<'a> Coordinates<'a> {
    /// From packed doubles, or a list of any numbers.
    fn of(object: &'a Bound<'_, PyAny>) -> PyResult<Self> {
        match object.cast::<PyBytes>() {
            Ok(packed) => Ok(Self::Doubles(packed.as_bytes().as_chunks().0)),
            Err(_) => Arguments::default().take(object, Type::Any).map(Self::Exact),
        }
    }

    fn map_distances<T: Send>(
        &self,
        dimension: usize,
        shape: &Shape,
        keep: impl Fn(Nearest) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        match self {
            Self::Doubles(doubles) => {
                let points: Vec<_> = doubles.chunks(dimension).enumerate().collect();
                let point = |(index, packed): &(usize, &[[u8; 8]])| {
                    let point: Vec<f64> = packed.iter().copied().map(f64::from_ne_bytes).collect();
                    Shape::point(point).map_err(|error| {
                        Error::new(error.kind(), format!("point {index}: {error}"))
                    })
                };
                map_distances(&points, shape, point, keep)
            }
            Self::Exact(list) => {
                let numbers = list.to_list(Value::to_real)?;
                let points: Vec<_> = numbers.chunks(dimension).collect();
                map_distances(&points, shape, |point| Shape::point(*point), keep)
            }
        }
    }
}

/// The distance of each point.
#[pyfunction]
pub fn distances_of_points<'py>(
    coordinates: Bound<'py, PyAny>,
    dimension: usize,
    shape: Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyBytes>> {
    let py = shape.py();
    let coordinates = Coordinates::of(&coordinates)?;
    let shape = Arguments::default().take(&shape, Type::Shape)?;
    let packed = |nearest: Nearest| Ok(nearest.value.to_f64()?.to_ne_bytes());
    let distances = work(py, || coordinates.map_distances(dimension, &shape.to_shape()?, packed))?;
    Ok(PyBytes::new(py, distances.as_flattened()))
}

/// The most parameters that a place on the shape has.
fn parameter_count(shape: &Shape) -> usize {
    match shape.kind() {
        ShapeKind::ParametricCurve | ShapeKind::Spline => 1,
        ShapeKind::ParametricSurface | ShapeKind::SplineSurface => 2,
        _ => shape.members().iter().map(parameter_count).max().unwrap_or(0),
    }
}

/// The distance, the member's index, the nearest point and its parameters; NaN for what is absent.
fn row(nearest: Nearest, width: usize) -> Result<Vec<u8>> {
    let mut row = vec![nearest.value.to_f64()?];
    if let Some([_, spot]) = &nearest.spots {
        row.push(spot.part as f64);
        for number in spot.point.iter().chain(&spot.parameters) {
            row.push(Real::to_f64(number)?);
        }
    }
    row.resize(width, f64::NAN);
    Ok(row.into_iter().flat_map(f64::to_ne_bytes).collect())
}

/// A [`row`] for each point, and the rows' width.
#[pyfunction]
pub fn nearest_of_points<'py>(
    coordinates: Bound<'py, PyAny>,
    dimension: usize,
    shape: Bound<'py, PyAny>,
) -> PyResult<(Bound<'py, PyBytes>, usize)> {
    let py = shape.py();
    let coordinates = Coordinates::of(&coordinates)?;
    let shape = Arguments::default().take(&shape, Type::Shape)?;
    let (rows, width) = work(py, || {
        let shape = shape.to_shape()?;
        let width = 2 + dimension + parameter_count(&shape);
        Ok((coordinates.map_distances(dimension, &shape, |nearest| row(nearest, width))?, width))
    })?;
    Ok((PyBytes::new(py, &rows.concat()), width))
}
