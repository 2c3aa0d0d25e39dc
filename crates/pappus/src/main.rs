//! The `pappus` program.

/// Exact arithmetic makes many small allocations, and large results many page faults.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    pappus::program::main(std::env::args_os()).into()
}
