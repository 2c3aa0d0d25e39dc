//! Constraints and their parts as source text.

use pappus_arith::{Rational, Result};
use pappus_construct::{Constraint, Measure, Object, Point};
use pappus_roots::Real;

use super::literal::{literal, number_text};
use crate::Relation;

fn point(point: &Point) -> Result<String> {
    match point {
        Point::Known([x, y]) => Ok(format!("({}, {})", number_text(x)?, number_text(y)?)),
        Point::Unknown(name) => Ok(name.to_string()),
    }
}

fn call(name: &str, points: &[Point]) -> Result<String> {
    Ok(format!("{name}({})", points.iter().map(point).collect::<Result<Vec<_>>>()?.join(", ")))
}

fn object(object: &Object) -> Result<String> {
    match object {
        Object::Point(own) => point(own),
        Object::Line(ends) => call("line", ends),
        Object::Circle(center, radius) => {
            Ok(format!("circle({}, {})", point(center)?, measure(radius)?))
        }
        Object::Shape(shape) => literal(&shape.clone().into()),
    }
}

fn measure(measure: &Measure) -> Result<String> {
    match measure {
        Measure::Number(value) => number_text(value),
        Measure::Unknown(name) => Ok(name.to_string()),
        Measure::Distance(from, to) => Ok(format!("dist({}, {})", point(from)?, object(to)?)),
        Measure::Angle(points) => call("angle", points),
    }
}

/// The measures on the left, and the numbers on the right.
fn linear(terms: &[(Real, Measure)]) -> Result<String> {
    let mut left = String::new();
    let mut constant = Real::from(0);
    for (factor, own) in terms {
        if let Measure::Number(value) = own {
            constant = constant.sub(&factor.mul(value)?)?;
            continue;
        }
        left += [["", "-"], [" + ", " - "]][usize::from(!left.is_empty())]
            [usize::from(factor.signum()? < 0)];
        match factor.abs()? {
            size if size.as_rational() == Some(&Rational::ONE) => {}
            size => left += &format!("({})*", number_text(&size)?),
        }
        left += &measure(own)?;
    }
    Ok(format!("{left} = {}", number_text(&constant)?))
}

pub(super) fn relation(relation: &Relation) -> Result<String> {
    match relation {
        Relation::Object(own) => object(own),
        Relation::Constraint(Constraint::Linear(terms)) => linear(terms),
        Relation::Constraint(Constraint::On(last, Object::Line([p, q]))) => {
            call("collinear", &[p.clone(), q.clone(), last.clone()])
        }
        Relation::Constraint(Constraint::On(own, shape)) => {
            Ok(format!("on({}, {})", point(own)?, object(shape)?))
        }
        Relation::Constraint(Constraint::Parallel(points)) => call("parallel", points),
        Relation::Constraint(Constraint::Perpendicular(points)) => call("perpendicular", points),
        Relation::Constraint(Constraint::Midpoint(points)) => call("midpoint", points),
        Relation::Constraint(Constraint::Tangent([a, b])) => {
            Ok(format!("tangent({}, {})", object(a)?, object(b)?))
        }
    }
}
