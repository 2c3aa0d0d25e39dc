//! Patches against exact rationals: a known point is followed down through the halvings.

use pappus_arith::{Interval, Random, Rational};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::Patch;
use crate::piece::BezierPiece;
use crate::piece::implicit::{ImplicitCurve, PlaneBox, Track};
use crate::shape::{ControlNet, unit_range};

type Vector = [Rational; 2];

fn ends(side: Interval) -> Vector {
    [side.low, side.high].map(|end| end.try_into().unwrap())
}

fn holds(side: Interval, value: &Rational) -> bool {
    let [low, high] = ends(side);
    low <= *value && *value <= high
}

/// The factors that take a coordinate into its side form a range, and those of both must meet.
fn holds_positive_multiple(sides: PlaneBox, vector: &Vector) -> bool {
    let mut lows = vec![Rational::ZERO];
    let mut highs = Vec::new();
    for (side, value) in sides.into_iter().zip(vector) {
        if *value == Rational::ZERO {
            if !holds(side, value) {
                return false;
            }
            continue;
        }
        let mut factors = ends(side).map(|end| end / value);
        factors.sort();
        let [low, high] = factors;
        lows.push(low);
        highs.push(high);
    }
    highs.iter().all(|high| *high > Rational::ZERO && lows.iter().all(|low| low <= high))
}

fn fraction(random: &mut Random, bits: u64) -> Rational {
    Rational::ratio(random.int(bits), 7) * Rational::dyadic(&1.into(), 3 - bits as i64)
}

fn value(f: &Poly, point: &Vector) -> Rational {
    let [x, y] = Var::xy();
    f.at(x, &point[0]).unwrap().at(y, &point[1]).unwrap().as_constant().unwrap()
}

/// Halves the patch that holds a point of the curve until it cannot be split.
fn follow(f: &Poly, point: &Vector) {
    let f = f - Poly::constant(value(f, point));
    let gradient = Var::xy().map(|axis| value(&f.derivative(axis), point));
    let track = Track::Curve(ImplicitCurve::new(Tower::default(), f.clone()));
    let mut patches: Vec<Patch> = Patch::whole(&track, 4.0).unwrap().into_iter().collect();
    for _ in 0..60 {
        for patch in patches.iter().filter(|patch| patch.has_point) {
            let [xs, ys] = patch.sides.map(ends);
            let corners = xs.iter().flat_map(|x| ys.iter().map(|y| [x.clone(), y.clone()]));
            let values: Vec<Rational> = corners.map(|corner| value(&f, &corner)).collect();
            assert!(values.iter().any(|value| *value > Rational::ZERO), "{f}");
            assert!(values.iter().any(|value| *value < Rational::ZERO), "{f}");
        }
        let is_home = |patch: &Patch| (0..2).all(|k| holds(patch.sides[k], &point[k]));
        let home = patches.into_iter().find(is_home).expect("a patch holds the point");
        assert!(holds_positive_multiple(home.normal, &gradient), "{f}");
        if !home.can_split() {
            return;
        }
        patches = home.split(&track).unwrap();
    }
}

#[test]
fn squares_hold_the_points_and_normals_of_dense_curves() {
    let mut random = Random::new(7);
    let [x, y] = Var::xy();
    for degree in (1..9).flat_map(|degree| [degree; 3]) {
        let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j]));
        let term = |[i, j]: [u32; 2]| {
            let monomial = Poly::power_of(x, i).mul(&Poly::power_of(y, j)).unwrap();
            monomial.scale(&fraction(&mut random, 30))
        };
        let f = Poly::sum(powers.map(term).collect());
        follow(&f, &[0; 2].map(|_| fraction(&mut random, 20)));
    }
}

#[test]
fn squares_hold_flat_and_singular_points_and_their_neighbours() {
    let mut random = Random::new(8);
    let [x, y] = Var::xy().map(Poly::from);
    for [first, second] in [[1, 4], [1, 9], [2, 3], [2, 2], [3, 7]] {
        for nearness in [4, 20, 40, 200] {
            let center = [0; 2].map(|_| fraction(&mut random, 10));
            let u = &x - Poly::constant(center[0].clone());
            let v = &y - Poly::constant(center[1].clone());
            let step = Rational::dyadic(&1.into(), -nearness);
            for slope in [Rational::ZERO, fraction(&mut random, 10)] {
                let along = (&u + v.scale(&slope)).pow(first).unwrap();
                let f = along - (&v - u.scale(&slope)).pow(second).unwrap();
                follow(&f, &center);
                follow(&f, &[&center[0] - &step * &slope, &center[1] + &step]);
            }
        }
    }
}

#[test]
fn ranges_hold_the_points_and_normals_of_pieces() {
    let mut random = Random::new(9);
    for count in (2..8).flat_map(|count| [count; 4]) {
        let mut number = || Real::from(fraction(&mut random, 30));
        let mut points: Vec<Vec<Real>> = (0..count).map(|_| vec![number(), number()]).collect();
        if count % 2 == 1 {
            points[1] = points[0].clone();
        }
        let weight = |_| number().abs().unwrap().add(&Rational::ratio(1, 9).into()).unwrap();
        let weights = (0..count * usize::from(count % 3 > 0)).map(weight).collect();
        let cell = ControlNet::curve(points, weights, unit_range()).unwrap();
        let piece = BezierPiece::new(cell.into()).unwrap();
        let t = Rational::ratio(random.int(20).abs() + pappus_arith::Int::ONE, (1 << 20) + 7);
        let exact = |list: Vec<Real>| [0, 1].map(|k| list[k].as_rational().unwrap().clone());
        let point = exact(piece.at(&[t.clone().into()]).unwrap());
        let [along_x, along_y] = exact(piece.direction(&t.clone().into()).unwrap());
        let normal = [along_y, -along_x];
        let track = Track::Piece(piece);
        let mut home = Patch::whole(&track, 0.0).unwrap().unwrap();
        while home.can_split() {
            assert!((0..2).all(|k| holds(home.sides[k], &point[k])));
            assert!(holds_positive_multiple(home.normal, &normal));
            let mut halves = home.split(&track).unwrap().into_iter();
            home = halves.find(|half| holds(half.unknowns()[0], &t)).unwrap();
        }
    }
}
