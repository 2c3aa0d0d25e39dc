//! The solver and Krawczyk's test, on systems whose roots are known exactly.

use std::array::from_fn;

use pappus_arith::{Int, Interval, Random, Rational};

use super::{ParameterBox, Search, all_roots, solve_in_balls, solve_within};
use crate::poly::tests::{ExactPoly, ball_holds, holds};
use crate::{ShortGap, ShortPoly};

type Point<const N: usize> = [Rational; N];

/// Coordinates `y = L x`, with ones on the diagonal of the lower triangle `L`. Each `y_k` has two
/// values at the roots, and the equations are mixed with each other.
fn system<const N: usize>(
    random: &mut Random,
    gap: &Rational,
) -> ([ExactPoly<N>; N], Vec<Point<N>>) {
    let lower: [[Rational; N]; N] = from_fn(|i| {
        from_fn(|j| {
            if j < i { Rational::ratio(random.between(-1, 1), 4) } else { i32::from(i == j).into() }
        })
    });
    // Eighths put roots on the cuts and on the border.
    let mut levels: [[Rational; 2]; N] = from_fn(|_| {
        let first = Rational::ratio(random.between(0, 4), if random.below(2) == 0 { 8 } else { 9 });
        [first.clone(), first + Rational::ratio(1, 2)]
    });
    levels[0][1] = &levels[0][0] + gap;
    let plane = |k: usize, level: &Rational| {
        ExactPoly::from_fn([2; N], |corner| {
            (0..N).fold(-level, |sum, j| sum + &lower[k][j] * Rational::from(corner[j]))
        })
    };
    let pure: [ExactPoly<N>; N] =
        from_fn(|k| plane(k, &levels[k][0]).mul(&plane(k, &levels[k][1])));
    let mixed = from_fn(|k| {
        if k + 1 < N {
            pure[k].combine(&1.into(), &pure[k + 1], &random.between(-2, 2).into())
        } else {
            pure[k].clone()
        }
    });
    let root = |choice: usize| {
        let mut x: Point<N> = from_fn(|_| Rational::ZERO);
        for k in 0..N {
            x[k] = (0..k)
                .fold(levels[k][choice >> k & 1].clone(), |rest, j| rest - &lower[k][j] * &x[j]);
        }
        x
    };
    let mut roots: Vec<Point<N>> = (0..1 << N).map(root).collect();
    roots.sort();
    roots.dedup();
    (mixed, roots)
}

fn is_in<const N: usize>(region: &ParameterBox<N>, point: &Point<N>) -> bool {
    (0..N).all(|k| holds(region[k], &point[k]))
}

fn is_in_cube<const N: usize>(point: &&Point<N>) -> bool {
    point.iter().all(|x| x.signum() >= 0 && *x <= Rational::ONE)
}

/// No root is lost, and each proved box holds exactly one.
fn search<const N: usize>(equations: &[ExactPoly<N>; N], roots: &[Point<N>]) -> Search<N> {
    let search = all_roots(equations.each_ref().map(ExactPoly::in_doubles)).unwrap();
    for found in &search.roots {
        assert_eq!(roots.iter().filter(|root| is_in(&found.enclosure, root)).count(), 1);
        assert_eq!(roots.iter().filter(|root| is_in(&found.alone_in, root)).count(), 1);
    }
    for root in roots.iter().filter(is_in_cube) {
        let count = search.roots.iter().filter(|found| is_in(&found.enclosure, root)).count();
        assert!(count == 1 || count == 0 && search.open.iter().any(|open| is_in(open, root)));
    }
    search
}

fn check_simple_roots<const N: usize>(rounds: u64) {
    for seed in 0..rounds {
        let (equations, roots) = system::<N>(&mut Random::new(seed), &Rational::ratio(3, 8));
        assert!(search(&equations, &roots).open.is_empty(), "seed {seed}");
    }
}

#[test]
fn simple_roots_are_proved_in_doubles() {
    check_simple_roots::<1>(50);
    check_simple_roots::<2>(100);
    check_simple_roots::<3>(20);
    check_simple_roots::<4>(4);
}

#[test]
fn a_search_within_a_box_finds_its_roots() {
    let random = &mut Random::new(9);
    for _ in 0..100 {
        let (equations, roots) = system::<2>(random, &Rational::ratio(3, 8));
        let radius = 0.5f64.powi(random.between(1, 45) as i32);
        let side = |x: &Rational| Interval {
            low: (x.to_f64() - radius).clamp(0.0, 1.0),
            high: (x.to_f64() + radius).clamp(0.0, 1.0),
        };
        let region = roots[0].each_ref().map(side);
        let found =
            solve_within(equations.each_ref().map(ExactPoly::in_doubles), region).unwrap().unwrap();
        for root in roots.iter().filter(|root| is_in(&region, root)) {
            assert_eq!(found.iter().filter(|enclosure| is_in(enclosure, root)).count(), 1);
        }
    }
}

fn check_close_roots<const N: usize>(bits: i64) {
    for seed in 0..12 {
        let (equations, roots) =
            system::<N>(&mut Random::new(seed), &Rational::dyadic(&Int::ONE, -bits));
        let expand = |precision| Ok(equations.each_ref().map(|f| f.in_balls(precision)));
        let found = solve_in_balls(&search(&equations, &roots), expand).unwrap();
        let found = found.unwrap_or_else(|| panic!("seed {seed} stays open"));
        let holds = |enclosure: &[_; N], root: &Point<N>| {
            (0..N).all(|k| ball_holds(&enclosure[k], &root[k]))
        };
        for root in roots.iter().filter(is_in_cube) {
            assert_eq!(found.iter().filter(|proved| holds(&proved.enclosure, root)).count(), 1);
        }
        assert!(
            found.iter().all(|proved| roots
                .iter()
                .filter(|root| holds(&proved.alone_in, root))
                .count()
                == 1)
        );
    }
}

#[test]
fn balls_part_roots_that_doubles_cannot() {
    check_close_roots::<1>(70);
    check_close_roots::<2>(30);
    check_close_roots::<2>(60);
}

#[test]
fn a_double_root_is_never_proved() {
    for seed in 0..30 {
        let (equations, roots) = system::<2>(&mut Random::new(seed), &Rational::ZERO);
        let search = search(&equations, &roots);
        assert!(search.roots.is_empty());
        let expand = |precision| Ok(equations.each_ref().map(|f| f.in_balls(precision)));
        let is_open = solve_in_balls(&search, expand).unwrap().is_none();
        assert!(is_open || !roots.iter().any(|root| is_in_cube(&root)));
    }
}

#[test]
fn a_continuum_stays_open() {
    let line = ExactPoly::from_fn([2, 2], |[i, j]| Rational::from(i) - Rational::from(j));
    let on_line: Vec<Point<2>> = (0..=7).map(|k| from_fn(|_| Rational::ratio(k, 7))).collect();
    assert!(search(&[line.clone(), line], &on_line).roots.is_empty());
}

#[test]
fn curves_apart_give_the_roots_of_their_gap() {
    let random = &mut Random::new(10);
    for _ in 0..200 {
        // Small whole numbers make ends and tangents coincide. The curves are moved to meet.
        let mut curves = [0; 4].map(|_| ExactPoly::from_fn([4], |_| random.between(-3, 3).into()));
        let root = [0; 2].map(|_| Rational::ratio(random.between(0, 6), 6));
        for k in 0..2 {
            let shift =
                curves[k].value(&[root[0].clone()]) - curves[2 + k].value(&[root[1].clone()]);
            curves[2 + k].values.iter_mut().for_each(|value| *value = &*value + &shift);
        }
        let short = |k: usize| {
            let poly = curves[k].in_doubles();
            ShortPoly::<4>::elevated(poly.values(), poly.error()).unwrap()
        };
        let apart = all_roots(ShortGap([[short(0), short(1)], [short(2), short(3)]])).unwrap();
        let gap = |k: usize| {
            ExactPoly::from_fn([4, 4], |[i, j]| &curves[k].values[i] - &curves[2 + k].values[j])
        };
        let joint = all_roots([0, 1].map(|k| gap(k).in_doubles())).unwrap();
        let boxes = apart.roots.iter().map(|found| &found.enclosure).chain(&apart.open);
        assert!(boxes.into_iter().any(|region| is_in(region, &root)));
        if apart.open.is_empty() && joint.open.is_empty() {
            assert_eq!(apart.roots.len(), joint.roots.len());
        }
    }
}
