//! The distance to an implicit curve: a window that holds the nearest pair, a search within it, and
//! algebra for what that leaves open.

use std::sync::Arc;

use pappus_arith::Result;
use pappus_roots::Real;

use super::formula::from_formula;
use super::member::Member;
use super::nearest::{Nearby, search};
use super::tails::Tails;
use crate::Method;
use crate::pair::candidates::at_infinity;
use crate::pair::{Candidate, contacts};
use crate::piece::implicit::{ImplicitCurve, Track};
use crate::piece::{Part, Unbounded};

/// A window without a point of the curve is widened by this factor, at most so many times.
const GROWTH: f64 = 256.0;
const MOST_WINDOWS: usize = 6;

/// Doubles hold the squares of coordinates up to this.
pub(super) const MOST_RADIUS: f64 = 1e120;

/// Elimination is the quicker way for two curves if it has at most so many roots to find.
const FEW_ROOTS: f64 = 4.0;

/// The part's implicit curve, if it is one.
pub(crate) fn curve_of(part: Part) -> Result<Option<Arc<ImplicitCurve>>> {
    match part {
        Part::Unbounded(_, Unbounded::Implicit(curve)) => curve.curve().map(Some),
        _ => Ok(None),
    }
}

/// Candidates whose least is the distance from some plane pieces, or from one other curve, to an
/// implicit curve. `None` if subdivision is of no use for them.
pub(crate) fn nearest_to_curve(parts: &[Part], target: Part) -> Result<Option<Vec<Candidate>>> {
    let Some(curve) = curve_of(target)? else { return Ok(None) };
    let found = match parts[0] {
        _ if curve.forms()?.is_none() => None,
        Part::Piece(_) => from_pieces(parts, &curve, target)?,
        Part::Unbounded(_, Unbounded::Implicit(implicit)) => {
            between_curves([implicit.curve()?, curve], [parts[0], target])?
        }
        Part::Unbounded(_, Unbounded::Curve(formula)) => {
            return from_formula(formula, &curve, [parts[0], target]);
        }
    };
    let Some(Nearby { mut candidates, open, .. }) = found else { return Ok(None) };
    for parts in open {
        candidates.extend(by_factors(parts)?);
    }
    Ok(Some(candidates))
}

pub(super) fn from_pieces<'a>(
    parts: &[Part<'a>],
    curve: &Arc<ImplicitCurve>,
    target: Part<'a>,
) -> Result<Option<Nearby<'a>>> {
    let Some(forms) = curve.forms()? else { return Ok(None) };
    let mut members = Vec::new();
    let mut radius = 0.0f64;
    for part in parts {
        let Part::Piece(piece) = part else { return Ok(None) };
        members.extend(Member::of_piece(piece)?);
        let [x, y, _] = piece.bezier.bounds.0;
        radius = radius.max(x.magnitude()).max(y.magnitude());
    }
    let targets = [Member::new(Track::Curve(curve.clone()), target)];
    from_bounded([&members, &targets], 0, radius, curve.radius()?, forms.unit)
}

/// The search where the coordinates of one side are at most `radius`. Those of a nearest point of
/// the other exceed that by no more than the distance.
fn from_bounded<'a>(
    sides: [&[Member<'a>]; 2],
    bounded: usize,
    radius: f64,
    other_radius: Option<f64>,
    other_unit: f64,
) -> Result<Option<Nearby<'a>>> {
    let mut window = other_radius.unwrap_or(4.0 * (radius + other_unit));
    for _ in 0..MOST_WINDOWS {
        if window.max(radius) > MOST_RADIUS {
            break;
        }
        let found = search(sides, if bounded == 0 { [radius, window] } else { [window, radius] })?;
        let needed = (radius + found.upper).next_up();
        if other_radius.is_some() || needed <= window {
            return Ok(Some(found));
        } else if !needed.is_finite() && !found.open.is_empty() {
            break;
        }
        window = if needed.is_finite() { 2.0 * needed } else { GROWTH * window };
    }
    Ok(None)
}

fn between_curves<'a>(
    curves: [Arc<ImplicitCurve>; 2],
    parts: [Part<'a>; 2],
) -> Result<Option<Nearby<'a>>> {
    let Some(tails) = Tails::of([&curves[0], &curves[1]])? else { return Ok(None) };
    let are_elementary = curves[0].elementary()?.is_some() && curves[1].elementary()?.is_some();
    let degrees = curves.each_ref().map(|curve| f64::from(curve.degree()) * curve.tower.degree());
    if are_elementary || 2.0 * degrees[0] * degrees[1] <= FEW_ROOTS {
        return Ok(None);
    }
    let members = [0, 1].map(|k| [Member::new(Track::Curve(curves[k].clone()), parts[k])]);
    let sides = [&members[0][..], &members[1][..]];
    let units = tails.units();
    let mut radii = [curves[0].radius()?, curves[1].radius()?];
    if radii == [None, None] && tails.may_share_direction() {
        radii = [curves[0].radius_by_algebra()?, curves[1].radius_by_algebra()?];
    }
    for side in 0..2 {
        if let Some(radius) = radii[side] {
            return from_bounded(sides, side, radius, radii[1 - side], units[1 - side]);
        }
    }
    let window = 4.0 * (units[0] + units[1]);
    let found = search(sides, [window; 2])?;
    if found.upper == 0.0 {
        return Ok(Some(found));
    }
    if let Some(radius) = tails.parting_radius(found.upper)? {
        return match radius {
            _ if radius <= window => Ok(Some(found)),
            ..=MOST_RADIUS => search(sides, [radius; 2]).map(Some),
            _ => Ok(None),
        };
    }
    Ok(zero_limit(parts)?.map(|candidates| Nearby { candidates, ..Nearby::default() }))
}

/// The one candidate of curves that do not meet and approach each other without end. Their distance
/// is 0, whatever their normals are.
pub(super) fn zero_limit(parts: [Part; 2]) -> Result<Option<Vec<Candidate>>> {
    let common = contacts(parts, Method::Symbolic)?;
    if !common.hits.is_empty() || !common.overlaps.is_empty() {
        return Ok(None);
    }
    let (base, forms) = Part::forms(parts)?;
    let Some(limit) = at_infinity(&base, &forms)? else { return Ok(None) };
    let candidate = Candidate { squared: Real::from(0), spots: None, is_shadow: false };
    Ok((limit.signum()? == 0).then(|| vec![candidate]))
}

/// The candidates of two parts that subdivision left open. What was in its way often concerns only
/// one factor of an equation, for which algebra is cheap.
pub(super) fn by_factors(parts: [Part; 2]) -> Result<Vec<Candidate>> {
    for side in 0..2 {
        let (Part::Unbounded(index, _), Some(curve)) = (parts[side], curve_of(parts[side])?) else {
            continue;
        };
        let factors = curve.factors()?;
        if factors.len() == 1 {
            continue;
        }
        let mut candidates = Vec::new();
        for factor in factors.into_iter().map(Unbounded::Implicit) {
            let mut pair = parts;
            pair[side] = Part::Unbounded(index, &factor);
            candidates.extend(match nearest_to_curve(&pair[..1], pair[1])? {
                Some(found) => found,
                None => Candidate::between(pair[0], pair[1])?,
            });
        }
        return Ok(candidates);
    }
    Candidate::between(parts[0], parts[1])
}
