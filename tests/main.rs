//! End-to-end tests of the program and the library.

mod cases;
mod command_line;
mod files;
mod library;
mod manual;
mod program;
mod properties;
mod python;
mod released;
#[cfg(unix)]
mod repl;
