//! Constraints, the steps that solve them, and what can be constructed.

use pappus::construction::*;
use pappus::{ErrorKind, Real, Result};

use crate::notation::*;

fn positions(figure: &Construction) -> String {
    list(figure.solutions.iter().map(|solution| list(solution.iter().map(|at| point(at)))))
}

fn apex() -> Vec<Constraint> {
    parse_all(&["dist(P, (0, 0)) = 5", "on(P, x = 3)"])
}

#[test]
fn steps_are_data_and_text() -> Result<()> {
    let mut constraints = apex();
    constraints[1] = constraints[1].clone().labelled("the wall");
    let figure = construct(&constraints, &["P"])?;
    assert_eq!(positions(&figure), "[[(3, 4)], [(3, -4)]]");
    assert_eq!((figure.tools, figure.freedom, figure.guides.len()), (Tools::RulerCompass, 0, 2));
    assert_eq!(figure.steps, ["INTER(P, circle of constraint 0, line of the wall)"]);
    let Instruction { action, unknowns, loci, .. } = &figure.instructions[0];
    assert_eq!((*action, &unknowns[..]), (Action::Intersect, &["P"][..]));
    let loci: Vec<_> = loci.iter().map(|locus| (locus.kind, locus.constraint)).collect();
    assert_eq!(loci, [(LocusKind::Circle, 0), (LocusKind::Line, 1)]);
    Ok(())
}

#[test]
fn a_sum_of_distances_gives_an_ellipse() -> Result<()> {
    let p = Point::unknown("P")?;
    let left = Quantity::distance(&p, &Point::known([-3, 0])?);
    let right = Quantity::distance(&p, &Point::known([3, 0])?);
    let figure = construct(&[Constraint::equal(left + right, Quantity::number(10)?)?], &["P"])?;
    let locus = figure.instructions[0].loci[0];
    assert!(locus.kind == LocusKind::Ellipse && locus.is_from_distances);
    assert_eq!((figure.freedom, figure.moving), (1, vec![0]));
    let [x, y] = &figure.example.unwrap()[0][..] else { panic!("a plane point") };
    assert_eq!(exact(&(x * x / 25 + y * y / 16).value()?), "1");
    Ok(())
}

#[test]
fn a_radius_may_be_unknown() -> Result<()> {
    let center = Point::unknown("C")?;
    let circle = Object::circle_of_unknown_radius(&center, "r")?;
    let constraints = [
        Constraint::on(&center, &shape("x = 2")),
        Constraint::tangent(circle.clone(), &shape("y = 0")),
        Constraint::on_object(&Point::known([2, 6])?, circle),
    ];
    assert_eq!(positions(&construct(&constraints, &["C", "r"])?), "[[(2, 3), (3)]]");
    Ok(())
}

#[test]
fn rough_positions_select_one_solution() -> Result<()> {
    assert_eq!(positions(&construct_near(&apex(), &["P"], &[[0, -1]])?), "[[(3, -4)]]");
    let mut options = ConstructOptions::default();
    options.order = vec!["P".into()];
    options.near = Some(vec![vec![Real::from(0), Real::from(1)]]);
    assert_eq!(positions(&construct_with(&apex(), &["P"], &options)?), "[[(3, 4)]]");

    options.order = vec!["Q".into()];
    assert_refused(construct_with(&apex(), &["P"], &options), "Q");
    assert_fails(construct_near(&apex(), &["P"], &[[0; 2]; 0]), ErrorKind::Domain);
    assert_fails(construct_near(&apex(), &["P"], &[[0; 3]]), ErrorKind::Domain);
    assert_fails(construct_near(&apex(), &["P"], &[[f64::NAN; 2]]), ErrorKind::Domain);
    Ok(())
}

#[test]
fn empty_and_impossible_figures_have_answers() -> Result<()> {
    assert_eq!(construct(&[], &["P"])?.freedom, 2);
    assert_eq!(positions(&construct(&[], &[])?), "[[]]");
    let constraints = parse_all(&["on(P, x = 9)", "on(P, y = 0)", "dist(P, (0, 0)) = 5"]);
    let impossible = construct(&constraints, &["P"])?;
    assert_eq!((impossible.solutions.len(), impossible.conflict), (0, vec![0, 2]));
    let absurd = Constraint::zero(Quantity::number(1)?);
    assert_eq!(construct(&[absurd], &["P"])?.conflict, [0]);
    Ok(())
}

#[test]
fn bad_parts_are_refused() -> Result<()> {
    let p = Point::unknown("P")?;
    assert_refused(Point::known([1, 2, 3]), "plane point");
    assert_refused(Point::unknown("P'"), "not a name");
    assert_refused(Object::circle(&p, 0), "positive");
    assert_refused(Object::circle_of_unknown_radius(&p, "1"), "not a name");
    assert_refused(Quantity::linear(&formula("r^2")), "linear");
    assert_refused(Quantity::linear(&formula("1/r")), "linear");
    assert_fails(Quantity::number(1)?.times(f64::NAN), ErrorKind::Domain);
    assert_fails(Constraint::distance(&p, &p, f64::INFINITY), ErrorKind::Domain);
    assert_fails(Constraint::angle([&p; 3], f64::NAN), ErrorKind::Domain);
    assert_refused(construct(&apex(), &["Q"]), "P");
    assert_refused(construct(&apex(), &["P", "P"]), "twice");
    assert_fails(construct(&[Constraint::on(&p, &shape("(0, 0, 0)"))], &["P"]), ErrorKind::Domain);
    let parabola = shape("y = x^2");
    let touching = Constraint::tangent(Object::circle(&p, 1)?, &parabola);
    assert_fails(construct(&[touching], &["P"]), ErrorKind::Domain);
    Ok(())
}

#[test]
fn constraints_display_as_source_that_reads_back() -> Result<()> {
    let p = &Point::unknown("P")?;
    let q = &Point::unknown("Q")?;
    let o = &Point::known([0, 0])?;
    let scaled = Quantity::distance(p, Object::line(o, q)).times(-2)?;
    for (constraint, source) in [
        (Constraint::distance(p, o, 0.5)?, "dist(P, (0, 0)) = 1/2"),
        (Constraint::angle([p, o, q], 60)?, "angle(P, (0, 0), Q) = 60"),
        (Constraint::collinear([p, o, q]), "collinear(P, (0, 0), Q)"),
        (Constraint::midpoint([o, p, q]), "midpoint((0, 0), P, Q)"),
        (Constraint::parallel([o, p, o, q]), "parallel((0, 0), P, (0, 0), Q)"),
        (Constraint::perpendicular([o, p, o, q]), "perpendicular((0, 0), P, (0, 0), Q)"),
        (Constraint::tangent(Object::circle(p, 2)?, q), "tangent(circle(P, 2), Q)"),
        (Constraint::on(p, &shape("x*y = 1")), "on(P, x*y - 1 = 0)"),
        (
            Constraint::zero(scaled + Quantity::linear(&formula("r - 3"))?),
            "-(2)*dist(P, line((0, 0), Q)) + r = 3",
        ),
        (Constraint::zero(Quantity::number(-3)?), "0 = 3"),
    ] {
        assert_eq!(constraint.to_string(), source);
        assert_eq!(parse::<Constraint>(source).to_source()?, source);
    }
    assert_eq!(Object::line(p, q).to_string(), "line(P, Q)");
    Ok(())
}

#[test]
fn a_triangle_has_an_incircle_and_three_excircles() -> Result<()> {
    let sides = ["x = 0", "y = 0", "3x + 4y = 12"].map(shape);
    let circles = apollonius(sides.each_ref())?;
    let mut radii: Vec<String> = circles.iter().map(|circle| exact(&circle.radius)).collect();
    radii.sort();
    assert_eq!(radii, ["1", "2", "3", "6"]);
    assert_eq!(circles[0].instructions.last().unwrap().action, Action::Circle);
    assert_eq!(circles[0].steps.len(), circles[0].instructions.len());

    assert!(apollonius(["(0, 0)", "(1, 0)", "(2, 0)"].map(shape).each_ref())?.is_empty());
    assert_refused(apollonius([&sides[0], &sides[0], &sides[1]]), "infinitely many");
    assert_fails(apollonius([&sides[0], &sides[1], &shape("y = x^2")]), ErrorKind::Domain);
    Ok(())
}

#[test]
fn the_classical_problems_get_their_verdicts() -> Result<()> {
    let pentagon = constructible(&number("cos_degrees(72)"))?;
    assert_eq!((pentagon.tools(), pentagon.tower[0].degree), (Tools::RulerCompass, 2));
    let cube = constructible(&number("cbrt(2)"))?;
    assert_eq!((cube.tools(), cube.obstruction), (Tools::Conics, Some(Obstruction::Degree(3))));
    assert_eq!(constructible(&number("2^(1/5)"))?.tools(), Tools::Algebraic);
    assert!(constructible(&0.into())?.ruler_compass);

    let trisection = constructible_system(&[polynomial("4x^3 - 3x = c")], &["x"])?;
    assert!(trisection.conics && !trisection.ruler_compass && trisection.tower[0].value.is_none());
    assert_fails(constructible_system(&[polynomial("x = y")], &["x", "y"]), ErrorKind::Domain);
    Ok(())
}

#[test]
fn two_conics_solve_a_quartic() -> Result<()> {
    let conics = conics_for(&polynomial("(t^2 - 1)*(t^2 - 4)"), "t")?;
    assert!(conics.iter().all(|conic| conic.total_degree() == Some(2)));
    let crossings = pappus::algebra::solve(&conics, &["x", "y"])?.real;
    assert_eq!(list(crossings.iter().map(|at| exact(&at[0]))), "[-2, -1, 1, 2]");
    for bad in ["0", "t^2 - 2", "t^5 - 2"] {
        assert_fails(conics_for(&polynomial(bad), "t"), ErrorKind::Domain);
    }
    Ok(())
}
