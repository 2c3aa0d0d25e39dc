//! Built-ins for distances and intersections.

use pappus_api::{
    Method, directed_hausdorff_by, directed_within, distance_by, distances, extrema, hausdorff_by,
    intersect_by, normals, self_intersect_by, within,
};

use super::prelude::*;
use super::results::{EXTREMUM, FARTHEST, INTERSECTION, NEAREST, NORMAL, Records, WITHIN};
use super::unproved::{self, BISECTION, PROJECTION, SAMPLED};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "distance",
        usage: "distance(A, B, method = \"auto\")",
        summary: "The global minimum of the distance. \"symbolic\" uses algebra alone, and \
                  decides every tie. \"newton\" is the unproved discrete Newton method for a \
                  point and a surface.",
        examples: &[
            "distance(x^2 + 2y^2 = 1, 2(x - 10)^2 + (y - 2)^2 = 1)",
            "distance(x*y = 1, y = 0)",
        ],
        parameters: &[
            A,
            B,
            option("method", Choice(&["auto", "symbolic", "newton"])).or("\"auto\""),
        ],
        result: Record(&NEAREST),
        variants: &[when("method", "\"newton\"", Record(&PROJECTION))],
        effect: Effect::Pure,
        rust: Some("distance_by"),
        run: |call| {
            let [a, b] = call.shapes()?;
            let method = call.choice("method")?;
            call.work(|| match method {
                Some("newton") => unproved::newton(&a, &b),
                _ => Ok(Records::of([&a, &b]).nearest(distance_by(&a, &b, proved(method))?)),
            })
        },
    },
    Builtin {
        name: "distances",
        usage: "distances([A, ...], B)",
        summary: "The distance of each shape of a list from one shape, computed on all threads.",
        examples: &["distances([(0, 2), (3, 0)], circle((0, 0), 1))[1].value"],
        parameters: &[required("many", List(&Type::Shape)), B],
        result: List(&Record(&NEAREST)),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("distances"),
        run: |call| {
            let many = call.get(0, |list| list.to_list(Value::to_shape))?;
            let b = call.get(1, Value::to_shape)?;
            call.work(|| {
                let results = distances(&many, &b)?.into_iter().zip(&many);
                Ok(Value::list(results.map(|(nearest, a)| Records::of([a, &b]).nearest(nearest))))
            })
        },
    },
    Builtin {
        name: "normals",
        usage: "normals(A, B)",
        summary: "Every real common normal, by ascending length. At a singular point every line \
                  is normal, and a place where curves touch is a normal of length 0.",
        examples: &["normals((3, 0), x^2 + 4y^2 = 4)"],
        parameters: &[A, B],
        result: List(&Record(&NORMAL)),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("normals"),
        run: |call| {
            let [a, b] = call.shapes()?;
            call.work(|| Ok(Value::list(normals(&a, &b)?.into_iter().map(Records::normal))))
        },
    },
    Builtin {
        name: "extrema",
        usage: "extrema(A, B)",
        summary: "Every local minimum and maximum of the distance between points and parametric \
                  shapes, at ends and edges too, by ascending value.",
        examples: &["extrema((1, 1/2), bezier([(0, 1), (1, -1), (2, 1)]))"],
        parameters: &[A, B],
        result: List(&Record(&EXTREMUM)),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("extrema"),
        run: |call| {
            let [a, b] = call.shapes()?;
            let record = |extremum| Records::of([&a, &b]).extremum(extremum);
            call.work(|| Ok(Value::list(extrema(&a, &b)?.into_iter().map(record))))
        },
    },
    Builtin {
        name: "intersect",
        usage: "intersect(A, B, method = \"auto\") or intersect(A)",
        summary: "Where two plane shapes meet, or one meets itself (s < t; for an implicit curve \
                  its singular points). Only parametric shapes have s or t. \"symbolic\" uses \
                  algebra alone. \"bisection\" is the unproved method for two Bézier curves that \
                  follows one pair of halves.",
        examples: &[
            "intersect(x^2 + y^2 = 16, y = x^2 - 4)",
            "intersect(segment((0, 0), (2, 0)), segment((3, 0), (1, 0)))",
        ],
        parameters: &[
            A,
            optional("b", Type::Shape),
            option("method", Choice(&["auto", "symbolic", "bisection"])).or("\"auto\""),
        ],
        result: Record(&INTERSECTION),
        variants: &[when("method", "\"bisection\"", Record(&BISECTION))],
        effect: Effect::Pure,
        rust: Some("intersect_by"),
        run: intersect,
    },
    Builtin {
        name: "hausdorff",
        usage: "hausdorff(A, B, directed = false, method = \"auto\", samples = 100)",
        summary: "The greatest distance from a point of A to B, and unless directed also from B \
                  to A. \"symbolic\" decides every tie. \"sampling\" is the unproved method that \
                  refines the peaks among samples.",
        examples: &[
            "hausdorff(x^2/16 + y^2 = 1, circle((0, 0), 1)).value",
            "hausdorff(segment((0, 0), (4, 0)), [(0, 1), (4, 2)], directed = true)",
        ],
        parameters: &[
            A,
            B,
            flag("directed"),
            option("method", Choice(&["auto", "symbolic", "sampling"])).or("\"auto\""),
            option("samples", Count).or("100"),
        ],
        result: Record(&FARTHEST),
        variants: &[when("method", "\"sampling\"", Record(&SAMPLED))],
        effect: Effect::Pure,
        rust: Some("hausdorff_by"),
        run: hausdorff,
    },
    Builtin {
        name: "within",
        usage: "within(A, B, tolerance, directed = false)",
        summary: "Whether the Hausdorff distance is at most the tolerance, proved.",
        examples: &[
            "within(bezier([(1, 0), (1, 0.55), (0.55, 1), (0, 1)]), circle((0, 0), 1), 0.002, \
             directed = true)",
        ],
        parameters: &[A, B, required("tolerance", Type::Number), flag("directed")],
        result: Record(&WITHIN),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("within"),
        run: |call| {
            let [a, b] = call.shapes()?;
            let tolerance = call.get(2, Value::to_real)?;
            let query = if call.flag("directed")? { directed_within } else { within };
            call.work(|| Ok(Records::of([&a, &b]).within(query(&a, &b, tolerance)?)))
        },
    },
];

fn proved(method: Option<&str>) -> Method {
    if method == Some("symbolic") { Method::Symbolic } else { Method::Automatic }
}

fn intersect(call: &Call) -> Outcome<Value> {
    let a = call.get(0, Value::to_shape)?;
    let b = call.optional(1, Value::to_shape)?;
    let method = call.choice("method")?;
    call.work(|| match (method, &b) {
        (Some("bisection"), _) => unproved::bisection(&a, b.as_ref()),
        (_, Some(b)) => Ok(Records::of([&a, b]).intersection(intersect_by(&a, b, proved(method))?)),
        (_, None) => Ok(Records::of([&a, &a]).intersection(self_intersect_by(&a, proved(method))?)),
    })
}

fn hausdorff(call: &Call) -> Outcome<Value> {
    let [a, b] = call.shapes()?;
    let is_directed = call.flag("directed")?;
    let samples = call.option("samples", Value::to_index)?.unwrap_or(100);
    let method = call.choice("method")?;
    let query = if is_directed { directed_hausdorff_by } else { hausdorff_by };
    call.work(|| match method {
        Some("sampling") => unproved::sampling(&a, &b, is_directed, samples),
        _ => Ok(Records::of([&a, &b]).farthest(query(&a, &b, proved(method))?)),
    })
}
