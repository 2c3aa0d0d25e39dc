//! Built-ins that derive equations.

use pappus_arith::Result;
use pappus_geometry::{
    Family, Step, degree_entry, distance_equation, implicitize, lagrange_equation, offset,
};
use pappus_poly::{Fraction, Poly};

use super::algebra::factor_list;
use super::geometry::shapes;
use super::{Builtin, NO_OPTIONS, Named};
use crate::{Expression, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "distance_equation",
        usage: "distance_equation(A, B, method = \"offset\", steps = false)",
        summary: "{system, polynomial, degree, extraneous} of the offset method: with q = p + alpha grad f(p), the square-free polynomial \
                  whose roots are the complex solutions' alpha. Names other than x and y are parameters. \"lagrange\" gives the equation \
                  of all critical pairs, in the first curve's parameter s. With steps, the derivation is added.",
        examples: &[
            "distance_equation(a*x + b*y + c, x^2 - 2p*y).polynomial",
            "distance_equation(x^2 + 2y^2 = 1, 2(x - 10)^2 + (y - 2)^2 = 1).extraneous",
        ],
        arity: 2..=2,
        named: Named::Options(&["method", "steps"]),
        run: |call| {
            let [a, b] = shapes(call)?;
            let method = call.choice("method", &["offset", "lagrange"])?;
            let with_steps = call.flag("steps")?;
            call.work(|| {
                let equation = if method == "offset" {
                    distance_equation(&a, &b)
                } else {
                    lagrange_equation(&a, &b)
                }?;
                let degree = equation.polynomial.degree(equation.variable);
                let step = |step: Step| {
                    Value::record([
                        ("step", step.title.into()),
                        ("results", Value::list(step.results)),
                    ])
                };
                let fields = [
                    ("system", Value::list(equation.system)),
                    ("polynomial", equation.polynomial.into()),
                    ("degree", degree.into()),
                    ("extraneous", factor_list(equation.extraneous)),
                ];
                Ok(Value::record(
                    fields.into_iter().chain(
                        with_steps
                            .then(|| ("steps", Value::list(equation.steps.into_iter().map(step)))),
                    ),
                ))
            })
        },
    },
    Builtin {
        name: "degree_table",
        usage: "degree_table([F, ...]) or degree_table([F, ...], [G, ...])",
        summary: "The degrees of both distance equations for pairs of families: [{first, second, offset, lagrange, basis}]. A family is \
                  an equation with parameters, or \"line\", \"parabola\", \"conic\", \"cubic\", \"quartic\", \"quintic\" or \"sextic\". The basis \
                  is \"symbolic\" if the entry was derived with symbolic coefficients, and \"random\" if it was counted on random members.",
        examples: &["degree_table(\"cubic\", [\"line\", \"conic\"])"],
        arity: 1..=2,
        named: NO_OPTIONS,
        run: |call| {
            let rows = call.get(0, families)?;
            let columns = call.optional(1, families)?;
            let pairs: Vec<_> = rows
                .iter()
                .enumerate()
                .flat_map(|(k, row)| {
                    columns.as_deref().unwrap_or(&rows[k..]).iter().map(move |column| (row, column))
                })
                .collect();
            let record = |index: usize| {
                let ((first, a), (second, b)) = pairs[index];
                let entry = degree_entry(a, b)?;
                let basis = if entry.is_symbolic { "symbolic" } else { "random" };
                Ok(Value::record([
                    ("first", first.clone()),
                    ("second", second.clone()),
                    ("offset", entry.offset.into()),
                    ("lagrange", entry.lagrange.into()),
                    ("basis", basis.into()),
                ]))
            };
            call.work(|| {
                pappus_arith::budget::parallel_map("degree table", pairs.len(), true, record)
                    .map(Value::list)
            })
        },
    },
    Builtin {
        name: "offset",
        usage: "offset(A, d)",
        summary: "The equation of both offsets of a plane curve at distance d, which may be symbolic, without extraneous factors.",
        examples: &["offset(x^2 + y^2 = 4, d)"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let shape = call.get(0, Value::to_shape)?;
            let (place, distance) = call.get(1, |d| Expression::unify([d]))?;
            call.work(|| {
                let square = Expression::value(&place, distance[0].pow(2)?)?;
                let (place, square) = Expression::unify([&square])?;
                Expression::value(&place, Fraction::from(offset(&shape, &square[0])?))
            })
        },
    },
    Builtin {
        name: "implicitize",
        usage: "implicitize(A)",
        summary: "The equation of a parametric plane curve or surface, without extraneous factors; a list of equations for a curve in space.",
        examples: &["implicitize(curve((3t/(1 + t^3), 3t^2/(1 + t^3)), t))"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| {
            call.get(0, |shape| {
                Ok(<[Poly; 1]>::try_from(implicitize(&shape.to_shape()?)?)
                    .map_or_else(Value::list, |[only]| only.into()))
            })
        },
    },
];

fn families(value: &Value) -> Result<Vec<(Value, Family)>> {
    value.to_one_or_more(|item| {
        Ok((
            item.clone(),
            if let Value::Text(name) = item {
                Family::named(name)?
            } else {
                Family::Given(item.to_shape()?)
            },
        ))
    })
}
