//! End-to-end tests of the program and the library.

mod cases;
mod command_line;
mod errors;
mod files;
mod library;
mod manual;
mod notation;
mod parity;
mod program;
mod properties;
mod python;
mod released;
#[cfg(unix)]
mod repl;
