//! Proved subdivision in the Bernstein basis, for any number of unknowns.
//!
//! [`solve`] works in doubles with error bounds. It only ever excludes a box or proves that it
//! holds exactly one simple root, and reports the other boxes as open. [`solve_in_balls`] expands
//! the equations anew on those. A [`ProvedRoot`] then gives a root's digits at any precision.
//! `docs/proofs.md` has the rounding model and the lemmas that the code cites.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

mod hierarchy;
mod poly;
mod root;
pub mod rounding;
mod solver;

pub use hierarchy::{Bounds, Hierarchy};
pub use poly::{BallPoly, BernsteinPoly, ShortGap, ShortPoly, Slope, precise_squared_distance};
pub use root::{Proof, ProvedRoot, System};
pub use solver::{
    BallBox, Equations, Isolated, Outlook, ParameterBox, Problem, Search, Subdivide, Verdict,
    all_roots, clusters, examine, is_inside, solve, solve_in_balls, solve_within,
    with_equal_orders,
};
