//! The outlines of a DXF drawing's model space.
//!
//! The group codes are read here, and not by the `dxf` crate, which rounds decimals to floats and
//! drops the entities that it does not know without naming them.

mod arc;
mod binary;
mod clip;
mod drawing;
mod entities;
mod fit;
mod frame;
mod hatch;
mod names;
mod polyline;
mod reader;
mod records;
mod spline;

use pappus_arith::Result;
use pappus_geometry::Shape;
use pappus_roots::Real;

use crate::LoadOptions;
use crate::report::Skipped;
use crate::text::decode_to_find;
pub(crate) use binary::is_binary;
use drawing::Drawing;
use reader::Reader;

/// A drawing is plane if its z stays within this share of its size.
const FLAT_WITHIN: f64 = 1e-9;

/// What had to be mended in one entity.
type Repairs = Vec<&'static str>;

fn control_points(shapes: &[Shape]) -> Vec<&[Real]> {
    let mut points = Vec::new();
    for shape in shapes {
        match shape {
            Shape::Spline(spline) => {
                points.extend(spline.nets().iter().flat_map(|net| net.points()))
            }
            Shape::Point(point) => points.push(&point[..]),
            _ => {}
        }
    }
    points
}

fn is_flat(shapes: &[Shape]) -> Result<bool> {
    let points = control_points(shapes);
    let mut height = 0.0_f64;
    for point in &points {
        height = height.max(point[2].to_f64()?.abs());
    }
    if height == 0.0 {
        return Ok(true);
    }
    let mut size = 0.0_f64;
    let mut reach = 0.0_f64;
    for axis in 0..2 {
        let values = points.iter().map(|point| point[axis].to_f64()).collect::<Result<Vec<_>>>()?;
        let low = values.iter().copied().fold(f64::INFINITY, f64::min);
        let high = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        size = size.max(high - low);
        reach = reach.max(high.abs());
    }
    // A lone point has no size but its place.
    Ok(height <= FLAT_WITHIN * if size > 0.0 { size } else { reach })
}

pub(crate) fn read(
    bytes: &[u8],
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Vec<Shape>> {
    let converted = if is_binary(bytes) { Some(binary::to_text(bytes)?) } else { None };
    let bytes = converted.as_deref().unwrap_or(bytes);
    let encoding = names::declared_encoding(bytes);
    let text = decode_to_find(bytes, encoding.as_deref(), options.layer.as_deref());
    let records = records::split(&text)?;
    let shapes = Reader::read(&Drawing::new(&records)?, options, skipped)?;
    if !options.flatten && !is_flat(&shapes)? {
        return Ok(shapes);
    }
    let from_above = frame::from_above()?;
    shapes.into_iter().map(|shape| shape.transform(&from_above)).collect()
}
