//! Drawings in, pictures out.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable interface.

mod path_data;
mod text;

pub use path_data::parse_path;
pub use text::decode;
