//! Points, curves and paths of `kurbo`, both ways.

use kurbo::{Affine, BezPath, CubicBez, Line, PathEl, PathSeg, Point, QuadBez};

use crate::{
    Coordinates, Error, FromCoordinates, Real, Result, Shape, ShapeKind, Transform, rounded,
};

impl Coordinates for Point {
    fn to_reals(&self) -> Result<Vec<Real>> {
        [self.x, self.y].to_reals()
    }
}

impl FromCoordinates for Point {
    fn from_coordinates(coordinates: &[f64]) -> Option<Self> {
        <[f64; 2]>::from_coordinates(coordinates).map(|[x, y]| Self::new(x, y))
    }
}

macro_rules! converted {
    ($($from:ty => $to:ty: |$value:ident| $convert:expr;)+) => {$(
        /// The doubles are taken exactly; a domain error for NaN and infinity, and for a radius that is
        /// not positive.
        impl TryFrom<$from> for $to {
            type Error = Error;

            fn try_from($value: $from) -> Result<Self> {
                $convert
            }
        }
    )+};
}

converted! {
    Line => Shape: |line| Shape::segment(line.p0, line.p1);
    QuadBez => Shape: |curve| Shape::bezier(&[curve.p0, curve.p1, curve.p2]);
    CubicBez => Shape: |curve| Shape::bezier(&[curve.p0, curve.p1, curve.p2, curve.p3]);
    kurbo::Circle => Shape: |circle| Shape::circle(circle.center, circle.radius);
    PathSeg => Shape: |segment| match segment {
        PathSeg::Line(line) => line.try_into(),
        PathSeg::Quad(curve) => curve.try_into(),
        PathSeg::Cubic(curve) => curve.try_into(),
    };
    Affine => Transform: |map| {
        let [a, b, c, d, e, f] = map.as_coeffs();
        Transform::new().matrix(&[[a, c], [b, d]])?.shift([e, f])
    };
}

/// Segment i runs over i..i+1. It is a domain error if the path does not begin with a move, has no
/// segment, or holds NaN or infinity.
impl TryFrom<&BezPath> for Shape {
    type Error = Error;

    fn try_from(path: &BezPath) -> Result<Self> {
        if !matches!(path.elements().first(), Some(PathEl::MoveTo(_))) {
            return Err(Error::domain("a path must begin with a move"));
        } else if !path.is_finite() {
            return Err(Error::domain("a path cannot hold NaN or infinity"));
        }
        Self::spline(&path.segments().map(Self::try_from).collect::<Result<Vec<Self>>>()?)
    }
}

/// The control points are rounded, and a contour that returns to its start is closed. It is a
/// domain error unless the shape is made of plane polynomial Bézier curves of degree at most 3,
/// within the range of doubles.
impl TryFrom<&Shape> for BezPath {
    type Error = Error;

    fn try_from(shape: &Shape) -> Result<Self> {
        let mut path = Self::new();
        match shape.kind() {
            ShapeKind::Spline => append(&mut path, shape)?,
            ShapeKind::Union => {
                for member in shape.members() {
                    path.extend(Self::try_from(&member)?);
                }
            }
            _ => return Err(Error::domain(format!("a path cannot hold {}", shape.0.describe()))),
        }
        Ok(path)
    }
}

fn append(path: &mut BezPath, spline: &Shape) -> Result<()> {
    let mut contour = None::<[Point; 2]>;
    let finish = |path: &mut BezPath, contour: Option<[Point; 2]>| {
        if contour.is_some_and(|[start, end]| start == end) {
            path.close_path();
        }
    };
    for (index, piece) in spline.pieces().enumerate() {
        let points = piece.control_points().map(rounded).collect::<Result<Vec<Point>>>()?;
        let element = match (&points[..], piece.weights()) {
            (&[end] | &[_, end], _) => PathEl::LineTo(end),
            (&[_, control, end], None) => PathEl::QuadTo(control, end),
            (&[_, first, second, end], None) => PathEl::CurveTo(first, second, end),
            _ => {
                let cause = format!("piece {index} is rational, or of a degree above 3");
                return Err(Error::domain(cause));
            }
        };
        let start = match contour {
            Some([start, end]) if end == points[0] => start,
            _ => {
                finish(path, contour);
                path.move_to(points[0]);
                points[0]
            }
        };
        path.push(element);
        contour = Some([start, points[points.len() - 1]]);
    }
    finish(path, contour);
    Ok(())
}
