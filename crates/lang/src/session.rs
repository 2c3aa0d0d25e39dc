//! A session: the names that are bound, which only a statement that succeeds can change.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use pappus_api::support::Access;
use pappus_api::{Error, Expression};

use crate::builtins::Builtin;
use crate::diagnostic::{At, Outcome};
use crate::evaluate::Scope;
use crate::syntax::{self, Kind, Node, Statements};
use crate::{Diagnostic, Value, builtins};

pub(crate) type Bindings = BTreeMap<String, Value>;

/// The name of the latest value.
const ANSWER: &str = "ans";

/// The state that statements share.
#[derive(Clone, Debug)]
pub struct Session {
    bindings: Arc<Bindings>,
    /// Names that began a statement `name = ...`, and so were perhaps meant to be bound.
    unbound: Arc<Vec<String>>,
    /// The significant digits of real numbers.
    pub digits: u32,
    /// What its statements may do to files.
    pub access: Access,
}

/// What a statement has to say beside its value.
#[derive(Clone, Debug, Default)]
pub struct Effects {
    /// Warnings and notes.
    pub warnings: Vec<String>,
}

/// A statement with all that it needs. It can run on another thread, and be abandoned there without
/// harm.
pub struct Job {
    session: Session,
    source: Arc<str>,
    span: Range<usize>,
}

/// A statement that succeeded, and is yet to be committed to the session.
#[derive(Debug)]
pub struct Finished {
    target: Option<String>,
    unbound: Option<String>,
    /// The value.
    pub value: Value,
    /// What else came of it.
    pub effects: Effects,
}

impl Default for Session {
    fn default() -> Self {
        Self {
            bindings: Arc::default(),
            unbound: Arc::default(),
            digits: 15,
            access: Access::Write,
        }
    }
}

impl Session {
    /// The job of the statement at these bytes of the source.
    pub fn job(&self, source: &Arc<str>, span: Range<usize>) -> Job {
        Job { session: self.clone(), source: source.clone(), span }
    }

    /// Keeps a statement's value: under its name if it binds one, and otherwise as `ans`.
    pub fn commit(&mut self, finished: Finished) {
        if let Some(name) = finished.unbound.filter(|name| !self.unbound.contains(name)) {
            Arc::make_mut(&mut self.unbound).push(name);
        }
        if finished.target.is_some() || !matches!(finished.value, Value::Nothing) {
            self.bind(finished.target.as_deref().unwrap_or(ANSWER), finished.value);
        }
    }

    /// Gives a name a value. Binding a name to itself as a variable frees it.
    pub fn bind(&mut self, name: &str, value: Value) {
        let bindings = Arc::make_mut(&mut self.bindings);
        match bindings.get_mut(name) {
            _ if value.as_variable() == Some(name) => _ = bindings.remove(name),
            Some(slot) => *slot = value,
            None => _ = bindings.insert(name.into(), value),
        }
    }

    /// The names that are bound.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.bindings.keys().map(String::as_str)
    }

    /// Runs a script, and returns the value of its last statement. The statements before one that
    /// fails keep their effects.
    pub fn evaluate(&mut self, script: &str, effects: &mut Effects) -> Result<Value, Diagnostic> {
        let source = Arc::from(script);
        let mut last = Value::Nothing;
        for span in Statements::new(script) {
            let mut finished = self.job(&source, span).run()?;
            effects.warnings.append(&mut finished.effects.warnings);
            last = finished.shown().cloned().into();
            self.commit(finished);
        }
        Ok(last)
    }

    /// Calls a built-in with values. There is no source, so an error about argument number k, with
    /// the named ones counted last, has the span `k..k + 1`, and any other an empty one.
    pub fn call(
        &self,
        builtin: &'static Builtin,
        arguments: Vec<Value>,
        named: Vec<(String, Value)>,
    ) -> Result<(Value, Effects), Diagnostic> {
        let scope = self.scope();
        let argument = |value, index: usize| builtins::Argument { value, span: index..index + 1 };
        let named = named.into_iter().zip(arguments.len()..);
        let named = named.map(|((name, value), index)| (name, argument(value, index))).collect();
        let arguments = arguments.into_iter().zip(0..);
        let arguments = arguments.map(|(value, index)| argument(value, index)).collect();
        let value =
            builtins::Call { builtin, span: 0..0, arguments, named, scope: &scope }.run()?;
        Ok((value, scope.effects.into_inner()))
    }

    fn scope(&self) -> Scope<'_> {
        Scope {
            bindings: &self.bindings,
            digits: self.digits,
            access: self.access,
            effects: Default::default(),
        }
    }
}

impl Finished {
    /// The value, unless the statement prints nothing.
    pub fn shown(&self) -> Option<&Value> {
        Some(&self.value).filter(|value| self.target.is_none() && !matches!(value, Value::Nothing))
    }
}

fn binding_hint(name: &str) -> String {
    format!(
        "`{name} = ...` is an equation and leaves `{name}` without a value; to give it one, write `{name} := ...`"
    )
}

/// Whether a node uses `ans` or writes a file.
fn depends_on_order(node: &Node) -> bool {
    match &node.kind {
        Kind::Name { name, .. } => name == ANSWER,
        Kind::Call(builtin, arguments) => {
            let has_option = |option: &str| {
                arguments.iter().filter_map(Node::as_named).any(|(name, _)| name == option)
            };
            builtin.effect.access(has_option) == Access::Write
        }
        _ => false,
    }
}

impl Job {
    /// The bytes of the statement, without the space around it.
    pub fn span(&self) -> Range<usize> {
        let text = &self.source[self.span.clone()];
        self.span.end - text.trim_start().len()..self.span.start + text.trim_end().len()
    }

    /// Whether the statement surely binds no name, does not use `ans` and writes no file. Such
    /// statements can run side by side.
    pub fn is_independent(&self) -> bool {
        let text = &self.source[self.span.clone()];
        // Parsing twice is slow, and only a statement that spells one of these needs it.
        static TELLING: LazyLock<Vec<&str>> = LazyLock::new(|| {
            let writers = builtins::all().filter(|b| b.effect.access(|_| true) == Access::Write);
            writers.map(|builtin| builtin.name).chain([ANSWER]).collect()
        });
        !syntax::has_target(text)
            && (TELLING.iter().all(|name| !text.contains(name))
                || syntax::parse(&self.source, self.span.clone())
                    .is_ok_and(|statement| !statement.body.any(&depends_on_order)))
    }

    /// Evaluates the statement under the current budget.
    pub fn run(self) -> Outcome<Finished> {
        let statement = syntax::parse(&self.source, self.span.clone())?;
        let scope = self.session.scope();
        let is_free = |name: &str| !self.session.bindings.contains_key(name);
        let mut unbound = None;
        let value = match (&statement.target, &statement.body.kind) {
            (Some((name, span)), _) if matches!(&**name, "true" | "false") => {
                Err(Error::domain(format!("`{name}` cannot be given a value"))).at(span)
            }
            (Some((target, _)), Kind::Name { name, .. }) if target == name => {
                Expression::variable(name).map(Value::from).at(&statement.body.span)
            }
            (None, Kind::Name { name, .. }) if name == "help" && is_free(name) => {
                Ok(builtins::overview().into())
            }
            (target, _) => {
                if let (None, Some((name, _))) = (target, statement.body.as_named())
                    && is_free(name)
                    && !name.bytes().all(|letter| matches!(letter, b'x'..=b'z'))
                {
                    unbound = Some(name.to_string());
                }
                scope.evaluate(&statement.body)
            }
        };
        let value = value.map_err(|diagnostic| {
            let words = || {
                self.source[diagnostic.span.clone()]
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
            };
            let meant = self
                .session
                .unbound
                .iter()
                .find(|name| is_free(name) && words().any(|word| word == *name))
                .or(unbound.as_ref());
            let hint = diagnostic.hint.clone().or(meant.map(|name| binding_hint(name)));
            diagnostic.with_hint(hint)
        })?;
        let mut effects = scope.effects.into_inner();
        effects.warnings.extend(unbound.as_deref().map(binding_hint));
        Ok(Finished {
            target: statement.target.map(|(name, _)| name.into_owned()),
            unbound,
            value,
            effects,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_a_statement_does_makes_it_dependent() {
        let is_independent =
            |text: &str| Session::default().job(&text.into(), 0..text.len()).is_independent();
        for text in ["a := 1", "a ： ＝ 1", "1e5ans", "[save(\"f\")]", "plot(x, file = \"f.svg\")"]
        {
            assert!(!is_independent(text), "{text}");
        }
        for text in ["plans + saved", "plot(x, title = \"ans: save\")", "load(\"C:\") # a := 1"] {
            assert!(is_independent(text), "{text}");
        }
    }
}
