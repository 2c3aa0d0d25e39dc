//! Places that may be farthest, and the choice among them.

use pappus_arith::{Interval, Result};
use pappus_roots::{Real, Smallest};

use super::branches::canonical;
use super::joints::{is_end, local};
use super::outline::Outline;
use super::{Farthest, FarthestKind};
use crate::distance::{Candidate, Part, candidates, pick_spots, search};
use crate::fast::{Find, Site};

use crate::{Method, Shape, Spot};

/// A place of one shape, with its squared distance from the other.
pub(super) struct Contender {
    pub side: usize,
    pub from: Spot,
    /// The piece that it is on, if subdivision found it.
    pub piece: Option<usize>,
    pub squared: Real,
    /// The places that may be nearest to it.
    nearest: Vec<Candidate>,
    /// Whether they are known to be equally near.
    is_tied: bool,
}

/// A piece, and a place on it at which the distance from some point is stationary, or that is an end.
type Foot = (usize, Site);

impl Contender {
    pub fn at(outlines: &[Outline; 2], side: usize, from: Spot) -> Result<Self> {
        Self::with_tie(outlines, side, from, None)
    }

    /// The place with this parameter of a piece. `tie` names two feet that are equally far from it.
    pub fn on_piece(
        outlines: &[Outline; 2],
        side: usize,
        entry: usize,
        s: Real,
        tie: Option<[Foot; 2]>,
    ) -> Result<Self> {
        let own = &outlines[side].shape.entries[entry];
        let at = [s][..own.cell.freedom()].to_vec();
        let from = Part::Cell(own).spot(own.cell.at(&at)?, at)?;
        Ok(Self { piece: Some(entry), ..Self::with_tie(outlines, side, from, tie)? })
    }

    fn with_tie(outlines: &[Outline; 2], side: usize, from: Spot, tie: Option<[Foot; 2]>) -> Result<Self> {
        let (point, to) = (Shape::Point(from.point.clone()).prepared()?, &outlines[1 - side].shape);
        let finds = search(&point, to)?;
        // A find's enclosure holds one stationary place, so a foot within it is that place.
        let is_foot = |find: &Find, &(entry, foot): &Foot| match find
            .sites
            .map(|[site, _]| canonical(to, find.cells[1], site))
        {
            Some((own, Site::Root(found))) => own == entry && matches!(foot, Site::Root(foot) if found.contains(foot)),
            Some((own, Site::End(is_far))) => own == entry && matches!(foot, Site::End(end) if end == is_far),
            None => false,
        };
        let is_tied = tie.is_some_and(|tie| {
            finds.iter().all(|find| find.is_settled() && tie.iter().any(|foot| is_foot(find, foot)))
        });
        let all = candidates(&point, to, finds, Method::Automatic)?;
        let rivals = all.iter().take(if is_tied { 1 } else { all.len() }).map(|candidate| candidate.squared.clone());
        let (squared, mut nearest) = (Smallest::of(rivals)?.expect("an outline has real points").value(), Vec::new());
        for candidate in all {
            let may_be_nearest =
                is_tied || candidate.squared.compare_at(&squared, 256)?.is_none_or(|order| order.is_eq());
            nearest.extend(may_be_nearest.then_some(candidate));
        }
        Ok(Self { side, from, piece: None, squared, nearest, is_tied })
    }

    /// Whether its only nearest places are equally far, and inside two pieces at these parameters.
    pub fn is_tied_within(&self, outlines: &[Outline; 2], feet: [(usize, Interval); 2]) -> Result<bool> {
        let [first, second] = &self.nearest[..] else { return Ok(false) };
        let is_in = |candidate: &Candidate, (entry, window): (usize, Interval)| {
            let entry = &outlines[1 - self.side].shape.entries[entry];
            let foot = candidate.spots.as_ref().map(|[_, spot]| local(entry, spot)).transpose()?.flatten();
            let foot = foot.map(|foot| foot.ball(64)).transpose()?.as_ref().map(Interval::from_ball);
            Ok::<_, pappus_arith::Error>(
                foot.is_some_and(|foot| window.contains(foot) && Site::Root(foot).is_settled()),
            )
        };
        let are_in =
            is_in(first, feet[0])? && is_in(second, feet[1])? || is_in(first, feet[1])? && is_in(second, feet[0])?;
        Ok(are_in && first.squared.compare(&second.squared)?.is_eq())
    }

    /// The nearest place, if it has no rival.
    pub fn only_nearest(&self) -> Option<&Spot> {
        if let [Candidate { spots: Some([_, spot]), .. }] = &self.nearest[..] { Some(spot) } else { None }
    }

    /// The kind, then the place and its distinct nearest places.
    fn describe(&self, outlines: &[Outline; 2]) -> Result<(FarthestKind, Vec<Spot>)> {
        let (from, to, mut nearest) = (&outlines[self.side], &outlines[1 - self.side], Vec::<&Spot>::new());
        'candidates: for candidate in &self.nearest {
            let Some([_, spot]) = &candidate.spots else { continue };
            for known in &nearest {
                if Real::lists_are_equal(&known.point, &spot.point)? {
                    continue 'candidates;
                }
            }
            if self.is_tied || self.nearest.len() == 1 || candidate.squared.compare(&self.squared)?.is_eq() {
                nearest.push(spot);
            }
        }
        let kind = match &nearest[..] {
            _ if is_end(&from.shape, &self.from)? => FarthestKind::EndOfA,
            [only] if is_end(&to.shape, only)? => FarthestKind::EndOfB,
            [_] => FarthestKind::CommonNormal,
            _ => FarthestKind::TwoNearest,
        };
        Ok((kind, [from.shown(&self.from)].into_iter().chain(nearest.into_iter().map(|spot| to.shown(spot))).collect()))
    }
}

/// The farthest of the contenders, if there are any.
pub(super) fn choose(contenders: Vec<Contender>, outlines: &[Outline; 2]) -> Result<Option<Farthest>> {
    let Some(largest) =
        Smallest::of(contenders.iter().map(|contender| contender.squared.neg()).collect::<Result<Vec<_>>>()?)?
    else {
        return Ok(None);
    };
    let finalists: Vec<usize> = largest.finalists().collect();
    for pair in finalists.iter().flat_map(|&first| finalists.iter().map(move |&second| [first, second])) {
        if super::shared_normal::is_shared(pair.map(|index| &contenders[index]), outlines)? {
            let others = (0..).zip(contenders).filter(|(index, _)| finalists.contains(index) && *index != pair[1]);
            return choose(others.map(|(_, other)| other).collect(), outlines);
        }
    }
    let described = largest
        .finalists()
        .map(|index| Ok((index, contenders[index].describe(outlines)?)))
        .collect::<Result<Vec<_>>>()?;
    let own = |index: usize| &described[described.partition_point(|(other, _)| *other < index)].1;
    let ((kind, side), mut spots) =
        pick_spots(&largest, |index| ((own(index).0, contenders[index].side), &own(index).1[..]))?;
    let squared =
        if described.len() == 1 { contenders[described[0].0].squared.clone() } else { largest.value().neg()? };
    Ok(Some(Farthest {
        value: squared.sqrt_of_square()?,
        from: spots.remove(0),
        nearest: spots,
        kind,
        is_reversed: side == 1,
    }))
}
