//! The table of built-in functions. It feeds the parser, `help`, completion and the reference.

mod algebra;
mod call;
mod claims;
mod constructions;
mod equations;
mod files;
mod general;
mod geometry;
mod numbers;
mod shapes;
mod systems;
mod unproved;

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use crate::Value;
use crate::diagnostic::Outcome;
pub(crate) use call::{Argument, Call};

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
    /// How many arguments it takes beside the named ones.
    pub(crate) arity: RangeInclusive<usize>,
    pub(crate) named: Named,
    run: fn(&Call) -> Outcome<Value>,
}

/// Which arguments `name = value` are not equations.
#[derive(Clone, Copy)]
pub(crate) enum Named {
    Options(&'static [&'static str]),
    Any,
}

const NO_OPTIONS: Named = Named::Options(&[]);

/// The built-ins by topic.
pub static TOPICS: &[(&str, &[Builtin])] = &[
    ("Polynomials", algebra::BUILTINS),
    ("Real numbers", numbers::BUILTINS),
    ("Systems", systems::BUILTINS),
    ("Shapes", shapes::BUILTINS),
    ("Geometry", geometry::BUILTINS),
    ("Distance equations", equations::BUILTINS),
    ("Constructions", constructions::BUILTINS),
    ("Files and pictures", files::BUILTINS),
    ("Papers", claims::BUILTINS),
    ("General", general::BUILTINS),
];

/// All built-ins.
pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(|(_, builtins)| builtins.iter())
}

/// The built-in with this name.
pub fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<HashMap<&str, &Builtin>> =
        LazyLock::new(|| all().map(|builtin| (builtin.name, builtin)).collect());
    BY_NAME.get(name).copied()
}

impl Builtin {
    pub(crate) fn usage_hint(&self) -> String {
        format!("call it as {}", self.usage)
    }

    /// The names of its options.
    pub fn options(&self) -> &'static [&'static str] {
        if let Named::Options(options) = self.named { options } else { &[] }
    }
}

/// The text of `help`.
pub(crate) fn overview() -> String {
    let mut text = String::from(
        "Type an expression; `:=` gives a name a value, and `ans` is the latest result.\n\n  \
         A := x^2 + 2y^2 = 1\n  distance(A, (3, 4))\n  ans.value\n\nhelp(name) explains a function:\n",
    );
    for (topic, builtins) in TOPICS {
        for (row, line) in builtins.chunks(6).enumerate() {
            let names: Vec<&str> = line.iter().map(|builtin| builtin.name).collect();
            text += &format!("\n  {:20}{}", if row == 0 { topic } else { "" }, names.join(", "));
        }
    }
    text + "\n\nIn the REPL: `timing` switches timing, `digits 30` sets the digits, Ctrl-C stops a computation, `quit` leaves."
}
