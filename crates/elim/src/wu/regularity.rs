//! How a polynomial behaves on the components of a chain.

use std::collections::BTreeMap;

use pappus_arith::{Int, Random, Result, Zp, budget, primes};
use pappus_poly::{Poly, Var, zp_poly};

use super::Chain;
use crate::{Subresultants, resultant};

/// A remainder of this many steps costs less than factoring would.
const SHORT_REMAINDER_STEPS: u64 = 1 << 13;
/// From this many terms on, factoring costs less than regular factors would.
const FACTORED_TERMS: usize = 100;

/// The quick test draws from this many primes.
const PRIMES: u64 = 64;

/// How a polynomial behaves on the components of a regular chain without multiple roots.
#[derive(Clone, Debug)]
pub enum Regularity {
    /// It vanishes identically on none.
    Regular,
    /// It vanishes on all.
    Zero,
    /// The test met a proper factor of the member with this main variable. Its leading coefficient
    /// is regular.
    Factor(Var, Poly),
}

impl Chain {
    /// True proves that the polynomial is regular; false makes it very likely that it is not.
    ///
    /// The product of its values over the chain's zeros is a rational function of the free names.
    /// It is shown to be defined and non-zero at one point modulo a prime, by iterated resultants
    /// of the initials and of the polynomial.
    pub fn is_surely_regular(&self, poly: &Poly) -> Result<bool> {
        let (members, free) = self.support(poly);
        if members.is_empty() {
            return Ok(!poly.is_zero());
        }
        let mut random = Random::new(poly.term_count() as u64);
        let field = Zp::new(primes::lane_group(random.below(PRIMES) as usize, 1)[0]);
        let point = free.iter().map(|&name| (name, random.below(field.prime()))).collect();
        let mut image = Image { field, point, members: Vec::new() };
        for (var, member) in members {
            let special = image.of(member);
            if special.degree(*var) < member.degree(*var)
                || !image.is_unit(special.leading(*var))?
            {
                return Ok(false);
            }
            image.members.push((*var, special));
        }
        image.is_unit(image.of(poly))
    }

    /// Whether a polynomial vanishes on this reduced chain. If that is irreducible, the polynomial
    /// is regular otherwise.
    pub fn annuls(&self, poly: &Poly) -> Result<bool> {
        Ok(!self.is_surely_regular(poly)? && self.reduces_to_zero(poly)?)
    }

    /// The product of the factors that may vanish on a component.
    fn without_regular_factors(&self, poly: &Poly) -> Result<Poly> {
        let mut rest = Poly::one();
        for factor in poly.prime_factors()? {
            if !self.is_surely_regular(&factor)? {
                rest = rest.mul(&factor)?;
            }
        }
        Ok(rest)
    }

    /// The exact behaviour of a polynomial.
    ///
    /// A short remainder is taken at once. Otherwise the polynomial goes down one member at a time,
    /// and sheds regular factors before the lower members multiply their size.
    pub fn classify(&self, poly: &Poly) -> Result<Regularity> {
        if self.is_surely_regular(poly)? {
            return Ok(Regularity::Regular);
        }
        let short = if self.support(poly).1.is_empty() {
            Some(self.remainder(poly)?)
        } else {
            budget::attempt(SHORT_REMAINDER_STEPS, || self.remainder(poly))?
                .filter(|short| short.term_count() < FACTORED_TERMS)
        };
        let is_reduced = short.is_some();
        let mut poly = short.unwrap_or_else(|| poly.clone());
        loop {
            budget::check()?;
            if !is_reduced && poly.term_count() >= FACTORED_TERMS {
                poly = self.without_regular_factors(&poly)?;
            }
            let Some(var) = self.order.main(&poly) else {
                return Ok(if poly.is_zero() { Regularity::Zero } else { Regularity::Regular });
            };
            let member = self.member(var);
            if let Some(member) = member.filter(|member| poly.degree(var) >= member.degree(var)) {
                poly = poly.prem(member, var)?.primitive();
                continue;
            }
            // The chain's ideal is radical, so no coefficient of a remainder is `Zero`.
            if let Some(member) = member.filter(|_| is_reduced) {
                return self.common_factor(member, &poly, var);
            }
            match (self.classify(&poly.leading(var))?, member) {
                (Regularity::Zero, _) => poly = poly.tail(var),
                (Regularity::Regular, Some(member)) => {
                    return self.common_factor(member, &poly, var);
                }
                (found, _) => return Ok(found),
            }
        }
    }

    /// The behaviour of a polynomial of a lower degree than the member of its main variable, whose
    /// leading coefficient is not `Zero`.
    fn common_factor(&self, member: &Poly, poly: &Poly, var: Var) -> Result<Regularity> {
        let content = poly.content_in(&[var])?;
        if let factor @ Regularity::Factor(..) = self.classify(&content)? {
            return Ok(factor);
        }
        let subresultants = Subresultants::new(member.clone(), poly.div(&content)?, var);
        for index in 0..=subresultants.count() {
            match self.classify(&subresultants.principal(index)?)? {
                Regularity::Zero => {}
                Regularity::Regular if index > 0 => {
                    let factor =
                        self.lower_degrees(&subresultants.get(index)?.primitive_in(&[var])?)?;
                    return Ok(Regularity::Factor(var, factor.primitive_in(&[var])?));
                }
                found => return Ok(found),
            }
        }
        Ok(Regularity::Zero)
    }
}

/// A chain at one point modulo a prime, where its initials are units.
struct Image {
    field: Zp,
    point: Vec<(Var, u64)>,
    members: Vec<(Var, Poly)>,
}

impl Image {
    /// The residues of a polynomial's numerator at the point.
    fn of(&self, poly: &Poly) -> Poly {
        let field = self.field;
        let powers = |(var, degree): (&Var, u32)| {
            let value = self.point.iter().find(|pair| pair.0 == *var)?.1;
            Some(field.powers(value, degree as usize + 1))
        };
        let powers: Vec<_> = poly.vars().iter().zip(poly.degrees()).map(powers).collect();
        let mut sums: BTreeMap<Vec<u32>, u64> = BTreeMap::new();
        for (row, numerator) in poly.terms() {
            let mut value = field.int(numerator);
            let mut bound = row.to_vec();
            for (exponent, powers) in bound.iter_mut().zip(&powers) {
                if let Some(powers) = powers {
                    value = field.mul(value, powers[std::mem::take(exponent) as usize]);
                }
            }
            let sum = sums.entry(bound).or_default();
            *sum = field.add(*sum, value);
        }
        let rows: Vec<u32> = sums.keys().flatten().copied().collect();
        let residues = sums.values().map(|&sum| field.centered(sum).into()).collect();
        Poly::from_terms(poly.vars(), &rows, residues, Int::ONE)
    }

    /// Whether a polynomial of residues vanishes at none of the zeros.
    fn is_unit(&self, mut poly: Poly) -> Result<bool> {
        for (index, (var, member)) in self.members.iter().enumerate().rev() {
            if !poly.has(*var) {
                continue;
            }
            if Poly::vars_of([&poly, member]).len() == 1 {
                let [a, b] = [&poly, member].map(|f| f.image(self.field, *var, |_| 0));
                return Ok(zp_poly::gcd(self.field, a, b)?.len() == 1);
            }
            poly = self.of(&resultant(member, &poly, *var)?);
            for (lower, member) in self.members[..index].iter().rev() {
                if member.degree(*lower) > 1 && poly.degree(*lower) >= member.degree(*lower) {
                    poly = self.of(&poly.prem(member, *lower)?);
                }
            }
        }
        Ok(!poly.is_zero())
    }
}

#[cfg(test)]
mod tests {
    use pappus_poly::testing::{dense_poly, vars};

    use super::*;
    use crate::Order;

    /// The chain is `y = ±root` over `x^2 = a b`, with a quotient for `z`.
    #[test]
    fn long_and_short_polynomials_are_classified_as_they_were_built() {
        let names = vars("a b x y z");
        let [a, b, x, y, z] = [0, 1, 2, 3, 4].map(|index| Poly::from(names[index]));
        let order = Order(names[2..].to_vec());
        let mut random = Random::new(3);
        for round in 0..12 {
            let mut poly =
                |count: usize, degree| dense_poly(&mut random, &names[..count], degree, 4);
            let root = poly(2, 1) + &x;
            let first = x.pow(2).unwrap() - a.mul(&b).unwrap();
            let second = y.pow(2).unwrap() - root.pow(2).unwrap();
            let third = (poly(2, 1) + &y).mul(&z).unwrap() - poly(4, 2);
            let chain = Chain::of(&order, [first.clone(), second.clone(), third.clone()]);
            let degree = 1 + round % 3;
            let members = [first, second, third];
            let zero = Poly::dot(&members, &[(); 3].map(|()| poly(5, degree))).unwrap();
            let regular = poly(5, degree);
            let divisor = (&y - &root).mul(&regular).unwrap() + &zero;

            assert!(chain.remainder(&zero).unwrap().is_zero());
            assert!(chain.reduced().unwrap().reduces_to_zero(&zero).unwrap());
            assert!(!chain.reduced().unwrap().reduces_to_zero(&divisor).unwrap());
            assert!(!chain.is_surely_regular(&divisor).unwrap());
            assert!(matches!(chain.classify(&zero).unwrap(), Regularity::Zero));
            assert!(matches!(chain.classify(&regular).unwrap(), Regularity::Regular));
            let Regularity::Factor(var, factor) = chain.classify(&divisor).unwrap() else {
                panic!("no factor in round {round}")
            };
            let part = Chain::of(&order, [members[0].clone(), &y - &root]);
            assert_eq!((var, factor.degree(var)), (names[3], 1));
            assert!(part.remainder(&factor).unwrap().is_zero());
        }
    }

    #[test]
    fn an_unlucky_prime_only_slows_the_test() {
        let names = vars("x");
        let x = Poly::from(names[0]);
        let product = primes::lane_primes(PRIMES as usize)
            .into_iter()
            .fold(Int::ONE, |all, p| all * Int::from(p));
        let chain = Chain::of(&Order(names), [x.pow(2).unwrap() - Poly::constant(product)]);
        assert!(!chain.is_surely_regular(&x).unwrap());
        assert!(matches!(chain.classify(&x).unwrap(), Regularity::Regular));
    }
}
