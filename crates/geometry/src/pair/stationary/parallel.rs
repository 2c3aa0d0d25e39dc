//! Stationary places of two plane curves that touch, or run close together. Both slopes are all
//! but the same equation there. Yet "the tangents are parallel, and normal to the gap" has simple
//! roots, and only the crossings are missing from them.

use pappus_arith::Result;
use pappus_bernstein::{all_roots, with_equal_orders};

use super::{Purpose, Question, Stationary};
use crate::pair::root::Stop;
use crate::pair::{Condition, Gap, tangents_cross};

impl Question<'_> {
    /// `None` if doubles leave a box open, or a root takes elimination.
    pub(super) fn by_parallel_tangents(self) -> Result<Option<Stationary>> {
        let [a, b] = self.pieces.map(|piece| &*piece.bezier);
        let slope = Gap::new(a, b).squared().slope(1, b.stops);
        let search = all_roots(with_equal_orders([slope, tangents_cross([a, b])]))?;
        if !search.open.is_empty() {
            return Ok(None);
        }
        let mut pairs = Vec::new();
        for found in &search.roots {
            let enclosure = found.enclosure.map(|side| side.to_ball(64));
            let root = self.root(Condition::CommonNormal, &enclosure);
            match root.0.system().stop_in(&enclosure)? {
                Stop::At => {}
                Stop::Clear if self.add_if_wanted(&root, &mut pairs)? => {}
                _ => return Ok(None),
            }
        }
        if self.purpose == Purpose::Extrema {
            // Where the curves touch, they are listed with the crossings.
            pairs = pappus_solve::keep(pairs, |pair| Ok(pair.squared_distance.signum()? > 0))?;
            pairs.extend(self.crossings()?);
        }
        Ok(Some(Stationary::Isolated(pairs)))
    }
}
