//! The places that may be farthest where an implicit curve of degree above 2 takes part.

use pappus_arith::{Interval, Result};
use pappus_poly::Var;

use super::contender::Contender;
use super::copies::hindmost_places;
use super::outline::Outline;
use super::special::{contenders_by_algebra, places_with_two_nearest};
use crate::Direction;
use crate::pair::Candidate;
use crate::pair::implicit::{Condition, FarSearch, Member, curve_of, nearest_to_curve};
use crate::piece::implicit::Track;
use crate::piece::{Part, Prepared, Spot, enclosure};

/// The search from one side, and what needs none.
struct Side<'a> {
    index: usize,
    search: FarSearch<'a>,
    places: Vec<Spot>,
    /// Parts that are out of subdivision's reach.
    open: Vec<Part<'a>>,
}

/// The contenders that lie on an implicit curve, or whose other shape has one. With a tolerance,
/// places below it may be left out, and one that is beyond it may be all.
pub(super) fn contenders(
    outlines: &[Outline; 2],
    direction: Direction,
    tolerance: Option<Interval>,
) -> Result<Vec<Contender>> {
    if outlines.iter().all(|outline| outline.curves.is_empty()) {
        return Ok(Vec::new());
    }
    if let Some(places) = hindmost_places(outlines)? {
        return places.into_iter().map(|spot| Contender::at(0, spot, &outlines[1].shape)).collect();
    }
    let mut contenders = Vec::new();
    let mut sides = Vec::new();
    for index in direction.sides() {
        let [from, to] = [&outlines[index], &outlines[1 - index]];
        match to.center()? {
            Some(center) => contenders.extend(around_center(index, from, to, &center)?),
            None => sides.push(Side::new(index, from, &to.smooth_parts(), to)?),
        }
    }
    let mut floor = tolerance.map_or(0.0, |tolerance| tolerance.low);
    for contender in &contenders {
        floor = floor.max(enclosure(&contender.squared)?.sqrt().low);
    }
    // Both directions advance together, so that the lesser is dropped before it costs a proof.
    while !sides.iter().all(|side| side.search.is_done()) {
        for Side { index, search, .. } in &mut sides {
            search.step(floor)?;
            floor = floor.max(search.lower());
            if tolerance.is_some_and(|tolerance| search.lower() > tolerance.high)
                && let Some(spot) = search.witness()?
            {
                return Ok(vec![Contender::at(*index, spot, &outlines[1 - *index].shape)?]);
            }
        }
    }
    for side in sides {
        let to = &outlines[1 - side.index].shape;
        contenders.extend(side.contenders(floor, to, to)?);
    }
    Ok(contenders)
}

/// The distance from a circle is a convex function of that from its centre. So it is greatest where
/// that is least or greatest.
fn around_center(
    index: usize,
    from: &Outline,
    to: &Outline,
    center: &Prepared,
) -> Result<Vec<Contender>> {
    let mut side = Side::new(index, from, &[center.part(0)], to)?;
    while !side.search.is_done() {
        side.search.step(0.0)?;
    }
    for part in from.shape.parts().skip(from.shape.pieces.len()) {
        let point = center.part(0);
        let found = nearest_to_curve(&[point], part)?;
        let found = found.map_or_else(|| Candidate::between(point, part), Ok)?;
        side.places.extend(
            found.into_iter().filter_map(|candidate| candidate.spots).map(|[_, foot]| foot),
        );
    }
    let floor = side.search.lower();
    side.contenders(floor, center, &to.shape)
}

/// The members of some parts, and a bound of their coordinates; `None` if doubles cannot hold them.
fn members<'a>(parts: &[Part<'a>]) -> Result<Option<(Vec<Member<'a>>, f64)>> {
    let mut members = Vec::new();
    let mut radius = 0.0f64;
    for &part in parts {
        if let Part::Piece(piece) = part {
            if !Interval::norm(piece.bezier.bounds.0).high.is_finite() {
                return Ok(None);
            }
            members.extend(Member::of_piece(piece)?);
        } else if let Some(curve) = curve_of(part)? {
            let (Some(_), Some(bound)) = (curve.forms()?, curve.radius_by_algebra()?) else {
                return Ok(None);
            };
            radius = radius.max(bound);
            members.push(Member::new(Track::Curve(curve), part));
        }
    }
    Ok(Some((members, radius)))
}

impl<'a> Side<'a> {
    /// The search towards the `targets`, which stand for the shape `to`.
    fn new(index: usize, from: &'a Outline, targets: &[Part<'a>], to: &Outline) -> Result<Self> {
        let mut parts = Vec::new();
        let mut places = Vec::new();
        for part in from.shape.parts() {
            match curve_of(part)? {
                // The distance is 0 all along a shared curve.
                Some(curve) if to.has_curve(&curve)? => {
                    for place in curve.plane().any_point(&curve.poly)?.as_slice() {
                        let point = Var::xy().map(|axis| place.coordinate(axis));
                        places.push(part.spot(point.into(), Vec::new())?);
                    }
                }
                None if to.curves.is_empty() => {}
                _ => parts.push(part),
            }
        }
        let two_nearest = Condition::TwoNearest(places_with_two_nearest);
        let (Some(sources), Some(targets)) = (members(&parts)?, members(targets)?) else {
            let search = FarSearch::new([&[], &[]], [0.0; 2], two_nearest)?;
            return Ok(Self { index, search, places, open: parts });
        };
        let search = FarSearch::new([&sources.0, &targets.0], [sources.1, targets.1], two_nearest)?;
        Ok(Self { index, search, places, open: Vec::new() })
    }

    /// What a finished search found that may reach the floor, with the distances from `to`.
    fn contenders(self, floor: f64, targets: &Prepared, to: &Prepared) -> Result<Vec<Contender>> {
        let Self { index, search, mut places, mut open } = self;
        let found = search.places.into_iter().filter(|(_, upper)| *upper >= floor);
        places.extend(found.map(|(spot, _)| spot));
        for (part, upper) in search.open {
            if upper >= floor && !open.iter().any(|known| known.is_same(part)) {
                open.push(part);
            }
        }
        let mut contenders = contenders_by_algebra(index, &open, targets, to)?;
        for spot in places {
            contenders.push(Contender::at(index, spot, to)?);
        }
        Ok(contenders)
    }
}
