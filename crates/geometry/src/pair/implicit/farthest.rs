//! The places of some tracks that may be farthest from others (lemma I6).
//!
//! Each patch of the first side keeps the patches of the second that may hold its points' feet. It
//! is dropped if it is nearer than some proved place, or if all its branches rise or all fall.

use pappus_arith::{Interval, Result};

use super::maxima::slope;
use super::member::{Member, Stretch};
use super::pairs::{Cluster, Pairs};
use super::root::{Finding, TrackRoot};
use super::system::{Condition, Location};
use crate::piece::implicit::{Track, difference};
use crate::piece::{Part, Spot};

/// After so many halvings, or with so many pairs, what is left goes to algebra.
const MOST_ROUNDS: usize = 64;
const MOST_PAIRS: usize = 400_000;

/// So many patches of one member, once they are small, lie along a plateau.
const MOST_PATCHES: usize = 4096;

/// A lone point is kept only if it is not ruled out after so many halvings.
const ROUNDS_FOR_POINTS: usize = 12;

/// A cluster with more groups of feet than this is halved further.
const MOST_BRANCHES: usize = 8;

/// A guess at a peak costs a search of its own. It waits for patches below this share of the
/// distance, by when most simple roots are proved, and is not made in every round.
const PEAK_SHARE: f64 = 1.0 / 4096.0;
const ROUNDS_PER_GUESS: usize = 2;

/// A search from one shape to another, which is taken one halving at a time.
pub(crate) struct FarSearch<'a> {
    pairs: Pairs<'a>,
    /// The second side, and a bound of its implicit curves.
    targets: (Vec<Member<'a>>, f64),
    two_nearest: Condition,
    round: usize,
    roots: Vec<TrackRoot>,
    /// Places that may be farthest, each with an upper bound of its distance.
    pub places: Vec<(Spot, f64)>,
    /// The parts that are left to algebra, with such a bound.
    pub open: Vec<(Part<'a>, f64)>,
    /// The stretch that is proved to be farthest so far, with a lower bound of its distance.
    best: Option<(Stretch, f64)>,
}

/// What a patch's partners show of its distance.
#[derive(Clone, Copy)]
struct Outlook {
    distance: Interval,
    slope: Option<Interval>,
}

impl<'a> FarSearch<'a> {
    /// The radii bound the implicit curves of each side.
    pub fn new(sides: [&[Member<'a>]; 2], radii: [f64; 2], two_nearest: Condition) -> Result<Self> {
        Ok(Self {
            pairs: Pairs::new(sides, radii)?,
            targets: (sides[1].to_vec(), radii[1]),
            two_nearest,
            round: 0,
            roots: Vec::new(),
            places: Vec::new(),
            open: Vec::new(),
            best: None,
        })
    }

    pub fn is_done(&self) -> bool {
        self.pairs.list.is_empty()
    }

    /// A lower bound of the greatest distance.
    pub fn lower(&self) -> f64 {
        self.best.map_or(0.0, |(_, lower)| lower)
    }

    /// Halves the patches once. Places that are nearer than `floor` are not wanted.
    pub fn step(&mut self, floor: f64) -> Result<()> {
        self.pairs.confirm_singular_points(false)?;
        let floor = self.prune(floor);
        let list = std::mem::take(&mut self.pairs.list);
        let is_crowded = list.len() > MOST_PAIRS;
        let known_members = self.pairs.members.len();
        for cluster in self.pairs.clusters(list, [true, false]) {
            let mut patches: Vec<usize> = cluster.pairs.iter().map(|pair| pair[0]).collect();
            patches.sort_unstable();
            patches.dedup();
            if is_crowded || patches.len() > MOST_PATCHES || self.round >= MOST_ROUNDS {
                self.give_up(&cluster)?;
            } else if !self.settles(&cluster, floor)? {
                self.pairs.list.extend(cluster.pairs);
            }
        }
        self.round += 1;
        if !self.pairs.refine()? && self.pairs.members.len() == known_members {
            self.round = self.round.max(MOST_ROUNDS);
        }
        Ok(())
    }

    /// Gives the new floor.
    fn prune(&mut self, floor: f64) -> f64 {
        let Pairs { stretches, list, .. } = &mut self.pairs;
        let unknown = Outlook { distance: Interval::point(f64::INFINITY), slope: None };
        let mut outlooks = vec![unknown; stretches.len()];
        for &[a, b] in list.iter().filter(|[_, b]| stretches[*b].has_point) {
            let upper = &mut outlooks[a].distance.high;
            *upper = upper.min(stretches[a].distance(&stretches[b]).high);
        }
        list.retain(|&[a, b]| {
            let [source, foot] = [&stretches[a], &stretches[b]];
            let outlook = &mut outlooks[a];
            let least = source.distance(foot).low;
            let is_kept = least <= outlook.distance.high
                && foot.may_be_normal(difference(source.sides, foot.sides));
            if is_kept {
                let rate = slope(source, foot);
                outlook.distance.low = outlook.distance.low.min(least);
                outlook.slope = Some(outlook.slope.map_or(rate, |others| others.hull(rate)));
            }
            is_kept
        });
        for (stretch, outlook) in stretches.iter().zip(&outlooks) {
            let is_better = self.best.is_none_or(|(_, lower)| outlook.distance.low > lower);
            if stretch.has_point && outlook.slope.is_some() && is_better {
                self.best = Some((*stretch, outlook.distance.low));
            }
        }
        let floor = self.best.map_or(floor, |(_, lower)| floor.max(lower));
        list.retain(|&[a, _]| {
            let Outlook { distance, slope } = outlooks[a];
            distance.high >= floor && slope.is_some_and(|slope| slope.meets(Interval::point(0.0)))
        });
        floor
    }

    /// An upper bound of the distance on a cluster: every point's foot is among its pairs.
    fn upper(&self, cluster: &Cluster) -> f64 {
        let most =
            |&[a, b]: &[usize; 2]| self.pairs.stretches[a].distance(&self.pairs.stretches[b]).high;
        cluster.pairs.iter().map(most).fold(0.0, f64::max)
    }

    fn add(&mut self, cluster: &Cluster, place: Location) -> Result<()> {
        let member = &self.pairs.members[cluster.stretches[0].member];
        self.places.push((member.spot(place.point, place.parameter)?, self.upper(cluster)));
        Ok(())
    }

    fn give_up(&mut self, cluster: &Cluster) -> Result<()> {
        let member = &self.pairs.members[cluster.stretches[0].member];
        match member.track.as_point() {
            Some(point) => {
                self.add(cluster, Location { point: point.to_vec(), parameter: None })?
            }
            None => self.open.push((member.part, self.upper(cluster))),
        }
        Ok(())
    }

    /// Whether all the cluster's local maxima are now listed, or its pairs are listed anew.
    fn settles(&mut self, cluster: &Cluster, floor: f64) -> Result<bool> {
        let source = &cluster.stretches[0];
        if self.pairs.track(source).as_point().is_some() {
            let is_due = self.round >= ROUNDS_FOR_POINTS;
            return if is_due { self.give_up(cluster).map(|()| true) } else { Ok(false) };
        } else if !self.pairs.is_ripe(source) && !source.may_be_singular() {
            return Ok(false);
        }
        let branches = self.pairs.clusters(cluster.pairs.clone(), [false, true]);
        if branches.len() > MOST_BRANCHES {
            return Ok(false);
        } else if let Some(point) = self.pairs.singular_point(source, floor)? {
            let is_peak = self.pairs.is_singular_peak(cluster, &branches, &point)?
                || (self.is_guess_due(source, floor)
                    && self.pairs.is_star_peak(source, &self.targets.0, self.targets.1)?);
            if is_peak {
                self.add(cluster, Location { point, parameter: None })?;
            }
            return Ok(is_peak);
        }
        for (index, branch) in branches.iter().enumerate() {
            let [side, foot] = &branch.stretches;
            if let Some(point) = self.pairs.dominant_point(foot, side)? {
                let others = branches[..index].iter().chain(&branches[index + 1..]);
                self.pairs.list.extend(others.flat_map(|other| &other.pairs));
                return self.pairs.relist_with_point(branch, 1, &point).map(|_| true);
            }
        }
        let Some(roots) = self.pairs.simple_maxima(self.two_nearest, source, &branches)? else {
            return self.takes_simple_peak(cluster, floor);
        };
        for root in roots {
            let known = self.roots.len();
            let is_clear = Finding::Root(root.clone()).add_to(&mut self.roots)?;
            if !is_clear || self.roots.len() > known {
                self.add(cluster, root.places()?.0.swap_remove(0))?;
            }
        }
        Ok(true)
    }

    fn is_guess_due(&self, source: &Stretch, floor: f64) -> bool {
        source.grain <= PEAK_SHARE * floor && self.round.is_multiple_of(ROUNDS_PER_GUESS)
    }

    fn takes_simple_peak(&mut self, cluster: &Cluster, floor: f64) -> Result<bool> {
        let source = &cluster.stretches[0];
        if !self.is_guess_due(source, floor) {
            return Ok(false);
        }
        match self.pairs.simple_peak(source, &self.targets.0, self.targets.1)? {
            Some(place) => self.add(cluster, place).map(|()| true),
            None => Ok(false),
        }
    }

    /// A place whose distance is at least [`FarSearch::lower`], if one is easy to name.
    pub fn witness(&self) -> Result<Option<Spot>> {
        let Some((stretch, _)) = &self.best else { return Ok(None) };
        let member = &self.pairs.members[stretch.member];
        let Track::Curve(curve) = &member.track else {
            let place = self.pairs.simple_place(stretch)?;
            return place.map(|place| member.spot(place.point, place.parameter)).transpose();
        };
        for axis in 0..2 {
            for end in [stretch.sides[axis].low, stretch.sides[axis].high] {
                let found =
                    curve.points_on_line(axis, &end.try_into()?, stretch.sides[1 - axis])?;
                if let Some(point) = found.into_iter().next() {
                    return member.spot(point, None).map(Some);
                }
            }
        }
        Ok(None)
    }
}
