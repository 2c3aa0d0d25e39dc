//! Elimination: Sylvester matrices, subresultants, resultants, Wu's method and Gröbner bases.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

mod bezout;
mod determinant;
mod dixon;
mod eliminate;
pub mod groebner;
mod hypersurface;
mod minors;
mod modular;
mod remainders;
mod resultant;
mod sylvester;
mod wu;

pub use determinant::determinant;
pub use dixon::dixon_resultant;
pub use eliminate::eliminate;
pub use resultant::{Subresultants, discriminant, resultant};
pub use sylvester::sylvester;
pub use wu::{
    Chain, Component, Decomposition, GenericZeros, Order, Regularity, Shortcuts, charset,
};
