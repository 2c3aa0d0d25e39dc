//! The `pappus` program.

fn main() -> std::process::ExitCode {
    pappus::program::main(std::env::args_os()).into()
}
