//! Making a field of a tower, so that every number but zero has an inverse.

use std::sync::Arc;

use pappus_arith::{Int, Result};
use pappus_poly::{Poly, Var};

use super::{Level, Tower};

/// Each level counts this many times as much as the next in a sum that should generate the field.
const WEIGHT_RATIO: i32 = 7;

impl Tower {
    /// For each variable a monic polynomial that vanishes here. They are irreducible but for bad
    /// luck, which can also give `None`.
    ///
    /// A weighted sum of the levels so far has other values at the roots of other factors. So its
    /// minimal polynomial shares only the right factor with the top level.
    pub(super) fn irreducible_tower(&self) -> Result<Option<Vec<(Var, Poly)>>> {
        let mut field = Self::default();
        let mut sum = Poly::ZERO;
        for level in &self.levels {
            let var = level.var;
            let poly = field.normal_form(self.reducer(level)?)?;
            let Some(mut monic) = field.monic(&poly, var)? else { return Ok(None) };
            if monic.degree(var) > 1 {
                sum = sum.scale(&WEIGHT_RATIO.into()) + Poly::from(var);
                let whole = field.with_reducer(level, monic.clone());
                let minimal = self.value(&sum).minimal_polynomial()?;
                if (minimal.degree() as f64) < whole.degree() {
                    let horner = |value: Poly, coefficient: &Int| {
                        Ok(whole.product(&value, &sum)? + Poly::constant(coefficient.clone()))
                    };
                    let relation =
                        minimal.coefficients().iter().rev().try_fold(Poly::ZERO, horner)?;
                    let Some(factor) = field.euclid([&monic, &relation], var)? else {
                        return Ok(None);
                    };
                    monic = factor;
                }
            }
            field = field.with_reducer(level, monic);
        }
        Ok(Some(field.levels.iter().map(|level| (level.var, Poly::clone(&level.poly))).collect()))
    }

    /// This tower and a level with another polynomial. Its branch is not counted anew, so the tower
    /// serves only for arithmetic.
    fn with_reducer(&self, level: &Level, poly: Poly) -> Self {
        self.with_level(Level {
            var: level.var,
            reducer: Arc::new(poly.clone().into()),
            poly: poly.into(),
            branch: level.branch,
            value: level.value.clone(),
            factors: Arc::default(),
        })
    }
}
