//! Distances and intersections.

use pappus::*;

use crate::notation::*;

#[test]
fn a_distance_has_its_places_unless_it_is_only_approached() -> Result<()> {
    let arch = Shape::bezier(&[[0, 0], [1, 2], [2, 0]])?;
    for method in [Method::Automatic, Method::Symbolic] {
        let nearest = distance_by(&Shape::point([1.0, 3.5])?, &arch, method)?;
        let [_, top] = nearest.spots.unwrap();
        assert_eq!(exact(&nearest.value), "5/2");
        assert_eq!([point(&top.point), point(&top.parameters)], ["(1, 1)", "(1/2)"]);
    }
    let approached = distance(&shape("x*y = 1"), &shape("y = 0"))?;
    assert!(approached.value.signum()? == 0 && approached.spots.is_none());
    Ok(())
}

#[test]
fn degenerate_shapes_count_as_points() -> Result<()> {
    for dot in ["segment((3, 4), (3, 4))", "bezier([(3, 4)])", "(x - 3)^2 + (y - 4)^2 = 0"] {
        assert_eq!(exact(&distance(&shape(dot), &shape("(0, 0)"))?.value), "5");
        assert_eq!(exact(&hausdorff(&shape(dot), &shape("(0, 0)"))?.value), "5");
        assert_eq!(intersect(&shape(dot), &shape("x = 3"))?.points.len(), 1);
    }
    Ok(())
}

#[test]
fn queries_refuse_what_has_no_answer() {
    type Query = fn(&Shape, &Shape) -> Result<()>;
    let queries: [Query; 7] = [
        |a, b| distance(a, b).map(drop),
        |a, b| distances(std::slice::from_ref(a), b).map(drop),
        |a, b| normals(a, b).map(drop),
        |a, b| extrema(a, b).map(drop),
        |a, b| intersect(a, b).map(drop),
        |a, b| hausdorff(a, b).map(drop),
        |a, b| within(a, b, 1).map(drop),
    ];
    let origin = shape("(0, 0)");
    for query in queries {
        assert_fails(query(&origin, &shape("(0, 0, 0)")), ErrorKind::Domain);
        assert_refused(query(&origin, &shape("curve((t, a*t), t = 0..1)")), "`a` has no value");
    }
    let empty = shape("x^2 + y^2 = -1");
    assert_refused(distance(&origin, &empty), "no real point");
    assert_refused(hausdorff(&origin, &empty), "no real point");
    assert!(intersect(&origin, &empty).unwrap().points.is_empty());
    assert!(normals(&origin, &empty).unwrap().is_empty());
    let sheet = shape("surface((u, v, u*v), u = 0..1, v = 0..1)");
    assert_fails(distance(&sheet, &shape("segment((0, 0, 5), (1, 1, 6))")), ErrorKind::Undecided);
}

#[test]
fn a_flattened_patch_is_still_a_surface() -> Result<()> {
    let saddle = Shape::patch(&[[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 1]]])?;
    let square = saddle.transform(&[[1, 0, 0], [0, 1, 0]], [0, 0])?;
    let read_back = shape(&square.to_source()?);
    assert_eq!(exact(&distance(&read_back, &shape("(4, 5)"))?.value), "5");
    for curve in ["2x = 1", "x^2 + y^2 = 1", "x^4 + y^4 = 1", "segment((0, 0), (3, 1))"].map(shape)
    {
        for [a, b] in [[&square, &curve], [&curve, &square]] {
            assert_refused(intersect(a, b), "not surfaces");
            assert_fails(distance(a, b), ErrorKind::Undecided);
            assert_fails(normals(a, b), ErrorKind::Undecided);
        }
    }
    assert_refused(hausdorff(&square, &shape("(0, 0)")), "not surfaces");
    Ok(())
}

#[test]
fn many_distances_keep_their_order() -> Result<()> {
    let circle = Shape::circle([0, 0], 1)?;
    let found = distances(&parse_all(&["(0, 0)", "(3, 4)", "y = 7"]), &circle)?;
    assert_eq!(list(found.iter().map(|nearest| exact(&nearest.value))), "[1, 4, 6]");
    assert!(distances(&[], &circle)?.is_empty());
    Ok(())
}

#[test]
fn normals_and_extrema_ascend_and_must_be_finitely_many() -> Result<()> {
    let found = normals(&shape("(0, 0)"), &shape("x^2/9 + y^2/4 = 1"))?;
    assert_eq!(list(found.iter().map(|normal| exact(&normal.value))), "[2, 2, 3, 3]");
    assert_refused(normals(&shape("(0, 0)"), &shape("x^2 + y^2 = 1")), "infinitely many");

    let base = Shape::segment([-4, 0], [0, 0])?;
    let found = extrema(&shape("(0, 3)"), &base)?;
    assert_eq!(list(found.iter().map(|extremum| exact(&extremum.value))), "[3, 5]");
    assert_eq!(list(found.iter().map(|extremum| extremum.is_minimum)), "[true, false]");
    assert_refused(extrema(&base, &Shape::segment([-4, 1], [0, 1])?), "infinitely many");
    assert_fails(extrema(&base, &shape("y = x^2 + 1")), ErrorKind::Domain);
    Ok(())
}

#[test]
fn overlaps_have_ranges_or_an_equation() -> Result<()> {
    for method in [Method::Automatic, Method::Symbolic] {
        let backwards = Shape::segment([6, 0], [2, 0])?;
        let found = intersect_by(&Shape::segment([0, 0], [4, 0])?, &backwards, method)?;
        let ranges = found.overlaps[0].ranges.iter().flatten();
        assert_eq!(list(ranges.map(|range| point(range))), "[(1/2, 1), (1, 1/2)]");
    }
    let found = intersect(&shape("(y - sqrt(2)*x)*(x - 1)"), &shape("(y - sqrt(2)*x)*(x - 2)"))?;
    let shared = found.overlaps[0].curve.as_ref().unwrap();
    assert!((shared / formula("y - sqrt(2)*x")).value()?.is_number());
    Ok(())
}

#[test]
fn a_shape_meets_itself_at_its_node() -> Result<()> {
    for node in ["y^2 = x^2*(x + 1)", "curve((t^2 - 1, t^3 - t), t = -2..2)"] {
        let automatic = self_intersect(&shape(node))?;
        let symbolic = self_intersect_by(&shape(node), Method::Symbolic)?;
        for found in [automatic, symbolic] {
            assert_eq!(list(found.points.iter().map(|at| point(&at.point))), "[(0, 0)]");
        }
    }
    assert_fails(self_intersect(&shape("segment((0, 0, 0), (1, 1, 1))")), ErrorKind::Domain);
    Ok(())
}

#[test]
fn hausdorff_distances_have_a_direction() -> Result<()> {
    let short = Shape::segment([0, 3], [1, 3])?;
    let long = Shape::segment([0, 0], [5, 0])?;
    assert_eq!(exact(&directed_hausdorff(&short, &long)?.value), "3");
    assert_eq!(exact(&directed_hausdorff_by(&long, &short, Method::Symbolic)?.value), "5");
    let both = hausdorff_by(&short, &long, Method::Symbolic)?;
    assert_eq!([exact(&both.value), point(&both.from.point)], ["5", "(5, 0)"]);
    assert!(both.is_reversed && !both.is_tied);
    assert_refused(hausdorff(&short, &shape("y = 0")), "bounded");
    assert_refused(directed_hausdorff(&short, &shape("y = 0")), "bounded");
    Ok(())
}

#[test]
fn a_tolerance_includes_its_end() -> Result<()> {
    let short = Shape::segment([0, 3], [1, 3])?;
    let long = Shape::segment([0, 0], [5, 0])?;
    assert!(within(&short, &long, 5)?.value && directed_within(&short, &long, 3)?.value);
    let beyond = within(&short, &long, 5f64.next_down())?;
    assert!(!beyond.value && point(&beyond.witness.unwrap().from.point) == "(5, 0)");
    assert!(exceeds(&short, &long, 3)?.is_none() && exceeds(&long, &short, 3)?.is_some());
    assert!(within(&long, &long, 0)?.value);
    assert_refused(within(&long, &long, -1), "negative");
    assert_fails(within(&short, &long, f64::NAN), ErrorKind::Domain);
    Ok(())
}

#[test]
fn the_unproved_methods_find_easy_answers() -> Result<()> {
    let is_near = |found: f64, known: f64| (found - known).abs() < 1e-4;
    let floor = Shape::patch(&[[[0, 0, 0], [0, 4, 0]], [[4, 0, 0], [4, 4, 0]]])?;
    let foot = unproved::discrete_newton(&Shape::point([1, 3, 7])?, &floor)?;
    assert!(is_near(foot.value, 7.0) && is_near(foot.parameters[1], 0.75));

    let rising = Shape::segment([0, 0], [3, 3])?;
    let falling = Shape::segment([0, 2], [3, -1])?;
    let ([x, y], _) = unproved::bisection(&rising, &falling)?.crossing.unwrap();
    assert!(is_near(x, 1.0) && is_near(y, 1.0));

    let short = Shape::segment([0, 3], [1, 3])?;
    let long = Shape::segment([0, 0], [5, 0])?;
    for samples in [0, 10] {
        assert!(is_near(unproved::sampled_hausdorff(&short, &long, samples)?.value, 5.0));
        assert!(is_near(unproved::sampled_directed_hausdorff(&short, &long, samples)?.value, 3.0));
    }
    assert_fails(unproved::sampled_hausdorff(&short, &long, usize::MAX), ErrorKind::Limit);

    let circle = Shape::circle([0, 0], 1)?;
    assert_fails(unproved::discrete_newton(&circle, &floor), ErrorKind::Domain);
    assert_fails(unproved::bisection(&circle, &long), ErrorKind::Domain);
    assert_fails(unproved::sampled_hausdorff(&shape("y = x^2"), &long, 10), ErrorKind::Domain);
    Ok(())
}
