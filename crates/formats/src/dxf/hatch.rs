//! The boundaries of a HATCH.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::{Affine, Shape, Spline};
use pappus_roots::Real;

use super::frame::own_plane;
use super::records::Fields;
use super::{Repairs, arc, polyline, spline};

const POLYLINE_PATH: i64 = 2;

/// The codes that follow the paths: the hatch's style, its pattern and its seed points.
const AFTER_PATHS: [i32; 3] = [75, 76, 98];

/// An edge's angles, counterclockwise. A clockwise edge stores their mirror images.
fn angles(edge: Fields) -> Result<[Rational; 2]> {
    let start = edge.number(50)?;
    let end = edge.number(51)?;
    Ok(if edge.number_or(73, 1)?.is_zero() { [-end, -start] } else { [start, end] })
}

/// The parameter of an ellipse's point that lies at this angle from its major axis, in degrees.
/// Unlike an ELLIPSE, a hatch's edge stores the angle.
fn parameter(angle: &Rational, ratio: &Rational) -> Result<Rational> {
    let quarters = angle * Rational::ratio(1, 90);
    if quarters.is_integer() {
        return Ok(angle.clone());
    }
    let half_turns = (angle * Rational::ratio(1, 180)).nearest_integer();
    let axis = Rational::from(half_turns) * Rational::from(180);
    let tangent = (angle - &axis).to_f64().to_radians().tan() / ratio.to_f64().abs();
    Ok(axis + tangent.atan().to_degrees().to_string().parse::<Rational>()?)
}

fn edge(edge: Fields, repairs: &mut Repairs) -> Result<Shape> {
    let point = |code: i32| Ok::<_, Error>(edge.point(code)?[..2].to_vec());
    let placed = |[a, b, c, d]: [Real; 4]| {
        Ok::<_, Error>(Affine::planar([
            a,
            b,
            c,
            d,
            edge.number(10)?.into(),
            edge.number(20)?.into(),
        ]))
    };
    match edge.integer(72)? {
        1 => Spline::polyline(vec![point(10)?, point(11)?]).map(Shape::from),
        2 => {
            let [start, end] = angles(edge)?;
            let radius = arc::radius(edge, repairs)?;
            let map = placed([radius.clone(), 0.into(), 0.into(), radius])?;
            arc::unit_arc(&start, &end)?.transform(&map)
        }
        3 => {
            let [start, end] = angles(edge)?;
            let ratio = edge.number(40)?;
            let x = edge.number(11)?;
            let y = edge.number(21)?;
            let map = placed([x.clone(), y.clone(), -(&ratio * y), &ratio * x].map(Real::from))?;
            arc::unit_arc(&parameter(&start, &ratio)?, &parameter(&end, &ratio)?)?.transform(&map)
        }
        4 => spline::hatch_edge(edge, repairs),
        kind => Err(Error::domain(format!("an edge has the unknown type {kind}"))),
    }
}

fn is_empty_arc(edge: Fields) -> bool {
    angles(edge).is_ok_and(|[start, end]| start == end)
}

/// One shape for each polyline and for each edge.
pub(super) fn boundaries(fields: Fields, repairs: &mut Repairs) -> Result<Vec<Shape>> {
    let head = fields.until(&[92]);
    let plane = own_plane(head, head.number_or(30, 0)?, repairs)?;
    let mut shapes = Vec::new();
    for path in Fields(&fields.0[head.0.len()..]).until(&AFTER_PATHS).parts(92) {
        if path.integer(92)? & POLYLINE_PATH == 0 {
            for fields in path.parts(72).filter(|&fields| !is_empty_arc(fields)) {
                shapes.push(edge(fields, repairs)?.transform(&plane)?);
            }
        } else if let vertices @ [first, .., last] = &path.groups([10, 20, 42])?[..] {
            // A boundary is closed whatever its flag says, and may repeat its first vertex.
            let needs_closing = first[..2] != last[..2];
            shapes.push(polyline::bulging(vertices, needs_closing)?.transform(&plane)?);
        }
    }
    if shapes.is_empty() { Err(Error::domain("it has no boundary")) } else { Ok(shapes) }
}
