//! Pseudo-division.

use pappus_arith::{Error, Result, budget};

use super::Poly;
use crate::Var;

impl Poly {
    /// `(q, r)` with `lc(g)^(deg f - deg g + 1) f = q g + r` and `deg r < deg g` in `var`; `(0, f)`
    /// if f is lower.
    pub fn pseudo_div_rem(&self, g: &Self, var: Var) -> Result<(Self, Self)> {
        let (mut tops, remainder) = self.pseudo_steps(g, var)?;
        let lead = g.leading(var);
        let mut power = Self::one();
        for top in tops.iter_mut().skip(1) {
            power = power.mul(&lead)?;
            *top = top.mul(&power)?;
        }
        Ok((Self::from_coefficients(var, &tops)?, remainder))
    }

    /// The remainder of [`Poly::pseudo_div_rem`].
    pub fn prem(&self, g: &Self, var: Var) -> Result<Self> {
        Ok(self.pseudo_steps(g, var)?.1)
    }

    /// The coefficients that the steps cancelled, the last one first, and the pseudo-remainder.
    fn pseudo_steps(&self, g: &Self, var: Var) -> Result<(Vec<Self>, Self)> {
        let mut rest = self.coefficients(var);
        let mut divisor = g.coefficients(var);
        let lead = divisor.pop().ok_or_else(Error::division_by_zero)?;
        let mut tops = Vec::new();
        let mut power = Self::one();
        let is_monic = lead == Self::one();
        while rest.len() > divisor.len() {
            budget::check()?;
            // A coefficient is left alone until the divisor reaches it, and then catches up on the
            // factors it missed.
            let start = rest.len() - 1 - divisor.len();
            rest[start] = rest[start].mul(&power)?;
            let top = rest.pop().unwrap_or_default();
            for (target, d) in
                rest[start..].iter_mut().zip(&divisor).filter(|(_, d)| !is_monic || !d.is_zero())
            {
                *target = target.mul(&lead)? - top.mul(d)?;
            }
            power = power.mul(&lead)?;
            tops.push(top);
        }
        tops.reverse();
        Ok((tops, Self::from_coefficients(var, &rest)?))
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use crate::testing::{sparse_poly, vars};

    #[test]
    fn pseudo_division_satisfies_its_identity() {
        let mut random = Random::new(13);
        let names = vars("x y z");
        for round in 0..60 {
            let [f, g] =
                [6, round % 5].map(|degree| sparse_poly(&mut random, &names, degree, 5, 6));
            let x = names[1];
            let (q, r) = f.pseudo_div_rem(&g, names[1]).unwrap();
            let power = g.leading(x).pow((f.degree(x) + 1).saturating_sub(g.degree(x))).unwrap();
            assert_eq!(f.mul(&power).unwrap(), q.mul(&g).unwrap() + &r);
            assert!(r.is_zero() || r.degree(x) < g.degree(x));
        }
    }
}
