//! Evaluating and rendering statements: alone, or many quick ones side by side.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pappus_arith::{Budget, Error, ErrorKind};
use pappus_lang::{Diagnostic, Finished, Session, Value, render};
use rayon::prelude::*;

use super::watch::watch;

/// A batch starts no statement after this time, and gives none more than this. So results never
/// wait long to be printed, and long statements never share the threads or the memory.
pub const BATCH_TIME: Duration = Duration::from_millis(40);

/// What came of a statement, and the text to print for it.
pub type Outcome = Result<(Finished, Option<String>), Diagnostic>;

/// All that statements need, to run on any thread.
#[derive(Clone)]
pub struct Executor {
    pub session: Session,
    pub source: Arc<str>,
    pub is_json: bool,
    pub is_watched: bool,
    pub timeout: Option<Duration>,
    pub max_memory: u64,
}

impl Executor {
    fn budget(&self, timeout: Option<Duration>) -> Budget {
        let budget = Budget::new().with_max_memory(self.max_memory);
        timeout.into_iter().fold(budget, Budget::with_timeout)
    }

    /// Runs the statement at these bytes of the source.
    pub fn alone(self, span: Range<usize>) -> Outcome {
        let budget = self.budget(self.timeout);
        let trimmed = self.session.job(&self.source, span.clone()).span();
        if !self.is_watched {
            return self.execute(span, &budget);
        }
        let shared = budget.clone();
        watch(&budget, move || self.execute(span, &shared))
            .map_err(|error| Diagnostic::new(error, &trimmed))?
    }

    /// Runs independent statements on all threads, and returns the outcomes of the first so many
    /// that were quick.
    pub fn side_by_side(self, spans: &[Range<usize>]) -> Vec<Outcome> {
        let collected = Mutex::new(Collected {
            slots: spans.iter().map(|_| None).collect(),
            ..Collected::default()
        });
        let batch = Arc::new(Batch {
            spans: spans.to_vec(),
            next: AtomicUsize::new(0),
            start: Instant::now(),
            collected,
        });
        let shared = batch.clone();
        let is_watched = self.is_watched;
        let work = move || {
            (0..rayon::current_num_threads()).into_par_iter().for_each(|_| shared.work(&self))
        };
        if is_watched {
            _ = watch(&Budget::new().with_timeout(2 * BATCH_TIME), work);
        } else {
            work();
        }
        batch.stop();
        let slots = std::mem::take(&mut batch.lock().slots);
        slots.into_iter().map_while(|slot| slot).collect()
    }

    /// Digits are worked out when they are printed, so rendering is part of the statement.
    fn execute(&self, span: Range<usize>, budget: &Budget) -> Outcome {
        let job = self.session.job(&self.source, span);
        let digits = self.session.digits;
        let span = job.span();
        let show = |value: &Value| {
            if self.is_json {
                render::json(value, digits).map(|json| ["{\"value\": ", &json, "}"].concat())
            } else {
                render::text(value, digits)
            }
        };
        let evaluate = || {
            let finished = job.run()?;
            let shown = finished
                .shown()
                .map(show)
                .transpose()
                .map_err(|error| Diagnostic::new(error, &span))?;
            Ok((finished, shown))
        };
        Error::catch_panic(|| budget.run(evaluate))
            .unwrap_or_else(|fault| Err(Diagnostic::new(fault, &span)))
    }
}

struct Batch {
    spans: Vec<Range<usize>>,
    next: AtomicUsize,
    start: Instant,
    collected: Mutex<Collected>,
}

#[derive(Default)]
struct Collected {
    slots: Vec<Option<Outcome>>,
    /// The slots before this are all filled.
    filled: usize,
    /// The last of those that has a value.
    answer: Option<usize>,
}

impl Batch {
    fn lock(&self) -> MutexGuard<'_, Collected> {
        self.collected.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn stop(&self) {
        self.next.store(self.spans.len(), Relaxed);
    }

    fn work(&self, executor: &Executor) {
        let timeout = executor.timeout.unwrap_or(BATCH_TIME).min(BATCH_TIME);
        let mut replaced = Vec::new();
        while self.start.elapsed() < BATCH_TIME {
            let index = self.next.fetch_add(1, Relaxed);
            let Some(span) = self.spans.get(index) else { return };
            match executor.execute(span.clone(), &executor.budget(Some(timeout))) {
                Err(diagnostic) if diagnostic.error.kind() == ErrorKind::Timeout => {
                    return self.stop();
                }
                outcome => self.lock().insert(index, outcome, &mut replaced),
            }
            replaced.clear();
        }
    }
}

impl Collected {
    /// Only the last value can become `ans`. The others go to `replaced`, so that all threads share
    /// the work of freeing.
    fn insert(&mut self, index: usize, outcome: Outcome, replaced: &mut Vec<Value>) {
        // The slots are gone if the batch was left behind.
        let Some(slot) = self.slots.get_mut(index) else { return };
        *slot = Some(outcome);
        while let Some(Some(outcome)) = self.slots.get(self.filled) {
            if let Ok((_, Some(_))) = outcome
                && let Some(earlier) = self.answer.replace(self.filled)
                && let Some(Ok((finished, _))) = &mut self.slots[earlier]
            {
                replaced.push(std::mem::replace(&mut finished.value, Value::Nothing));
            }
            // The script may end at a failure, and `ans` is then the value before it.
            if matches!(self.slots[self.filled], Some(Err(_))) {
                self.answer = None;
            }
            self.filled += 1;
        }
    }
}
