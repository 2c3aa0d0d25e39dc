//! Reading a drawing or a table of points from a file.

use std::io::Read;
use std::path::Path;

use pappus_arith::{Error, Result, budget};
use pappus_geometry::Shape;
use pappus_roots::Real;

use crate::report::{Skipped, input_error};
use crate::{LoadOptions, decode, dxf, svg, table};

/// A drawing takes up to about this many times its file's size in memory.
const BYTES_PER_FILE_BYTE: f64 = 20.0;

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

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Svg,
    Dxf,
    Table,
    Workbook,
}

impl Format {
    fn name(self) -> &'static str {
        match self {
            Self::Svg => "an SVG drawing",
            Self::Dxf => "a DXF drawing",
            Self::Table => "a table in text",
            Self::Workbook => "a workbook",
        }
    }

    /// If the extension names no format, the content decides.
    fn of(bytes: &[u8], extension: &str) -> Result<Self> {
        const HEAD_BYTES: usize = 1 << 16;
        if bytes.starts_with(b"AutoCAD Binary DXF") {
            return Ok(Self::Dxf);
        } else if bytes.starts_with(b"PK\x03\x04") {
            return Ok(Self::Workbook);
        } else if bytes.starts_with(b"AC10") && bytes[..bytes.len().min(16)].contains(&0) {
            return Err(input_error("the file is a DWG; save it as DXF"));
        }
        let head = decode(&bytes[..bytes.len().min(HEAD_BYTES)], None);
        let mut words = head.split_whitespace().map(str::to_uppercase);
        let opens_a_section = words.next().is_some_and(|code| code == "0")
            && words.next().is_some_and(|kind| kind == "SECTION");
        let head = head.trim_start();
        Ok(match extension.to_lowercase().as_str() {
            "svg" | "svgz" => Self::Svg,
            "dxf" => Self::Dxf,
            _ if head.starts_with('<') => Self::Svg,
            _ if opens_a_section || head.starts_with("999") && head.contains("SECTION") => {
                Self::Dxf
            }
            _ => Self::Table,
        })
    }

    fn check(self, options: &LoadOptions) -> Result<()> {
        let tables = [Self::Table, Self::Workbook];
        for (option, is_given, meant) in [
            ("id", options.id.is_some(), &[Self::Svg][..]),
            ("layer", options.layer.is_some(), &[Self::Dxf]),
            ("decimal", options.decimal.is_some(), &tables),
            ("columns", options.columns.is_some(), &tables),
            ("sheet", options.sheet.is_some(), &[Self::Workbook]),
        ] {
            if is_given && !meant.contains(&self) {
                let [meant, found] = [meant[0], self].map(Self::name);
                return Err(Error::domain(format!(
                    "the option {option} is for {meant}, and this file is {found}"
                )));
            }
        }
        match (options.decimal, options.columns.as_ref().map(Vec::len)) {
            (Some(mark), _) if !matches!(mark, '.' | ',') => {
                Err(Error::domain(format!("the decimal mark is `.` or `,`, not `{mark}`")))
            }
            (_, Some(count)) if !(2..=3).contains(&count) => {
                Err(Error::domain(format!("a point takes 2 or 3 columns, not {count}")))
            }
            _ => Ok(()),
        }
    }
}

fn drawing(mut shapes: Vec<Shape>, skipped: &Skipped) -> Result<Content> {
    match shapes.len() {
        0 => Err(input_error(
            [vec!["it holds no outline".into()], skipped.warnings()].concat().join("; "),
        )),
        1 => Ok(Content::Drawing(shapes.swap_remove(0))),
        _ => Shape::union(shapes).map(Content::Drawing),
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
    let format = Format::of(bytes, extension)?;
    format.check(options)?;
    let mut skipped = Skipped::default();
    let content = match format {
        Format::Svg => drawing(svg::read(bytes, options, &mut skipped)?, &skipped)?,
        Format::Dxf => drawing(dxf::read(bytes, options, &mut skipped)?, &skipped)?,
        Format::Table => points(table::read(&decode(bytes, None), options, &mut skipped)?, options),
        Format::Workbook => points(table::read_workbook(bytes, options, &mut skipped)?, options),
    };
    Ok((content, skipped.warnings()))
}
