//! Building shapes, and taking them apart.

use pappus::*;

use crate::notation::*;

const ARCH: [[i32; 2]; 3] = [[0, 0], [1, 2], [2, 0]];
const SADDLE: [[[i32; 3]; 2]; 2] = [[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 1]]];

#[test]
fn each_shape_has_a_kind_and_displays_as_its_source() -> Result<()> {
    use ShapeKind::*;
    let saddle = parse_all(&["u", "v", "u*v"]);
    let along = [Parameter::new("u")?, Parameter::over("v", 0, 0.5)?];
    for (built, kind, source) in [
        (Shape::point([0.5, -2.0])?, Point, "(1/2, -2)"),
        (Shape::implicit(&parse("x*y = z"))?, ImplicitCurve, "x*y - z = 0"),
        (Shape::zeros(&parse("y = sqrt(2)"))?, ImplicitCurve, "y - sqrt(2) = 0"),
        (Shape::circle([0, 0], number("sqrt(2)"))?, ImplicitCurve, "x^2 + y^2 - 2 = 0"),
        (Shape::line([0, 0, 1], [1, 2, 1])?, ParametricCurve, "curve((t, 2*t, 1), t)"),
        (Shape::surface(&saddle, along)?, ParametricSurface, "surface((u, v, u*v), u, v = 0..1/2)"),
        (Shape::segment((0, 1), (2, 3))?, Spline, "bezier([(0, 1), (2, 3)])"),
        (
            Shape::polygon(&ARCH[..2])?,
            Spline,
            "spline([bezier([(0, 0), (1, 2)]), bezier([(1, 2), (0, 0)])])",
        ),
        (
            Shape::rational_bezier(&ARCH, &[1, 3, 1])?,
            Spline,
            "bezier([(0, 0), (1, 2), (2, 0)], weights = [1, 3, 1])",
        ),
        (
            Shape::patch(&SADDLE)?,
            SplineSurface,
            "patch([[(0, 0, 0), (0, 1, 0)], [(1, 0, 0), (1, 1, 1)]])",
        ),
        (Shape::union(parse_all(&["(1, 2)", "x = 0"]))?, Union, "[(1, 2), x = 0]"),
    ] {
        assert_eq!((built.kind(), built.to_string().as_str()), (kind, source));
        assert_eq!(shape(source).to_source()?, source);
    }
    Ok(())
}

#[test]
fn parts_belong_to_their_kind_alone() -> Result<()> {
    let union = shape("[(1, 2), x^2 = y/3, curve((t, 1/t), t = 1..2), segment((0, 0), (1, 1))]");
    for (index, member) in union.members().iter().chain([&union]).enumerate() {
        assert_eq!(member.as_point().is_some(), index == 0);
        assert_eq!(member.equation()?.is_some(), index == 1);
        assert_eq!(member.formulas()?.is_some(), index == 2);
        assert_eq!(member.pieces().len(), usize::from(index == 3));
        assert_eq!(member.members().len(), if index == 4 { 4 } else { 0 });
    }
    let members = union.members();
    assert_eq!(point(members[0].as_point().unwrap()), "(1, 2)");
    assert_eq!(members[1].equation()?.unwrap().to_polynomial()?, polynomial("x^2 - y/3"));
    let (coordinates, parameters) = members[2].formulas()?.unwrap();
    assert_eq!(list(coordinates), "[t, 1/t]");
    assert_eq!((parameters[0].name(), &*point(parameters[0].range().unwrap())), ("t", "(1, 2)"));
    Ok(())
}

#[test]
fn a_union_may_grow_one_shape_at_a_time_but_not_double_for_ever() -> Result<()> {
    let mut row = Shape::point([0, 0])?;
    for x in 1..30_000 {
        row = Shape::union([row, Shape::point([x, 0])?])?;
    }
    let moved = row.transformed(&Transform::new().shift([0, 3])?)?;
    let nearest = distance(&moved, &Shape::point([-4, 0])?)?;
    assert_eq!((exact(&nearest.value).as_str(), nearest.spots.unwrap()[0].part), ("5", 0));
    let doubled = (0..99).try_fold(row, |half, _| Shape::union([half.clone(), half]));
    assert_fails(doubled.map(drop), ErrorKind::Limit);
    Ok(())
}

#[test]
fn a_b_spline_falls_into_bezier_pieces() -> Result<()> {
    // Inserting the middle knot of a quadratic B-spline halves the middle leg.
    let knots = Knots::clamped(2).with_values(&[0, 0, 0, 1, 2, 2, 2])?;
    let spline = Shape::bspline(&[[0, 0], [0, 2], [4, 2], [4, 0]], &knots)?;
    let second = spline.pieces().nth(1).unwrap();
    assert_eq!(list(second.control_points().map(point)), "[(2, 2), (4, 2), (4, 0)]");
    assert_eq!((second.degrees(), &*point(&second.ranges()[0])), (vec![2], "(1, 2)"));
    assert!(second.weights().is_none());

    let conic = Shape::nurbs(&ARCH, &[1, 3, 1], &Knots::default())?.pieces().next().unwrap();
    assert_eq!(point(conic.weights().unwrap()), "(1, 3, 1)");
    for closed in [Knots::closed(3), Knots::default().close()] {
        let ring = Shape::bspline(&ARCH, &closed)?;
        assert_eq!(ring.pieces().len(), 3);
        assert_eq!(point(&ring.evaluate(&[0])?), point(&ring.evaluate(&[3])?));
    }
    Ok(())
}

#[test]
fn a_patch_lists_its_points_row_by_row() -> Result<()> {
    let rows = [[[0, 0, 0], [0, 1, 5], [0, 2, 0]], [[1, 0, 0], [1, 1, 7], [1, 2, 0]]];
    let knots = Knots::default();
    for surface in [Shape::patch(&rows)?, Shape::bspline_surface(&rows, [&knots; 2])?] {
        let piece = surface.pieces().next().unwrap();
        assert_eq!((piece.degrees(), piece.ranges().len()), (vec![1, 2], 2));
        assert_eq!(point(piece.control_points().nth(4).unwrap()), "(1, 1, 7)");
        let [_, far] = surface.split(0.5, 1)?;
        assert_eq!(point(&far.evaluate(&[1.0, 0.5])?), "(1, 1, 7/2)");
        assert_refused(surface.split(0.5, 2), "no parameter 2");
    }
    Ok(())
}

#[test]
fn pieces_join_over_their_ranges() -> Result<()> {
    let pieces = [Shape::bezier(&ARCH)?, Shape::segment([2, 0], [6, 0])?];
    assert_eq!(point(&Shape::spline(&pieces)?.evaluate(&[1.5])?), "(4, 0)");
    let range = |low: i32, high: i32| [[Real::from(low), Real::from(high)]];
    let slow = Shape::spline_over(&pieces, &[range(0, 1), range(1, 5)])?;
    assert_eq!(point(&slow.evaluate(&[2])?), "(3, 0)");
    assert_refused(Shape::spline_over(&pieces, &[range(0, 1)]), "one range");
    assert_refused(Shape::spline_over(&pieces, &[range(0, 2), range(1, 5)]), "piece 1");
    assert_refused(Shape::spline(&[shape("y = 0")]), "not a Bézier curve");
    Ok(())
}

#[test]
fn constructors_refuse_bad_points() {
    type Build = fn(&[Vec<f64>]) -> Result<Shape>;
    let builders: [Build; 8] = [
        |points| Shape::polyline(points),
        |points| Shape::polygon(points),
        |points| Shape::bezier(points),
        |points| Shape::rational_bezier(points, &[1, 2]),
        |points| Shape::bspline(points, &Knots::default()),
        |points| Shape::nurbs(points, &[1, 2], &Knots::closed(1)),
        |points| Shape::patch(&[points, points]),
        |points| Shape::bspline_surface(&[points, points], [&Knots::default(); 2]),
    ];
    let seconds = [vec![1.0, f64::NAN, 0.0], vec![f64::INFINITY; 3], vec![1.0; 2], vec![1.0; 4]];
    for build in builders {
        assert!(build(&[vec![0.0; 3], vec![1.0; 3]]).is_ok());
        assert_fails(build(&[]), ErrorKind::Domain);
        assert_fails(build(&[vec![], vec![]]), ErrorKind::Domain);
        for second in &seconds {
            assert_fails(build(&[vec![0.0; 3], second.clone()]), ErrorKind::Domain);
        }
    }
    for second in &seconds {
        assert_fails(Shape::line([0; 3], second), ErrorKind::Domain);
        assert_fails(Shape::segment([0; 3], second), ErrorKind::Domain);
    }
}

#[test]
fn constructors_refuse_degenerate_definitions() -> Result<()> {
    assert_refused(Shape::line([1, 2], [1, 2]), "two different points");
    assert_refused(Shape::circle([0, 0], 0), "positive");
    assert_refused(Shape::circle([0, 0, 0], 1), "plane point");
    assert_refused(Shape::implicit(&0.into()), "neither x nor y");
    assert_refused(Shape::zeros(&formula("y = 1/x")), "divide");
    assert_refused(Shape::union([]), "empty");
    assert_refused(Shape::union(parse_all(&["(0, 0)", "(0, 0, 0)"])), "do not mix");
    assert_refused(Shape::spline(&[]), "at least one");
    assert_fails(Shape::path("M0 0 L1"), ErrorKind::Syntax);
    assert_refused(Shape::path(""), "draws nothing");

    assert_refused(Shape::rational_bezier(&ARCH, &[1, 0, 1]), "positive");
    assert_refused(Shape::rational_bezier(&ARCH, &[1, 1]), "2 weights");
    assert_refused(Shape::rational_patch(&SADDLE, &[[1, 2]]), "weights");
    assert_refused(Shape::nurbs_surface(&SADDLE, &[[1, 2]], [&Knots::default(); 2]), "weights");
    assert_refused(Shape::patch(&[&SADDLE[0][..], &SADDLE[1][..1]]), "row 1");
    assert_refused(Shape::patch(&[ARCH, ARCH]), "three coordinates");

    assert_refused(Shape::bspline(&ARCH, &Knots::clamped(0)), "degree 0");
    assert_refused(Shape::bspline(&ARCH, &Knots::clamped(usize::MAX)), "degree");
    assert_fails(Shape::bspline(&ARCH, &Knots::closed(usize::MAX)), ErrorKind::Limit);
    for (knots, words) in
        [(&[0, 1][..], "5 knots"), (&[0, 0, 2, 1, 1], "below"), (&[0; 5], "range")]
    {
        assert_refused(Shape::bspline(&ARCH, &Knots::clamped(1).with_values(knots)?), words);
    }
    assert_fails(Knots::default().with_values(&[f64::NAN]), ErrorKind::Domain);
    Ok(())
}

#[test]
fn formulas_need_fitting_parameters() -> Result<()> {
    let saddle: Vec<Expression> = parse_all(&["u", "v", "u*v"]);
    let whole = |name: &str| Parameter::new(name).unwrap();
    assert_refused(Shape::curve(&[], whole("u")), "two or three");
    assert_refused(Shape::curve(&saddle, Parameter::over("u", 1, 1)?), "range of u");
    assert_refused(Shape::surface(&saddle[..2], [whole("u"), whole("v")]), "three");
    assert_refused(Shape::surface(&saddle, [whole("u"), whole("u")]), "different");
    // Its source would read back with the parameters swapped.
    assert_refused(Shape::surface(&saddle, [Parameter::over("u", 0, 1)?, whole("v")]), "first");
    assert_refused(Parameter::new("1"), "not a name");
    assert_fails(Parameter::over("t", 0, f64::INFINITY), ErrorKind::Domain);
    Ok(())
}

#[test]
fn parameters_stay_in_their_range() -> Result<()> {
    for curve in [Shape::bezier(&ARCH)?, shape("curve((2t, 4t*(1 - t)), t = 0..1)")] {
        let [before, after] = curve.split(0.5, 0)?;
        assert_eq!(point(&after.evaluate(&[0.75])?), "(3/2, 3/4)");
        assert_refused(before.evaluate(&[0.75]), "outside");
        assert_refused(curve.evaluate(&[0, 0]), "1 parameter");
        assert_refused(curve.split(0.5, 1), "only one parameter");
        for end in [0, 1, 2] {
            assert_refused(curve.split(end, 0), "strictly inside");
        }
    }
    assert_refused(shape("curve((t, 1/t), t)").evaluate(&[0]), "division by zero");
    assert_refused(shape("curve((t, t), t)").split(0, 0), "with a range");
    assert_refused(shape("y = 0").evaluate(&[0]), "no parameter");
    Ok(())
}

#[test]
fn a_transform_applies_its_maps_in_a_fixed_order() -> Result<()> {
    let map = Transform::new().shift([10, 0])?.rotate(90).scale(2)?.matrix(&[[1, 1], [0, 1]])?;
    // (1, 2) is sheared to (3, 2), scaled to (6, 4) and turned to (-4, 6).
    assert_eq!(shape("(1, 2)").transformed(&map)?.to_string(), "(6, 6)");
    assert_eq!(shape("(1, 2)").transformed(&Transform::new())?.to_string(), "(1, 2)");
    let moved = Shape::circle([0, 0], 1)?.transform(&[[2, 0], [0, 2]], [3, 4])?;
    assert_eq!(exact(&distance(&moved, &shape("(0, 0)"))?.value), "3");
    let lifted = Shape::bezier(&ARCH)?.transform(&[[1, 0], [0, 1], [1, 1]], [0, 0, 0])?;
    assert_eq!((lifted.dimension(), &*point(&lifted.evaluate(&[0.5])?)), (3, "(1, 1, 2)"));
    Ok(())
}

#[test]
fn a_transform_must_fit_its_shape() -> Result<()> {
    let flat = Transform::new().scale(0)?;
    assert_eq!(point(&Shape::bezier(&ARCH)?.transformed(&flat)?.evaluate(&[1])?), "(0, 0)");
    assert_refused(shape("y = x^2").transformed(&flat), "invertible");
    assert_refused(shape("(1, 2, 3)").transform(&[[1, 0], [0, 1]], [0, 0]), "3D");
    assert_refused(shape("(1, 2)").transformed(&Transform::new().shift([1, 2, 3])?), "shift");
    assert_refused(shape("(1, 2)").transform(&[[0; 2]; 0], [0, 0]), "rows");
    assert_fails(Transform::new().scale(f64::NAN), ErrorKind::Domain);
    Ok(())
}
