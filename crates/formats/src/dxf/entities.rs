//! The outlines of DXF entities, in space.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::{Affine, BSplineAxis, PathBuilder, Shape, Spline};
use pappus_roots::Real;

use super::records::Record;

type Vector = Vec<Real>;

/// Rounding can swap directions that are less than `2^-this` turns apart, which would make a whole
/// circle of a speck. So they count as one.
const RESOLVED_TURN_BITS: i64 = 103;

fn cross(a: &[Real], b: &[Real]) -> Result<Vector> {
    (0..3)
        .map(|k| a[(k + 1) % 3].mul(&b[(k + 2) % 3])?.sub(&a[(k + 2) % 3].mul(&b[(k + 1) % 3])?))
        .collect()
}

fn scaled(vector: &[Real], factor: &Real) -> Result<Vector> {
    vector.iter().map(|c| c.mul(factor)).collect()
}

fn unit(vector: &[Real]) -> Result<Vector> {
    let length = Real::squared_distance(vector, &[0.into(), 0.into(), 0.into()])?.sqrt()?;
    scaled(vector, &Real::from(1).div(&length).map_err(|_| Error::domain("a direction is zero"))?)
}

/// The map with these images of the axes and of the origin.
fn frame(axes: &[Vector], origin: Vector) -> Result<Affine> {
    Affine::new((0..3).map(|k| axes.iter().map(|axis| axis[k].clone()).collect()).collect(), origin)
}

/// The axes of an entity's own coordinates, by DXF's arbitrary axis algorithm.
fn own_axes(record: &Record) -> Result<[Vector; 3]> {
    let normal = unit(&[
        record.number_or(210, 0)?.into(),
        record.number_or(220, 0)?.into(),
        record.number_or(230, 1)?.into(),
    ])?;
    let is_small =
        |c: &Real| Ok::<_, Error>(c.abs()?.compare(&Rational::ratio(1, 64).into())?.is_lt());
    let world = if is_small(&normal[0])? && is_small(&normal[1])? { [0, 1, 0] } else { [0, 0, 1] };
    let first = unit(&cross(&world.map(Real::from), &normal)?)?;
    Ok([first.clone(), cross(&normal, &first)?, normal])
}

/// A path in the plane of the entity's own first two axes, at this height.
fn lifted(path: PathBuilder, record: &Record, height: Rational) -> Result<Shape> {
    let [x, y, z] = own_axes(record)?;
    Shape::from(path.finish()?).transform(&frame(&[x, y], scaled(&z, &height.into())?)?)
}

/// The arc of the unit circle from one angle counterclockwise to another; all of it if they are the
/// same.
fn unit_arc(start: &Rational, end: &Rational) -> Result<Shape> {
    let first = Real::rotation(start)?;
    let turns = (end - start) * Rational::ratio(1, 360);
    let excess = &turns - Rational::from((&turns + Rational::ratio(1, 2)).floor());
    let ends_meet = excess.abs() < Rational::dyadic(&1.into(), -RESOLVED_TURN_BITS);
    if ends_meet && excess.signum() > 0 {
        return Ok(Shape::Point(first.into()));
    }
    let mut path = PathBuilder::new(first.clone());
    if ends_meet {
        path.turn_to([first[0].neg()?, first[1].neg()?])?;
        path.turn_to(first)?;
    } else {
        path.turn_to(Real::rotation(end)?)?;
    }
    path.finish().map(Shape::from)
}

/// Radians as degrees. A decimal cannot be a multiple of pi, so one within 1e-9 degrees of a whole
/// degree is taken for it.
fn degrees(radians: &Rational) -> Rational {
    let near = Real::degrees_near(radians);
    let whole = Rational::from((&near + Rational::ratio(1, 2)).floor());
    if (&near - &whole).abs() < Rational::ratio(1, 1_000_000_000) { whole } else { near }
}

/// Vertices with the bulge of the piece that starts at each.
fn polyline(vertices: &[[Rational; 3]], is_closed: bool) -> Result<PathBuilder> {
    let point = |vertex: &[Rational; 3]| [vertex[0].clone().into(), vertex[1].clone().into()];
    let mut path = PathBuilder::new(point(&vertices[0]));
    for (index, vertex) in vertices
        .iter()
        .enumerate()
        .take(vertices.len() - usize::from(!is_closed && vertices.len() > 1))
    {
        path.bulge_to(&vertex[2], point(&vertices[(index + 1) % vertices.len()]))?;
    }
    Ok(path)
}

fn spline(record: &Record) -> Result<std::result::Result<Shape, String>> {
    let points: Vec<Vector> = record
        .groups([10, 20, 30])?
        .into_iter()
        .map(|point| point.map(Real::from).into())
        .collect();
    if points.is_empty() {
        return Ok(Err("a SPLINE that has only fit points".into()));
    }
    let list = |code: i32| {
        Ok::<Vec<Real>, Error>(
            record.groups([code])?.into_iter().map(|[value]| value.into()).collect(),
        )
    };
    let knots = list(40)?;
    let degree = usize::try_from(record.integer(71)?).unwrap_or(0);
    // A closed spline usually repeats its first points, and then has the knots of an open one.
    let closed = record.integer(70)? & 3 != 0
        && knots.len() != points.len().saturating_add(degree).saturating_add(1);
    Spline::bspline(
        &points,
        &list(41)?,
        &BSplineAxis {
            degree: Some(degree),
            knots: Some(knots).filter(|knots| !knots.is_empty()),
            closed,
        },
    )
    .map(|spline| Ok(spline.into()))
}

/// The outline of an entity with its vertices, or else what to call it in a warning.
pub(super) fn outline(entity: &[Record]) -> Result<std::result::Result<Shape, String>> {
    let record = &entity[0];
    let flags = if entity[0].kind.ends_with("POLYLINE") { entity[0].integer(70)? } else { 0 };
    // The frame points of a spline-fit polyline are not on it.
    let vertices = || {
        entity[1..].iter().filter(|member| {
            member.kind == "VERTEX" && !member.integer(70).is_ok_and(|flags| flags & 16 != 0)
        })
    };
    Ok(Ok(match record.kind {
        "POINT" => Shape::Point(record.point(10)?),
        "LINE" => Spline::polyline(vec![record.point(10)?, record.point(11)?])?.into(),
        "SPLINE" => return spline(record),
        "CIRCLE" | "ARC" => {
            let axes = own_axes(record)?;
            let radius = Real::from(record.number(40)?);
            if radius.signum()? < 0 {
                return Err(Error::domain("the radius is negative"));
            }
            let arc = if record.kind == "ARC" {
                unit_arc(&record.number(50)?, &record.number(51)?)
            } else {
                unit_arc(&Rational::ZERO, &Rational::ZERO)
            }?;
            arc.transform(&frame(
                &[scaled(&axes[0], &radius)?, scaled(&axes[1], &radius)?],
                frame(&axes, vec![0.into(); 3])?.apply(&record.point(10)?)?,
            )?)?
        }
        "ELLIPSE" => {
            let major = record.point(11)?;
            let minor = scaled(&cross(&own_axes(record)?[2], &major)?, &record.number(40)?.into())?;
            unit_arc(&degrees(&record.number_or(41, 0)?), &degrees(&record.number_or(42, 0)?))?
                .transform(&frame(&[major, minor], record.point(10)?)?)?
        }
        "LWPOLYLINE" => match &record.groups([10, 20, 42])?[..] {
            [] => return Ok(Err("an empty LWPOLYLINE".into())),
            vertices => {
                lifted(polyline(vertices, flags & 1 != 0)?, record, record.number_or(38, 0)?)?
            }
        },
        "POLYLINE" if flags & (16 | 64) != 0 => return Ok(Err("a POLYLINE mesh".into())),
        "POLYLINE" if vertices().next().is_none() => return Ok(Err("an empty POLYLINE".into())),
        "POLYLINE" if flags & 8 != 0 => {
            let closing = vertices().take(usize::from(flags & 1 != 0));
            Spline::polyline(
                vertices().chain(closing).map(|vertex| vertex.point(10)).collect::<Result<_>>()?,
            )?
            .into()
        }
        "POLYLINE" => {
            let vertices = vertices()
                .map(|vertex| {
                    Ok([vertex.number(10)?, vertex.number(20)?, vertex.number_or(42, 0)?])
                })
                .collect::<Result<Vec<_>>>()?;
            lifted(polyline(&vertices, flags & 1 != 0)?, record, record.number_or(30, 0)?)?
        }
        other => return Ok(Err(other.into())),
    }))
}

/// The map from a block to one column and row of its insert.
pub(super) fn placement(insert: &Record, block: &Record, cell: [i64; 2]) -> Result<Affine> {
    let scales = [insert.number_or(41, 1)?, insert.number_or(42, 1)?, insert.number_or(43, 1)?];
    let step = [
        insert.number_or(44, 0)? * Rational::from(cell[0]),
        insert.number_or(45, 0)? * Rational::from(cell[1]),
        Rational::ZERO,
    ];
    let shift = (0..3)
        .map(|k| Ok((&step[k] - &scales[k] * block.number_or(10 + 10 * k as i32, 0)?).into()))
        .collect::<Result<_>>()?;
    let diagonal = (0..3)
        .map(|i| (0..3).map(|j| if i == j { scales[i].clone().into() } else { 0.into() }).collect())
        .collect();
    let turned =
        Affine::compose(3, None, None, Some(insert.number_or(50, 0)?), Some(insert.point(10)?))?
            .after(&Affine::new(diagonal, shift)?)?;
    frame(&own_axes(insert)?, vec![0.into(); 3])?.after(&turned)
}
