//! The coordinate systems of entities and inserts.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::Affine;
use pappus_roots::Real;

use super::Repairs;
use super::records::Fields;

pub(super) type Vector = Vec<Real>;

/// An extrusion that leans from the z axis by less than one part in this is rounding noise.
const UPRIGHT_WITHIN_ONE_IN: i64 = 1_000_000_000_000;

pub(super) fn cross(a: &[Real], b: &[Real]) -> Result<Vector> {
    (0..3)
        .map(|k| a[(k + 1) % 3].mul(&b[(k + 2) % 3])?.sub(&a[(k + 2) % 3].mul(&b[(k + 1) % 3])?))
        .collect()
}

pub(super) fn scaled(vector: &[Real], factor: &Real) -> Result<Vector> {
    vector.iter().map(|c| c.mul(factor)).collect()
}

fn unit(vector: &[Real]) -> Result<Vector> {
    let length = Real::squared_distance(vector, &[0.into(), 0.into(), 0.into()])?.sqrt()?;
    scaled(vector, &Real::from(1).div(&length).map_err(|_| Error::domain("a direction is zero"))?)
}

/// The map with these images of the axes and of the origin.
pub(super) fn frame(axes: &[Vector], origin: Vector) -> Result<Affine> {
    Affine::new((0..3).map(|k| axes.iter().map(|axis| axis[k].clone()).collect()).collect(), origin)
}

fn extrusion(fields: Fields, repairs: &mut Repairs) -> Result<[Rational; 3]> {
    let x = fields.number_or(210, 0)?;
    let y = fields.number_or(220, 0)?;
    let z = fields.number_or(230, 1)?;
    if (x.abs() + y.abs()) * Rational::from(UPRIGHT_WITHIN_ONE_IN) > z.abs() {
        return Ok([x, y, z]);
    } else if z.is_zero() {
        repairs.push("a zero extrusion is taken as +z");
    }
    Ok([0, 0, if z.signum() < 0 { -1 } else { 1 }].map(Rational::from))
}

/// The axes of an entity's own coordinates, by DXF's arbitrary axis algorithm.
pub(super) fn own_axes(fields: Fields, repairs: &mut Repairs) -> Result<[Vector; 3]> {
    let normal = unit(&extrusion(fields, repairs)?.map(Real::from))?;
    let is_small =
        |c: &Real| Ok::<_, Error>(c.abs()?.compare(&Rational::ratio(1, 64).into())?.is_lt());
    let world = if is_small(&normal[0])? && is_small(&normal[1])? { [0, 1, 0] } else { [0, 0, 1] };
    let first = unit(&cross(&world.map(Real::from), &normal)?)?;
    Ok([first.clone(), cross(&normal, &first)?, normal])
}

/// The map from the plane of the entity's own first two axes, at this height, into space.
pub(super) fn own_plane(fields: Fields, height: Rational, repairs: &mut Repairs) -> Result<Affine> {
    let [x, y, z] = own_axes(fields, repairs)?;
    frame(&[x, y], scaled(&z, &height.into())?)
}

/// The map that drops z.
pub(super) fn from_above() -> Result<Affine> {
    let rows = [[1, 0, 0], [0, 1, 0]].map(|row| row.map(Real::from).into());
    Affine::new(rows.into(), vec![0.into(); 2])
}

/// The map from a block to one column and row of its insert.
pub(super) fn placement(
    insert: Fields,
    block: Fields,
    [column, row]: [i64; 2],
    repairs: &mut Repairs,
) -> Result<Affine> {
    let mut scales = [insert.number_or(41, 1)?, insert.number_or(42, 1)?, insert.number_or(43, 1)?];
    for scale in scales[..2].iter_mut().filter(|scale| scale.is_zero()) {
        repairs.push("a zero scale is taken as 1");
        *scale = Rational::ONE;
    }
    let step = [
        insert.number_or(44, 0)? * Rational::from(column),
        insert.number_or(45, 0)? * Rational::from(row),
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
    frame(&own_axes(insert, repairs)?, vec![0.into(); 3])?.after(&turned)
}
