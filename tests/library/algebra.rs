//! Systems of equations.

use pappus::algebra::*;
use pappus::{ErrorKind, Polynomial, Result};

use crate::notation::*;

#[test]
fn a_system_has_no_finitely_or_infinitely_many_solutions() -> Result<()> {
    let none = solve(&parse_all(&["x - 1", "x - 2"]), &["x"])?;
    assert_eq!((none.dimension, none.complex), (None, Some(0)));

    let some = solve(&parse_all(&["x^4 = 16", "y = x + 1"]), &["y", "x"])?;
    assert_eq!((some.dimension, some.complex), (Some(0), Some(4)));
    assert_eq!(list(some.real.iter().map(|solution| point(solution))), "[(-1, -2), (3, 2)]");

    let many = solve(&parse_all(&["x*y", "x*z"]), &["x", "y", "z"])?;
    assert_eq!((many.dimension, many.complex), (Some(2), None));
    assert_eq!(list(many.components.iter().map(|part| list(&part.chain))), "[[x], [y, z]]");

    assert_eq!(solve(&[], &["x", "y"])?.dimension, Some(2));
    assert_eq!(solve(&[0.into()], &["x"])?.dimension, Some(1));
    assert_eq!(solve(&[], &[])?.complex, Some(1));
    assert_eq!(solve(&[1.into()], &[])?.complex, Some(0));
    Ok(())
}

#[test]
fn coefficients_may_be_irrational() -> Result<()> {
    let crossing = solve_algebraic(&parse_all(&["y = sqrt(2)*x", "x*y = sqrt(8)"]), &["x", "y"])?;
    assert_eq!(point(&crossing.real[1]), "(sqrt(2), 2)");
    let line = solve_algebraic(&[formula("y = sqrt(2)*x")], &["x", "y"])?;
    assert!((&line.components[0].chain[0] / formula("y - sqrt(2)*x")).value()?.is_number());
    assert_refused(solve_algebraic(&[formula("1/x = 2")], &["x"]), "divides by x");
    Ok(())
}

#[test]
fn variables_must_be_distinct_names() {
    let system = [polynomial("x - y")];
    for (vars, words) in [(["x", "x"], "twice"), (["x", "2y"], "not a name"), (["x", ""], "name")] {
        assert_refused(solve(&system, &vars), words);
        assert_refused(charset(&system, &vars), words);
        assert_refused(triangularize(&system, &vars), words);
        assert_refused(eliminate(&system, &vars), words);
        assert_refused(prove(&system, &system[0], &vars), words);
    }
    assert_fails(solve(&system, &["x"]), ErrorKind::Domain);
}

#[test]
fn special_parameters_get_chains_unless_they_are_left_out() -> Result<()> {
    let system = [polynomial("a*x^2 + x - 1")];
    let chains = |parts: &[Component]| list(parts.iter().map(|part| list(&part.chain)));
    assert_eq!(chains(&triangularize(&system, &["x"])?), "[[a*x^2 + x - 1], [a, x - 1]]");

    let mut options = TriangularizeOptions::default();
    options.generic = true;
    options.steps = true;
    let generic = triangularize_with(&system, &["x"], &options)?;
    assert_eq!(chains(&generic.components), "[[a*x^2 + x - 1]]");
    assert!(generic.components[0].nonzero.contains(&polynomial("a")) && !generic.steps.is_empty());
    Ok(())
}

#[test]
fn contradictions_and_empty_systems_have_answers() -> Result<()> {
    let contradiction: Vec<Polynomial> = parse_all(&["x", "x - 1"]);
    assert_eq!(list(charset(&contradiction, &["x"])?), "[1]");
    assert_eq!(list(eliminate(&contradiction, &["x"])?), "[1]");
    assert!(triangularize(&contradiction, &["x"])?.is_empty());
    assert_fails(prove(&contradiction, &polynomial("x"), &["x"]), ErrorKind::Domain);

    assert!(charset(&[], &["x"])?.is_empty() && eliminate(&[], &["x"])?.is_empty());
    assert!(triangularize(&[], &["x"])?[0].chain.is_empty());
    assert_eq!(prove(&[], &polynomial("x"), &["x"])?.verdict, Verdict::False);
    Ok(())
}

#[test]
fn a_proof_lists_its_cases() -> Result<()> {
    let thales = prove(&[parse("y^2 = r^2 - u^2")], &parse("(u - r)*(u + r) + y^2"), &["y"])?;
    assert_eq!(thales.verdict, Verdict::True);
    let partly = prove(&[parse("x^2 = a^2")], &parse("x = a"), &["x"])?;
    assert_eq!((partly.verdict, partly.components.len()), (Verdict::Partly, 2));
    for case in partly.components {
        assert_eq!(case.holds, case.chain[0].primitive() == polynomial("a - x"));
    }
    Ok(())
}
