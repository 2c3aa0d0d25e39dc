//! Numbers for Pappus: integers, rationals, balls, prime fields, and the [`Budget`] that long loops
//! check.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

mod ball;
pub mod budget;
mod checked;
mod crt;
mod decimal;
mod error;
mod host;
mod int;
mod interval;
pub mod lanes;
mod magnitude;
mod operators;
pub mod primes;
mod random;
mod rational;
#[cfg(feature = "serde")]
mod serialize;
mod zp;

pub use ball::{Ball, fraction_of};
pub use budget::Budget;
pub use checked::{Arithmetic, Checked, Operand};
pub use crt::{Crt, Fractions, Images, clear_denominators, lift, rational_reconstruction};
pub use decimal::Decimal;
pub use error::{Error, ErrorKind, Result, counted};
pub use int::Int;
pub use interval::{Interval, SLACK};
pub use magnitude::Magnitude;
pub use random::Random;
pub use rational::Rational;
pub use zp::Zp;
