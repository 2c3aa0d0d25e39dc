//! The ten problems of Apollonius. Each pair of conditions puts the centre on a line or conic, so
//! one INTER finds it.

use pappus_arith::{Error, Result};
use pappus_geometry::Shape;
use pappus_poly::Var;
use pappus_roots::Real;

use crate::figure::Figure;
use crate::reach::Reach;
use crate::step::place;
use crate::{Action, Constraint, Instruction, Measure, Object, Point};

/// A circle that passes through or touches three objects.
#[derive(Clone, Debug)]
pub struct TangentCircle {
    /// Its centre.
    pub center: [Real; 2],
    /// Its radius, which is positive.
    pub radius: Real,
    /// The steps that draw it.
    pub steps: Vec<Instruction>,
}

/// Every circle through or tangent to three points, lines or circles, by ascending radius. The
/// given circles are left out.
pub fn apollonius(objects: &[Shape; 3]) -> Result<Vec<TangentCircle>> {
    let names = ["center", "radius"].map(Var::new);
    let circle = Object::Circle(Point::Unknown(names[0]), Measure::Unknown(names[1]).into());
    let constraints =
        objects.clone().map(|shape| Constraint::Tangent([circle.clone(), Object::Shape(shape)]));
    let figure = Figure::new(&constraints, &names).map_err(|error| {
        Error::new(error.kind(), error.message().replacen("constraint", "object", 1))
    })?;
    let mut circles = Vec::new();
    for placement in
        place(&figure, 0, &[0, 1, 2], &figure.constants, &Reach::default(), 0)?.unwrap_or_default()
    {
        if placement.freedom > 0 {
            return Err(Error::domain("infinitely many circles touch these three objects"));
        }
        let value =
            |unknown: usize, k: usize| placement.values[&figure.unknowns[unknown].vars[k]].clone();
        let steps = vec![
            placement.instruction.clone(),
            Instruction::new(Action::Circle, [names[0]], Vec::new()),
        ];
        circles.push(TangentCircle {
            center: [value(0, 0), value(0, 1)],
            radius: value(1, 0),
            steps,
        });
    }
    // Radii that agree to 128 bits keep their order, which proves nothing.
    Real::sort_by(circles, |a, b| {
        Ok(a.radius.compare_at(&b.radius, 128)?.unwrap_or(std::cmp::Ordering::Equal))
    })
}
