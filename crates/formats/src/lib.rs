//! Drawings in, pictures out.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

mod dxf;
mod format;
mod gzip;
mod load;
mod options;
mod path_data;
mod plot;
mod report;
mod svg;
mod table;
mod text;
mod write;
mod xml;
mod zip;

pub use load::{Content, load, read};
pub use options::{LoadOptions, Selector};
pub use path_data::parse_path;
pub use plot::{Plot, Trace, Tracing};
pub use text::decode;
pub use write::write_whole;
