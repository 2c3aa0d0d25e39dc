//! Fractions from their residues, by Euclid's algorithm on the modulus and the residue.

use crate::{Int, Rational, Result, budget};

/// This many top bits of two remainders propose the next steps (Lehmer).
const TOP_BITS: u64 = 62;

/// A fraction is believed if its terms leave this many bits of the modulus unused.
const SPARE_BITS: u64 = 40;

/// Two successive remainders. Each is congruent to the residue times its factor.
struct Euclid {
    remainders: [Int; 2],
    factors: [Int; 2],
}

impl Euclid {
    fn new(residue: &Int, modulus: &Int) -> Self {
        Self {
            remainders: [modulus.clone(), residue.modulo(modulus)],
            factors: [Int::ZERO, Int::ONE],
        }
    }

    fn step(&mut self) {
        let (quotient, rest) = self.remainders[0].div_rem(&self.remainders[1]);
        self.remainders[0] = rest;
        self.factors[0] -= &(quotient * &self.factors[1]);
        self.remainders.reverse();
        self.factors.reverse();
    }

    /// Takes the steps that the top bits determine, or else one. The former have quotients below
    /// `2^(TOP_BITS / 2 + 1)`.
    fn leap(&mut self) {
        let shift = self.remainders[0].bits().saturating_sub(TOP_BITS);
        let [mut x, mut y] = self.remainders.each_ref().map(|r| (r >> shift).to_i64().unwrap_or(0));
        let mut upper = [1, 0];
        let mut lower = [0, 1];
        while y >> (TOP_BITS / 2) > 0 && y + lower[0] > 0 && y + lower[1] > 0 {
            let quotient = (x + upper[0]) / (y + lower[0]);
            if quotient != (x + upper[1]) / (y + lower[1]) {
                break;
            }
            (upper, lower) = (lower, [0, 1].map(|k| upper[k] - quotient * lower[k]));
            (x, y) = (y, x - quotient * y);
        }
        if upper[1] == 0 {
            return self.step();
        }
        for pair in [&mut self.remainders, &mut self.factors] {
            *pair = [upper, lower].map(|[a, b]| {
                let mut sum = &pair[0] * Int::from(a);
                sum.add_product(&pair[1], &b.into());
                sum
            });
        }
    }
}

/// The fraction congruent to `residue` whose terms are both below `sqrt(modulus / 2)`, if there is
/// one.
pub fn rational_reconstruction(residue: &Int, modulus: &Int) -> Result<Option<Rational>> {
    let bound = (modulus >> 1).sqrt();
    let mut euclid = Euclid::new(residue, modulus);
    while euclid.remainders[1] > bound {
        budget::check()?;
        if euclid.remainders[1].bits() > bound.bits() + TOP_BITS {
            euclid.leap();
        } else {
            euclid.step();
        }
    }
    let Euclid { remainders: [_, top], factors: [_, bottom] } = euclid;
    Ok((bottom.abs() <= bound && top.gcd(&bottom).is_one()).then(|| Rational::ratio(top, bottom)))
}

/// The denominator of a fraction with this residue whose terms, however they share the length,
/// leave [`SPARE_BITS`] of the modulus unused. Such a fraction shows as a long quotient (Monagan
/// 2004, "Maximal quotient rational reconstruction").
pub(super) fn short_denominator(residue: &Int, modulus: &Int) -> Result<Option<Int>> {
    let mut euclid = Euclid::new(residue, modulus);
    while euclid.remainders[1].bits() + SPARE_BITS > euclid.remainders[0].bits() {
        if euclid.remainders[1].is_zero() {
            return Ok(None);
        }
        budget::check()?;
        euclid.leap();
    }
    Ok(Some(euclid.factors[1].abs()))
}

/// Replaces centred residues by the numerators of short fractions, and returns their common
/// denominator; `None` if there seem to be no such fractions.
pub fn clear_denominators(values: &mut [Int], modulus: &Int) -> Result<Option<Int>> {
    let mut denominator = Int::ONE;
    for index in 0..values.len() {
        if !denominator.is_one() {
            values[index] = (&values[index] * &denominator).centered(modulus);
        }
        if values[index].bits() + SPARE_BITS > modulus.bits() {
            let Some(factor) = short_denominator(&values[index], modulus)? else { return Ok(None) };
            values[..=index].iter_mut().for_each(|value| *value *= &factor);
            values[index] = values[index].centered(modulus);
            denominator *= &factor;
        }
    }
    Ok(Some(denominator))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Crt, Random, primes};

    #[test]
    fn fractions_are_recovered_from_residues() {
        let mut random = Random::new(2);
        for (top, bottom) in [(14, 20), (0, 1), (900, 900), (1700, 60), (3, 1750)] {
            let value = Rational::ratio(random.int(top), random.int(bottom).abs() + Int::ONE);
            let mut residue = [Int::ZERO];
            let mut modulus = Int::ONE;
            for field in primes::word_fields().take(30) {
                Crt::extend(&mut residue, &mut modulus, field, &[field.rational(&value).unwrap()]);
            }
            let short = short_denominator(&residue[0], &modulus).unwrap();
            assert_eq!(short.as_ref(), Some(value.denominator()));
            let balanced = rational_reconstruction(&residue[0], &modulus).unwrap();
            assert_eq!(balanced == Some(value), top.max(bottom) < 925);
            assert_eq!(short_denominator(&random.int(1900), &modulus).unwrap(), None);
        }
    }
}
