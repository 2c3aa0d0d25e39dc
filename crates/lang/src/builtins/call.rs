//! A call's arguments, converted with errors that point at them.

use std::ops::Range;

use pappus_arith::{Error, Result};

use super::{Builtin, Named};
use crate::diagnostic::{At, Outcome};
use crate::evaluate::Scope;
use crate::{Diagnostic, Value};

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
        let name = self.builtin.name;
        let arity = &self.builtin.arity;
        let given = self.arguments.len();
        let misuse = |message: String, span| {
            Err(Diagnostic::new(Error::domain(message), span)
                .with_hint(Some(self.builtin.usage_hint())))
        };
        if !arity.contains(&given) {
            let wanted = if given < *arity.start() {
                ("at least", arity.start())
            } else {
                ("at most", arity.end())
            };
            return misuse(
                format!(
                    "{name} takes {} {} argument{}, not {given}",
                    wanted.0,
                    wanted.1,
                    if *wanted.1 == 1 { "" } else { "s" }
                ),
                &self.span,
            );
        }
        for (index, (option, argument)) in self.named.iter().enumerate() {
            if self.named[..index].iter().any(|(earlier, _)| earlier == option) {
                return misuse(format!("`{option}` is given twice"), &argument.span);
            } else if matches!(self.builtin.named, Named::Options(options) if !options.contains(&option.as_str()))
            {
                return misuse(format!("{name} has no option `{option}`"), &argument.span);
            }
        }
        (self.builtin.run)(self)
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
            .find(|(own, _)| own == name)
            .map(|(_, argument)| convert(&argument.value).at(&argument.span))
            .transpose()
    }

    /// An option that is false unless it is given.
    pub fn flag(&self, name: &str) -> Outcome<bool> {
        Ok(self.option(name, Value::to_truth)?.unwrap_or(false))
    }

    /// An option that is one of some strings; by default the first.
    pub fn choice(&self, name: &str, choices: &[&'static str]) -> Outcome<&'static str> {
        let choose = |value: &Value| {
            let text = value.to_text()?;
            let unknown =
                || Error::domain(format!("{name} must be one of \"{}\"", choices.join("\", \"")));
            choices.iter().copied().find(|&choice| choice == text).ok_or_else(unknown)
        };
        Ok(self.option(name, choose)?.unwrap_or(choices[0]))
    }

    /// Does the work; its errors point at the whole call.
    pub fn work<T: Into<Value>>(&self, work: impl FnOnce() -> Result<T>) -> Outcome<Value> {
        work().map(Into::into).at(&self.span)
    }
}
