//! Built-ins for distances and intersections.

use pappus_arith::Result;
use pappus_geometry::{
    Crossing, Farthest, Intersection, Method, Nearest, Shape, Spot, distance, distances, exceeds,
    extrema, hausdorff, intersect, normals, self_intersect,
};

use super::{Builtin, Call, NO_OPTIONS, Named};
use crate::diagnostic::Outcome;
use crate::{Expression, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "distance",
        usage: "distance(A, B, method = \"auto\")",
        summary: "The global minimum: {value, attained, points, parameters, guarantee, tied}, and parts (the members' indices) if a shape is \
                  a list. An infimum that is not attained has no points. If tied, other places are as near to 128 bits, \
                  and the points are one of them. \"symbolic\" uses algebra alone, and decides every tie. \"newton\" is \
                  the unproved discrete Newton method for a point and a surface; it gives floats and its iterations.",
        examples: &[
            "distance(x^2 + 2y^2 = 1, 2(x - 10)^2 + (y - 2)^2 = 1)",
            "distance(x*y = 1, y = 0)",
        ],
        arity: 2..=2,
        named: Named::Options(&["method"]),
        run: |call| {
            let [a, b] = shapes(call)?;
            let method = call.choice("method", &["auto", "symbolic", "newton"])?;
            call.work(|| match method {
                "newton" => super::unproved::newton(&a, &b),
                _ => Ok(nearest_record(distance(&a, &b, proved(method))?, has_union([&a, &b]))),
            })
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
            let many = call.get(0, |list| list.to_list(Value::to_shape))?;
            let shape = call.get(1, Value::to_shape)?;
            let record = |(nearest, own): (Nearest, &Shape)| {
                nearest_record(nearest, has_union([own, &shape]))
            };
            call.work(|| {
                Ok(Value::list(distances(&many, &shape)?.into_iter().zip(&many).map(record)))
            })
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
            let record = |normal: pappus_geometry::Normal| {
                Value::record([
                    ("value", normal.value.into()),
                    ("points", Value::list(normal.points.map(Value::point))),
                ])
            };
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
                Value::record(
                    [("value", extremum.value.into()), ("kind", kind.into())]
                        .into_iter()
                        .chain(spot_fields(extremum.spots.into(), has_union([&a, &b]))),
                )
            };
            call.work(|| Ok(Value::list(extrema(&a, &b)?.into_iter().map(record))))
        },
    },
    Builtin {
        name: "intersect",
        usage: "intersect(A, B, method = \"auto\") or intersect(A)",
        summary: "{points: [{point, s, t, tangent}], overlaps: [{s, t}]} of two plane shapes, or of one with itself (s < t; for an \
                  implicit curve its singular points). Only parametric shapes have s or t; implicit ones that share a curve give it \
                  as {curve}. \"symbolic\" uses algebra alone. \"bisection\" is the unproved method for two Bézier curves that \
                  follows one pair of halves; it gives floats and its iterations.",
        examples: &[
            "intersect(x^2 + y^2 = 16, y = x^2 - 4)",
            "intersect(segment((0, 0), (2, 0)), segment((3, 0), (1, 0)))",
        ],
        arity: 1..=2,
        named: Named::Options(&["method"]),
        run: |call| {
            let a = call.get(0, Value::to_shape)?;
            let b = call.optional(1, Value::to_shape)?;
            let method = call.choice("method", &["auto", "symbolic", "bisection"])?;
            call.work(|| match &b {
                _ if method == "bisection" => super::unproved::bisection(&a, b.as_ref()),
                Some(b) => {
                    intersection_record(intersect(&a, b, proved(method))?, has_union([&a, b]))
                }
                None => {
                    intersection_record(self_intersect(&a, proved(method))?, has_union([&a, &a]))
                }
            })
        },
    },
    Builtin {
        name: "hausdorff",
        usage: "hausdorff(A, B, directed = false, method = \"auto\", samples = 100)",
        summary: "The greatest distance from a point of A to B, and unless directed also from B to A: {value, points, parameters, kind, \
                  from, guarantee, tied}. The first point is on the shape that from names (\"A\" or \"B\"), and the others are its nearest. \
                  Seen from that shape, kind is \"end_of_a\", \"end_of_b\", \"common_normal\" or \"two_nearest\". If tied, other places are as far or as near \
                  to 128 bits; \"symbolic\" decides every tie. \"sampling\" is the \
                  unproved method that refines the peaks among samples; its value is a lower bound.",
        examples: &[
            "hausdorff(x^2/16 + y^2 = 1, circle((0, 0), 1)).value",
            "hausdorff(segment((0, 0), (4, 0)), [(0, 1), (4, 2)], directed = true)",
        ],
        arity: 2..=2,
        named: Named::Options(&["directed", "method", "samples"]),
        run: |call| {
            let [a, b] = shapes(call)?;
            let is_directed = call.flag("directed")?;
            let samples = call.option("samples", Value::to_index)?;
            let method = call.choice("method", &["auto", "symbolic", "sampling"])?;
            call.work(|| match method {
                "sampling" => {
                    super::unproved::sampling(&a, &b, is_directed, samples.unwrap_or(100))
                }
                _ => Ok(farthest_record(
                    hausdorff(&a, &b, is_directed, proved(method))?,
                    has_union([&a, &b]),
                )),
            })
        },
    },
    Builtin {
        name: "within",
        usage: "within(A, B, tolerance, directed = false)",
        summary: "Whether the Hausdorff distance is at most the tolerance, proved: {value}. If not, there is also a witness: a place \
                  that is farther, as hausdorff gives it.",
        examples: &[
            "within(bezier([(1, 0), (1, 0.55), (0.55, 1), (0, 1)]), circle((0, 0), 1), 0.002, directed = true)",
        ],
        arity: 3..=3,
        named: Named::Options(&["directed"]),
        run: |call| {
            let [a, b] = shapes(call)?;
            let tolerance = call.get(2, Value::to_real)?;
            let is_directed = call.flag("directed")?;
            call.work(|| {
                let witness = exceeds(&a, &b, &tolerance, is_directed)?
                    .map(|witness| ("witness", farthest_record(witness, has_union([&a, &b]))));
                Ok(Value::record([("value", witness.is_none().into())].into_iter().chain(witness)))
            })
        },
    },
];

fn farthest_record(
    Farthest { value, from, nearest, kind, is_reversed, is_tied, .. }: Farthest,
    with_parts: bool,
) -> Value {
    let tail = [
        ("kind", kind.name().into()),
        ("from", if is_reversed { "B" } else { "A" }.into()),
        ("guarantee", "exact".into()),
        ("tied", is_tied.into()),
    ];
    Value::record(
        [("value", value.into())]
            .into_iter()
            .chain(spot_fields([vec![from], nearest].concat(), with_parts))
            .chain(tail),
    )
}

pub(super) fn shapes(call: &Call) -> Outcome<[Shape; 2]> {
    Ok([call.get(0, Value::to_shape)?, call.get(1, Value::to_shape)?])
}

fn proved(method: &str) -> Method {
    if method == "symbolic" { Method::Symbolic } else { Method::Automatic }
}

pub(super) fn has_union(shapes: [&Shape; 2]) -> bool {
    shapes.iter().any(|shape| matches!(shape, Shape::Union(_)))
}

pub(super) fn spot_fields(
    spots: Vec<Spot>,
    with_parts: bool,
) -> impl Iterator<Item = (&'static str, Value)> {
    let parts = with_parts.then(|| ("parts", Value::list(spots.iter().map(|spot| spot.part))));
    let (points, parameters): (Vec<Value>, Vec<Value>) = spots
        .into_iter()
        .map(|spot| (Value::point(spot.point), Value::list(spot.parameters)))
        .unzip();
    [("points", Value::list(points)), ("parameters", Value::list(parameters))]
        .into_iter()
        .chain(parts)
}

fn nearest_record(Nearest { value, spots, is_tied, .. }: Nearest, with_parts: bool) -> Value {
    let head = [("value", value.into()), ("attained", spots.is_some().into())];
    Value::record(
        head.into_iter()
            .chain(spot_fields(spots.map(Vec::from).unwrap_or_default(), with_parts))
            .chain([("guarantee", "exact".into()), ("tied", is_tied.into())]),
    )
}

fn intersection_record(found: Intersection, with_parts: bool) -> Result<Value> {
    let parts = |parts: [usize; 2]| with_parts.then(|| ("parts", Value::list(parts)));
    let point = |crossing: Crossing| {
        let parameters = ["s", "t"]
            .into_iter()
            .zip(crossing.parameters)
            .filter_map(|(name, t)| Some((name, t?.into())));
        let fields = [("point", Value::point(crossing.point))]
            .into_iter()
            .chain(parameters)
            .chain([("tangent", crossing.is_tangent.into())]);
        Value::record(fields.chain(parts(crossing.parts)))
    };
    let mut overlaps = Vec::new();
    for overlap in found.overlaps {
        let ranges = ["s", "t"]
            .into_iter()
            .zip(overlap.ranges)
            .filter_map(|(name, range)| Some((name, Value::list(range?))));
        let curve = overlap
            .curve
            .map(|(place, poly)| Expression::value(&place, poly.into()))
            .transpose()?;
        overlaps.push(Value::record(
            ranges.chain(curve.map(|curve| ("curve", curve))).chain(parts(overlap.parts)),
        ));
    }
    Ok(Value::record([
        ("points", Value::list(found.points.into_iter().map(point))),
        ("overlaps", Value::list(overlaps)),
    ]))
}
