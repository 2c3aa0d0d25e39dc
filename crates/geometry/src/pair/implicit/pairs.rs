//! Pairs of patches, one of each of two shapes, that are refined together.

use std::cell::Cell;
use std::collections::BTreeMap;

use pappus_arith::{Interval, Result, budget};
use pappus_bernstein::{System, clusters};
use pappus_roots::Real;

use super::member::{Member, Stretch};
use super::system::Condition;
use crate::piece::implicit::{Patch, Track, is_narrow, width};

/// A pair of patches is followed by at most 16.
const BYTES_OF_HEIRS: f64 = (16 * size_of::<[usize; 2]>()) as f64;

/// Two members may have this many pairs for each root that elimination would have to find, within
/// these bounds. More lie along a continuum, or near one.
const PAIRS_PER_ROOT: f64 = 128.0;
pub(super) const FEW_PAIRS: usize = 2048;
const MOST_PAIRS: usize = 60_000;

/// A simple root is proved in a cluster of fewer pairs, and after fewer halvings.
const STUBBORN_PAIRS: usize = 400;
const STUBBORN_ROUNDS: usize = 28;

/// Before so many halvings, patches are too large for their number to mean anything.
const COARSE_ROUNDS: usize = 10;

/// Pairs of patches of two members that hang together.
pub(crate) struct Cluster {
    pub stretches: [Stretch; 2],
    pub pairs: Vec<[usize; 2]>,
}

impl Cluster {
    /// Whether after so many halvings it seems to hold something else than simple roots.
    pub fn is_stubborn(&self, round: usize) -> bool {
        round >= STUBBORN_ROUNDS || (round >= COARSE_ROUNDS && self.pairs.len() >= STUBBORN_PAIRS)
    }

    pub fn members(&self) -> [usize; 2] {
        self.stretches.map(|stretch| stretch.member)
    }
}

/// Pruning frays the border of a cluster. With a margin, the loose patches stay with it.
fn with_margin(side: Interval) -> Interval {
    Interval::around(side.center(), 5.0 * side.radius())
}

#[derive(Default)]
pub(crate) struct Pairs<'a> {
    pub members: Vec<Member<'a>>,
    /// The bounds of each patch.
    pub stretches: Vec<Stretch>,
    patches: Vec<Patch>,
    /// Indices of patches.
    pub list: Vec<[usize; 2]>,
    /// How often series failed on a cluster.
    pub failures: Cell<usize>,
}

impl<'a> Pairs<'a> {
    /// All pairs of a member of each side. Implicit curves are taken as far as their side's radius.
    pub fn new(sides: [&[Member<'a>]; 2], radii: [f64; 2]) -> Result<Self> {
        let mut pairs = Self::default();
        let mut patches = [Vec::new(), Vec::new()];
        for side in 0..2 {
            for member in sides[side] {
                patches[side].extend(pairs.add(member.clone(), radii[side])?);
            }
        }
        let [first, second] = &patches;
        pairs.list = first.iter().flat_map(|&a| second.iter().map(move |&b| [a, b])).collect();
        Ok(pairs)
    }

    /// Adds a member, and gives the index of its one patch.
    pub fn add(&mut self, member: Member<'a>, radius: f64) -> Result<Option<usize>> {
        let Some(patch) = Patch::whole(&member.track, radius)? else { return Ok(None) };
        self.push(self.members.len(), patch);
        self.members.push(member);
        Ok(Some(self.patches.len() - 1))
    }

    fn push(&mut self, member: usize, patch: Patch) {
        let Patch { sides, normal, has_point, precision, .. } = patch;
        let unknowns = patch.unknowns();
        self.stretches.push(Stretch {
            member,
            unknowns,
            sides,
            normal,
            has_point,
            grain: width(sides),
            precision,
        });
        self.patches.push(patch);
    }

    pub fn track(&self, stretch: &Stretch) -> &Track {
        &self.members[stretch.member].track
    }

    /// Whether a stretch is small enough to try Krawczyk's test. A piece that stands still never
    /// has a narrow normal.
    pub fn is_ripe(&self, stretch: &Stretch) -> bool {
        const SHORT_RANGE: f64 = 1.0 / 4096.0;
        match self.track(stretch) {
            Track::Point(_) => true,
            Track::Piece(_) => is_narrow(stretch.normal) || width(stretch.unknowns) < SHORT_RANGE,
            Track::Curve(_) => is_narrow(stretch.normal),
        }
    }

    /// With more pairs than this, the members of two stretches are left to elimination.
    pub fn most_pairs(&self, condition: Condition, stretches: &[Stretch]) -> usize {
        let roots = self.system(condition, stretches).0.degree();
        ((PAIRS_PER_ROOT * roots) as usize).clamp(FEW_PAIRS, MOST_PAIRS)
    }

    pub fn retain(&mut self, mut keeps: impl FnMut(&Stretch, &Stretch) -> bool) {
        self.list.retain(|&[a, b]| keeps(&self.stretches[a], &self.stretches[b]));
    }

    /// Halves each patch that is not much smaller than one of its partners; false if there is none.
    pub fn refine(&mut self) -> Result<bool> {
        let mut splits: Vec<Option<bool>> = vec![None; self.patches.len()];
        for &[a, b] in &self.list {
            for [one, other] in [[a, b], [b, a]] {
                let [own_width, other_width] = [one, other].map(|k| self.stretches[k].grain);
                let is_due = 2.0 * own_width >= other_width && self.patches[one].can_split();
                *splits[one].get_or_insert(false) |= is_due;
            }
        }
        let patches = std::mem::take(&mut self.patches);
        let stretches = std::mem::take(&mut self.stretches);
        let mut heirs = Vec::with_capacity(patches.len());
        for ((patch, stretch), split) in patches.into_iter().zip(stretches).zip(&splits) {
            let first = self.patches.len();
            match split {
                None => {}
                Some(false) => self.push(stretch.member, patch),
                Some(true) => {
                    budget::check()?;
                    for part in patch.split(self.track(&stretch))? {
                        self.push(stretch.member, part);
                    }
                }
            }
            heirs.push(first..self.patches.len());
        }
        budget::reserve("the pairs of patches", BYTES_OF_HEIRS * self.list.len() as f64)?;
        for [a, b] in std::mem::take(&mut self.list) {
            for first in heirs[a].clone() {
                self.list.extend(heirs[b].clone().map(|second| [first, second]));
            }
        }
        Ok(splits.contains(&Some(true)))
    }

    /// Empties the list into clusters.
    pub fn take_clusters(&mut self) -> Vec<Cluster> {
        let list = std::mem::take(&mut self.list);
        self.clusters(list, [true; 2])
    }

    /// Groups pairs by their members and their places on the sides that count.
    pub fn clusters(&self, list: Vec<[usize; 2]>, counts: [bool; 2]) -> Vec<Cluster> {
        let mut by_members: BTreeMap<[usize; 2], Vec<[usize; 2]>> = BTreeMap::new();
        for pair in list {
            let member =
                |side: usize| usize::from(counts[side]) * self.stretches[pair[side]].member;
            by_members.entry([member(0), member(1)]).or_default().push(pair);
        }
        let region = |pair: &[usize; 2]| -> [Interval; 4] {
            std::array::from_fn(|k| {
                if counts[k / 2] {
                    with_margin(self.stretches[pair[k / 2]].unknowns[k % 2])
                } else {
                    Interval::point(0.0)
                }
            })
        };
        let mut all = Vec::new();
        for pairs in by_members.into_values() {
            let hulls = clusters(pairs.iter().map(region));
            let mut groups = vec![Vec::new(); hulls.len()];
            for pair in pairs {
                let bounds = region(&pair);
                let home = hulls.iter().position(|hull| (0..4).all(|k| hull[k].meets(bounds[k])));
                groups[home.expect("the hulls hold every box")].push(pair);
            }
            all.extend(groups.into_iter().map(|pairs| self.cluster(pairs)));
        }
        all
    }

    pub fn cluster(&self, pairs: Vec<[usize; 2]>) -> Cluster {
        let stretches = [0, 1].map(|side| {
            let all = pairs.iter().map(|pair| self.stretches[pair[side]]);
            all.reduce(Stretch::joined).expect("a cluster has a pair")
        });
        Cluster { stretches, pairs }
    }

    /// Lists a cluster's pairs again, with a point of the member on one side in place of its
    /// patches. Gives the members of those pairs.
    pub fn relist_with_point(
        &mut self,
        cluster: &Cluster,
        side: usize,
        point: &[Real],
    ) -> Result<[usize; 2]> {
        let part = self.members[cluster.stretches[side].member].part;
        let is_same = |member: &Member| {
            member.track.as_point().is_some_and(|known| (0..2).all(|k| known[k].is_same(&point[k])))
                && member.part.is_same(part)
        };
        let known =
            self.stretches.iter().position(|stretch| is_same(&self.members[stretch.member]));
        let patch = match known {
            Some(patch) => patch,
            None => self.add(Member::new(Track::point(point)?, part), 0.0)?.expect("it is a point"),
        };
        let mut partners: Vec<usize> = cluster.pairs.iter().map(|pair| pair[1 - side]).collect();
        partners.sort_unstable();
        partners.dedup();
        let pair = |partner: usize| if side == 0 { [patch, partner] } else { [partner, patch] };
        self.list.extend(partners.into_iter().map(pair));
        let mut members = cluster.members();
        members[side] = self.stretches[patch].member;
        Ok(members)
    }
}
