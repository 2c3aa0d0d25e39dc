//! Reading a drawing or a table of points from a file.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use pappus_arith::{Error, ErrorKind, Result, budget};
use pappus_geometry::Shape;
use pappus_roots::Real;

use crate::{decode, dxf, svg, table};

/// A drawing takes up to about this many times its file's size in memory.
const BYTES_PER_FILE_BYTE: f64 = 20.0;

/// Which part of a file to read, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// For SVG: the id of the one element to read.
    pub id: Option<String>,
    /// For DXF: the one layer to read.
    pub layer: Option<String>,
    /// For tables: the decimal mark, where the numbers do not show it.
    pub decimal: Option<char>,
}

/// What a file holds.
#[derive(Clone, Debug)]
pub enum Content {
    /// The outlines of a drawing.
    Drawing(Shape),
    /// The rows of a table.
    Points(Vec<Vec<Real>>),
}

/// What was skipped, with how often.
#[derive(Default)]
pub(crate) struct Skipped(BTreeMap<String, usize>);

impl Skipped {
    pub fn note(&mut self, what: impl Into<String>) {
        *self.0.entry(what.into()).or_default() += 1;
    }

    fn lines(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(what, count)| {
            if *count == 1 {
                format!("skipped {what}")
            } else {
                format!("skipped {what} ({count} times)")
            }
        })
    }
}

pub(crate) fn input_error(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Input, message)
}

/// The error as a fault of a file's line. Running out of budget stays what it is.
pub(crate) fn at_line(error: Error, line: usize) -> Error {
    match error.kind() {
        ErrorKind::Input | ErrorKind::Timeout => error,
        ErrorKind::Limit => Error::limit(format!("line {line}: {error}")),
        _ => input_error(format!("line {line}: {error}")),
    }
}

/// Reads a file, and names all that it skipped.
pub fn load(path: &Path, options: &LoadOptions) -> Result<(Content, Vec<String>)> {
    let named = |error: Error| Error::new(error.kind(), format!("{}: {error}", path.display()));
    let unreadable = |error: std::io::Error| named(input_error(error.to_string()));
    let metadata = std::fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(named(input_error("this is not a file")));
    }
    budget::reserve("reading it", BYTES_PER_FILE_BYTE * metadata.len() as f64).map_err(named)?;
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(metadata.len()).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    let (content, warnings) =
        read(&bytes, &path.extension().unwrap_or_default().to_string_lossy(), options)
            .map_err(named)?;
    Ok((content, warnings.iter().map(|warning| format!("{}: {warning}", path.display())).collect()))
}

/// As [`load`], for a file's bytes and its extension. If that names no format, the content decides.
pub fn read(
    bytes: &[u8],
    extension: &str,
    options: &LoadOptions,
) -> Result<(Content, Vec<String>)> {
    if let Some((_, what)) = [
        (&b"AutoCAD Binary DXF"[..], "a binary DXF"),
        (b"\x1f\x8b", "compressed"),
        (b"PK\x03\x04", "a zip archive, such as a workbook"),
        (b"AC10", "a DWG"),
    ]
    .into_iter()
    .find(|(magic, _)| bytes.starts_with(magic))
    {
        return Err(input_error(format!(
            "the file is {what}; save it as plain SVG, ASCII DXF or CSV"
        )));
    }
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let text = decode(
        bytes,
        svg::declared_encoding(&head).or_else(|| dxf::declared_encoding(&head)).as_deref(),
    );
    let mut skipped = Skipped::default();
    let mut words = text.split_whitespace();
    let format = match extension.to_lowercase().as_str() {
        known @ ("svg" | "dxf") => known.to_string(),
        _ if text.trim_start().starts_with('<') => "svg".into(),
        _ if matches!((words.next(), words.next()), (Some("0"), Some("SECTION")))
            || (text.starts_with("999") && text.contains("SECTION")) =>
        {
            "dxf".into()
        }
        _ => "table".into(),
    };
    for (option, is_given, meant) in [
        ("id", options.id.is_some(), "svg"),
        ("layer", options.layer.is_some(), "dxf"),
        ("decimal", options.decimal.is_some(), "table"),
    ] {
        if is_given && meant != format {
            return Err(Error::domain(format!(
                "the option {option} is for the format {meant}, and this file's is {format}"
            )));
        }
    }
    if let Some(mark) = options.decimal
        && !matches!(mark, '.' | ',')
    {
        return Err(Error::domain(format!("the decimal mark is `.` or `,`, not `{mark}`")));
    }
    let mut shapes = match format.as_str() {
        "svg" => svg::read(&text, options.id.as_deref(), &mut skipped)?,
        "dxf" => dxf::read(&text, options.layer.as_deref(), &mut skipped)?,
        _ => {
            return Ok((
                Content::Points(table::read(&text, options.decimal, &mut skipped)?),
                skipped.lines().collect(),
            ));
        }
    };
    let drawing = match shapes.len() {
        0 => {
            return Err(input_error(
                ["it holds no outline".into()]
                    .into_iter()
                    .chain(skipped.lines())
                    .collect::<Vec<String>>()
                    .join("; "),
            ));
        }
        1 => shapes.swap_remove(0),
        _ => Shape::union(shapes)?,
    };
    Ok((Content::Drawing(drawing), skipped.lines().collect()))
}

/// Fails if a drawing of this many pieces, or a table of this many points, is beyond the budget.
pub(crate) fn reserve_pieces(count: f64) -> Result<()> {
    const BYTES_PER_PIECE: f64 = 1500.0;
    budget::check().and_then(|()| budget::reserve("its content", BYTES_PER_PIECE * count))
}
