//! The table of built-in functions. It feeds the parser, `help`, completion and the reference.

mod algebra;
mod call;
mod claims;
mod constructions;
mod declaration;
mod equations;
mod files;
mod general;
mod geometry;
mod help;
mod numbers;
mod pictures;
mod results;
mod shapes;
mod systems;
mod types;
mod unproved;

use std::collections::HashMap;
use std::sync::LazyLock;

pub(crate) use call::{Argument, Call};
pub use claims::CLAIM;
pub use declaration::{Builtin, Effect, Parameter, Role, Variant};
pub(crate) use help::overview;
pub use pictures::add as draw;
pub use types::{Drawing, Field, RecordType, Type};

/// What each topic needs to declare its built-ins.
mod prelude {
    pub(super) use super::Type::{Choice, Count, Either, List, OneOrMore, Record, Text, Truth};
    pub(super) use super::declaration::{flag, names, option, optional, required, rest, when};
    pub(super) use super::types::{field, sometimes};
    pub(super) use super::{Builtin, Call, Drawing, Effect, Parameter, RecordType, Type};
    pub(super) use crate::Value;
    pub(super) use crate::diagnostic::{At, Outcome};

    pub(super) const POINT: Type = Type::Point(&Type::Number);
    pub(super) const NUMBERS: Type = List(&Type::Number);
    pub(super) const POLYNOMIALS: Type = List(&Type::Polynomial);
    pub(super) const SYSTEM: Parameter = required("polys", OneOrMore(&Type::Polynomial));
    pub(super) const VARIABLES: Parameter = required("vars", OneOrMore(&Type::Variable));
    pub(super) const A: Parameter = required("a", Type::Shape);
    pub(super) const B: Parameter = required("b", Type::Shape);
}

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

/// The records that built-ins give, each once.
pub fn records() -> Vec<&'static RecordType> {
    let mut records = Vec::new();
    for result in all().flat_map(Builtin::results) {
        result.collect_records(&mut records);
    }
    records
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_usage_shows_the_declared_options_and_defaults() {
        for builtin in all() {
            let Builtin { name, usage, parameters, .. } = builtin;
            assert!(parameters.is_sorted_by_key(|parameter| parameter.role), "{name}");
            let options = parameters.iter().filter(|parameter| parameter.role == Role::Option);
            for option in options {
                let shown = format!("{} = {}", option.name, option.default.unwrap_or(""));
                assert!(usage.contains(&shown), "{name}: {shown}");
            }
            let has_option = |wanted: &str| builtin.options().any(|option| option == wanted);
            assert!(builtin.variants.iter().all(|variant| has_option(variant.option)), "{name}");
        }
    }
}
