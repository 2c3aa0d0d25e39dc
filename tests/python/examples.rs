//! The built-ins' examples as doctests. Their results are the language's, so Python's tests show
//! that both agree.

use pappus_lang::builtins::{self, Builtin};
use pappus_lang::{Session, Value, render};

/// A longer result is left out.
const MOST_SHOWN: usize = 300;

/// The index of each character that is outside of all brackets and strings.
fn outermost(source: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0;
    let mut is_quoted = false;
    source.char_indices().filter(move |&(_, c)| {
        match c {
            '"' => is_quoted = !is_quoted,
            '(' | '[' if !is_quoted => depth += 1,
            ')' | ']' if !is_quoted => depth -= 1,
            _ => {}
        }
        depth == 0 && !is_quoted
    })
}

fn items(source: &str) -> Vec<&str> {
    let commas = outermost(source).filter(|&(_, c)| c == ',').map(|(index, _)| index);
    let mut start = 0;
    let item = |end: usize| source[std::mem::replace(&mut start, end + 1)..end].trim();
    commas.chain([source.len()]).map(item).collect()
}

/// What is inside the bracket that starts the source, and what follows it.
fn bracketed(source: &str) -> Option<(&str, &str)> {
    if !source.starts_with(['(', '[']) {
        return None;
    }
    let (close, _) = outermost(source).next()?;
    Some((&source[1..close], &source[close + 1..]))
}

fn arguments(builtin: &Builtin, source: &str) -> String {
    let role_count = |role| builtin.parameters.iter().filter(|each| each.role == role).count();
    let is_keyword = |index: usize, name: &str| {
        index >= role_count(builtins::Role::Required)
            && (role_count(builtins::Role::Names) > 0 || builtin.options().any(|each| each == name))
    };
    let argument = |(index, item): (usize, &str)| match item.split_once(" = ") {
        Some((name, value)) if is_keyword(index, name) => format!("{name}={}", python(value)),
        _ => python(item),
    };
    items(source).into_iter().enumerate().map(argument).collect::<Vec<_>>().join(", ")
}

/// A call, with the fields and items that are taken of its result.
fn call(source: &str) -> Option<String> {
    let name = &source[..source.find('(')?];
    let builtin = builtins::find(name).filter(super::has_function)?;
    let (inside, rest) = bracketed(&source[name.len()..])?;
    let is_access = rest.is_empty() || rest.starts_with(['.', '[']) && !rest.contains(' ');
    is_access.then(|| format!("pappus.{name}({}){rest}", arguments(builtin, inside)))
}

/// An argument in Python's own terms where it has them, and otherwise as a string.
fn python(source: &str) -> String {
    if source.starts_with('"') || source.parse::<i64>().is_ok() {
        return source.into();
    } else if let "true" | "false" = source {
        return super::python_literal(source).into();
    } else if let Some((inside, "")) = bracketed(source) {
        let items: Vec<String> = items(inside).into_iter().map(python).collect();
        return format!("{}{}{}", &source[..1], items.join(", "), &source[source.len() - 1..]);
    } else if !source.contains('(')
        && let Some((low, high)) = source.split_once("..")
    {
        return format!("({}, {})", python(low), python(high));
    }
    call(source).unwrap_or_else(|| format!("{source:?}"))
}

/// What Python's `repr` gives.
fn shown(value: &Value) -> String {
    let listed = |items: &[Value]| items.iter().map(shown).collect::<Vec<_>>().join(", ");
    match value {
        Value::Truth(truth) => super::python_literal(&truth.to_string()).into(),
        Value::Text(text) if text.contains('\'') => format!("{text:?}"),
        Value::Text(text) => format!("'{}'", text.replace('\\', "\\\\")),
        Value::Point(point) => format!("({})", listed(&point.items)),
        Value::List(list) => format!("[{}]", listed(&list.items)),
        Value::Record(record) => {
            let fields = record.names.iter().zip(&record.items);
            let fields: Vec<_> =
                fields.map(|(name, item)| format!("{name}={}", shown(item))).collect();
            format!(
                "{}({})",
                record.declaration.map_or("Record", |kind| kind.name),
                fields.join(", ")
            )
        }
        _ => render::text(value, 15).unwrap(),
    }
}

pub fn doctest(example: &str) -> String {
    let code = call(example).unwrap_or_else(|| format!("pappus.run({example:?})"));
    // An example that reads a file fails here, and runs only among Python's tests.
    let mut session = Session::default();
    session.access = pappus::support::Access::Pure;
    let result = session.evaluate(example, &mut Default::default()).ok().map(|value| shown(&value));
    match result.filter(|result| result.len() <= MOST_SHOWN) {
        Some(result) => format!(">>> {code}\n{result}"),
        None => format!(">>> result = {code}"),
    }
}
