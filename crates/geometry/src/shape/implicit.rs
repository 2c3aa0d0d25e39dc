//! Implicit plane curves.

use pappus_arith::{Error, Result};
use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::{Place, Real};
use pappus_solve::Plane;

/// The real zeros of `poly / scale` in `x` and `y`. Other names are numbers at `place`, or else parameters.
#[derive(Clone, Debug)]
pub struct Implicit {
    /// The values of the irrational coefficients.
    pub place: Place,
    /// The equation's numerator.
    pub poly: Poly,
    /// Its denominator, free of `x` and `y`. Only the offset method's `alpha` depends on it.
    pub scale: Poly,
}

impl Implicit {
    /// The curve `equation = 0`.
    pub fn new(place: Place, equation: &Fraction) -> Result<Self> {
        let (poly, scale) = (place.clean(equation.numerator())?, equation.denominator().clone());
        if scale.degree_in(&Var::xy()) > 0 {
            return Err(Error::domain(format!("a curve's equation cannot divide by {scale}; multiply through first")));
        }
        if poly.degree_in(&Var::xy()) == 0 {
            return Err(Error::domain(format!("{poly} = 0 is not a curve: it holds neither x nor y")));
        }
        Ok(Self { place, poly, scale })
    }

    /// The circle with a positive radius.
    pub fn circle(center: &[Real; 2], radius: &Real) -> Result<Self> {
        if radius.signum()? <= 0 {
            return Err(Error::domain(format!("a circle's radius must be positive, not {radius}")));
        }
        let (place, values) = Place::default().join_all(center.iter().chain([&radius.pow(2)?]))?;
        let offset = [0, 1].map(|k| Poly::from(Var::xy()[k]) - &values[k]);
        Self::new(place, &(Poly::dot(&offset, &offset)? - &values[2]).into())
    }

    /// The degree in `x` and `y`.
    pub fn degree(&self) -> u32 {
        self.poly.degree_in(&Var::xy())
    }

    /// The names that have no value.
    pub fn parameters(&self) -> Vec<Var> {
        let mut names = Poly::vars_of([&self.poly, &self.scale]);
        names.retain(|name| !Var::xy().contains(name) && !self.place.has(*name));
        names
    }

    /// The gradient of the square-free equation at a point.
    pub(crate) fn gradient(&self, point: &[Real]) -> Result<Vec<Real>> {
        let ((base, f), values) = (self.over(&Place::default())?, Var::xy().into_iter().zip(point.iter().cloned()).collect::<Vec<_>>());
        Var::xy().iter().map(|&axis| super::value_at(&f.derivative(axis), &base, &values)).collect()
    }

    /// The place with this curve's coefficients joined to it, and the square-free equation there.
    pub fn over(&self, base: &Place) -> Result<(Place, Poly)> {
        super::require_numbers(&self.parameters())?;
        let (place, names) = base.merge(&self.place, &[&self.poly]);
        let poly = Plane { base: &place, axes: Var::xy() }.squarefree_part(&self.poly.rename(&names))?;
        Ok((place, poly))
    }
}
