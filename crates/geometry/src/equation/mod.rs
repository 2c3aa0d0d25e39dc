//! The distance equations of the offset method and of the Lagrange method, derived from the curves'
//! own equations.

mod eliminant;
mod implicitize;
mod lagrange;
mod offset;
mod reductions;
mod systems;
mod table;

use pappus_arith::{Error, Result};
use pappus_poly::{Fraction, Poly, Var};

use crate::shape::{Shape, needs_rational_coefficients};
pub use implicitize::implicitize;
pub use lagrange::lagrange_equation;
pub use offset::offset;
pub(crate) use offset::tangency;
pub use systems::distance_equation;
pub use table::{DegreeEntry, Family, degree_entry};

/// A univariate equation for the common normals of two curves, and how it came about.
#[derive(Clone, Debug)]
pub struct DistanceEquation {
    /// The equations that were eliminated from.
    pub system: Vec<Poly>,
    /// The unknown of the result.
    pub variable: Var,
    /// The square-free eliminant, without factors that are free of the unknown.
    pub polynomial: Poly,
    /// The factors that were removed from the resultant, each with its multiplicity.
    pub extraneous: Vec<(Poly, u32)>,
    /// The derivation.
    pub steps: Vec<Step>,
}

/// One step of a derivation.
#[derive(Clone, Debug)]
pub struct Step {
    /// What was done.
    pub title: String,
    /// What came of it.
    pub results: Vec<Fraction>,
}

impl Step {
    fn new(title: impl Into<String>, results: impl IntoIterator<Item = Poly>) -> Self {
        Self { title: title.into(), results: results.into_iter().map(Fraction::from).collect() }
    }
}

/// A plane curve with rational or symbolic coefficients.
#[derive(Clone, Debug)]
pub(crate) enum Symbolic {
    /// `poly / scale = 0`.
    Implicit { poly: Poly, scale: Poly },
    /// Coordinates in the variable that was asked for.
    Parametric([Fraction; 2]),
}

impl Symbolic {
    pub(crate) fn of(shape: &Shape, var: Var) -> Result<Self> {
        if let Shape::Implicit(curve) = shape {
            let scale = curve.scale.clone();
            let poly = if curve.poly.vars().iter().any(|&name| curve.tower.has(name)) {
                let z = curve.tower.fresh("z");
                let reduced = curve.tower.reduce(&(&curve.poly + Poly::from(z)))?;
                let poly = reduced.coefficient(z, 0);
                let factor = reduced.coefficient(z, 1);
                poly.exact_div(&factor)?
                    .filter(|poly| !poly.vars().iter().any(|&name| curve.tower.has(name)))
            } else {
                Some(curve.poly.clone())
            };
            return poly
                .map(|poly| Self::Implicit { poly, scale })
                .ok_or_else(needs_rational_coefficients);
        }
        let formula = shape.formula()?.filter(|formula| formula.variables.len() == 1);
        let coordinates = formula.map(|formula| formula.symbolic_in(&[var])).transpose()?;
        match coordinates.and_then(|coordinates| <[Fraction; 2]>::try_from(coordinates).ok()) {
            Some(coordinates) if coordinates.iter().any(|c| c.vars().contains(&var)) => {
                Ok(Self::Parametric(coordinates))
            }
            Some(_) => Err(Error::domain("the curve is a single point")),
            None => Err(Error::domain(format!(
                "expected a plane curve with one equation or formula, not {}",
                shape.describe()
            ))),
        }
    }
}

/// A variable called `name`, or `name1` and so on, that is no parameter of the shapes.
fn unused_name(name: &str, shapes: [&Shape; 2]) -> Var {
    let taken: Vec<Var> = shapes.iter().flat_map(|shape| shape.parameters()).collect();
    let candidates = std::iter::once(Var::new(name))
        .chain((1..).map(|index| Var::new(&format!("{name}{index}"))));
    candidates.into_iter().find(|var| !taken.contains(var)).expect("the names have no end")
}
