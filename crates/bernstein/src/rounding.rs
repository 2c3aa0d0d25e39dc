//! The constants of the rounding model in `docs/proofs.md`.

pub use pappus_arith::SLACK;

/// Twice the relative error of one operation on doubles.
pub const EPSILON: f64 = f64::EPSILON;

/// Added to an error bound, this covers every underflow of an operation (lemma 1).
pub const TINY: f64 = 1e-290;

/// Coefficients stay below this, so that convex combinations and differences of them are finite.
pub const HUGE: f64 = 1e300;
