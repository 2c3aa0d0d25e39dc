//! The Rust interface, as a caller writes it. These programs must keep compiling.

use pappus::construction::{Constraint, Point, construct};
use pappus::{Budget, ErrorKind, Knots, Polynomial, Result, Shape};

#[test]
fn shapes_come_from_numbers() -> Result<()> {
    let arch = Shape::bezier(&[[0, 0], [1, 2], [2, 0]])?;
    assert_eq!(pappus::distance(&Shape::point([1.0, 3.5])?, &arch)?.value.to_f64()?, 2.5);
    assert_eq!(pappus::intersect(&arch, &"y = 1/2".parse()?)?.points.len(), 2);
    let same = Shape::bspline(&[[0, 0], [1, 2], [2, 0]], &Knots::clamped(2))?;
    assert_eq!(pappus::hausdorff(&arch, &same)?.value.signum()?, 0);
    assert_eq!(Shape::point([f64::NAN, 0.0]).unwrap_err().kind(), ErrorKind::Domain);
    Ok(())
}

#[test]
fn algebra_is_typed() -> Result<()> {
    let (circle, line): (Polynomial, Polynomial) = ("x^2 + y^2 - 1".parse()?, "x - y".parse()?);
    assert_eq!(circle.resultant(&line, "x")?.to_string(), "2*y^2 - 1");
    assert_eq!(pappus::algebra::solve(&[circle, line], &["x", "y"])?.dimension, Some(0));
    Ok(())
}

#[test]
fn constructions_are_typed() -> Result<()> {
    let unknown = Point::unknown("P")?;
    let left = Point::known([0, 0])?;
    let right = Point::known([6, 0])?;
    let constraints =
        [Constraint::distance(&unknown, &left, 5)?, Constraint::distance(&unknown, &right, 5)?];
    assert_eq!(construct(&constraints, &["P"])?.solutions.len(), 2);
    Ok(())
}

#[test]
fn a_cancelled_budget_stops_work() {
    let budget = Budget::new();
    budget.cancel();
    let result =
        budget.run(|| "(x + y + 1)^40".parse::<Polynomial>()?.resultant(&"x^30 - y".parse()?, "x"));
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Timeout);
}

#[cfg(feature = "nalgebra")]
#[test]
fn nalgebra_points_convert() -> Result<()> {
    let segment = Shape::segment(nalgebra::Point2::new(0.0, 0.0), nalgebra::Point2::new(4.0, 0.0))?;
    assert_eq!(
        pappus::distance(&segment, &Shape::point(nalgebra::Point2::new(1.0, 0.5))?)?
            .value
            .to_f64()?,
        0.5
    );
    Ok(())
}
