//! The `pappus` program. It is in the library so that the Python wheel can carry it too.

mod arguments;
pub mod caps;
mod editor;
mod execute;
mod papers;
mod repl;
mod runner;
mod tables;
mod watch;

use std::ffi::OsString;
use std::io::{ErrorKind, IsTerminal, Read};

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use runner::Runner;

/// The walks over deeply nested statements and numbers recurse, within the limits on nesting.
pub const STACK_BYTES: usize = 32 << 20;

/// Runs the program with this command line, and returns its exit status.
pub fn main(command_line: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments = Arguments::parse_from(command_line);
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(&arguments));
    match worker.and_then(|worker| worker.join().unwrap_or(Ok(false))) {
        Ok(true) => 0,
        Ok(false) => 1,
        // Whoever read the output has seen enough.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => 0,
        Err(error) => {
            runner::complain(&format!("error: {error}"));
            2
        }
    }
}

/// Whether every statement succeeded.
fn run(arguments: &Arguments) -> std::io::Result<bool> {
    let threads = arguments.threads.map_or_else(caps::threads, usize::from);
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build_global();
    pool.map_err(|error| {
        std::io::Error::other(format!("cannot start the threads: {error}; try a lower --threads"))
    })?;
    let mut runner = Runner::new(arguments);
    let (name, bytes) = match (&arguments.command, &arguments.file) {
        (Some(Command::Completions { shell }), _) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "pappus", &mut script);
            return runner
                .print(&String::from_utf8_lossy(&script))
                .and_then(|()| runner.flush())
                .map(|()| true);
        }
        (Some(Command::Papers { name, format }), _) => {
            return papers::run(
                &mut runner,
                name.as_deref(),
                if arguments.json { arguments::Format::Json } else { *format },
            );
        }
        _ if !arguments.expression.is_empty() => {
            ("-e".into(), arguments.expression.join("\n").into_bytes())
        }
        (_, Some(path)) if path.as_os_str() != "-" => {
            let named = |error: std::io::Error| {
                std::io::Error::other(format!("cannot read {}: {error}", path.display()))
            };
            (path.display().to_string(), std::fs::read(path).map_err(named)?)
        }
        (_, None) if std::io::stdin().is_terminal() => return repl::run(runner).map(|()| true),
        _ => {
            let mut bytes = Vec::new();
            std::io::stdin().read_to_end(&mut bytes)?;
            ("standard input".into(), bytes)
        }
    };
    let has_succeeded = runner.run(&pappus_api::support::decode(&bytes, None), Some(&name))?;
    if arguments.interactive { repl::run(runner).map(|()| true) } else { Ok(has_succeeded) }
}
