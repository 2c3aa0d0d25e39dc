//! Running statements and printing what comes of them.

use std::io::{BufWriter, IsTerminal, Stdout, Write};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use pappus_arith::Budget;
use pappus_lang::syntax::Statements;
use pappus_lang::{Diagnostic, Session, render};

use super::arguments::Arguments;
use super::execute::{BATCH_TIME, Executor, Outcome};
use super::watch::INTERRUPTED;

/// A batch is offered this many statements, which is more than it can run in its time.
const MOST_BATCHED: usize = 8192;

/// Writes a line to standard error; if that is closed, there is no one to tell.
pub fn complain(text: &str) {
    _ = writeln!(std::io::stderr(), "{text}");
}

pub struct Runner<'a> {
    arguments: &'a Arguments,
    pub session: Session,
    pub shows_timing: bool,
    /// Whether statements run on a thread of their own, which can be watched and left behind.
    pub is_watched: bool,
    max_memory: u64,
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
            max_memory: arguments.max_memory.unwrap_or_else(super::caps::max_memory),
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
        let budget = Budget::new().with_max_memory(self.max_memory);
        self.arguments.timeout.map_or(budget.clone(), |timeout| budget.with_timeout(timeout))
    }

    /// Runs a script, and tells whether every statement succeeded. `origin` names it in errors.
    ///
    /// After a quick statement, those that are independent of each other run side by side.
    pub fn run(&mut self, script: &str, origin: Option<&str>) -> std::io::Result<bool> {
        let source: Arc<str> = script.into();
        let spans: Vec<Range<usize>> = Statements::new(script).collect();
        let are_independent: Vec<bool> = spans
            .iter()
            .map(|span| self.session.job(&source, span.clone()).is_independent())
            .collect();
        let mut has_succeeded = true;
        let mut is_quick = false;
        let mut next = 0;
        while next < spans.len() {
            let start = Instant::now();
            let most = if is_quick && !self.shows_timing { MOST_BATCHED } else { 0 };
            let outcomes =
                match are_independent[next..].iter().take(most).take_while(|&&is| is).count() {
                    0 | 1 => {
                        let outcome = self.executor(&source).alone(spans[next].clone());
                        is_quick = start.elapsed() < BATCH_TIME / 2;
                        vec![outcome]
                    }
                    count => {
                        let outcomes =
                            self.executor(&source).side_by_side(&spans[next..next + count]);
                        is_quick = outcomes.len() > rayon::current_num_threads();
                        outcomes
                    }
                };
            next += outcomes.len();
            for outcome in outcomes {
                has_succeeded &= self.conclude(outcome, script, origin)?;
                if (!has_succeeded && !self.arguments.keep_going) || INTERRUPTED.load(Relaxed) {
                    return self.flush().map(|()| has_succeeded);
                }
            }
            self.flush()?;
            if self.shows_timing {
                complain(&format!("({:.3?})", start.elapsed()));
            }
        }
        Ok(has_succeeded)
    }

    fn executor(&self, source: &Arc<str>) -> Executor {
        Executor {
            session: self.session.clone(),
            source: source.clone(),
            is_json: self.arguments.json,
            is_watched: self.is_watched,
            timeout: self.arguments.timeout,
            max_memory: self.max_memory,
        }
    }

    /// Prints and keeps what came of a statement; false if it failed.
    fn conclude(
        &mut self,
        outcome: Outcome,
        script: &str,
        origin: Option<&str>,
    ) -> std::io::Result<bool> {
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

    pub fn report(
        &mut self,
        diagnostic: &Diagnostic,
        script: &str,
        origin: Option<&str>,
    ) -> std::io::Result<()> {
        if self.arguments.json {
            return self.print(&render::json_error(diagnostic, script));
        }
        self.flush()?;
        let snippet = Snippet::source(script)
            .path(origin)
            .annotation(AnnotationKind::Primary.span(diagnostic.span.clone()));
        let title = Level::ERROR
            .primary_title(diagnostic.error.message())
            .id(diagnostic.error.kind().name());
        let group = title
            .element(snippet)
            .elements(diagnostic.hint.iter().map(|hint| Level::HELP.message(hint.as_str())));
        let renderer = if has_colors() { Renderer::styled() } else { Renderer::plain() };
        complain(&renderer.render(&[group]));
        Ok(())
    }
}

pub fn has_colors() -> bool {
    std::io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
