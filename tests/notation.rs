//! Short ways to write values and to read results.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use pappus::{Error, ErrorKind, Expression, Polynomial, Real, Result, Shape};

#[track_caller]
pub fn parse<T: FromStr<Err = Error>>(text: &str) -> T {
    text.parse().unwrap()
}

pub fn parse_all<T: FromStr<Err = Error>>(texts: &[&str]) -> Vec<T> {
    texts.iter().map(|text| parse(text)).collect()
}

#[track_caller]
pub fn polynomial(text: &str) -> Polynomial {
    parse(text)
}

#[track_caller]
pub fn formula(text: &str) -> Expression {
    parse(text)
}

#[track_caller]
pub fn shape(text: &str) -> Shape {
    parse(text)
}

#[track_caller]
pub fn number(text: &str) -> Real {
    formula(text).to_real().unwrap()
}

/// A number as a fraction or in square roots.
pub fn exact(number: &Real) -> String {
    Expression::from(number.clone()).to_string()
}

/// The coordinates as the language writes a point, each of them [`exact`].
pub fn point(coordinates: &[Real]) -> String {
    format!("({})", coordinates.iter().map(exact).collect::<Vec<_>>().join(", "))
}

/// The items as the language writes a list.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

#[track_caller]
pub fn assert_fails(result: Result<impl Debug>, kind: ErrorKind) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
}

/// Asserts a domain error whose message holds these words.
#[track_caller]
pub fn assert_refused(result: Result<impl Debug>, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == ErrorKind::Domain && error.message().contains(words), "{error:?}");
}
