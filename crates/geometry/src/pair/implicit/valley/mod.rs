//! Common normals of smooth stretches along which the distance hardly changes, as between flat
//! points. Krawczyk's test needs far smaller boxes there than patches give, or fails on all.

mod floor;
mod moving;
mod section;
mod series;

use std::sync::Arc;

use pappus_arith::{Ball, Interval, Result};

use super::pairs::{Cluster, Pairs};
use super::root::{Finding, TrackRoot, USUAL_PRECISION};
use super::system::{Condition, TrackSystem};
use crate::piece::implicit::{Track, is_narrow};
use floor::Floor;
use section::{Section, Valley};

/// Krawczyk's test gets this precision, as the Jacobian is nearly singular.
const PROOF_PRECISION: u64 = 3 * Ball::WORD_PRECISION;

/// After so many failures, a search leaves the rest to patches and to elimination.
const MOST_FAILURES: usize = 8;

/// The common normals of a cluster.
#[derive(Default)]
pub(super) struct Normals {
    pub simple: Vec<TrackRoot>,
    /// The groups that 72 bits do not tell apart.
    pub floors: Vec<Arc<Floor>>,
}

impl Pairs<'_> {
    /// The common normals of a piece or curve and a curve on a cluster, if series find them.
    pub(super) fn valley_normals(&self, cluster: &Cluster) -> Result<Option<Normals>> {
        let [one, other] = &cluster.stretches;
        let (axis, size) = match (self.track(one), self.track(other)) {
            _ if self.failures.get() >= MOST_FAILURES => return Ok(None),
            _ if !is_narrow(one.normal) || !is_narrow(other.normal) => return Ok(None),
            (Track::Piece(_), Track::Curve(_)) => (0, 1.0),
            (Track::Curve(_), Track::Curve(_)) => {
                let is_steep = one.normal[0].magnitude() > one.normal[1].magnitude();
                let sides = one.sides.iter().chain(&other.sides);
                (usize::from(is_steep), sides.map(|side| side.magnitude()).fold(0.0, f64::max))
            }
            _ => return Ok(None),
        };
        let (system, _) = self.system(Condition::Normal, &cluster.stretches);
        let valley = Valley { system, axis, scale: size.log2().ceil() as i64 };
        let found = self.normals_in(&valley, cluster)?;
        if found.is_none() {
            self.note_failure();
        }
        Ok(found)
    }

    pub(super) fn note_failure(&self) {
        self.failures.set(self.failures.get() + 1);
    }

    fn normals_in(&self, valley: &Valley, cluster: &Cluster) -> Result<Option<Normals>> {
        let Some(sections) = self.sections(valley, cluster)? else { return Ok(None) };
        let Some(sections) = valley.narrowed(sections, USUAL_PRECISION)? else { return Ok(None) };
        let mut found = Normals::default();
        for section in sections {
            if !found.add(valley, section, cluster)? {
                return Ok(None);
            }
        }
        Ok(Some(found))
    }

    /// Cuts a cluster along the parameter until each part has a model.
    fn sections(&self, valley: &Valley, cluster: &Cluster) -> Result<Option<Vec<Section>>> {
        let mut sections = Vec::new();
        let mut open = vec![cluster.pairs.clone()];
        while let Some(pairs) = open.pop() {
            let Cluster { stretches, pairs } = self.cluster(pairs);
            let range = stretches[0].unknowns[valley.axis];
            let ball = |side: Interval| side.to_ball(valley.system.precision);
            let boxes = stretches.map(|stretch| stretch.sides.map(ball));
            let section = Section { range: ball(range), boxes, count: 1, is_centered: false };
            if valley.model(&section, 0)?.is_some() {
                sections.push(section);
                continue;
            }
            let is_low = |pair: &[usize; 2]| {
                self.stretches[pair[0]].unknowns[valley.axis].center() < range.center()
            };
            let (low, high): (Vec<_>, Vec<_>) = pairs.into_iter().partition(is_low);
            if low.is_empty() || high.is_empty() {
                return Ok(None);
            }
            open.extend([low, high]);
        }
        Ok(Some(sections))
    }
}

impl Normals {
    /// Adds those of a narrow section; false if they stay open.
    fn add(&mut self, valley: &Valley, section: Section, cluster: &Cluster) -> Result<bool> {
        if section.count == 1 {
            let precision = valley.system.precision.max(PROOF_PRECISION);
            let system = TrackSystem { precision, ..valley.system.clone() };
            let region = valley.unknowns(&section.range, &section.boxes);
            if Finding::on(system, &region, cluster.members().into())?.add_to(&mut self.simple)? {
                return Ok(true);
            }
        }
        if Floor::margins(valley, &section).contains(&Some(-1)) {
            return Ok(true);
        }
        let Some(floor) = Floor::new(valley, section, USUAL_PRECISION)? else { return Ok(false) };
        self.floors.push(floor);
        Ok(true)
    }
}
