//! Exact division and pseudo-division.

use std::collections::BinaryHeap;

use pappus_arith::{Error, Int, Rational, Result, budget};

use super::Poly;
use super::packing::{Key, Packing, with_key};
use crate::Var;

/// A remainder is kept in a flat array if that has at most this many cells (64 MB)...
const MOST_CELLS: f64 = 4e6;
/// ...and at most this many for each term of the dividend, since every cell is visited.
const CELLS_PER_TERM: f64 = 50.0;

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
        // By Gauss's lemma, the quotient of integer coefficients by a primitive polynomial has integer coefficients.
        let (divisor, degrees) = (divisor.primitive(), self.degrees());
        let packing = Packing { degrees: &degrees };
        let mut quotient = Quotient::new(self, &divisor, &packing);
        let is_flat = packing.size() <= MOST_CELLS.min(CELLS_PER_TERM * self.term_count() as f64);
        let divides = match if is_flat { quotient.by_array()? } else { None } {
            Some(divides) => divides,
            None => {
                quotient = Quotient::new(self, &divisor, &packing);
                with_key!(packing, K => quotient.by_heap::<K>())?
            }
        };
        let (exponents, numerators) = (quotient.exponents, quotient.numerators);
        let build = || Self::from_sorted(self.vars.clone(), exponents, numerators, self.denominator.clone());
        Ok(divides.then(build).map(|quotient| if scale == Rational::ONE { quotient } else { quotient.scale(&scale) }))
    }

    /// The quotient by a known factor.
    pub fn div(&self, factor: &Self) -> Result<Self> {
        self.exact_div(factor)?.ok_or_else(|| Error::domain("the division leaves a remainder"))
    }

    /// The quotient by the highest power of a non-constant `factor` that divides this, and that power's exponent.
    pub fn remove_factor(&self, factor: &Self) -> Result<(Self, u32)> {
        let (mut rest, mut multiplicity) = (self.clone(), 0);
        while let Some(quotient) = rest.exact_div(factor)?.filter(|quotient| !quotient.is_zero()) {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        Ok((rest, multiplicity))
    }

    /// `(q, r)` with `lc(g)^(deg f - deg g + 1) f = q g + r` and `deg r < deg g` in `var`; `(0, f)` if f is lower.
    pub fn pseudo_div_rem(&self, g: &Self, var: Var) -> Result<(Self, Self)> {
        let (mut tops, remainder) = self.pseudo_steps(g, var)?;
        let (lead, mut power) = (g.leading(var), Self::one());
        for top in tops.iter_mut().skip(1) {
            power = power.mul(&lead)?;
            *top = top.mul(&power)?;
        }
        Ok((Self::from_coefficients(var, &tops)?, remainder))
    }

    /// The remainder of [`Poly::pseudo_div_rem`].
    pub fn prem(&self, g: &Self, var: Var) -> Result<Self> {
        Ok(self.pseudo_steps(g, var)?.1)
    }

    /// The coefficients that the steps cancelled, the last one first, and the pseudo-remainder.
    fn pseudo_steps(&self, g: &Self, var: Var) -> Result<(Vec<Self>, Self)> {
        let (mut rest, mut divisor) = (self.coefficients(var), g.coefficients(var));
        let lead = divisor.pop().ok_or_else(Error::division_by_zero)?;
        let (mut tops, mut power, is_monic) = (Vec::new(), Self::one(), lead == Self::one());
        while rest.len() > divisor.len() {
            budget::check()?;
            // A coefficient is left alone until the divisor reaches it, and then catches up on the factors it missed.
            let start = rest.len() - 1 - divisor.len();
            rest[start] = rest[start].mul(&power)?;
            let top = rest.pop().unwrap_or_default();
            for (target, d) in rest[start..].iter_mut().zip(&divisor).filter(|(_, d)| !is_monic || !d.is_zero()) {
                *target = target.mul(&lead)? - top.mul(d)?;
            }
            power = power.mul(&lead)?;
            tops.push(top);
        }
        tops.reverse();
        Ok((tops, Self::from_coefficients(var, &rest)?))
    }
}

/// A quotient being built from its highest term down.
struct Quotient<'a> {
    dividend: &'a Poly,
    divisor: &'a Poly,
    divisor_rows: Vec<u32>,
    /// The degrees that an exact quotient has.
    degrees: Vec<u32>,
    packing: &'a Packing<'a>,
    exponents: Vec<u32>,
    numerators: Vec<Int>,
}

impl<'a> Quotient<'a> {
    fn new(dividend: &'a Poly, divisor: &'a Poly, packing: &'a Packing) -> Self {
        let divisor_rows = divisor.exponents_over(&dividend.vars).into_owned();
        let degrees = dividend.vars.iter().zip(packing.degrees).map(|(&var, d)| d - divisor.degree(var)).collect();
        Self { dividend, divisor, divisor_rows, degrees, packing, exponents: Vec::new(), numerators: Vec::new() }
    }

    /// Adds the term that cancels this leading term of the remainder; false if no exact quotient has such a term.
    fn cancel<K: Key>(&mut self, key: K, coefficient: &Int) -> Result<bool> {
        budget::check()?;
        let start = self.exponents.len();
        self.packing.unpack(key, &mut self.exponents);
        for ((e, &lead), &degree) in self.exponents[start..].iter_mut().zip(&self.divisor_rows).zip(&self.degrees) {
            let Some(difference) = e.checked_sub(lead).filter(|&difference| difference <= degree) else {
                return Ok(false);
            };
            *e = difference;
        }
        Ok(coefficient.exact_div(&self.divisor.numerators[0]).map(|q| self.numerators.push(q)).is_some())
    }

    /// Division with the remainder in an array of double words; `None` if the coefficients outgrow those.
    fn by_array(&mut self) -> Result<Option<bool>> {
        let room =
            125u64.saturating_sub(self.divisor.max_bits() + u64::from(self.divisor.term_count().ilog2())).min(63);
        if self.divisor.max_bits() > 63 || self.dividend.max_bits() > 125 {
            return Ok(None);
        }
        let word = |n: &Int| n.to_i64().map_or(0, i128::from);
        let mut cells = vec![0i128; self.packing.size() as usize];
        for (key, n) in self.packing.pack::<u64>(&self.dividend.exponents).into_iter().zip(&self.dividend.numerators) {
            let high = n >> 63;
            cells[key as usize] = (word(&high) << 63) + word(&(n - (&high << 63)));
        }
        let keys = self.packing.pack::<u64>(&self.divisor_rows);
        let below_lead = keys.iter().zip(&self.divisor.numerators).skip(1);
        let below_lead: Vec<(usize, i64)> = below_lead.map(|(k, n)| ((keys[0] - k) as usize, word(n) as i64)).collect();
        for key in (0..cells.len()).rev() {
            if cells[key] == 0 {
                continue;
            }
            if !self.cancel(key as u64, &cells[key].into())? {
                return Ok(Some(false));
            }
            let Some(q) = self.numerators.last().filter(|q| q.bits() <= room).and_then(Int::to_i64) else {
                return Ok(None);
            };
            below_lead.iter().for_each(|&(offset, d)| cells[key - offset] -= i128::from(q) * i128::from(d));
        }
        Ok(Some(true))
    }

    /// Johnson's division: a heap merges the products of each quotient term with the divisor.
    fn by_heap<K: Key>(&mut self) -> Result<bool> {
        let divisor_keys = self.packing.pack::<K>(&self.divisor_rows);
        let dividend = self.packing.pack::<K>(&self.dividend.exponents).into_iter().zip(&self.dividend.numerators);
        let (mut dividend, mut keys) = (dividend.peekable(), Vec::<K>::new());
        let mut heap: BinaryHeap<(K, u32, u32)> = BinaryHeap::new();
        while let Some(key) = dividend.peek().map(|term| &term.0).max(heap.peek().map(|top| &top.0)).cloned() {
            let mut coefficient = dividend.next_if(|term| term.0 == key).map_or(Int::ZERO, |term| term.1.clone());
            while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == key) {
                let (i, j) = (top.1 as usize, top.2 as usize);
                coefficient -= &(&self.numerators[i] * &self.divisor.numerators[j]);
                match divisor_keys.get(j + 1) {
                    Some(next) => (top.0, top.2) = (keys[i].plus(next), top.2 + 1),
                    None => _ = std::collections::binary_heap::PeekMut::pop(top),
                }
            }
            if coefficient.is_zero() {
                continue;
            }
            if !self.cancel(key.clone(), &coefficient)? {
                return Ok(false);
            }
            let key = key.minus(&divisor_keys[0]);
            heap.extend(divisor_keys.get(1).map(|second| (key.plus(second), keys.len() as u32, 1)));
            keys.push(key);
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use crate::testing::{sparse_poly, vars};

    #[test]
    fn pseudo_division_satisfies_its_identity() {
        let (mut random, names) = (Random::new(13), vars("x y z"));
        for round in 0..60 {
            let [f, g] = [6, round % 5].map(|degree| sparse_poly(&mut random, &names, degree, 5, 6));
            let (x, (q, r)) = (names[1], f.pseudo_div_rem(&g, names[1]).unwrap());
            let power = g.leading(x).pow((f.degree(x) + 1).saturating_sub(g.degree(x))).unwrap();
            assert_eq!(f.mul(&power).unwrap(), q.mul(&g).unwrap() + &r);
            assert!(r.is_zero() || r.degree(x) < g.degree(x));
        }
    }
}
