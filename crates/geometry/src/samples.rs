//! Seeded shapes for tests, most of them in special positions.

use std::sync::Arc;

use pappus_arith::{Random, Rational, Result};
use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::{Real, Tower};

use crate::piece::BezierPiece;
use crate::shape::unit_range;
use crate::{ControlNet, Formula, Shape, Spline};

/// A point of so small a grid that coincidences are the rule.
fn grid_point(random: &mut Random, dimension: usize) -> Vec<Real> {
    (0..dimension).map(|_| random.between(-2, 2).into()).collect()
}

pub fn pick<T: Copy>(random: &mut Random, items: &[T]) -> T {
    items[random.between(0, items.len() as i64 - 1) as usize]
}

/// A point, a polygon, a quarter circle, or a Bézier curve that may stop, close or turn back.
pub fn curve(random: &mut Random) -> Result<Shape> {
    let points: Vec<Vec<Real>> = (0..3).map(|_| grid_point(random, 2)).collect();
    let at = |indices: &[usize]| indices.iter().map(|&k| points[k].clone()).collect::<Vec<_>>();
    let weights = |weights: &[i32]| weights.iter().map(|&w| Real::from(w)).collect::<Vec<_>>();
    let spline = match random.between(0, 5) {
        0 => return Shape::point(points[0].clone()),
        1 => Spline::polyline(at(pick(random, &[&[0, 1][..], &[0, 1, 2], &[0, 1, 2, 0]])))?,
        2 => {
            let radius = pick(random, &[-2, -1, 1, 2]);
            let corners = [[radius, 0], [radius, radius], [0, radius]];
            let corners = corners.map(|corner| corner.map(Real::from).to_vec());
            Spline::bezier(corners.into(), weights(&[1, 1, 2]))?
        }
        3 => Spline::bezier(at(&[0, 1, 2]), weights(&[2, 1, 3]))?,
        _ => {
            let nets = [&[0, 1, 2][..], &[0, 1, 0], &[0, 0, 1, 2], &[0, 1, 0, 1], &[0, 1, 2, 0]];
            Spline::bezier(at(pick(random, &nets)), Vec::new())?
        }
    };
    Ok(spline.into())
}

pub fn point_and_patch(random: &mut Random) -> Result<[Shape; 2]> {
    let rows = (0..2).map(|_| (0..3).map(|_| grid_point(random, 3)).collect()).collect();
    let patch = Shape::from(Spline::patch(rows, Vec::new())?);
    let point = match random.between(0, 2) {
        0 => patch.evaluate(&[0.into(), Rational::ratio(1, 2).into()])?,
        _ => grid_point(random, 3),
    };
    Ok([Shape::point(point)?, patch])
}

/// A curve of low degree over the whole line or a range, with poles or a limit or neither.
pub fn formula(random: &mut Random) -> Result<Shape> {
    let t = Var::new("t");
    let poly = |all: &[i64]| {
        Poly::from_coefficients(t, &all.iter().map(|&c| Poly::constant(c)).collect::<Vec<_>>())
    };
    let denominator =
        poly(pick(random, &[&[1][..], &[1, 0, 1], &[0, 1], &[-1, 0, 1], &[1, -2, 1]]))?;
    let mut coordinate =
        || Fraction::new(&poly(&[(); 3].map(|()| random.between(-1, 1)))?, &denominator);
    let coordinates = vec![coordinate()?, coordinate()?];
    let range = pick(random, &[None, None, Some([-1, 2])]).map(|ends| ends.map(Real::from));
    Formula::new(Tower::default(), coordinates, vec![(t, range)]).map(Shape::from)
}

/// A plane curve of degree 1 to 4 that is rational or not. Its coordinates are doubles or not, and
/// may be far larger than the curve.
pub fn piece(random: &mut Random) -> Arc<BezierPiece> {
    let count = random.between(2, 5) as usize;
    let denominator = pick(random, &[1, 8, 3, 1000]);
    let offset = pick(random, &[0, 0, 1_000_000]);
    let mut coordinate =
        || Real::from(Rational::ratio(offset + random.between(-99, 99), denominator));
    let points = (0..count).map(|_| vec![coordinate(), coordinate()]).collect();
    let weights = (0..pick(random, &[0, count])).map(|_| random.between(1, 9).into()).collect();
    BezierPiece::new(Arc::new(ControlNet::curve(points, weights, unit_range()).unwrap())).unwrap()
}
