//! The greatest common divisor in many variables.

mod algebraic;
mod ring;
mod sparse;
mod tower;

use pappus_arith::{Random, Result, budget, primes};

use crate::{Poly, Var, zp_poly};
pub use algebraic::cofactors_on_tower;

impl Poly {
    /// The greatest common divisor over the rationals, primitive; zero only for two zeros.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() || self == other {
            return Ok((self + other).primitive());
        }
        if self.is_constant() || other.is_constant() {
            return Ok(Self::one());
        }
        let (monomial_a, a) = self.split_monomial();
        let (monomial_b, b) = other.split_monomial();
        let shared = monomial_a
            .vars()
            .iter()
            .map(|&v| Self::power_of(v, monomial_a.degree(v).min(monomial_b.degree(v))));
        Self::product(&shared.collect::<Vec<_>>())?
            .mul(&gcd_without_monomials(&a.primitive(), &b.primitive())?)
    }

    /// The primitive gcd of many polynomials.
    pub fn gcd_of(mut polys: Vec<Self>) -> Result<Self> {
        polys.sort_by_key(Self::term_count);
        let mut gcd = Self::ZERO;
        for poly in polys {
            gcd = gcd.gcd(&poly)?;
            if gcd == Self::one() {
                break;
            }
        }
        Ok(gcd)
    }

    /// The primitive gcd of the coefficients with respect to `vars`.
    pub fn content_in(&self, vars: &[Var]) -> Result<Self> {
        Self::gcd_of(self.collect(vars).into_iter().map(|(_, coefficient)| coefficient).collect())
    }

    /// The primitive polynomial that is left when all factors free of `vars` are removed.
    pub fn primitive_in(&self, vars: &[Var]) -> Result<Self> {
        if self.is_zero() {
            Ok(Self::ZERO)
        } else {
            Ok(self.div(&self.content_in(vars)?)?.primitive())
        }
    }
}

fn gcd_without_monomials(a: &Poly, b: &Poly) -> Result<Poly> {
    if a.is_constant() || b.is_constant() {
        return Ok(Poly::one());
    }
    if let ([var], Some(dense_a), Some(dense_b)) =
        (&Poly::vars_of([a, b])[..], a.to_dense(), b.to_dense())
    {
        return Ok(Poly::from_dense(*var, &dense_a.gcd(&dense_b)?));
    }
    let mut random = Random::new(a.term_count() as u64);
    let mut attempt = 0;
    loop {
        budget::check()?;
        attempt += 1;
        let Some(bounds) = degree_bounds(a, b, attempt - 1, &mut random)? else { continue };
        let absent: Vec<Var> =
            bounds.iter().filter(|(_, bound)| *bound == 0).map(|(var, _)| *var).collect();
        if absent.len() == bounds.len() {
            return Ok(Poly::one());
        }
        if !absent.is_empty() {
            return Poly::gcd_of(
                [a, b].iter().flat_map(|f| f.collect(&absent)).map(|(_, c)| c).collect(),
            );
        }
        for (small, large) in [(a, b), (b, a)] {
            if bounds.iter().all(|&(var, bound)| small.degree(var) == bound)
                && large.exact_div(small)?.is_some()
            {
                return Ok(small.clone());
            }
        }
        if let Some(gcd) = sparse::gcd(a, b, &bounds, attempt - 1, &mut random)? {
            return Ok(gcd);
        }
    }
}

/// For each variable a proved upper bound of the gcd's degree: the degree of the gcd of images in
/// which `a` keeps its own. `None` if it does not.
fn degree_bounds(
    a: &Poly,
    b: &Poly,
    attempt: usize,
    random: &mut Random,
) -> Result<Option<Vec<(Var, u32)>>> {
    let keeps_terms = |field: &pappus_arith::Zp| a.numerators().iter().all(|n| field.int(n) != 0);
    let field =
        primes::word_fields().skip(attempt).find(keeps_terms).expect("the primes have no end");
    let vars = Poly::vars_of([a, b]);
    let point: Vec<u64> = vars.iter().map(|_| 1 + random.below(field.prime() - 1)).collect();
    // Giving the kept variable a value too only scales it, so one evaluation of the terms serves
    // all variables.
    let [values_a, values_b] =
        [a, b].map(|f| f.term_values(field, |var| point[vars.partition_point(|&v| v < var)]));
    let mut bounds = Vec::new();
    for &var in &vars {
        let image_a = a.gather(field, var, &values_a);
        let image_b = zp_poly::trimmed(b.gather(field, var, &values_b));
        if image_a.last() == Some(&0) {
            return Ok(None);
        }
        bounds.push((
            var,
            (zp_poly::gcd(field, image_a, image_b)?.len() as u32 - 1).min(b.degree(var)),
        ));
    }
    Ok(Some(bounds))
}

#[cfg(test)]
mod tests {
    use pappus_arith::Rational;

    use super::*;
    use crate::testing::{sparse_poly, vars};

    /// Euclid's algorithm on primitive pseudo-remainders.
    fn plain_gcd(a: &Poly, b: &Poly) -> Poly {
        if a.is_zero() || b.is_zero() {
            return (a + b).primitive();
        }
        let Some(&x) = Poly::vars_of([a, b]).first() else { return Poly::one() };
        let content =
            |f: &Poly| f.coefficients(x).iter().fold(Poly::ZERO, |gcd, c| plain_gcd(&gcd, c));
        let strip = |f: &Poly| {
            if f.is_zero() { Poly::ZERO } else { f.div(&content(f)).unwrap().primitive() }
        };
        let mut f = strip(a);
        let mut g = strip(b);
        while !g.is_zero() {
            (g, f) = (strip(&f.prem(&g, x).unwrap()), g);
        }
        f.mul(&plain_gcd(&content(a), &content(b))).unwrap().primitive()
    }

    #[test]
    fn the_modular_gcd_agrees_with_euclid() {
        let mut random = Random::new(15);
        for round in 0..120 {
            let names = &vars("x y z")[..1 + round % 3];
            let [a, b, c] = [0; 3]
                .map(|_| sparse_poly(&mut random, names, 2, 1 + round % 4, [2, 90][round % 2]));
            let a = a.mul(&c).unwrap();
            let b = b.mul(&c).unwrap();
            assert_eq!(a.gcd(&b).unwrap(), plain_gcd(&a, &b), "{a} and {b}");
        }
    }

    #[test]
    fn planted_factors_are_found_in_many_variables() {
        let mut random = Random::new(16);
        let names = vars("a b c d e f g h");
        for _ in 0..10 {
            let [a, c] = [0; 2].map(|_| sparse_poly(&mut random, &names, 3, 12, 70));
            let b = &a + Poly::one();
            assert_eq!(a.mul(&c).unwrap().gcd(&b.mul(&c).unwrap()).unwrap(), c.primitive());
        }
    }

    #[test]
    fn a_gcd_large_enough_for_threads_is_found() {
        let mut random = Random::new(45);
        let names = vars("x y z");
        let [a, c] = [0; 2].map(|_| crate::testing::dense_poly(&mut random, &names, 13, 30));
        assert_eq!(
            a.mul(&c).unwrap().gcd(&(&a + Poly::one()).mul(&c).unwrap()).unwrap(),
            c.primitive()
        );
    }

    #[test]
    fn multiples_of_our_own_primes_do_not_mislead() {
        let product = primes::word_fields()
            .take(9)
            .fold(Rational::ONE, |m, field| m * Rational::from(field.prime()));
        let [x, y] = Var::xy().map(Poly::from);
        for other in [y, Poly::one()] {
            let common = x.scale(&product) + &other;
            let a = &x + &other;
            let b = &x + other.scale(&(&product + Rational::ONE));
            assert_eq!(a.mul(&common).unwrap().gcd(&b.mul(&common).unwrap()).unwrap(), common);
            assert_eq!(a.gcd(&b).unwrap(), Poly::one());
        }
    }
}
