//! The Rust interface, as a caller writes it. These programs must keep compiling.

mod algebra;
mod constructions;
mod equations;
mod expressions;
mod files;
mod interop;
mod numbers;
mod polynomials;
mod queries;
mod sessions;
mod shapes;
mod stored;
