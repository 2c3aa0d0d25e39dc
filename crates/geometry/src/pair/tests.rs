//! The bounds of a pair's distance against exact values, and the search against elimination.

use pappus_arith::{Interval, Random, Rational};
use pappus_roots::{Real, Smallest};

use super::{Candidate, Gap, Search, settle};
use crate::piece::{BezierPiece, Part, Prepared};
use crate::samples::{curve, piece};

fn holds_root_of(interval: Interval, squared: &Real) -> bool {
    let order =
        |end: f64| Real::from(Rational::try_from(end).unwrap().pow(2)).compare(squared).unwrap();
    (interval.low <= 0.0 || order(interval.low).is_le()) && order(interval.high).is_ge()
}

fn least(candidates: Vec<Candidate>) -> Real {
    Smallest::of(candidates.into_iter().map(|candidate| candidate.squared))
        .unwrap()
        .unwrap()
        .value()
}

#[test]
fn gaps_hold_the_exact_distance() {
    for seed in 0..200 {
        let random = &mut Random::new(seed);
        let pieces = [piece(random), piece(random)];
        let at = [(); 2].map(|()| Rational::ratio(random.between(0, 64), 64));
        let [p, q] = [0, 1].map(|side| pieces[side].at(&[at[side].clone().into()]).unwrap());
        let exact = Real::squared_distance(&p, &q).unwrap();
        let region = at.map(|t| Interval::point(t.to_f64()));
        let gap = Gap::new(&*pieces[0], &*pieces[1]);
        assert!(holds_root_of(gap.length(|poly| poly.range_on(region)), &exact), "seed {seed}");
        let squared = gap.squared();
        assert!(holds_root_of(squared.length(|poly| poly.range_on(region)), &exact), "seed {seed}");
        assert!(!squared.exceeds(exact.sqrt().unwrap().to_f64().unwrap().next_up()), "seed {seed}");
    }
}

/// The search must keep the nearest place, and the first digits of its distance, which come from
/// the middle of a box, must hold the number that elimination gives.
fn check(seed: u64, [a, b]: [&Prepared; 2]) {
    let pairs = a.pieces.iter().flat_map(|p| b.pieces.iter().map(move |q| [p, q]));
    let all = pairs.flat_map(|[p, q]| Candidate::between(Part::Piece(p), Part::Piece(q)).unwrap());
    let exact = least(all.collect());
    let approaches = Search::between(a, b).unwrap();
    assert!(
        approaches.iter().any(|approach| holds_root_of(approach.distance, &exact)),
        "seed {seed}"
    );
    let found = least(settle([a, b], &approaches).unwrap());
    for precision in [64, 200] {
        let error = found.enclose(precision).unwrap().unwrap() - exact.ball(400).unwrap();
        assert!(!error.excludes_zero(), "seed {seed}");
    }
}

#[test]
fn the_search_from_a_point_agrees_with_elimination() {
    for seed in 0..150 {
        let random = &mut Random::new(seed);
        let point = BezierPiece::point(piece(random).corner([false; 2]).to_vec()).unwrap();
        check(seed, [&Prepared::of_piece(point), &Prepared::of_piece(piece(random))]);
    }
}

#[test]
fn the_search_between_special_curves_agrees_with_elimination() {
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let [a, b] = [(); 2].map(|()| curve(random).unwrap().prepared().unwrap());
        check(seed, [&a, &b]);
    }
}
