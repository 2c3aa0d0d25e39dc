//! What a built-in says of itself. Help, the reference, scheduling, pictures and Python's
//! signatures come from this.

use std::ops::RangeInclusive;

use pappus_api::support::Access;

use super::{Call, Type};
use crate::Value;
use crate::diagnostic::Outcome;

/// A built-in function.
pub struct Builtin {
    /// Its name.
    pub name: &'static str,
    /// How it is called.
    pub usage: &'static str,
    /// What it gives.
    pub summary: &'static str,
    /// Scripts that show it; the tests run them all.
    pub examples: &'static [&'static str],
    /// What it takes, in the order of the [`Role`]s.
    pub parameters: &'static [Parameter],
    /// What it gives, unless a variant applies.
    pub result: Type,
    /// The options that change the type of the result.
    pub variants: &'static [Variant],
    /// What it does to files.
    pub effect: Effect,
    /// Its form in the `pappus` crate; none if it only serves the language's own names and values.
    pub rust: Option<&'static str>,
    pub(super) run: fn(&Call) -> Outcome<Value>,
}

/// An argument or option.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// Its name. Only that of an option is written in a call.
    pub name: &'static str,
    /// What it takes.
    pub kind: Type,
    /// How it is given.
    pub role: Role,
    /// For an option, the source text of what is taken without it, if that is one value.
    pub default: Option<&'static str>,
}

/// How a parameter is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// By position.
    Required,
    /// By position, or not at all.
    Optional,
    /// Any number of further arguments.
    Rest,
    /// As `name = value`, or not at all.
    Option,
    /// Any number of `name = value`, with names that the caller chooses.
    Names,
}

/// The result of a call with a certain option.
#[derive(Clone, Copy, Debug)]
pub struct Variant {
    /// The option.
    pub option: &'static str,
    /// Its source text; none for any value.
    pub value: Option<&'static str>,
    /// The result.
    pub result: Type,
}

/// What a built-in does to files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing.
    Pure,
    /// It reads one.
    Reads,
    /// It writes one.
    Writes,
    /// It writes one if this option is given.
    WritesWith(&'static str),
}

impl Effect {
    /// What a call needs, given a test for its options.
    pub(crate) fn access(self, has_option: impl Fn(&str) -> bool) -> Access {
        match self {
            Self::Reads => Access::Read,
            Self::Writes => Access::Write,
            Self::WritesWith(option) if has_option(option) => Access::Write,
            Self::Pure | Self::WritesWith(_) => Access::Pure,
        }
    }
}

const fn parameter(name: &'static str, kind: Type, role: Role) -> Parameter {
    Parameter { name, kind, role, default: None }
}

pub(super) const fn required(name: &'static str, kind: Type) -> Parameter {
    parameter(name, kind, Role::Required)
}

pub(super) const fn optional(name: &'static str, kind: Type) -> Parameter {
    parameter(name, kind, Role::Optional)
}

pub(super) const fn rest(name: &'static str, kind: Type) -> Parameter {
    parameter(name, kind, Role::Rest)
}

pub(super) const fn option(name: &'static str, kind: Type) -> Parameter {
    parameter(name, kind, Role::Option)
}

pub(super) const fn flag(name: &'static str) -> Parameter {
    option(name, Type::Truth).or("false")
}

pub(super) const fn names(name: &'static str, kind: Type) -> Parameter {
    parameter(name, kind, Role::Names)
}

pub(super) const fn when(option: &'static str, value: &'static str, result: Type) -> Variant {
    Variant { option, value: Some(value), result }
}

impl Parameter {
    pub(super) const fn or(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }
}

impl Builtin {
    pub(crate) fn usage_hint(&self) -> String {
        format!("call it as {}", self.usage)
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.parameters.iter().filter(move |parameter| parameter.role == role)
    }

    /// The names of its options.
    pub fn options(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.with_role(Role::Option).map(|parameter| parameter.name)
    }

    /// How many arguments it takes beside the named ones.
    pub(crate) fn arity(&self) -> RangeInclusive<usize> {
        let least = self.with_role(Role::Required).count();
        match self.with_role(Role::Rest).next() {
            Some(_) => least..=usize::MAX,
            None => least..=least + self.with_role(Role::Optional).count(),
        }
    }

    pub(crate) fn takes_any_name(&self) -> bool {
        self.with_role(Role::Names).next().is_some()
    }

    /// Whether `name = value` is one of its named arguments, and no equation.
    pub(crate) fn takes_name(&self, name: &str) -> bool {
        self.takes_any_name() || self.options().any(|option| option == name)
    }

    /// What it gives, with each variant, as help shows it.
    pub fn describe_result(&self) -> String {
        let mut text = self.result.to_string();
        for Variant { option, value, result } in self.variants {
            let value = value.map(|value| format!(" = {value}")).unwrap_or_default();
            text += &format!("; with {option}{value}, {result}");
        }
        text
    }

    /// Each type that it can give.
    pub fn results(&self) -> impl Iterator<Item = Type> + use<> {
        [self.result].into_iter().chain(self.variants.iter().map(|variant| variant.result))
    }
}
