//! Values of several polynomials at one grid point after another, reusing the variables that did
//! not change.

use pappus_arith::lanes::{Field, Vector};
use pappus_arith::{Int, Result, budget};

use super::points::Points;
use crate::{Poly, Var};

/// The powers of all nodes are kept if they take at most this many vectors, about the size of a
/// level-2 cache.
const POWER_TABLE_VECTORS: usize = 1 << 14;

/// The layout of the partly evaluated inputs. Stage k has the first k variables replaced; in it,
/// the coefficients of each polynomial in variable k stand side by side, so that replacing that
/// variable is one dot product.
pub(super) struct Plan<'a> {
    /// Each input coefficient, and its place in stage 0.
    coefficients: Vec<(&'a Int, usize)>,
    runs: Vec<Vec<Run>>,
    stage_sizes: Vec<usize>,
}

struct Run {
    start: usize,
    length: usize,
    /// The place of its value in the next stage.
    target: usize,
}

impl<'a> Plan<'a> {
    pub fn new(inputs: &[&'a Poly], vars: &[Var]) -> Self {
        // From the last stage back: a term's place in stage k is its run's start plus its power of
        // variable k.
        let rows: Vec<u32> =
            inputs.iter().flat_map(|input| input.exponents_over(vars).into_owned()).collect();
        let owners = inputs
            .iter()
            .enumerate()
            .flat_map(|(index, input)| input.numerators().iter().map(move |n| (n, index)));
        let mut plan = Self {
            coefficients: owners.collect(),
            runs: Vec::new(),
            stage_sizes: vec![inputs.len()],
        };
        for axis in (0..vars.len()).rev() {
            let power = |term: usize| rows[term * vars.len() + axis] as usize;
            let mut lengths = vec![0; plan.stage_sizes[0]];
            for (term, &(_, place)) in plan.coefficients.iter().enumerate() {
                lengths[place] = lengths[place].max(power(term) + 1);
            }
            let mut runs = Vec::with_capacity(lengths.len());
            let mut size = 0;
            for (target, length) in lengths.into_iter().enumerate() {
                runs.push(Run { start: size, length, target });
                size += length;
            }
            for (term, (_, place)) in plan.coefficients.iter_mut().enumerate() {
                *place = runs[*place].start + power(term);
            }
            runs.retain(|run| run.length > 0);
            plan.runs.insert(0, runs);
            plan.stage_sizes.insert(0, size);
        }
        plan
    }

    /// The number of polynomials.
    pub fn inputs(&self) -> usize {
        self.stage_sizes[self.runs.len()]
    }
}

pub(super) struct Evaluator<'a, V> {
    plan: &'a Plan<'a>,
    points: &'a Points,
    stages: Vec<Vec<V>>,
    nodes: Vec<V>,
    longest_run: usize,
    /// The powers of every node, or only of the latest.
    powers: Vec<V>,
}

#[inline(always)]
fn fill_powers<V: Vector>(field: &Field<V>, node: V, powers: &mut [V]) {
    for k in 0..powers.len() {
        // Halving the exponent keeps the chain of dependent products short.
        powers[k] = match k {
            0 => field.one,
            1 => node,
            _ => field.mul(powers[k / 2], powers[k - k / 2]),
        };
    }
}

impl<'a, V: Vector> Evaluator<'a, V> {
    #[inline(always)]
    pub fn new(field: &Field<V>, plan: &'a Plan, points: &'a Points) -> Result<Self> {
        let mut stages: Vec<Vec<V>> =
            plan.stage_sizes.iter().map(|&size| vec![field.zero; size]).collect();
        for terms in plan.coefficients.chunks(256) {
            budget::check()?;
            for (term, value) in terms.iter().zip(field.ints(terms.iter().map(|term| term.0))) {
                stages[0][term.1] = value;
            }
        }
        let nodes = points.nodes(field);
        let longest_run = plan.runs.iter().flatten().map(|run| run.length).max().unwrap_or(1);
        let kept = if nodes.len() * longest_run <= POWER_TABLE_VECTORS { nodes.len() } else { 1 };
        let mut powers = vec![field.zero; kept * longest_run];
        for (row, &node) in powers.chunks_mut(longest_run).zip(&nodes) {
            fill_powers(field, node, row);
        }
        Ok(Self { plan, points, stages, nodes, longest_run, powers })
    }

    /// The inputs' values at this point. Points must be taken in order, from the start of a slab.
    #[inline(always)]
    pub fn advance(&mut self, field: &Field<V>, point: usize) -> &[V] {
        let row = self.points.row(point);
        // The step to this point raised its last non-zero coordinate, and reset those after it.
        let changed = row.iter().rposition(|&coordinate| coordinate != 0).unwrap_or(0);
        for (axis, &coordinate) in row.iter().enumerate().skip(changed) {
            let powers = if self.powers.len() > self.longest_run {
                &self.powers[coordinate as usize * self.longest_run..]
            } else {
                fill_powers(field, self.nodes[coordinate as usize], &mut self.powers);
                &self.powers[..]
            };
            let (done, next) = self.stages.split_at_mut(axis + 1);
            for run in &self.plan.runs[axis] {
                next[0][run.target] =
                    field.dot(&done[axis][run.start..][..run.length], &powers[..run.length]);
            }
        }
        &self.stages[row.len()]
    }
}
