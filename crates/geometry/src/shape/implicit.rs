//! Implicit plane curves.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use pappus_arith::{Error, Result};
use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::Plane;

/// The real zeros of `poly / scale` in `x` and `y`. Other names are numbers at `tower`, or else
/// parameters.
#[derive(Clone, Debug)]
pub struct Implicit {
    /// The values of the irrational coefficients.
    pub tower: Tower,
    /// The equation's numerator.
    pub poly: Poly,
    /// Its denominator, free of `x` and `y`. Only the offset method's `alpha` depends on it.
    pub scale: Poly,
    /// The curve's form for queries, which clones share.
    pub(crate) prepared: Arc<OnceLock<Arc<dyn Any + Send + Sync>>>,
}

impl Implicit {
    /// The curve `equation = 0`.
    pub fn new(tower: Tower, equation: &Fraction) -> Result<Self> {
        let poly = tower.clean(equation.numerator())?;
        let scale = equation.denominator().clone();
        if scale.degree_in(&Var::xy()) > 0 {
            return Err(Error::domain(format!(
                "a curve's equation cannot divide by {scale}; multiply through first"
            )));
        }
        if poly.degree_in(&Var::xy()) == 0 {
            return Err(Error::domain(format!(
                "{poly} = 0 is not a curve: it holds neither x nor y"
            )));
        }
        Ok(Self { tower, poly, scale, prepared: Arc::default() })
    }

    /// The circle with a positive radius.
    pub fn circle(center: &[Real; 2], radius: &Real) -> Result<Self> {
        if radius.signum()? <= 0 {
            let radius = radius.brief();
            return Err(Error::domain(format!("a circle's radius must be positive, not {radius}")));
        }
        let (tower, values) = Tower::default().join_all(center.iter().chain([&radius.pow(2)?]))?;
        let offset = [0, 1].map(|k| Poly::from(Var::xy()[k]) - &values[k]);
        Self::new(tower, &(Poly::dot(&offset, &offset)? - &values[2]).into())
    }

    /// The degree in `x` and `y`.
    pub fn degree(&self) -> u32 {
        self.poly.degree_in(&Var::xy())
    }

    /// The names that have no value.
    pub fn parameters(&self) -> Vec<Var> {
        let mut names = Poly::vars_of([&self.poly, &self.scale]);
        names.retain(|name| !Var::xy().contains(name) && !self.tower.has(*name));
        names
    }

    /// The coefficients of `x^2`, `x y`, `y^2`, `x`, `y` and 1 in the square-free equation, if its
    /// degree is at most 2.
    fn conic_coefficients(&self) -> Result<Option<[Real; 6]>> {
        let (tower, f) = self.over(&Tower::default())?;
        let [x, y] = Var::xy();
        let coefficient = |(i, j): (u32, u32)| tower.value(&f.coefficient(x, i).coefficient(y, j));
        Ok((f.degree_in(&[x, y]) <= 2)
            .then(|| [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)].map(coefficient)))
    }

    /// The centre and radius, if the curve is a circle.
    pub fn as_circle(&self) -> Result<Option<([Real; 2], Real)>> {
        let Some([a, b, c, d, e, f]) = self.conic_coefficients()? else { return Ok(None) };
        if a.signum()? == 0 || b.signum()? != 0 || a.compare(&c)?.is_ne() {
            return Ok(None);
        }
        let center = [d.div(&a.mul(&(-2).into())?)?, e.div(&a.mul(&(-2).into())?)?];
        let square = center[0].pow(2)?.add(&center[1].pow(2)?)?.sub(&f.div(&a)?)?;
        (square.signum()? > 0).then(|| Ok((center, square.sqrt()?))).transpose()
    }

    /// A point and a direction, if the curve is a line.
    pub fn as_line(&self) -> Result<Option<[[Real; 2]; 2]>> {
        let Some([a, b, c, d, e, f]) = self.conic_coefficients()? else { return Ok(None) };
        if ![a, b, c].iter().all(|coefficient| coefficient.is_same(&0.into())) {
            return Ok(None);
        }
        let scale = f.neg()?.div(&d.pow(2)?.add(&e.pow(2)?)?)?;
        Ok(Some([[d.mul(&scale)?, e.mul(&scale)?], [e.neg()?, d]]))
    }

    /// The gradient of the square-free equation at a point.
    pub(crate) fn gradient(&self, point: &[Real]) -> Result<Vec<Real>> {
        let (base, f) = self.over(&Tower::default())?;
        let values: Vec<_> = Var::xy().into_iter().zip(point.iter().cloned()).collect();
        Var::xy().iter().map(|&axis| super::value_at(&f.derivative(axis), &base, &values)).collect()
    }

    /// Whether the gradient vanishes at a point.
    pub(crate) fn is_singular_at(&self, point: &[Real]) -> Result<bool> {
        Real::lists_are_equal(&self.gradient(point)?, &[0.into(), 0.into()])
    }

    /// The tower with this curve's coefficients joined to it, and the square-free equation there.
    pub fn over(&self, base: &Tower) -> Result<(Tower, Poly)> {
        super::require_numbers(&self.parameters())?;
        let (tower, names) = base.merge(&self.tower, &[&self.poly]);
        let poly =
            Plane { base: &tower, axes: Var::xy() }.squarefree_part(&self.poly.rename(&names))?;
        let poly = tower.clean(&poly)?;
        Ok((tower, poly))
    }
}
