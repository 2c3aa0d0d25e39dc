//! Equations that are derived from shapes.

use pappus::*;

use crate::notation::*;

#[test]
fn the_offset_equation_has_the_gap_as_its_root() -> Result<()> {
    // The gradient of `y` has length 1, and the only common normal has length 3.
    let equation = distance_equation(&shape("y = 0"), &shape("y = x^2 + 3"))?;
    assert_eq!((equation.variable.as_str(), equation.degree), ("alpha", 1));
    assert_eq!(equation.polynomial.primitive(), polynomial("alpha - 3"));
    assert!(!equation.system.is_empty() && !equation.steps[0].results.is_empty());
    Ok(())
}

#[test]
fn critical_pairs_include_complex_crossings() -> Result<()> {
    let parabola = shape("y = x^2 + 3");
    let equation = lagrange_equation(&shape("curve((t, 0), t)"), &parabola)?;
    assert_eq!(equation.polynomial.primitive(), polynomial("s*(s^2 + 3)"));
    assert_refused(lagrange_equation(&parabola, &parabola), "infinitely many");
    assert_refused(lagrange_equation(&parabola, &shape("(1, 5)")), "not a point");
    Ok(())
}

#[test]
fn a_point_has_three_normals_to_a_parabola() -> Result<()> {
    assert_eq!(distance_equation(&shape("y = x^2"), &shape("(1, 5)"))?.degree, 3);
    Ok(())
}

#[test]
fn equations_need_plane_curves_with_rational_coefficients() {
    let line = shape("y = 0");
    for bad in ["y = sqrt(2)*x^2", "segment((0, 0, 0), (1, 1, 1))", "[x = 1, x = 2]"].map(shape) {
        assert_fails(distance_equation(&line, &bad), ErrorKind::Domain);
        assert_fails(lagrange_equation(&line, &bad), ErrorKind::Domain);
        assert_fails(offset(&bad, &1.into()), ErrorKind::Domain);
        assert_fails(degree_table(&[Family::of(&bad)], None), ErrorKind::Domain);
    }
    assert_fails(implicitize(&shape("curve((t, sqrt(2)*t^2), t)")), ErrorKind::Domain);
    assert_fails(implicitize(&shape("[x = 1, x = 2]")), ErrorKind::Domain);
}

#[test]
fn the_offsets_of_a_circle_are_two_circles() -> Result<()> {
    let circle = Shape::circle([0, 0], 3)?;
    assert_eq!(offset(&circle, &1.into())?, polynomial("(x^2 + y^2 - 4)*(x^2 + y^2 - 16)"));
    assert_eq!(offset(&circle, &0.into())?, polynomial("x^2 + y^2 - 9"));
    let line = shape("y = 0");
    for (distance, equation) in
        [("sqrt(2)", "y^2 - 2"), ("1/d", "d^2*y^2 - 1"), ("1 + sqrt(2)", "y^2 - 3 - 2sqrt(2)")]
    {
        let found = offset_by(&line, &formula(distance))?;
        assert!((found / formula(equation)).value()?.is_number(), "{distance}");
    }
    assert_fails(offset(&line, &polynomial("x")), ErrorKind::Domain);
    Ok(())
}

#[test]
fn a_surface_has_one_equation_and_a_space_curve_more() -> Result<()> {
    let saddle = implicitize(&shape("surface((u, v, u*v), u = 0..1, v = 0..1)"))?;
    assert_eq!(list(saddle), "[x*y - z]");
    let twisted = implicitize(&shape("curve((t, t^2, t^3), t)"))?;
    let on_it = [("x", polynomial("t")), ("y", polynomial("t^2")), ("z", polynomial("t^3"))];
    assert!(twisted.len() >= 2);
    for equation in twisted {
        assert_eq!(equation.substitute(&on_it)?, 0.into());
    }
    Ok(())
}

#[test]
fn a_table_without_columns_takes_each_pair_once() -> Result<()> {
    let families = [Family::named("line")?, Family::of(&shape("y = a*x^2 + b"))];
    let table = degree_table(&families, None)?;
    let pairs: Vec<_> = table.iter().map(|entry| [entry.row, entry.column]).collect();
    assert_eq!(pairs, [[0, 0], [0, 1], [1, 1]]);
    // A parabola has one tangent in each direction.
    assert_eq!(table[1].offset, 1);
    // Two members of a family of lines cross once.
    for lines in ["y = m*x + c", "curve((t, m*t + c), t)"].map(shape) {
        assert_eq!(degree_table(&[Family::of(&lines)], None)?[0].lagrange, 1);
    }
    assert!(degree_table(&[], None)?.is_empty() && degree_table(&families, Some(&[]))?.is_empty());
    for name in "parabola conic ellipse hyperbola cubic quartic quintic sextic".split(' ') {
        assert!(Family::named(name).is_ok(), "{name}");
    }
    assert_refused(Family::named("spiral"), "spiral");
    Ok(())
}
