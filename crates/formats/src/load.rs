//! Reading a drawing or a table of points from a file.

use std::io::Read;
use std::path::Path;

use pappus_arith::{Error, Result};
use pappus_geometry::Shape;
use pappus_roots::Real;

use crate::format::Format;
use crate::report::{Skipped, input_error, reserve_file};
use crate::{LoadOptions, decode, dxf, gzip, svg, table};

/// Reads the shapes of a drawing.
type DrawingReader = fn(&[u8], &LoadOptions, &mut Skipped) -> Result<Vec<Shape>>;

/// What a file holds.
#[derive(Clone, Debug)]
pub enum Content {
    /// The outlines of a drawing.
    Drawing(Shape),
    /// The rows of a table.
    Points(Vec<Vec<Real>>),
}

/// Reads a file, and names all that it skipped.
pub fn load(path: &Path, options: &LoadOptions) -> Result<(Content, Vec<String>)> {
    let named = |error: Error| Error::new(error.kind(), format!("{}: {error}", path.display()));
    let unreadable = |error: std::io::Error| named(input_error(error.to_string()));
    let metadata = std::fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(named(input_error("this is not a file")));
    }
    reserve_file(metadata.len()).map_err(named)?;
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(metadata.len()).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    let is_packed = path.extension().is_some_and(|last| last.eq_ignore_ascii_case("gz"));
    let inner = if is_packed { path.with_extension("") } else { path.to_path_buf() };
    let extension = inner.extension().unwrap_or_default().to_string_lossy();
    let (content, warnings) = read(&bytes, &extension, options).map_err(named)?;
    Ok((content, warnings.iter().map(|warning| format!("{}: {warning}", path.display())).collect()))
}

fn drawing(
    read: DrawingReader,
    bytes: &[u8],
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Shape> {
    let mut shapes = read(bytes, options, skipped)?;
    if shapes.is_empty() && skipped.has_hidden() {
        *skipped = Skipped::default();
        shapes = read(bytes, &LoadOptions { hidden: true, ..options.clone() }, skipped)?;
        if !shapes.is_empty() {
            skipped.warn("no outline is shown, so the hidden ones are read".into(), None);
        }
    }
    match shapes.len() {
        0 => Err(input_error(
            [vec!["it holds no outline".into()], skipped.warnings()].concat().join("; "),
        )),
        1 => Ok(shapes.swap_remove(0)),
        _ => Shape::union(shapes),
    }
}

fn points(mut points: Vec<Vec<Real>>, options: &LoadOptions) -> Content {
    if options.flatten {
        for point in &mut points {
            point.truncate(2);
        }
    }
    Content::Points(points)
}

/// As [`load`], for a file's bytes and its extension.
pub fn read(
    bytes: &[u8],
    extension: &str,
    options: &LoadOptions,
) -> Result<(Content, Vec<String>)> {
    let unfolded = if gzip::is_compressed(bytes) { Some(gzip::unfold(bytes)?) } else { None };
    let bytes = unfolded.as_deref().unwrap_or(bytes);
    let format = Format::of(bytes, extension)?;
    format.check(options)?;
    let mut skipped = Skipped::default();
    let content = match format {
        Format::Svg => {
            Content::Drawing(drawing(svg::read, bytes, options, &mut skipped)?.with_y_down())
        }
        Format::Dxf => Content::Drawing(drawing(dxf::read, bytes, options, &mut skipped)?),
        Format::Table => {
            points(table::read(&decode(bytes, None), extension, options, &mut skipped)?, options)
        }
        Format::Workbook => points(table::read_workbook(bytes, options, &mut skipped)?, options),
    };
    Ok((content, skipped.warnings()))
}
