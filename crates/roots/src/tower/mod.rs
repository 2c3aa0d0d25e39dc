//! Real algebraic points, as towers of roots.
//!
//! Each variable of a [`Tower`] is a real root of a polynomial in itself and the earlier ones.
//! Polynomials at the tower have exact signs, greatest common divisors and real roots, so systems
//! are solved one variable at a time, with no change of coordinates and no special case for
//! multiple solutions.

mod annihilate;
mod cancel;
mod coprime;
mod euclid;
mod extend;
mod field;
mod gcd;
mod irreducible;
mod merge;
mod norm;
mod places;
mod reducer;
mod representation;
mod square_root;
#[cfg(test)]
mod tests;
mod zero;

use std::sync::{Arc, OnceLock};

use pappus_arith::{Ball, Result};
use pappus_poly::{Poly, UPoly, Var};

use crate::real::Generators;
use crate::{Exact, Real, precisions};
pub(crate) use places::are_irreducible;
pub use representation::Representation;

/// The role of the variables that stand for numbers which were joined to a tower.
pub(crate) const AUXILIARY: &str = "a";

/// Values for some variables. The default is the tower without variables, at which polynomials are
/// rational.
#[derive(Clone, Debug, Default)]
pub struct Tower {
    levels: Vec<Arc<Level>>,
}

/// At the earlier levels' values, `poly` keeps its leading coefficient and has no multiple root.
#[derive(Debug)]
struct Level {
    var: Var,
    poly: Arc<Poly>,
    /// Which of its real roots the value is, counted from the lowest.
    branch: usize,
    value: Real,
    /// The irreducible factors of a rational polynomial that has all the roots of `poly`, shared
    /// with the other branches.
    factors: Arc<OnceLock<Vec<UPoly>>>,
    /// See [`Tower::reducer`].
    reducer: Arc<OnceLock<Poly>>,
}

impl Tower {
    /// The variables, in the order in which they were given values.
    pub fn vars(&self) -> Vec<Var> {
        self.levels.iter().map(|level| level.var).collect()
    }

    /// Whether the variable has a value.
    pub fn has(&self, var: Var) -> bool {
        self.levels.iter().any(|level| level.var == var)
    }

    /// An auxiliary variable that has no value here.
    pub fn fresh(&self, role: &str) -> Var {
        Var::fresh(role, |var| self.has(var))
    }

    /// The value of one of the tower's variables.
    pub fn coordinate(&self, var: Var) -> Real {
        self.levels
            .iter()
            .find(|level| level.var == var)
            .expect("a variable of the place")
            .value
            .clone()
    }

    /// The value of a polynomial in the tower's variables.
    pub fn value(&self, poly: &Poly) -> Real {
        poly.as_var().map_or_else(|| self.quotient(poly, &Poly::one()), |var| self.coordinate(var))
    }

    /// The value of a quotient whose denominator does not vanish here.
    pub fn quotient(&self, numerator: &Poly, denominator: &Poly) -> Real {
        Exact {
            tower: self.clone(),
            numerator: numerator.clone(),
            denominator: denominator.clone(),
        }
        .into()
    }

    /// Balls around the values of polynomials, which shrink to them as the precision grows.
    pub fn enclose<'a>(
        &self,
        polys: impl IntoIterator<Item = &'a Poly> + Clone,
        precision: u64,
    ) -> Result<Vec<Ball>> {
        let vars = Poly::vars_of(polys.clone());
        let balls: Vec<Ball> =
            vars.iter().map(|&var| self.coordinate(var).ball(precision)).collect::<Result<_>>()?;
        let ball = |var: Var| &balls[vars.partition_point(|&other| other < var)];
        polys.into_iter().map(|poly| poly.enclose(ball, precision + 8)).collect()
    }

    /// The exact sign of a polynomial's value.
    pub fn sign(&self, poly: &Poly) -> Result<i32> {
        if self.is_zero(poly)? {
            return Ok(0);
        }
        for precision in precisions(64) {
            if let Some(sign) = self.enclose([poly], precision)?[0].sign() {
                return Ok(sign);
            }
        }
        unreachable!("the precisions have no end")
    }

    /// An upper bound of the degree of any value here.
    pub fn degree(&self) -> f64 {
        self.levels.iter().map(|level| f64::from(level.poly.degree(level.var))).product()
    }

    /// The levels that raise the degree.
    pub(crate) fn generators(&self) -> Generators {
        let mut generators = Generators::none();
        for level in &self.levels {
            let degree = level.poly.degree(level.var);
            if degree > 1 {
                generators = generators.with(level.value.generators().top(), degree.into());
            }
        }
        generators
    }

    /// The part of the tower that the polynomials depend on.
    pub(crate) fn needed_by(&self, polys: &[&Poly]) -> Self {
        let mut needed = Poly::vars_of(polys.iter().copied());
        let mut levels = Vec::new();
        for level in self.levels.iter().rev() {
            if needed.contains(&level.var) {
                needed.extend(level.poly.vars());
                levels.push(level.clone());
            }
        }
        levels.reverse();
        Self { levels }
    }

    /// This tower and a variable whose `value` is real root number `branch` of `poly`, as [`Level`]
    /// requires.
    pub(crate) fn with_root(&self, var: Var, poly: Poly, branch: usize, value: Real) -> Self {
        self.with(var, poly, branch, value, Arc::default())
    }

    /// The tower at which `var` is real root number `branch` of an irreducible polynomial.
    pub(crate) fn of_irreducible(var: Var, minimal: UPoly, branch: usize, value: Real) -> Self {
        let poly = Poly::from_dense(var, &minimal);
        Self::default().with(var, poly, branch, value, Arc::new(vec![minimal].into()))
    }

    /// Whether this very number is the value of a level.
    pub(crate) fn holds(&self, number: &Real) -> bool {
        self.levels.iter().any(|level| level.value.is_same(number))
    }

    /// This tower and a level of another, with its polynomial in the names of this one.
    fn with_copy(&self, level: &Level, var: Var, poly: Poly) -> Self {
        self.with(var, poly, level.branch, level.value.clone(), level.factors.clone())
    }

    fn with(
        &self,
        var: Var,
        poly: Poly,
        branch: usize,
        value: Real,
        factors: Arc<OnceLock<Vec<UPoly>>>,
    ) -> Self {
        self.with_level(Level {
            var,
            poly: poly.into(),
            branch,
            value,
            factors,
            reducer: Arc::default(),
        })
    }

    fn with_level(&self, level: Level) -> Self {
        debug_assert!(!self.has(level.var));
        let mut levels = self.levels.clone();
        levels.push(Arc::new(level));
        Self { levels }
    }

    fn below(&self, index: usize) -> Self {
        Self { levels: self.levels[..index].to_vec() }
    }
}
