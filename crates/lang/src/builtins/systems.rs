//! Built-ins for systems of equations.

use pappus_api::algebra::{
    Case, Component, Solutions, TriangularizeOptions, charset, eliminate, prove, solve_algebraic,
    triangularize_with,
};
use pappus_api::{Expression, Polynomial, Result};

use super::prelude::*;

static SOLUTIONS: RecordType = RecordType {
    name: "Solutions",
    summary: "The solutions of a system.",
    fields: &[
        field("dimension", Count, "the complex dimension; -1 if there is no solution"),
        sometimes("complex", Count, "if they are finitely many, how many distinct ones"),
        sometimes("solutions", List(&NUMBERS), "and the real ones, each in the order of vars"),
        sometimes("components", List(&Record(&FAMILY)), "otherwise, a decomposition"),
    ],
    drawing: Some(Drawing::Figures),
};

static FAMILY: RecordType = RecordType {
    name: "SolutionFamily",
    summary: "A component of infinitely many solutions.",
    fields: &[
        field("dimension", Count, "its complex dimension"),
        field("chain", List(&Type::Expression), "a triangular set, ascending"),
        field("nonzero", List(&Type::Expression), "what must not vanish"),
    ],
    drawing: None,
};

static COMPONENT: RecordType = RecordType {
    name: "Component",
    summary: "The zeros of a chain at which some polynomials do not vanish.",
    fields: &[
        field("chain", POLYNOMIALS, "a triangular set, ascending"),
        field("nonzero", POLYNOMIALS, "what must not vanish"),
    ],
    drawing: None,
};

static DECOMPOSITION: RecordType = RecordType {
    name: "Decomposition",
    summary: "A zero decomposition with its steps.",
    fields: &[
        field("components", List(&Record(&COMPONENT)), "the components"),
        field("steps", List(&Text), "what was done"),
    ],
    drawing: None,
};

static PROOF: RecordType = RecordType {
    name: "Proof",
    summary: "The outcome of Wu's method.",
    fields: &[
        field(
            "verdict",
            Choice(&["true", "false", "partly"]),
            "whether the conclusion holds on all, none or some of the components",
        ),
        field("conditions", POLYNOMIALS, "what must not vanish"),
        field(
            "components",
            List(&Record(&CASE)),
            "the complex components on which the other names are free",
        ),
    ],
    drawing: None,
};

static CASE: RecordType = RecordType {
    name: "Case",
    summary: "A component of a theorem's hypotheses.",
    fields: &[
        field("chain", POLYNOMIALS, "a triangular set, ascending"),
        field("holds", Truth, "whether the conclusion holds on it"),
    ],
    drawing: None,
};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "solve",
        usage: "solve(polys, vars)",
        summary: "All solutions of a system: the real ones if they are finitely many, or else a \
                  decomposition.",
        examples: &["solve([x^2 + y^2 = 4, y = x^2], [x, y])", "solve([x*y, x*z], [x, y, z])"],
        parameters: &[required("polys", OneOrMore(&Type::Expression)), VARIABLES],
        result: Record(&SOLUTIONS),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("algebra::solve_algebraic"),
        run: |call| {
            let polys = call.get(0, |polys| polys.to_one_or_more(Value::to_expression))?;
            let vars = call.get(1, Value::to_variables)?;
            call.work(|| Ok(solutions(solve_algebraic(&polys, &vars)?, vars.len())))
        },
    },
    Builtin {
        name: "charset",
        usage: "charset(polys, vars)",
        summary: "Wu's characteristic set. The vars ascend, and other names are parameters; [1] \
                  if the system is contradictory.",
        examples: &["charset([x^2 + y^2 - u, x*y - 1], [x, y])"],
        parameters: &[SYSTEM, VARIABLES],
        result: POLYNOMIALS,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("algebra::charset"),
        run: |call| on_system(call, |polys, vars| charset(polys, vars).map(Value::list)),
    },
    Builtin {
        name: "triangularize",
        usage: "triangularize(polys, vars, generic = false, steps = false)",
        summary: "The zero decomposition, in reduced chains. Special values of parameters get \
                  their own chains, unless generic is true.",
        examples: &["triangularize([a*x^2 + x - 1], [x])"],
        parameters: &[SYSTEM, VARIABLES, flag("generic"), flag("steps")],
        result: List(&Record(&COMPONENT)),
        variants: &[when("steps", "true", Record(&DECOMPOSITION))],
        effect: Effect::Pure,
        rust: Some("algebra::triangularize_with"),
        run: triangularize,
    },
    Builtin {
        name: "eliminate",
        usage: "eliminate(polys, vars)",
        summary: "Square-free polynomials in the other names that cut out the closure of the \
                  projection: one for a hypersurface, none for the whole space, [1] for the \
                  empty set.",
        examples: &["eliminate([x - t^2, y - t^3], [t])"],
        parameters: &[SYSTEM, VARIABLES],
        result: POLYNOMIALS,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("algebra::eliminate"),
        run: |call| on_system(call, |polys, vars| eliminate(polys, vars).map(Value::list)),
    },
    Builtin {
        name: "prove",
        usage: "prove(hypotheses, conclusion, vars)",
        summary: "Whether a conclusion follows from the hypotheses, for general values of the \
                  names other than vars.",
        examples: &["prove([2x - a, 2y - b], x^2 + y^2 = (x - a)^2 + y^2, [x, y])"],
        parameters: &[
            required("hypotheses", OneOrMore(&Type::Polynomial)),
            required("conclusion", Type::Polynomial),
            VARIABLES,
        ],
        result: Record(&PROOF),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("algebra::prove"),
        run: |call| {
            let hypotheses = call.get(0, polys)?;
            let conclusion = call.get(1, Value::to_polynomial)?;
            let vars = call.get(2, Value::to_variables)?;
            let case = |case: Case| CASE.of([Value::list(case.chain), case.holds.into()]);
            call.work(|| {
                let proof = prove(&hypotheses, &conclusion, &vars)?;
                Ok(PROOF.of([
                    proof.verdict.name().into(),
                    Value::list(proof.conditions),
                    Value::list(proof.components.into_iter().map(case)),
                ]))
            })
        },
    },
];

pub(super) fn polys(value: &Value) -> Result<Vec<Polynomial>> {
    value.to_one_or_more(Value::to_polynomial)
}

fn on_system(
    call: &Call,
    work: impl Fn(&[Polynomial], &[&str]) -> Result<Value>,
) -> Outcome<Value> {
    let polys = call.get(0, polys)?;
    let vars = call.get(1, Value::to_variables)?;
    call.work(|| work(&polys, &vars))
}

fn triangularize(call: &Call) -> Outcome<Value> {
    let mut options = TriangularizeOptions::default();
    options.generic = call.flag("generic")?;
    options.steps = call.flag("steps")?;
    let record =
        |part: Component| COMPONENT.of([Value::list(part.chain), Value::list(part.nonzero)]);
    on_system(call, |polys, vars| {
        let found = triangularize_with(polys, vars, &options)?;
        let components = Value::list(found.components.into_iter().map(record));
        Ok(if options.steps {
            DECOMPOSITION.of([components, Value::list(found.steps)])
        } else {
            components
        })
    })
}

fn solutions(found: Solutions<Expression>, unknowns: usize) -> Value {
    let family = |Component { chain, nonzero, .. }: Component<Expression>| {
        FAMILY.of([(unknowns - chain.len()).into(), Value::list(chain), Value::list(nonzero)])
    };
    let is_finite = found.complex.is_some();
    SOLUTIONS.of([
        found.dimension.map_or(Value::Count(-1), Value::from),
        found.complex.into(),
        is_finite.then(|| Value::list(found.real.into_iter().map(Value::list))).into(),
        (!is_finite).then(|| Value::list(found.components.into_iter().map(family))).into(),
    ])
}
