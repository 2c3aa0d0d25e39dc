//! F4 against the plain algorithm of Buchberger.

use pappus_arith::lanes::Kernel;
use pappus_arith::{Int, Random, Rational, primes};
use pappus_poly::testing::{dense_poly, sparse_poly, vars};
use pappus_poly::{Poly, Var};

use super::{Basis, Monomial, TermOrder, Trace};

fn lead(order: &TermOrder, poly: &Poly) -> (Monomial, Rational) {
    let (monomial, numerator) = order.terms(poly).unwrap().swap_remove(0);
    (monomial, Rational::ratio(numerator, poly.denominator().clone()))
}

/// The multiple of `poly` that leads with this monomial and the coefficient 1.
fn raised(order: &TermOrder, poly: &Poly, monomial: &Monomial) -> Poly {
    let (own, coefficient) = lead(order, poly);
    let shift = order.poly(&[(monomial.over(&own), Int::ONE)]);
    poly.mul(&shift).unwrap().scale(&coefficient.recip().unwrap())
}

fn normal_form(order: &TermOrder, basis: &[Poly], mut rest: Poly) -> Poly {
    let leads: Vec<Monomial> = basis.iter().map(|poly| lead(order, poly).0).collect();
    let mut done = Poly::ZERO;
    while !rest.is_zero() {
        let (monomial, coefficient) = lead(order, &rest);
        let reducer = leads.iter().position(|lead| lead.divides(&monomial));
        let monic = raised(order, reducer.map_or(&Poly::one(), |k| &basis[k]), &monomial);
        let term = monic.scale(&coefficient);
        done = if reducer.is_some() { done } else { done + &term };
        rest = rest - term;
    }
    done
}

fn buchberger(order: &TermOrder, polys: &[Poly]) -> Vec<Poly> {
    let mut basis: Vec<Poly> = Vec::new();
    let mut open: Vec<(Monomial, Poly)> =
        polys.iter().map(|f| (Monomial::ONE, f.clone())).collect();
    while let Some(next) = (0..open.len()).min_by_key(|&k| (order.degree(&open[k].0), open[k].0)) {
        let new = normal_form(order, &basis, open.swap_remove(next).1);
        for old in basis.iter().filter(|_| !new.is_zero()) {
            let [a, b] = [old, &new].map(|poly| lead(order, poly).0);
            let lcm = order.lcm(&a, &b);
            if lcm != a.times(&b) {
                open.push((lcm, raised(order, old, &lcm) - raised(order, &new, &lcm)));
            }
        }
        basis.extend((!new.is_zero()).then(|| new.primitive()));
    }
    basis.sort_by_key(|poly| lead(order, poly).0);
    let mut reduced: Vec<Poly> = Vec::new();
    for poly in basis {
        let rest = normal_form(order, &reduced, poly);
        reduced.extend((!rest.is_zero()).then(|| rest.primitive()));
    }
    reduced
}

fn system(random: &mut Random, names: &[Var], round: usize) -> Vec<Poly> {
    let poly = |random: &mut Random| match round % 3 {
        0 => dense_poly(random, names, 2, 3),
        1 => sparse_poly(random, names, 1, 4, 2),
        _ => sparse_poly(random, names, 1, 2, 1).mul(&dense_poly(random, names, 1, 1)).unwrap(),
    };
    (0..2 + round / 3 % 3).map(|_| poly(random)).collect()
}

#[test]
fn bases_agree_with_buchberger_on_every_kernel() {
    let mut random = Random::new(22);
    let names = vars("x y z");
    for round in 0..45 {
        let polys = system(&mut random, &names, round);
        let plain = buchberger(&TermOrder::new(&[&names]).unwrap(), &polys);
        for kernel in Kernel::available() {
            let basis = Basis::new(kernel, &names, &polys).unwrap();
            assert_eq!(basis.eliminate(0).unwrap(), plain, "{polys:?}");
            let member = polys[0].mul(&dense_poly(&mut random, &names, 3, 70)).unwrap();
            assert!(basis.contains(std::slice::from_ref(&member)).unwrap());
            // No single group of primes tells this from a member.
            let hidden = primes::lane_primes(16).iter().fold(Int::ONE, |n, &p| n * Int::from(p));
            let other = member + Poly::constant(hidden);
            assert_eq!(basis.contains(&[other]).unwrap(), basis.is_trivial());
        }
    }
}

#[test]
fn elimination_agrees_with_a_block_order() {
    let mut random = Random::new(23);
    let names = vars("x y z");
    for round in 0..36 {
        let polys = system(&mut random, &names, round);
        let (gone, kept) = names.split_at(1 + round % 2);
        let mut plain = buchberger(&TermOrder::new(&[gone, kept]).unwrap(), &polys);
        plain.retain(|poly| !poly.has_any(gone));
        let basis = Basis::new(Kernel::best(), &names, &polys).unwrap();
        assert_eq!(basis.eliminate(gone.len()).unwrap(), plain, "{polys:?}");
    }
}

#[test]
fn unlucky_primes_are_found_out() {
    let names = vars("x y");
    let order = TermOrder::new(&[&names]).unwrap();
    let [x, y] = [names[0], names[1]].map(Poly::from);
    let learning = primes::from(1 << primes::LANE_PRIME_BITS).next().unwrap();
    let replaying = primes::lane_primes(40);
    for kernel in Kernel::available() {
        for bad in [&[learning][..], &replaying, &[&replaying[..], &[learning]].concat()] {
            let product = bad.iter().fold(Int::ONE, |product, &p| product * Int::from(p));
            let slope = Rational::from(product + Int::ONE);
            // Modulo those primes the two lines are parallel, or one; and the conics' difference
            // falls in degree.
            let circle = x.pow(2).unwrap() + y.pow(2).unwrap();
            let ellipse = x.pow(2).unwrap() + y.pow(2).unwrap().scale(&slope);
            let line = &x + y.scale(&slope);
            let skew = x.mul(&y).unwrap() - Poly::one();
            for polys in [
                [&x + &y, &line + Poly::one()],
                [&x + &y, line.clone()],
                [circle - Poly::one(), ellipse + &x],
                [skew.clone(), line.mul(&y).unwrap() - y.pow(2).unwrap() + &x],
            ] {
                let basis = Basis::new(kernel, &names, &polys).unwrap();
                assert_eq!(basis.eliminate(0).unwrap(), buchberger(&order, &polys));
                let trace = Trace::learn(kernel, &order, &polys, 0).unwrap();
                let lucky = Trace::learn(kernel, &order, &polys, 9).unwrap();
                let count = |trace: &Trace| trace.standard_monomials().unwrap().map(|m| m.len());
                if count(&trace).is_some() && count(&trace) < count(&lucky) {
                    assert!(!trace.bounds_the_rationals().unwrap());
                }
            }
        }
    }
}
