//! Cancelling the gcd of polynomials in many variables over a tower of algebraic numbers.
//!
//! Common factors are interpolated from gcds modulo primes, and taken out by exact division. What
//! is left is proved coprime by one more image in each variable: if Euclid's algorithm ends in a
//! unit, the resultant is a unit of the tower modulo the prime. Then its norm is not zero, so it
//! vanishes at no root of the tower, even if a level is reducible.

use pappus_arith::{Int, Random, Rational, Result, Zp, primes, rational_reconstruction};

use super::ring::Ring;
use super::sparse::extend_by_newton;
use super::tower::PackedTower;
use crate::zippel::{self, Bivariate, Target};
use crate::{Poly, Var};

/// Each attempt has other primes and points. Bad luck is rare, but a reducible level can fail all.
const ATTEMPTS: usize = 3;

/// Variables that a gcd lacks get values of this many bits.
const POINT_BITS: u64 = 20;

/// A fraction is believed if its terms leave this many bits of the modulus unused.
const SPARE_BITS: u64 = 16;

/// Two non-zero polynomials divided by their gcd, at every root of the tower. Each level is a
/// polynomial in its variable and the earlier ones, with a rational leading coefficient.
///
/// `None` if the tower is of another form, or if a zero divisor is met.
pub fn cofactors_on_tower(tower: &[(Var, Poly)], pair: [&Poly; 2]) -> Result<Option<[Poly; 2]>> {
    let Some(tower) = PackedTower::new(tower, pair)? else { return Ok(None) };
    let pair = [tower.reduce(pair[0].clone())?, tower.reduce(pair[1].clone())?];
    for attempt in 0..ATTEMPTS {
        let mut search = Search { tower: &tower, attempt, random: Random::new(attempt as u64) };
        if let Some(split) = search.split(pair.clone())? {
            return Ok(Some(split.cofactors));
        }
    }
    Ok(None)
}

/// A monic common factor, and the quotients by it.
struct Split {
    common: Poly,
    cofactors: [Poly; 2],
}

impl Split {
    /// `None` if the factor does not divide both.
    fn by(tower: &PackedTower, common: Poly, pair: &[Poly; 2]) -> Result<Option<Self>> {
        let Some(first) = tower.divide(&pair[0], &common)? else { return Ok(None) };
        let Some(second) = tower.divide(&pair[1], &common)? else { return Ok(None) };
        Ok(Some(Self { common, cofactors: [first, second] }))
    }
}

/// One attempt. Its methods give `None` after bad luck.
struct Search<'a> {
    tower: &'a PackedTower<'a>,
    attempt: usize,
    random: Random,
}

impl Search<'_> {
    /// Takes out the gcd.
    fn split(&mut self, mut pair: [Poly; 2]) -> Result<Option<Split>> {
        let mut gcd = Poly::one();
        loop {
            let Some(bounds) = self.degree_bounds(&pair)? else { return Ok(None) };
            if bounds.is_empty() {
                return Ok(Some(Split { common: gcd, cofactors: pair }));
            }
            let split = match self.split_by_division(&pair, &bounds)? {
                Some(split) => Some(split),
                None => self.split_in_main(&pair, &bounds)?,
            };
            let Some(split) = split else { return Ok(None) };
            gcd = self.tower.reduce(gcd.mul(&split.common)?)?;
            pair = split.cofactors;
        }
    }

    /// The variables that the gcd may have, each with a proved bound of its degree.
    fn degree_bounds(&mut self, pair: &[Poly; 2]) -> Result<Option<Vec<(Var, u32)>>> {
        let PackedTower { packed, free, degree, .. } = self.tower;
        let field = primes::word_fields().nth(self.attempt).expect("the primes have no end");
        let Some(ring) = Ring::new(field, packed) else { return Ok(None) };
        let point: Vec<u64> = free.iter().map(|_| self.random.below(field.prime())).collect();
        let value =
            |var: Var| free.iter().position(|&listed| listed == var).map_or(1, |k| point[k]);
        let mut bounds = Vec::new();
        for &var in free.iter().filter(|&&var| pair.iter().any(|f| f.has(var))) {
            let [a, b] = pair.each_ref().map(|f| self.tower.pack(f, var).image(field, var, value));
            let lead = &a[(pair[0].degree(var) * degree) as usize..];
            if lead.iter().all(|&residue| residue == 0) {
                return Ok(None);
            }
            let Some(common) = ring.gcd(a, b)? else { return Ok(None) };
            bounds.push((var, common.len() as u32 / degree - 1));
        }
        bounds.retain(|&(_, bound)| bound > 0);
        Ok(Some(bounds))
    }

    /// Takes out one of the two, if it has the gcd's degrees and is easily made monic.
    fn split_by_division(&self, pair: &[Poly; 2], bounds: &[(Var, u32)]) -> Result<Option<Split>> {
        for poly in pair {
            if bounds.iter().all(|&(var, bound)| poly.degree(var) == bound)
                && let Some(lead) = bounds
                    .iter()
                    .fold(poly.clone(), |lead, bound| lead.leading(bound.0))
                    .as_constant()
            {
                return Split::by(self.tower, poly.scale(&lead.recip()?), pair);
            }
        }
        Ok(None)
    }

    /// Takes out the common factors that have the first variable of `bounds`.
    fn split_in_main(&mut self, pair: &[Poly; 2], bounds: &[(Var, u32)]) -> Result<Option<Split>> {
        let tower = self.tower;
        let (main, degree) = bounds[0];
        let absent = tower.free.iter().filter(|&&var| bounds.iter().all(|bound| bound.0 != var));
        let values: Vec<(Var, Poly)> =
            absent.map(|&var| (var, Poly::constant(self.random.int(POINT_BITS)))).collect();
        let a = pair[0].substitute(&values)?;
        let b = pair[1].substitute(&values)?;
        let Some(leads) = self.split([a.leading(main), b.leading(main)])? else { return Ok(None) };
        let target = ScaledGcd {
            tower,
            inputs: [&a, &b, &leads.common].map(|f| tower.pack(f, main)),
            length: ((degree + 1) * tower.degree) as usize,
            bounds,
        };
        let seed = self.random.word();
        let attempt = self.attempt;
        let accept = |packed: Poly| {
            // Images are those of the numerators.
            let scale = Rational::ratio(1, leads.common.denominator().clone());
            let scaled = tower.unpack(&packed, main).scale(&scale);
            let mut search = Search { tower, attempt, random: Random::new(seed) };
            let section = scaled.at(main, &search.random.int(POINT_BITS).into())?;
            // More primes mend a factor that does not divide, but not a zero divisor.
            let Some(content) = search.split([leads.common.clone(), section])? else {
                return Ok(Some(None));
            };
            let Some(common) = tower.divide(&scaled, &content.common)? else { return Ok(None) };
            Ok(Split::by(tower, common, pair)?.map(Some))
        };
        let bits = target.most_bits();
        Ok(zippel::recover(&target, main, bits, attempt, &mut self.random, accept)?.flatten())
    }
}

/// The multiple of the gcd whose leading coefficient is the gcd of the leading coefficients.
struct ScaledGcd<'a> {
    tower: &'a PackedTower<'a>,
    /// The two polynomials and that leading coefficient, packed.
    inputs: [Poly; 3],
    /// How many residues an image of the gcd has.
    length: usize,
    bounds: &'a [(Var, u32)],
}

impl ScaledGcd<'_> {
    /// A generous estimate of its fractions' length, after which the search is given up. To be
    /// monic it holds an inverse, which is longer than the number by the tower's degree.
    fn most_bits(&self) -> u64 {
        let degree = u64::from(self.tower.degree);
        let size = |f: &Poly| f.norm().bits() + f.total_degree();
        let inputs: u64 = self.inputs.iter().map(size).sum();
        let levels: u64 = self.tower.levels.iter().map(|(_, level)| size(level)).sum();
        4 * degree * (inputs + levels)
    }
}

impl Target for ScaledGcd<'_> {
    fn inputs(&self) -> Vec<&Poly> {
        self.inputs.iter().collect()
    }

    fn start(&self, field: Zp, inputs: Vec<Vec<u64>>) -> Result<Option<Vec<u64>>> {
        let Ok([a, b, lead]) = <[_; 3]>::try_from(inputs) else { return Ok(None) };
        let Some(ring) = Ring::new(field, &self.tower.packed) else { return Ok(None) };
        let gcd =
            ring.gcd(a, b)?.filter(|gcd| gcd.len() == self.length && lead.iter().any(|&c| c != 0));
        gcd.map(|gcd| ring.scale(&gcd, &lead)).transpose()
    }

    fn extend(
        &self,
        field: Zp,
        inputs: &[Bivariate],
        var: Var,
        anchor: u64,
        known: Vec<u64>,
    ) -> Result<Option<Bivariate>> {
        let bound = self.bounds.iter().find(|bound| bound.0 == var).map_or(0, |bound| bound.1);
        extend_by_newton(self, field, inputs, bound, anchor, known)
    }

    fn lift(&self, values: &[Int], modulus: &Int) -> Result<Option<(Vec<Int>, Int)>> {
        // Most values are integers over the denominator of the earlier ones.
        let mut denominator = Int::ONE;
        let mut fractions = Vec::new();
        for value in values {
            let found = rational_reconstruction(&(value * &denominator), modulus)?;
            let Some(found) = found else { return Ok(None) };
            denominator *= found.denominator();
            if found.numerator().bits() + denominator.bits() + SPARE_BITS > modulus.bits() {
                return Ok(None);
            }
            fractions.push((found.numerator().clone(), denominator.clone()));
        }
        let numerators =
            fractions.iter().map(|(numerator, divisor)| numerator * (&denominator / divisor));
        Ok(Some((numerators.collect(), denominator)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{sparse_poly, vars};

    /// Towers in `a`, `b` and `c`, with nested, linear and non-monic levels.
    fn towers() -> Vec<Vec<(Var, Poly)>> {
        let names = vars("a b c");
        let power = |index: usize, exponent: u32| Poly::power_of(names[index], exponent);
        let number = |n: i32| Poly::constant(n);
        let lists = [
            vec![power(0, 2) - number(2)],
            vec![power(0, 9) - power(0, 1) - number(1)],
            vec![power(0, 2) - number(2), power(1, 2) - number(3), power(2, 2) - number(5)],
            vec![
                power(0, 3).scale(&5.into()) - number(2),
                power(1, 1).scale(&3.into()) - power(0, 2),
                power(2, 3).scale(&7.into()) - power(2, 1).mul(&power(1, 2)).unwrap() - power(0, 1),
            ],
        ];
        lists.map(|list| names.iter().copied().zip(list).collect()).to_vec()
    }

    #[test]
    fn planted_factors_are_cancelled() {
        let mut random = Random::new(41);
        let free = vars("x y z");
        for levels in towers() {
            for round in 0..12 {
                let mut names: Vec<Var> = levels.iter().map(|level| level.0).collect();
                names.extend(&free[..1 + round % 3]);
                let mut poly = |count: usize| sparse_poly(&mut random, &names[..count], 2, 3, 8);
                let [part, factor] = [(); 2].map(|()| poly(names.len()));
                let common = factor.mul(&poly(names.len() - 1)).unwrap();
                let parts = [part.clone(), part + Poly::one()];
                let pair = parts.each_ref().map(|part| part.mul(&common).unwrap());
                let tower = PackedTower::new(&levels, pair.each_ref()).unwrap().unwrap();
                let [a, b] = cofactors_on_tower(&levels, pair.each_ref()).unwrap().unwrap();
                // The parts differ by 1, so the cofactors differ by the number that they gained.
                let unit = &b - &a;
                assert!(!unit.is_zero() && !unit.has_any(&free), "{} and {}", pair[0], pair[1]);
                assert_eq!(tower.reduce(parts[0].mul(&unit).unwrap()).unwrap(), a);
            }
        }
    }

    #[test]
    fn a_factor_at_only_some_roots_is_not_decided() {
        let [a, x] = ["a", "x"].map(Var::new);
        let levels = [(a, Poly::power_of(a, 2) - Poly::one())];
        let pair = [Poly::from(x) - Poly::from(a), Poly::from(x) - Poly::one()];
        assert_eq!(cofactors_on_tower(&levels, pair.each_ref()), Ok(None));
    }

    #[test]
    fn a_multiple_of_our_own_prime_does_not_mislead() {
        let [a, x] = ["a", "x"].map(Var::new);
        let levels = [(a, Poly::power_of(a, 2) - Poly::constant(2))];
        let prime = Rational::from(primes::word_fields().next().unwrap().prime());
        let common = Poly::from(x).scale(&prime) + Poly::from(a);
        let parts = [Poly::from(x), Poly::from(x) + Poly::from(a).scale(&prime)];
        let pair = parts.each_ref().map(|part| part.mul(&common).unwrap());
        let found = cofactors_on_tower(&levels, pair.each_ref()).unwrap().unwrap();
        assert_eq!(found, parts.map(|part| part.scale(&prime)));
    }
}
