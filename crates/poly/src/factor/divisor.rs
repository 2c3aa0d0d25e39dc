//! Polynomials modulo a large integer.

use pappus_arith::{Int, Result};

use crate::UPoly;

pub(super) fn reduce(f: &UPoly, modulus: &Int) -> UPoly {
    f.map(|c| c.modulo(modulus))
}

/// Division by a monic polynomial modulo an integer, through the reciprocal series of its reversal.
pub(super) struct Divisor<'a> {
    poly: UPoly,
    reciprocal: UPoly,
    modulus: &'a Int,
}

impl<'a> Divisor<'a> {
    /// Prepares for dividends of at most this degree, or less than twice the divisor's own.
    pub fn new(poly: &UPoly, dividend_degree: usize, modulus: &'a Int) -> Result<Self> {
        let poly = reduce(poly, modulus);
        let length = (dividend_degree + 1 - poly.degree()).max(poly.degree());
        let reversed: Vec<Int> = poly.coefficients().iter().rev().cloned().collect();
        let mut lengths: Vec<usize> =
            std::iter::successors(Some(length), |&n| (n > 1).then(|| n.div_ceil(2))).collect();
        lengths.reverse();
        let mut reciprocal = vec![Int::ONE];
        for step in lengths.windows(2) {
            let known = UPoly::new(reciprocal.clone());
            let gained = step[1] - step[0];
            let product =
                known.mul(&UPoly::new(reversed[..step[1].min(reversed.len())].to_vec()))?;
            let error = UPoly::new(window(&product, step[0], gained, modulus));
            reciprocal
                .extend(window(&error.mul(&known)?, 0, gained, modulus).into_iter().map(|c| -c));
        }
        Ok(Self { poly, reciprocal: UPoly::new(reciprocal), modulus })
    }

    pub fn div_rem(&self, a: &UPoly) -> Result<(UPoly, UPoly)> {
        let degree = self.poly.degree();
        let length = a.coefficients().len().saturating_sub(self.poly.degree());
        let top = UPoly::new(window(a, degree, length, self.modulus).into_iter().rev().collect());
        let reciprocal =
            UPoly::new(self.reciprocal.coefficients().iter().take(length).cloned().collect());
        let quotient = UPoly::new(
            window(&top.mul(&reciprocal)?, 0, length, self.modulus).into_iter().rev().collect(),
        );
        let remainder =
            UPoly::new(window(&(a - quotient.mul(&self.poly)?), 0, degree, self.modulus));
        Ok((quotient, remainder))
    }
}

/// `length` coefficients from `start` on, reduced.
fn window(f: &UPoly, start: usize, length: usize, modulus: &Int) -> Vec<Int> {
    (start..start + length)
        .map(|k| f.coefficients().get(k).map_or(Int::ZERO, |c| c.modulo(modulus)))
        .collect()
}
