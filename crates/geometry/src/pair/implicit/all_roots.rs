//! Every crossing or common normal of two tracks within a window.

use pappus_arith::Result;

use super::member::Stretch;
use super::pairs::{Cluster, Pairs};
use super::root::TrackRoot;
use super::system::Condition;

/// After so many halvings some root is not simple.
const MOST_ROUNDS: usize = 40;

/// What becomes of a cluster.
pub(super) enum Fate {
    Settled,
    Halved,
    /// It seems to hold a root that only elimination can count.
    Hopeless,
}

impl Pairs<'_> {
    /// The simple roots of a condition, for which `may_hold` is a necessary test; `None` if some
    /// cluster stays open. `judge` gets each cluster with the round, and adds its roots.
    pub(super) fn all_roots(
        mut self,
        condition: Condition,
        may_hold: fn(&Stretch, &Stretch) -> bool,
        mut judge: impl FnMut(&Self, &Cluster, usize, &mut Vec<TrackRoot>) -> Result<Fate>,
    ) -> Result<Option<Vec<TrackRoot>>> {
        let mut roots = Vec::new();
        for round in 0..MOST_ROUNDS {
            self.retain(may_hold);
            if let Some(pair) = self.list.first()
                && self.list.len() > self.most_pairs(condition, &pair.map(|k| self.stretches[k]))
            {
                break;
            }
            for cluster in self.take_clusters() {
                match judge(&self, &cluster, round, &mut roots)? {
                    Fate::Settled => {}
                    Fate::Halved => self.list.extend(cluster.pairs),
                    Fate::Hopeless => return Ok(None),
                }
            }
            if self.list.is_empty() {
                return Ok(Some(roots));
            }
            self.refine()?;
        }
        Ok(None)
    }
}
