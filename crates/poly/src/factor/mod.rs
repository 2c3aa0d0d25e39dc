//! Factoring over the rationals.

mod berlekamp;
mod divisor;
mod hensel;
mod lattice;
mod multivariate;
mod recombine;
mod structure;
mod univariate;

use pappus_arith::Result;

use crate::{Factorization, Poly};
pub use berlekamp::factor_mod_prime;

impl Poly {
    /// The irreducible factors, by ascending degree.
    pub fn factor(&self) -> Result<Factorization> {
        let mut factors = Vec::new();
        for (piece, multiplicity) in self.squarefree_pieces()? {
            factors.extend(
                multivariate::factor_squarefree(piece)?
                    .into_iter()
                    .map(|factor| (factor, multiplicity)),
            );
        }
        factors.sort_by_cached_key(|(f, _)| {
            (f.total_degree(), f.vars().to_vec(), f.term_count(), f.numerators().to_vec())
        });
        Ok(Factorization { unit: self.content(), factors })
    }

    /// The distinct irreducible factors of a non-zero polynomial.
    pub fn prime_factors(&self) -> Result<Vec<Self>> {
        Ok(self.factor()?.factors.into_iter().map(|(factor, _)| factor).collect())
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Int, Random};

    use super::*;
    use crate::Var;
    use crate::testing::{expand, sparse_poly, vars};

    fn factor_count(f: &Poly) -> usize {
        let factors = f.factor().unwrap();
        assert_eq!(&expand(&factors), f);
        factors.factors.iter().map(|(_, k)| *k as usize).sum()
    }

    #[test]
    fn planted_irreducible_factors_are_all_found() {
        let mut random = Random::new(18);
        for round in 0..60 {
            let names = &vars("x y z u v")[..1 + round % 5];
            // Irreducible by Eisenstein's criterion at 2.
            let mut eisenstein = |_| {
                let x = Poly::from(names[random.below(names.len() as u64) as usize]);
                let degree = 4 + random.below(3);
                let lower =
                    sparse_poly(&mut random, names, 2, 4, [3, 80][round % 2]).mul(&x).unwrap()
                        + Poly::one();
                x.pow(degree as u32).unwrap().scale(&15.into()) + lower.scale(&2.into())
            };
            let parts: Vec<Poly> = (0..1 + round % 4).map(&mut eisenstein).collect();
            assert_eq!(factor_count(&Poly::product(&parts).unwrap()), parts.len());
        }
    }

    #[test]
    fn factors_with_polynomial_leading_coefficients_are_separated() {
        let mut random = Random::new(19);
        let names = vars("a b c d");
        for _ in 0..20 {
            let parts = [0; 3].map(|_| sparse_poly(&mut random, &names, 2, 6, 5));
            assert_eq!(
                factor_count(&Poly::product(&parts).unwrap()),
                parts.iter().map(factor_count).sum::<usize>()
            );
        }
    }

    #[test]
    fn inputs_that_split_modulo_every_prime_do_not_explode() {
        let [x, s] = Var::xy();
        let mut swinnerton_dyer = Poly::from(x);
        for prime in [2, 3, 5, 7, 11, 13] {
            let [plus, minus] =
                [1, -1].map(|sign| [(x, Poly::from(x) + Poly::from(s).scale(&sign.into()))]);
            let norm = swinnerton_dyer
                .substitute(&plus)
                .unwrap()
                .mul(&swinnerton_dyer.substitute(&minus).unwrap());
            swinnerton_dyer =
                norm.unwrap().prem(&(Poly::power_of(s, 2) - Poly::constant(prime)), s).unwrap();
        }
        assert_eq!((swinnerton_dyer.degree(x), factor_count(&swinnerton_dyer)), (64, 1));
        assert_eq!(factor_count(&(Poly::power_of(x, 360) - Poly::one())), 24);
        let linear: Vec<Poly> =
            (1..=40).map(|k| Poly::from(x) - Poly::constant(Int::from(k))).collect();
        assert_eq!(factor_count(&Poly::product(&linear).unwrap()), 40);
    }
}
