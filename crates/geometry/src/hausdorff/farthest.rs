//! Places that may be farthest, and the choice among them.

use pappus_arith::{Interval, Result};
use pappus_roots::{Real, Smallest};

use super::branches::{Branch, canonical};
use super::joints::{is_end, local};
use super::outline::Outline;
use super::{Farthest, FarthestKind};
use crate::distance::{Candidate, Part, candidates, pick_spots, search};
use crate::fast::Site;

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

impl Contender {
    pub fn at(outlines: &[Outline; 2], side: usize, from: Spot) -> Result<Self> {
        let mut all =
            candidates(&*Shape::Point(from.point.clone()).prepared()?, &outlines[1 - side].shape, Method::Automatic)?;
        let smallest =
            Smallest::of(all.iter().map(|candidate| candidate.squared.clone()))?.expect("an outline has real points");
        let value = smallest.value();
        let mut nearest = Vec::new();
        for candidate in all.drain(..) {
            nearest.extend(
                candidate.squared.compare_at(&value, 256)?.is_none_or(|order| order.is_eq()).then_some(candidate),
            );
        }
        Ok(Self { side, from, piece: None, squared: value, nearest, is_tied: false })
    }

    /// The place with this parameter of a piece. `tie` names two branches that are equally far from it.
    pub fn on_piece(
        outlines: &[Outline; 2],
        side: usize,
        entry: usize,
        s: Real,
        tie: Option<[Branch; 2]>,
    ) -> Result<Self> {
        let (own, to) = (&outlines[side].shape.entries[entry], &outlines[1 - side].shape);
        let at = [s][..own.cell.freedom()].to_vec();
        let mut contender = Self::at(outlines, side, Part::Cell(own).spot(own.cell.at(&at)?, at)?)?;
        contender.piece = Some(entry);
        if let Some(tie) = tie {
            // A branch has one foot, so a foot found within its stretch is that one.
            let finds = search(&*Shape::Point(contender.from.point.clone()).prepared()?, to, f64::INFINITY)?;
            let is_on = |branch: &Branch, (entry, site): (usize, Site)| {
                entry == branch.entry && site.is_settled() && branch.site.interval().contains(site.interval())
            };
            let is_tied = |find: &crate::fast::Find| {
                find.sites
                    .is_some_and(|[site, _]| tie.iter().any(|branch| is_on(branch, canonical(to, find.cells[1], site))))
            };
            contender.is_tied = finds.iter().all(is_tied);
            if contender.is_tied {
                contender.squared = contender.nearest[0].squared.clone();
            }
        }
        Ok(contender)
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
