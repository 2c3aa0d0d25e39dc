//! Roots next to an end at which a curve stops. They are proved for slopes without the factor
//! that vanishes there, but refined with it. So one that is at the end must be recognized.

use pappus_arith::{Ball, Int, Rational, Result};
use pappus_bernstein::is_inside;
use pappus_elim::Subresultants;
use pappus_poly::{Poly, Var};

use super::{Condition, PairSystem};
use crate::piece::{BezierPiece, parameter_vars};

/// Finer than any box that subdivision proves.
const PRECISION: u64 = 512;

/// Where a root is, with respect to the ends at which a curve stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::pair) enum Stop {
    Clear,
    /// At one, so that the face which holds that end has the root too.
    At,
    /// Next to one, and not shown to be at it.
    Near,
}

/// The [`BezierPiece::stops`] along each of a pair's parameters.
pub(in crate::pair) fn stops([a, b]: [&BezierPiece; 2]) -> [[usize; 2]; 2] {
    if a.freedom() == 0 { [b.stops, [0; 2]] } else { [a.stops, b.stops] }
}

/// A polynomial without the roots of these orders that it is known to have at 0 and 1.
pub(in crate::pair) fn without_stops(poly: &Poly, var: Var, orders: [usize; 2]) -> Result<Poly> {
    let mut quotient = poly.clone();
    for (end, order) in (0..2).zip(orders) {
        for _ in 0..order {
            quotient = quotient.pseudo_div_rem(&(Poly::from(var) - Poly::constant(end)), var)?.0;
        }
    }
    Ok(quotient)
}

impl PairSystem {
    /// Judges the one root in a box.
    pub(in crate::pair) fn stop_in(&self, enclosure: &[Ball]) -> Result<Stop> {
        let mut verdict = Stop::Clear;
        for (index, (axis, side)) in self.unknowns().zip(enclosure).enumerate() {
            for (end, order) in (0..2).zip(stops(self.pair())[axis]) {
                if order == 0 || side.add_int(&Int::from(-end)).excludes_zero() {
                    continue;
                } else if self.has_solution_at(index, end, enclosure)? {
                    return Ok(Stop::At);
                }
                verdict = Stop::Near;
            }
        }
        Ok(verdict)
    }

    /// Whether the equations without the stops have a solution in a box whose unknown `index` is
    /// at an end.
    fn has_solution_at(&self, index: usize, end: i32, enclosure: &[Ball]) -> Result<bool> {
        let axes: Vec<usize> = self.unknowns().collect();
        let vars = parameter_vars();
        let orders = stops(self.pair());
        let (base, equations) = self.equations(&self.polynomials()?, self.condition)?;
        let mut on_border = Vec::new();
        for (equation, &axis) in equations.iter().zip(&axes) {
            let mut reduced = without_stops(equation, vars[axis], orders[axis])?;
            if self.condition == Condition::CommonNormal && axis == 0 {
                reduced = without_stops(&reduced, vars[1], orders[1])?;
            }
            on_border.push(base.clean(&reduced.at(vars[axes[index]], &Rational::from(end))?)?);
        }
        let at_end = [Ball::from_int(&end.into(), PRECISION)];
        let [f, g] = &on_border[..] else {
            return Ok(is_inside(&at_end, enclosure) && on_border[0].is_zero());
        };
        let other = vars[1 - index];
        let common = if f.is_zero() || g.is_zero() {
            f + g
        } else {
            base.gcd(&Subresultants::new(f.clone(), g.clone(), other))?
        };
        for tower in base.extend(&common, other)? {
            let mut solution = [at_end[0].clone(), tower.coordinate(other).ball(PRECISION)?];
            solution.swap(0, index);
            if is_inside(&solution, enclosure) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
