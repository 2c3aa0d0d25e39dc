//! Arithmetic in small towers, where every number has one short polynomial.
//!
//! All of it rests on identities modulo the levels. They hold at the tower even if a level is
//! reducible; then some numbers just have no inverse, or more than one polynomial.

use pappus_arith::Result;
use pappus_poly::Poly;

use super::Tower;

/// The degree of a small tower is at most this: that of the whole-degree angles, and a square root.
pub(super) const MOST_SMALL_DEGREE: f64 = 96.0;

/// An inverse takes as many products as a level has degrees, so no level of a small tower has more.
const MOST_LEVEL_DEGREE: u32 = 8;

/// A higher level is factored in the hope of a small factor if its norm has at most this many bits
/// in all, where factoring takes some milliseconds.
const MOST_HOPEFUL_BITS: f64 = 65536.0;

/// An inverse has `degree` coefficients, each `degree` times as long as the number's. Above this
/// many bits in all, a quotient is the shorter form.
const MOST_INVERSE_BITS: f64 = 65536.0;

impl Tower {
    /// A polynomial with the same value here, of lower degrees than the levels whose leading
    /// coefficient is rational. In a small tower that is all of them. It may hold other variables
    /// too.
    #[doc(hidden)]
    pub fn normal_form(&self, poly: &Poly) -> Result<Poly> {
        self.normalize(poly.clone())
    }

    pub(super) fn normalize(&self, mut poly: Poly) -> Result<Poly> {
        for level in self.levels.iter().rev() {
            if !poly.has(level.var) {
                continue;
            }
            let reducer = self.reducer(level)?;
            if poly.degree(level.var) >= reducer.degree(level.var)
                && let Some(remainder) = poly.remainder(reducer, level.var)?
            {
                poly = remainder;
            }
        }
        Ok(poly)
    }

    /// The normal form of a product.
    pub fn product(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.normalize(a.mul(b)?)
    }

    /// Whether the numbers in these polynomials lie in a small tower.
    pub fn is_small_for(&self, polys: &[&Poly]) -> Result<bool> {
        self.needed_by(polys).is_small()
    }

    /// Whether the levels are low, have rational leading coefficients, and give short inverses.
    pub(crate) fn is_small(&self) -> Result<bool> {
        self.has_short_inverses(0)
    }

    /// Whether the tower is small, for numbers with coefficients of this many bits.
    fn has_short_inverses(&self, mut bits: u64) -> Result<bool> {
        let mut degree = 1.0;
        for level in &self.levels {
            if level.poly.degree(level.var) > MOST_LEVEL_DEGREE
                && level.norm_bits(if level.poly.vars().len() == 1 { 1.0 } else { degree })
                    > MOST_HOPEFUL_BITS
            {
                return Ok(false);
            }
            let reducer = self.reducer(level)?;
            let of_level = reducer.degree(level.var);
            degree *= f64::from(of_level);
            if of_level > 1 {
                bits = bits.max(reducer.max_bits());
            }
            let is_short = degree <= 2.0 || degree * degree * bits as f64 <= MOST_INVERSE_BITS;
            if of_level > MOST_LEVEL_DEGREE
                || degree > MOST_SMALL_DEGREE
                || !is_short
                || !reducer.leading(level.var).is_constant()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A quotient as one polynomial in normal form, if the denominator is a number with a short
    /// inverse.
    pub fn rationalize(&self, numerator: &Poly, denominator: &Poly) -> Result<Option<Poly>> {
        if let Some(constant) = denominator.as_constant() {
            return self.normalize(numerator.scale(&constant.recip()?)).map(Some);
        }
        let is_number = denominator.vars().iter().all(|&var| self.has(var));
        if !is_number
            || !self.needed_by(&[denominator]).has_short_inverses(denominator.max_bits())?
        {
            return Ok(None);
        }
        let inverse = self.inverse(&self.normal_form(denominator)?)?;
        inverse.map(|inverse| self.product(numerator, &inverse)).transpose()
    }
}
