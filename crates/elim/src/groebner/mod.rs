//! Gröbner bases by Faugère's F4 (1999, "A new efficient algorithm for computing Gröbner bases").
//!
//! One prime learns which rows matter. That [`Trace`] is replayed with another prime in each SIMD
//! lane, and the images are lifted to fractions. What they propose is then proved by showing that
//! certain rows reduce to zero over the rationals. See "Gröbner bases" in `docs/proofs-algebra.md`.

mod basis;
mod certify;
mod echelon;
mod learn;
mod matrix;
mod monomial;
mod pairs;
mod quotient;
mod reduce;
mod step;
mod store;
#[cfg(test)]
mod tests;
mod trace;

use pappus_arith::Int;

pub use basis::Basis;
pub use monomial::{Monomial, TermOrder};
pub use quotient::{Forms, Quotient};
pub use trace::Trace;

/// Terms in descending order.
pub type Terms = Vec<(Monomial, Int)>;
