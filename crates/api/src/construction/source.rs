//! Constraints and their parts as text of the language.

use pappus_construct::{Constraint, Measure, Object, Point};

use crate::source::{self, listed, number};
use crate::{Rational, Real, Result, Shape};

fn point(point: &Point) -> Result<String> {
    match point {
        Point::Known(known) => source::point(known),
        Point::Unknown(name) => Ok(name.to_string()),
    }
}

fn call(name: &str, points: &[Point]) -> Result<String> {
    Ok(format!("{name}({})", listed(points, point)?))
}

fn object(object: &Object) -> Result<String> {
    match object {
        Object::Point(lone) => point(lone),
        Object::Line(ends) => call("line", ends),
        Object::Circle(center, radius) => {
            Ok(format!("circle({}, {})", point(center)?, measure(radius)?))
        }
        Object::Shape(shape) => Shape(shape.clone()).to_source(),
    }
}

fn measure(measure: &Measure) -> Result<String> {
    match measure {
        Measure::Number(value) => number(value),
        Measure::Unknown(name) => Ok(name.to_string()),
        Measure::Distance(from, to) => Ok(format!("dist({}, {})", point(from)?, object(to)?)),
        Measure::Angle(points) => call("angle", points),
    }
}

/// The measures on the left, and the numbers on the right.
fn linear(terms: &[(Real, Measure)]) -> Result<String> {
    let mut left = String::new();
    let mut constant = Real::from(0);
    for (factor, term) in terms {
        if let Measure::Number(value) = term {
            constant = constant.sub(&factor.mul(value)?)?;
            continue;
        }
        left += source::sign(factor.signum()? < 0, left.is_empty());
        match factor.abs()? {
            size if size.as_rational() == Some(&Rational::ONE) => {}
            size => left += &format!("({})*", number(&size)?),
        }
        left += &measure(term)?;
    }
    if left.is_empty() {
        left += "0";
    }
    Ok(format!("{left} = {}", number(&constant)?))
}

impl super::Object {
    /// Its text in the language. Fails as [`crate::Expression::to_source`] does.
    pub fn to_source(&self) -> Result<String> {
        object(&self.0)
    }
}

impl super::Constraint {
    /// Text that parses to the same condition. Fails as [`crate::Expression::to_source`] does.
    pub fn to_source(&self) -> Result<String> {
        match &self.condition {
            Constraint::Linear(terms) => linear(terms),
            Constraint::On(last, Object::Line([p, q])) => {
                call("collinear", &[p.clone(), q.clone(), last.clone()])
            }
            Constraint::On(on, shape) => Ok(format!("on({}, {})", point(on)?, object(shape)?)),
            Constraint::Parallel(points) => call("parallel", points),
            Constraint::Perpendicular(points) => call("perpendicular", points),
            Constraint::Midpoint(points) => call("midpoint", points),
            Constraint::Tangent([a, b]) => Ok(format!("tangent({}, {})", object(a)?, object(b)?)),
        }
    }
}
