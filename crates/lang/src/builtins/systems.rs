//! Built-ins for systems of equations.

use pappus_arith::Result;
use pappus_elim::{Component, Decomposition, Order, charset, eliminate};
use pappus_poly::{Poly, Var};
use pappus_roots::Place;
use pappus_solve::{Solutions, prove, solve};

use super::{Builtin, Call, NO_OPTIONS, Named};
use crate::diagnostic::Outcome;
use crate::{Expression, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "solve",
        usage: "solve(polys, vars)",
        summary: "{dimension, complex, solutions}: the complex dimension (-1 if there is no solution), the number of distinct \
                  complex solutions, and the real ones in the order of vars. With infinitely many: {dimension, components}.",
        examples: &["solve([x^2 + y^2 = 4, y = x^2], [x, y])", "solve([x*y, x*z], [x, y, z])"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let (place, polys) = call.get(0, |polys| {
                Value::to_equations(&polys.to_one_or_more(|poly| Ok(poly.clone()))?)
            })?;
            let vars = call.get(1, Value::to_vars)?;
            call.work(|| solutions(&place, solve(&place, &polys, &vars)?, &vars))
        },
    },
    Builtin {
        name: "charset",
        usage: "charset(polys, vars)",
        summary: "Wu's characteristic set. The vars ascend, and other names are parameters; [1] if the system is contradictory.",
        examples: &["charset([x^2 + y^2 - u, x*y - 1], [x, y])"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            on_system(call, |polys, vars| charset(polys, &Order(vars.to_vec())).map(Value::list))
        },
    },
    Builtin {
        name: "triangularize",
        usage: "triangularize(polys, vars, generic = false, steps = false)",
        summary: "The zero decomposition [{chain, nonzero}]: the solutions are those of some chain at which none of its nonzero \
                  polynomials vanishes. Special values of parameters get their own chains, unless generic is true. With steps, \
                  the result is {components, steps}.",
        examples: &["triangularize([a*x^2 + x - 1], [x])"],
        arity: 2..=2,
        named: Named::Options(&["generic", "steps"]),
        run: |call| {
            let is_generic = call.flag("generic")?;
            let with_steps = call.flag("steps")?;
            on_system(call, |polys, vars| {
                let order = if is_generic {
                    Order(vars.to_vec())
                } else {
                    Order::with_parameters(polys, vars)
                };
                let Decomposition { components, steps, assumptions, .. } =
                    Decomposition::new(polys, &[], &order, with_steps)?;
                let record = |component: Component| {
                    let nonzero = Value::list([component.nonzero, assumptions.clone()].concat());
                    Value::record([
                        ("chain", Value::list(component.chain.polys().cloned())),
                        ("nonzero", nonzero),
                    ])
                };
                let components = Value::list(components.into_iter().map(record));
                Ok(steps.map_or(components.clone(), |steps| {
                    Value::record([("components", components), ("steps", Value::list(steps))])
                }))
            })
        },
    },
    Builtin {
        name: "eliminate",
        usage: "eliminate(polys, vars)",
        summary: "Square-free polynomials in the other names that cut out the closure of the projection: one for a hypersurface, \
                  none for the whole space, [1] for the empty set.",
        examples: &["eliminate([x - t^2, y - t^3], [t])"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| on_system(call, |polys, vars| eliminate(polys, vars).map(Value::list)),
    },
    Builtin {
        name: "prove",
        usage: "prove(hypotheses, conclusion, vars)",
        summary: "{verdict, conditions, components}: \"true\", \"false\" or \"partly\" as the conclusion holds on all, none or some \
                  of the complex components on which the other names are free; the conditions must not vanish.",
        examples: &["prove([2x - a, 2y - b], x^2 + y^2 = (x - a)^2 + y^2, [x, y])"],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| {
            let hypotheses = call.get(0, polys)?;
            let conclusion = call.get(1, Value::to_poly)?;
            let vars = call.get(2, Value::to_vars)?;
            call.work(|| {
                let proof = prove(&hypotheses, &conclusion, &vars)?;
                let components = proof.components.iter().map(|(chain, holds)| {
                    Value::record([
                        ("chain", Value::list(chain.polys().cloned())),
                        ("holds", (*holds).into()),
                    ])
                });
                Ok(Value::record([
                    ("verdict", proof.verdict.name().into()),
                    ("conditions", Value::list(proof.conditions)),
                    ("components", Value::list(components)),
                ]))
            })
        },
    },
];

pub(super) fn polys(value: &Value) -> Result<Vec<Poly>> {
    value.to_one_or_more(Value::to_poly)
}

fn on_system(call: &Call, work: impl Fn(&[Poly], &[Var]) -> Result<Value>) -> Outcome<Value> {
    let polys = call.get(0, polys)?;
    let vars = call.get(1, Value::to_vars)?;
    call.work(|| work(&polys, &vars))
}

fn solutions(place: &Place, solutions: Solutions, vars: &[Var]) -> Result<Value> {
    match solutions {
        Solutions::Finite { complex, real } => {
            let real = Value::list(
                real.iter().map(|place| Value::list(vars.iter().map(|&var| place.coordinate(var)))),
            );
            Ok(Value::record([
                ("dimension", Value::Count(-i64::from(complex == 0))),
                ("complex", complex.into()),
                ("solutions", real),
            ]))
        }
        Solutions::Infinite { dimension, components } => {
            let shown = |polys: Vec<Poly>| {
                let own = polys.into_iter().filter(|poly| poly.degree_in(vars) > 0);
                own.map(|poly| Expression::value(place, poly.into()))
                    .collect::<Result<Vec<Value>>>()
            };
            let record = |component: Component| {
                let chain = shown(component.chain.polys().cloned().collect())?;
                let dimension = vars.len() - chain.len();
                Ok(Value::record([
                    ("dimension", dimension.into()),
                    ("chain", Value::list(chain)),
                    ("nonzero", Value::list(shown(component.nonzero)?)),
                ]))
            };
            let components = components.into_iter().map(record).collect::<Result<Vec<Value>>>()?;
            Ok(Value::record([
                ("dimension", dimension.into()),
                ("components", Value::list(components)),
            ]))
        }
    }
}
