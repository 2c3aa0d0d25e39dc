//! Values that speak of unknown points: distances, constraints, lines and circles.

use pappus_api::construction::{Constraint, Object, Point, Quantity};
use pappus_api::{Error, Result};

use crate::Value;

/// A part of a figure that has unknowns in it.
#[derive(Clone, Debug)]
pub enum Relation {
    /// A quantity, which is also the constraint that it is zero.
    Quantity(Quantity),
    /// Any other constraint.
    Constraint(Constraint),
    /// A line or circle.
    Object(Object),
}

impl Relation {
    pub(crate) fn to_source(&self) -> Result<String> {
        match self {
            Self::Quantity(quantity) => Constraint::zero(quantity.clone()).to_source(),
            Self::Constraint(constraint) => constraint.to_source(),
            Self::Object(object) => object.to_source(),
        }
    }
}

impl From<Quantity> for Value {
    fn from(quantity: Quantity) -> Self {
        Relation::Quantity(quantity).into()
    }
}

impl From<Constraint> for Value {
    fn from(constraint: Constraint) -> Self {
        Relation::Constraint(constraint).into()
    }
}

impl From<Object> for Value {
    fn from(object: Object) -> Self {
        Relation::Object(object).into()
    }
}

impl Value {
    fn as_relation(&self) -> Option<&Relation> {
        if let Self::Relation(relation) = self { Some(relation) } else { None }
    }

    /// A plane point, or the name of an unknown one.
    pub(crate) fn to_figure_point(&self) -> Result<Point> {
        self.as_variable().map_or_else(|| Point::known(self.to_plane_point()?), Point::unknown)
    }

    /// The name of an unknown point. `x` and `y` are none here, but lines.
    fn as_unknown_point(&self) -> Option<&'static str> {
        self.as_variable().filter(|name| !matches!(*name, "x" | "y"))
    }

    /// Whether [`Value::to_object`] takes this as a given shape.
    pub(crate) fn is_given_object(&self) -> bool {
        self.as_relation().is_none() && self.as_unknown_point().is_none()
    }

    /// A point, line, circle or other shape.
    pub(crate) fn to_object(&self) -> Result<Object> {
        match (self.as_relation(), self.as_unknown_point()) {
            (Some(Relation::Object(object)), _) => Ok(object.clone()),
            (Some(_), _) => Err(self.mismatch("a point or a shape")),
            (None, Some(name)) => Ok(Object::from(&Point::unknown(name)?)),
            (None, None) => Ok(Object::from(&self.to_shape()?)),
        }
    }

    /// The value as a sum of multiples of distances, angles and numbers.
    pub(crate) fn to_quantity(&self) -> Result<Quantity> {
        match self.as_relation() {
            Some(Relation::Quantity(quantity)) => Ok(quantity.clone()),
            Some(_) => Err(Error::domain(format!(
                "a constraint must be linear in its distances and unknown numbers; this is {}",
                self.describe()
            ))),
            None => Quantity::linear(&self.to_expression()?),
        }
    }

    /// The value as a constraint.
    pub fn to_constraint(&self) -> Result<Constraint> {
        match self.as_relation() {
            Some(Relation::Constraint(constraint)) => Ok(constraint.clone()),
            Some(Relation::Object(_)) => Err(self.mismatch("a constraint")),
            _ => self.to_quantity().map(Constraint::zero),
        }
    }
}
