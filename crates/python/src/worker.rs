//! Runs work without the GIL, on a thread that Ctrl-C can abandon.

use std::sync::{Mutex, mpsc};
use std::time::Duration;

use pappus::{Budget, Error, Result};
use pyo3::prelude::*;

/// Tree walks recurse up to the nesting limit, which a Python thread's stack may not hold.
const STACK_BYTES: usize = 64 << 20;

/// How long Ctrl-C can go unnoticed.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

pub fn exception(py: Python<'_>, error: &Error) -> PyErr {
    let errors = py.import("pappus._errors");
    errors
        .and_then(|errors| errors.call_method1("of_kind", (error.kind().name(), error.message())))
        .map_or_else(|failure| failure, PyErr::from_value)
}

pub fn work<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let budget = Budget::new();
    let (sender, receiver) = mpsc::channel();
    let shared = budget.clone();
    let receiver = Mutex::new(receiver);
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || _ = sender.send(shared.run(job)))?;
    loop {
        match py
            .detach(|| receiver.lock().ok().map(|receiver| receiver.recv_timeout(SIGNAL_INTERVAL)))
        {
            Some(Ok(result)) => return result.map_err(|error| exception(py, &error)),
            Some(Err(mpsc::RecvTimeoutError::Timeout)) => {
                py.check_signals().inspect_err(|_| budget.cancel())?
            }
            // The work panicked, and dropped the sender.
            _ => return Err(exception(py, &Error::internal())),
        }
    }
}
