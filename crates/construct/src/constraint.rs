//! Constraints, as users state them.

use pappus_geometry::Shape;
use pappus_poly::Var;
use pappus_roots::Real;

/// A plane point.
#[derive(Clone, Debug)]
pub enum Point {
    /// A given one.
    Known([Real; 2]),
    /// One to be found.
    Unknown(Var),
}

/// What a point can lie on, or a circle touch.
#[derive(Clone, Debug)]
pub enum Object {
    /// A point.
    Point(Point),
    /// The line through two points.
    Line([Point; 2]),
    /// A circle with its centre and radius, which is a number or an unknown.
    Circle(Point, Box<Measure>),
    /// A given shape.
    Shape(Shape),
}

/// A quantity of a figure.
#[derive(Clone, Debug)]
pub enum Measure {
    /// A given number.
    Number(Real),
    /// An unknown number, such as a radius.
    Unknown(Var),
    /// The distance from a point to a point or line.
    Distance(Point, Object),
    /// The unsigned angle at the middle point, in degrees.
    Angle([Point; 3]),
}

/// A condition on a figure.
#[derive(Clone, Debug)]
pub enum Constraint {
    /// These multiples of measures sum to zero.
    Linear(Vec<(Real, Measure)>),
    /// A point lies on an object.
    On(Point, Object),
    /// The lines through the first two and the last two points are parallel.
    Parallel([Point; 4]),
    /// They are perpendicular.
    Perpendicular([Point; 4]),
    /// The first point is midway between the others.
    Midpoint([Point; 3]),
    /// A circle passes through a point, or touches a line or circle.
    Tangent([Object; 2]),
}

impl Constraint {
    /// The given points in it; `None` if it holds another given shape.
    pub(crate) fn given_points(&self) -> Option<Vec<Vec<Real>>> {
        let of_points = |points: &[Point]| {
            let given = |point: &Point| {
                if let Point::Known(coordinates) = point {
                    Some(coordinates.to_vec())
                } else {
                    None
                }
            };
            Some(points.iter().filter_map(given).collect::<Vec<_>>())
        };
        let of_object = |object: &Object| match object {
            Object::Point(point) | Object::Circle(point, _) => {
                of_points(std::slice::from_ref(point))
            }
            Object::Line(ends) => of_points(ends),
            Object::Shape(Shape::Point(point)) => Some(vec![point.clone()]),
            Object::Shape(_) => None,
        };
        let of_pair = |point: &Point, object| {
            Some([of_points(std::slice::from_ref(point))?, of_object(object)?].concat())
        };
        match self {
            Self::Linear(terms) => {
                let of_term = |index: usize| match &terms[index].1 {
                    Measure::Number(_) | Measure::Unknown(_) => Some(Vec::new()),
                    Measure::Distance(point, object) => of_pair(point, object),
                    Measure::Angle(points) => of_points(points),
                };
                Some((0..terms.len()).map(of_term).collect::<Option<Vec<_>>>()?.concat())
            }
            Self::On(point, object) => of_pair(point, object),
            Self::Parallel(points) | Self::Perpendicular(points) => of_points(points),
            Self::Midpoint(points) => of_points(points),
            Self::Tangent([a, b]) => Some([of_object(a)?, of_object(b)?].concat()),
        }
    }
}
