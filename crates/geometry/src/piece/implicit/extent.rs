//! How far an implicit curve reaches, and in which directions (lemma I2).

use pappus_arith::{Ball, Interval, Magnitude, Rational, Result};
use pappus_elim::resultant;
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;
use pappus_solve::Meeting;

use super::{ImplicitCurve, kept, sides_of};
use crate::piece::enclosure;

/// Doubles hold the squares of lengths from `2^-MOST_EXPONENT` to `2^MOST_EXPONENT` with room to
/// spare.
const MOST_EXPONENT: i64 = 300;

/// A range of directions is halved at most this often. Like the next limit, it only leaves a
/// question open.
const MOST_HALVINGS: u32 = 12;
const MOST_DOUBLINGS: i32 = 40;

/// The equation's homogeneous parts, in the coordinates divided by `unit`.
#[derive(Debug)]
pub(crate) struct Forms {
    /// A length at which the top form catches up with the others; a power of two.
    pub unit: f64,
    /// Entry `j` of row `k` belongs to `x^(k - j) y^j`.
    rows: Vec<Vec<Interval>>,
}

/// The points whose coordinate along `axis` has this sign, and whose other coordinate is that one
/// times a number in `slope`.
#[derive(Clone, Copy)]
pub(crate) struct Bearing {
    pub axis: usize,
    pub sign: f64,
    pub slope: Interval,
}

/// Whether the plane is covered by bearings that pass a test.
pub(crate) fn are_all_clear(is_clear: impl Fn(Bearing) -> bool) -> bool {
    fn covers(is_clear: &impl Fn(Bearing) -> bool, bearing: Bearing, halvings: u32) -> bool {
        let Interval { low, high } = bearing.slope;
        let middle = bearing.slope.center();
        let halves = [Interval { low, high: middle }, Interval { low: middle, high }];
        let covers_half = |slope| covers(is_clear, Bearing { slope, ..bearing }, halvings + 1);
        is_clear(bearing) || (halvings < MOST_HALVINGS && halves.into_iter().all(covers_half))
    }
    let slope = Interval { low: -1.0, high: 1.0 };
    let quarters = [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)];
    quarters.into_iter().all(|(axis, sign)| covers(&is_clear, Bearing { axis, sign, slope }, 0))
}

impl Forms {
    pub(super) fn of(curve: &ImplicitCurve) -> Result<Option<Self>> {
        let degree = curve.degree() as usize;
        let taylor = curve.taylor(Ball::WORD_PRECISION)?;
        let mut sizes = vec![Magnitude::ZERO; degree + 1];
        for ([i, j], ball) in taylor.terms() {
            sizes[i + j] = sizes[i + j] + ball.magnitude();
        }
        let top = sizes[degree].ceiling_exponent();
        let lower = (0..degree).filter(|&k| !sizes[k].is_zero());
        let reach = |k: usize| (sizes[k].ceiling_exponent() - top) / (degree - k) as i64;
        let exponent = lower.map(reach).max().unwrap_or(0);
        if exponent.abs() > MOST_EXPONENT {
            return Ok(None);
        }
        let mut rows: Vec<_> = (0..=degree).map(|k| vec![Interval::point(0.0); k + 1]).collect();
        for ([i, j], ball) in taylor.terms() {
            let shift = -top - exponent * (degree - i - j) as i64;
            rows[i + j][j] = Interval::from_ball(&ball.clone().scaled(shift));
        }
        Ok(Some(Self { unit: 2f64.powi(exponent as i32), rows }))
    }

    /// Whether the curve is shown to have no point on a bearing whose coordinate along the
    /// bearing's axis is at least `radius` in size. An infinite radius asks about the top form.
    pub fn avoids(&self, bearing: Bearing, radius: f64) -> bool {
        let end = bearing.sign * (self.unit / radius).next_up();
        let reciprocal = Interval::point(0.0).hull(Interval::point(end));
        let step = |sum: Interval, term: &Interval| sum * bearing.slope + *term;
        let zero = Interval::point(0.0);
        let form = |row: &Vec<Interval>| match bearing.axis {
            0 => row.iter().rev().fold(zero, step),
            _ => row.iter().fold(zero, step),
        };
        !self.rows.iter().fold(zero, |sum, row| sum * reciprocal + form(row)).meets(zero)
    }

    /// The first of the doublings of `start` that passes a test.
    pub fn first_radius(start: f64, passes: impl Fn(f64) -> bool) -> Option<f64> {
        (0..MOST_DOUBLINGS).map(|k| start * 2f64.powi(k)).find(|&radius| passes(radius))
    }
}

/// A bound of the real roots of a polynomial in `var`; `None` if it vanishes for all values, or if
/// the roots are too large for doubles.
pub(crate) fn bound_of_roots(tower: &Tower, poly: &Poly, var: Var) -> Result<Option<f64>> {
    if tower.annuls(poly)? {
        return Ok(None);
    }
    let mut bound = 0.0f64;
    for root in tower.extend(poly, var)? {
        bound = bound.max(enclosure(&root.coordinate(var))?.magnitude());
    }
    Ok((bound.log2() <= MOST_EXPONENT as f64).then_some(bound))
}

impl ImplicitCurve {
    /// A bound of the points' coordinates, if the top form is shown to be definite.
    pub fn radius(&self) -> Result<Option<f64>> {
        let make = || {
            let Some(forms) = self.forms()? else { return Ok(None) };
            let holds_curve = |radius: f64| are_all_clear(|bearing| forms.avoids(bearing, radius));
            if !holds_curve(f64::INFINITY) {
                return Ok(None);
            }
            Ok(Forms::first_radius(forms.unit, holds_curve))
        };
        kept(&self.radius, make).copied()
    }

    /// A bound of the points' coordinates, whatever the top form is.
    pub fn radius_by_algebra(&self) -> Result<Option<f64>> {
        let make = || {
            let [x, y] = Var::xy();
            if let Some(radius) = self.radius()? {
                return Ok(Some(radius));
            } else if self.degree() % 2 == 1 || !self.poly.has(x) || !self.poly.has(y) {
                return Ok(None);
            }
            let Some(first) = self.reach_along([x, y])? else { return Ok(None) };
            Ok(self.reach_along([y, x])?.map(|second| first.max(second)))
        };
        kept(&self.radius_by_algebra, make).copied()
    }

    /// A distance from the origin beyond which each tangent has at most this slope against the
    /// line from there (lemma I11).
    pub fn radial_beyond(&self, slope: f64) -> Result<Option<f64>> {
        let position = Var::xy().map(Poly::from);
        let gradient = Var::xy().map(|axis| self.poly.derivative(axis));
        let along = Poly::dot(&position, &gradient)?;
        let across = Poly::cross(&position, &gradient)?.scale(&Rational::try_from(slope)?);
        let (mut towers, _) = self.plane().feet(&self.poly, &[Poly::ZERO, Poly::ZERO])?;
        for border in [&along + &across, &along - &across] {
            let Meeting::Points(meetings) = self.plane().meet(&self.poly, &border)? else {
                return Ok(None);
            };
            towers.extend(meetings);
        }
        let mut bound = 0.0f64;
        for tower in towers {
            let sides = sides_of(&Var::xy().map(|axis| tower.coordinate(axis)))?;
            bound = bound.max(Interval::norm(sides).high);
        }
        Ok(Some(bound))
    }

    /// A bound of `u` on the curve. Beyond the real roots of `Res_v(f, f_v)`, every line of
    /// constant `u` has as many points of the curve as any other on that side.
    fn reach_along(&self, [u, v]: [Var; 2]) -> Result<Option<f64>> {
        let events = resultant(&self.poly, &self.poly.derivative(v), v)?;
        let Some(bound) = bound_of_roots(&self.tower, &events, u)? else { return Ok(None) };
        let beyond = Rational::from(Rational::try_from(bound)?.floor()) + Rational::ONE;
        for end in [-&beyond, beyond] {
            if !self.tower.extend(&self.poly.at(u, &end)?, v)?.is_empty() {
                return Ok(None);
            }
        }
        Ok(Some(bound))
    }
}
