//! The types of `kurbo` and `nalgebra`, both ways.

use kurbo::{Affine, BezPath, Circle, CubicBez, Line, ParamCurve, PathSeg, Point, QuadBez};
use nalgebra::{Matrix2, Matrix3x2, Point2, Point3, Vector2};
use pappus::*;

use crate::notation::*;

fn path(data: &str) -> BezPath {
    BezPath::from_svg(data).unwrap()
}

#[test]
fn kurbo_curves_keep_their_points() -> Result<()> {
    for segment in [
        PathSeg::Line(Line::new((0.0, 1.0), (4.0, 3.0))),
        PathSeg::Quad(QuadBez::new((0.0, 0.0), (1.0, 2.0), (5.0, 0.0))),
        PathSeg::Cubic(CubicBez::new((0.0, 0.0), (1.0, 3.0), (2.0, -3.0), (7.0, 0.5))),
    ] {
        let converted = Shape::try_from(segment)?;
        assert_eq!(rounded::<Point>(&converted.evaluate(&[0.25])?)?, segment.eval(0.25));
        assert_eq!(BezPath::try_from(&converted)?.segments().collect::<Vec<_>>(), [segment]);
    }
    assert_eq!(Shape::try_from(Circle::new((0.0, 0.0), 2.0))?.to_string(), "x^2 + y^2 - 4 = 0");
    Ok(())
}

#[test]
fn a_kurbo_map_moves_points_as_kurbo_does() -> Result<()> {
    let map = Affine::new([1.0, 2.0, 3.0, 5.0, 7.0, 11.0]);
    let start = Point::new(0.5, -4.0);
    let image = Shape::point(start)?.transformed(&map.try_into()?)?;
    assert_eq!(rounded::<Point>(image.as_point().unwrap())?, map * start);
    Ok(())
}

#[test]
fn a_kurbo_path_keeps_its_contours() -> Result<()> {
    let original = path("M0 0 L4 0 Q4 4 0 4 Z M9 9 C9 8 8 8 7 0.1");
    let converted = Shape::try_from(&original)?;
    assert_eq!(point(&converted.evaluate(&[2.5])?), "(0, 2)");
    let back = BezPath::try_from(&converted)?;
    assert_eq!(back, path("M0 0 L4 0 Q4 4 0 4 L0 0 Z M9 9 C9 8 8 8 7 0.1"));
    let union = shape("[segment((0, 0), (1, 0)), [segment((1, 0), (1, 1))]]");
    assert_eq!(BezPath::try_from(&union)?, path("M0 0 L1 0 M1 0 L1 1"));
    Ok(())
}

#[test]
fn what_the_other_side_cannot_hold_is_refused() {
    let mut trailing = path("M0 0 L1 1");
    trailing.move_to((f64::NAN, 0.0));
    for bad in [BezPath::new(), path("M1 1"), trailing] {
        assert_fails(Shape::try_from(&bad), ErrorKind::Domain);
    }
    assert_refused(Shape::try_from(Circle::new((0.0, 0.0), -1.0)), "positive");
    assert_fails(Shape::try_from(Line::new((0.0, 0.0), (f64::INFINITY, 0.0))), ErrorKind::Domain);
    assert_fails(Transform::try_from(Affine::scale(f64::NAN)), ErrorKind::Domain);
    for bad in [
        "(1, 2)",
        "x^2 + y^2 = 1",
        "segment((0, 0, 0), (1, 1, 1))",
        "segment((0, 0), (10^400, 0))",
        "bezier([(0, 0), (1, 1), (2, 0)], weights = [1, 2, 1])",
        "bezier([(0, 0), (1, 1), (2, 0), (3, 1), (4, 0)])",
    ] {
        assert_fails(BezPath::try_from(&shape(bad)), ErrorKind::Domain);
    }
}

#[test]
fn nalgebra_points_go_both_ways() -> Result<()> {
    let segment = Shape::segment(Point2::new(0.0, 0.0), Vector2::new(4, 0))?;
    let nearest = distance(&segment, &Shape::point(Point2::new(1.0f32, 0.5))?)?;
    assert_eq!(nearest.value.to_f64()?, 0.5);
    let foot = &nearest.spots.unwrap()[0].point;
    assert_eq!(rounded::<Point2<f64>>(foot)?, Point2::new(1.0, 0.0));
    assert_eq!(rounded::<Vector2<f64>>(foot)?, Vector2::new(1.0, 0.0));
    assert_fails(rounded::<Point3<f64>>(foot), ErrorKind::Domain);
    Ok(())
}

#[test]
fn a_nalgebra_matrix_moves_points_as_nalgebra_does() -> Result<()> {
    let matrix = Matrix3x2::new(1.0, 2.0, 3.0, 5.0, 7.0, 11.0);
    let start = Point2::new(0.5, -4.0);
    let image = Shape::point(start)?.transformed(&matrix.try_into()?)?;
    assert_eq!(rounded::<Point3<f64>>(image.as_point().unwrap())?, matrix * start);
    assert_fails(Transform::try_from(Matrix2::repeat(f64::NAN)), ErrorKind::Domain);
    Ok(())
}
