//! Built-ins that make and change shapes.

use pappus_api::support::counted;
use pappus_api::{Error, ErrorKind, Knots, Real, Result, Shape, Transform};

use super::constructions::{FIGURE_POINT, unknown_circle, unknown_line};
use super::prelude::*;

const POINTS: Parameter = required("points", List(&POINT));
const ROWS: Parameter = required("rows", List(&List(&POINT)));
const SHAPE: Parameter = required("shape", Type::Shape);
const COORDINATES: Parameter = required("coordinates", Type::Point(&Type::Expression));
const RANGES: Parameter = names("ranges", Type::Range);

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "line",
        usage: "line(P, Q)",
        summary: "The whole line through two points. In the plane it is an implicit curve; in \
                  space it runs from P at 0 to Q at 1.",
        examples: &["line((0, 1), (2, 2))"],
        parameters: &[required("p", FIGURE_POINT), required("q", FIGURE_POINT)],
        result: Either(&[Type::Shape, Type::Object]),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::line"),
        run: |call| {
            if has_unknown(call) {
                return unknown_line(call);
            }
            let p = call.get(0, Value::to_point)?;
            let q = call.get(1, Value::to_point)?;
            call.work(|| Shape::line(p, q))
        },
    },
    Builtin {
        name: "circle",
        usage: "circle(P, r)",
        summary: "The circle around a plane point, as an implicit curve.",
        examples: &["circle((1, 0), sqrt(2))"],
        parameters: &[
            required("center", FIGURE_POINT),
            required("radius", Either(&[Type::Number, Type::Variable])),
        ],
        result: Either(&[Type::Shape, Type::Object]),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::circle"),
        run: |call| {
            if has_unknown(call) {
                return unknown_circle(call);
            }
            let center = call.get(0, Value::to_plane_point)?;
            let radius = call.get(1, Value::to_real)?;
            call.work(|| Shape::circle(center, radius))
        },
    },
    Builtin {
        name: "segment",
        usage: "segment(P, Q)",
        summary: "The straight piece from P at 0 to Q at 1.",
        examples: &["distance((1, 1), segment((0, 0), (4, 0))).parameters"],
        parameters: &[required("p", POINT), required("q", POINT)],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::segment"),
        run: |call| {
            let p = call.get(0, Value::to_point)?;
            let q = call.get(1, Value::to_point)?;
            call.work(|| Shape::segment(p, q))
        },
    },
    Builtin {
        name: "polyline",
        usage: "polyline([P, ...], closed = false)",
        summary: "Straight pieces; piece i runs over i..i+1.",
        examples: &["evaluate(polyline([(0, 0), (2, 0), (2, 2)]), 1.5)"],
        parameters: &[POINTS, flag("closed")],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::polyline"),
        run: |call| {
            let points = call.get(0, points)?;
            let is_closed = call.flag("closed")?;
            call.work(|| if is_closed { Shape::polygon(&points) } else { Shape::polyline(&points) })
        },
    },
    Builtin {
        name: "bezier",
        usage: "bezier([P, ...], weights = [...])",
        summary: "A Bézier curve of any degree over 0..1, in the plane or in space. Positive \
                  weights make it rational.",
        examples: &["evaluate(bezier([(1, 0), (1, 1), (0, 1)], weights = [1, 1, 2]), 1/2)"],
        parameters: &[POINTS, option("weights", NUMBERS)],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::rational_bezier"),
        run: |call| {
            let points = call.get(0, points)?;
            match call.option("weights", weights)? {
                Some(weights) => call.work(|| Shape::rational_bezier(&points, &weights)),
                None => call.work(|| Shape::bezier(&points)),
            }
        },
    },
    Builtin {
        name: "bspline",
        usage: "bspline([P, ...], degree = 3, knots = [...], weights = [...], closed = false)",
        summary: "A B-spline or NURBS curve. Without knots an open one is clamped and uniform \
                  over 0..1, and piece i of a closed one runs over i..i+1. For n points, an open \
                  one takes n + degree + 1 knots and a closed one n + 1.",
        examples: &["evaluate(bspline([(0, 0), (6, 0), (6, 6), (0, 6)], closed = true), 0)"],
        parameters: &[
            POINTS,
            option("degree", Count),
            option("knots", NUMBERS),
            option("weights", NUMBERS),
            flag("closed"),
        ],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::nurbs"),
        run: bspline,
    },
    Builtin {
        name: "path",
        usage: "path(\"M 0 0 C ...\")",
        summary: "SVG path data, with exact arcs. Drawing command i runs over i..i+1.",
        examples: &["distance((0, 3), path(\"M -1 0 A 1 1 0 0 0 1 0\")).value"],
        parameters: &[required("data", Text)],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::path"),
        run: |call| {
            let in_data = |error: Error| match error.kind() {
                ErrorKind::Syntax => Error::domain(format!("in the path data: {error}")),
                _ => error,
            };
            call.get(0, |data| Ok(Shape::path(&data.to_text()?).map_err(in_data)?.into()))
        },
    },
    Builtin {
        name: "curve",
        usage: "curve((X, Y), t) or curve((X, Y), t = a..b)",
        summary: "A rational parametric curve over the whole line or a range, in the plane or in \
                  space.",
        examples: &["distance(curve((t, t^2), t), (0, 2)).value"],
        parameters: &[COORDINATES, optional("t", Type::Variable), RANGES],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::curve"),
        run: |call| {
            let coordinates = call.get(0, |point| point.to_list(Value::to_expression))?;
            let [t] = parameters(call)?;
            call.work(|| Shape::curve(&coordinates, t))
        },
    },
    Builtin {
        name: "surface",
        usage: "surface((X, Y, Z), u = a..b, v = c..d)",
        summary: "A rational parametric surface without poles.",
        examples: &["distance((0, 0, 3), surface((u, v, u^2 + v^2), u = -4..4, v = -4..4)).value"],
        parameters: &[
            COORDINATES,
            optional("u", Type::Variable),
            optional("v", Type::Variable),
            RANGES,
        ],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::surface"),
        run: |call| {
            let coordinates = call.get(0, |point| point.to_list(Value::to_expression))?;
            let parameters = parameters(call)?;
            call.work(|| Shape::surface(&coordinates, parameters))
        },
    },
    Builtin {
        name: "patch",
        usage: "patch([[P, ...], ...], weights = [[...], ...])",
        summary: "A Bézier patch over the unit square; the outer list runs along u.",
        examples: &["evaluate(patch([[(0, 0, 0), (0, 1, 0)], [(1, 0, 0), (1, 1, 1)]]), 1/2, 1/2)"],
        parameters: &[ROWS, option("weights", List(&NUMBERS))],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::rational_patch"),
        run: |call| {
            let rows = call.get(0, |rows| rows.to_list(points))?;
            match call.option("weights", |rows| rows.to_list(weights))? {
                Some(weights) => call.work(|| Shape::rational_patch(&rows, &weights)),
                None => call.work(|| Shape::patch(&rows)),
            }
        },
    },
    Builtin {
        name: "bspline_surface",
        usage: "bspline_surface([[P, ...], ...], degree = [3, 3], knots = [[...], [...]], \
                weights = [[...], ...], closed = [false, false])",
        summary: "A B-spline or NURBS surface. Each option holds what bspline takes, for u and \
                  then v; one degree serves both.",
        examples: &[
            "evaluate(bspline_surface([[(0, 0, 0), (0, 1, 0)], [(1, 0, 1), (1, 1, 1)], [(2, 0, \
             0), (2, 1, 0)]]), 1/2, 1)",
        ],
        parameters: &[
            ROWS,
            option("degree", OneOrMore(&Count)),
            option("knots", List(&NUMBERS)),
            option("weights", List(&NUMBERS)),
            option("closed", OneOrMore(&Truth)),
        ],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::nurbs_surface"),
        run: bspline_surface,
    },
    Builtin {
        name: "spline",
        usage: "spline([B, ...], ranges = [a..b, ...])",
        summary: "Bézier curves in a row, or patches, as one shape; a patch takes two ranges. By \
                  default piece i runs over i..i+1.",
        examples: &["spline([segment((0, 0), (1, 0)), bezier([(1, 0), (2, 0), (2, 1)])])"],
        parameters: &[
            required("pieces", List(&Type::Shape)),
            option("ranges", List(&OneOrMore(&Type::Range))),
        ],
        result: Type::Shape,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::spline_over"),
        run: |call| {
            let pieces = call.get(0, |list| list.to_list(Value::to_shape))?;
            let ranges_of_piece = |item: &Value| item.to_one_or_more(Value::to_range);
            match call.option("ranges", |list| list.to_list(ranges_of_piece))? {
                Some(ranges) => call.work(|| Shape::spline_over(&pieces, &ranges)),
                None => call.work(|| Shape::spline(&pieces)),
            }
        },
    },
    Builtin {
        name: "evaluate",
        usage: "evaluate(A, t) or evaluate(S, u, v)",
        summary: "The point of a parametric shape.",
        examples: &["evaluate(bezier([(0, 0), (1, 2), (2, 0)]), 1/2)"],
        parameters: &[SHAPE, required("t", OneOrMore(&Type::Number)), optional("v", Type::Number)],
        result: POINT,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::evaluate"),
        run: |call| {
            let shape = call.get(0, Value::to_shape)?;
            let mut parameters = call.get(1, |t| t.to_one_or_more(Value::to_real))?;
            parameters.extend(call.optional(2, Value::to_real)?);
            call.work(|| shape.evaluate(&parameters).map(Value::point))
        },
    },
    Builtin {
        name: "split",
        usage: "split(A, t, along = \"u\")",
        summary: "The two parts before and after a parameter value; they keep the shape's \
                  parameters.",
        examples: &["split(bezier([(0, 0), (2, 4), (4, 0)]), 1/2)[0]"],
        parameters: &[
            SHAPE,
            required("t", Type::Number),
            option("along", Choice(&["u", "v"])).or("\"u\""),
        ],
        result: List(&Type::Shape),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::split"),
        run: |call| {
            let shape = call.get(0, Value::to_shape)?;
            let at = call.get(1, Value::to_real)?;
            let axis = usize::from(call.choice("along")? == Some("v"));
            call.work(|| shape.split(at, axis).map(Value::list))
        },
    },
    Builtin {
        name: "transform",
        usage: "transform(A, matrix = [[a, b], [c, d]], scale = 1, rotate = degrees, shift = (0, \
                0))",
        summary: "The image under the given maps, in that order. A rotation is about the origin \
                  or the z axis.",
        examples: &["transform(x^2 + 4y^2 = 4, rotate = 90, shift = (3, 0))"],
        parameters: &[
            SHAPE,
            option("matrix", List(&NUMBERS)),
            option("scale", Type::Number),
            option("rotate", Type::Number),
            option("shift", POINT),
        ],
        result: Either(&[Type::Shape, POINT]),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Shape::transformed"),
        run: transform,
    },
];

fn has_unknown(call: &Call) -> bool {
    call.arguments.iter().any(|argument| argument.value.as_variable().is_some())
}

fn points(list: &Value) -> Result<Vec<Vec<Real>>> {
    list.to_list(Value::to_point)
}

fn numbers(list: &Value) -> Result<Vec<Real>> {
    list.to_list(Value::to_real)
}

fn weights(list: &Value) -> Result<Vec<Real>> {
    let weights = numbers(list)?;
    if weights.is_empty() {
        return Err(Error::domain("the list of weights is empty"));
    }
    Ok(weights)
}

fn knots(degree: Option<usize>, values: Option<&[Real]>, is_closed: bool) -> Result<Knots> {
    let open = degree.map_or_else(Knots::default, Knots::clamped);
    let knots = if is_closed { open.close() } else { open };
    match values {
        Some(values) => knots.with_values(values),
        None => Ok(knots),
    }
}

fn bspline(call: &Call) -> Outcome<Value> {
    let degree = call.option("degree", Value::to_index)?;
    let values = call.option("knots", numbers)?;
    let is_closed = call.flag("closed")?;
    let points = call.get(0, points)?;
    let weights = call.option("weights", weights)?;
    call.work(|| {
        let knots = knots(degree, values.as_deref(), is_closed)?;
        match weights {
            Some(weights) => Shape::nurbs(&points, &weights, &knots),
            None => Shape::bspline(&points, &knots),
        }
    })
}

fn bspline_surface(call: &Call) -> Outcome<Value> {
    let degrees = call.option("degree", |degrees| both(degrees, Value::to_index))?;
    let closed = call.option("closed", |flags| both(flags, Value::to_truth))?.unwrap_or_default();
    let values = call.option("knots", |lists| both(lists, numbers))?;
    let weights = call.option("weights", |rows| rows.to_list(weights))?;
    let rows = call.get(0, |rows| rows.to_list(points))?;
    let along = |axis: usize| {
        let values = values.as_ref().map(|values| &values[axis][..]);
        knots(degrees.map(|degrees| degrees[axis]), values, closed[axis])
    };
    call.work(|| match weights {
        Some(weights) => Shape::nurbs_surface(&rows, &weights, [&along(0)?, &along(1)?]),
        None => Shape::bspline_surface(&rows, [&along(0)?, &along(1)?]),
    })
}

/// An item for u and one for v, or one for both.
fn both<T: Clone>(value: &Value, convert: impl Fn(&Value) -> Result<T>) -> Result<[T; 2]> {
    match &value.to_one_or_more(convert)?[..] {
        [only] => Ok([only.clone(), only.clone()]),
        [u, v] => Ok([u.clone(), v.clone()]),
        _ => Err(Error::domain("expected one item for u and one for v")),
    }
}

/// The variables of a curve or surface: those without a range, then those with one.
fn parameters<const N: usize>(call: &Call) -> Outcome<[pappus_api::Parameter; N]> {
    let mut parameters = Vec::new();
    for index in 1..call.arguments.len() {
        parameters.push(call.get(index, |name| pappus_api::Parameter::new(name.to_variable()?))?);
    }
    for (name, argument) in &call.named {
        let [low, high] = argument.value.to_range().at(&argument.span)?;
        parameters.push(pappus_api::Parameter::over(name, low, high).at(&argument.span)?);
    }
    let bound = call.named.iter().find(|(name, _)| call.scope.bindings.contains_key(name));
    let cause = match (parameters.try_into(), bound) {
        (Ok(parameters), None) => return Ok(parameters),
        (Ok(_), Some((name, _))) => {
            format!("`{name}` has a value, so it is no variable; `{name} := {name}` frees it")
        }
        (Err::<_, Vec<_>>(given), _) => {
            let name = call.builtin.name;
            let usage = call.builtin.usage_hint();
            format!("{name} takes {}, not {}; {usage}", counted(N, "variable"), given.len())
        }
    };
    Err(Error::domain(cause)).at(&call.span)
}

fn transform(call: &Call) -> Outcome<Value> {
    let shape = call.get(0, Value::to_shape)?;
    let matrix = call.option("matrix", |rows| rows.to_list(numbers))?;
    let scale = call.option("scale", Value::to_real)?;
    let degrees = call.option("rotate", Value::to_rational)?;
    let shift = call.option("shift", Value::to_point)?;
    call.work(|| {
        let mut map = Transform::new();
        if let Some(rows) = matrix {
            map = map.matrix(&rows)?;
        }
        if let Some(factor) = scale {
            map = map.scale(factor)?;
        }
        if let Some(degrees) = degrees {
            map = map.rotate(degrees);
        }
        if let Some(vector) = shift {
            map = map.shift(vector)?;
        }
        let image = shape.transformed(&map)?;
        Ok(image.as_point().map(<[Real]>::to_vec).map_or_else(|| image.into(), Value::point))
    })
}
