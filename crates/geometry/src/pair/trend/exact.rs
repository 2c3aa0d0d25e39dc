//! How the distance changes around a critical pair, and across an edge on which it is constant, by
//! algebra.

use pappus_arith::{Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::polygon::signs_in_quadrant;
use super::{Cone, Trend, inward};
use crate::pair::CriticalPair;
use crate::pair::stationary::ExactPair;
use crate::piece::Objective;

/// All the signs that the change of the distance takes in the cone, near the pair.
pub(super) fn around(cone: Cone, pair: &CriticalPair) -> Result<Trend> {
    let ExactPair { base, objective, .. } = ExactPair::new(cone.parts)?;
    let domain = &objective.domain;
    let steps = [0, 1].map(|axis| Var::hidden("step", axis));
    let mut tower = base;
    let mut here = Vec::new();
    for (axis, &var) in domain.vars.iter().enumerate() {
        let value = cone.parameter(axis, domain, pair);
        match value.as_rational() {
            Some(rational) => here.push((var, Poly::constant(rational.clone()))),
            None => {
                tower = tower.with_value(var, value)?;
                here.push((var, var.into()));
            }
        }
    }
    let moved: Vec<(Var, Poly)> = here
        .iter()
        .zip(steps)
        .map(|((var, value), step)| (*var, value + Poly::from(step)))
        .collect();
    let at = |poly: &Poly, values: &[(Var, Poly)]| tower.normal_form(&poly.substitute(values)?);
    let weight = domain.denominator.pow(2)?;
    let change = tower.product(&at(&objective.numerator, &moved)?, &at(&weight, &here)?)?
        - tower.product(&at(&objective.numerator, &here)?, &at(&weight, &moved)?)?;
    let directions = |axis: usize| match cone.face[axis] {
        Some(is_far) => vec![inward(is_far)],
        None => vec![1, -1],
    };
    let mut trend = Trend::LEVEL;
    for along_first in directions(0) {
        for along_second in directions(1) {
            let turned = [(steps[0], along_first), (steps[1], along_second)]
                .map(|(step, sign)| (step, Poly::from(step).scale(&sign.into())));
            trend = trend.or(signs_in_quadrant(&tower, &change.substitute(&turned)?, steps)?);
            if trend.is_mixed() {
                return Ok(trend);
            }
        }
    }
    Ok(trend)
}

/// The first derivative across an edge that does not vanish all along it.
struct Departure {
    /// Gives the held parameter its value.
    edge: Tower,
    derivative: Objective,
    /// The sign that makes it a derivative into the cell.
    orientation: i32,
    /// The parameter along the edge.
    var: Var,
}

impl Departure {
    /// `None` if the distance is constant on the whole cell.
    fn new(cone: Cone, across: usize, is_far: bool) -> Result<Option<Self>> {
        let ExactPair { base, objective, .. } = ExactPair::new(cone.parts)?;
        let vars = objective.domain.vars.clone();
        let range = objective.domain.ranges[across].as_ref().expect("an edge is at a range's end");
        let edge = base.with_value(vars[across], &range[usize::from(is_far)])?;
        let mut derivative = objective.derivative(across)?;
        if base.annuls(&derivative.numerator)? {
            return Ok(None);
        }
        let mut orientation = inward(is_far);
        while edge.annuls(&derivative.numerator)? {
            derivative = derivative.derivative(across)?;
            orientation *= inward(is_far);
        }
        Ok(Some(Self { edge, derivative, orientation, var: vars[1 - across] }))
    }

    /// The values along the edge at which the sign can change.
    fn cuts(&self) -> Result<Vec<Real>> {
        let mut cuts = Vec::new();
        for poly in [&self.derivative.numerator, &self.derivative.domain.denominator] {
            let roots = self.edge.extend(poly, self.var)?;
            cuts.extend(roots.iter().map(|root| root.coordinate(self.var)));
        }
        Ok(cuts)
    }

    fn sign_at(&self, value: &Rational) -> Result<i32> {
        let tower = self.edge.with_value(self.var, &value.clone().into())?;
        Ok(self.orientation * self.derivative.sign(&tower)?)
    }
}

/// Whether there are local extrema on an edge along which the distance is constant. The cones are
/// those of all the cells at the edge.
///
/// The extrema form an open part of the edge. So it suffices to ask each stretch between the cuts
/// whether the distance departs in the same direction into every cell.
pub(crate) fn has_extremal_stretch(cones: &[Cone]) -> Result<bool> {
    let mut departures = Vec::new();
    let along = usize::from(cones[0].face[0].is_some());
    for &cone in cones {
        let is_far = cone.face[1 - along] == Some(true);
        match Departure::new(cone, 1 - along, is_far)? {
            Some(departure) => departures.push(departure),
            None => return Ok(true),
        }
    }
    let range = &departures[0].derivative.domain.ranges[along];
    let mut cuts: Vec<Real> = range.iter().flatten().cloned().collect();
    for departure in &departures {
        for cut in departure.cuts()? {
            if crate::shape::is_within(range, &cut)? {
                cuts.push(cut);
            }
        }
    }
    for value in Real::rationals_around(&Real::distinct(cuts)?)? {
        if !crate::shape::is_within(range, &value.clone().into())? {
            continue;
        }
        let mut trend = Trend::LEVEL;
        for departure in &departures {
            trend = trend.with(departure.sign_at(&value)?);
        }
        if !trend.is_mixed() {
            return Ok(true);
        }
    }
    Ok(false)
}
