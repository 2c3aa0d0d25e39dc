//! Polylines and filled quadrilaterals.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::{PathBuilder, Shape, Spline};

use super::Repairs;
use super::frame::own_plane;
use super::records::{Fields, Record};

const CLOSED: i64 = 1;
const IN_SPACE: i64 = 8;
const MESH: i64 = 16 | 64;

/// Marks a vertex of a spline-fit polyline's frame, which is not on it.
const FRAME_VERTEX: i64 = 16;

fn no_vertices() -> Error {
    Error::domain("it has no vertices")
}

/// The plane path through vertices, each with x, y and the bulge of the piece that starts at it.
pub(super) fn bulging(vertices: &[[Rational; 3]], is_closed: bool) -> Result<Shape> {
    let point = |[x, y, _]: &[Rational; 3]| [x.clone().into(), y.clone().into()];
    let first = vertices.first().ok_or_else(no_vertices)?;
    let closing = (is_closed || vertices.len() == 1).then_some(first);
    let mut path = PathBuilder::new(point(first));
    for ([_, _, bulge], end) in vertices.iter().zip(vertices[1..].iter().chain(closing)) {
        path.bulge_to(bulge, point(end))?;
    }
    path.finish().map(Shape::from)
}

pub(super) fn lightweight(fields: Fields, repairs: &mut Repairs) -> Result<Shape> {
    let path = bulging(&fields.groups([10, 20, 42])?, fields.integer(70)? & CLOSED != 0)?;
    path.transform(&own_plane(fields, fields.number_or(38, 0)?, repairs)?)
}

pub(super) fn is_mesh(polyline: Fields) -> bool {
    polyline.integer(70).is_ok_and(|flags| flags & MESH != 0)
}

/// A POLYLINE, whose vertices are among the records that follow it.
pub(super) fn heavy(fields: Fields, members: &[Record], repairs: &mut Repairs) -> Result<Shape> {
    let flags = fields.integer(70)?;
    let mut vertices: Vec<Fields> = (members.iter())
        .filter(|member| member.kind == "VERTEX")
        .map(Record::fields)
        .filter(|vertex| !vertex.integer(70).is_ok_and(|flags| flags & FRAME_VERTEX != 0))
        .collect();
    let first = *vertices.first().ok_or_else(no_vertices)?;
    if flags & IN_SPACE != 0 {
        if flags & CLOSED != 0 {
            vertices.push(first);
        }
        let points = vertices.iter().map(|vertex| vertex.point(10)).collect::<Result<_>>()?;
        return Spline::polyline(points).map(Shape::from);
    }
    let vertices = (vertices.iter())
        .map(|vertex| Ok([vertex.number(10)?, vertex.number(20)?, vertex.number_or(42, 0)?]))
        .collect::<Result<Vec<_>>>()?;
    let plane = own_plane(fields, fields.number_or(30, 0)?, repairs)?;
    bulging(&vertices, flags & CLOSED != 0)?.transform(&plane)
}

/// A SOLID or TRACE. Its corners are stored in a zigzag, and a triangle repeats or omits the last.
pub(super) fn solid(fields: Fields, repairs: &mut Repairs) -> Result<Shape> {
    let mut corners = Vec::new();
    for code in [10, 11, 13, 12] {
        if code != 13 || fields.text(code).is_some() {
            corners.push([fields.number(code)?, fields.number(code + 10)?, Rational::ZERO]);
        }
    }
    corners.dedup();
    bulging(&corners, true)?.transform(&own_plane(fields, fields.number_or(30, 0)?, repairs)?)
}
