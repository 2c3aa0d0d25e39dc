//! Square-free decomposition in many variables.

use std::collections::BTreeMap;

use pappus_arith::{Error, Rational, Result};

use crate::{Poly, Var};

/// A polynomial as a constant times powers of primitive polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    /// The constant.
    pub unit: Rational,
    /// The factors, each with its multiplicity.
    pub factors: Vec<(Poly, u32)>,
}

impl Poly {
    /// The coprime square-free parts, one for each multiplicity, ascending.
    pub fn squarefree(&self) -> Result<Factorization> {
        let mut by_multiplicity: BTreeMap<u32, Self> = BTreeMap::new();
        for (part, multiplicity) in self.squarefree_pieces()? {
            let product = by_multiplicity.entry(multiplicity).or_insert_with(Self::one);
            *product = product.mul(&part)?;
        }
        Ok(Factorization {
            unit: self.content(),
            factors: by_multiplicity.into_iter().map(|(k, f)| (f, k)).collect(),
        })
    }

    /// The primitive polynomial with the same factors, each once; zero for zero.
    pub fn squarefree_part(&self) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::ZERO);
        }
        Self::product(
            &self.squarefree_pieces()?.into_iter().map(|(piece, _)| piece).collect::<Vec<_>>(),
        )
    }

    /// Coprime square-free primitive pieces, each with its multiplicity.
    pub(crate) fn squarefree_pieces(&self) -> Result<Vec<(Self, u32)>> {
        if self.is_zero() {
            return Err(Error::domain("zero has no factorization"));
        }
        let (monomial, mut rest) = self.primitive().split_monomial();
        let mut pieces: Vec<_> =
            monomial.vars().iter().map(|&var| (var.into(), monomial.degree(var))).collect();
        while let Some(&var) = rest.vars().iter().min_by_key(|&&var| rest.degree(var)) {
            let content = rest.content_in(&[var])?;
            pieces.extend(yun(rest.div(&content)?, var)?);
            rest = content;
        }
        Ok(pieces)
    }
}

/// Yun's algorithm, for a primitive polynomial whose every factor holds `var`.
fn yun(mut rest: Poly, var: Var) -> Result<Vec<(Poly, u32)>> {
    if let Some(dense) = rest.to_dense() {
        return Ok(dense
            .squarefree()?
            .iter()
            .map(|(part, k)| (Poly::from_dense(var, part), *k))
            .collect());
    }
    let mut slope = rest.derivative(var);
    let mut parts = Vec::new();
    for multiplicity in 0.. {
        if rest.is_constant() {
            break;
        }
        let common = rest.gcd(&slope)?;
        if multiplicity == 0 && common.is_constant() {
            return Ok(vec![(rest, 1)]);
        }
        rest = rest.div(&common)?;
        slope = slope.div(&common)? - rest.derivative(var);
        if multiplicity > 0 && !common.is_constant() {
            parts.push((common, multiplicity));
        }
    }
    Ok(parts)
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;
    use crate::testing::{expand, sparse_poly, vars};

    #[test]
    fn parts_are_squarefree_and_multiply_back() {
        let mut random = Random::new(17);
        for round in 0..40 {
            let names = &vars("x y z")[..1 + round % 3];
            let powers =
                [1, 2, 4].map(|k| sparse_poly(&mut random, names, 2, 3, 5).pow(k).unwrap());
            let f = Poly::product(&powers).unwrap().scale(&Rational::ratio(-3, 7));
            let parts = f.squarefree().unwrap();
            assert_eq!(expand(&parts), f);
            let part = f.squarefree_part().unwrap();
            let slopes = names.iter().map(|&var| part.derivative(var)).chain([part.clone()]);
            assert_eq!(Poly::gcd_of(slopes.collect()).unwrap(), Poly::one());
        }
    }
}
