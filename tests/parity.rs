//! Rust can do what a script can: each built-in and its declared Rust form give the same answer,
//! which is one that is easy to derive on paper.

use std::collections::BTreeSet;

use pappus::construction::{self, Constraint, ConstructOptions, Object, Point, Quantity};
use pappus::*;
use pappus_lang::builtins;

use crate::notation::{exact, formula, list, number, parse, parse_all, point, polynomial, shape};
use crate::program::repository;

struct Entry {
    builtin: &'static str,
    script: &'static str,
    rust_source: &'static str,
    rust: fn() -> Result<String>,
    expected: &'static str,
}

macro_rules! entries {
    ($($builtin:ident: $script:literal, $rust:expr => $expected:literal;)+) => {
        &[$(Entry {
            builtin: stringify!($builtin),
            script: $script,
            rust_source: stringify!($rust),
            rust: || Ok($rust.to_string()),
            expected: $expected,
        }),+]
    };
}

const POLYNOMIALS: &[Entry] = entries! {
    diff: "diff(x^3*y, x)", Expression::derivative(&formula("x^3*y"), "x")? => "3*x^2*y";
    subs: "subs(x^2 + y, x = 3)",
        Expression::substitute(&formula("x^2 + y"), &[("x", 3.into())])? => "y + 9";
    coeff: "coeff((x + y)^4, x, 2)",
        Expression::coefficient(&formula("(x + y)^4"), "x", 2)? => "6*y^2";
    degree: "degree(x^2*y^3, y)", Expression::degree(&formula("x^2*y^3"), "y")?.unwrap() => "3";
    terms: "terms((x + y + z)^5)", Expression::term_count(&formula("(x + y + z)^5"))? => "21";
    gcd: "gcd(4x^2 - 4, 6x + 6)",
        Polynomial::gcd_with_content(&parse("4x^2 - 4"), &parse("6x + 6"))? => "2*x + 2";
    prem: "prem(x^2 + 1, y*x - 1, x)",
        Polynomial::pseudo_remainder(&parse("x^2 + 1"), &parse("y*x - 1"), "x")? => "y^2 + 1";
    factor: "length(factor(x^6 - 1).factors)",
        Polynomial::factor(&parse("x^6 - 1"))?.factors.len() => "4";
    squarefree: "squarefree((x^2 - 1)^3).factors[0].factor",
        Polynomial::squarefree(&parse("(x^2 - 1)^3"))?.factors[0].0 => "x^2 - 1";
    sylvester: "sylvester(2x + 3, x - a, x)",
        list(Polynomial::sylvester(&parse("2x + 3"), &parse("x - a"), "x")?.iter().map(list))
        => "[[2, 3], [1, -a]]";
    resultant: "resultant(x^2 - 2, x - y, x)",
        Polynomial::resultant(&parse("x^2 - 2"), &parse("x - y"), "x")? => "y^2 - 2";
    subresultants: "subresultants(x^3 + p*x + q, 3x^2 + p, x)[0]",
        Polynomial::subresultants(&parse("x^3 + p*x + q"), &parse("3x^2 + p"), "x")?[0]
        => "4*p^3 + 27*q^2";
    discriminant: "discriminant(x^2 + b*x + c, x)",
        Polynomial::discriminant(&parse("x^2 + b*x + c"), "x")? => "b^2 - 4*c";
    latex: "latex(alpha^2/3)",
        Expression::to_latex(&formula("alpha^2/3"), 15)? => r"\frac{1}{3} \alpha^{2}";
};

const NUMBERS: &[Entry] = entries! {
    roots: "roots(x*(x - 1)^3)[1].multiplicity",
        Expression::roots(&formula("x*(x - 1)^3"))?[1].multiplicity => "3";
    root: "root(x^2 - 3, 0)", exact(&Expression::roots(&formula("x^2 - 3"))?[0].value)
        => "-sqrt(3)";
    count_roots: "count_roots(x^3 - x, 0..1)",
        Expression::count_roots_between(&formula("x^3 - x"), 0, 1)? => "2";
    sturm: "sturm(x^2 - 2)", list(Polynomial::sturm(&parse("x^2 - 2"))?) => "[x^2 - 2, 2*x, 2]";
    sqrt: "sqrt(8)", exact(&Real::sqrt(&8.into())?) => "2*sqrt(2)";
    cbrt: "cbrt(-27)", exact(&Real::nth_root(&(-27).into(), 3)?) => "-3";
    abs: "abs(-sqrt(2))", exact(&Real::abs(&number("-sqrt(2)"))?) => "sqrt(2)";
    cos_degrees: "cos_degrees(30)", exact(&Real::cos_degrees(&30.into())?) => "sqrt(3)/2";
    minpoly: "minpoly(sqrt(2) + sqrt(3))",
        algebra::minimal_polynomial(&number("sqrt(2) + sqrt(3)"))? => "x^4 - 10*x^2 + 1";
    radicals: "radicals(2cos_degrees(36))", ClosedForm::of(&number("2cos_degrees(36)"))?
        => "1/2 + sqrt(5)/2";
    digits: "digits(sqrt(2), 20)", Real::digits(&number("sqrt(2)"), 20)?.decimal
        => "1.4142135623730950488";
};

const SYSTEMS: &[Entry] = entries! {
    solve: "solve([x^2 + y^2 = 25, x*y = 12], [x, y]).complex",
        algebra::solve_algebraic(&parse_all(&["x^2 + y^2 = 25", "x*y = 12"]), &["x", "y"])?
            .complex.unwrap() => "4";
    charset: "charset([y^2 - 2, x - y], [x, y])[0]",
        algebra::charset(&parse_all(&["y^2 - 2", "x - y"]), &["x", "y"])?[0] => "x^2 - 2";
    triangularize: "length(triangularize([x*y], [x, y]))",
        algebra::triangularize_with(&[parse("x*y")], &["x", "y"], &Default::default())?
            .components.len() => "2";
    eliminate: "eliminate([x - t^2, y - t^3], [t])",
        list(algebra::eliminate(&parse_all(&["x - t^2", "y - t^3"]), &["t"])?) => "[x^3 - y^2]";
    prove: "prove([x^2 = a^2], x = a, [x]).verdict",
        algebra::prove(&[parse("x^2 = a^2")], &parse("x = a"), &["x"])?.verdict.name() => "partly";
};

const ARCH: [[i32; 2]; 3] = [[0, 0], [1, 2], [2, 0]];
const CORNER: [[i32; 2]; 3] = [[1, 0], [1, 1], [0, 1]];
const SADDLE: [[[i32; 3]; 2]; 2] = [[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 1]]];

fn at(shape: Result<Shape>, parameters: &[f64]) -> Result<String> {
    Ok(point(&shape?.evaluate(parameters)?))
}

const SHAPES: &[Entry] = entries! {
    line: "distance(line((0, 1), (2, 1)), (9, 4)).value",
        exact(&distance(&Shape::line([0, 1], [2, 1])?, &shape("(9, 4)"))?.value) => "3";
    circle: "circle((0, 0), 2)", Shape::circle([0, 0], 2)? => "x^2 + y^2 - 4 = 0";
    segment: "evaluate(segment((0, 0), (4, 8)), 1/4)", at(Shape::segment([0, 0], [4, 8]), &[0.25])?
        => "(1, 2)";
    polyline: "evaluate(polyline([(0, 0), (1, 2), (2, 0)]), 3/2)",
        at(Shape::polyline(&ARCH), &[1.5])? => "(3/2, 1)";
    bezier: "evaluate(bezier([(1, 0), (1, 1), (0, 1)], weights = [1, 1, 2]), 1/2)",
        at(Shape::rational_bezier(&CORNER, &[1, 1, 2]), &[0.5])? => "(3/5, 4/5)";
    bspline: "evaluate(bspline([(1, 0), (1, 1), (0, 1)], degree = 2, weights = [1, 1, 2]), 1/2)",
        at(Shape::nurbs(&CORNER, &[1, 1, 2], &Knots::clamped(2)), &[0.5])? => "(3/5, 4/5)";
    path: "evaluate(path(\"M0 0 H4 V2\"), 3/2)", at(Shape::path("M0 0 H4 V2"), &[1.5])? => "(4, 1)";
    curve: "evaluate(curve((t, t^2), t), 3)",
        at(Shape::curve(&parse_all(&["t", "t^2"]), Parameter::new("t")?), &[3.0])? => "(3, 9)";
    surface: "evaluate(surface((u, v, u*v), u = 0..4, v = 0..4), 2, 3)", {
        let parameters = [Parameter::over("u", 0, 4)?, Parameter::over("v", 0, 4)?];
        at(Shape::surface(&parse_all(&["u", "v", "u*v"]), parameters), &[2.0, 3.0])?
    } => "(2, 3, 6)";
    patch: "evaluate(patch([[(0, 0, 0), (0, 1, 0)], [(1, 0, 0), (1, 1, 1)]], \
            weights = [[1, 1], [1, 5]]), 1/2, 1/2)",
        at(Shape::rational_patch(&SADDLE, &[[1, 1], [1, 5]]), &[0.5, 0.5])? => "(3/4, 3/4, 5/8)";
    bspline_surface: "evaluate(bspline_surface([[(0, 0, 0), (0, 1, 0)], [(1, 0, 0), (1, 1, 1)]], \
            weights = [[1, 1], [1, 5]]), 1/2, 1/2)",
        at(Shape::nurbs_surface(&SADDLE, &[[1, 1], [1, 5]], [&Knots::default(); 2]), &[0.5, 0.5])?
        => "(3/4, 3/4, 5/8)";
    spline: "evaluate(spline([segment((0, 0), (4, 8))], ranges = [2..6]), 3)", {
        let ranges = [[[2.into(), 6.into()]]];
        at(Shape::spline_over(&[Shape::segment([0, 0], [4, 8])?], &ranges), &[3.0])?
    } => "(1, 2)";
    evaluate: "evaluate(bezier([(0, 0), (1, 2), (2, 0)]), 1/2)",
        point(&Shape::evaluate(&Shape::bezier(&ARCH)?, &[0.5])?) => "(1, 1)";
    split: "split(bezier([(0, 0), (1, 2), (2, 0)]), 1/2)[0]",
        Shape::split(&Shape::bezier(&ARCH)?, 0.5, 0)?[0]
        => "spline([bezier([(0, 0), (1/2, 1), (1, 1)])], ranges = [0..1/2])";
    transform: "transform((2, 1), rotate = 90)",
        Shape::transformed(&shape("(2, 1)"), &Transform::new().rotate(90))? => "(-1, 2)";
};

fn unit_circle() -> Shape {
    shape("x^2 + y^2 = 1")
}

const GEOMETRY: &[Entry] = entries! {
    distance: "distance(x^2 + y^2 = 1, (3, 4), method = \"symbolic\").value",
        exact(&distance_by(&unit_circle(), &shape("(3, 4)"), Method::Symbolic)?.value) => "4";
    distances: "distances([(0, 2), (5, 12)], x^2 + y^2 = 1)[1].value",
        exact(&distances(&parse_all(&["(0, 2)", "(5, 12)"]), &unit_circle())?[1].value) => "12";
    normals: "normals((3, 4), x^2 + y^2 = 1)[1].value",
        exact(&normals(&shape("(3, 4)"), &unit_circle())?[1].value) => "6";
    extrema: "length(extrema((1, 1), segment((0, 0), (4, 0))))",
        extrema(&shape("(1, 1)"), &Shape::segment([0, 0], [4, 0])?)?.len() => "3";
    intersect: "length(intersect(x^2 + y^2 = 1, y = x^2 - 1).points)",
        intersect_by(&unit_circle(), &shape("y = x^2 - 1"), Method::Automatic)?.points.len() => "3";
    hausdorff: "hausdorff(x^2 + y^2 = 1, (3, 4)).value",
        exact(&hausdorff_by(&unit_circle(), &shape("(3, 4)"), Method::Automatic)?.value) => "6";
    within: "within(x^2 + y^2 = 1, (3, 4), 6).value",
        within(&unit_circle(), &shape("(3, 4)"), 6)?.value => "true";
    distance_equation: "distance_equation(y = 0, y = x^2 + 1).degree",
        distance_equation(&shape("y = 0"), &shape("y = x^2 + 1"))?.degree => "1";
    degree_table: "degree_table(\"line\", \"conic\")[0].offset",
        degree_table(&[Family::named("line")?], Some(&[Family::named("conic")?]))?[0].offset => "2";
    offset: "offset(y = 0, 2)", offset_by(&shape("y = 0"), &2.into())? => "y^2 - 4";
    implicitize: "implicitize(curve((t^2, t^3), t))",
        implicitize(&shape("curve((t^2, t^3), t)"))?[0] => "x^3 - y^2";
};

fn unknown() -> Point {
    Point::unknown("P").unwrap()
}

fn known(x: i32, y: i32) -> Point {
    Point::known([x, y]).unwrap()
}

/// The one position of `P` on this curve that meets the constraint.
fn placed(constraint: Constraint, curve: &str) -> Result<String> {
    let constraints = [constraint, Constraint::on(&unknown(), &shape(curve))];
    let figure = construction::construct(&constraints, &["P"])?;
    Ok(list(figure.solutions.iter().map(|solution| list([point(&solution[0])]))))
}

const CONSTRUCTIONS: &[Entry] = entries! {
    construct: "construct([on(P, y = x^2)], [P]).freedom", {
        let constraints = [parse("on(P, y = x^2)")];
        construction::construct_with(&constraints, &["P"], &ConstructOptions::default())?.freedom
    } => "1";
    dist: "construct([dist(P, (0, 0)) = 5, on(P, x = 5)], [P]).solutions", {
        let length = Quantity::distance(&unknown(), &known(0, 0));
        placed(Constraint::equal(length, Quantity::number(5)?)?, "x = 5")?
    } => "[[(5, 0)]]";
    angle: "construct([angle((1, 0), (0, 0), P) = 45, on(P, y = 2)], [P]).solutions", {
        let angle = Quantity::angle([&known(1, 0), &known(0, 0), &unknown()]);
        placed(Constraint::equal(angle, Quantity::number(45)?)?, "y = 2")?
    } => "[[(2, 2)]]";
    on: "construct([on(P, y = x^2), on(P, x = 3)], [P]).solutions",
        placed(Constraint::on_object(&unknown(), &shape("y = x^2")), "x = 3")? => "[[(3, 9)]]";
    collinear: "construct([collinear((0, 0), (1, 2), P), on(P, x = 3)], [P]).solutions",
        placed(Constraint::collinear([&known(0, 0), &known(1, 2), &unknown()]), "x = 3")?
        => "[[(3, 6)]]";
    parallel: "construct([parallel((0, 0), (1, 2), (1, 0), P), on(P, y = 4)], [P]).solutions", {
        let points = [&known(0, 0), &known(1, 2), &known(1, 0), &unknown()];
        placed(Constraint::parallel(points), "y = 4")?
    } => "[[(3, 4)]]";
    perpendicular: "construct([perpendicular((0, 0), (1, 2), (1, 0), P), on(P, y = 4)], \
            [P]).solutions", {
        let points = [&known(0, 0), &known(1, 2), &known(1, 0), &unknown()];
        placed(Constraint::perpendicular(points), "y = 4")?
    } => "[[(-7, 4)]]";
    midpoint: "construct([midpoint((1, 1), (0, 3), P), on(P, x = 2)], [P]).solutions",
        placed(Constraint::midpoint([&known(1, 1), &known(0, 3), &unknown()]), "x = 2")?
        => "[[(2, -1)]]";
    tangent: "construct([tangent(circle(P, 1), x = 0), on(P, segment((0, 5), (9, 5)))], \
            [P]).solutions", {
        let circle = Object::circle(&unknown(), 1)?;
        placed(Constraint::tangent(circle, &shape("x = 0")), "segment((0, 5), (9, 5))")?
    } => "[[(1, 5)]]";
    apollonius: "apollonius((0, 0), (6, 0), (0, 8))[0].radius", {
        let corners = [&shape("(0, 0)"), &shape("(6, 0)"), &shape("(0, 8)")];
        exact(&construction::apollonius(corners)?[0].radius)
    } => "5";
    conics_for: "c := conics_for(x^3 - 2); solve(c, [x, y]).solutions[0][0]^3", {
        let conics = construction::conics_for(&polynomial("x^3 - 2"), "x")?;
        exact(&algebra::solve(&conics, &["x", "y"])?.real[0][0].pow(3)?)
    } => "2";
    constructible: "constructible(cbrt(2)).tools",
        construction::constructible(&number("cbrt(2)"))?.tools().name() => "conics";
};

const FILES: &[Entry] = entries! {
    load: "load(profile)[1]", {
        let (Contents::Points(rows), _) = load(profile(), &LoadOptions::default())? else {
            panic!("a table holds points");
        };
        point(&rows[1])
    } => "(3/2, 9/4)";
    plot: "plot((1, 2), title = \"Dot\", svg = true)",
        Plot::new().title("Dot").add(&shape("(1, 2)"))?.to_svg()? => "...>Dot</text>...";
};

fn profile() -> String {
    repository().join("examples/data/profile.csv").to_str().unwrap().replace('\\', "/")
}

fn all() -> impl Iterator<Item = &'static Entry> {
    [POLYNOMIALS, NUMBERS, SYSTEMS, SHAPES, GEOMETRY, CONSTRUCTIONS, FILES].into_iter().flatten()
}

/// A value as the entries write it: exact, and on one line.
fn written(value: &Value) -> String {
    match (value.to_expression(), value.items()) {
        (Ok(formula), _) => formula.to_string(),
        (_, Ok(items)) if value.to_string().starts_with('(') => {
            point(&items.iter().map(|item| item.to_real().unwrap()).collect::<Vec<_>>())
        }
        (_, Ok(items)) => list(items.iter().map(written)),
        _ => value.to_string(),
    }
}

/// Dots around the expected text stand for anything.
fn fits(answer: &str, expected: &str) -> bool {
    match expected.strip_prefix("...").and_then(|rest| rest.strip_suffix("...")) {
        Some(part) => answer.contains(part),
        None => answer == expected,
    }
}

#[test]
fn both_forms_give_the_known_answer() {
    let mut session = Session::new();
    session.evaluate(&format!("profile := \"{}\"", profile())).unwrap();
    let mut failures = Vec::new();
    for Entry { builtin, script, rust, expected, .. } in all() {
        let answers = [session.clone().evaluate(script).map(|value| written(&value)), rust()];
        if answers[0] != answers[1] || !answers[0].as_ref().is_ok_and(|text| fits(text, expected)) {
            failures.push(format!("{builtin}: expected {expected}, got {answers:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn each_builtin_has_an_entry_that_calls_its_declared_form() {
    for builtin in builtins::all() {
        let name = builtin.name;
        let Some(form) = builtin.rust else { continue };
        let entry = all().find(|entry| entry.builtin == name);
        let entry = entry.unwrap_or_else(|| panic!("{name} needs an entry in tests/parity.rs"));
        assert!(entry.script.contains(&format!("{name}(")), "the script does not call {name}");
        // The types of `construction` are imported here.
        let path = form.strip_prefix("construction::").unwrap_or(form);
        assert!(entry.rust_source.replace(' ', "").contains(path), "{name} does not use {form}");
    }
}

#[test]
fn only_what_serves_the_language_itself_has_no_rust_form() {
    let without = builtins::all().filter(|builtin| builtin.rust.is_none());
    assert_eq!(
        without.map(|builtin| builtin.name).collect::<BTreeSet<_>>(),
        ["help", "length", "record", "as_kind", "save", "claim"].into()
    );
}
