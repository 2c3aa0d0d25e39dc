//! Built-ins that derive equations.

use pappus_api::{
    DegreeEntry, DerivationStep, Family, Polynomial, Result, degree_table, distance_equation,
    implicitize, lagrange_equation, offset_by,
};

use super::algebra::{FACTOR, factor_list};
use super::prelude::*;

static EQUATION: RecordType = RecordType {
    name: "DistanceEquation",
    summary: "One equation for the common normals of two curves.",
    fields: &[
        field("system", POLYNOMIALS, "the equations that were eliminated from"),
        field("polynomial", Type::Polynomial, "the square-free eliminant"),
        field("degree", Count, "its degree in the unknown"),
        field("extraneous", List(&Record(&FACTOR)), "what was removed from the resultant"),
        sometimes("steps", List(&Record(&STEP)), "the derivation, if it was asked for"),
    ],
    drawing: None,
};

static STEP: RecordType = RecordType {
    name: "DerivationStep",
    summary: "A step of a derivation.",
    fields: &[
        field("step", Text, "what was done"),
        field("results", List(&Type::Expression), "what came of it"),
    ],
    drawing: None,
};

static ENTRY: RecordType = RecordType {
    name: "DegreeEntry",
    summary: "The degrees for a pair of families.",
    fields: &[
        field("first", Type::Family, "the row, as it was given"),
        field("second", Type::Family, "the column"),
        field("offset", Count, "the degree of the offset method's equation"),
        field("lagrange", Count, "that of the Lagrange method's"),
        field(
            "basis",
            Choice(&["symbolic", "random"]),
            "derived with symbolic coefficients, or counted on random members",
        ),
    ],
    drawing: None,
};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "distance_equation",
        usage: "distance_equation(A, B, method = \"offset\", steps = false)",
        summary: "The equation of the offset method: with q = p + alpha grad f(p), the \
                  square-free polynomial whose roots are the complex solutions' alpha. Names \
                  other than x and y are parameters. \"lagrange\" gives the equation of all \
                  critical pairs, in the first curve's parameter s.",
        examples: &[
            "distance_equation(a*x + b*y + c, x^2 - 2p*y).polynomial",
            "distance_equation(x^2 + 2y^2 = 1, 2(x - 10)^2 + (y - 2)^2 = 1).extraneous",
        ],
        parameters: &[
            A,
            B,
            option("method", Choice(&["offset", "lagrange"])).or("\"offset\""),
            flag("steps"),
        ],
        result: Record(&EQUATION),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("distance_equation"),
        run: equation,
    },
    Builtin {
        name: "degree_table",
        usage: "degree_table([F, ...]) or degree_table([F, ...], [G, ...])",
        summary: "The degrees of both distance equations for pairs of families. A family is an \
                  equation with parameters, or \"line\", \"parabola\", \"conic\", \"cubic\", \
                  \"quartic\", \"quintic\" or \"sextic\".",
        examples: &["degree_table(\"cubic\", [\"line\", \"conic\"])"],
        parameters: &[
            required("rows", OneOrMore(&Type::Family)),
            optional("columns", OneOrMore(&Type::Family)),
        ],
        result: List(&Record(&ENTRY)),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("degree_table"),
        run: table,
    },
    Builtin {
        name: "offset",
        usage: "offset(A, d)",
        summary: "The equation of both offsets of a plane curve at distance d, which may be \
                  symbolic, without extraneous factors.",
        examples: &["offset(x^2 + y^2 = 4, d)"],
        parameters: &[required("curve", Type::Shape), required("d", Type::Expression)],
        result: Type::Expression,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("offset_by"),
        run: |call| {
            let curve = call.get(0, Value::to_shape)?;
            let distance = call.get(1, Value::to_expression)?;
            call.work(|| offset_by(&curve, &distance))
        },
    },
    Builtin {
        name: "implicitize",
        usage: "implicitize(A)",
        summary: "The equation of a parametric plane curve or surface, without extraneous \
                  factors; a list of equations for a curve in space.",
        examples: &["implicitize(curve((3t/(1 + t^3), 3t^2/(1 + t^3)), t))"],
        parameters: &[required("shape", Type::Shape)],
        result: Either(&[Type::Polynomial, POLYNOMIALS]),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("implicitize"),
        run: |call| {
            let equations = call.get(0, |shape| implicitize(&shape.to_shape()?))?;
            Ok(<[Polynomial; 1]>::try_from(equations)
                .map_or_else(Value::list, |[only]| only.into()))
        },
    },
];

fn equation(call: &Call) -> Outcome<Value> {
    let [a, b] = call.shapes()?;
    let is_lagrange = call.choice("method")? == Some("lagrange");
    let derive = if is_lagrange { lagrange_equation } else { distance_equation };
    let with_steps = call.flag("steps")?;
    let step = |step: DerivationStep| STEP.of([step.title.into(), Value::list(step.results)]);
    call.work(|| {
        let equation = derive(&a, &b)?;
        Ok(EQUATION.of([
            Value::list(equation.system),
            equation.polynomial.into(),
            equation.degree.into(),
            factor_list(equation.extraneous),
            with_steps.then(|| Value::list(equation.steps.into_iter().map(step))).into(),
        ]))
    })
}

/// The families as they were given, and what they stand for.
fn families(value: &Value) -> Result<(Vec<Value>, Vec<Family>)> {
    let family = |item: &Value| match item {
        Value::Text(name) => Family::named(name),
        _ => Ok(Family::of(&item.to_shape()?)),
    };
    Ok((value.to_one_or_more(|item| Ok(item.clone()))?, value.to_one_or_more(family)?))
}

fn table(call: &Call) -> Outcome<Value> {
    let (row_heads, rows) = call.get(0, families)?;
    let (column_heads, columns) = call.optional(1, families)?.unzip();
    let record = |entry: DegreeEntry| {
        ENTRY.of([
            row_heads[entry.row].clone(),
            column_heads.as_ref().unwrap_or(&row_heads)[entry.column].clone(),
            entry.offset.into(),
            entry.lagrange.into(),
            if entry.is_symbolic { "symbolic" } else { "random" }.into(),
        ])
    };
    call.work(|| Ok(Value::list(degree_table(&rows, columns.as_deref())?.into_iter().map(record))))
}
