//! Shapes as polynomials.

use pappus_arith::{Rational, Result, budget};
use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::{Real, Tower};

use super::{Locus, parameter_vars};
use crate::shape::{ControlNet, Formula, Shape, require_numbers, unit_range};

impl ControlNet {
    /// The net as polynomials in the first [`ControlNet::freedom`] of `vars`, over a tower that
    /// extends `base`.
    pub(crate) fn locus(&self, base: &Tower, vars: &[Var]) -> Result<(Tower, Locus)> {
        let vars = &vars[..self.freedom()];
        let width = self.dimension() + 1;
        let (tower, values) = base.join_all(self.homogeneous()?.iter().flatten())?;
        let mut coordinates = Vec::with_capacity(width);
        for k in 0..width {
            let mut polys: Vec<Poly> = values.iter().skip(k).step_by(width).cloned().collect();
            for (axis, &var) in vars.iter().enumerate().rev() {
                polys = polys
                    .chunks(self.orders()[axis])
                    .map(|line| from_bernstein(line.to_vec(), var))
                    .collect::<Result<_>>()?;
            }
            coordinates.push(polys.swap_remove(0));
        }
        let denominator = coordinates.pop().unwrap_or_default();
        Ok((
            tower,
            Locus {
                vars: vars.to_vec(),
                ranges: vec![Some(unit_range()); vars.len()],
                numerators: coordinates,
                denominator,
            },
        ))
    }

    pub(crate) fn to_formula(&self) -> Result<Formula> {
        let vars = parameter_vars();
        let (tower, locus) = self.locus(&Tower::default(), &vars)?;
        let coordinates = locus
            .numerators
            .iter()
            .map(|n| Fraction::new(n, &locus.denominator))
            .collect::<Result<_>>()?;
        Formula::new(
            tower,
            coordinates,
            vars.iter().zip(self.ranges()).map(|(&var, _)| (var, Some(unit_range()))).collect(),
        )
    }
}

/// Power k has the k-th forward difference times a binomial coefficient.
fn from_bernstein(mut values: Vec<Poly>, var: Var) -> Result<Poly> {
    let degree = values.len() - 1;
    let mut binomial = Rational::ONE;
    let mut coefficients = Vec::with_capacity(values.len());
    for k in 0..=degree {
        budget::check()?;
        coefficients.push(values[0].scale(&binomial));
        values = values.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
        binomial = binomial * Rational::ratio(degree - k, k + 1);
    }
    Poly::from_coefficients(var, &coefficients)
}

impl Formula {
    /// The formula in lowest terms as polynomials in `vars`, over a tower that extends `base`.
    pub(crate) fn locus(&self, base: &Tower, vars: &[Var]) -> Result<(Tower, Locus)> {
        require_numbers(&self.parameters())?;
        let (numerators, denominator) = self.lowest_terms()?;
        let (tower, mut names) =
            base.merge(&self.tower, &numerators.iter().chain([&denominator]).collect::<Vec<_>>());
        names.extend(self.variables.iter().map(|(var, _)| *var).zip(vars.iter().copied()));
        let locus = Locus {
            vars: vars[..self.variables.len()].to_vec(),
            ranges: self.variables.iter().map(|(_, range)| range.clone()).collect(),
            numerators: numerators.iter().map(|poly| poly.rename(&names)).collect(),
            denominator: denominator.rename(&names),
        };
        Ok((tower, locus))
    }
}

impl Shape {
    /// The shape as one formula, if it is one or a single net.
    pub(crate) fn formula(&self) -> Result<Option<Formula>> {
        match self {
            Self::Parametric(formula) => Ok(Some(Formula::clone(formula))),
            Self::Spline(spline) if spline.nets().len() == 1 => {
                spline.nets()[0].to_formula().map(Some)
            }
            _ => Ok(None),
        }
    }

    /// The points at which the trace of a plane curve with one formula can end.
    pub fn trace_ends(&self) -> Result<Vec<Vec<Real>>> {
        let Some(formula) = self.formula()? else { return Ok(Vec::new()) };
        let (base, locus) = formula.locus(&Tower::default(), &parameter_vars())?;
        locus.trace_ends(&base)
    }
}
