//! Pieces in doubles and balls, and their conics and critical points, against exact values.

use std::sync::Arc;

use pappus_arith::{Ball, Random, Rational};
use pappus_poly::Poly;
use pappus_roots::{Real, Tower};

use super::{BezierPiece, Objective, enclosure, parameter_vars};
use crate::samples::piece;
use crate::shape::unit_range;

fn holds(ball: &Ball, value: &Real) -> bool {
    let (low, high) = ball.bounds();
    (&low..=&high).contains(&value.as_rational().unwrap())
}

#[test]
fn jets_hold_the_exact_derivatives() {
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let curve = piece(random);
        let t = Rational::ratio(random.between(0, 16), 16);
        let jets = curve.jets(&[Ball::from_rational(&t, 64)], 2, 64).unwrap().unwrap();
        let (_, locus) = curve.locus(&Tower::default(), &parameter_vars()).unwrap();
        let var = locus.vars[0];
        for (k, jet) in jets.iter().enumerate() {
            let mut top = locus.numerators[k].clone();
            let mut bottom = locus.denominator.clone();
            for (order, ball) in [&jet.value, &jet.first[0], &jet.second[0]].into_iter().enumerate()
            {
                let at = |poly: &Poly| poly.at(var, &t).unwrap().as_constant().unwrap();
                let exact = Real::from(at(&top) / at(&bottom));
                assert!(holds(ball, &exact), "seed {seed}, order {order}");
                let rough = curve.point_at(t.to_f64()).0[k];
                assert!(order > 0 || holds(&rough.to_ball(64), &exact), "seed {seed}");
                top = top.derivative(var).mul(&bottom).unwrap()
                    - top.mul(&bottom.derivative(var)).unwrap();
                bottom = bottom.pow(2).unwrap();
            }
        }
    }
}

#[test]
fn parts_of_a_line_or_conic_share_it_and_know_their_points() {
    for seed in 0..200 {
        let random = &mut Random::new(seed);
        let whole = piece(random);
        if !whole.is_segment() && whole.conic().unwrap().is_none() {
            continue;
        }
        let halves = whole.split(&Rational::ratio(1, 2).into(), 0).unwrap();
        let [low, high] =
            halves.map(|half| BezierPiece::new(Arc::new(half.over(vec![unit_range()]))).unwrap());
        assert!(low.shares_carrier(&high).unwrap(), "seed {seed}");
        assert!(!low.shares_carrier(&piece(random)).unwrap(), "seed {seed}");
        let t = Real::from(Rational::ratio(random.between(1, 7), 7));
        let point = high.at(std::slice::from_ref(&t)).unwrap();
        assert!(high.parameter_of(&point).unwrap().unwrap().is_same(&t), "seed {seed}");
        assert!(low.parameter_of(&point).unwrap().is_none(), "seed {seed}");
    }
}

#[test]
fn no_sample_is_beyond_all_critical_values() {
    for seed in 0..40 {
        let curve = piece(&mut Random::new(seed));
        let vars = parameter_vars();
        let (base, locus) = curve.locus(&Tower::default(), &vars).unwrap();
        let origin = [Real::from(1), Real::from(2)];
        let (base, center) =
            BezierPiece::point(origin.to_vec()).unwrap().locus(&base, &[]).unwrap();
        let objective = Objective::squared_distance(&base, &locus, &center).unwrap();
        let criticals = objective.all_critical(&base).unwrap();
        let values = criticals.iter().map(|at| enclosure(&objective.value(at).unwrap()).unwrap());
        let range = values.reduce(|all, value| all.hull(value)).unwrap();
        for k in 0..=32 {
            let point = curve.at(&[Rational::ratio(k, 32).into()]).unwrap();
            let sample = enclosure(&Real::squared_distance(&point, &origin).unwrap()).unwrap();
            assert!(range.meets(sample), "seed {seed}");
        }
    }
}
