//! Elimination: Sylvester matrices, subresultants and resultants.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable interface.

mod bezout;
mod chain;
mod modular;
mod resultant;
mod sylvester;

pub use resultant::{Subresultants, discriminant, resultant};
pub use sylvester::{determinant, sylvester};
