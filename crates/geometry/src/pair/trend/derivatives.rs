//! What enclosures of the first and second derivatives show of a critical pair.

use std::collections::BTreeMap;
use std::sync::Arc;

use pappus_arith::{Ball, Interval, Result};
use pappus_bernstein::{BernsteinPoly, System};
use pappus_poly::Poly;
use pappus_roots::Real;

use super::{Cone, Trend, inward};
use crate::pair::root::stops;
use crate::pair::stationary::ExactPair;
use crate::pair::{Condition, CriticalPair, Gap, PairSystem};
use crate::piece::BezierPiece;

/// Enough for a place that misses a special position by what doubles can resolve, three times over.
const PRECISION: u64 = 256;

/// The signs of the squared distance's derivatives that are shown not to vanish.
#[derive(Default)]
struct Signs {
    /// For each parameter: of the first derivative if it is held, and otherwise of the second.
    along: [Option<i32>; 2],
    /// Of the Hessian's determinant, if two parameters are free.
    determinant: Option<i32>,
}

/// Signs that the change of the distance takes, and whether they are all.
pub(super) struct Finding {
    pub trend: Trend,
    pub is_complete: bool,
}

impl Finding {
    pub const NOTHING: Self = Self { trend: Trend::LEVEL, is_complete: false };

    /// A distance that is monotone in a held parameter adds that one sign to those on the face. On
    /// the face, a Hessian that is not singular decides.
    fn new(cone: Cone, signs: &Signs) -> Self {
        let mut trend = Trend::LEVEL;
        let mut is_complete = true;
        for axis in 0..cone.freedom() {
            match signs.along[axis] {
                Some(sign) => trend = trend.with(sign * cone.face[axis].map_or(1, inward)),
                None => is_complete = false,
            }
        }
        if cone.face == [None, None] {
            match signs.determinant {
                Some(-1) => trend = Trend::MIXED,
                Some(_) => {}
                None => is_complete = false,
            }
        }
        Self { trend, is_complete }
    }
}

fn sign(interval: Interval) -> Option<i32> {
    if interval.low > 0.0 { Some(1) } else { (interval.high < 0.0).then_some(-1) }
}

/// The slopes are positive multiples of the derivatives inside the cell, also next to an end where
/// a curve stops. So at their roots their own derivatives have the Hessian's signs.
pub(super) fn in_doubles(cone: Cone, pair: &CriticalPair) -> Result<Finding> {
    let Some([a, b]) = cone.pieces() else { return Ok(Finding::NOTHING) };
    let squared = Gap::new(&**a, &**b).squared();
    let region = [0, 1].map(|axis| {
        cone.face[axis].map_or(pair.rough[axis], |is_far| Interval::point(f64::from(is_far)))
    });
    let slopes: Vec<BernsteinPoly<2>> =
        (0..cone.freedom()).map(|axis| squared.slope(axis, stops([a, b])[axis])).collect();
    let second = |i: usize, j: usize| slopes[i].derivative(j).range_on(region);
    let mut signs = Signs::default();
    for (axis, slope) in slopes.iter().enumerate() {
        let is_held = cone.face[axis].is_some();
        signs.along[axis] = sign(if is_held { slope.range_on(region) } else { second(axis, axis) });
    }
    if cone.face == [None, None] {
        signs.determinant = sign(second(0, 0) * second(1, 1) - second(0, 1) * second(1, 0));
    }
    Ok(Finding::new(cone, &signs))
}

/// The gradient, and the Hessian row by row, both times one positive number.
type Derivatives = Option<(Vec<Ball>, Vec<Ball>)>;

fn of_pieces(
    cone: Cone,
    pieces: [&Arc<BezierPiece>; 2],
    pair: &CriticalPair,
) -> Result<Derivatives> {
    let count = cone.freedom();
    let system = PairSystem {
        pieces: pieces.map(Clone::clone),
        condition: Condition::Stationary,
        face: [0, 1].map(|axis| (axis >= count).then_some(false)),
    };
    let parameter = |axis: usize| match cone.face[axis] {
        Some(is_far) => Ok(Ball::from_int(&i32::from(is_far).into(), PRECISION)),
        None => ball_of(&pair.parameters[axis]),
    };
    let at = (0..count).map(parameter).collect::<Result<Vec<Ball>>>()?;
    Ok(system.values(&at, PRECISION)?.zip(system.jacobian(&at, PRECISION)?))
}

fn of_formulas(cone: Cone, pair: &CriticalPair) -> Result<Derivatives> {
    let ExactPair { base, objective, .. } = ExactPair::new(cone.parts)?;
    let domain = &objective.domain;
    let mut values = BTreeMap::new();
    for (axis, &var) in domain.vars.iter().enumerate() {
        values.insert(var, ball_of(cone.parameter(axis, domain, pair))?);
    }
    for var in Poly::vars_of([&objective.numerator, &domain.denominator]) {
        if base.has(var) {
            values.insert(var, ball_of(&base.coordinate(var))?);
        }
    }
    let mut gradient = Vec::new();
    let mut hessian = Vec::new();
    for axis in 0..domain.vars.len() {
        let slope = objective.derivative(axis)?;
        gradient.push(slope.enclose(&values, PRECISION)?);
        for other in 0..domain.vars.len() {
            hessian.push(slope.derivative(other)?.enclose(&values, PRECISION)?);
        }
    }
    Ok(gradient.into_iter().collect::<Option<_>>().zip(hessian.into_iter().collect()))
}

fn ball_of(number: &Real) -> Result<Ball> {
    Ok(number.ball(PRECISION)?.with_precision(PRECISION))
}

pub(super) fn in_balls(cone: Cone, pair: &CriticalPair) -> Result<Finding> {
    let derivatives = match cone.pieces() {
        Some(pieces) => of_pieces(cone, pieces, pair)?,
        None => of_formulas(cone, pair)?,
    };
    let Some((gradient, hessian)) = derivatives else { return Ok(Finding::NOTHING) };
    let count = cone.freedom();
    let sign = |ball: &Ball| ball.sign().filter(|&sign| sign != 0);
    let mut signs = Signs::default();
    for (axis, slope) in gradient.iter().enumerate() {
        let is_held = cone.face[axis].is_some();
        signs.along[axis] = sign(if is_held { slope } else { &hessian[axis * (count + 1)] });
    }
    if let [a, b, c, d] = &hessian[..] {
        signs.determinant = sign(&(a * d - b * c));
    }
    Ok(Finding::new(cone, &signs))
}
