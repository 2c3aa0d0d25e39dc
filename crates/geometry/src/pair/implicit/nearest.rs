//! The nearest places of some tracks and an implicit curve, within a window.
//!
//! A pair of patches is dropped if it is farther apart than a proved pair of points, or if the gap
//! cannot be normal to both. So the shapes' nearest pair is found if it is in the window.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use pappus_arith::Result;
use pappus_roots::Real;

use super::member::Member;
use super::pairs::{Cluster, FEW_PAIRS, Pairs};
use super::root::{Finding, TrackRoot};
use super::system::{Condition, Location};
use crate::Method;
use crate::pair::{Candidate, contacts};
use crate::piece::implicit::{difference, width};
use crate::piece::{Part, enclosure};

/// After so many halvings, what is left goes to algebra. Like the other limits, this one decides
/// nothing.
const MOST_ROUNDS: usize = 120;

/// Series are tried on a smooth cluster that Krawczyk's test leaves open, once it has so many pairs
/// or its patches are below this share of the distance.
const VALLEY_PAIRS: usize = 256;
const VALLEY_SHARE: f64 = 1.0 / 4096.0;

/// The outcome of a search.
#[derive(Default)]
pub(super) struct Nearby<'a> {
    pub candidates: Vec<Candidate>,
    /// The pairs of parts that are left to algebra.
    pub open: Vec<[Part<'a>; 2]>,
    /// A bound of the distance; zero only if the one candidate is a contact.
    pub upper: f64,
}

struct Search<'a> {
    pairs: Pairs<'a>,
    found: Nearby<'a>,
    roots: Vec<TrackRoot>,
    /// The pairs of members that are known not to meet.
    apart: BTreeSet<[usize; 2]>,
    round: usize,
    /// Whether some cluster has been stubborn.
    has_stubborn: bool,
}

/// Searches the members of both sides as far as these radii. Contacts are only found with an
/// implicit curve on the second side; others stay open.
pub(super) fn search<'a>(sides: [&[Member<'a>]; 2], radii: [f64; 2]) -> Result<Nearby<'a>> {
    let mut search = Search {
        pairs: Pairs::new(sides, radii)?,
        found: Nearby { upper: f64::INFINITY, ..Nearby::default() },
        roots: Vec::new(),
        apart: BTreeSet::new(),
        round: 0,
        has_stubborn: false,
    };
    while !search.pairs.list.is_empty() {
        if search.has_stubborn {
            search.pairs.confirm_singular_points(true)?;
        }
        search.prune();
        let known_members = search.pairs.members.len();
        for cluster in search.pairs.take_clusters() {
            if let ControlFlow::Break(contact) = search.settle(cluster)? {
                return Ok(Nearby { candidates: vec![contact], open: Vec::new(), upper: 0.0 });
            }
        }
        search.round += 1;
        search.give_up_crowds(false);
        let has_changed = search.pairs.refine()? || search.pairs.members.len() > known_members;
        if !has_changed || search.round > MOST_ROUNDS {
            search.give_up_crowds(true);
        }
    }
    Ok(search.found)
}

impl Search<'_> {
    fn prune(&mut self) {
        let upper = &mut self.found.upper;
        for pair in &self.pairs.list {
            let [a, b] = pair.map(|k| &self.pairs.stretches[k]);
            if a.has_point && b.has_point {
                *upper = upper.min(a.distance(b).high);
            }
        }
        self.pairs.retain(|a, b| {
            let gap = difference(a.sides, b.sides);
            let least = a.distance(b).low;
            let may_cross = least <= 0.0 && !self.apart.contains(&[a.member, b.member]);
            let may_be_critical =
                || a.may_be_normal(gap) && b.may_be_normal(gap) && a.may_be_normal(b.normal);
            least <= *upper && (may_cross || may_be_critical())
        });
    }

    /// Leaves to algebra the members that have too many pairs, or else all.
    fn give_up_crowds(&mut self, takes_all: bool) {
        if !takes_all && self.pairs.list.len() <= FEW_PAIRS {
            return;
        }
        let mut crowds: BTreeMap<[usize; 2], (usize, [usize; 2])> = BTreeMap::new();
        for &pair in &self.pairs.list {
            crowds.entry(pair.map(|k| self.pairs.stretches[k].member)).or_insert((0, pair)).0 += 1;
        }
        for (members, (count, pair)) in crowds {
            let stretches = pair.map(|k| self.pairs.stretches[k]);
            if takes_all || count > self.pairs.most_pairs(Condition::Normal, &stretches) {
                let parts = members.map(|k| self.pairs.members[k].part);
                let is_known = |known: &[Part; 2]| (0..2).all(|k| known[k].is_same(parts[k]));
                if !self.found.open.iter().any(is_known) {
                    self.found.open.push(parts);
                }
                self.pairs.retain(|a, b| [a.member, b.member] != members);
            }
        }
    }

    /// Takes what a cluster holds, or else lists its pairs again. It breaks at a contact.
    fn settle(&mut self, cluster: Cluster) -> Result<ControlFlow<Candidate>> {
        self.has_stubborn |= cluster.is_stubborn(self.round);
        let least =
            |&[a, b]: &[usize; 2]| self.pairs.stretches[a].distance(&self.pairs.stretches[b]).low;
        let distance = cluster.pairs.iter().map(least).fold(f64::INFINITY, f64::min);
        if distance <= 0.0 && !self.apart.contains(&cluster.members()) {
            if let Some(places) = self.contact(&cluster)? {
                return self.candidate(&cluster, places, 0.into()).map(ControlFlow::Break);
            }
            self.pairs.list.extend(cluster.pairs);
        } else if !self.takes_minimum(&cluster, distance)? {
            self.pairs.list.extend(cluster.pairs);
        }
        Ok(ControlFlow::Continue(()))
    }

    /// A place where the cluster's members meet, if one is found at the cost that is due by now.
    fn contact(&mut self, cluster: &Cluster) -> Result<Option<[Location; 2]>> {
        let [a, b] = &cluster.stretches;
        let twice =
            |location: Location| [location.clone(), Location { parameter: None, ..location }];
        let Some(curve) = self.pairs.track(b).as_curve() else {
            return Ok(None);
        };
        if !a.may_be_normal(b.normal) {
            return Ok(match self.pairs.prove(Condition::Crossing, &cluster.stretches)? {
                Finding::Root(root) => root.places()?.0.pop().map(twice),
                Finding::Nothing | Finding::Open => None,
            });
        }
        if let Some(place) = self.pairs.simple_place(a)?
            && curve.holds(&place.point)?
        {
            return Ok(Some(twice(place)));
        }
        if self.pairs.track(a).as_point().is_none() {
            if !cluster.is_stubborn(self.round) {
                return Ok(None);
            }
            let parts = cluster.members().map(|k| self.pairs.members[k].part);
            let mut found = contacts(parts, Method::Symbolic)?;
            if let Some(hit) = found.hits.pop() {
                let [parameter, _] = hit.local;
                return Ok(Some(twice(Location { point: hit.point, parameter })));
            } else if !found.overlaps.is_empty() {
                // Algebra names a point of the shared stretch.
                self.round = MOST_ROUNDS;
                return Ok(None);
            }
        }
        self.apart.insert(cluster.members());
        Ok(None)
    }

    /// Whether the nearest pair that the cluster may hold is now taken care of. None is nearer
    /// than `distance`.
    fn takes_minimum(&mut self, cluster: &Cluster, distance: f64) -> Result<bool> {
        let stretches = &cluster.stretches;
        if distance > self.found.upper {
            return Ok(true);
        }
        let are_points =
            stretches.iter().all(|stretch| self.pairs.track(stretch).as_point().is_some());
        if !are_points {
            match self.pairs.prove(Condition::Normal, stretches)? {
                Finding::Nothing => return Ok(true),
                Finding::Root(root) => return self.add_root(cluster, root).map(|()| true),
                Finding::Open => {}
            }
            let is_small = stretches.iter().all(|stretch| width(stretch.sides) < distance);
            if self.takes_singular(cluster, is_small)? {
                return Ok(true);
            } else if !is_small {
                return self.takes_valley(cluster, distance);
            }
        }
        let places = match stretches.each_ref().map(|stretch| self.pairs.track(stretch).as_point())
        {
            [Some(p), Some(q)] => {
                Some([p, q].map(|fixed| Location { point: fixed.to_vec(), parameter: None }))
            }
            _ => self.pairs.facing_places(stretches)?,
        };
        let Some(places) = places else { return self.takes_valley(cluster, distance) };
        let squared = Real::squared_distance(&places[0].point, &places[1].point)?;
        self.add(cluster, places, squared).map(|()| true)
    }

    /// Whether a singular point now stands for its side of the cluster. A sector is the cheaper
    /// proof, but needs a cluster that is small for its distance.
    fn takes_singular(&mut self, cluster: &Cluster, is_small: bool) -> Result<bool> {
        for side in 0..2 {
            let [one, other] = [&cluster.stretches[side], &cluster.stretches[1 - side]];
            let mut point = if is_small { self.pairs.dominant_point(one, other)? } else { None };
            if point.is_none() && cluster.is_stubborn(self.round) {
                point = self.pairs.only_start(one, other)?;
            }
            if let Some(point) = point {
                let members = self.pairs.relist_with_point(cluster, side, &point)?;
                if self.apart.contains(&cluster.members()) {
                    self.apart.insert(members);
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn takes_valley(&mut self, cluster: &Cluster, distance: f64) -> Result<bool> {
        let is_fine =
            cluster.stretches.iter().all(|stretch| stretch.grain <= VALLEY_SHARE * distance);
        if !is_fine && cluster.pairs.len() < VALLEY_PAIRS {
            return Ok(false);
        }
        let Some(normals) = self.pairs.valley_normals(cluster)? else { return Ok(false) };
        let nearest = normals.floors.iter().map(|floor| floor.nearest());
        let Some(nearest) = nearest.collect::<Result<Option<Vec<_>>>>()? else {
            self.pairs.note_failure();
            return Ok(false);
        };
        for root in normals.simple {
            self.add_root(cluster, root)?;
        }
        for (places, squared) in nearest {
            self.add(cluster, places, squared)?;
        }
        Ok(true)
    }

    fn add_root(&mut self, cluster: &Cluster, root: TrackRoot) -> Result<()> {
        for known in &self.roots {
            if root.is_same(known)? == Some(true) {
                return Ok(());
            }
        }
        let (places, squared) = root.places()?;
        self.roots.push(root);
        self.add(cluster, [places[0].clone(), places[1].clone()], squared)
    }

    fn add(&mut self, cluster: &Cluster, places: [Location; 2], squared: Real) -> Result<()> {
        self.found.upper = self.found.upper.min(enclosure(&squared)?.sqrt().high);
        self.found.candidates.push(self.candidate(cluster, places, squared)?);
        Ok(())
    }

    fn candidate(
        &self,
        cluster: &Cluster,
        [p, q]: [Location; 2],
        squared: Real,
    ) -> Result<Candidate> {
        let [a, b] = cluster.members().map(|k| &self.pairs.members[k]);
        Ok(Candidate::new(squared, [a.spot(p.point, p.parameter)?, b.spot(q.point, q.parameter)?]))
    }
}
