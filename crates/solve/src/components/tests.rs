use pappus_elim::{Decomposition, GenericZeros};
use pappus_poly::testing::{dense_poly, sparse_poly, vars};

use super::*;

fn degrees(chains: &[Chain]) -> Vec<u32> {
    let mut degrees: Vec<u32> = chains.iter().map(|chain| chain.degree() as u32).collect();
    degrees.sort_unstable();
    degrees
}

fn over_parameters(equations: &[Poly], order: &Order) -> Vec<Chain> {
    let zeros = GenericZeros::new(equations, &Poly::one(), order).unwrap().unwrap();
    let chains: Vec<Chain> = zeros.chains.into_iter().map(|chain| chain.0).collect();
    of_chains(equations, order, &chains).unwrap().unwrap()
}

#[test]
fn components_have_as_many_zeros_as_wu_finds() {
    let names = vars("x y z");
    let order = Order(names.clone());
    let mut random = Random::new(5);
    let mut finite = 0;
    for round in 0..60 {
        let mut poly = |index: usize| match (round + index * (round / 4)) % 4 {
            0 => dense_poly(&mut random, &names[..=index], 2, 2),
            1 => dense_poly(&mut random, &names, 1, 2).pow(2).unwrap(),
            2 => Poly::power_of(names[index], 2) - Poly::constant(random.between(2, 3)),
            _ => sparse_poly(&mut random, &names, 1, 3, 2),
        };
        let equations = [0, 1, 2].map(&mut poly);
        let plain = Decomposition::new(&equations, &[], &order).unwrap().components;
        let Some(chains) = of_system(&equations, &order).unwrap() else {
            assert!(plain[0].chain.members().len() < 3, "{equations:?}");
            continue;
        };
        let count: f64 = plain.iter().map(|component| component.chain.degree()).sum();
        assert_eq!(chains.iter().map(Chain::degree).sum::<f64>(), count, "{equations:?}");
        for chain in &chains {
            assert!(equations.iter().all(|f| chain.remainder(f).unwrap().is_zero()));
            assert_eq!(chain.reduced().unwrap().members(), chain.members());
        }
        finite += 1;
    }
    assert!(finite > 40, "{finite}");
}

/// Modulo the first primes the roots meet, or go to infinity, or `y` has a lower degree.
#[test]
fn unlucky_primes_are_passed_over() {
    let names = vars("a x y");
    let [a, x, y] = [0, 1, 2].map(|index| Poly::from(names[index]));
    let order = Order(names[1..].to_vec());
    let primes = primes::word_fields().take(2).map(|field| Int::from(field.prime()));
    let unlucky = Poly::constant(primes.fold(Int::ONE, |product, prime| product * prime));
    let times = |poly: &Poly| poly.mul(&unlucky).unwrap();
    let square = |poly: &Poly| poly.pow(2).unwrap();
    for value in [Poly::constant(2), a] {
        for equations in [
            [square(&x) - times(&value), square(&y) - times(&value)],
            [times(&square(&x)) - &value, square(&y) - square(&x)],
            [square(&x) - &value, square(&(&y - times(&x))) - Poly::one()],
        ] {
            assert_eq!(degrees(&over_parameters(&equations, &order)), [2, 2], "{equations:?}");
        }
    }
}

/// The splitting field of a general cubic has degree 6.
#[test]
fn the_roots_of_a_general_cubic_fall_into_orbits() {
    let names = vars("p q x y z");
    let order = Order(names[2..].to_vec());
    let cubic = |&var: &Var| {
        Poly::power_of(var, 3)
            + Poly::from(names[0]).mul(&var.into()).unwrap()
            + Poly::from(names[1])
    };
    let equations: Vec<Poly> = order.0.iter().map(cubic).collect();
    assert_eq!(degrees(&over_parameters(&equations, &order)), [3, 6, 6, 6, 6]);
}

/// At the first centre the radicand is a square, and its factors are not those of the curve.
#[test]
fn a_special_centre_is_given_up() {
    let names = vars("a x");
    let centre = Poly::constant(Random::new(0).int(CENTRE_BITS));
    let equation = Poly::power_of(names[1], 2) - Poly::from(names[0]) + centre - Poly::one();
    let chains = over_parameters(std::slice::from_ref(&equation), &Order(vec![names[1]]));
    assert_eq!(chains[0].polys().collect::<Vec<_>>(), [&equation.primitive()]);
}
