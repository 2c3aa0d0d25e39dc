//! A smallest set of constraints that has no solution.

use pappus_arith::{ErrorKind, Result};
use pappus_poly::grid::binomial;

use crate::figure::Figure;
use crate::freedom::Goal;
use crate::propagate::Search;
use crate::state::Task;

/// Smaller sets are tried exhaustively while a size has at most this many; beyond that the set is
/// only irreducible.
const MOST_SUBSETS: f64 = 3000.0;

/// For a figure that has no solution.
pub(crate) fn smallest(figure: &Figure, may_use_algebra: bool) -> Result<Vec<usize>> {
    let mut solvable: Vec<Vec<usize>> = Vec::new();
    let mut conflicts = |set: &[usize]| {
        if solvable.iter().any(|larger| set.iter().all(|index| larger.contains(index))) {
            return Ok(false);
        }
        let unknowns = (0..figure.unknowns.len()).filter(|unknown| {
            set.iter().any(|&index| figure.conditions[index].unknowns.contains(unknown))
        });
        let task = Task { unknowns: unknowns.collect(), conditions: set.to_vec() };
        let mut search = Search::new(figure, task, Goal::Any { may_use_algebra });
        match search.run() {
            Err(error) if error.kind() == ErrorKind::Undecided => return Ok(false),
            outcome => outcome?,
        }
        let is_conflict = search.solutions.is_empty() && search.family.is_none();
        if !is_conflict {
            solvable.push(set.to_vec());
        }
        Result::Ok(is_conflict)
    };
    let count = figure.conditions.len();
    let mut set: Vec<usize> = (0..count).collect();
    for dropped in (0..count).rev() {
        let rest: Vec<usize> = set.iter().copied().filter(|&index| index != dropped).collect();
        if conflicts(&rest)? {
            set = rest;
        }
    }
    let mut subsets: Vec<Vec<usize>> = vec![Vec::new()];
    for size in (1..set.len())
        .take_while(|&size| binomial(size as u64, (count - size) as u64) <= MOST_SUBSETS)
    {
        let grow = |subset: &Vec<usize>| {
            (subset.last().map_or(0, |last| last + 1)..count)
                .map(|next| [&subset[..], &[next]].concat())
                .collect::<Vec<_>>()
        };
        subsets = subsets.iter().flat_map(grow).collect();
        for subset in subsets.iter().filter(|subset| subset.len() == size) {
            if conflicts(subset)? {
                return Ok(subset.clone());
            }
        }
    }
    Ok(set)
}
