//! The common normals of a range of A and a branch, in doubles.

use std::sync::Arc;

use pappus_arith::Result;
use pappus_bernstein::solve_within;

use crate::pair::{Condition, Gap, PairRoot, Parameter, tangents_cross};
use crate::piece::BezierPiece;

/// The precision at which two roots are compared, which still runs in machine words.
const PRECISION: u64 = 80;

/// The common normals that were proved so far. One is often the farthest place from both its ends,
/// and being one root, it then gives one number.
#[derive(Default)]
pub(super) struct Normals(Vec<PairRoot>);

impl Normals {
    pub fn shared(&mut self, root: PairRoot) -> Result<PairRoot> {
        let system = root.0.system();
        for known in &self.0 {
            let other = known.0.system();
            let is_same_system = other.face == system.face
                && (0..2).all(|side| Arc::ptr_eq(&other.pieces[side], &system.pieces[side]));
            if is_same_system && known.0.is_alone_in(&root.0.enclose(PRECISION)?) {
                return Ok(known.clone());
            }
        }
        self.0.push(root.clone());
        Ok(root)
    }
}

/// The stationary distances of a curve and another piece in a box, and perhaps some just outside,
/// if doubles prove them all. Those at which the distance is zero may be missing.
pub(super) fn stationary_pairs(
    pieces: [&Arc<BezierPiece>; 2],
    sides: [Parameter; 2],
) -> Result<Option<Vec<PairRoot>>> {
    let [a, b] = pieces;
    let gap = Gap::new(&**a, &**b);
    let squared = gap.squared();
    let is_plane_pair = a.dimension() == 2 && sides[1].end().is_none();
    let condition = if is_plane_pair { Condition::CommonNormal } else { Condition::Stationary };
    let found: Option<Vec<[Parameter; 2]>> = match sides[1].end() {
        Some(is_far) => {
            let slope = squared.face(1, is_far).slope(0, a.stops);
            let roots = solve_within([slope.reshaped([slope.orders()[0]])], [sides[0].interval()])?;
            roots.map(|roots| {
                roots.into_iter().map(|[s]| [Parameter::Within(s), sides[1]]).collect()
            })
        }
        None => {
            let other =
                if is_plane_pair { tangents_cross([a, b]) } else { squared.slope(0, a.stops) };
            let roots =
                solve_within([squared.slope(1, b.stops), other], sides.map(Parameter::interval))?;
            roots.map(|roots| roots.into_iter().map(|root| root.map(Parameter::Within)).collect())
        }
    };
    // The root is refined by equations that also vanish where a curve stops, and its exact form
    // is sought among those that vanish where the curves meet.
    let is_alone = |at: &[Parameter; 2]| {
        let clears_stops = |k: usize| {
            at[k].is_settled() || pieces[k].stops[usize::from(at[k].interval().center() > 0.5)] == 0
        };
        clears_stops(0)
            && clears_stops(1)
            && gap.length(|poly| poly.range_on(at.map(Parameter::interval))).low > 0.0
    };
    let root = |at: [Parameter; 2]| PairRoot::new(pieces.map(Arc::clone), condition, at);
    Ok(found
        .filter(|found| found.iter().all(is_alone))
        .map(|found| found.into_iter().map(root).collect()))
}
