//! A place that may be farthest, and the places that are nearest to it.

use std::sync::Arc;

use pappus_arith::Result;
use pappus_roots::{Real, Smallest};

use super::event::{Event, Foot};
use crate::Method;
use crate::pair::{Approach, Candidate, Finding, Parameter, Search};
use crate::piece::{BezierPiece, Part, Piece, Prepared, Spot};
use crate::query::distance::candidates;
use crate::query::ties::are_cheap;

/// Numbers that agree to this many bits are a tie.
const TIE_PRECISION: u64 = 144;

/// A place of one shape, with its squared distance from the other.
#[derive(Clone)]
pub(super) struct Contender {
    pub side: usize,
    pub from: Spot,
    pub squared: Real,
    /// Whether it agrees with another place to 128 bits, which is simpler to show.
    pub is_shadow: bool,
    /// The places that may be nearest to it.
    nearest: Vec<Candidate>,
}

/// Whether enclosures leave it open that two numbers are equal.
pub(super) fn may_be_equal(a: &Real, b: &Real) -> Result<bool> {
    for precision in [64, TIE_PRECISION] {
        if let Some(order) =
            a.is_same(b).then_some(std::cmp::Ordering::Equal).or(a.compare_at(b, precision)?)
        {
            return Ok(order.is_eq());
        }
    }
    Ok(true)
}

impl Foot {
    /// An approach's enclosure holds one stationary place, so a foot within it is that place.
    fn is(&self, approach: &Approach) -> bool {
        let Finding::Proved([found, _]) = approach.finding else { return false };
        approach.pieces[1] == self.piece
            && match (found, self.rough) {
                (Parameter::Within(found), Parameter::Within(range)) => {
                    found.contains(range) && self.rough.is_settled()
                }
                _ => found.is_same_end(self.rough),
            }
    }
}

impl Contender {
    pub fn at(side: usize, from: Spot, to: &Prepared) -> Result<Self> {
        Self::with_feet(side, from, &[], to)
    }

    /// The place of an event on a piece.
    pub fn of_event(side: usize, piece: &Piece, event: Event, to: &Prepared) -> Result<Self> {
        let at = [event.s][..piece.bezier.freedom()].to_vec();
        let from = Part::Piece(piece).spot(piece.bezier.at(&at)?, at)?;
        Ok(Self { is_shadow: event.is_shadow, ..Self::with_feet(side, from, &event.feet, to)? })
    }

    fn with_feet(side: usize, from: Spot, feet: &[Foot], to: &Prepared) -> Result<Self> {
        let point = Prepared::of_piece(BezierPiece::point(from.point.clone())?);
        let mut all = Vec::new();
        let mut others = Vec::new();
        for approach in Search::between(&point, to)? {
            let Some(foot) = feet.iter().find(|foot| {
                foot.is(&approach) && Arc::ptr_eq(&foot.curve, &to.pieces[foot.piece].bezier)
            }) else {
                others.push(approach);
                continue;
            };
            let piece = &to.pieces[foot.piece];
            let at = std::slice::from_ref(&foot.t)[..piece.bezier.freedom()].to_vec();
            let spot = Part::Piece(piece).spot(piece.bezier.at(&at)?, at)?;
            all.push(Candidate::new(foot.squared.clone(), [from.clone(), spot]));
        }
        all.extend(candidates([&point, to], &others, Method::Automatic)?);
        let smallest = Smallest::of(all.iter().map(|candidate| candidate.squared.clone()))?;
        let squared = smallest.expect("an outline has real points").value();
        let mut nearest = Vec::new();
        for candidate in all {
            if may_be_equal(&candidate.squared, &squared)? {
                nearest.push(candidate);
            }
        }
        Ok(Self { side, from, squared, is_shadow: false, nearest })
    }

    /// The nearest places, each once, and whether it is left open that some are not nearest or not
    /// distinct.
    pub fn nearest_places(&self, method: Method) -> Result<(Vec<Spot>, bool)> {
        let decides =
            |numbers: &[&Real]| method == Method::Symbolic || are_cheap(numbers.iter().copied());
        let mut sorted: Vec<&Candidate> = self.nearest.iter().collect();
        sorted.sort_by_key(|candidate| candidate.is_shadow);
        let mut distinct: Vec<(&Real, &Spot)> = Vec::new();
        let mut is_tied = false;
        'candidates: for candidate in sorted {
            let Some([_, spot]) = &candidate.spots else { continue };
            'known: for (_, known) in &distinct {
                for (a, b) in known.point.iter().zip(&spot.point) {
                    if !may_be_equal(a, b)? {
                        continue 'known;
                    }
                }
                if !decides(&known.point.iter().chain(&spot.point).collect::<Vec<_>>()) {
                    is_tied = true;
                    continue 'candidates;
                } else if Real::lists_are_equal(&known.point, &spot.point)? {
                    continue 'candidates;
                }
            }
            distinct.push((&candidate.squared, spot));
        }
        let squares: Vec<&Real> = distinct.iter().map(|&(squared, _)| squared).collect();
        let mut places: Vec<Spot> = distinct.iter().map(|&(_, spot)| spot.clone()).collect();
        if !squares.iter().all(|squared| squared.is_same(squares[0])) {
            if decides(&squares) { places = least_of(&distinct)? } else { is_tied = true }
        }
        places.sort_by_key(|spot| spot.part);
        Ok((places, is_tied))
    }
}

/// The places whose number is the least.
fn least_of(places: &[(&Real, &Spot)]) -> Result<Vec<Spot>> {
    let mut least = places[0].0;
    let mut kept = Vec::new();
    for &(squared, spot) in places {
        let order = squared.compare(least)?;
        if order.is_lt() {
            least = squared;
            kept.clear();
        }
        if order.is_le() {
            kept.push(spot.clone());
        }
    }
    Ok(kept)
}
