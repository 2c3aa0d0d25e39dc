//! The choice among the places that may be farthest, and how it is shown.

use pappus_arith::{Interval, Result};
use pappus_roots::{Real, Smallest, Tower};

use super::contender::{Contender, may_be_equal};
use super::joints::{is_end, local};
use super::outline::Outline;
use super::{Farthest, FarthestKind};
use crate::Method;
use crate::pair::fraction_near;
use crate::piece::{Spot, enclosure, parameter_vars};
use crate::query::ties::choose_smallest;

/// Up to this estimated degree, algebra tells whether a place's coordinate is zero.
const MOST_TESTED_DEGREE: f64 = 64.0;

/// The negatives of some numbers. Those that are one number stay one.
fn negated(numbers: &[Real]) -> Result<Vec<Real>> {
    let mut negatives: Vec<Real> = Vec::with_capacity(numbers.len());
    for (index, number) in numbers.iter().enumerate() {
        let twin = numbers[..index].iter().position(|other| other.is_same(number));
        negatives.push(twin.map_or_else(|| number.neg(), |twin| Ok(negatives[twin].clone()))?);
    }
    Ok(negatives)
}

/// The greatest of one or more numbers. Its digits need no decision among them.
pub(super) fn largest(numbers: &[Real]) -> Result<Real> {
    let smallest = Smallest::of(negated(numbers)?)?.expect("there is a number");
    match smallest.finalists().collect::<Vec<_>>()[..] {
        [only] => Ok(numbers[only].clone()),
        _ => smallest.value().neg(),
    }
}

/// The farthest of one or more contenders, and its squared distance.
pub(super) fn choose(
    contenders: &[Contender],
    outlines: &[Outline; 2],
    method: Method,
) -> Result<(Farthest, Real)> {
    let squares: Vec<Real> = contenders.iter().map(|contender| contender.squared.clone()).collect();
    let choice = choose_smallest(&negated(&squares)?, |index| contenders[index].is_shadow, method)?;
    let choice = choice.expect("the region of the maximum is never ruled out");
    let squared = if choice.is_tied { choice.value.neg()? } else { squares[choice.index].clone() };
    let winner = &contenders[choice.index];
    let mut farthest = describe(winner, outlines, method)?;
    if method == Method::Automatic
        && may_show_costly_zero(&farthest)?
        && let Some(twin) = simpler_twin(winner, outlines)?
    {
        farthest = Farthest { is_tied: true, ..describe(&twin, outlines, method)? };
    }
    farthest.is_tied |= choice.is_tied;
    farthest.value = squared.sqrt_of_square()?;
    Ok((farthest, squared))
}

fn describe(contender: &Contender, outlines: &[Outline; 2], method: Method) -> Result<Farthest> {
    let [from, to] = [contender.side, 1 - contender.side].map(|side| &outlines[side]);
    let (nearest, is_tied) = contender.nearest_places(method)?;
    let kind = match &nearest[..] {
        _ if is_end(&from.shape, &contender.from)? => FarthestKind::EndOfA,
        [only] if is_end(&to.shape, only)? => FarthestKind::EndOfB,
        [_] => FarthestKind::CommonNormal,
        _ => FarthestKind::TwoNearest,
    };
    Ok(Farthest {
        value: contender.squared.sqrt_of_square()?,
        from: from.shown(&contender.from),
        nearest: nearest.iter().map(|spot| to.shown(spot)).collect(),
        kind,
        is_reversed: contender.side == 1,
        is_tied,
    })
}

/// The digits of a number that is zero take its exact form.
fn may_show_costly_zero(farthest: &Farthest) -> Result<bool> {
    let spots = farthest.nearest.iter().chain([&farthest.from]);
    for number in spots.flat_map(|spot: &Spot| spot.point.iter().chain(&spot.parameters)) {
        if number.degree_estimate() > MOST_TESTED_DEGREE && may_be_equal(number, &0.into())? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A place that agrees with this one to 128 bits, at a fraction or where the piece crosses an axis.
/// Symmetry puts the farthest place there.
fn simpler_twin(contender: &Contender, outlines: &[Outline; 2]) -> Result<Option<Contender>> {
    let Some(piece) = contender.from.piece.map(|k| &outlines[contender.side].shape.pieces[k])
    else {
        return Ok(None);
    };
    let Some(s) = local(piece, &contender.from)?.filter(|s| s.as_rational().is_none()) else {
        return Ok(None);
    };
    let mut simple: Vec<Real> = fraction_near(&s.ball(224)?).into_iter().map(Real::from).collect();
    for (k, coordinate) in contender.from.point.iter().enumerate() {
        if simple.is_empty() && enclosure(coordinate)?.meets(Interval::point(0.0)) {
            let (base, locus) = piece.bezier.locus(&Tower::default(), &parameter_vars())?;
            let towers = locus.towers_where(&base, &locus.numerators[k])?;
            simple.extend(towers.iter().flat_map(|tower| locus.parameters(tower)));
        }
    }
    for other in simple {
        if may_be_equal(&other, &s)? {
            let to = &outlines[1 - contender.side].shape;
            return Contender::of_event(contender.side, piece, other.into(), to).map(Some);
        }
    }
    Ok(None)
}
