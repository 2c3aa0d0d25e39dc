//! The distance from a parametric curve with a pole or without a range to an implicit curve: that
//! from its pieces within a window (lemmas I4 and I5).

use std::sync::Arc;

use pappus_arith::{Interval, Result};
use pappus_roots::Tower;

use super::tails::Tails;
use super::window::{MOST_RADIUS, by_factors, from_pieces, zero_limit};
use crate::pair::Candidate;
use crate::piece::implicit::ImplicitCurve;
use crate::piece::{Part, StandIn, parameter_vars};
use crate::shape::Formula;

/// Elimination is the quicker way for a line, and up to this product of the degrees.
const FEW_ROOTS: f64 = 4.0;

/// A window without a point of the curve is widened by this factor.
const GROWTH: f64 = 256.0;

/// Candidates whose least is the distance; `None` if no window is shown to hold the nearest pair.
pub(super) fn from_formula(
    formula: &Formula,
    curve: &Arc<ImplicitCurve>,
    parts: [Part; 2],
) -> Result<Option<Vec<Candidate>>> {
    let (tower, locus) = formula.locus(&Tower::default(), &parameter_vars())?;
    let polys = locus.numerators.iter().chain([&locus.denominator]);
    let degree = polys.map(|poly| poly.degree(locus.vars[0])).fold(1, u32::max);
    let roots = f64::from(degree * curve.degree()) * tower.degree() * curve.tower.degree();
    if curve.degree() <= 1 || roots <= FEW_ROOTS {
        return Ok(None);
    }
    let Some(forms) = curve.forms()? else { return Ok(None) };
    let mut window = 4.0 * forms.unit;
    let mut is_enough = false;
    while window <= MOST_RADIUS {
        let Some(clipped) = StandIn::within(formula, window)? else { break };
        let pieces: Vec<Part> = clipped.shape.parts().collect();
        if pieces.is_empty() {
            window *= GROWTH;
            continue;
        }
        let Some(found) = from_pieces(&pieces, curve, parts[1])? else { break };
        if !found.open.is_empty() {
            // Algebra is cheaper on the formula as it was typed.
            return by_factors(parts).map(Some);
        } else if !is_enough && found.upper > 0.0 {
            let needed = match curve.radius()? {
                Some(radius) => Some((Interval::point(radius) + Interval::point(found.upper)).high),
                None => {
                    let carrier = ImplicitCurve::holding(tower.clone(), &locus)?;
                    let tails = Tails::of([&carrier, curve])?;
                    tails.map(|tails| tails.parting_radius(found.upper)).transpose()?.flatten()
                }
            };
            let Some(needed) = needed else { return zero_limit(parts) };
            if needed > window {
                window = needed;
                is_enough = true;
                continue;
            }
        }
        return on_formula(found.candidates, &clipped, parts[0]);
    }
    Ok(None)
}

/// The candidates with their places on the whole curve; `None` if its limit is a contact, which
/// hides any others.
fn on_formula(
    mut candidates: Vec<Candidate>,
    clipped: &StandIn,
    part: Part,
) -> Result<Option<Vec<Candidate>>> {
    for candidate in &mut candidates {
        let is_contact = candidate.is_contact();
        let Some([near, other]) = candidate.spots.take() else { continue };
        match clipped.restored(&clipped.shape, near)? {
            Some(restored) => {
                candidate.spots = Some([part.spot(restored.point, restored.parameters)?, other])
            }
            None if is_contact => return Ok(None),
            None => {}
        }
    }
    Ok(Some(candidates))
}
