//! The singular points of an implicit curve, and those with a given normal.

use std::sync::PoisonError;

use pappus_arith::{Ball, Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::Meeting;

use super::{ImplicitCurve, PlaneBox, SCREENING_PRECISION, kept, meet, sides_of};

/// A point that is singular, or whose tangent has one fixed direction.
#[derive(Debug)]
pub(crate) struct TurningPoint {
    pub point: Vec<Real>,
    pub sides: PlaneBox,
}

impl TurningPoint {
    fn at(tower: &Tower) -> Result<Self> {
        let coordinate = |axis: Var| tower.coordinate(axis).simplified();
        let point = Var::xy().into_iter().map(coordinate).collect::<Result<Vec<Real>>>()?;
        Ok(Self { sides: sides_of(&point)?, point })
    }
}

impl ImplicitCurve {
    /// The points at which one linear function may have a local extremum on the curve. All singular
    /// points are among them.
    pub fn turning_points(&self) -> Result<&[TurningPoint]> {
        let make = || {
            let [x, y] = Var::xy();
            // The derivative in a direction shares only the lines of that direction with the curve.
            for slope in 0.. {
                let along = self.poly.derivative(y) + self.poly.derivative(x).scale(&slope.into());
                if let Meeting::Points(towers) = self.plane().meet(&self.poly, &along)? {
                    return towers.iter().map(TurningPoint::at).collect();
                }
            }
            unreachable!("a curve holds finitely many lines")
        };
        kept(&self.turning_points, make).map(Vec::as_slice)
    }

    /// The only turning point that may be in a box.
    pub fn turning_point_in(&self, sides: PlaneBox) -> Result<Option<&TurningPoint>> {
        let mut within = self.turning_points()?.iter().filter(|turning| meet(turning.sides, sides));
        let first = within.next();
        Ok(if within.next().is_none() { first } else { None })
    }

    /// For each axis, a polynomial in that coordinate alone. It vanishes at the points that are
    /// singular or have this normal.
    pub(super) fn shadows(&self, normal: [f64; 2]) -> Result<[Poly; 2]> {
        let kept = || self.shadows.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = kept().iter().find(|(direction, _)| *direction == normal) {
            return Ok(known.clone());
        }
        let [a, b] = normal.map(Rational::try_from);
        let [x, y] = Var::xy();
        let skew = self.poly.derivative(x).scale(&b?) - self.poly.derivative(y).scale(&a?);
        let without = |axis: Var| self.tower.resultant(&self.poly, &skew, axis);
        let shadows = [without(y)?, without(x)?];
        kept().push((normal, shadows.clone()));
        Ok(shadows)
    }

    /// Whether the digits suggest that a point is singular, and a vector normal to one of its
    /// tangents.
    pub fn seems_normal(&self, point: &[Real], vector: &[Real; 2]) -> Result<bool> {
        let ball = |number: &Real| number.ball(SCREENING_PRECISION);
        let tangent = [-ball(&vector[1])?, ball(&vector[0])?];
        let local = self.taylor(SCREENING_PRECISION)?.around(&[ball(&point[0])?, ball(&point[1])?]);
        let terms = local.terms().filter(|(_, ball)| ball.excludes_zero());
        let multiplicity = terms.map(|([i, j], _)| i + j).min().unwrap_or(0);
        Ok(multiplicity > 1
            && tangent.iter().any(Ball::excludes_zero)
            && !local.along(&tangent)[multiplicity].excludes_zero())
    }
}
