//! Running statements and printing what comes of them.

use std::io::{BufWriter, IsTerminal, Stdout, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use indicatif::{ProgressBar, ProgressStyle};
use pappus_arith::{Budget, Error, budget};
use pappus_lang::syntax::Statements;
use pappus_lang::{Diagnostic, Finished, Job, Session, Value, render};
use rayon::prelude::*;

use super::arguments::Arguments;

/// Set by Ctrl-C in the REPL.
pub static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// How often a running statement is looked at.
const TICK: Duration = Duration::from_millis(20);

/// Progress shows once a statement has run this long.
const PATIENCE: Duration = Duration::from_secs(1);

/// A batch of statements grows while it takes less than this, so that results never wait long to be printed.
const BATCH_TIME: Duration = Duration::from_millis(50);
const MOST_BATCHED: usize = 1024;

/// Writes a line to standard error; if that is closed, there is no one to tell.
pub fn complain(text: &str) {
    _ = writeln!(std::io::stderr(), "{text}");
}

type Outcome = Result<(Finished, Option<String>), Diagnostic>;

pub struct Runner<'a> {
    arguments: &'a Arguments,
    pub session: Session,
    pub shows_timing: bool,
    /// Whether statements run on a thread of their own, which can be watched and left behind.
    pub is_watched: bool,
    output: BufWriter<Stdout>,
}

impl<'a> Runner<'a> {
    pub fn new(arguments: &'a Arguments) -> Self {
        let mut session = Session::default();
        session.digits = arguments.digits;
        let is_watched = arguments.timeout.is_some() || std::io::stderr().is_terminal();
        Self {
            arguments,
            session,
            shows_timing: false,
            is_watched,
            output: BufWriter::with_capacity(1 << 16, std::io::stdout()),
        }
    }

    pub fn print(&mut self, line: &str) -> std::io::Result<()> {
        self.output.write_all(line.as_bytes())?;
        self.output.write_all(b"\n")
    }

    pub fn flush(&mut self) -> std::io::Result<()> {
        self.output.flush()
    }

    pub fn budget(&self) -> Budget {
        let budget = Budget::new().with_max_memory(self.arguments.max_memory);
        self.arguments.timeout.map_or(budget.clone(), |timeout| budget.with_timeout(timeout))
    }

    /// Runs a script, and tells whether every statement succeeded. `origin` names it in errors.
    ///
    /// Unless they are watched, quick statements that are independent of each other run in growing batches on all threads.
    pub fn run(&mut self, script: &str, origin: Option<&str>) -> std::io::Result<bool> {
        let (source, mut statements) = (Arc::from(script), Statements::new(script).peekable());
        let (mut has_succeeded, mut batch_size) = (true, 1);
        while let Some(first) = statements.next() {
            let (start, mut jobs) = (Instant::now(), vec![self.session.job(&source, first)]);
            while let Some(job) = statements
                .peek()
                .filter(|_| jobs.len() < batch_size && jobs[0].is_independent())
                .map(|span| self.session.job(&source, span.clone()))
            {
                if !job.is_independent() {
                    break;
                }
                jobs.push(job);
                statements.next();
            }
            let count = jobs.len();
            for outcome in self.execute_batch(jobs) {
                has_succeeded &= self.conclude(outcome, script, origin)?;
                if (!has_succeeded && !self.arguments.keep_going) || INTERRUPTED.load(Relaxed) {
                    return self.flush().map(|()| has_succeeded);
                }
            }
            self.flush()?;
            if self.shows_timing {
                complain(&format!("({:.3?})", start.elapsed()));
            }
            batch_size = if start.elapsed() < BATCH_TIME && !self.is_watched {
                (4 * count).min(MOST_BATCHED)
            } else {
                count.div_ceil(2)
            };
        }
        Ok(has_succeeded)
    }

    /// Prints and keeps what came of a statement; false if it failed.
    fn conclude(&mut self, outcome: Outcome, script: &str, origin: Option<&str>) -> std::io::Result<bool> {
        let (finished, shown) = match outcome {
            Ok(success) => success,
            Err(diagnostic) => return self.report(&diagnostic, script, origin).map(|()| false),
        };
        shown.iter().try_for_each(|line| self.print(line))?;
        for warning in &finished.effects.warnings {
            self.flush().map(|()| complain(&format!("warning: {warning}")))?;
        }
        self.session.commit(finished);
        Ok(true)
    }

    /// The outcomes of the jobs. A failure that ends the script cancels the jobs after it.
    fn execute_batch(&self, mut jobs: Vec<Job>) -> Vec<Outcome> {
        let (arguments, digits) = (self.arguments, self.session.digits);
        if jobs.len() == 1 {
            return vec![execute(jobs.remove(0), arguments, digits, self.budget(), self.is_watched)];
        }
        let (budgets, last): (Vec<Budget>, _) = (jobs.iter().map(|_| self.budget()).collect(), jobs.len() - 1);
        let run = |(index, job): (usize, Job)| {
            let mut outcome = execute(job, arguments, digits, budgets[index].clone(), false);
            match &mut outcome {
                Err(_) if !arguments.keep_going => budgets[index + 1..].iter().for_each(Budget::cancel),
                // Only the last value can become `ans`; the others are freed on the thread that made them.
                Ok((finished, _)) if index < last && !arguments.keep_going => finished.value = Value::Nothing,
                _ => {}
            }
            outcome
        };
        jobs.into_par_iter().enumerate().map(run).collect()
    }

    pub fn report(&mut self, diagnostic: &Diagnostic, script: &str, origin: Option<&str>) -> std::io::Result<()> {
        if self.arguments.json {
            return self.print(&render::json_error(diagnostic, script));
        }
        self.flush()?;
        let snippet =
            Snippet::source(script).path(origin).annotation(AnnotationKind::Primary.span(diagnostic.span.clone()));
        let title = Level::ERROR.primary_title(diagnostic.error.message()).id(diagnostic.error.kind().name());
        let group =
            title.element(snippet).elements(diagnostic.hint.iter().map(|hint| Level::HELP.message(hint.as_str())));
        let renderer = if has_colors() { Renderer::styled() } else { Renderer::plain() };
        complain(&renderer.render(&[group]));
        Ok(())
    }
}

/// Evaluates and renders a statement; if it `is_watched`, on a thread of its own that can be left behind.
fn execute(job: Job, arguments: &Arguments, digits: u32, budget: Budget, is_watched: bool) -> Outcome {
    let (span, is_json) = (job.span(), arguments.json);
    let (own_budget, own_span) = (budget.clone(), span.clone());
    // Digits are worked out when they are printed, so rendering is part of the statement.
    let evaluate = move || {
        let finished = job.run()?;
        let show = |value| {
            if is_json {
                render::json(value, digits).map(|json| ["{\"value\": ", &json, "}"].concat())
            } else {
                render::text(value, digits)
            }
        };
        let shown = finished.shown().map(show).transpose().map_err(|error| Diagnostic::new(error, &own_span))?;
        Ok((finished, shown))
    };
    let work = move || std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| own_budget.run(evaluate))).ok();
    let outcome = if is_watched { watch(&budget, work) } else { Ok(work()) };
    let fault = || Error::undecided("Pappus met a fault of its own; please report this statement");
    outcome.and_then(|outcome| outcome.ok_or_else(fault)).map_err(|error| Diagnostic::new(error, &span))?
}

pub fn has_colors() -> bool {
    std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Runs the work on another thread and shows its progress. When the budget ends, the work is left behind at once:
/// it stops at its next check, and has no hold on the session.
fn watch<T: Send + 'static>(budget: &Budget, work: impl FnOnce() -> T + Send + 'static) -> Result<T, Error> {
    let ((sender, receiver), start, mut spinner) = (channel(), Instant::now(), None::<ProgressBar>);
    let no_thread = |_| Error::limit("there is no memory left for a thread");
    std::thread::Builder::new().stack_size(super::STACK_BYTES).spawn(move || sender.send(work())).map_err(no_thread)?;
    let mut verdict = Ok(());
    let result = loop {
        match receiver.recv_timeout(TICK) {
            Ok(result) => break Ok(result),
            Err(RecvTimeoutError::Disconnected) => {
                break Err(Error::undecided("the statement's thread ended without a result"));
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
            let style =
                || ProgressStyle::with_template("{spinner} {msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
            let stage = budget.progress().map_or("working".into(), |progress| {
                format!("{} {}/{}", progress.stage, progress.done, progress.total)
            });
            let spinner = spinner.get_or_insert_with(|| ProgressBar::new_spinner().with_style(style()));
            spinner.set_message(format!("{stage}, {} s; Ctrl-C stops it", start.elapsed().as_secs()));
            spinner.tick();
        }
    };
    spinner.iter().for_each(ProgressBar::finish_and_clear);
    result
}
