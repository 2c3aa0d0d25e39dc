//! Drawings and tables from files.

use std::path::Path;

use pappus_formats::Content;

use crate::{LoadOptions, Real, Result, Shape};

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Contents {
    /// The outlines of a drawing.
    Drawing(Shape),
    /// The rows of a table, in order.
    Points(Vec<Vec<Real>>),
}

/// An SVG or DXF drawing or a table of points, and a warning for each kind of thing that was
/// skipped. A file that cannot be read or is malformed gives an input error with the line, and an
/// option that does not fit it a domain error.
pub fn load(file: impl AsRef<Path>, options: &LoadOptions) -> Result<(Contents, Vec<String>)> {
    let (content, warnings) = pappus_formats::load(file.as_ref(), options)?;
    let contents = match content {
        Content::Drawing(shape) => Contents::Drawing(Shape(shape)),
        Content::Points(points) => Contents::Points(points),
    };
    Ok((contents, warnings))
}

impl Shape {
    /// As [`load`], with a table's points as one union.
    pub fn load(file: impl AsRef<Path>, options: &LoadOptions) -> Result<(Self, Vec<String>)> {
        let (contents, warnings) = load(file, options)?;
        let shape = match contents {
            Contents::Drawing(shape) => shape,
            Contents::Points(points) => {
                Self::union(points.iter().map(Self::point).collect::<Result<Vec<_>>>()?)?
            }
        };
        Ok((shape, warnings))
    }
}
