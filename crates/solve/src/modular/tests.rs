//! The modular route against Wu's method, and against solutions that are planted.

use pappus_arith::lanes::Kernel;
use pappus_arith::{Int, Random, Rational, primes};
use pappus_poly::testing::{dense_poly, dense_upoly, sparse_poly, vars};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::verify::Substitution;
use crate::Solutions;
use crate::system::{by_chains, sorted};

fn finite(solutions: Solutions, vars: &[Var]) -> Option<(usize, Vec<Vec<String>>)> {
    let Solutions::Finite { complex, real } = solutions else { return None };
    let digits = |value: Real| format!("{value:.25}");
    let point = |tower: &Tower| vars.iter().map(|&var| digits(tower.coordinate(var))).collect();
    Some((complex, sorted(real, vars).unwrap().iter().map(point).collect()))
}

fn assert_agrees(kernel: Kernel, polys: &[Poly], vars: &[Var]) {
    let base = Tower::default();
    let plain = finite(by_chains(&base, polys, vars).unwrap(), vars);
    let modular = super::solve(kernel, &base, polys, vars).unwrap();
    assert_eq!(modular.and_then(|found| finite(found, vars)), plain, "{polys:?}");
}

#[test]
fn solutions_agree_with_triangular_sets_on_every_kernel() {
    let mut random = Random::new(31);
    let names = vars("x y z");
    let kernels: Vec<Kernel> = Kernel::available().collect();
    for round in 0..96 {
        let mut line = || dense_poly(&mut random, &names, 1, 1);
        let lines = [line(), line(), line(), line()];
        let product = |a: usize, b: usize| lines[a].mul(&lines[b]).unwrap();
        let [x, y, z] = [0, 1, 2].map(|k| Poly::from(names[k]));
        let mut polys = match round % 6 {
            0 => vec![dense_poly(&mut random, &names, 2, 3), product(0, 1) + &x, lines[2].clone()],
            // Solutions at infinity.
            1 => (0..3).map(|_| sparse_poly(&mut random, &names, 1, 4, 3)).collect(),
            // Multiple solutions, which no one variable generates.
            2 => vec![product(0, 0), product(1, 1).mul(&lines[3]).unwrap(), product(2, 3) - &z],
            // Some solutions are double.
            4 => vec![
                product(0, 0).mul(&lines[1]).unwrap(),
                product(2, 3) - &x,
                dense_poly(&mut random, &names, 1, 3),
            ],
            // No variable tells the solutions apart.
            3 => [x, y, z]
                .iter()
                .map(|v| v.mul(v).unwrap() - Poly::constant(round / 6 % 3))
                .collect(),
            _ => vec![product(0, 1), product(1, 2), product(2, 0) - &y, product(3, 0)],
        };
        polys[0] = &polys[0] + &polys[1];
        polys.retain(|poly| !poly.is_zero());
        assert_agrees(kernels[round / 6 % kernels.len()], &polys, &names);
    }
}

#[test]
fn solutions_that_primes_merge_or_send_to_infinity_are_kept() {
    let names = vars("x y z");
    let [x, y, z] = [0, 1, 2].map(|k| Poly::from(names[k]));
    let learning: Vec<u64> = primes::from(1 << primes::LANE_PRIME_BITS).take(2).collect();
    let replaying = primes::lane_primes(24);
    for bad in [&learning[..], &replaying, &[&learning[..], &replaying].concat()] {
        let product = bad.iter().fold(Int::ONE, |product, &p| product * Int::from(p));
        let near_one = Rational::from(product + Int::ONE);
        let square = |v: &Poly| v.mul(v).unwrap();
        let merging = (&x - Poly::one()).mul(&(&x - Poly::constant(near_one.clone()))).unwrap();
        let leaving = x.mul(&(&x + y.scale(&near_one))).unwrap() + &x - Poly::constant(2);
        for polys in [
            [merging.clone(), square(&y) - &x, &z - &y],
            [merging.clone(), square(&(&y - &x)), square(&z) - &y],
            [merging.mul(&square(&(&x + Poly::one()))).unwrap(), &y - &x, square(&z) - &y],
            [leaving, &x + &y, square(&z) - Poly::constant(2)],
        ] {
            Kernel::available().for_each(|kernel| assert_agrees(kernel, &polys, &names));
        }
    }
}

#[test]
fn substitution_by_primes_agrees_with_division() {
    let mut random = Random::new(32);
    let names = vars("a b c");
    let [a, b, c] = [0, 1, 2].map(|k| Poly::from(names[k]));
    for (round, kernel) in (0..6).flat_map(|round| Kernel::available().map(move |k| (round, k))) {
        let g = dense_upoly(&mut random, 1 + 5 * round, 100);
        let h = dense_upoly(&mut random, 2, 100);
        let f = g.mul(&h).unwrap().primitive();
        // This differs from `h` by what the first primes cannot see.
        let hidden = (4..9).flat_map(|log| primes::for_transforms(1 << log).take(8));
        let hidden = hidden.fold(Int::ONE, |product, p| product * Int::from(p));
        let near = &h + dense_upoly(&mut random, 0, 1).map(|_| hidden.clone());
        let substitution = Substitution { f, vars: &names, numerators: &[g, h, near] };
        let cofactor = dense_poly(&mut random, &names, 2, 30).top_form(&names);
        for (form, expected) in [(a.mul(&b), true), (a.mul(&c), false), (Ok(&b - &c), false)] {
            let forms = [form.unwrap().mul(&cofactor).unwrap().primitive()];
            assert_eq!(substitution.vanish_by_division(&forms), Ok(expected));
            assert_eq!(substitution.vanish_by_primes(kernel, &forms), Ok(Some(expected)));
        }
    }
}
