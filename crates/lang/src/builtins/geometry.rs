//! Built-ins for distances and intersections.

use pappus_arith::Result;
use pappus_geometry::{Crossing, Intersection, Method, Nearest, Shape, Spot, distance, distances, extrema, intersect, normals, self_intersect};

use super::{Builtin, Call, NO_OPTIONS, Named};
use crate::diagnostic::Outcome;
use crate::{Expression, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "distance",
        usage: "distance(A, B, method = \"auto\")",
        summary: "The global minimum: {value, attained, points, parameters, guarantee}, and parts (the members' indices) if a shape is \
                  a list. An infimum that is not attained has no points. \"symbolic\" uses algebra alone.",
        examples: &["distance(x^2 + 2y^2 = 1, 2(x - 10)^2 + (y - 2)^2 = 1)", "distance(x*y = 1, y = 0)"],
        arity: 2..=2,
        named: Named::Options(&["method"]),
        run: |call| {
            let ([a, b], method) = (shapes(call)?, call.choice("method", &["auto", "symbolic"])?);
            call.work(|| Ok(nearest_record(distance(&a, &b, proved(method))?, has_union([&a, &b]))))
        },
    },
    Builtin {
        name: "distances",
        usage: "distances([A, ...], B)",
        summary: "The distance of each shape of a list from one shape, computed on all threads.",
        examples: &["distances([(0, 2), (3, 0)], circle((0, 0), 1))[1].value"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let (many, shape) = (call.get(0, |list| list.to_list(Value::to_shape))?, call.get(1, Value::to_shape)?);
            let record = |(nearest, own): (Nearest, &Shape)| nearest_record(nearest, has_union([own, &shape]));
            call.work(|| Ok(Value::list(distances(&many, &shape)?.into_iter().zip(&many).map(record))))
        },
    },
    Builtin {
        name: "normals",
        usage: "normals(A, B)",
        summary: "Every real common normal, by ascending length: [{value, points}]. At a singular point every line is normal, and a \
                  place where curves touch is a normal of length 0.",
        examples: &["normals((3, 0), x^2 + 4y^2 = 4)"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let [a, b] = shapes(call)?;
            let record = |normal: pappus_geometry::Normal| Value::record([("value", normal.value.into()), ("points", Value::list(normal.points.map(Value::point)))]);
            call.work(|| Ok(Value::list(normals(&a, &b)?.into_iter().map(record))))
        },
    },
    Builtin {
        name: "extrema",
        usage: "extrema(A, B)",
        summary: "Every local minimum and maximum of the distance between points and parametric shapes, at ends and edges too, by \
                  ascending value: [{value, kind, points, parameters}].",
        examples: &["extrema((1, 1/2), bezier([(0, 1), (1, -1), (2, 1)]))"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let [a, b] = shapes(call)?;
            let record = |extremum: pappus_geometry::Extremum| {
                let kind = if extremum.is_minimum { "minimum" } else { "maximum" };
                Value::record([("value", extremum.value.into()), ("kind", kind.into())].into_iter().chain(spot_fields(extremum.spots.into(), has_union([&a, &b]))))
            };
            call.work(|| Ok(Value::list(extrema(&a, &b)?.into_iter().map(record))))
        },
    },
    Builtin {
        name: "intersect",
        usage: "intersect(A, B, method = \"auto\") or intersect(A)",
        summary: "{points: [{point, s, t, tangent}], overlaps: [{s, t}]} of two plane shapes, or of one with itself (s < t; for an \
                  implicit curve its singular points). Only parametric shapes have s or t; implicit ones that share a curve give it \
                  as {curve}. \"symbolic\" uses algebra alone.",
        examples: &["intersect(x^2 + y^2 = 16, y = x^2 - 4)", "intersect(segment((0, 0), (2, 0)), segment((3, 0), (1, 0)))"],
        arity: 1..=2,
        named: Named::Options(&["method"]),
        run: |call| {
            let (a, b, method) = (call.get(0, Value::to_shape)?, call.optional(1, Value::to_shape)?, call.choice("method", &["auto", "symbolic"])?);
            call.work(|| match &b {
                Some(b) => intersection_record(intersect(&a, b, proved(method))?, has_union([&a, b])),
                None => intersection_record(self_intersect(&a, proved(method))?, has_union([&a, &a])),
            })
        },
    },
];

pub(super) fn shapes(call: &Call) -> Outcome<[Shape; 2]> {
    Ok([call.get(0, Value::to_shape)?, call.get(1, Value::to_shape)?])
}

fn proved(method: &str) -> Method {
    if method == "symbolic" { Method::Symbolic } else { Method::Automatic }
}

pub(super) fn has_union(shapes: [&Shape; 2]) -> bool {
    shapes.iter().any(|shape| matches!(shape, Shape::Union(_)))
}

pub(super) fn spot_fields(spots: Vec<Spot>, with_parts: bool) -> impl Iterator<Item = (&'static str, Value)> {
    let parts = with_parts.then(|| ("parts", Value::list(spots.iter().map(|spot| spot.part))));
    let (points, parameters): (Vec<Value>, Vec<Value>) = spots.into_iter().map(|spot| (Value::point(spot.point), Value::list(spot.parameters))).unzip();
    [("points", Value::list(points)), ("parameters", Value::list(parameters))].into_iter().chain(parts)
}

/// The record of `distance`.
pub fn nearest_record(Nearest { value, spots }: Nearest, with_parts: bool) -> Value {
    let head = [("value", value.into()), ("attained", spots.is_some().into())];
    Value::record(head.into_iter().chain(spot_fields(spots.map(Vec::from).unwrap_or_default(), with_parts)).chain([("guarantee", "exact".into())]))
}

/// The record of `intersect`.
pub fn intersection_record(found: Intersection, with_parts: bool) -> Result<Value> {
    let parts = |parts: [usize; 2]| with_parts.then(|| ("parts", Value::list(parts)));
    let point = |crossing: Crossing| {
        let parameters = ["s", "t"].into_iter().zip(crossing.parameters).filter_map(|(name, t)| Some((name, t?.into())));
        let fields = [("point", Value::point(crossing.point))].into_iter().chain(parameters).chain([("tangent", crossing.is_tangent.into())]);
        Value::record(fields.chain(parts(crossing.parts)))
    };
    let mut overlaps = Vec::new();
    for overlap in found.overlaps {
        let ranges = ["s", "t"].into_iter().zip(overlap.ranges).filter_map(|(name, range)| Some((name, Value::list(range?))));
        let curve = overlap.curve.map(|(place, poly)| Expression::value(&place, poly.into())).transpose()?;
        overlaps.push(Value::record(ranges.chain(curve.map(|curve| ("curve", curve))).chain(parts(overlap.parts))));
    }
    Ok(Value::record([("points", Value::list(found.points.into_iter().map(point))), ("overlaps", Value::list(overlaps))]))
}
