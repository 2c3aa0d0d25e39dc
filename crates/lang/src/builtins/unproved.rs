//! The records of the papers' unproved methods.

use pappus_api::{Error, Result, Shape, ShapeKind, unproved};

use super::prelude::*;

const FLOAT_POINT: Type = Type::Point(&Type::Float);

pub(super) static PROJECTION: RecordType = RecordType {
    name: "Projection",
    summary: "Where the discrete Newton method ends.",
    fields: &[
        field("value", Type::Float, "the distance there"),
        field("points", List(&FLOAT_POINT), "a point on each shape"),
        field("parameters", List(&List(&Type::Float)), "for each point, its parameters"),
        field("iterations", Count, "the steps that were taken"),
        field("guarantee", Choice(&["unproved"]), "that nothing is proved"),
    ],
    drawing: Some(Drawing::Links),
};

pub(super) static BISECTION: RecordType = RecordType {
    name: "Bisection",
    summary: "Where following one pair of halves ends.",
    fields: &[
        field("points", List(&Record(&CROSSING)), "the crossing, if one was found"),
        field("hulls_meet", Truth, "whether the control polygons' hulls meet"),
        field("iterations", Count, "the steps that were taken"),
        field("guarantee", Choice(&["unproved"]), "that nothing is proved"),
    ],
    drawing: Some(Drawing::Members),
};

static CROSSING: RecordType = RecordType {
    name: "RoughCrossing",
    summary: "A crossing in floating point.",
    fields: &[
        field("point", FLOAT_POINT, "the place"),
        field("s", Type::Float, "its parameter on the first curve"),
        field("t", Type::Float, "its parameter on the second curve"),
    ],
    drawing: Some(Drawing::Mark),
};

pub(super) static SAMPLED: RecordType = RecordType {
    name: "Sampled",
    summary: "The farthest place that sampling finds.",
    fields: &[
        field("value", Type::Float, "its distance"),
        field("points", List(&FLOAT_POINT), "the place and its nearest point"),
        field("iterations", Count, "the steps that were taken"),
        field("guarantee", Choice(&["unproved lower bound"]), "that a peak may be missed"),
    ],
    drawing: Some(Drawing::Links),
};

pub(super) fn newton(a: &Shape, b: &Shape) -> Result<Value> {
    let mut found = unproved::discrete_newton(a, b)?;
    let mut parameters = [Vec::new(), found.parameters];
    if b.kind() == ShapeKind::Point {
        found.points.reverse();
        parameters.reverse();
    }
    Ok(PROJECTION.of([
        found.value.into(),
        Value::list(found.points.map(Value::point)),
        Value::list(parameters.map(Value::list)),
        found.iterations.into(),
        "unproved".into(),
    ]))
}

pub(super) fn bisection(a: &Shape, b: Option<&Shape>) -> Result<Value> {
    let b = b.ok_or_else(|| Error::domain("this method needs two curves"))?;
    let found = unproved::bisection(a, b)?;
    let crossing = found
        .crossing
        .map(|(point, [s, t])| CROSSING.of([Value::point(point), s.into(), t.into()]));
    Ok(BISECTION.of([
        Value::list(crossing),
        found.hulls_meet.into(),
        found.iterations.into(),
        "unproved".into(),
    ]))
}

pub(super) fn sampling(a: &Shape, b: &Shape, is_directed: bool, samples: usize) -> Result<Value> {
    let query = if is_directed {
        unproved::sampled_directed_hausdorff
    } else {
        unproved::sampled_hausdorff
    };
    let found = query(a, b, samples)?;
    Ok(SAMPLED.of([
        found.value.into(),
        Value::list(found.points.map(Value::point)),
        found.iterations.into(),
        "unproved lower bound".into(),
    ]))
}
