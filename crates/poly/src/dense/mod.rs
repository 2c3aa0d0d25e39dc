//! Dense polynomials in one variable over the integers.

mod cyclotomic;
mod gcd;
mod multiply;
mod rational_roots;

use std::ops::{Add, Sub};

use pappus_arith::{Ball, Int, Rational, Result, Zp, budget};

use crate::sparse::MODULAR_TERMS;
use crate::{Poly, Var, zp_poly};

/// Integer coefficients from the constant term up; the last one is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct UPoly(Vec<Int>);

impl UPoly {
    /// From coefficients, the constant term first.
    pub fn new(mut coefficients: Vec<Int>) -> Self {
        coefficients
            .truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        Self(coefficients)
    }

    /// One.
    pub fn one() -> Self {
        Self(vec![Int::ONE])
    }

    /// The primitive linear polynomial with this root.
    pub fn with_root(root: &Rational) -> Self {
        Self(vec![-root.numerator(), root.denominator().clone()])
    }

    /// The coefficients, the constant term first.
    pub fn coefficients(&self) -> &[Int] {
        &self.0
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The leading coefficient; 0 for zero.
    pub fn leading(&self) -> &Int {
        self.0.last().unwrap_or(const { &Int::ZERO })
    }

    /// The length of the longest coefficient.
    pub fn max_bits(&self) -> u64 {
        self.0.iter().map(Int::bits).max().unwrap_or(0)
    }

    /// The sum of the coefficients' absolute values.
    pub fn norm(&self) -> Int {
        let mut norm = Int::ZERO;
        self.0.iter().for_each(|c| if c.is_negative() { norm -= c } else { norm += c });
        norm
    }

    /// The polynomial with `change` applied to each coefficient.
    pub fn map(&self, change: impl FnMut(&Int) -> Int) -> Self {
        Self::new(self.0.iter().map(change).collect())
    }

    /// The greatest `k` such that this is a polynomial in `x^k`; 0 for a constant.
    pub fn stride(&self) -> usize {
        let mut stride = Int::ZERO;
        for power in (1..self.0.len()).filter(|&power| !self.0[power].is_zero()) {
            stride = stride.gcd(&power.into());
            if stride.is_one() {
                break;
            }
        }
        stride.to_i64().unwrap_or(0) as usize
    }

    /// The `g` with `g(x^k) = self`, for a `k` that divides the stride.
    pub fn deflated(&self, k: usize) -> Self {
        Self(self.0.iter().step_by(k).cloned().collect())
    }

    /// This polynomial at `x^k`.
    pub fn inflated(&self, k: usize) -> Self {
        let mut coefficients = vec![Int::ZERO; self.degree() * k + 1];
        coefficients.iter_mut().step_by(k).zip(&self.0).for_each(|(new, old)| new.clone_from(old));
        Self::new(coefficients)
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(power, c)| c * Int::from(power)).collect())
    }

    /// The multiple with coprime coefficients, the leading one positive.
    pub fn primitive(&self) -> Self {
        let content = Int::gcd_of(self.0.iter().rev()) * Int::from(self.leading().signum());
        self.map(|c| c / &content)
    }

    /// The coefficients modulo a prime, without leading zeros.
    pub fn image(&self, field: Zp) -> Vec<u64> {
        zp_poly::trimmed(self.0.iter().map(|c| field.int(c)).collect())
    }

    /// The polynomial with these residues as its coefficients.
    pub(crate) fn from_image(image: &[u64]) -> Self {
        Self::new(image.iter().map(|&c| c.into()).collect())
    }

    /// The sign of the value at a rational point.
    pub fn sign_at(&self, point: &Rational) -> Result<i32> {
        Ok(self.cleared_value(point, self.0.len())?.signum())
    }

    /// The value at a point, times the power of its denominator that makes an integer of the value
    /// of any polynomial with `length` coefficients.
    pub fn cleared_value(&self, point: &Rational, length: usize) -> Result<Int> {
        let mut sum = Int::ZERO;
        let mut scale = point.denominator().pow((length - self.0.len()) as u32);
        for coefficient in self.0.iter().rev() {
            budget::check()?;
            sum *= point.numerator();
            sum.add_product(coefficient, &scale);
            scale *= point.denominator();
        }
        Ok(sum)
    }

    /// A ball around the values on a ball.
    pub fn enclose(&self, point: &Ball) -> Ball {
        self.0.iter().rev().fold(Ball::ZERO, |sum, coefficient| (sum * point).add_int(coefficient))
    }

    /// The quotient over the integers, if the division by this non-zero polynomial leaves no
    /// remainder.
    pub fn exact_div(&self, divisor: &Self) -> Result<Option<Self>> {
        let terms = |poly: &Self| poly.0.iter().filter(|c| !c.is_zero()).count();
        if terms(divisor) >= MODULAR_TERMS
            && terms(self) >= (self.degree() / 2).max(divisor.degree() + MODULAR_TERMS)
        {
            let [dividend, divisor] =
                [self, divisor].map(|dense| Poly::from_dense(Var::xy()[0], dense));
            let whole = dividend
                .exact_div(&divisor)?
                .filter(|quotient| *quotient.denominator() == Int::ONE);
            return Ok(whole.and_then(|quotient| quotient.to_dense()));
        }
        // Mignotte's bound on a factor's coefficients ends a failing division before its numbers
        // explode.
        let most_bits = self.max_bits() + 2 * self.0.len() as u64;
        let mut rest = self.0.clone();
        let mut quotient = Vec::new();
        while rest.len() > divisor.degree() {
            budget::check()?;
            let top = rest.pop().unwrap_or_default();
            let Some(digit) =
                top.exact_div(divisor.leading()).filter(|digit| digit.bits() <= most_bits)
            else {
                return Ok(None);
            };
            if !digit.is_zero() {
                let start = rest.len() - divisor.degree();
                rest[start..].iter_mut().zip(&divisor.0).for_each(|(r, d)| *r -= &(&digit * d));
            }
            quotient.push(digit);
        }
        quotient.reverse();
        Ok(rest.iter().all(Int::is_zero).then_some(Self(quotient)))
    }

    fn zip(&self, other: &Self, operation: impl Fn(&Int, &Int) -> Int) -> Self {
        let zero = Int::ZERO;
        let coefficient =
            |k: usize| operation(self.0.get(k).unwrap_or(&zero), other.0.get(k).unwrap_or(&zero));
        Self::new((0..self.0.len().max(other.0.len())).map(coefficient).collect())
    }
}

impl Add for &UPoly {
    type Output = UPoly;
    fn add(self, other: &UPoly) -> UPoly {
        self.zip(other, |a, b| a + b)
    }
}

impl Sub for &UPoly {
    type Output = UPoly;
    fn sub(self, other: &UPoly) -> UPoly {
        self.zip(other, |a, b| a - b)
    }
}

pappus_arith::owned_operators!(UPoly: Add add, Sub sub);

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;
    use crate::testing::dense_upoly;

    #[test]
    fn short_and_long_divisions_undo_products() {
        let mut random = Random::new(46);
        for (degree, bits) in [(5, 100), (70, 8), (70, 100)] {
            let [a, b] = [0; 2].map(|_| dense_upoly(&mut random, degree, bits).primitive());
            let product = a.mul(&b).unwrap();
            assert_eq!(product.exact_div(&b).unwrap(), Some(a));
            assert_eq!((&product + &UPoly::one()).exact_div(&b).unwrap(), None);
            assert_eq!(product.exact_div(&(&b + &b)).unwrap(), None);
        }
    }
}
