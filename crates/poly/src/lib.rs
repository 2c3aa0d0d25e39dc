//! Exact polynomials: sparse in many variables, dense in one; their products, division, gcd and
//! factors.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

mod dense;
mod factor;
mod fraction;
mod gcd;
pub mod grid;
pub mod lane_poly;
mod sparse;
mod squarefree;
pub mod testing;
mod tower_image;
mod var;
mod zippel;
pub mod zp_poly;

pub use dense::UPoly;
pub use factor::factor_mod_prime;
pub use fraction::Fraction;
pub use gcd::cofactors_on_tower;
pub use sparse::Poly;
pub use squarefree::Factorization;
pub use tower_image::characteristic_on_tower;
pub use var::Var;
