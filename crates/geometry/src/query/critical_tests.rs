//! Subdivision and elimination must list the same extrema and normals, also on special input.

use pappus_arith::{ErrorKind, Random, Rational, Result};
use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::{Place, Real};

use super::extrema::extrema_by;
use super::normals::normals_by;
use crate::{Formula, Method, Shape, Spline, distance};

const SEEDS: u64 = 60;

/// A point of so small a grid that coincidences are the rule.
fn grid_point(random: &mut Random, dimension: usize) -> Vec<Real> {
    (0..dimension).map(|_| random.between(-2, 2).into()).collect()
}

fn pick<T: Copy>(random: &mut Random, items: &[T]) -> T {
    items[random.between(0, items.len() as i64 - 1) as usize]
}

/// A point, a polygon, a quarter circle, or a Bézier curve that may stop, close or turn back.
fn curve(random: &mut Random) -> Result<Shape> {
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

fn point_and_patch(random: &mut Random) -> Result<[Shape; 2]> {
    let rows = (0..2).map(|_| (0..3).map(|_| grid_point(random, 3)).collect()).collect();
    let patch = Shape::from(Spline::patch(rows, Vec::new())?);
    let point = match random.between(0, 2) {
        0 => patch.evaluate(&[0.into(), Rational::ratio(1, 2).into()])?,
        _ => grid_point(random, 3),
    };
    Ok([Shape::point(point)?, patch])
}

/// The values to nine places, ascending; `None` for infinitely many.
fn rounded(values: Result<Vec<(Real, bool)>>) -> Option<Vec<(i64, bool)>> {
    let values = match values {
        Err(error) if error.kind() == ErrorKind::Domain => return None,
        values => values.unwrap(),
    };
    let round =
        |(value, kind): (Real, bool)| ((value.to_f64().unwrap() * 1e9).round() as i64, kind);
    let mut values: Vec<(i64, bool)> = values.into_iter().map(round).collect();
    values.sort_unstable();
    Some(values)
}

fn check(seed: u64, [a, b]: &[Shape; 2]) {
    let [fast, exact] = [Method::Automatic, Method::Symbolic].map(|method| {
        let extrema = extrema_by(a, b, method)
            .map(|all| all.into_iter().map(|own| (own.value, own.is_minimum)).collect());
        let normals = normals_by(a, b, method)
            .map(|all| all.into_iter().map(|own| (own.value, true)).collect());
        [rounded(extrema), rounded(normals)]
    });
    assert_eq!(fast, exact, "seed {seed}");
}

#[test]
fn both_routes_agree_on_curves() {
    for seed in 0..4 * SEEDS {
        let random = &mut Random::new(seed);
        check(seed, &[curve(random).unwrap(), curve(random).unwrap()]);
    }
}

/// A curve of low degree over the whole line or a range, with poles or a limit or neither.
fn formula(random: &mut Random) -> Result<Shape> {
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
    Formula::new(Place::default(), coordinates, vec![(t, range)]).map(Shape::from)
}

#[test]
fn stand_ins_agree_with_elimination() {
    for seed in 0..2 * SEEDS {
        let random = &mut Random::new(seed);
        let other = if seed % 4 == 0 { formula(random) } else { curve(random) };
        let shapes = [formula(random).unwrap(), other.unwrap()];
        check(seed, &shapes);
        let [fast, exact] = [Method::Automatic, Method::Symbolic]
            .map(|method| distance(&shapes[0], &shapes[1], method).unwrap());
        assert!(fast.value.compare(&exact.value).unwrap().is_eq(), "seed {seed}");
        assert_eq!(fast.spots.is_some(), exact.spots.is_some(), "seed {seed}");
        for spot in fast.spots.iter().map(|[own, _]| own) {
            let point = shapes[0].evaluate(&spot.parameters).unwrap();
            assert!(Real::lists_are_equal(&point, &spot.point).unwrap(), "seed {seed}");
        }
    }
}

#[test]
fn a_crossing_next_to_a_common_normal_is_not_taken_for_it() {
    // y = x (x - e) is e^2 / 4 below the axis at x = e / 2.
    let e = Rational::dyadic(&1.into(), -200);
    let point = |x: i32, y: Rational| vec![Real::from(x), y.into()];
    let heights = [Rational::ONE + &e, -Rational::ONE, Rational::ONE - &e];
    let parabola = (-1..).zip(heights).map(|(x, y)| point(x, y)).collect();
    let axis = vec![point(-1, Rational::ZERO), point(2, Rational::ZERO)];
    let [a, b] = [parabola, axis].map(|net| Shape::from(Spline::bezier(net, Vec::new()).unwrap()));
    let found = normals_by(&a, &b, Method::Automatic).unwrap();
    assert_eq!(found.len(), 1);
    assert_eq!(found[0].value.to_rational().unwrap(), Some(e.pow(2) * Rational::ratio(1, 4)));
}

#[test]
fn both_routes_agree_on_patches() {
    for seed in 0..SEEDS {
        check(seed, &point_and_patch(&mut Random::new(seed)).unwrap());
    }
}
