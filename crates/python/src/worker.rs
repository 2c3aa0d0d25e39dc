//! Runs work without the GIL, within the limits, and so that Ctrl-C stops it.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::channel;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pappus::program::{STACK_BYTES, caps};
use pappus::support::budget::{self, Host};
use pappus::{Budget, Error, Result};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::package::{Raise, package};

/// Work stays on the caller's thread if this much of its stack is left, which is more than the
/// deepest nesting that the limits allow needs. Starting a thread costs more than most calls.
const AMPLE_STACK_BYTES: usize = 7 << 20;

static PYTHON: Host = Host { pool, room: caps::room, is_interrupted };

static POOL: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);

thread_local! {
    /// What a signal handler raised while work was running.
    static INTERRUPTION: Cell<Option<PyErr>> = const { Cell::new(None) };
}

fn pool_slot() -> MutexGuard<'static, Option<Arc<ThreadPool>>> {
    POOL.lock().unwrap_or_else(PoisonError::into_inner)
}

fn pool() -> Option<Arc<ThreadPool>> {
    let mut slot = pool_slot();
    if slot.is_none() {
        let builder = ThreadPoolBuilder::new().num_threads(caps::threads()).stack_size(STACK_BYTES);
        *slot = builder.build().ok().map(Arc::new);
    }
    slot.clone()
}

/// For the child of a fork, which has the pool but not its threads.
#[pyfunction]
pub fn forget_threads() {
    // Dropping it would wake threads that are not there, under locks that they may hold.
    std::mem::forget(pool_slot().take());
}

fn is_interrupted() -> bool {
    let Some(Err(raised)) = Python::try_attach(|py| py.check_signals()) else { return false };
    INTERRUPTION.set(Some(raised));
    true
}

/// The budget of one call, under the limits of `pappus.limits`.
fn budget(py: Python<'_>) -> PyResult<Budget> {
    let mut budget = budget::hosted(&PYTHON);
    let limits = package(py)?.current_limits.bind(py).call0()?;
    if limits.is_none() {
        return Ok(budget);
    }
    let (seconds, bytes): (Option<f64>, Option<u64>) = limits.call_method0("left")?.extract()?;
    if let Some(timeout) = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()) {
        budget = budget.with_timeout(timeout);
    }
    if let Some(bytes) = bytes {
        budget = budget.with_max_memory(bytes);
    }
    Ok(budget)
}

fn on_a_large_stack<T: Send>(budget: &Budget, job: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let (sender, receiver) = channel();
    let shared = budget::for_worker(budget);
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, move || _ = sender.send(shared.run(job)))
            .map_err(|_| Error::limit("there is no memory left for a thread"))?;
        let result = PYTHON.wait(&receiver, || budget.cancel());
        // A scope would detach the thread just as it ends, which can crash in glibc (bug 19951).
        worker.join().ok().and(result).ok_or_else(Error::internal)?
    })
}

pub fn work<T: Send>(py: Python<'_>, job: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    let budget = budget(py)?;
    let has_room = stacker::remaining_stack().is_some_and(|left| left >= AMPLE_STACK_BYTES);
    let run = || if has_room { budget.run(job) } else { on_a_large_stack(&budget, job) };
    let result = py.detach(|| catch_unwind(AssertUnwindSafe(run)));
    match INTERRUPTION.take() {
        Some(raised) => Err(raised),
        None => result.unwrap_or_else(|_| Err(Error::internal())).raise(py),
    }
}
