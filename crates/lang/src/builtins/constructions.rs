//! Built-ins for constraints and constructions.

use pappus_api::construction::{
    Constraint, ConstructOptions, Constructibility, Construction, Object, Point, Quantity,
    TangentCircle, TowerStep, apollonius, conics_for, construct_with, constructible,
    constructible_system,
};
use pappus_api::{Real, Shape, distance};

use super::prelude::*;
use super::systems::polys;
use crate::render;

/// A plane point, or the name of an unknown one.
pub(super) const FIGURE_POINT: Type = Either(&[POINT, Type::Variable]);
const OBJECT: Type = Either(&[Type::Shape, Type::Object, Type::Variable]);
/// The position of each unknown point, and the value of each unknown number.
const FIGURE: Type = List(&Either(&[POINT, Type::Number]));
const TOOLS: Type = Choice(&["ruler_compass", "conics", "algebraic"]);
/// The digits of the numbers in a constraint, where a step quotes it.
const LABEL_DIGITS: u32 = 6;

static CONSTRUCTION: RecordType = RecordType {
    name: "Construction",
    summary: "The solutions of a figure, and how to draw them.",
    fields: &[
        field("steps", List(&Text), "the steps to the first solution"),
        field("tools", TOOLS, "the most that a solution needs"),
        field("freedom", Count, "the dimension of the largest family"),
        field("solutions", List(&FIGURE), "without freedom, every real solution"),
        field("unknowns", List(&Text), "the names, in the order of each solution"),
        sometimes("moving", List(&Text), "with freedom, the unknowns that move"),
        sometimes("example", FIGURE, "and a member of the family"),
        sometimes(
            "conflict",
            List(&Count),
            "without a solution, a smallest set of constraints that has none",
        ),
    ],
    drawing: Some(Drawing::Figures),
};

static CIRCLE: RecordType = RecordType {
    name: "TangentCircle",
    summary: "A circle that touches three objects.",
    fields: &[
        field("center", POINT, "its centre"),
        field("radius", Type::Number, "its radius"),
        field("steps", List(&Text), "how to draw it"),
    ],
    drawing: Some(Drawing::Circle),
};

static VERDICT: RecordType = RecordType {
    name: "Constructibility",
    summary: "A proved verdict for both kinds of tools.",
    fields: &[
        field("ruler_compass", Truth, "whether ruler and compass suffice"),
        field("conics", Truth, "whether conics do"),
        field("tools", TOOLS, "the least that suffice"),
        field("reason", Text, "the proof, in words"),
        field("tower", List(&Record(&TOWER_STEP)), "the steps that prove a yes"),
    ],
    drawing: None,
};

static TOWER_STEP: RecordType = RecordType {
    name: "TowerStep",
    summary: "A step of a tower of fields.",
    fields: &[
        field("name", Text, "the name of the step's number"),
        field("polynomial", Type::Polynomial, "its equation, in that name and earlier ones"),
        field("degree", Count, "the degree in that name"),
        sometimes("value", Type::Number, "the number, unless it depends on parameters"),
    ],
    drawing: None,
};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "construct",
        usage: "construct(constraints, [P, Q, ...], order = [...], near = [...])",
        summary: "Every real solution for the unknown points and numbers. near gives rough \
                  positions and selects one solution or family; order says which points to take \
                  first.",
        examples: &[
            "construct([dist(P, (0, 0)) = 5, dist(P, (6, 0)) = 5], [P])",
            "construct([tangent(circle(C, r), y = 0), on(C, x = 1), on((0, 1), circle(C, r))], \
             [C, r]).solutions",
        ],
        parameters: &[
            required("constraints", OneOrMore(&Type::Constraint)),
            required("unknowns", OneOrMore(&Type::Variable)),
            option("order", OneOrMore(&Type::Variable)),
            option("near", FIGURE),
        ],
        result: Record(&CONSTRUCTION),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::construct_with"),
        run: construct,
    },
    Builtin {
        name: "dist",
        usage: "dist(P, Q) or dist(P, L)",
        summary: "The distance from a point to a point or line, for constraints that are linear \
                  in such distances.",
        examples: &["dist(P, (0, 0)) + dist(P, (6, 0)) = 10"],
        parameters: &[required("p", OBJECT), required("q", OBJECT)],
        result: Either(&[Type::Number, Type::Constraint]),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::Quantity::distance"),
        run: dist,
    },
    Builtin {
        name: "angle",
        usage: "angle(P, Q, R) = degrees",
        summary: "The constraint that the unsigned angle at Q has a rational number of degrees.",
        examples: &[
            "construct([angle((1, 0), (0, 0), P) = 60, dist(P, (0, 0)) = 2], [P]).solutions",
        ],
        parameters: &[
            required("p", FIGURE_POINT),
            required("q", FIGURE_POINT),
            required("r", FIGURE_POINT),
        ],
        result: Type::Constraint,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::Quantity::angle"),
        run: |call| Ok(Quantity::angle(points(call)?.each_ref()).into()),
    },
    Builtin {
        name: "on",
        usage: "on(P, shape)",
        summary: "The constraint that a point is on a shape, which may be a line or circle with \
                  unknowns.",
        examples: &["construct([on(P, y = x^2), on(P, segment((0, 2), (2, 0)))], [P]).solutions"],
        parameters: &[required("p", FIGURE_POINT), required("shape", OBJECT)],
        result: Type::Constraint,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::Constraint::on_object"),
        run: |call| {
            let point = call.get(0, Value::to_figure_point)?;
            Ok(Constraint::on_object(&point, call.get(1, Value::to_object)?).into())
        },
    },
    Builtin {
        name: "collinear",
        usage: "collinear(P, Q, R)",
        summary: "The constraint that three points are on one line.",
        examples: &["construct([collinear((0, 0), (1, 1), P), on(P, x = 3)], [P]).solutions"],
        parameters: &[
            required("p", FIGURE_POINT),
            required("q", FIGURE_POINT),
            required("r", FIGURE_POINT),
        ],
        result: Type::Constraint,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::Constraint::collinear"),
        run: |call| Ok(Constraint::collinear(points(call)?.each_ref()).into()),
    },
    Builtin {
        name: "parallel",
        usage: "parallel(P, Q, R, S)",
        summary: "The constraint that PQ is parallel to RS.",
        examples: &[
            "construct([parallel((0, 0), (1, 2), (1, 0), P), on(P, y = 4)], [P]).solutions",
        ],
        parameters: &[
            required("p", FIGURE_POINT),
            required("q", FIGURE_POINT),
            required("r", FIGURE_POINT),
            required("s", FIGURE_POINT),
        ],
        result: Type::Constraint,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::Constraint::parallel"),
        run: |call| Ok(Constraint::parallel(points(call)?.each_ref()).into()),
    },
    Builtin {
        name: "perpendicular",
        usage: "perpendicular(P, Q, R, S)",
        summary: "The constraint that PQ is perpendicular to RS.",
        examples: &["construct([perpendicular((0, 0), P, (4, 0), P)], [P]).freedom"],
        parameters: &[
            required("p", FIGURE_POINT),
            required("q", FIGURE_POINT),
            required("r", FIGURE_POINT),
            required("s", FIGURE_POINT),
        ],
        result: Type::Constraint,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::Constraint::perpendicular"),
        run: |call| Ok(Constraint::perpendicular(points(call)?.each_ref()).into()),
    },
    Builtin {
        name: "midpoint",
        usage: "midpoint(M, P, Q)",
        summary: "The constraint that M is midway between P and Q.",
        examples: &["construct([midpoint((1, 1), (0, 3), Q)], [Q]).solutions"],
        parameters: &[
            required("m", FIGURE_POINT),
            required("p", FIGURE_POINT),
            required("q", FIGURE_POINT),
        ],
        result: Type::Constraint,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::Constraint::midpoint"),
        run: |call| Ok(Constraint::midpoint(points(call)?.each_ref()).into()),
    },
    Builtin {
        name: "tangent",
        usage: "tangent(circle(C, r), A)",
        summary: "The constraint that a circle, whose centre and radius may be unknown, touches \
                  a line or circle.",
        examples: &[
            "construct([tangent(circle(C, 1), x = 0), tangent(circle(C, 1), circle((3, 0), 1))], \
             [C]).solutions",
        ],
        parameters: &[required("a", OBJECT), required("b", OBJECT)],
        result: Type::Constraint,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::Constraint::tangent"),
        run: |call| {
            let a = call.get(0, Value::to_object)?;
            Ok(Constraint::tangent(a, call.get(1, Value::to_object)?).into())
        },
    },
    Builtin {
        name: "apollonius",
        usage: "apollonius(A, B, C)",
        summary: "Every circle through or tangent to three points, lines or circles, but for the \
                  given ones.",
        examples: &["apollonius((0, 0), (6, 0), (0, 8))"],
        parameters: &[A, B, required("c", Type::Shape)],
        result: List(&Record(&CIRCLE)),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::apollonius"),
        run: |call| {
            let [a, b] = call.shapes()?;
            let c = call.get(2, Value::to_shape)?;
            call.work(|| Ok(Value::list(apollonius([&a, &b, &c])?.into_iter().map(tangent_circle))))
        },
    },
    Builtin {
        name: "conics_for",
        usage: "conics_for(f) or conics_for(f, x)",
        summary: "Two conics that meet once above each root x of a cubic or quartic, and nowhere \
                  else.",
        examples: &["conics_for(x^3 - 2)"],
        parameters: &[required("f", Type::Polynomial), optional("x", Type::Variable)],
        result: POLYNOMIALS,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::conics_for"),
        run: |call| {
            let f = call.get(0, Value::to_polynomial)?;
            let only = if let [only] = f.variables()[..] { only } else { "x" };
            let var = call.optional(1, Value::to_variable)?.unwrap_or(only);
            call.work(|| conics_for(&f, var).map(Value::list))
        },
    },
    Builtin {
        name: "constructible",
        usage: "constructible(r) or constructible(polys, vars)",
        summary: "Whether a number, or every solution of a system with parameters, can be \
                  constructed.",
        examples: &["constructible(cos_degrees(20))", "constructible([4x^3 - 3x = c], [x]).reason"],
        parameters: &[
            required("subject", OneOrMore(&Type::Expression)),
            optional("vars", OneOrMore(&Type::Variable)),
        ],
        result: Record(&VERDICT),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("construction::constructible"),
        run: |call| match call.optional(1, Value::to_variables)? {
            Some(vars) => {
                call.get(0, |system| constructible_system(&polys(system)?, &vars).map(verdict))
            }
            None => call.get(0, |number| constructible(&number.to_real()?).map(verdict)),
        },
    },
];

fn points<const N: usize>(call: &Call) -> Outcome<[Point; N]> {
    let all = (0..N).map(|index| call.get(index, Value::to_figure_point));
    let all = all.collect::<Outcome<Vec<Point>>>()?;
    Ok(std::array::from_fn(|index| all[index].clone()))
}

pub(super) fn unknown_line(call: &Call) -> Outcome<Value> {
    points(call).map(|[p, q]| Object::line(&p, &q).into())
}

pub(super) fn unknown_circle(call: &Call) -> Outcome<Value> {
    let center = call.get(0, Value::to_figure_point)?;
    let circle = |radius: &Value| match radius.as_variable() {
        Some(name) => Object::circle_of_unknown_radius(&center, name),
        None => Object::circle(&center, radius.to_real()?),
    };
    call.get(1, circle).map(Value::from)
}

/// Either argument may be the point. Without an unknown, the result is a number.
fn dist(call: &Call) -> Outcome<Value> {
    let is_point = |index: usize| call.arguments[index].value.to_figure_point().is_ok();
    let [from, to] = if !is_point(0) && is_point(1) { [1, 0] } else { [0, 1] };
    let point = call.get(from, Value::to_figure_point)?;
    if call.arguments[from].value.as_variable().is_some()
        || !call.arguments[to].value.is_given_object()
    {
        return Ok(Quantity::distance(&point, call.get(to, Value::to_object)?).into());
    }
    let point = call.get(from, |point| Shape::point(point.to_point()?))?;
    let shape = call.get(to, Value::to_shape)?;
    call.work(|| Ok(distance(&point, &shape)?.value))
}

fn construct(call: &Call) -> Outcome<Value> {
    let labelled =
        |item: &Value| Ok(item.to_constraint()?.labelled(render::text(item, LABEL_DIGITS)?));
    let constraints = call.get(0, |list| list.to_one_or_more(labelled))?;
    let unknowns = call.get(1, Value::to_variables)?;
    let mut options = ConstructOptions::default();
    options.near =
        call.option("near", |list| list.to_list(|item| item.to_one_or_more(Value::to_real)))?;
    let order = call.option("order", Value::to_variables)?.unwrap_or_default();
    options.order = order.into_iter().map(String::from).collect();
    call.work(|| construct_with(&constraints, &unknowns, &options).map(construction))
}

fn construction(found: Construction) -> Value {
    let position = |numbers: Vec<Real>| {
        <[Real; 1]>::try_from(numbers).map_or_else(Value::point, |[number]| number.into())
    };
    let figure = |figure: Vec<Vec<Real>>| Value::list(figure.into_iter().map(position));
    let is_free = found.example.is_some();
    let is_impossible = found.solutions.is_empty() && !is_free;
    let moving = Value::list(found.moving.iter().map(|&index| found.unknowns[index].as_str()));
    let record = CONSTRUCTION.of([
        Value::list(found.steps),
        found.tools.name().into(),
        found.freedom.into(),
        Value::list(found.solutions.into_iter().map(figure)),
        Value::list(found.unknowns),
        is_free.then_some(moving).into(),
        found.example.map(figure).into(),
        is_impossible.then(|| Value::list(found.conflict)).into(),
    ]);
    record.with_guides(found.guides)
}

fn tangent_circle(circle: TangentCircle) -> Value {
    CIRCLE.of([Value::point(circle.center), circle.radius.into(), Value::list(circle.steps)])
}

fn verdict(found: Constructibility) -> Value {
    let step = |step: TowerStep| {
        TOWER_STEP.of([
            step.name.into(),
            step.polynomial.into(),
            step.degree.into(),
            step.value.into(),
        ])
    };
    VERDICT.of([
        found.ruler_compass.into(),
        found.conics.into(),
        found.tools().name().into(),
        found.reason.into(),
        Value::list(found.tower.into_iter().map(step)),
    ])
}
