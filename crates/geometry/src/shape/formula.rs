//! Rational parametric curves and surfaces, as they were typed.

use pappus_arith::{Error, Result};
use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::{Meeting, Plane};

use super::{is_within, missing_axis, not_inside, value_at};

/// Rational functions of one or two variables. Other names are numbers at `tower`, or else
/// parameters.
#[derive(Clone, Debug)]
pub struct Formula {
    /// The values of the irrational coefficients.
    pub tower: Tower,
    /// The two or three coordinates.
    pub coordinates: Vec<Fraction>,
    /// Each variable, and its range unless that is the whole line.
    pub variables: Vec<(Var, Option<[Real; 2]>)>,
}

impl Formula {
    /// A curve for one variable, a surface for two.
    pub fn new(
        tower: Tower,
        coordinates: Vec<Fraction>,
        variables: Vec<(Var, Option<[Real; 2]>)>,
    ) -> Result<Self> {
        if !(variables.len() + 1..=3).contains(&coordinates.len()) {
            let wanted = if variables.len() == 1 {
                "a curve needs two or three"
            } else {
                "a surface needs three"
            };
            return Err(Error::domain(format!("{wanted} coordinates, not {}", coordinates.len())));
        }
        if variables.len() == 2 && variables[0].0 == variables[1].0 {
            return Err(Error::domain("a surface needs two different variables"));
        }
        for (var, range) in &variables {
            if range
                .as_ref()
                .map(|[low, high]| low.compare(high))
                .transpose()?
                .is_some_and(|order| order.is_ge())
            {
                return Err(Error::domain(format!(
                    "the range of {var} must run from a smaller number to a larger"
                )));
            }
        }
        Ok(Self { tower, coordinates, variables })
    }

    /// The names that have no value.
    pub fn parameters(&self) -> Vec<Var> {
        let mut names =
            Poly::vars_of(self.coordinates.iter().flat_map(|c| [c.numerator(), c.denominator()]));
        names.retain(|&name| {
            !self.tower.has(name) && self.variables.iter().all(|(var, _)| *var != name)
        });
        names
    }

    pub(crate) fn evaluate(&self, parameters: &[Real]) -> Result<Vec<Real>> {
        super::require_numbers(&self.parameters())?;
        for ((var, range), t) in self.variables.iter().zip(parameters) {
            if !is_within(range, t)? {
                return Err(Error::domain(format!("{} is outside the range of {var}", t.brief())));
            }
        }
        let values: Vec<(Var, Real)> =
            self.variables.iter().map(|(var, _)| *var).zip(parameters.iter().cloned()).collect();
        let value = |poly: &Poly| value_at(poly, &self.tower, &values);
        let (numerators, denominator) = self.lowest_terms()?;
        let denominator = value(&denominator)?;
        numerators.iter().map(|numerator| value(numerator)?.div(&denominator)).collect()
    }

    /// The numerators over one denominator. At the numbers' values they have no common factor, and
    /// no term vanishes.
    pub(crate) fn lowest_terms(&self) -> Result<(Vec<Poly>, Poly)> {
        let (numerators, denominator) = Fraction::over_common_denominator(&self.coordinates)?;
        let vars: Vec<Var> = self.variables.iter().map(|(var, _)| *var).collect();
        let clean = |polys: &[Poly]| -> Result<Vec<Poly>> {
            polys.iter().map(|poly| self.tower.clean(poly)).collect()
        };
        let mut polys = clean(&[&numerators[..], &[denominator]].concat())?;
        let denominator = &polys[numerators.len()];
        if denominator.is_zero() {
            return Err(Error::division_by_zero());
        }
        let has_numbers = Poly::vars_of(&polys).iter().any(|&name| self.tower.has(name));
        if has_numbers && denominator.has_any(&vars) {
            polys = clean(&match vars[..] {
                [u, v] => cancel_in_plane(Plane { base: &self.tower, axes: [u, v] }, &polys)?,
                _ => self.tower.cancel(&polys, vars[0])?,
            })?;
        }
        let denominator = polys.pop().unwrap_or_default();
        Ok((polys, denominator))
    }

    pub(super) fn split(&self, at: &Real, axis: usize) -> Result<[Self; 2]> {
        let Some((_, range)) = self.variables.get(axis) else { return Err(missing_axis(axis)) };
        let Some(range) = range else {
            return Err(Error::domain("only a parameter with a range can be split"));
        };
        if at.compare(&range[0])?.is_le() || at.compare(&range[1])?.is_ge() {
            return Err(not_inside(at));
        }
        let part = |side: usize| {
            let mut variables = self.variables.clone();
            let mut range = range.clone();
            range[1 - side] = at.clone();
            variables[axis].1 = Some(range);
            Self::new(self.tower.clone(), self.coordinates.clone(), variables)
        };
        Ok([part(0)?, part(1)?])
    }

    /// The coordinates in other variables, with rational coefficients and symbolic parameters.
    pub(crate) fn symbolic_in(&self, vars: &[Var]) -> Result<Vec<Fraction>> {
        if self.coordinates.iter().flat_map(Fraction::vars).any(|name| self.tower.has(name)) {
            return Err(super::needs_rational_coefficients());
        }
        if let Some(name) =
            self.parameters().iter().find(|name| vars.contains(name) || Var::xy().contains(name))
        {
            return Err(Error::domain(format!(
                "{name} is needed for the result, so it cannot be a parameter of the curve"
            )));
        }
        let names: Vec<(Var, Var)> =
            self.variables.iter().map(|(var, _)| *var).zip(vars.iter().copied()).collect();
        self.coordinates
            .iter()
            .map(|c| Fraction::new(&c.numerator().rename(&names), &c.denominator().rename(&names)))
            .collect()
    }
}

/// Clean polynomials in two variables divided by their gcd, all times one number. The last is not
/// zero.
fn cancel_in_plane(plane: Plane, polys: &[Poly]) -> Result<Vec<Poly>> {
    let mut common = polys[polys.len() - 1].clone();
    for poly in &polys[..polys.len() - 1] {
        match plane.meet(&common, poly)? {
            Meeting::Shared(shared) => common = shared,
            Meeting::Points(_) => return Ok(polys.to_vec()),
        }
    }
    // A cofactor is only fixed up to a number, so all are divided as one polynomial.
    let marker = plane.base.fresh("marker");
    let quotient = plane.cofactor(&Poly::from_coefficients(marker, polys)?, &common)?;
    Ok(quotient.coefficients(marker))
}
