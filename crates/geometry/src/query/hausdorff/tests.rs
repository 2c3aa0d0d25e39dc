//! The bounds of a Hausdorff distance, and its equations, against exact distances from points.

use std::sync::Arc;

use pappus_arith::{Interval, Random, Rational};
use pappus_roots::Real;

use super::gauge::{Balls, Doubles, Gauge, Partner, Share, Stretch};
use super::projection::{critical_parameters, crossing_parameters};
use crate::piece::{BezierPiece, Prepared};
use crate::samples::{pick, piece};
use crate::shape::unit_range;
use crate::{ControlNet, Method, Shape, Spline, distance};

fn exact_distance(from: &BezierPiece, s: Share, to: &ControlNet) -> Real {
    let point = Shape::Point(from.at(&[s.to_rational().into()]).unwrap());
    let curve = Spline::new(vec![to.clone()]).unwrap().into();
    distance(&point, &curve, Method::Symbolic).unwrap().value
}

/// The same curve with its control points moved by a few times `10^-digits`.
fn nudged(curve: &ControlNet, random: &mut Random, digits: u32) -> Arc<BezierPiece> {
    let unit = Rational::ratio(1, 10).pow(digits);
    let mut nudge =
        |c: &Real| c.add(&(&unit * Rational::from(random.between(-3, 3))).into()).unwrap();
    let points = curve.points().map(|point| point.iter().map(&mut nudge).collect()).collect();
    let net = ControlNet::curve(points, curve.weights().to_vec(), unit_range()).unwrap();
    BezierPiece::new(Arc::new(net)).unwrap()
}

fn check<G: Gauge>(seed: u64) {
    let random = &mut Random::new(seed);
    let from = piece(random);
    let digits = pick(random, &[0, 6, 15]);
    let target = nudged(&from, random, digits);
    let to = Prepared::of_piece(target.clone());
    let start = random.between(0, 6) as f64 / 8.0;
    let shares = [start, start + 0.125, start + 0.25].map(Share::of);
    let probes = shares.map(|s| G::probe(&from, s, &to).unwrap());
    let partner = Partner::find(&from, &to).unwrap();
    let stretch = Stretch { from: &from, ends: [probes[0], probes[2]], to: &to, partner };
    let bound = G::bound(stretch, 0.0).unwrap().value;
    for probe in probes {
        let exact = exact_distance(&from, probe.s, &target);
        let order =
            |end: f64| Real::from(Rational::try_from(end).unwrap()).compare(&exact).unwrap();
        assert!(order(probe.distance).is_le() && order(bound).is_ge(), "seed {seed}");
    }
}

#[test]
fn probes_are_below_the_distance_and_bounds_above() {
    for seed in 0..60 {
        check::<Doubles>(seed);
        check::<Balls>(seed);
    }
}

fn bezier(points: &[[i32; 2]]) -> Arc<BezierPiece> {
    let points = points.iter().map(|point| point.map(Real::from).to_vec()).collect();
    BezierPiece::new(Arc::new(ControlNet::curve(points, Vec::new(), unit_range()).unwrap()))
        .unwrap()
}

#[test]
fn elimination_finds_the_special_places_of_a_segment_above_a_parabola() {
    // The segment is (4 s - 1, 2), and the parabola y = x^2 from -2 to 2.
    let segment = bezier(&[[-1, 2], [3, 2]]);
    let parabola = bezier(&[[-2, 4], [0, -4], [2, 4]]);
    let whole = Interval { low: 0.0, high: 1.0 };
    let has = |found: &[Real], top: i32, bottom: i32| {
        found.iter().any(|s| s.compare(&Rational::ratio(top, bottom).into()).unwrap().is_eq())
    };
    // Above the vertex there is a common normal, and two feet are mirror images.
    assert!(has(&critical_parameters(&segment, (&parabola, None), whole).unwrap(), 1, 4));
    assert!(has(&crossing_parameters(&segment, [(&parabola, None); 2], whole).unwrap(), 1, 4));
    // Below the far end, the distance from that end is least.
    assert!(has(&critical_parameters(&segment, (&parabola, Some(true)), whole).unwrap(), 3, 4));
}
