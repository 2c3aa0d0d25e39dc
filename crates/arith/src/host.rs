//! A program that embeds Pappus, such as Python, with threads, memory and signals of its own.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use rayon::ThreadPool;

/// How long the host goes without being asked for an interruption.
const POLL_INTERVAL: Duration = Duration::from_millis(25);

/// What work under [`crate::budget::hosted`] asks of its host. Each is called only when needed,
/// so that a short call pays for none.
#[derive(Debug)]
pub struct Host {
    /// The threads for parallel work, in place of rayon's global ones; none for serial work.
    pub pool: fn() -> Option<Arc<ThreadPool>>,
    /// The size in bytes that a result can still have.
    pub room: fn() -> u64,
    /// Whether to stop. It is called on the thread that started the work.
    pub is_interrupted: fn() -> bool,
}

thread_local! {
    static LAST_POLL: Cell<Option<Instant>> = const { Cell::new(None) };
}

impl Host {
    /// Whether to stop; false unless it is time to ask.
    pub(crate) fn poll(&self) -> bool {
        let now = Instant::now();
        if LAST_POLL.get().is_some_and(|last| now < last + POLL_INTERVAL) {
            return false;
        }
        LAST_POLL.set(Some(now));
        (self.is_interrupted)()
    }

    /// Waits for what another thread sends, and calls `cancel` on an interruption. There is no
    /// result if that thread panicked.
    pub fn wait<T>(&self, receiver: &Receiver<T>, cancel: impl Fn()) -> Option<T> {
        loop {
            match receiver.recv_timeout(POLL_INTERVAL) {
                Ok(result) => return Some(result),
                Err(RecvTimeoutError::Disconnected) => return None,
                Err(RecvTimeoutError::Timeout) if (self.is_interrupted)() => cancel(),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    /// Runs work on a pool, while this thread listens for an interruption.
    pub(crate) fn watch<T: Send>(
        &self,
        pool: &ThreadPool,
        work: impl FnOnce() -> T + Send,
        cancel: impl Fn(),
    ) -> Option<T> {
        let (sender, receiver) = channel();
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| _ = sender.send(work()));
            self.wait(&receiver, cancel)
        })
    }
}
