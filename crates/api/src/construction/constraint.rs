//! The parts of a figure, and the conditions on them.

use pappus_construct::{self as inner, Measure};

use crate::coordinates::plane_point;
use crate::variables::variable;
use crate::{Coordinate, Coordinates, Error, Expression, Real, Result, Shape};

/// A plane point of a figure.
#[derive(Clone, Debug)]
pub struct Point(inner::Point);

impl Point {
    /// A given point; a domain error unless it has two finite coordinates.
    pub fn known(coordinates: impl Coordinates) -> Result<Self> {
        plane_point(coordinates).map(|point| Self(inner::Point::Known(point)))
    }

    /// A point to be found; a domain error if this is no name.
    pub fn unknown(name: &str) -> Result<Self> {
        variable(name).map(|name| Self(inner::Point::Unknown(name)))
    }
}

fn unwrap<const N: usize>(points: [&Point; N]) -> [inner::Point; N] {
    points.map(|point| point.0.clone())
}

/// What a point can lie on, or a circle touch: a point, a given shape, or a line or circle that
/// depends on unknowns.
#[derive(Clone, Debug)]
pub struct Object(pub(super) inner::Object);

impl Object {
    /// The line through two points.
    pub fn line(p: &Point, q: &Point) -> Self {
        Self(inner::Object::Line(unwrap([p, q])))
    }

    /// A circle with a given radius; a domain error unless that is positive.
    pub fn circle(center: &Point, radius: impl Coordinate) -> Result<Self> {
        let radius = radius.to_real()?;
        if radius.signum()? <= 0 {
            return Err(Error::domain("a circle's radius must be positive"));
        }
        Ok(Self(inner::Object::Circle(center.0.clone(), Measure::Number(radius).into())))
    }

    /// A circle whose radius is to be found; a domain error if this is no name.
    pub fn circle_of_unknown_radius(center: &Point, radius: &str) -> Result<Self> {
        let radius = Measure::Unknown(variable(radius)?);
        Ok(Self(inner::Object::Circle(center.0.clone(), radius.into())))
    }
}

impl From<&Point> for Object {
    fn from(point: &Point) -> Self {
        Self(inner::Object::Point(point.0.clone()))
    }
}

impl From<&Shape> for Object {
    fn from(shape: &Shape) -> Self {
        Self(inner::Object::Shape(shape.0.clone()))
    }
}

/// A sum of multiples of distances, angles, unknown numbers and given ones.
///
/// ```
/// use pappus::construction::{Constraint, Point, Quantity};
///
/// let p = Point::unknown("P")?;
/// let left = Quantity::distance(&p, &Point::known([0, 0])?);
/// let right = Quantity::distance(&p, &Point::known([6, 0])?);
/// let ellipse = Constraint::equal(left + right, Quantity::number(10)?)?;
/// assert_eq!(ellipse.to_string(), "dist(P, (0, 0)) + dist(P, (6, 0)) = 10");
/// # Ok::<(), pappus::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quantity(Vec<(Real, Measure)>);

impl Quantity {
    fn of(measure: Measure) -> Self {
        Self(vec![(1.into(), measure)])
    }

    /// A given number; a domain error for NaN and infinity.
    pub fn number(value: impl Coordinate) -> Result<Self> {
        Ok(Self::of(Measure::Number(value.to_real()?)))
    }

    /// A formula in unknown numbers; a domain error unless it is linear in them.
    pub fn linear(formula: &Expression) -> Result<Self> {
        if formula.is_number() {
            return Self::number(formula.to_real()?);
        }
        let nonlinear = || {
            Error::domain(format!(
                "a constraint must be linear in its distances and unknown numbers; this is {}",
                formula.describe()
            ))
        };
        if !formula.to_quotient()?.divides_by_a_number() {
            return Err(nonlinear());
        }
        let terms =
            formula.terms()?.into_iter().map(|(factor, monomial)| match monomial.0.as_var() {
                Some(name) => Ok((factor, Measure::Unknown(name))),
                None if monomial.0.is_constant() => Ok((1.into(), Measure::Number(factor))),
                None => Err(nonlinear()),
            });
        terms.collect::<Result<_>>().map(Self)
    }

    /// The distance from a point to a point or line.
    pub fn distance(from: &Point, to: impl Into<Object>) -> Self {
        Self::of(Measure::Distance(from.0.clone(), to.into().0))
    }

    /// The unsigned angle at the middle point, in degrees.
    pub fn angle(points: [&Point; 3]) -> Self {
        Self::of(Measure::Angle(unwrap(points)))
    }

    /// A multiple; a domain error for NaN and infinity.
    pub fn times(self, factor: impl Coordinate) -> Result<Self> {
        let factor = factor.to_real()?;
        let terms = self.0.into_iter().map(|(old, measure)| Ok((old.mul(&factor)?, measure)));
        terms.collect::<Result<_>>().map(Self)
    }
}

impl std::ops::Add for Quantity {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }
}

/// A condition on a figure. Every constraint of the language parses as one, such as
/// `dist(P, (0, 1)) = dist(P, y = 0)`.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub(super) condition: inner::Constraint,
    pub(super) label: Option<String>,
}

impl Constraint {
    fn of(condition: inner::Constraint) -> Self {
        Self { condition, label: None }
    }

    /// A quantity is zero.
    pub fn zero(quantity: Quantity) -> Self {
        Self::of(inner::Constraint::Linear(quantity.0))
    }

    /// Two quantities are equal. Fails only by the budget.
    pub fn equal(left: Quantity, right: Quantity) -> Result<Self> {
        Ok(Self::zero(left + right.times(-1)?))
    }

    /// Two points are this far apart; a domain error for NaN and infinity.
    pub fn distance(p: &Point, q: &Point, length: impl Coordinate) -> Result<Self> {
        Self::equal(Quantity::distance(p, q), Quantity::number(length)?)
    }

    /// The unsigned angle at the middle point has this many degrees; a domain error for NaN and
    /// infinity.
    pub fn angle(points: [&Point; 3], degrees: impl Coordinate) -> Result<Self> {
        Self::equal(Quantity::angle(points), Quantity::number(degrees)?)
    }

    /// A point is on a shape.
    pub fn on(point: &Point, shape: &Shape) -> Self {
        Self::on_object(point, shape)
    }

    /// A point is on an object, which may depend on unknowns.
    pub fn on_object(point: &Point, object: impl Into<Object>) -> Self {
        Self::of(inner::Constraint::On(point.0.clone(), object.into().0))
    }

    /// Three points are on one line.
    pub fn collinear([p, q, r]: [&Point; 3]) -> Self {
        Self::on_object(r, Object::line(p, q))
    }

    /// The lines through the first two and the last two points are parallel.
    pub fn parallel(points: [&Point; 4]) -> Self {
        Self::of(inner::Constraint::Parallel(unwrap(points)))
    }

    /// The lines through the first two and the last two points are perpendicular.
    pub fn perpendicular(points: [&Point; 4]) -> Self {
        Self::of(inner::Constraint::Perpendicular(unwrap(points)))
    }

    /// The first point is midway between the others.
    pub fn midpoint(points: [&Point; 3]) -> Self {
        Self::of(inner::Constraint::Midpoint(unwrap(points)))
    }

    /// A circle passes through a point, or touches a line or circle.
    pub fn tangent(a: impl Into<Object>, b: impl Into<Object>) -> Self {
        Self::of(inner::Constraint::Tangent([a.into().0, b.into().0]))
    }

    /// The same constraint, which a construction's steps call by this label and not by its index.
    pub fn labelled(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }
}
