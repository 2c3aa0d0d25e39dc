//! Exact and proved distances, intersections and constructions of curves.
//!
//! Every answer is exact, or an enclosure that is proved. What cannot be decided is an error, never
//! a guess. Only [`unproved`], [`Plot`] and the random entries of [`degree_table`] prove nothing.
//!
//! ```
//! use pappus::Curve;
//!
//! let a: Curve = "x^2 + 2y^2 = 1".parse()?;
//! let b: Curve = "2(x - 10)^2 + (y - 2)^2 = 1".parse()?;
//! let nearest = pappus::distance(&a, &b)?;
//! assert_eq!(format!("{:.20}", nearest.value), "8.4871882908819729924");
//! # Ok::<(), pappus::Error>(())
//! ```
//!
//! Work can be given a deadline and a size limit, or be cancelled from another thread:
//!
//! ```
//! use pappus::{Budget, ErrorKind, Polynomial};
//!
//! let budget = Budget::new().with_max_memory(1 << 20);
//! let result = budget.run(|| "(x + y + z)^500".parse::<Polynomial>());
//! assert_eq!(result.unwrap_err().kind(), ErrorKind::Limit);
//! ```
//!
//! The items that are documented here are the stable interface. The `pappus-*` crates under it are
//! not.

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod program;
mod session;

pub use pappus_api::*;
pub use session::{Session, Value};
