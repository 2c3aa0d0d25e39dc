//! Real solutions of polynomial systems, and theorem proving.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

mod chains;
mod components;
mod crossings;
mod modular;
mod plane;
mod prove;
mod real;
mod system;
mod triangular;

pub use plane::{Meeting, Plane, keep};
pub use prove::{Proof, Verdict, prove};
pub use real::{Extent, Family, RealSet, smooth_motion};
pub use system::{Solutions, solve};
pub use triangular::triangularize;
