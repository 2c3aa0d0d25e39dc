//! Comparing a printed value with a derived one.

use pappus_api::{Coordinate, Rational, Real, Result};

use super::prelude::*;

/// What `claim` gives.
pub static CLAIM: RecordType = RecordType {
    name: "Claim",
    summary: "A printed value beside the derived one.",
    fields: &[
        field("item", Text, "what it is"),
        field("printed", Type::Any, "the printed value"),
        field("derived", Type::Any, "the derived value"),
        field("verdict", Choice(&["agrees", "differs", "not printed"]), "how they compare"),
        field("note", Text, "the note"),
    ],
    drawing: None,
};

pub(super) const BUILTINS: &[Builtin] = &[Builtin {
    name: "claim",
    usage: "claim(\"item\", derived, printed = value, note = \"\")",
    summary: "A row of `pappus papers`. A printed number in quotes agrees if the derived one \
                  rounds to its digits; polynomials agree up to a constant factor; anything else \
                  must be equal.",
    examples: &["claim(\"diagonal\", sqrt(2), printed = \"1.4142\")"],
    parameters: &[
        required("item", Text),
        required("derived", Type::Any),
        option("printed", Type::Any),
        option("note", Text).or("\"\""),
    ],
    result: Record(&CLAIM),
    variants: &[],
    effect: Effect::Pure,
    rust: None,
    run: claim,
}];

fn claim(call: &Call) -> Outcome<Value> {
    let item = call.get(0, Value::to_text)?;
    let derived = &call.arguments[1].value;
    let printed = call.option("printed", |value| Ok(value.clone()))?;
    let note = call.option("note", Value::to_text)?.unwrap_or_default();
    call.work(|| {
        let verdict = match &printed {
            None => "not printed",
            Some(printed) if agrees(printed, derived)? => "agrees",
            Some(_) => "differs",
        };
        let printed = printed.unwrap_or("".into());
        Ok(CLAIM.of([item.into(), printed, derived.clone(), verdict.into(), note.into()]))
    })
}

fn agrees(printed: &Value, derived: &Value) -> Result<bool> {
    match (printed, derived) {
        (Value::Text(digits), Value::Float(float)) => rounds_to(&float.to_real()?, digits),
        (Value::Text(digits), _) if derived.is_number() => rounds_to(&derived.to_real()?, digits),
        _ => match (printed.as_polynomial(), derived.as_polynomial()) {
            (Some(a), Some(b)) if !printed.is_number() => Ok(a.primitive() == b.primitive()),
            _ => printed.equals(derived),
        },
    }
}

fn rounds_to(number: &Real, digits: &str) -> Result<bool> {
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let half_unit: Rational = format!("5e-{}", places + 1).parse()?;
    let error = number.sub(&digits.parse::<Rational>()?.into())?.abs()?;
    Ok(error.compare(&half_unit.into())?.is_le())
}
