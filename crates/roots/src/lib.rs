//! Real roots and exact real algebraic numbers.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

mod isolate;
mod real;
mod sturm;
mod tower;
mod univariate;

pub use real::{Definition, Enclosure, Exact, Radical, Real, Smallest, precisions};
pub use sturm::sturm;
pub use tower::{Representation, Tower};
pub use univariate::{Root, count_roots, count_within, roots, roots_at};
