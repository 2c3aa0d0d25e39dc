//! Hensel lifting of a factorization from a prime to a power of it.

use pappus_arith::{Int, Result, Zp, budget};

use crate::{UPoly, zp_poly};

/// The two halves of a tree of factors are lifted on different threads from this degree on.
const PARALLEL_DEGREE: usize = 64;

pub(super) fn reduce(f: &UPoly, modulus: &Int) -> UPoly {
    f.map(|c| c.modulo(modulus))
}

/// The monic factors modulo `p^exponent` of `f` that are congruent to its coprime monic `factors` modulo `p`.
pub(super) fn lift(f: &UPoly, field: Zp, factors: &[Vec<u64>], exponent: u32) -> Result<Vec<UPoly>> {
    let modulus = Int::from(field.prime()).pow(exponent);
    let mut inverse = Int::from(field.inv(field.int(f.leading())));
    for _ in 0..=exponent.ilog2() {
        inverse = (&inverse * (Int::from(2) - &inverse * f.leading())).modulo(&modulus);
    }
    lift_monic(f.map(|c| (c * &inverse).modulo(&modulus)), field, factors, exponent)
}

fn lift_monic(f: UPoly, field: Zp, factors: &[Vec<u64>], exponent: u32) -> Result<Vec<UPoly>> {
    if factors.len() == 1 {
        return Ok(vec![f]);
    }
    let mut taken = 0;
    let below_half = factors.iter().take_while(|g| (taken += g.len() - 1, 2 * taken <= f.degree()).1).count();
    let halves: [&[Vec<u64>]; 2] = factors.split_at(below_half.clamp(1, factors.len() - 1)).into();
    let product = |half: &[Vec<u64>]| half.iter().try_fold(vec![1], |product, g| zp_poly::mul(field, &product, g));
    let lifted = lift_pair(&f, field, [product(halves[0])?, product(halves[1])?], exponent)?;
    let lift_half = |side: usize| lift_monic(lifted[side].clone(), field, halves[side], exponent);
    Ok(budget::parallel_map("lifting factors", 2, f.degree() >= PARALLEL_DEGREE, lift_half)?.concat())
}

/// Quadratic lifting of `f = g h`. Beside each factor goes the inverse of the other modulo it.
fn lift_pair(f: &UPoly, field: Zp, images: [Vec<u64>; 2], exponent: u32) -> Result<[UPoly; 2]> {
    let inverse = |side: usize| zp_poly::inverse_mod(field, &images[1 - side], &images[side]);
    let mut inverses = [inverse(0)?, inverse(1)?].map(|inverse| UPoly::from_image(&inverse.unwrap_or_default()));
    let mut factors = images.each_ref().map(|image| UPoly::from_image(image));
    let mut exponents: Vec<u32> = std::iter::successors(Some(exponent), |&e| (e > 1).then(|| e.div_ceil(2))).collect();
    exponents.reverse();
    let (prime, is_parallel) = (Int::from(field.prime()), f.degree() >= PARALLEL_DEGREE);
    for step in exponents.windows(2) {
        let (known, gained) = (prime.pow(step[0]), prime.pow(step[1] - step[0]));
        let divisor = |side: usize| Divisor::new(&factors[side], f.degree(), &gained);
        let divisors = budget::parallel_map("lifting factors", 2, is_parallel, divisor)?;
        // With u h + v g = 1, an error e is (u e mod g) h + (v e mod h) g.
        let correct = |values: &[UPoly; 2], error: UPoly| {
            let error = error.map(|c| (c / &known).modulo(&gained));
            let side = |side: usize| {
                let correction = divisors[side].div_rem(&divisors[side].div_rem(&error)?.1.mul(&inverses[side])?)?.1;
                Ok(&values[side] + correction.map(|c| c * &known))
            };
            budget::parallel_map("lifting factors", 2, is_parallel, side)
                .map(|mut both| [both.remove(0), both.remove(0)])
        };
        factors = correct(&factors, f - factors[0].mul(&factors[1])?)?;
        if step[1] < exponent {
            inverses =
                correct(&inverses, UPoly::one() - inverses[0].mul(&factors[1])? - inverses[1].mul(&factors[0])?)?;
        }
    }
    Ok(factors)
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
            let (known, gained) = (UPoly::new(reciprocal.clone()), step[1] - step[0]);
            let product = known.mul(&UPoly::new(reversed[..step[1].min(reversed.len())].to_vec()))?;
            let error = UPoly::new(window(&product, step[0], gained, modulus));
            reciprocal.extend(window(&error.mul(&known)?, 0, gained, modulus).into_iter().map(|c| -c));
        }
        Ok(Self { poly, reciprocal: UPoly::new(reciprocal), modulus })
    }

    pub fn div_rem(&self, a: &UPoly) -> Result<(UPoly, UPoly)> {
        let (degree, length) = (self.poly.degree(), a.coefficients().len().saturating_sub(self.poly.degree()));
        let top = UPoly::new(window(a, degree, length, self.modulus).into_iter().rev().collect());
        let reciprocal = UPoly::new(self.reciprocal.coefficients().iter().take(length).cloned().collect());
        let quotient = UPoly::new(window(&top.mul(&reciprocal)?, 0, length, self.modulus).into_iter().rev().collect());
        let remainder = UPoly::new(window(&(a - quotient.mul(&self.poly)?), 0, degree, self.modulus));
        Ok((quotient, remainder))
    }
}

/// `length` coefficients from `start` on, reduced.
fn window(f: &UPoly, start: usize, length: usize, modulus: &Int) -> Vec<Int> {
    (start..start + length).map(|k| f.coefficients().get(k).map_or(Int::ZERO, |c| c.modulo(modulus))).collect()
}
