//! The cases in `cases/`: each line is `{"id", "run", "expect"}`, and the script's last value must
//! fit the pattern.
//!
//! A pattern is plain JSON, in which an object may leave fields out, or one of
//! `{"$real": decimal}`, `{"$near": decimal}`, `{"$poly": text}`, `{"$scaled": text}`,
//! `{"$set": [patterns]}` and `{"$error": kinds}`.

use std::path::Path;

use pappus::{Polynomial, Rational};
use serde_json::Value as Json;

use crate::program::{repository, run, run_in};

fn rational(text: &Json) -> Option<Rational> {
    text.as_str()?.parse().ok()
}

/// Whether the enclosure meets the reference within the margin, and is no wider than 20 digits
/// allow.
fn encloses(got: &Json, reference: &Rational, margin: &Rational) -> Option<bool> {
    let [lower, decimal, upper] = ["lower", "decimal", "upper"]
        .map(|key| rational(if got.is_object() { &got[key] } else { got }));
    let lower = lower?;
    let decimal = decimal?;
    let upper = upper?;
    let unit = &decimal.abs() * &"1e-19".parse().ok()?;
    let holds = &lower - margin <= *reference && *reference <= &upper + margin;
    Some(
        holds && &upper - &lower <= &unit + &unit && (&decimal - reference).abs() <= &unit + margin,
    )
}

fn fits_in_some_order(patterns: &[Json], items: &[&Json]) -> bool {
    let Some((first, rest)) = patterns.split_first() else { return items.is_empty() };
    (0..items.len()).any(|i| {
        fits(first, items[i]) && fits_in_some_order(rest, &[&items[..i], &items[i + 1..]].concat())
    })
}

fn fits_field(key: &str, pattern: &Json, got: &Json) -> Option<bool> {
    let polynomial = |text: &Json| text.as_str()?.parse::<Polynomial>().ok();
    match key {
        // References carry 30 digits.
        "$real" => encloses(
            got,
            &rational(pattern)?,
            &(&rational(pattern)?.abs() * &"1e-28".parse().ok()?),
        ),
        "$near" => encloses(got, &rational(pattern)?, &"1e-8".parse().ok()?),
        "$poly" => Some(polynomial(pattern)? == polynomial(got)?),
        "$scaled" => {
            let ratio = polynomial(got)?.exact_div(&polynomial(pattern)?).ok()??;
            Some(ratio.variables().is_empty() && ratio.terms().len() == 1)
        }
        "$set" => Some(fits_in_some_order(
            pattern.as_array()?,
            &got.as_array()?.iter().collect::<Vec<_>>(),
        )),
        field => Some(fits(pattern, got.get(field)?)),
    }
}

fn fits(pattern: &Json, got: &Json) -> bool {
    match (pattern, got) {
        (Json::Object(fields), _) => {
            fields.iter().all(|(key, field)| fits_field(key, field, got) == Some(true))
        }
        (Json::Array(patterns), Json::Array(items)) => {
            patterns.len() == items.len()
                && patterns.iter().zip(items).all(|(pattern, item)| fits(pattern, item))
        }
        _ => pattern == got,
    }
}

/// Runs each case of a file after the statements of `prelude`.
pub fn check_file(file: &Path, prelude: &str) {
    let text = std::fs::read_to_string(file).unwrap();
    let mut failures = Vec::new();
    for case in text.lines().map(|line| serde_json::from_str::<Json>(line).unwrap()) {
        let script = [prelude, case["run"].as_str().unwrap()].concat();
        let output = run_in(file.parent().unwrap(), &["--json", "--digits", "20"], &script);
        let last = output.last_json();
        let expected = &case["expect"];
        let passes = match expected.get("$error") {
            Some(kinds) => {
                let kind = &last["error"]["kind"];
                output.status == Some(1)
                    && (kinds == kind || kinds.as_array().is_some_and(|all| all.contains(kind)))
            }
            None => output.status == Some(0) && fits(expected, &last["value"]),
        };
        if !passes {
            failures.push(format!("{}: {:.300}", case["id"], last.to_string()));
        }
    }
    assert!(failures.is_empty() && !text.is_empty(), "{}", failures.join("\n"));
}

macro_rules! files {
    ($($file:ident)+) => {$(
        #[test]
        fn $file() {
            check_file(&repository().join(concat!("tests/cases/", stringify!($file), ".jsonl")), "");
        }
    )+};
}

files!(algebra classical conics construct core fields freeform hausdorff implicit limits regressions special systems tables);

#[test]
fn a_wrong_value_does_not_fit() {
    let got = run(&["--json", "--digits", "20"], "sqrt(2)").last_json();
    assert!(fits(&serde_json::json!({"$real": "1.41421356237309504880168872421"}), &got["value"]));
    assert!(!fits(&serde_json::json!({"$real": "1.41421356237309504900000000000"}), &got["value"]));
}
