//! Exact zero tests at a tower.

use pappus_arith::{Ball, Magnitude, Rational, Result};
use pappus_elim::Subresultants;
use pappus_poly::{Poly, Var};

use super::{Level, Tower};
use crate::precisions;

/// In a small tower, algebra costs less than balls beyond this precision.
const MOST_BITS_IN_SMALL_TOWER: u64 = 128;

impl Tower {
    /// Whether a polynomial in the tower's variables vanishes there.
    pub fn is_zero(&self, poly: &Poly) -> Result<bool> {
        if poly.is_constant() {
            return Ok(poly.is_zero());
        }
        // A non-zero value rarely cancels by more than the size of the polynomial, and balls cost
        // far less than algebra.
        let enough = 2 * (poly.max_bits() + 8 * poly.total_degree()).max(64);
        for precision in precisions(64).take_while(|&precision| precision <= enough) {
            if let Some(sign) = self.enclose([poly], precision)?[0].sign() {
                return Ok(sign == 0);
            }
            if precision == MOST_BITS_IN_SMALL_TOWER
                && self.is_small_for(&[poly])?
                && self.normal_form(poly)?.is_zero()
            {
                return Ok(true);
            }
        }
        self.is_zero_by_algebra(poly)
    }

    pub(crate) fn is_zero_by_algebra(&self, poly: &Poly) -> Result<bool> {
        let poly = self.reduce(poly)?;
        let Some(index) = self.levels.iter().rposition(|level| poly.has(level.var)) else {
            return Ok(poly.is_zero());
        };
        let level = &self.levels[index];
        let below = self.below(index);
        let defining = self.reducer(level)?;
        if poly.vars().len() == 1 && defining.vars().len() == 1 {
            return Ok(false);
        }
        let common =
            below.gcd_by_algebra(&Subresultants::new(defining.clone(), poly, level.var))?;
        if !common.has(level.var) || common.degree(level.var) == defining.degree(level.var) {
            return Ok(common.has(level.var));
        }
        self.is_root_of_factor(level, defining, &below.reduce(&common)?)
    }

    /// Whether a level's value is a root of a factor of its defining polynomial. In a window where
    /// that is monotone, the value is its only root and a simple one, so the factor changes sign
    /// across the window exactly if it has the root.
    fn is_root_of_factor(&self, level: &Level, defining: &Poly, factor: &Poly) -> Result<bool> {
        let slope = defining.derivative(level.var);
        let vars = Poly::vars_of([defining, factor]);
        for precision in precisions(64) {
            let balls: Vec<Ball> = vars
                .iter()
                .map(|&var| self.coordinate(var).ball(precision))
                .collect::<Result<_>>()?;
            let at = |poly: &Poly, at_level: &Ball| {
                let ball = |var: Var| {
                    if var == level.var {
                        at_level
                    } else {
                        &balls[vars.partition_point(|&v| v < var)]
                    }
                };
                poly.enclose(ball, precision + 8)
            };
            let value = level.value.ball(precision)?;
            if at(factor, &value)?.excludes_zero() {
                return Ok(false);
            }
            let window = value.widened(Magnitude::power_of_two(-(precision as i64) / 2));
            let (low, high) = window.bounds();
            let sign_at = |end: &Rational| {
                Result::Ok(at(factor, &Ball::from_rational(end, precision + 8))?.sign())
            };
            if at(&slope, &window)?.excludes_zero()
                && let (Some(first), Some(second)) = (sign_at(&low)?, sign_at(&high)?)
            {
                return Ok(first != second);
            }
        }
        unreachable!("the precisions have no end")
    }

    /// `poly` without the leading terms in `var` that vanish here. Its coefficients may hold
    /// variables without values.
    pub fn trim(&self, poly: &Poly, var: Var) -> Result<Poly> {
        let mut poly = poly.clone();
        while !poly.is_zero() && self.annuls(&poly.leading(var))? {
            poly = poly.tail(var);
        }
        Ok(poly)
    }

    /// Whether `poly` vanishes here for all values of the variables that have none.
    pub fn annuls(&self, poly: &Poly) -> Result<bool> {
        let free: Vec<Var> = poly.vars().iter().copied().filter(|&var| !self.has(var)).collect();
        if free.is_empty() || free.len() == poly.vars().len() {
            return if free.is_empty() { self.is_zero(poly) } else { Ok(false) };
        }
        for (_, coefficient) in poly.collect(&free) {
            if !self.is_zero(&coefficient)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `poly` without the terms, in the variables that have no value, whose coefficients vanish
    /// here.
    pub fn clean(&self, poly: &Poly) -> Result<Poly> {
        let free: Vec<Var> = poly.vars().iter().copied().filter(|&var| !self.has(var)).collect();
        if free.len() == poly.vars().len() {
            return Ok(poly.clone());
        }
        let mut vanishing = Vec::new();
        for (powers, coefficient) in poly.collect(&free) {
            if self.is_zero(&coefficient)? {
                vanishing.push(powers);
            }
        }
        let powers = |row: &[u32]| -> Vec<u32> {
            poly.vars().iter().zip(row).filter(|(v, _)| free.contains(v)).map(|(_, &e)| e).collect()
        };
        Ok(poly.filter_terms(|row| !vanishing.contains(&powers(row))))
    }
}
