//! Deadline, cancellation, size limit and progress.
//!
//! The budget is ambient: [`Budget::run`] installs it for the thread, [`parallel_map`] carries it
//! to the workers, and every long loop calls [`check`]. So the mathematics needs no extra argument,
//! and no call can forget to pass it on.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;

pub use crate::host::Host;
use crate::{Error, ErrorKind, Result};

/// The largest exponent or degree.
pub const MAX_DEGREE: u32 = 1_000_000;

/// The size limit of a new budget, in bytes.
pub const DEFAULT_MAX_MEMORY: u64 = 2 << 30;

/// A smaller result is not worth asking the host how much room is left.
const TRIFLING_BYTES: f64 = (1 << 20) as f64;

/// For each step of an [`attempt`], its results may take this many bytes.
const BYTES_PER_STEP: u64 = 8;

/// What a computation may spend. Clones share cancellation and progress, so another thread can
/// watch or stop it.
#[derive(Clone, Debug)]
pub struct Budget {
    deadline: Option<Instant>,
    max_memory: u64,
    shared: Arc<Shared>,
    /// Set on the host's own thread alone, which listens for its interruptions.
    caller: Option<&'static Host>,
    /// The steps that each enclosing [`attempt`] has left.
    allowances: Vec<Arc<AtomicU64>>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    progress: Mutex<Option<Progress>>,
    host: Option<&'static Host>,
    room: OnceLock<u64>,
}

/// How far the running stage of a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a few words.
    pub stage: &'static str,
    /// The steps finished.
    pub done: usize,
    /// The steps known so far.
    pub total: usize,
}

thread_local! {
    static CURRENT: RefCell<Option<Budget>> = const { RefCell::new(None) };
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            deadline: None,
            max_memory: DEFAULT_MAX_MEMORY,
            shared: Arc::default(),
            caller: None,
            allowances: Vec::new(),
        }
    }
}

impl Budget {
    /// No deadline, and 2 GiB for any one result. This also holds outside of [`Budget::run`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends work with a timeout error once `timeout` has passed, counted from now.
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout);
        self
    }

    /// Refuses results estimated above this many bytes.
    pub fn with_max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = bytes;
        self
    }

    /// Makes the work under this budget and its clones end with a timeout error.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// The latest progress report of the work under this budget.
    pub fn progress(&self) -> Option<Progress> {
        *self.shared.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `work`; every Pappus call that it makes on this thread obeys the budget.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        under(Some(self.clone()), work)
    }
}

/// A new budget for work on a thread of the host.
pub fn hosted(host: &'static Host) -> Budget {
    let shared = Arc::new(Shared { host: Some(host), ..Shared::default() });
    Budget { shared, caller: Some(host), ..Budget::default() }
}

/// The same budget, for a thread that is not the host's.
pub fn for_worker(budget: &Budget) -> Budget {
    Budget { caller: None, ..budget.clone() }
}

/// The result of work that may [`spend`] this many steps, with results of a size to match; `None`
/// if it needs more. Unlike a time, such a limit does not depend on the machine.
pub fn attempt<T>(steps: u64, work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    let mut budget = CURRENT.with_borrow(Clone::clone).unwrap_or_default();
    budget.max_memory = budget.max_memory.min(steps.saturating_mul(BYTES_PER_STEP));
    budget.allowances.push(Arc::new(steps.into()));
    match budget.run(work) {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        other => other.map(Some),
    }
}

/// Charges the enclosing attempts with steps that each cost about a product of two terms.
pub fn spend(steps: f64) -> Result<()> {
    let charge = |left: &Arc<AtomicU64>| {
        left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(steps as u64)).is_ok()
    };
    let is_paid = |budget: &Budget| budget.allowances.iter().rev().all(charge);
    match CURRENT.with_borrow(|current| current.as_ref().is_none_or(is_paid)) {
        true => Ok(()),
        false => Err(Error::limit("an attempt has used up its steps")),
    }
}

/// Runs one step that has no way to fail, and so cannot be interrupted.
pub(crate) fn unlimited<T>(work: impl FnOnce() -> T) -> T {
    under(None, work)
}

fn under<T>(budget: Option<Budget>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Budget>);
    impl Drop for Restore {
        fn drop(&mut self) {
            CURRENT.set(self.0.take());
        }
    }
    let _restore = Restore(CURRENT.replace(budget));
    work()
}

/// Fails once the current budget is cancelled or past its deadline.
pub fn check() -> Result<()> {
    let interrupted = || Error::new(ErrorKind::Timeout, "interrupted");
    let caller = CURRENT.with_borrow(|current| match current {
        Some(budget) if budget.shared.cancelled.load(Relaxed) => Err(interrupted()),
        Some(Budget { deadline: Some(deadline), .. }) if Instant::now() >= *deadline => {
            Err(Error::new(ErrorKind::Timeout, "the time limit was reached"))
        }
        Some(budget) => Ok(budget.caller),
        None => Ok(None),
    })?;
    // The host may call Pappus again from here, so nothing is borrowed.
    if caller.is_some_and(Host::poll) {
        CURRENT.with_borrow(|current| current.iter().for_each(Budget::cancel));
        return Err(interrupted());
    }
    Ok(())
}

/// Whether a result of this size is within the current budget.
pub fn affords(bytes: f64) -> bool {
    bytes <= limit_for(bytes)
}

fn limit_for(bytes: f64) -> f64 {
    CURRENT.with_borrow(|current| {
        let Some(Budget { max_memory, shared, .. }) = current else { return DEFAULT_MAX_MEMORY };
        match shared.host {
            Some(host) if bytes > TRIFLING_BYTES => {
                *max_memory.min(shared.room.get_or_init(host.room))
            }
            _ => *max_memory,
        }
    }) as f64
}

/// Fails with a limit error if `what`, estimated at `bytes`, is beyond the current budget.
pub fn reserve(what: &str, bytes: f64) -> Result<()> {
    if affords(bytes) {
        return Ok(());
    }
    let size = |bytes: f64| match bytes / f64::from(1 << 20) {
        mib if mib < 1024.0 => format!("{mib:.1} MiB"),
        mib if mib < 1e9 => format!("{:.1} GiB", mib / 1024.0),
        _ => "a petabyte or more".to_string(),
    };
    Err(Error::limit(format!(
        "{what} would need about {}; the limit is {}",
        size(bytes),
        size(limit_for(bytes))
    )))
}

/// The degree as a `u32`, or a limit error if it passes [`MAX_DEGREE`].
pub fn checked_degree(degree: u64) -> Result<u32> {
    u32::try_from(degree).ok().filter(|&degree| degree <= MAX_DEGREE).ok_or_else(|| {
        Error::limit(format!("the degree would be {degree}; the limit is {MAX_DEGREE}"))
    })
}

/// Publishes progress, and checks the budget.
pub fn report(stage: &'static str, done: usize, total: usize) -> Result<()> {
    CURRENT.with_borrow(|current| {
        if let Some(Ok(mut progress)) =
            current.as_ref().map(|budget| budget.shared.progress.try_lock())
        {
            *progress = Some(Progress { stage, done, total });
        }
    });
    check()
}

/// The number of threads that [`parallel_map`] uses.
pub fn thread_count() -> usize {
    match CURRENT.with_borrow(|current| current.as_ref()?.shared.host) {
        Some(host) => (host.pool)().map_or(1, |pool| pool.current_num_threads()),
        None => rayon::current_num_threads(),
    }
}

/// Maps `work` over `0..count` in order under the current budget, on all threads if `parallel`.
///
/// The error returned is that of the first failing index, whatever the number of threads.
pub fn parallel_map<T: Send>(
    stage: &'static str,
    count: usize,
    parallel: bool,
    work: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let serially = || (0..count).map(|index| check().and_then(|()| work(index))).collect();
    if !parallel || count < 2 {
        return serially();
    }
    let budget = CURRENT.with_borrow(|current| current.as_ref().map(for_worker));
    let started = AtomicUsize::new(0);
    let first_failure = AtomicUsize::new(usize::MAX);
    let step = |index: usize| {
        (index < first_failure.load(Relaxed)).then(|| {
            under(budget.clone(), || {
                report(stage, started.fetch_add(1, Relaxed), count).and_then(|()| work(index))
            })
            .inspect_err(|_| _ = first_failure.fetch_min(index, Relaxed))
        })
    };
    let all = || (0..count).into_par_iter().map(step).collect::<Vec<Option<Result<T>>>>();
    let host = budget.as_ref().and_then(|budget| budget.shared.host);
    let results = match host.map(|host| (host, (host.pool)())) {
        None => all(),
        Some((_, None)) => return serially(),
        Some((_, Some(pool))) if !is_on_the_hosts_thread() => pool.install(all),
        Some((host, Some(pool))) => {
            let cancel = || budget.iter().for_each(Budget::cancel);
            host.watch(&pool, all, cancel).ok_or_else(Error::internal)?
        }
    };
    results.into_iter().flatten().collect()
}

fn is_on_the_hosts_thread() -> bool {
    CURRENT.with_borrow(|current| current.as_ref().is_some_and(|budget| budget.caller.is_some()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cancellation_reaches_workers_and_ends_with_the_scope() {
        let budget = Budget::new();
        budget.cancel();
        let error = budget.run(|| parallel_map("test", 64, true, Ok)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Timeout);
        assert_eq!(parallel_map("test", 3, true, Ok).unwrap(), [0, 1, 2]);
    }

    #[test]
    fn deadline_and_memory_are_enforced() {
        assert!(Budget::new().with_timeout(Duration::ZERO).run(check).is_err());
        let small = Budget::new().with_max_memory(1000);
        assert_eq!(small.run(|| reserve("this", 2000.0)).unwrap_err().kind(), ErrorKind::Limit);
        assert!(small.run(|| reserve("this", 500.0)).is_ok());
    }

    #[test]
    fn a_host_gives_the_threads_and_the_room_and_can_interrupt() {
        fn pool() -> Option<Arc<rayon::ThreadPool>> {
            rayon::ThreadPoolBuilder::new().num_threads(3).build().ok().map(Arc::new)
        }
        static CALM: Host = Host { pool, room: || 5 << 20, is_interrupted: || false };
        static IMPATIENT: Host = Host { pool, room: || 0, is_interrupted: || true };
        let observe = |_| Ok((rayon::current_num_threads(), affords(4e6), affords(6e6)));
        let seen = hosted(&CALM).run(|| parallel_map("test", 2, true, observe));
        assert_eq!(seen.unwrap(), [(3, true, false); 2]);
        let endless = |_| -> Result<()> {
            loop {
                check()?;
            }
        };
        for is_parallel in [false, true] {
            let stopped = hosted(&IMPATIENT).run(|| parallel_map("test", 2, is_parallel, endless));
            assert_eq!(stopped.unwrap_err().message(), "interrupted");
        }
    }

    #[test]
    fn the_first_failure_is_reported() {
        let work = |i: usize| if i < 7 { Ok(i) } else { Err(Error::domain(i.to_string())) };
        assert_eq!(parallel_map("test", 500, true, work).unwrap_err().message(), "7");
    }
}
