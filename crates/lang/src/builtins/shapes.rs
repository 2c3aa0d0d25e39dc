//! Built-ins that make and change shapes.

use pappus_arith::{Error, Result};
use pappus_formats::parse_path;
use pappus_geometry::{Affine, BSplineAxis, Formula, Implicit, Shape, Spline};
use pappus_poly::Var;
use pappus_roots::Real;

use super::{Builtin, Call, NO_OPTIONS, Named};
use crate::diagnostic::Outcome;
use crate::{Expression, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "line",
        usage: "line(P, Q)",
        summary: "The whole line through two points. In the plane it is an implicit curve; in space it runs from P at 0 to Q at 1.",
        examples: &["line((0, 1), (2, 2))"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            if let Some(unknown) = super::constructions::unknown_object(call)? {
                return Ok(unknown);
            }
            let p = call.get(0, Value::to_point)?;
            let q = call.get(1, Value::to_point)?;
            call.work(|| Shape::line(&p, &q))
        },
    },
    Builtin {
        name: "circle",
        usage: "circle(P, r)",
        summary: "The circle around a plane point, as an implicit curve.",
        examples: &["circle((1, 0), sqrt(2))"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            if let Some(unknown) = super::constructions::unknown_object(call)? {
                return Ok(unknown);
            }
            let center = call.get(0, Value::to_plane_point)?;
            let radius = call.get(1, Value::to_real)?;
            call.work(|| Implicit::circle(&center, &radius).map(Shape::Implicit))
        },
    },
    Builtin {
        name: "segment",
        usage: "segment(P, Q)",
        summary: "The straight piece from P at 0 to Q at 1.",
        examples: &["distance((1, 1), segment((0, 0), (4, 0))).parameters"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let ends = vec![call.get(0, Value::to_point)?, call.get(1, Value::to_point)?];
            spline(call, Spline::polyline(ends))
        },
    },
    Builtin {
        name: "polyline",
        usage: "polyline([P, ...], closed = false)",
        summary: "Straight pieces; piece i runs over i..i+1.",
        examples: &["evaluate(polyline([(0, 0), (2, 0), (2, 2)]), 1.5)"],
        arity: 1..=1,
        named: Named::Options(&["closed"]),
        run: |call| {
            let mut points = call.get(0, points)?;
            let is_closed = call.flag("closed")?;
            points.extend(points.first().filter(|_| is_closed).cloned());
            spline(call, Spline::polyline(points))
        },
    },
    Builtin {
        name: "bezier",
        usage: "bezier([P, ...], weights = [...])",
        summary: "A Bézier curve of any degree over 0..1, in the plane or in space. Positive weights make it rational.",
        examples: &["evaluate(bezier([(1, 0), (1, 1), (0, 1)], weights = [1, 1, 2]), 1/2)"],
        arity: 1..=1,
        named: Named::Options(&["weights"]),
        run: |call| {
            spline(
                call,
                Spline::bezier(
                    call.get(0, points)?,
                    call.option("weights", weights)?.unwrap_or_default(),
                ),
            )
        },
    },
    Builtin {
        name: "bspline",
        usage: "bspline([P, ...], degree = 3, knots = [...], weights = [...], closed = false)",
        summary: "A B-spline or NURBS curve. Without knots an open one is clamped and uniform over 0..1, and piece i of a closed \
                  one runs over i..i+1. For n points, an open one takes n + degree + 1 knots and a closed one n + 1.",
        examples: &["evaluate(bspline([(0, 0), (6, 0), (6, 6), (0, 6)], closed = true), 0)"],
        arity: 1..=1,
        named: Named::Options(&["degree", "knots", "weights", "closed"]),
        run: |call| {
            let axis = BSplineAxis {
                degree: call.option("degree", Value::to_index)?,
                knots: call.option("knots", numbers)?,
                closed: call.flag("closed")?,
            };
            spline(
                call,
                Spline::bspline(
                    &call.get(0, points)?,
                    &call.option("weights", weights)?.unwrap_or_default(),
                    &axis,
                ),
            )
        },
    },
    Builtin {
        name: "path",
        usage: "path(\"M 0 0 C ...\")",
        summary: "SVG path data, with exact arcs. Drawing command i runs over i..i+1.",
        examples: &["distance((0, 3), path(\"M -1 0 A 1 1 0 0 0 1 0\")).value"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| {
            let in_data = |error: Error| match error.kind() {
                pappus_arith::ErrorKind::Syntax => {
                    Error::domain(format!("in the path data: {error}"))
                }
                _ => error,
            };
            call.get(0, |data| {
                Ok(Shape::from(parse_path(&data.to_text()?).map_err(in_data)?).into())
            })
        },
    },
    Builtin {
        name: "curve",
        usage: "curve((X, Y), t) or curve((X, Y), t = a..b)",
        summary: "A rational parametric curve over the whole line or a range, in the plane or in space.",
        examples: &["distance(curve((t, t^2), t), (0, 2)).value"],
        arity: 1..=2,
        named: Named::Any,
        run: |call| parametric(call, 1),
    },
    Builtin {
        name: "surface",
        usage: "surface((X, Y, Z), u = a..b, v = c..d)",
        summary: "A rational parametric surface without poles.",
        examples: &["distance((0, 0, 3), surface((u, v, u^2 + v^2), u = -4..4, v = -4..4)).value"],
        arity: 1..=3,
        named: Named::Any,
        run: |call| parametric(call, 2),
    },
    Builtin {
        name: "patch",
        usage: "patch([[P, ...], ...], weights = [[...], ...])",
        summary: "A Bézier patch over the unit square; the outer list runs along u.",
        examples: &["evaluate(patch([[(0, 0, 0), (0, 1, 0)], [(1, 0, 0), (1, 1, 1)]]), 1/2, 1/2)"],
        arity: 1..=1,
        named: Named::Options(&["weights"]),
        run: |call| {
            let weights = call.option("weights", |rows| rows.to_list(weights))?.unwrap_or_default();
            spline(call, Spline::patch(call.get(0, |rows| rows.to_list(points))?, weights))
        },
    },
    Builtin {
        name: "bspline_surface",
        usage: "bspline_surface([[P, ...], ...], degree = [3, 3], knots = [[...], [...]], weights = [[...], ...], closed = [false, false])",
        summary: "A B-spline or NURBS surface. Each option holds what bspline takes, for u and then v; one degree serves both.",
        examples: &[
            "evaluate(bspline_surface([[(0, 0, 0), (0, 1, 0)], [(1, 0, 1), (1, 1, 1)], [(2, 0, 0), (2, 1, 0)]]), 1/2, 1)",
        ],
        arity: 1..=1,
        named: Named::Options(&["degree", "knots", "weights", "closed"]),
        run: |call| {
            let degrees = call.option("degree", |v| both(v, Value::to_index))?;
            let closed = call.option("closed", |v| both(v, Value::to_truth))?;
            let knots = call.option("knots", |lists| both(lists, numbers))?;
            let axes = [0, 1].map(|k| BSplineAxis {
                degree: degrees.map(|d| d[k]),
                knots: knots.as_ref().map(|own| own[k].clone()),
                closed: closed.is_some_and(|c| c[k]),
            });
            let weights = call.option("weights", |rows| rows.to_list(weights))?.unwrap_or_default();
            spline(
                call,
                Spline::bspline_surface(
                    &call.get(0, |rows| rows.to_list(points))?,
                    &weights,
                    &axes,
                ),
            )
        },
    },
    Builtin {
        name: "spline",
        usage: "spline([B, ...], ranges = [a..b, ...])",
        summary: "Bézier curves in a row, or patches, as one shape; a patch takes two ranges. By default piece i runs over i..i+1.",
        examples: &["spline([segment((0, 0), (1, 0)), bezier([(1, 0), (2, 0), (2, 1)])])"],
        arity: 1..=1,
        named: Named::Options(&["ranges"]),
        run: |call| {
            let pieces = call.get(0, |list| list.to_list(Value::to_shape))?;
            let ranges = call.option("ranges", |list| {
                list.to_list(|item| item.to_one_or_more(Value::to_range))
            })?;
            spline(call, Spline::join(&pieces, ranges))
        },
    },
    Builtin {
        name: "evaluate",
        usage: "evaluate(A, t) or evaluate(S, u, v)",
        summary: "The point of a parametric shape.",
        examples: &["evaluate(bezier([(0, 0), (1, 2), (2, 0)]), 1/2)"],
        arity: 2..=3,
        named: NO_OPTIONS,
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
        summary: "The two parts before and after a parameter value; they keep the shape's parameters.",
        examples: &["split(bezier([(0, 0), (2, 4), (4, 0)]), 1/2)[0]"],
        arity: 2..=2,
        named: Named::Options(&["along"]),
        run: |call| {
            let shape = call.get(0, Value::to_shape)?;
            let at = call.get(1, Value::to_real)?;
            let along = call.choice("along", &["u", "v"])?;
            call.work(|| shape.split(&at, usize::from(along == "v")).map(Value::list))
        },
    },
    Builtin {
        name: "transform",
        usage: "transform(A, matrix = [[a, b], [c, d]], scale = 1, rotate = degrees, shift = (0, 0))",
        summary: "The image under the given maps, in that order. A rotation is about the origin or the z axis.",
        examples: &["transform(x^2 + 4y^2 = 4, rotate = 90, shift = (3, 0))"],
        arity: 1..=1,
        named: Named::Options(&["matrix", "scale", "rotate", "shift"]),
        run: |call| {
            let shape = call.get(0, Value::to_shape)?;
            let matrix = call.option("matrix", |rows| rows.to_list(numbers))?;
            let scale = call.option("scale", Value::to_real)?;
            let degrees = call.option("rotate", Value::to_rational)?;
            let shift = call.option("shift", Value::to_point)?;
            call.work(|| {
                match shape.transform(&Affine::compose(
                    shape.dimension(),
                    matrix,
                    scale,
                    degrees,
                    shift,
                )?)? {
                    Shape::Point(point) => Ok(Value::point(point)),
                    image => Ok(image.into()),
                }
            })
        },
    },
];

fn points(list: &Value) -> Result<Vec<Vec<Real>>> {
    list.to_list(Value::to_point)
}

fn numbers(list: &Value) -> Result<Vec<Real>> {
    list.to_list(Value::to_real)
}

fn weights(list: &Value) -> Result<Vec<Real>> {
    Some(numbers(list)?)
        .filter(|weights| !weights.is_empty())
        .ok_or_else(|| Error::domain("the list of weights is empty"))
}

/// An item for u and one for v, or one for both.
fn both<T: Clone>(value: &Value, convert: impl Fn(&Value) -> Result<T>) -> Result<[T; 2]> {
    match &value.to_one_or_more(convert)?[..] {
        [only] => Ok([only.clone(), only.clone()]),
        [u, v] => Ok([u.clone(), v.clone()]),
        _ => Err(Error::domain("expected one item for u and one for v")),
    }
}

fn spline(call: &Call, spline: Result<Spline>) -> Outcome<Value> {
    call.work(|| spline.map(Shape::from))
}

fn parametric(call: &Call, count: usize) -> Outcome<Value> {
    let (place, coordinates) =
        call.get(0, |point| Expression::unify(&point.to_list(|c| Ok(c.clone()))?))?;
    let mut variables = (1..call.arguments.len())
        .map(|index| Ok((call.get(index, Value::to_var)?, None)))
        .collect::<Outcome<Vec<_>>>()?;
    for (name, _) in &call.named {
        variables.push((Var::new(name), call.option(name, Value::to_range)?));
    }
    call.work(|| {
        if variables.len() != count {
            return Err(Error::domain(format!(
                "{} variables are given; {}",
                variables.len(),
                call.builtin.usage_hint()
            )));
        } else if let Some((name, _)) =
            call.named.iter().find(|(name, _)| call.scope.bindings.contains_key(name))
        {
            return Err(Error::domain(format!(
                "`{name}` has a value, so it is no variable; `{name} := {name}` frees it"
            )));
        }
        Formula::new(place, coordinates, variables).map(Shape::from)
    })
}
