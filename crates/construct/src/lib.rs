//! Geometric constraints solved with lines, circles and conics, and what those tools can construct.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

mod apollonius;
mod bars;
mod conflict;
mod conics;
mod constraint;
mod constructible;
mod figure;
mod freedom;
mod instruction;
mod locus;
mod piece;
mod problem;
mod propagate;
mod reach;
mod state;
mod step;
mod translate;

pub use apollonius::{TangentCircle, apollonius};
pub use conics::conics_for;
pub use constraint::{Constraint, Measure, Object, Point};
pub use constructible::{
    Constructibility, Obstruction, TowerStep, constructible, constructible_system,
};
pub use instruction::{Action, Instruction, LocusKind, StepLocus};
pub use problem::{Construction, Problem, Tools, construct};
