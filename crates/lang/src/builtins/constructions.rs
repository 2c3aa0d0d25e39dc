//! Built-ins for constraints and constructions.

use pappus_arith::{Error, Result};
use pappus_construct::{
    Constraint, Constructibility, Construction, Measure, Object, Point, Problem, apollonius,
    conics_for, construct, constructible, constructible_system,
};
use pappus_geometry::{Method, Shape, distance};
use pappus_poly::Var;
use pappus_roots::Real;

use super::systems::polys;
use super::{Builtin, Call, NO_OPTIONS, Named};
use crate::diagnostic::Outcome;
use crate::{Value, render};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "construct",
        usage: "construct(constraints, [P, Q, ...], order = [...], near = [...])",
        summary: "{steps, tools, freedom, solutions, unknowns}: every real solution, with the unknown points and numbers in the order given. \
                  freedom is that of the largest family, with moving and an example; with no solution, a smallest conflict, by indices. near gives rough \
                  positions and selects one solution or family; order says which points to take first.",
        examples: &[
            "construct([dist(P, (0, 0)) = 5, dist(P, (6, 0)) = 5], [P])",
            "construct([tangent(circle(C, r), y = 0), on(C, x = 1), on((0, 1), circle(C, r))], [C, r]).solutions",
        ],
        arity: 2..=2,
        named: Named::Options(&["order", "near"]),
        run: |call| {
            let labelled = |item: &Value| Ok((item.to_constraint()?, render::text(item, 6)?));
            let constraints = call.get(0, |list| list.to_one_or_more(labelled))?;
            let unknowns = call.get(1, Value::to_vars)?;
            let near = call
                .option("near", |list| list.to_list(|item| item.to_one_or_more(Value::to_real)))?;
            let problem = Problem {
                constraints,
                unknowns,
                order: call.option("order", Value::to_vars)?.unwrap_or_default(),
                near,
            };
            call.work(|| Ok(construction(construct(&problem)?, &problem.unknowns)))
        },
    },
    Builtin {
        name: "dist",
        usage: "dist(P, Q) or dist(P, L)",
        summary: "The distance from a point to a point or line, for constraints that are linear in such distances.",
        examples: &["dist(P, (0, 0)) + dist(P, (6, 0)) = 10"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let first = usize::from(
                call.arguments[0].value.to_figure_point().is_err()
                    && call.arguments[1].value.to_figure_point().is_ok(),
            );
            match (call.get(first, Value::to_figure_point)?, call.get(1 - first, Value::to_object)?)
            {
                (Point::Known(point), Object::Shape(shape)) => call.work(|| {
                    Ok(distance(&Shape::Point(point.into()), &shape, Method::Automatic)?.value)
                }),
                (point, object) => Ok(Measure::Distance(point, object).into()),
            }
        },
    },
    Builtin {
        name: "angle",
        usage: "angle(P, Q, R) = degrees",
        summary: "The constraint that the unsigned angle at Q has a rational number of degrees.",
        examples: &[
            "construct([angle((1, 0), (0, 0), P) = 60, dist(P, (0, 0)) = 2], [P]).solutions",
        ],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| Ok(Measure::Angle(points(call)?).into()),
    },
    Builtin {
        name: "on",
        usage: "on(P, shape)",
        summary: "The constraint that a point is on a shape, which may be a line or circle with unknowns.",
        examples: &["construct([on(P, y = x^2), on(P, segment((0, 2), (2, 0)))], [P]).solutions"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            Ok(Constraint::On(call.get(0, Value::to_figure_point)?, call.get(1, Value::to_object)?)
                .into())
        },
    },
    Builtin {
        name: "collinear",
        usage: "collinear(P, Q, R)",
        summary: "The constraint that three points are on one line.",
        examples: &["construct([collinear((0, 0), (1, 1), P), on(P, x = 3)], [P]).solutions"],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| points(call).map(|[p, q, r]| Constraint::On(r, Object::Line([p, q])).into()),
    },
    Builtin {
        name: "parallel",
        usage: "parallel(P, Q, R, S)",
        summary: "The constraint that PQ is parallel to RS.",
        examples: &[
            "construct([parallel((0, 0), (1, 2), (1, 0), P), on(P, y = 4)], [P]).solutions",
        ],
        arity: 4..=4,
        named: NO_OPTIONS,
        run: |call| Ok(Constraint::Parallel(points(call)?).into()),
    },
    Builtin {
        name: "perpendicular",
        usage: "perpendicular(P, Q, R, S)",
        summary: "The constraint that PQ is perpendicular to RS.",
        examples: &["construct([perpendicular((0, 0), P, (4, 0), P)], [P]).freedom"],
        arity: 4..=4,
        named: NO_OPTIONS,
        run: |call| Ok(Constraint::Perpendicular(points(call)?).into()),
    },
    Builtin {
        name: "midpoint",
        usage: "midpoint(M, P, Q)",
        summary: "The constraint that M is midway between P and Q.",
        examples: &["construct([midpoint((1, 1), (0, 3), Q)], [Q]).solutions"],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| Ok(Constraint::Midpoint(points(call)?).into()),
    },
    Builtin {
        name: "tangent",
        usage: "tangent(circle(C, r), A)",
        summary: "The constraint that a circle, whose centre and radius may be unknown, touches a line or circle.",
        examples: &[
            "construct([tangent(circle(C, 1), x = 0), tangent(circle(C, 1), circle((3, 0), 1))], [C]).solutions",
        ],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            Ok(Constraint::Tangent([
                call.get(0, Value::to_object)?,
                call.get(1, Value::to_object)?,
            ])
            .into())
        },
    },
    Builtin {
        name: "apollonius",
        usage: "apollonius(A, B, C)",
        summary: "[{center, radius, steps}]: every circle through or tangent to three points, lines or circles, but for the given ones.",
        examples: &["apollonius((0, 0), (6, 0), (0, 8))"],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| {
            let objects = [
                call.get(0, Value::to_shape)?,
                call.get(1, Value::to_shape)?,
                call.get(2, Value::to_shape)?,
            ];
            let record = |circle: pappus_construct::TangentCircle| {
                Value::record([
                    ("center", Value::point(circle.center)),
                    ("radius", circle.radius.into()),
                    ("steps", Value::list(circle.steps)),
                ])
            };
            call.work(|| Ok(Value::list(apollonius(&objects)?.into_iter().map(record))))
        },
    },
    Builtin {
        name: "conics_for",
        usage: "conics_for(f) or conics_for(f, x)",
        summary: "Two conics that meet once above each root x of a cubic or quartic, and nowhere else.",
        examples: &["conics_for(x^3 - 2)"],
        arity: 1..=2,
        named: NO_OPTIONS,
        run: |call| {
            let f = call.get(0, Value::to_poly)?;
            let var = call.optional(1, Value::to_var)?.unwrap_or(if let [only] = f.vars() {
                *only
            } else {
                Var::xy()[0]
            });
            call.work(|| conics_for(&f, var).map(Value::list))
        },
    },
    Builtin {
        name: "constructible",
        usage: "constructible(r) or constructible(polys, vars)",
        summary: "{ruler_compass, conics, tools, reason, tower}: whether a number, or every solution of a system with parameters, can be \
                  constructed. The tower lists the steps that prove a yes: [{name, polynomial, degree, value}].",
        examples: &["constructible(cos_degrees(20))", "constructible([4x^3 - 3x = c], [x]).reason"],
        arity: 1..=2,
        named: NO_OPTIONS,
        run: |call| match call.optional(1, Value::to_vars)? {
            Some(vars) => {
                call.get(0, |system| constructible_system(&polys(system)?, &vars).map(verdict))
            }
            None => call.get(0, |number| constructible(&number.to_real()?).map(verdict)),
        },
    },
];

fn points<const N: usize>(call: &Call) -> Outcome<[Point; N]> {
    let all = (0..N)
        .map(|index| call.get(index, Value::to_figure_point))
        .collect::<Outcome<Vec<Point>>>()?;
    Ok(std::array::from_fn(|index| all[index].clone()))
}

/// A line or circle, if an argument is an unknown.
pub(super) fn unknown_object(call: &Call) -> Outcome<Option<Value>> {
    if call.arguments.iter().all(|argument| argument.value.to_var().is_err()) {
        return Ok(None);
    } else if call.builtin.name == "line" {
        return Ok(Some(Object::Line(points(call)?).into()));
    }
    let radius = |value: &Value| match value.to_var() {
        Ok(name) => Ok(Measure::Unknown(name)),
        Err(_) if value.to_real()?.signum()? > 0 => value.to_real().map(Measure::Number),
        Err(_) => Result::Err(Error::domain("a circle's radius must be positive")),
    };
    Ok(Some(
        Object::Circle(call.get(0, Value::to_figure_point)?, call.get(1, radius)?.into()).into(),
    ))
}

fn construction(found: Construction, unknowns: &[Var]) -> Value {
    let figure = |figure: Vec<Vec<Real>>| {
        Value::list(figure.into_iter().map(|mut own| {
            if own.len() == 1 { own.swap_remove(0).into() } else { Value::point(own) }
        }))
    };
    let is_impossible = found.solutions.is_empty() && found.example.is_none();
    let mut fields = vec![
        ("steps", Value::list(found.steps)),
        ("tools", found.tools.name().into()),
        ("freedom", found.freedom.into()),
        ("solutions", Value::list(found.solutions.into_iter().map(figure))),
        ("unknowns", Value::list(unknowns.iter().map(|name| name.name()))),
    ];
    if let Some(example) = found.example {
        fields.extend([
            ("moving", Value::list(found.moving.iter().map(|&index| unknowns[index].name()))),
            ("example", figure(example)),
        ]);
    }
    fields.extend(is_impossible.then(|| ("conflict", Value::list(found.conflict))));
    Value::record(fields).with_guides(found.guides)
}

fn verdict(found: Constructibility) -> Value {
    let step = |step: pappus_construct::TowerStep| {
        let fields = [
            ("name", step.name.into()),
            ("polynomial", step.polynomial.into()),
            ("degree", step.degree.into()),
        ];
        Value::record(fields.into_iter().chain(step.value.map(|value| ("value", value.into()))))
    };
    let tools = if found.ruler_compass {
        "ruler_compass"
    } else if found.conics {
        "conics"
    } else {
        "algebraic"
    };
    let tower = Value::list(found.tower.into_iter().map(step));
    Value::record([
        ("ruler_compass", found.ruler_compass.into()),
        ("conics", found.conics.into()),
        ("tools", tools.into()),
        ("reason", found.reason.into()),
        ("tower", tower),
    ])
}
