//! The forms that `serde` stores. Later releases must read them.

use pappus::construction::{Constraint, construct};
use pappus::*;
use serde_json::{from_value, json, to_value};

use crate::notation::*;

#[test]
fn numbers_are_stored_exactly() -> Result<()> {
    let root = json!({"decimal": "1.4142135623730950", "polynomial": ["-2", "0", "1"], "root": 1});
    assert_eq!(to_value(number("sqrt(2)")).unwrap(), root);
    assert_eq!(exact(&from_value(root).unwrap()), "sqrt(2)");
    for text in ["0", "-7/3", "cos_degrees(20)"] {
        let back: Real = from_value(to_value(number(text)).unwrap()).unwrap();
        assert!(back.compare(&number(text))?.is_eq());
    }
    assert_eq!(to_value(Rational::new(-2, 6)?).unwrap(), "-1/3");
    assert_eq!(from_value::<Rational>(json!("0.25")).unwrap(), Rational::new(1, 4)?);
    assert_eq!(from_value::<Int>(json!("-12")).unwrap(), Int::from(-12));
    Ok(())
}

#[test]
fn a_polynomial_is_stored_as_its_terms() -> Result<()> {
    let stored = json!({"variables": ["x", "y"], "terms": [["1/2", [2, 1]], ["-3", [0, 0]]]});
    assert_eq!(to_value(polynomial("x^2*y/2 - 3")).unwrap(), stored);
    assert_eq!(from_value::<Polynomial>(stored).unwrap(), polynomial("x^2*y/2 - 3"));
    for f in [Polynomial::default(), Polynomial::variable("xy")?] {
        assert_eq!(from_value::<Polynomial>(to_value(&f).unwrap()).unwrap(), f);
    }
    Ok(())
}

#[test]
fn other_values_are_stored_as_their_source() {
    let source = json!("sqrt(2)*x + 1");
    assert_eq!(to_value(from_value::<Expression>(source.clone()).unwrap()).unwrap(), source);
    let source = json!("[bezier([(0, 0), (1, 2)], weights = [1, 2]), curve((t, 1/t), t = 1..2)]");
    assert_eq!(to_value(from_value::<Shape>(source.clone()).unwrap()).unwrap(), source);
    let source = json!("dist(P, (0, 0)) = 5");
    assert_eq!(to_value(from_value::<Constraint>(source.clone()).unwrap()).unwrap(), source);
}

#[test]
fn a_name_that_would_read_back_as_something_else_is_refused() -> Result<()> {
    for name in ["xy", "true"] {
        let error = to_value(Expression::variable(name)?).unwrap_err();
        assert!(error.to_string().contains("would not read back"), "{error}");
    }
    Ok(())
}

#[test]
fn results_are_stored_by_field() -> Result<()> {
    let nearest = to_value(distance(&shape("x^2 + y^2 = 1"), &shape("(3, 4)"))?).unwrap();
    assert_eq!(nearest["value"]["polynomial"], json!(["-4", "1"]));
    assert_eq!(nearest["spots"][0]["point"][0]["polynomial"], json!(["-3", "5"]));
    let figure = to_value(construct(&[parse("dist(P, (0, 0)) = 5")], &["P"])?).unwrap();
    assert_eq!(figure["instructions"][0]["action"], "on");
    assert_eq!(figure["instructions"][0]["loci"][0]["kind"], "circle");
    Ok(())
}

#[test]
fn broken_forms_are_errors() {
    for coefficients in [json!([]), json!(["0"]), json!(["1", "0"]), json!(["1", "0", "1"])] {
        assert!(from_value::<Real>(json!({"polynomial": coefficients, "root": 0})).is_err());
    }
    assert!(from_value::<Real>(json!({"polynomial": ["-2", "1"], "root": 1})).is_err());
    assert!(from_value::<Rational>(json!("1/0")).is_err());
    assert!(from_value::<Polynomial>(json!({"variables": ["x"], "terms": [["1", []]]})).is_err());
    assert!(from_value::<Shape>(json!("")).is_err());
}

#[test]
fn reading_a_stored_value_touches_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.csv").to_str().unwrap().replace('\\', "/");
    std::fs::write(&file, "1,2\n").unwrap();
    for (call, words) in [("load", "would read a file"), ("save", "would write a file")] {
        let error = from_value::<Shape>(json!(format!("{call}(\"{file}\")"))).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
    assert_eq!(std::fs::read_to_string(file).unwrap(), "1,2\n");
}
