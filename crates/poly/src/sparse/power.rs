//! Powers.

use pappus_arith::{Int, Result, budget};

use super::{Poly, size_in_bytes};
use crate::grid::{Bounds, binomial};

impl Poly {
    /// The power with this exponent; `0^0` is 1.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        if exponent <= 1 || self.is_zero() {
            return Ok(if exponent == 0 { Self::one() } else { self.clone() });
        }
        if let Some(var) = self.as_var() {
            return Ok(Self::power_of(var, budget::checked_degree(exponent.into())?));
        }
        self.reserve_power(exponent)?;
        let is_dense = 2.0 * self.term_count() as f64
            > Bounds { degrees: self.degrees(), total: self.total_degree() }.points();
        match self.term_count() {
            1 => Ok(Self {
                vars: self.vars.clone(),
                exponents: self.exponents.iter().map(|e| e * exponent).collect(),
                numerators: vec![self.numerators[0].checked_pow(exponent)?],
                denominator: self.denominator.checked_pow(exponent)?,
            }),
            2 => self.binomial_power(exponent),
            // Squaring pays where fast multiplication applies; otherwise the short factor is the
            // cheaper one to take.
            _ if exponent > 2 && (self.vars.len() == 1 || is_dense) => {
                let half = self.pow(exponent / 2)?;
                half.mul(&half)?.mul(&self.pow(exponent % 2)?)
            }
            _ => (1..exponent)
                .try_fold(self.clone(), |power, _| budget::check().and_then(|()| power.mul(self))),
        }
    }

    fn reserve_power(&self, exponent: u32) -> Result<()> {
        let times = u64::from(exponent);
        let degrees =
            self.degrees().into_iter().map(|d| budget::checked_degree(u64::from(d) * times));
        let bounds =
            Bounds { degrees: degrees.collect::<Result<_>>()?, total: self.total_degree() * times };
        let terms = bounds.points().min(binomial(times, self.term_count() as u64 - 1));
        let bits = |base: &Int| base.log2() * f64::from(exponent);
        let bytes = size_in_bytes(terms, self.vars.len(), bits(&self.norm()))
            + bits(&self.denominator) / 8.0;
        budget::reserve("the power", bytes)
    }

    fn binomial_power(&self, exponent: u32) -> Result<Self> {
        let a = &self.numerators[0];
        let b = &self.numerators[1];
        let mut exponents = Vec::new();
        let mut numerators = vec![a.pow(exponent)];
        for k in 0..=exponent {
            budget::check()?;
            exponents.extend(
                self.row(0).iter().zip(self.row(1)).map(|(e, f)| e * (exponent - k) + f * k),
            );
            if k < exponent {
                numerators.push(
                    &numerators[k as usize] * (b * Int::from(exponent - k))
                        / (a * Int::from(k + 1)),
                );
            }
        }
        Ok(Self::from_sorted(
            self.vars.clone(),
            exponents,
            numerators,
            self.denominator.pow(exponent),
        ))
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Random, Rational};

    use super::*;
    use crate::testing::{sparse_poly, vars};

    #[test]
    fn powers_are_repeated_products() {
        let mut random = Random::new(12);
        for (names, terms) in [("x y", 1), ("x y", 2), ("x", 4), ("x y z", 4)] {
            let f =
                sparse_poly(&mut random, &vars(names), 5, terms, 8).scale(&Rational::ratio(1, 6));
            for exponent in 0..8 {
                assert_eq!(
                    f.pow(exponent as u32).unwrap(),
                    Poly::product(&vec![f.clone(); exponent]).unwrap()
                );
            }
        }
    }
}
