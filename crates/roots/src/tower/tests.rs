//! The methods for small towers, against subresultants and against values known by hand.

use pappus_arith::{Random, Rational};
use pappus_elim::Subresultants;
use pappus_poly::testing::dense_poly;
use pappus_poly::{Poly, Var};

use crate::{Real, Tower, roots};

fn root(numerator: i32, denominator: i32) -> Real {
    Real::from(Rational::ratio(numerator, denominator)).sqrt().unwrap()
}

fn join(numbers: &[Real]) -> (Tower, Vec<Poly>) {
    Tower::default().join_all(numbers).unwrap()
}

/// Small towers of each kind. In the last, the top level is reducible.
fn towers() -> Vec<Tower> {
    let nested = root(2, 1).add(&3.into()).unwrap().sqrt().unwrap();
    let cube_root = |n: i32| Real::from(n).nth_root(3).unwrap();
    [
        vec![root(2, 1)],
        vec![root(3, 1), root(5, 1)],
        vec![nested],
        vec![cube_root(2), root(3, 1)],
        vec![cube_root(2), cube_root(16)],
    ]
    .iter()
    .map(|numbers| join(numbers).0)
    .collect()
}

fn element(random: &mut Random, tower: &Tower) -> Poly {
    tower.normal_form(&dense_poly(random, &tower.vars(), 2, 3)).unwrap()
}

fn polynomial(random: &mut Random, tower: &Tower, var: Var, degree: usize) -> Poly {
    let coefficients: Vec<Poly> = (0..=degree).map(|_| element(random, tower)).collect();
    Poly::from_coefficients(var, &coefficients).unwrap()
}

/// Judged by digits alone, and so by none of the algebra under test.
fn assert_vanishes(tower: &Tower, poly: &Poly, var: Var) {
    for ball in tower.enclose(&poly.coefficients(var), 2000).unwrap() {
        assert!(!ball.excludes_zero() && ball.radius().ceiling_exponent() < -500, "{poly}");
    }
}

#[test]
fn equal_fields_get_one_level() {
    let (tower, polys) = join(&[root(3, 1), root(1, 3), root(3, 4), root(3 * 101 * 101, 1)]);
    assert_eq!(tower.degree(), 2.0);
    let factors = [(1, 1), (1, 3), (1, 2), (101, 1)].map(|(a, b)| Rational::ratio(a, b));
    assert_eq!(polys, factors.map(|factor| polys[0].scale(&factor)));

    let hidden = root(24, 1).add(&5.into()).unwrap().sqrt().unwrap();
    let quotient = Real::from(1).div(&hidden).unwrap();
    let (tower, polys) = join(&[root(2, 1), root(3, 1), root(6, 1), hidden, quotient]);
    assert_eq!(tower.vars().len(), 2);
    assert_eq!(polys[2], polys[0].mul(&polys[1]).unwrap());
    assert_eq!(polys[3], &polys[1] + &polys[0]);
    assert_eq!(polys[4], &polys[1] - &polys[0]);
}

#[test]
fn merging_names_a_root_that_the_tower_holds() {
    let (tower, _) = join(&[root(5, 1)]);
    let x = Var::new("x");
    let golden = Poly::power_of(x, 2) - Poly::from(x) - Poly::one();
    for other in Tower::default().extend(&golden, x).unwrap() {
        let (merged, names) = tower.merge(&other, &[&x.into()]);
        assert_eq!(merged.degree(), 2.0);
        let value = merged.normal_form(&Poly::from(x).rename(&names)).unwrap();
        let error = merged.value(&value).to_f64().unwrap() - other.coordinate(x).to_f64().unwrap();
        assert!(error.abs() < 1e-15);
    }
}

#[test]
fn inverses_and_square_roots_undo_products() {
    let mut random = Random::new(34);
    let t = Var::new("t");
    for (index, tower) in towers().iter().enumerate() {
        for _ in 0..10 {
            let number = element(&mut random, tower);
            let inverse = tower.inverse(&number).unwrap().unwrap();
            assert_vanishes(tower, &(number.mul(&inverse).unwrap() - Poly::one()), t);
            let square = tower.product(&number, &number).unwrap();
            match tower.square_root(&square).unwrap() {
                Some(root) => assert!(root == number || root == -number),
                None => assert!(index >= 3, "{square}"),
            }
            assert_eq!(tower.square_root(&square.scale(&11.into())), Ok(None));
        }
    }
}

#[test]
fn a_zero_divisor_has_no_inverse_but_still_divides() {
    let [a, b] = [2, 16].map(|n| Real::from(n).nth_root(3).unwrap());
    let terms = [a.pow(2).unwrap().mul(&4.into()), a.mul(&b).unwrap().mul(&2.into()), b.pow(2)];
    let sum = Real::sum(&terms.map(Result::unwrap)).unwrap();
    let ratio = a.pow(2).unwrap().div(&sum).unwrap();
    assert_eq!(ratio.simplified().unwrap().as_rational(), Some(&Rational::ratio(1, 12)));
    let (tower, polys) = join(&[ratio]);
    assert!(tower.is_zero(&(polys[0].scale(&12.into()) - Poly::one())).unwrap());
}

#[test]
fn every_gcd_agrees_with_subresultants() {
    let mut random = Random::new(35);
    let t = Var::new("t");
    for tower in towers() {
        for degree in 0..3 {
            let common = polynomial(&mut random, &tower, t, degree);
            let pair = [2, 1].map(|degree| {
                tower.product(&common, &polynomial(&mut random, &tower, t, degree)).unwrap()
            });
            assert_eq!(tower.are_proved_coprime(pair.each_ref(), t), Ok(degree == 0));
            let chain = Subresultants::new(pair[0].clone(), pair[1].clone(), t);
            let plain = tower.gcd_from(&chain, 0).unwrap();
            let fast = tower.gcd_by_algebra(&chain).unwrap();
            assert_eq!([plain.degree(t), fast.degree(t)], [degree as u32; 2]);
            let cross = plain.mul(&fast.leading(t)).unwrap() - fast.mul(&plain.leading(t)).unwrap();
            assert_vanishes(&tower, &cross, t);
        }
    }
}

#[test]
fn balls_prove_symmetric_polynomials_square_free() {
    let (tower, a) = join(&[root(2, 1)]);
    let t = Var::new("t");
    let f = Poly::power_of(t, 12) - Poly::power_of(t, 4).mul(&a[0]).unwrap() + Poly::one();
    assert_eq!(tower.are_proved_coprime([&f, &f.derivative(t)], t), Ok(true));
    let square = Poly::power_of(t, 2) - Poly::from(t).mul(&a[0]).unwrap().scale(&2.into());
    let double = square + Poly::constant(2);
    assert_eq!(tower.are_proved_coprime([&double, &double.derivative(t)], t), Ok(false));
    assert_eq!(tower.extend(&double, t).unwrap().len(), 1);
}

#[test]
fn cancelling_keeps_the_ratios() {
    let mut random = Random::new(36);
    let t = Var::new("t");
    let high = Poly::power_of(t, 9) - Poly::from(t) - Poly::one();
    let large = join(&[roots(&high).unwrap().swap_remove(0).value]).0;
    for tower in towers().into_iter().chain([large]) {
        let vanishing = tower.levels_for(&[tower.vars()[0].into()]).unwrap().swap_remove(0).1;
        let common = polynomial(&mut random, &tower, t, 1);
        let parts = [2, 0, 1].map(|degree| polynomial(&mut random, &tower, t, degree));
        let padding = vanishing.mul(&(Poly::power_of(t, 5) + Poly::one())).unwrap();
        let mut polys = parts.each_ref().map(|part| part.mul(&common).unwrap() + &padding).to_vec();
        polys.push(padding);
        let found = tower.cancel(&polys, t).unwrap();
        assert!(found[3].is_zero());
        for (cancelled, part) in found.iter().zip(&parts) {
            assert_eq!(cancelled.degree(t), part.degree(t));
            assert_vanishes(
                &tower,
                &(cancelled.mul(&parts[1]).unwrap() - part.mul(&found[1]).unwrap()),
                t,
            );
        }
    }
}

#[test]
fn shared_nodes_are_worked_out_once() {
    let [cosine, sine] = Real::rotation(&15.into()).unwrap();
    let mut point = [root(7, 1), Real::from(0)];
    for _ in 0..60 {
        let [x, y] = &point;
        point = [
            x.mul(&cosine).unwrap().sub(&y.mul(&sine).unwrap()).unwrap(),
            x.mul(&sine).unwrap().add(&y.mul(&cosine).unwrap()).unwrap(),
        ];
    }
    assert_eq!(point[0].degree_estimate(), 8.0);
    assert!(point[0].compare(&root(7, 1).neg().unwrap()).unwrap().is_eq());
    assert_eq!(point[1].simplified().unwrap().as_rational(), Some(&Rational::ZERO));
}

#[test]
fn repeated_squaring_is_not_called_cheap() {
    let mut number = root(1, 2);
    for _ in 0..40 {
        number = number.mul(&Real::from(1).sub(&number).unwrap()).unwrap();
    }
    assert!(number.degree_estimate() > 1e6);
    assert!(number.simplified().unwrap().is_same(&number));
}

#[test]
fn a_level_over_a_small_tower_is_factored() {
    let (tower, a) = join(&[root(2, 1), root(3, 1)]);
    let t = Var::new("t");
    let linear = Poly::from(t) - &a[0] - &a[1];
    let high = Poly::power_of(t, 9) + Poly::from(t).mul(&a[1]).unwrap() + Poly::one();
    let poly = linear.mul(&high).unwrap();
    let reducers: Vec<Poly> = (tower.extend(&poly, t).unwrap().iter())
        .map(|root| root.levels_for(&[t.into()]).unwrap().pop().unwrap().1)
        .collect();
    assert_eq!(reducers, [high.primitive(), linear.primitive()]);
}

#[test]
fn reduced_resultants_have_the_values_of_formal_ones() {
    let mut random = Random::new(38);
    let t = Var::new("t");
    for tower in towers() {
        let [f, g] = [3, 2].map(|degree| polynomial(&mut random, &tower, t, degree));
        let formal = pappus_elim::resultant(&f, &g, t).unwrap();
        let reduced = tower.resultant(&f, &g, t).unwrap();
        assert_vanishes(&tower, &(&formal - &reduced).mul(&(formal + reduced)).unwrap(), t);
    }
}

#[test]
fn both_ways_to_lowest_terms_remove_a_planted_factor() {
    let mut random = Random::new(39);
    let free = ["x", "y"].map(Var::new);
    let z = Poly::from(Var::new("z"));
    for tower in towers() {
        let mut linear = || {
            let [a, b, c] = [(); 3].map(|()| element(&mut random, &tower));
            Poly::dot(&[a, b], &free.map(Poly::from)).unwrap() + c
        };
        let common = linear();
        let parts = [linear() + &z, linear()];
        let terms = parts.each_ref().map(|part| tower.product(part, &common).unwrap());
        let plain = tower.cancel_in(&terms, &[free[0], free[1], z.vars()[0]]).unwrap();
        for found in [tower.lowest_terms(terms.each_ref()).unwrap().to_vec(), plain] {
            assert_eq!([found[0].degree_in(&free), found[1].degree_in(&free)], [1, 1]);
            let cross = found[0].mul(&parts[1]).unwrap() - found[1].mul(&parts[0]).unwrap();
            for (_, coefficient) in cross.collect(&free) {
                assert_vanishes(&tower, &coefficient, z.vars()[0]);
            }
        }
    }
}

#[test]
fn joined_polynomials_have_the_digits_of_their_numbers() {
    let mut random = Random::new(40);
    for _ in 0..60 {
        let cosine = Real::cos_degrees(&(15 * random.below(6)).into()).unwrap();
        let mut numbers = vec![root(2, 1), root(2, 3), Real::from(3), cosine];
        for _ in 0..7 {
            let [a, b] = [(); 2].map(|()| &numbers[random.below(numbers.len() as u64) as usize]);
            let next = match random.below(5) {
                0 => a.add(b),
                1 => a.mul(b),
                2 => a.div(&b.add(&1.into()).unwrap()),
                3 => a.sub(b).unwrap().pow(2).unwrap().sqrt(),
                _ => a.add(b).unwrap().sqrt(),
            };
            numbers.push(next.unwrap());
        }
        numbers.rotate_left(random.below(11) as usize);
        numbers.reverse();
        let (tower, polys) = join(&numbers);
        for (poly, number) in polys.iter().zip(&numbers) {
            let square = tower.value(&tower.product(poly, poly).unwrap());
            for (found, expected) in [(tower.value(poly), 1), (square, 2)] {
                let order = found.compare_at(&number.pow(expected).unwrap(), 500).unwrap();
                assert!(order.is_none_or(|order| order.is_eq()), "{poly} for {number}");
            }
        }
    }
}
