//! A call's arguments, converted with errors that point at them.

use std::ops::Range;

use pappus_api::support::{Access, counted};
use pappus_api::{Error, Result, Shape};

use super::{Builtin, Type};
use crate::Value;
use crate::diagnostic::{At, Outcome};
use crate::evaluate::Scope;

pub(crate) struct Argument {
    pub value: Value,
    pub span: Range<usize>,
}

pub(crate) struct Call<'a> {
    pub builtin: &'static Builtin,
    pub span: Range<usize>,
    pub arguments: Vec<Argument>,
    pub named: Vec<(String, Argument)>,
    pub scope: &'a Scope<'a>,
}

impl Call<'_> {
    pub fn run(&self) -> Outcome<Value> {
        self.check_arguments()
            .map_err(|misuse| misuse.with_hint(Some(self.builtin.usage_hint())))?;
        self.check_access().at(&self.span)?;
        let value = (self.builtin.run)(self)?;
        debug_assert!(
            self.builtin.results().any(|result| result.admits(&value)),
            "{} does not give what it declares",
            self.builtin.name
        );
        Ok(value)
    }

    fn check_arguments(&self) -> Outcome<()> {
        let name = self.builtin.name;
        let arity = self.builtin.arity();
        let given = self.arguments.len();
        let misuse = |message: String, span| Err(Error::domain(message)).at(span);
        if !arity.contains(&given) {
            let wanted = given.clamp(*arity.start(), *arity.end());
            let bound = if given < wanted { "at least" } else { "at most" };
            let message =
                format!("{name} takes {bound} {}, not {given}", counted(wanted, "argument"));
            return misuse(message, &self.span);
        }
        for (index, (option, argument)) in self.named.iter().enumerate() {
            if self.named[..index].iter().any(|(earlier, _)| earlier == option) {
                return misuse(format!("`{option}` is given twice"), &argument.span);
            } else if !self.builtin.takes_name(option) {
                return misuse(format!("{name} has no option `{option}`"), &argument.span);
            }
        }
        Ok(())
    }

    fn check_access(&self) -> Result<()> {
        let has_option = |option: &str| self.named.iter().any(|(name, _)| name == option);
        let needed = self.builtin.effect.access(has_option);
        if needed <= self.scope.access {
            return Ok(());
        }
        let verb = if needed == Access::Write { "write" } else { "read" };
        Err(Error::domain(format!(
            "{} would {verb} a file, but this text stands for a value; run it as a script",
            self.builtin.name
        )))
    }

    /// An argument that the arity guarantees.
    pub fn get<T>(&self, index: usize, convert: impl Fn(&Value) -> Result<T>) -> Outcome<T> {
        convert(&self.arguments[index].value).at(&self.arguments[index].span)
    }

    pub fn optional<T>(
        &self,
        index: usize,
        convert: impl Fn(&Value) -> Result<T>,
    ) -> Outcome<Option<T>> {
        (index < self.arguments.len()).then(|| self.get(index, convert)).transpose()
    }

    pub fn option<T>(
        &self,
        name: &str,
        convert: impl Fn(&Value) -> Result<T>,
    ) -> Outcome<Option<T>> {
        self.named
            .iter()
            .find(|(given, _)| given == name)
            .map(|(_, argument)| convert(&argument.value).at(&argument.span))
            .transpose()
    }

    /// An option that is false unless it is given.
    pub fn flag(&self, name: &str) -> Outcome<bool> {
        Ok(self.option(name, Value::to_truth)?.unwrap_or(false))
    }

    /// An option that is one of the strings that it declares.
    pub fn choice(&self, name: &str) -> Outcome<Option<&'static str>> {
        self.option(name, |value| {
            let declared = self.builtin.parameters.iter().find(|parameter| parameter.name == name);
            let Some(Type::Choice(choices)) = declared.map(|parameter| parameter.kind) else {
                return Err(Error::internal());
            };
            let text = value.to_text()?;
            choices.iter().copied().find(|&choice| choice == text).ok_or_else(|| {
                Error::domain(format!("{name} must be one of \"{}\"", choices.join("\", \"")))
            })
        })
    }

    /// The first two arguments.
    pub fn shapes(&self) -> Outcome<[Shape; 2]> {
        Ok([self.get(0, Value::to_shape)?, self.get(1, Value::to_shape)?])
    }

    /// Does the work; its errors point at the whole call.
    pub fn work<T: Into<Value>>(&self, work: impl FnOnce() -> Result<T>) -> Outcome<Value> {
        work().map(Into::into).at(&self.span)
    }
}
