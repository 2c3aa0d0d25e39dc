//! Values at an isolated solution of a system. Their minimal polynomials have a small bound, and so
//! a modular route.

use std::sync::OnceLock;

use pappus_arith::{Ball, Crt, Int, Result, Zp, budget, primes, rational_reconstruction};
use pappus_poly::{Poly, UPoly, Var, characteristic_on_tower};

use super::{Definition, Exact, Real};
use crate::Tower;

/// Up to this degree the tower itself is small enough to compute in.
const SMALL_DEGREE: f64 = 8.0;

impl Exact {
    /// The number, where it is the value of `quotient` at an isolated solution of as many equations
    /// as unknowns, and that solution determines the tower. The system is made only if the exact
    /// form is needed.
    pub fn at_isolated_solution(
        self,
        system: impl Fn() -> Result<(Vec<Poly>, [Poly; 2])> + Send + Sync + 'static,
    ) -> Real {
        if self.tower.degree() <= SMALL_DEGREE || self.numerator.is_zero() {
            return self.into();
        }
        Real::new(Isolated { exact: self, system, root: OnceLock::new() })
    }
}

struct Isolated<S> {
    exact: Exact,
    system: S,
    root: OnceLock<Real>,
}

/// An upper bound, in bits, of the Mahler measure of an integer polynomial that has the value at
/// every isolated solution as a root.
///
/// Perturb equation i by `s x_i^(d_i)` and take the resultant with `z denominator - numerator`. Its
/// lowest coefficient in `s` is such a polynomial (Canny). A resultant is at most the product of
/// each equation's 1-norm to the product of the other degrees (Sombra), and that bounds the measure
/// of the coefficient too.
fn measure_bits(system: &[Poly], [numerator, denominator]: &[Poly; 2]) -> f64 {
    let last_norm =
        numerator.norm() * denominator.denominator() + denominator.norm() * numerator.denominator();
    let last = (numerator.total_degree().max(denominator.total_degree()), last_norm);
    let all: Vec<(u64, Int)> = system
        .iter()
        .map(|f| (f.total_degree(), f.primitive().norm() + Int::ONE))
        .chain([last])
        .collect();
    let product: f64 = all.iter().map(|(degree, _)| (*degree).max(1) as f64).product();
    all.iter().map(|(degree, norm)| product / (*degree).max(1) as f64 * norm.bits() as f64).sum()
}

impl<S: Fn() -> Result<(Vec<Poly>, [Poly; 2])>> Isolated<S> {
    /// The characteristic polynomial on the tower, if that is a field with linear upper levels.
    fn characteristic(&self) -> Result<Option<UPoly>> {
        let Exact { tower, numerator, denominator } = &self.exact;
        let levels = tower.levels_for(&[numerator.clone(), denominator.clone()])?;
        let (system, quotient) = (self.system)()?;
        let is_square = tower.vars().first() == levels.first().map(|level| &level.0)
            && Poly::vars_of(system.iter().chain(&quotient)).len() == system.len();
        if !is_square
            || levels.is_empty()
            || levels[1..].iter().any(|(var, poly)| poly.degree(*var) > 1)
        {
            return Ok(None);
        }
        let degree = levels[0].1.degree(levels[0].0) as usize;
        let needed = 2 * (measure_bits(&system, &quotient) as u64 + degree as u64) + 4;
        budget::reserve("the minimal polynomial", needed as f64 * degree as f64 / 4.0)?;
        let mut fields = primes::word_fields();
        let mut values = vec![Int::ZERO; degree + 1];
        let mut modulus = Int::ONE;
        while modulus.bits() < needed {
            let batch: Vec<Zp> = fields
                .by_ref()
                .take((needed - modulus.bits()).div_ceil(61).min(256) as usize)
                .collect();
            let image = |index: usize| {
                characteristic_on_tower(batch[index], &levels, numerator, denominator)
            };
            for (image, &field) in
                budget::parallel_map("minimal polynomial", batch.len(), degree > 20, image)?
                    .iter()
                    .zip(&batch)
            {
                if let Some(image) = image {
                    Crt::extend(&mut values, &mut modulus, field, image);
                }
            }
        }
        // The coefficients are fractions with both terms below the bound, and their denominators
        // divide one such number.
        let mut lead = Int::ONE;
        for value in values.iter().rev() {
            let Some(fraction) =
                rational_reconstruction(&(value * &lead).centered(&modulus), &modulus)?
            else {
                return Ok(None);
            };
            lead *= fraction.denominator();
        }
        Ok(Some(UPoly::new(
            values.iter().map(|value| (value * &lead).centered(&modulus)).collect(),
        )))
    }
}

impl<S: Fn() -> Result<(Vec<Poly>, [Poly; 2])> + Send + Sync> Definition for Isolated<S> {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        self.exact.enclose(precision)
    }

    fn exact(&self, this: &Real) -> Result<Exact> {
        if let Some(root) = self.root.get() {
            return root.exact();
        }
        let Some(characteristic) = self.characteristic()? else { return Ok(self.exact.clone()) };
        let var = Var::hidden("r", 0);
        let roots: Vec<Real> = Tower::default()
            .extend(&Poly::from_dense(var, &characteristic), var)?
            .iter()
            .map(|p| p.coordinate(var))
            .collect();
        let index = this.position_among(&roots)?;
        self.root.get_or_init(|| roots[index].clone()).exact()
    }

    fn degree(&self) -> f64 {
        self.exact.degree()
    }
}
