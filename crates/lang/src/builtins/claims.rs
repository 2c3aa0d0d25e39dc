//! Comparing a printed value with a derived one.

use pappus_arith::{Rational, Result};
use pappus_roots::Real;

use super::{Builtin, Named};
use crate::Value;

pub(super) const BUILTINS: &[Builtin] = &[Builtin {
    name: "claim",
    usage: "claim(\"item\", derived, printed = value, note = \"\")",
    summary: "A row of `pappus papers`: {item, printed, derived, verdict, note}. A printed number in quotes agrees if the derived one \
              rounds to its digits; polynomials agree up to a constant factor; anything else must be equal.",
    examples: &["claim(\"diagonal\", sqrt(2), printed = \"1.4142\")"],
    arity: 2..=2,
    named: Named::Options(&["printed", "note"]),
    run: |call| {
        let item = call.get(0, Value::to_text)?;
        let derived = &call.arguments[1].value;
        let printed = call.option("printed", |value| Ok(value.clone()))?;
        let note = call.option("note", Value::to_text)?.unwrap_or_default();
        call.work(|| {
            let verdict = printed
                .as_ref()
                .map(|printed| agrees(printed, derived))
                .transpose()?
                .map_or("not printed", |agrees| if agrees { "agrees" } else { "differs" });
            Ok(Value::record([
                ("item", item.into()),
                ("printed", printed.unwrap_or("".into())),
                ("derived", derived.clone()),
                ("verdict", verdict.into()),
                ("note", note.into()),
            ]))
        })
    },
}];

fn agrees(printed: &Value, derived: &Value) -> Result<bool> {
    match (printed, derived) {
        (Value::Text(digits), Value::Float(float)) => {
            rounds_to(&Rational::try_from(*float)?.into(), digits)
        }
        (Value::Text(digits), _) if derived.is_number() => rounds_to(&derived.to_real()?, digits),
        (Value::Poly(a), Value::Poly(b)) if !a.is_constant() => Ok(a.primitive() == b.primitive()),
        _ => printed.equals(derived),
    }
}

fn rounds_to(number: &Real, digits: &str) -> Result<bool> {
    let half_unit: Rational =
        format!("5e-{}", digits.split_once('.').map_or(0, |(_, fraction)| fraction.len()) + 1)
            .parse()?;
    Ok(number.sub(&digits.parse::<Rational>()?.into())?.abs()?.compare(&half_unit.into())?.is_le())
}
