//! Work on a thread that can be left behind, so that Ctrl-C and timeouts never wait for it.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use pappus_arith::{Budget, Error, budget};

/// Set by Ctrl-C in the REPL.
pub static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// How often a running statement is looked at.
const TICK: Duration = Duration::from_millis(20);

/// Progress shows once a statement has run this long.
const PATIENCE: Duration = Duration::from_secs(1);

/// Runs the work on another thread and shows its progress. When the budget ends, the work is left
/// behind at once: it stops at its next check, and has no hold on the session.
pub fn watch<T: Send + 'static>(
    budget: &Budget,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Error> {
    let (sender, receiver) = channel();
    let start = Instant::now();
    let mut spinner = None::<ProgressBar>;
    let no_thread = |_| Error::limit("there is no memory left for a thread");
    let worker = std::thread::Builder::new()
        .stack_size(super::STACK_BYTES)
        .spawn(move || sender.send(work()))
        .map_err(no_thread)?;
    let mut verdict = Ok(());
    let result = loop {
        match receiver.recv_timeout(TICK) {
            // Detaching a thread just as it ends can crash in glibc (its bug 19951).
            Ok(result) => break worker.join().map(|_| result).map_err(|_| Error::internal()),
            Err(RecvTimeoutError::Disconnected) => {
                break Err(Error::internal());
            }
            // The work had one tick to name the place where it was stopped.
            Err(RecvTimeoutError::Timeout) => {
                if let Err(error) = verdict {
                    break Err(error);
                }
            }
        }
        if INTERRUPTED.load(Relaxed) {
            budget.cancel();
        }
        verdict = budget.run(budget::check);
        if start.elapsed() >= PATIENCE {
            let style = || {
                ProgressStyle::with_template("{spinner} {msg}")
                    .unwrap_or_else(|_| ProgressStyle::default_spinner())
            };
            let stage = budget.progress().map_or("working".into(), |progress| {
                format!("{} {}/{}", progress.stage, progress.done, progress.total)
            });
            let spinner =
                spinner.get_or_insert_with(|| ProgressBar::new_spinner().with_style(style()));
            spinner
                .set_message(format!("{stage}, {} s; Ctrl-C stops it", start.elapsed().as_secs()));
            spinner.tick();
        }
    };
    spinner.iter().for_each(ProgressBar::finish_and_clear);
    result
}
