//! Polygons of bars that lie flat, such as a rod with a joint on it. Their gradients are dependent
//! at every zero.

use pappus_arith::{Rational, Result};
use pappus_poly::Poly;

use crate::bars::{Bar, Bars};
use crate::figure::{Figure, Values, minus};

/// Equations with the same real zeros. Where a path of bars is exactly as long as the bar between
/// its ends, its joints divide that bar in known ratios, and those linear equations replace the
/// path's.
pub(super) fn straightened(
    figure: &Figure,
    equations: Vec<Poly>,
    known: &Values,
) -> Result<Vec<Poly>> {
    let graph = Bars::among(figure, &equations, known)?;
    let mut replaced: Vec<Option<Vec<Poly>>> = vec![None; equations.len()];
    let mut longest_first: Vec<&Bar> = graph.bars.iter().collect();
    longest_first.sort_by(|a, b| b.size.total_cmp(&a.size));
    for long in longest_first {
        let [start, end] = long.ends;
        while replaced[long.equation].is_none() {
            let is_left =
                |_, bar: &Bar| bar.equation != long.equation && replaced[bar.equation].is_none();
            let paths = graph.paths(start, long.size * 1.000_001, is_left);
            let Some((_, path)) = paths.iter().find(|(joint, _)| *joint == end) else { break };
            let shares: Option<Vec<Rational>> = path.iter().map(|bar| bar.ratio_to(long)).collect();
            let is_whole = |shares: &Vec<Rational>| {
                shares.iter().fold(Rational::ZERO, |sum, share| sum + share) == Rational::ONE
            };
            let Some(shares) = shares.filter(is_whole) else { break };
            let span = minus(&graph.joints[end], &graph.joints[start]);
            let mut joint = start;
            for (bar, share) in path.iter().zip(shares) {
                let next = bar.other_end(joint);
                let part = minus(&graph.joints[next], &graph.joints[joint]);
                // The last part follows from the others.
                let axes = if next == end { 0..0 } else { 0..2 };
                let linear = axes.map(|k| &part[k] - span[k].scale(&share));
                replaced[bar.equation] = Some(linear.collect());
                joint = next;
            }
        }
    }
    Ok(equations
        .into_iter()
        .zip(replaced)
        .flat_map(|(equation, linear)| linear.unwrap_or(vec![equation]))
        .collect())
}
