//! Built-ins about values and the session.

use pappus_api::Error;
use pappus_api::support::intern;

use super::help::help;
use super::prelude::*;
use crate::render;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "help",
        usage: "help or help(name)",
        summary: "The list of functions, or what one does.",
        examples: &["help(gcd)"],
        parameters: &[optional("name", Text)],
        result: Text,
        variants: &[],
        effect: Effect::Pure,
        rust: None,
        run: help,
    },
    Builtin {
        name: "length",
        usage: "length(list)",
        summary: "The number of items of a list or point.",
        examples: &["length(roots(x^3 - x))"],
        parameters: &[required("list", Type::Any)],
        result: Count,
        variants: &[],
        effect: Effect::Pure,
        rust: None,
        run: |call| call.get(0, |list| Ok(list.to_list(|_| Ok(()))?.len().into())),
    },
    Builtin {
        name: "record",
        usage: "record(name = value, ...)",
        summary: "A record with these fields.",
        examples: &["record(side = 2, area = 4).area"],
        parameters: &[names("fields", Type::Any)],
        result: Type::Any,
        variants: &[],
        effect: Effect::Pure,
        rust: None,
        run: |call| {
            let fields = call.named.iter().map(|(name, field)| (intern(name), field.value.clone()));
            call.work(|| Value::record(None, fields).within_limits())
        },
    },
    Builtin {
        name: "as_kind",
        usage: "as_kind(number, kind)",
        summary: "A number as a \"real\", a \"count\" or an unproved \"float\". The kinds differ \
                  in how they print; saved sessions use this to keep them.",
        examples: &["as_kind(1/3, \"real\")"],
        parameters: &[
            required("number", Type::Number),
            required("kind", Choice(&["real", "count", "float"])),
        ],
        result: Either(&[Type::Number, Count, Type::Float]),
        variants: &[],
        effect: Effect::Pure,
        rust: None,
        run: as_kind,
    },
    Builtin {
        name: "latex",
        usage: "latex(value)",
        summary: "Any value as LaTeX for math mode; it needs amsmath.",
        examples: &["latex(alpha^2/3 - x1)"],
        parameters: &[required("value", Type::Any)],
        result: Text,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Expression::to_latex"),
        run: |call| call.get(0, |value| render::latex(value, call.scope.digits).map(Value::from)),
    },
];

fn as_kind(call: &Call) -> Outcome<Value> {
    let count = |number: &Value| {
        let count = number.to_rational()?.to_i64();
        count.map(Value::Count).ok_or_else(|| number.mismatch("a small whole number"))
    };
    match call.get(1, Value::to_text)?.as_str() {
        "real" => call.get(0, |number| number.to_real().map(Value::from)),
        "float" => call.get(0, |number| number.to_real()?.to_f64().map(Value::from)),
        "count" => call.get(0, count),
        _ => Err(Error::domain("the kind must be \"real\", \"count\" or \"float\""))
            .at(&call.arguments[1].span),
    }
}
