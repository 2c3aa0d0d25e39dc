//! The Pappus language: syntax, values, built-ins, sessions and rendering. It holds no mathematics,
//! and uses only what Rust programs can use too.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

pub mod builtins;
mod convert;
mod diagnostic;
mod evaluate;
mod expanded;
mod operators;
mod reader;
mod relation;
pub mod render;
mod session;
pub mod syntax;
mod value;

pub use diagnostic::{Diagnostic, did_you_mean};
pub use reader::read;
pub use relation::Relation;
pub use session::{Effects, Finished, Job, Session};
pub use value::{List, Value};
