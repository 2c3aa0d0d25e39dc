//! A figure to construct, and its solutions as users get them.

use pappus_arith::{Error, Result};
use pappus_geometry::Shape;
use pappus_poly::Var;
use pappus_roots::Real;

use crate::figure::Figure;
use crate::freedom::Goal;
use crate::propagate::Search;
use crate::state::{State, Task};
use crate::{Constraint, Instruction, conflict};

/// What a construction needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Tools {
    /// Lines and circles.
    RulerCompass,
    /// Conics too.
    Conics,
    /// More than that, or not shown to need less.
    Algebraic,
}

impl Tools {
    /// The name in the language.
    pub fn name(self) -> &'static str {
        match self {
            Self::RulerCompass => "ruler_compass",
            Self::Conics => "conics",
            Self::Algebraic => "algebraic",
        }
    }
}

/// A figure to construct.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    /// The constraints.
    pub constraints: Vec<Constraint>,
    /// The unknown points and numbers.
    pub unknowns: Vec<Var>,
    /// Points to take first, where there is a choice.
    pub order: Vec<Var>,
    /// Rough positions of the first unknowns. With these, only one solution is found: each step
    /// takes the nearest position from which the figure can be completed.
    pub near: Option<Vec<Vec<Real>>>,
}

/// The solutions of a figure, and how to draw them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Construction {
    /// The steps that lead to the first solution.
    pub steps: Vec<Instruction>,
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

/// Solves a figure.
pub fn construct(problem: &Problem) -> Result<Construction> {
    let figure = Figure::new(&problem.constraints, &problem.unknowns)?;
    let index =
        |name: &Var| {
            problem.unknowns.iter().position(|unknown| unknown == name).ok_or_else(|| {
                Error::domain(format!("`{name}` is in the order, but is no unknown"))
            })
        };
    let mut order: Vec<usize> = problem.order.iter().map(index).collect::<Result<_>>()?;
    order.extend(
        (0..problem.unknowns.len()).filter(|k| !problem.order.contains(&problem.unknowns[*k])),
    );
    if problem.near.as_ref().is_some_and(|near| {
        near.len() != figure.unknowns.len()
            || near
                .iter()
                .zip(&figure.unknowns)
                .any(|(guess, unknown)| guess.len() != unknown.vars.len())
    }) {
        return Err(Error::domain(
            "near needs a point for each unknown point and a number for each unknown number, in \
             their order",
        ));
    }
    let whole = Task { unknowns: order, conditions: (0..figure.conditions.len()).collect() };
    let mut search =
        Search::new(&figure, whole, problem.near.as_deref().map_or(Goal::All, Goal::Nearest));
    search.run()?;
    let listed = |state: &State| {
        (0..figure.unknowns.len()).map(|unknown| figure.position(unknown, &state.values)).collect()
    };
    let (shown, solutions) = search.family.as_ref().map_or(
        (search.solutions.first().unwrap_or(&search.longest), &search.solutions[..]),
        |family| (family, &[]),
    );
    let is_impossible = solutions.is_empty() && search.family.is_none();
    Ok(Construction {
        steps: shown.steps.clone(),
        guides: shown
            .drawn
            .iter()
            .flat_map(|step| {
                step.loci.iter().map(|locus| figure.rounded(locus, step.point, &shown.values))
            })
            .collect::<Result<_>>()?,
        tools: solutions
            .iter()
            .chain([shown])
            .filter_map(|state| state.tools)
            .max()
            .unwrap_or(Tools::RulerCompass),
        freedom: if is_impossible { 0 } else { shown.freedom },
        solutions: solutions.iter().map(listed).collect(),
        example: search.family.as_ref().map(listed),
        moving: search.family.as_ref().map(|family| family.moving.clone()).unwrap_or_default(),
        conflict: if is_impossible {
            conflict::smallest(&figure, search.has_used_algebra)?
        } else {
            Vec::new()
        },
    })
}
