//! Running statements and printing what comes of them.

use std::io::{BufWriter, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::Arc;
use std::time::{Duration, Instant};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use indicatif::{ProgressBar, ProgressStyle};
use pappus_arith::{Budget, Error, budget};
use pappus_lang::syntax::Statements;
use pappus_lang::{Diagnostic, Finished, Job, Session, render};

use crate::arguments::Arguments;

/// Set by Ctrl-C in the REPL.
pub static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// How often a running statement is looked at.
const TICK: Duration = Duration::from_millis(20);

/// Progress shows once a statement has run this long.
const PATIENCE: Duration = Duration::from_secs(1);

/// Output waits in its buffer while statements follow each other faster than this.
const FLUSH_INTERVAL: Duration = Duration::from_millis(2);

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
        Self { arguments, session, shows_timing: false, is_watched, output: BufWriter::with_capacity(1 << 16, std::io::stdout()) }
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
    pub fn run(&mut self, script: &str, origin: Option<&str>) -> std::io::Result<bool> {
        let (source, mut has_succeeded, mut flushed) = (Arc::from(script), true, None::<Instant>);
        for span in Statements::new(script) {
            let start = Instant::now();
            // The first results always show at once, in case the next statement takes long.
            if self.is_watched || flushed.is_none_or(|flushed| start - flushed > FLUSH_INTERVAL) || self.output.buffer().len() < 4096 {
                self.flush()?;
                flushed = Some(start);
            }
            match self.execute(self.session.job(&source, span)) {
                Ok((finished, shown)) => {
                    shown.iter().try_for_each(|line| self.print(line))?;
                    for warning in &finished.effects.warnings {
                        self.flush().map(|()| complain(&format!("warning: {warning}")))?;
                    }
                    self.session.commit(finished);
                }
                Err(diagnostic) => {
                    has_succeeded = false;
                    self.report(&diagnostic, script, origin)?;
                }
            }
            if self.shows_timing {
                self.flush().map(|()| complain(&format!("({:.3?})", start.elapsed())))?;
            }
            if (!has_succeeded && !self.arguments.keep_going) || INTERRUPTED.load(Relaxed) {
                break;
            }
        }
        self.flush().map(|()| has_succeeded)
    }

    fn report(&mut self, diagnostic: &Diagnostic, script: &str, origin: Option<&str>) -> std::io::Result<()> {
        if self.arguments.json {
            return self.print(&render::json_error(diagnostic, script));
        }
        self.flush()?;
        let snippet = Snippet::source(script).path(origin).annotation(AnnotationKind::Primary.span(diagnostic.span.clone()));
        let title = Level::ERROR.primary_title(diagnostic.error.message()).id(diagnostic.error.kind().name());
        let group = title.element(snippet).elements(diagnostic.hint.iter().map(|hint| Level::HELP.message(hint.as_str())));
        let renderer = if has_colors() { Renderer::styled() } else { Renderer::plain() };
        complain(&renderer.render(&[group]));
        Ok(())
    }

    fn execute(&self, job: Job) -> Outcome {
        let (budget, span, digits, is_json) = (self.budget(), job.span(), self.session.digits, self.arguments.json);
        let (own_budget, own_span) = (budget.clone(), span.clone());
        // Digits are worked out when they are printed, so rendering is part of the statement.
        let evaluate = move || {
            let finished = job.run()?;
            let show = |value| if is_json { render::json(value, digits).map(|json| ["{\"value\": ", &json, "}"].concat()) } else { render::text(value, digits) };
            let shown = finished.shown().map(show).transpose().map_err(|error| Diagnostic::new(error, &own_span))?;
            Ok((finished, shown))
        };
        let work = move || std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| own_budget.run(evaluate))).ok();
        let outcome = if self.is_watched { watch(&budget, work) } else { Ok(work()) };
        let fault = || Error::undecided("Pappus met a fault of its own; please report this statement");
        outcome.and_then(|outcome| outcome.ok_or_else(fault)).map_err(|error| Diagnostic::new(error, &span))?
    }
}

pub fn has_colors() -> bool {
    std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Runs the work on another thread and shows its progress. When the budget ends, the work is left behind at once:
/// it stops at its next check, and has no hold on the session.
fn watch<T: Send + 'static>(budget: &Budget, work: impl FnOnce() -> T + Send + 'static) -> Result<T, Error> {
    let ((sender, receiver), start, mut spinner) = (channel(), Instant::now(), None::<ProgressBar>);
    let no_thread = |_| Error::limit("there is no memory left for a thread");
    std::thread::Builder::new().stack_size(crate::STACK_BYTES / 4).spawn(move || sender.send(work())).map_err(no_thread)?;
    let mut verdict = Ok(());
    let result = loop {
        match receiver.recv_timeout(TICK) {
            Ok(result) => break Ok(result),
            Err(RecvTimeoutError::Disconnected) => break Err(Error::undecided("the statement's thread ended without a result")),
            // The work had one tick to name the place where it was stopped.
            Err(RecvTimeoutError::Timeout) => if let Err(error) = verdict { break Err(error) },
        }
        if INTERRUPTED.load(Relaxed) {
            budget.cancel();
        }
        verdict = budget.run(budget::check);
        if start.elapsed() >= PATIENCE {
            let style = || ProgressStyle::with_template("{spinner} {msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
            let stage = budget.progress().map_or("working".into(), |progress| format!("{} {}/{}", progress.stage, progress.done, progress.total));
            let spinner = spinner.get_or_insert_with(|| ProgressBar::new_spinner().with_style(style()));
            spinner.set_message(format!("{stage}, {} s; Ctrl-C stops it", start.elapsed().as_secs()));
            spinner.tick();
        }
    };
    spinner.iter().for_each(ProgressBar::finish_and_clear);
    result
}
