//! The local maxima of the distance on one cluster of patches, whose feet fall into a few groups,
//! its *branches* (lemma I6).

use pappus_arith::{Interval, Result};
use pappus_roots::Real;

use super::member::Stretch;
use super::pairs::{Cluster, Pairs};
use super::root::{Finding, TrackRoot};
use super::system::Condition;
use crate::piece::implicit::{cross, difference, hull, sides_of};

/// A multiple of the derivative of the distance from a foot, along the first stretch.
pub(super) fn slope(source: &Stretch, foot: &Stretch) -> Interval {
    cross(difference(source.sides, foot.sides), source.normal)
}

impl Pairs<'_> {
    /// Whether no point of a cluster is farther than its singular point from any of that one's
    /// feet.
    pub fn is_singular_peak(
        &self,
        cluster: &Cluster,
        branches: &[Cluster],
        point: &[Real],
    ) -> Result<bool> {
        let source = &cluster.stretches[0];
        let sides = sides_of(point)?;
        let is_listed =
            |pair: &[usize; 2]| (0..2).all(|k| self.stretches[pair[0]].sides[k].contains(sides[k]));
        for branch in branches.iter().filter(|branch| branch.pairs.iter().any(is_listed)) {
            let vectors = difference(hull(source.sides, sides), branch.stretches[1].sides);
            if !self.stays_behind(source, point, vectors)? {
                return Ok(false);
            }
        }
        Ok(cluster.pairs.iter().any(is_listed))
    }

    /// Where a branch is critical, and where a rising one meets a falling one.
    pub fn simple_maxima(
        &self,
        two_nearest: Condition,
        source: &Stretch,
        branches: &[Cluster],
    ) -> Result<Option<Vec<TrackRoot>>> {
        if !branches
            .iter()
            .flat_map(|branch| &branch.stretches)
            .all(|stretch| self.is_ripe(stretch))
        {
            return Ok(None);
        }
        let slope_of = |branch: &Cluster| {
            let of_pair = |&[a, b]: &[usize; 2]| slope(&self.stretches[a], &self.stretches[b]);
            branch.pairs.iter().map(of_pair).reduce(Interval::hull).expect("a branch has a pair")
        };
        let slopes: Vec<Interval> = branches.iter().map(slope_of).collect();
        let mut questions = Vec::new();
        for (i, branch) in branches.iter().enumerate() {
            if slopes[i].meets(Interval::point(0.0)) {
                let (system, region) = self.system(Condition::Normal, &branch.stretches);
                if !system.has_single_foot(&region)? {
                    return Ok(None);
                }
                questions.push((Condition::Normal, branch.stretches.to_vec()));
            }
            for j in (0..i).filter(|&j| (slopes[i] * slopes[j]).low < 0.0) {
                let stretches = vec![*source, branches[j].stretches[1], branch.stretches[1]];
                questions.push((two_nearest, stretches));
            }
        }
        let mut roots = Vec::new();
        for (condition, stretches) in questions {
            match self.prove(condition, &stretches)? {
                Finding::Nothing => {}
                Finding::Root(root) => roots.push(root),
                Finding::Open => return Ok(None),
            }
        }
        Ok(Some(roots))
    }
}
