//! Multi-modular evaluation and interpolation.
//!
//! A polynomial with known degree and coefficient bounds is fixed by its values at the integer
//! points within the same degree bounds, modulo primes whose product passes twice the coefficient
//! bound. Nothing stops early, so nothing needs checking. Primes fill the SIMD lanes, and groups of
//! primes, or slabs of the grid, go to the threads.

mod basis;
mod evaluate;
mod image;
mod points;

use pappus_arith::lanes::{Field, Kernel, Vector};
use pappus_arith::{Crt, Result, budget, primes};

use crate::{Poly, Var};
use evaluate::Plan;
use image::Group;
use points::Points;
pub use points::{Bounds, binomial};

/// Threads repay their start once there are about this many vector operations, a fifth of a
/// millisecond.
const PARALLEL_OPERATIONS: f64 = 100_000.0;

/// From this many points on, one group of primes takes a millisecond, and is worth sharing among
/// the threads.
const SLAB_POINTS: usize = 8000;

/// The coefficients that one thread recovers at a time, times the squared number of primes: 0.1 ms
/// of work at most.
const CRT_BATCH: usize = 1 << 15;

/// A function of the inputs' values that commutes with evaluation and with reduction modulo any
/// prime.
pub trait PointMap: Sync {
    /// What the progress report calls the work.
    const STAGE: &'static str;

    /// The number of results.
    fn outputs(&self) -> usize;

    /// Writes the results times a common denominator, which is returned and has no zero lane. May
    /// overwrite `inputs`. Returns `None` if the lanes would have to take different branches. Mark
    /// it `#[inline(always)]`.
    fn apply<V: Vector>(&self, field: &Field<V>, inputs: &mut [V], outputs: &mut [V]) -> Option<V>;
}

/// The points and the inputs, for results that are known only modulo primes of the caller's choice.
pub struct Grid<'a> {
    points: Points,
    plan: Plan<'a>,
}

impl<'a> Grid<'a> {
    /// For results in the sorted `vars` within these bounds.
    pub fn new(inputs: &[&'a Poly], vars: &[Var], bounds: &Bounds) -> Result<Self> {
        Ok(Self { points: Points::new(bounds, false)?, plan: Plan::new(inputs, vars) })
    }

    /// The exponents of each monomial within the bounds.
    pub fn monomials(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.points.len()).map(|point| self.points.row(point))
    }

    /// For each result, the lanes of one monomial's coefficient after another.
    pub fn residues(
        &self,
        kernel: Kernel,
        primes: &[u64],
        map: &impl PointMap,
    ) -> Result<Vec<Vec<u32>>> {
        let whole = 0..self.points.len();
        Group { primes, points: &self.points }.image(kernel, &self.plan, map, &[whole])
    }
}

fn bytes(bounds: &Bounds, bits: u64, outputs: usize) -> f64 {
    let for_point =
        outputs as f64 * (0.3 * bits as f64 + 200.0) + 12.0 * bounds.degrees.len() as f64;
    bounds.points() * for_point
}

/// A rough time in nanoseconds for [`interpolate`] with one result, for a map that takes this many
/// `products`; infinite if it is beyond the budget.
pub fn cost(bounds: &Bounds, bits: u64, products: f64) -> f64 {
    if !budget::affords(bytes(bounds, bits, 1)) {
        return f64::INFINITY;
    }
    let groups = (bits / 240 + 1) as f64;
    let lines: f64 = bounds.degrees.iter().map(|&degree| f64::from(degree) + 20.0).sum();
    20_000.0 + bounds.points() * groups * (100.0 + 1.5 * products + lines + 30.0 * groups)
}

/// The polynomials in the sorted `vars` that `map` makes of the inputs' numerators.
/// They must be within `bounds`, with integer coefficients below `2^bits`.
pub fn interpolate<M: PointMap>(
    kernel: Kernel,
    inputs: &[&Poly],
    vars: &[Var],
    bounds: &Bounds,
    bits: u64,
    map: &M,
) -> Result<Vec<Poly>> {
    let width = kernel.width();
    let outputs = map.outputs();
    budget::reserve("the result", bytes(bounds, bits, outputs))?;
    let primes = primes::lane_primes_for(bits + 1, width)?;
    let groups = primes.len() / width;
    let operations =
        bounds.points() * (groups * (inputs.len().pow(2) + outputs * bounds.total as usize)) as f64;
    let is_parallel = operations > PARALLEL_OPERATIONS;
    let threads = budget::thread_count();
    let points = Points::new(bounds, is_parallel)?;
    let plan = Plan::new(inputs, vars);
    // Slabs cost copies, so they serve only where the groups would leave a thread idle for much of
    // the time.
    let is_cut = vars.len() > 1
        && points.len() >= SLAB_POINTS
        && groups < 2 * threads
        && !groups.is_multiple_of(threads);
    let whole = 0..points.len();
    let slabs = if is_cut { points.slabs(2 * threads) } else { vec![whole] };
    let images = budget::parallel_map(M::STAGE, groups, is_parallel, |group| {
        Group { primes: &primes[group * width..], points: &points }
            .image(kernel, &plan, map, &slabs)
    })?;
    let crt = Crt::new(&primes)?;
    let batch_size = (CRT_BATCH / primes.len().pow(2)).max(1);
    let recover = |output: usize| {
        // The terms descend, so batches and points are taken from the last.
        let batch = |batch: usize| {
            let end = points.len() - batch * batch_size;
            let mut residues = vec![0; primes.len()];
            let size = batch_size.min(end);
            let mut terms = (Vec::with_capacity(size * vars.len()), Vec::with_capacity(size));
            for point in (end - size..end).rev() {
                for (lanes, image) in residues.chunks_exact_mut(width).zip(&images) {
                    lanes
                        .iter_mut()
                        .zip(&image[output][point * width..])
                        .for_each(|(lane, &r)| *lane = r.into());
                }
                let coefficient = crt.combine(&mut residues);
                if !coefficient.is_zero() {
                    terms.0.extend(points.row(point).iter().copied());
                    terms.1.push(coefficient);
                }
            }
            Ok(terms)
        };
        let batches =
            budget::parallel_map(M::STAGE, points.len().div_ceil(batch_size), is_parallel, batch)?;
        Ok(Poly::from_runs(vars.to_vec(), batches))
    };
    (0..outputs).map(recover).collect()
}
