//! Figures from constraints, and what can be constructed.
//!
//! ```
//! use pappus::construction::{Constraint, Point, construct};
//!
//! let apex = Point::unknown("P")?;
//! let left = Constraint::distance(&apex, &Point::known([0, 0])?, 5)?;
//! let right = Constraint::distance(&apex, &Point::known([6, 0])?, 5)?;
//! let figure = construct(&[left, right], &["P"])?;
//! assert_eq!(figure.solutions.len(), 2);
//! # Ok::<(), pappus::Error>(())
//! ```

mod constraint;
mod constructible;
mod source;
mod steps;

use pappus_construct as inner;
pub use pappus_construct::{Action, Instruction, LocusKind, Obstruction, StepLocus, Tools};

use crate::coordinates::all;
use crate::variables::{variable, variables};
use crate::{Coordinates, Polynomial, Real, Result, Shape};
pub use constraint::{Constraint, Object, Point, Quantity};
pub use constructible::{Constructibility, TowerStep, constructible, constructible_system};

/// The solutions of a figure, and how to draw them.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Construction {
    /// The names of the unknown points and numbers.
    pub unknowns: Vec<String>,
    /// The steps that lead to the first solution, as text.
    pub steps: Vec<String>,
    /// The same steps, as data.
    pub instructions: Vec<Instruction>,
    /// The most that any solution's steps need.
    pub tools: Tools,
    /// The degrees of freedom that are left: the dimension of the largest family, or of that which
    /// `near` selects.
    pub freedom: usize,
    /// Every solution, if there is no freedom: for each unknown its coordinates, or its one value.
    pub solutions: Vec<Vec<Vec<Real>>>,
    /// If there is freedom, a member of that family.
    pub example: Option<Vec<Vec<Real>>>,
    /// The indices of the unknowns that move in the family near the example.
    pub moving: Vec<usize>,
    /// If there is no solution, the indices of a smallest set of constraints that is shown to have
    /// none.
    pub conflict: Vec<usize>,
    /// The loci of the steps, with rounded coefficients, for pictures.
    pub guides: Vec<Shape>,
}

/// A circle that passes through or touches three objects.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct TangentCircle {
    /// Its centre.
    pub center: [Real; 2],
    /// Its radius, which is positive.
    pub radius: Real,
    /// The steps that draw it, as text.
    pub steps: Vec<String>,
    /// The same steps, as data.
    pub instructions: Vec<Instruction>,
}

/// Choices for [`construct_with`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConstructOptions {
    /// Points to take first, where there is a choice.
    pub order: Vec<String>,
    /// A rough position for each unknown point, and a rough value for each unknown number. They
    /// select one solution or family.
    pub near: Option<Vec<Vec<Real>>>,
}

/// Every real solution of a figure, with the steps that draw it. It is a domain error if a
/// constraint holds a name that is not listed, or objects of a kind that it does not apply to.
pub fn construct(constraints: &[Constraint], unknowns: &[&str]) -> Result<Construction> {
    construct_with(constraints, unknowns, &ConstructOptions::default())
}

/// One solution: each step takes the position nearest to the unknown's rough one from which the
/// figure can be completed. Fails as [`construct_with`] does.
pub fn construct_near(
    constraints: &[Constraint],
    unknowns: &[&str],
    near: &[impl Coordinates],
) -> Result<Construction> {
    let options = ConstructOptions { near: Some(all(near)?), ..ConstructOptions::default() };
    construct_with(constraints, unknowns, &options)
}

/// As [`construct`]. It also fails if the options do not fit the unknowns.
pub fn construct_with(
    constraints: &[Constraint],
    unknowns: &[&str],
    options: &ConstructOptions,
) -> Result<Construction> {
    let label = |index: usize| {
        constraints[index].label.clone().unwrap_or_else(|| format!("constraint {index}"))
    };
    let order: Vec<&str> = options.order.iter().map(String::as_str).collect();
    let found = inner::construct(&inner::Problem {
        constraints: constraints.iter().map(|constraint| constraint.condition.clone()).collect(),
        unknowns: variables(unknowns)?,
        order: variables(&order)?,
        near: options.near.clone(),
    })?;
    Ok(Construction {
        unknowns: unknowns.iter().map(|&name| name.into()).collect(),
        steps: steps::texts(&found.steps, label),
        instructions: found.steps,
        tools: found.tools,
        freedom: found.freedom,
        solutions: found.solutions,
        example: found.example,
        moving: found.moving,
        conflict: found.conflict,
        guides: found.guides.into_iter().map(Shape).collect(),
    })
}

/// Every circle through or tangent to three points, lines or circles, but for the given ones. It is
/// a domain error for other shapes, and if there are infinitely many.
pub fn apollonius(objects: [&Shape; 3]) -> Result<Vec<TangentCircle>> {
    let circle = |inner::TangentCircle { center, radius, steps }| TangentCircle {
        center,
        radius,
        steps: steps::texts(&steps, |index| format!("objects 0 and {index}")),
        instructions: steps,
    };
    Ok(inner::apollonius(&objects.map(|object| object.0.clone()))?
        .into_iter()
        .map(circle)
        .collect())
}

/// Two conics that meet once above each root `x` of a cubic or quartic in `var`, and nowhere else.
/// It is a domain error for any other degree, and if `x` or `y` is a parameter.
pub fn conics_for(f: &Polynomial, var: &str) -> Result<[Polynomial; 2]> {
    Ok(inner::conics_for(&f.0, variable(var)?)?.map(Polynomial))
}
