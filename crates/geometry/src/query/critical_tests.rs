//! Subdivision and elimination must list the same extrema and normals, also on special input.

use pappus_arith::{ErrorKind, Random, Rational, Result};
use pappus_roots::Real;

use super::extrema::extrema_by;
use super::normals::normals_by;
use crate::samples::{curve, formula, point_and_patch};
use crate::{Method, Shape, Spline, distance};

const SEEDS: u64 = 60;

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
        let extrema = extrema_by(a, b, method).map(|all| {
            all.into_iter().map(|extremum| (extremum.value, extremum.is_minimum)).collect()
        });
        let normals = normals_by(a, b, method)
            .map(|all| all.into_iter().map(|normal| (normal.value, true)).collect());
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
        for spot in fast.spots.iter().map(|[first, _]| first) {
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
