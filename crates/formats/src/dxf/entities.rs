//! Which entities have an outline.

use pappus_arith::Result;
use pappus_geometry::{Shape, Spline};

use super::records::Record;
use super::{Repairs, arc, hatch, polyline, spline};

/// The shapes in space of an entity with the records that belong to it; none if it has no outline.
pub(super) fn outline(
    record: &Record,
    members: &[Record],
    repairs: &mut Repairs,
) -> Result<Vec<Shape>> {
    let fields = record.fields();
    let shape = match &*record.kind {
        "POINT" => Shape::Point(fields.point(10)?),
        "LINE" => Spline::polyline(vec![fields.point(10)?, fields.point(11)?])?.into(),
        "CIRCLE" => arc::circular(&arc::unit_circle()?, fields, repairs)?,
        "ARC" => {
            let unit = arc::unit_arc(&fields.number(50)?, &fields.number(51)?)?;
            arc::circular(&unit, fields, repairs)?
        }
        "ELLIPSE" => arc::ellipse(fields, repairs)?,
        "SPLINE" => spline::entity(fields, repairs)?,
        "LWPOLYLINE" => polyline::lightweight(fields, repairs)?,
        "POLYLINE" if !polyline::is_mesh(fields) => polyline::heavy(fields, members, repairs)?,
        "SOLID" | "TRACE" => polyline::solid(fields, repairs)?,
        "HATCH" => return hatch::boundaries(fields, repairs),
        _ => return Ok(Vec::new()),
    };
    Ok(vec![shape])
}
