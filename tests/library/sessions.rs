//! Scripts and budgets.

use std::time::Duration;

use pappus::*;

use crate::notation::*;

#[test]
fn each_kind_of_value_can_be_bound_and_read() -> Result<()> {
    let mut session = Session::new();
    session.bind("r", number("sqrt(2)"));
    session.bind("f", polynomial("x + 1"));
    session.bind("g", formula("1/x"));
    session.bind("A", shape("segment((0, 0), (4, 0))"));
    assert_eq!(exact(&session.evaluate("r^3")?.to_real()?), "2*sqrt(2)");
    assert_eq!(session.evaluate("f^2")?.to_polynomial()?, polynomial("x^2 + 2x + 1"));
    assert!(session.evaluate("f*g")?.to_expression()?.equals(&formula("1 + 1/x"))?);
    assert_eq!(session.evaluate("[A, (1, 1)]")?.to_shape()?.members().len(), 2);
    assert_eq!(session.evaluate("digits(r, 3)")?.to_text()?, "1.41");
    assert!(session.evaluate("r > 1.41")?.to_bool()?);
    let points = session.evaluate("distance(A, (1, 3))")?.field("points")?.items()?;
    assert_eq!(list(&points), "[(1, 0), (1, 3)]");
    Ok(())
}

#[test]
fn a_value_of_another_kind_is_refused() -> Result<()> {
    let truth = Session::new().evaluate("true")?;
    assert_refused(truth.to_real(), "a number");
    assert_refused(truth.to_polynomial(), "a polynomial");
    assert_refused(truth.to_expression(), "a polynomial");
    assert_refused(truth.to_text(), "a string");
    assert_refused(truth.to_shape(), "a shape");
    assert_refused(truth.items(), "a list");
    assert_refused(truth.field("value"), "no field `value`");
    let nothing = Session::new().evaluate("")?;
    assert_refused(nothing.to_bool(), "true or false");
    assert_refused(nothing.to_source(), "no value");
    Ok(())
}

#[test]
fn a_value_is_written_in_four_ways() -> Result<()> {
    let value = Session::new().evaluate("[x/2, 2^(1/7)]")?;
    assert_eq!(format!("{value:.4}"), "[1/2*x, 1.104]");
    assert_eq!(value.to_source()?, "[1/2*x, root(x^7 - 2, 0)]");
    assert_eq!(value.to_latex(4)?, r"\left[\frac{1}{2} x,\ 1.104\right]");
    let json: serde_json::Value = serde_json::from_str(&value.to_json(4)?).unwrap();
    assert!(json[0] == "1/2*x" && json[1]["decimal"] == "1.104");
    assert_fails(value.to_json(0), ErrorKind::Limit);
    Ok(())
}

#[test]
fn statements_before_an_error_keep_their_effect() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.svg").to_str().unwrap().replace('\\', "/");
    let drawing = r#"<svg xmlns="http://www.w3.org/2000/svg"><image/><circle r="1"/></svg>"#;
    std::fs::write(&file, drawing).unwrap();
    let mut session = Session::new();
    let error = session.evaluate(&format!("a := 2; A := load(\"{file}\")\na := 1/0")).unwrap_err();
    assert_eq!(error.message(), "line 2, column 8: division by zero");
    assert_eq!(session.evaluate("a")?.to_string(), "2");
    assert!(session.take_warnings()[0].contains("image"));
    assert!(session.take_warnings().is_empty());
    Ok(())
}

#[test]
fn a_budget_stops_work() -> Result<()> {
    let work = || "(x + y + 1)^40".parse::<Polynomial>()?.resultant(&"x^30 - y".parse()?, "x");
    let cancelled = Budget::new();
    cancelled.clone().cancel();
    assert_fails(cancelled.run(work), ErrorKind::Timeout);
    assert_fails(Budget::new().with_timeout(Duration::ZERO).run(work), ErrorKind::Timeout);
    assert_fails(Budget::new().with_max_memory(1000).run(work), ErrorKind::Limit);
    let root = number("2^(1/7) + 3^(1/5)");
    assert_eq!(cancelled.run(|| format!("{root:.99}")), "<interrupted>");
    Ok(())
}

#[test]
fn a_budget_tells_the_progress() -> Result<()> {
    let budget = Budget::new().with_timeout(Duration::MAX);
    assert_eq!(budget.progress(), None);
    budget.run(|| distances(&vec![shape("(0, 0)"); 3], &shape("(3, 4)")))?;
    assert_eq!(budget.progress().map(|progress| progress.total), Some(3));
    Ok(())
}
