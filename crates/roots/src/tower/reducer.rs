//! The simplest known polynomial of each level, and reduction by them.

use pappus_arith::Result;
use pappus_poly::{Poly, UPoly, Var};

use super::{Level, Tower};

/// A level over a small tower is factored if its norm has at most this degree and this many bits.
/// Norms tend to split into many factors modulo every prime, which makes higher ones slow.
const MOST_NORM_DEGREE: f64 = 160.0;
const MOST_NORM_BITS: f64 = 262_144.0;

impl Level {
    /// About how many bits the norm of the polynomial has in all, over a field of this degree.
    pub(super) fn norm_bits(&self, below: f64) -> f64 {
        below * below * f64::from(self.poly.degree(self.var)) * self.poly.max_bits() as f64
    }

    /// The value's minimal polynomial, given a square-free one that has all the level's roots.
    fn minimal_polynomial(&self, multiple: impl FnOnce() -> Result<UPoly>) -> Result<Poly> {
        let factors = match self.factors.get() {
            Some(factors) => factors,
            None => {
                let factors = multiple()?.factor_squarefree()?;
                self.factors.get_or_init(|| factors)
            }
        };
        Ok(Poly::from_dense(self.var, self.value.vanishing_factor(factors)?))
    }
}

impl Tower {
    /// A factor of the level's polynomial that vanishes at its value. It is irreducible if its
    /// coefficients are rational, and over a small tower it leads with an integer.
    pub(super) fn reducer<'a>(&self, level: &'a Level) -> Result<&'a Poly> {
        if let Some(known) = level.reducer.get() {
            return Ok(known);
        }
        let simpler = self.simplify_over_lower_levels(level)?;
        let reducer = match simpler.to_dense() {
            Some(dense) if dense.degree() > 1 => level.minimal_polynomial(|| Ok(dense))?,
            _ => simpler,
        };
        Ok(level.reducer.get_or_init(|| reducer))
    }

    /// The reducer of a level of a small tower, with the leading coefficient 1.
    pub(super) fn monic_reducer(&self, level: &Level) -> Result<Poly> {
        let reducer = self.reducer(level)?;
        Ok(reducer.scale(&reducer.leading(level.var).first_coefficient().recip()?))
    }

    fn simplify_over_lower_levels(&self, level: &Level) -> Result<Poly> {
        let var = &level.var;
        let poly = &*level.poly;
        if poly.vars().len() == 1 {
            return Ok(poly.primitive());
        }
        // Other towers share the level, and they are only sure to have the levels that it needs.
        let mut below = self.needed_by(&[poly]);
        below.levels.pop();
        if below.is_small()?
            && let Some(monic) = below.small_factor(level)?
        {
            if monic.degree(*var) == 2
                && let Some(root) = below.quadratic_root(&monic, *var, &level.value)?
            {
                return Ok((Poly::from(*var) - root).primitive());
            }
            return Ok(monic.primitive());
        }
        if poly.degree(*var) <= 2 {
            return Ok(poly.clone());
        }
        below.reduce(&poly.primitive_in(&[*var])?)?.primitive_in(&[*var])
    }

    /// A monic factor that has the value, of a level above this small tower. It is the gcd with the
    /// value's minimal polynomial, which is a factor of the norm.
    fn small_factor(&self, level: &Level) -> Result<Option<Poly>> {
        let var = &level.var;
        let poly = &*level.poly;
        let degree = self.reduced_degree()?;
        let norm_degree = degree * f64::from(poly.degree(*var));
        if poly.degree(*var) > 2
            && norm_degree <= MOST_NORM_DEGREE
            && level.norm_bits(degree) <= MOST_NORM_BITS
            && self.inverse(&self.normal_form(&poly.leading(*var))?)?.is_some()
        {
            let minimal = level.minimal_polynomial(|| {
                let norm = self.rational_multiple(&self.normal_form(poly)?)?;
                norm.to_dense().expect("one variable is left").squarefree_part()
            })?;
            if f64::from(minimal.degree(*var)) < norm_degree
                && let Some(common) = self.euclid([poly, &minimal], *var)?
            {
                return Ok(Some(common));
            }
        }
        self.rationalize(poly, &poly.leading(*var))
    }

    /// As [`Tower::degree`], by the reducers.
    pub(crate) fn reduced_degree(&self) -> Result<f64> {
        self.levels
            .iter()
            .map(|level| Ok(f64::from(self.reducer(level)?.degree(level.var))))
            .product()
    }

    /// The variables that the polynomials depend on, ascending, each with a polynomial that defines
    /// it.
    pub fn levels_for(&self, polys: &[Poly]) -> Result<Vec<(Var, Poly)>> {
        let needed = self.needed_by(&polys.iter().collect::<Vec<_>>());
        needed.levels.iter().map(|level| Ok((level.var, self.reducer(level)?.clone()))).collect()
    }

    /// A polynomial of lower degrees than the tower's, which at this tower is a non-zero multiple
    /// of `poly`. It may hold other variables too.
    pub fn reduce(&self, poly: &Poly) -> Result<Poly> {
        let mut poly = poly.primitive();
        for level in self.levels.iter().rev() {
            if !poly.has(level.var) {
                continue;
            }
            let reducer = self.reducer(level)?;
            if poly.degree(level.var) >= reducer.degree(level.var) {
                poly = poly.prem(reducer, level.var)?.primitive();
            }
        }
        Ok(poly)
    }
}
