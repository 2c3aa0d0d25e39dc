//! Multi-modular evaluation and interpolation.
//!
//! A polynomial with known degree and coefficient bounds is fixed by its values at the integer points within the same
//! degree bounds, modulo primes whose product passes twice the coefficient bound. Nothing stops early, so nothing needs
//! checking. Primes fill the SIMD lanes, and groups of primes go to the threads.

mod evaluate;
mod points;

use pappus_arith::lanes::{Field, Kernel, MAX_WIDTH, Portable, Task, Vector};
use pappus_arith::{Crt, Int, Result, budget, primes};

use crate::{Poly, Var};
use evaluate::{Evaluator, Plan};
use points::Points;
pub use points::{Bounds, binomial};

/// Threads repay their start once there are about this many vector operations, a fifth of a millisecond.
const PARALLEL_OPERATIONS: usize = 100_000;

/// Coefficients that one thread recovers at a time.
const CRT_BATCH: usize = 64;

/// A function of the inputs' values that commutes with evaluation and with reduction modulo any prime.
pub trait PointMap: Sync {
    /// What the progress report calls the work.
    const STAGE: &'static str;

    /// The number of results.
    fn outputs(&self) -> usize;

    /// Writes the results times a common denominator, which is returned and has no zero lane. May overwrite `inputs`.
    /// Returns `None` if the lanes would have to take different branches. Mark it `#[inline(always)]`.
    fn apply<V: Vector>(&self, field: &Field<V>, inputs: &mut [V], outputs: &mut [V]) -> Option<V>;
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
    let (width, outputs) = (kernel.width(), map.outputs());
    let bytes_per_point = outputs as f64 * (0.3 * bits as f64 + 200.0) + 12.0 * vars.len() as f64;
    budget::reserve("the result", bounds.points() * bytes_per_point)?;
    let primes = primes::lane_primes_for(bits + 1, width)?;
    let (points, plan) = (Points::new(bounds)?, Plan::new(inputs, vars));
    let groups = primes.len() / width;
    let operations = points.len() * groups * (inputs.len() * inputs.len() + outputs * bounds.total as usize);
    let is_parallel = operations > PARALLEL_OPERATIONS;
    let images = budget::parallel_map(M::STAGE, groups, is_parallel, |group| {
        kernel.run(Image { primes: &primes[group * width..], points: &points, plan: &plan, map })
    })?;

    let crt = Crt::new(&primes)?;
    let recover = |output: usize| {
        let batches = budget::parallel_map(M::STAGE, points.len().div_ceil(CRT_BATCH), is_parallel, |batch| {
            let mut residues = Vec::with_capacity(primes.len());
            let coefficient = |point: usize| {
                let start = (output * points.len() + point) * width;
                residues.clear();
                images.iter().for_each(|image| residues.extend(image[start..][..width].iter().map(|&r| u64::from(r))));
                budget::check().map(|()| crt.combine(&mut residues))
            };
            (batch * CRT_BATCH..points.len().min((batch + 1) * CRT_BATCH))
                .map(coefficient)
                .collect::<Result<Vec<Int>>>()
        })?;
        let (mut exponents, mut numerators) = (Vec::new(), Vec::new());
        for (coefficient, point) in batches.into_iter().flatten().rev().zip((0..points.len()).rev()) {
            if !coefficient.is_zero() {
                exponents.extend_from_slice(points.row(point));
                numerators.push(coefficient);
            }
        }
        Ok(Poly::from_sorted(vars.to_vec(), exponents, numerators, Int::ONE))
    };
    (0..outputs).map(recover).collect()
}

/// The results modulo one group of primes: by output, then by monomial, then by lane.
struct Image<'a, M> {
    primes: &'a [u64],
    points: &'a Points,
    plan: &'a Plan<'a>,
    map: &'a M,
}

impl<M: PointMap> Task for Image<'_, M> {
    type Output = Result<Vec<u32>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let (field, count) = (Field::<V>::new(self.primes), self.points.len());
        let mut evaluator = Evaluator::new(&field, self.plan, self.points)?;
        let (mut inputs, mut outputs) = (Vec::new(), vec![field.zero; self.map.outputs()]);
        let (mut values, mut denominators) = (vec![field.zero; count * outputs.len()], Vec::new());
        for point in 0..count {
            if point % 16 == 0 {
                budget::check()?;
            }
            let at_point = evaluator.advance(&field, point);
            at_point.clone_into(&mut inputs);
            let denominator = match self.map.apply(&field, &mut inputs, &mut outputs) {
                Some(denominator) => denominator,
                None => apply_lane_by_lane(self.map, self.primes, at_point, &mut outputs),
            };
            if field.sub(denominator, field.one).zero_mask().count_ones() as usize != V::WIDTH {
                denominators.resize(point, field.one);
                denominators.push(denominator);
            }
            for (output, &value) in outputs.iter().enumerate() {
                values[output * count + point] = value;
            }
        }
        field.invert_all(&mut denominators);
        let mut residues = Vec::with_capacity(values.len() * V::WIDTH);
        for values in values.chunks_mut(count) {
            for (value, &inverse) in values.iter_mut().zip(&denominators) {
                *value = field.mul(*value, inverse);
            }
            self.points.interpolate(&field, values)?;
            for &value in values.iter() {
                residues.extend(field.residues(value)[..V::WIDTH].iter().map(|&residue| residue as u32));
            }
        }
        Ok(residues)
    }
}

#[cold]
fn apply_lane_by_lane<V: Vector>(map: &impl PointMap, primes: &[u64], inputs: &[V], outputs: &mut [V]) -> V {
    let mut results = vec![[0; MAX_WIDTH]; outputs.len() + 1];
    for lane in 0..V::WIDTH {
        let field = Field::<Portable<1>>::new(&primes[lane..]);
        let mut inputs: Vec<_> = inputs.iter().map(|v| Portable::from_lanes([v.to_lanes()[lane]; MAX_WIDTH])).collect();
        let mut single = vec![field.zero; outputs.len()];
        let denominator = map.apply(&field, &mut inputs, &mut single).expect("one lane takes one branch");
        results.iter_mut().zip(single.iter().chain([&denominator])).for_each(|(all, v)| all[lane] = v.to_lanes()[0]);
    }
    outputs.iter_mut().zip(&results).for_each(|(output, &lanes)| *output = V::from_lanes(lanes));
    V::from_lanes(results[outputs.len()])
}
