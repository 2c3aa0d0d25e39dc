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
