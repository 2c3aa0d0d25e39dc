//! Exact division: the choice among its methods.

mod array;
mod heap;

use pappus_arith::{Error, Int, Rational, Result, budget};

use super::Poly;
use super::packing::{Key, Packing, roomy, with_key};

/// A remainder is kept in a flat array if that has at most this many cells (64 MB)...
const MOST_CELLS: f64 = 4e6;
/// ...and at most this many for each term of the dividend, since every cell is visited.
const CELLS_PER_TERM: f64 = 50.0;

/// From this many terms of the divisor on, divisions modulo primes and one product beat a division
/// with long integers.
pub(crate) const MODULAR_TERMS: usize = 60;

impl Poly {
    /// The quotient, if the division leaves no remainder.
    pub fn exact_div(&self, divisor: &Self) -> Result<Option<Self>> {
        let scale = divisor.content().recip()?;
        if self.is_zero() || divisor.is_constant() {
            return Ok(Some(self.scale(&scale)));
        }
        if divisor.vars.iter().any(|&var| divisor.degree(var) > self.degree(var)) {
            return Ok(None);
        }
        // By Gauss's lemma, the quotient of integer coefficients by a primitive polynomial has
        // integer coefficients.
        let divisor = divisor.primitive();
        let degrees = self.degrees();
        let cells = Packing { degrees: &degrees }.size();
        let is_flat = cells <= MOST_CELLS.min(CELLS_PER_TERM * self.term_count() as f64);
        let bounds = if is_flat { degrees } else { roomy(&degrees) };
        let division = Division::new(self, &divisor, Packing { degrees: &bounds });
        let quotient = match if is_flat { division.by_words()? } else { None } {
            Some(quotient) => quotient,
            None if is_flat && divisor.term_count() >= MODULAR_TERMS => division.by_primes()?,
            None => with_key!(division.packing, K => division.by_heap::<K>())?,
        };
        Ok(quotient
            .map(|quotient| if scale == Rational::ONE { quotient } else { quotient.scale(&scale) }))
    }

    /// The quotient by a known factor.
    pub fn div(&self, factor: &Self) -> Result<Self> {
        self.exact_div(factor)?.ok_or_else(|| Error::domain("the division leaves a remainder"))
    }

    /// The quotient by the highest power of a non-constant `factor` that divides this, and that
    /// power's exponent.
    pub fn remove_factor(&self, factor: &Self) -> Result<(Self, u32)> {
        let mut rest = self.clone();
        let mut multiplicity = 0;
        while let Some(quotient) = rest.exact_div(factor)?.filter(|quotient| !quotient.is_zero()) {
            rest = quotient;
            multiplicity += 1;
        }
        Ok((rest, multiplicity))
    }
}

/// A division by a primitive polynomial. Each method builds the quotient from its highest term
/// down, and gives `None` if there is a remainder.
struct Division<'a> {
    dividend: &'a Poly,
    divisor: &'a Poly,
    divisor_rows: Vec<u32>,
    /// The degrees that an exact quotient has.
    degrees: Vec<u32>,
    packing: Packing<'a>,
}

impl<'a> Division<'a> {
    fn new(dividend: &'a Poly, divisor: &'a Poly, packing: Packing<'a>) -> Self {
        let divisor_rows = divisor.exponents_over(&dividend.vars).into_owned();
        let degrees = dividend
            .vars
            .iter()
            .zip(dividend.degrees())
            .map(|(&var, d)| d - divisor.degree(var))
            .collect();
        Self { dividend, divisor, divisor_rows, degrees, packing }
    }

    /// Appends the exponents of the term that cancels this leading term; false if no exact quotient
    /// has such a term.
    fn push_row<K: Key>(&self, key: K, rows: &mut Vec<u32>) -> Result<bool> {
        let start = rows.len();
        if start.is_multiple_of(16 * self.degrees.len()) {
            budget::check()?;
        }
        self.packing.unpack(key, rows);
        for ((e, &lead), &degree) in
            rows[start..].iter_mut().zip(&self.divisor_rows).zip(&self.degrees)
        {
            let Some(difference) = e.checked_sub(lead).filter(|&difference| difference <= degree)
            else {
                return Ok(false);
            };
            *e = difference;
        }
        Ok(true)
    }

    /// The quotient with these terms over the dividend's denominator.
    fn quotient(&self, rows: Vec<u32>, numerators: Vec<Int>) -> Poly {
        Poly::from_sorted(
            self.dividend.vars.clone(),
            rows,
            numerators,
            self.dividend.denominator.clone(),
        )
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Random, primes};

    use super::*;
    use crate::testing::{dense_poly, sparse_poly, vars};

    #[test]
    fn every_method_agrees_with_the_heap() {
        let mut random = Random::new(43);
        let names = vars("x y z");
        let prime = Rational::from(primes::word_fields().next().unwrap().prime());
        for round in 0..60 {
            let [a, b] = [4, 3]
                .map(|degree| dense_poly(&mut random, &names, degree, [5, 40, 200][round % 3]));
            // A prime that divides a leading coefficient, or the remainder, must not mislead.
            let tops = [5, 4]
                .map(|degree| Poly::power_of(names[0], degree).scale(&prime.pow(round as u32 % 2)));
            let quotient = (a + &tops[0]).scale(&Rational::ratio(1, 6));
            let divisor = (b + &tops[1]).primitive();
            let rest =
                sparse_poly(&mut random, &names, 2, 2, 3).scale(&prime.pow(round as u32 % 4));
            for (rest, expected) in [(Poly::ZERO, Some(quotient.clone())), (rest, None)] {
                let dividend = quotient.mul(&divisor).unwrap() + rest;
                let degrees = dividend.degrees();
                let division = Division::new(&dividend, &divisor, Packing { degrees: &degrees });
                assert_eq!(division.by_heap::<u64>().unwrap(), expected);
                assert_eq!(division.by_primes().unwrap(), expected);
                assert!(division.by_words().unwrap().is_none_or(|found| found == expected));
            }
        }
    }
}
