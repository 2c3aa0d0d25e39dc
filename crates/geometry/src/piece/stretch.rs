//! Closed stretches of a curve that runs over the whole line, or through a pole.
//!
//! Far out, such a curve leads away from every bounded shape, so that it can be cut off. A stretch
//! that reaches infinity, where the curve has a limit, is taken in `1/t`. See "Curves without a
//! range" in `docs/proofs.md`.

use std::sync::Arc;

use pappus_arith::{Rational, Result};
use pappus_bernstein::Bounds;
use pappus_poly::{Fraction, Poly};
use pappus_roots::{Real, Tower};

use super::{Locus, parameter_vars};
use crate::shape::{ControlNet, Formula, is_within};

/// The seam is this multiple of a simple fraction, so that no joint falls where input tends to have
/// its special places.
const SEAM_FACTOR: [i32; 2] = [9, 7];

/// The places of a curve that must be kept, besides the ends of its range and its stops.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    All,
    /// The feet of every point of a box.
    FeetOf(Bounds),
    /// The points of a plane curve with coordinates up to this.
    Within(f64),
}

/// A closed range of a curve's parameter without poles.
pub(super) struct Stretch {
    /// In the pieces' parameter.
    range: [Real; 2],
    /// Whether the curve goes on past each end, or only tends to it.
    is_open: [bool; 2],
    /// Beyond `±seam` the pieces' parameter `s` stands for `seam^2 / (±2 seam - s)`.
    seam: Option<Rational>,
}

impl Stretch {
    /// The seam, with its sign, that a range lies beyond.
    fn tail(&self, [low, high]: &[Real; 2]) -> Result<Option<Rational>> {
        let Some(seam) = &self.seam else { return Ok(None) };
        if low.compare(&seam.clone().into())?.is_ge() {
            return Ok(Some(seam.clone()));
        }
        Ok(high.compare(&(-seam).into())?.is_le().then(|| -seam))
    }

    /// The curve's parameter at that of a piece over this range; `None` at an open end.
    pub fn parameter(&self, range: &[Real; 2], s: &Real) -> Result<Option<Real>> {
        for (end, is_open) in self.range.iter().zip(self.is_open) {
            if is_open && s.compare(end)?.is_eq() {
                return Ok(None);
            }
        }
        let Some(seam) = self.tail(range)? else { return Ok(Some(s.clone())) };
        Real::from(seam.pow(2)).div(&Real::from(&seam + &seam).sub(s)?).map(Some)
    }

    pub fn nets(&self, formula: &Formula) -> Result<Vec<Arc<ControlNet>>> {
        let t = formula.variables[0].0;
        let mut cuts = vec![self.range[0].clone()];
        for seam in self.seam.iter().flat_map(|seam| [-seam, seam.clone()]).map(Real::from) {
            if self.range[0].compare(&seam)?.is_lt() && seam.compare(&self.range[1])?.is_lt() {
                cuts.push(seam);
            }
        }
        cuts.push(self.range[1].clone());
        let mut nets = Vec::new();
        for ends in cuts.windows(2) {
            let range = [ends[0].clone(), ends[1].clone()];
            let mut part = formula.clone();
            if let Some(seam) = self.tail(&range)? {
                let rest = Poly::constant(&seam + &seam) - Poly::from(t);
                let inverted = [(t, Fraction::new(&Poly::constant(seam.pow(2)), &rest)?)];
                for coordinate in &mut part.coordinates {
                    *coordinate = coordinate.substitute(&inverted)?;
                }
            }
            part.variables = vec![(t, Some(range))];
            nets.extend(part.nets()?.expect("a stretch has no pole").into_iter().map(Arc::new));
        }
        Ok(nets)
    }
}

/// The closure of a curve without a range, if it is bounded.
pub(crate) fn closure_nets(formula: &Formula) -> Result<Option<Vec<Arc<ControlNet>>>> {
    stretches(formula, Wanted::All)?.map(|whole| whole[0].nets(formula)).transpose()
}

/// Stretches that hold the wanted places; `None` if those reach infinity, or as far as doubles do.
pub(super) fn stretches(formula: &Formula, wanted: Wanted) -> Result<Option<Vec<Stretch>>> {
    let (base, locus) = formula.locus(&Tower::default(), &parameter_vars())?;
    let roots = |poly: &Poly| -> Result<Vec<Real>> {
        let towers = base.extend(poly, locus.vars[0])?;
        Ok(towers.iter().map(|tower| tower.coordinate(locus.vars[0])).collect())
    };
    let poles = roots(&locus.denominator)?;
    let range = &locus.ranges[0];
    let has_limit = locus.limit().is_some();
    let mut events = Vec::new();
    if !poles.is_empty() || !has_limit {
        let border = match wanted {
            Wanted::All => None,
            Wanted::FeetOf(near) => radial_excess(&locus, &near)?,
            Wanted::Within(radius) => circle_and_stops(&base, &locus, radius)?,
        };
        let Some(border) = border else { return Ok(None) };
        events = roots(&base.normal_form(&border)?)?;
    }
    events.extend(poles.iter().chain(range.iter().flatten()).cloned());
    let events = Real::distinct(events)?;
    let samples = Real::rationals_around(&events)?;
    let reach = samples.iter().map(Rational::abs).fold(Rational::ONE, Rational::max);
    let reach = reach * Rational::ratio(SEAM_FACTOR[0], SEAM_FACTOR[1]);
    let far = if has_limit { &reach + &reach } else { reach.clone() };
    let mut ends = match range {
        Some(range) => range.clone().map(|end| (end, false)).to_vec(),
        None => vec![((-&far).into(), true), (far.into(), true)],
    };
    for pole in &poles {
        if !is_within(range, pole)? {
            continue;
        }
        let index = pole.position_among(&events)?;
        for sample in &samples[index..=index + 1] {
            if is_within(range, &sample.clone().into())? {
                ends.push((sample.clone().into(), true));
            }
        }
    }
    let mut found = Vec::new();
    let ends = Real::sort_by(ends, |a, b| a.0.compare(&b.0))?;
    for pair in ends.windows(2) {
        let range = [pair[0].0.clone(), pair[1].0.clone()];
        let mut is_clear = range[0].compare(&range[1])?.is_lt();
        for pole in &poles {
            is_clear &= !is_within(&Some(range.clone()), pole)?;
        }
        if is_clear {
            let seam = has_limit.then(|| reach.clone());
            found.push(Stretch { range, is_open: [pair[0].1, pair[1].1], seam });
        }
    }
    Ok(Some(found))
}

/// A polynomial that is positive only where the curve's normal misses a ball around the box, as it
/// does near every pole and on a way to infinity. `None` if the box is not finite.
fn radial_excess(locus: &Locus, near: &Bounds) -> Result<Option<Poly>> {
    // A power of two beyond the diagonal, and a centre on its grid, keep the coefficients short.
    let step = near.distance(near).high.log2().ceil().exp2();
    let Ok(radius) = Rational::try_from(2.0 * step) else { return Ok(None) };
    let mut offset = Vec::new();
    for (numerator, side) in locus.numerators.iter().zip(near.0) {
        let Ok(center) = Rational::try_from((side.center() / step).round() * step) else {
            return Ok(None);
        };
        offset.push(numerator - locus.denominator.scale(&center));
    }
    let velocity = locus.velocity(locus.vars[0])?;
    let reach = locus.denominator.scale(&radius).pow(2)?.mul(&Poly::dot(&velocity, &velocity)?)?;
    Ok(Some(Poly::dot(&offset, &velocity)?.pow(2)? - reach))
}

/// A polynomial that vanishes where a plane curve stops, or meets a circle around a square.
fn circle_and_stops(base: &Tower, locus: &Locus, radius: f64) -> Result<Option<Poly>> {
    let radius = 4.0 * radius.max(f64::MIN_POSITIVE).log2().floor().exp2();
    let Ok(radius) = Rational::try_from(radius) else { return Ok(None) };
    let circle = locus.denominator.scale(&radius).pow(2)?;
    (Poly::dot(&locus.numerators, &locus.numerators)? - circle).mul(&locus.stops(base)?).map(Some)
}
