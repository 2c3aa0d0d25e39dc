//! Sums, differences and constant multiples.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use pappus_arith::{Int, Rational};

use super::Poly;

impl Poly {
    /// The multiple by a constant.
    pub fn scale(&self, factor: &Rational) -> Self {
        if factor.is_zero() {
            return Self::ZERO;
        }
        let numerators = self.numerators.iter().map(|n| n * factor.numerator()).collect();
        Self::from_sorted(
            self.vars.clone(),
            self.exponents.clone(),
            numerators,
            &self.denominator * factor.denominator(),
        )
    }

    /// The sum of many polynomials, in time near to that of sorting their terms.
    pub fn sum(polys: Vec<Self>) -> Self {
        let vars = Self::vars_of(&polys);
        let denominator = polys.iter().fold(Int::ONE, |lcm, poly| lcm.lcm(&poly.denominator));
        let mut exponents = Vec::new();
        let mut numerators = Vec::new();
        for poly in polys {
            exponents.extend_from_slice(&poly.exponents_over(&vars));
            let factor = &denominator / &poly.denominator;
            numerators.extend(
                poly.numerators.into_iter().map(|n| if factor.is_one() { n } else { n * &factor }),
            );
        }
        Self::from_terms(&vars, &exponents, numerators, denominator)
    }

    fn merge(&self, other: &Self, sign: i32) -> Self {
        let vars =
            if self.vars == other.vars { self.vars.clone() } else { Self::vars_of([self, other]) };
        let rows_a = self.exponents_over(&vars);
        let rows_b = other.exponents_over(&vars);
        let width = vars.len();
        let denominator = self.denominator.lcm(&other.denominator);
        let factor_a = &denominator / &self.denominator;
        let factor_b = &denominator / &other.denominator * Int::from(sign);
        let count_a = self.term_count();
        let count_b = other.term_count();
        let mut exponents = Vec::with_capacity(rows_a.len() + rows_b.len());
        let mut numerators = Vec::with_capacity(count_a + count_b);
        let mut i = 0;
        let mut j = 0;
        while i < count_a || j < count_b {
            let row_a = (i < count_a).then(|| &rows_a[i * width..][..width]);
            let row_b = (j < count_b).then(|| &rows_b[j * width..][..width]);
            let order = row_a.cmp(&row_b);
            let mut sum = Int::ZERO;
            if order != Ordering::Less {
                sum = &self.numerators[i] * &factor_a;
                i += 1;
            }
            if order != Ordering::Greater {
                let term = &other.numerators[j] * &factor_b;
                if sum.is_zero() {
                    sum = term
                } else {
                    sum += &term
                }
                j += 1;
            }
            if !sum.is_zero() {
                exponents.extend_from_slice(
                    if order == Ordering::Less { row_b } else { row_a }.unwrap_or_default(),
                );
                numerators.push(sum);
            }
        }
        Self::from_sorted(vars, exponents, numerators, denominator)
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        self.merge(other, 1)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        self.merge(other, -1)
    }
}

pappus_arith::owned_operators!(Poly: Add add, Sub sub);

impl Neg for Poly {
    type Output = Poly;
    fn neg(mut self) -> Poly {
        self.numerators.iter_mut().for_each(|n| *n = -std::mem::take(n));
        self
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        -self.clone()
    }
}
