//! The records of the papers' unproved methods.

use pappus_arith::{Error, Result};
use pappus_geometry::{Shape, unproved};

use crate::Value;

fn record(fields: Vec<(&'static str, Value)>, iterations: usize, guarantee: &str) -> Value {
    Value::record(
        fields
            .into_iter()
            .chain([("iterations", iterations.into()), ("guarantee", guarantee.into())]),
    )
}

pub(super) fn newton(a: &Shape, b: &Shape) -> Result<Value> {
    let mut found = unproved::discrete_newton(a, b)?;
    let mut parameters = [Vec::new(), found.parameters];
    if matches!(b, Shape::Point(_)) {
        found.points.reverse();
        parameters.reverse();
    }
    let points = Value::list(found.points.map(Value::point));
    let parameters = Value::list(parameters.map(Value::list));
    Ok(record(
        vec![("value", found.value.into()), ("points", points), ("parameters", parameters)],
        found.iterations,
        "unproved",
    ))
}

pub(super) fn bisection(a: &Shape, b: Option<&Shape>) -> Result<Value> {
    let found =
        unproved::bisection(a, b.ok_or_else(|| Error::domain("this method needs two curves"))?)?;
    let points = found.crossing.map(|(point, [s, t])| {
        Value::record([("point", Value::point(point)), ("s", s.into()), ("t", t.into())])
    });
    Ok(record(
        vec![("points", Value::list(points)), ("hulls_meet", found.hulls_meet.into())],
        found.iterations,
        "unproved",
    ))
}

pub(super) fn sampling(a: &Shape, b: &Shape, is_directed: bool, samples: usize) -> Result<Value> {
    let found = unproved::sampled_hausdorff(a, b, is_directed, samples)?;
    let fields = vec![
        ("value", found.value.into()),
        ("points", Value::list(found.points.map(Value::point))),
    ];
    Ok(record(fields, found.iterations, "unproved lower bound"))
}
