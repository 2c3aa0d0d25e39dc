//! The results modulo one group of primes.

use std::ops::Range;

use pappus_arith::lanes::{Field, Kernel, MAX_WIDTH, Portable, Task, Vector};
use pappus_arith::{Result, budget};

use super::PointMap;
use super::basis::{Bases, Change};
use super::evaluate::{Evaluator, Plan};
use super::points::Points;

/// The lanes of one vector after another, for each point.
pub(super) type Packed = Vec<u32>;

#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    pub primes: &'a [u64],
    pub points: &'a Points,
}

impl Group<'_> {
    /// The residues of each result's coefficients. Several `slabs` go to different threads.
    pub fn image<M: PointMap>(
        self,
        kernel: Kernel,
        plan: &Plan,
        map: &M,
        slabs: &[Range<usize>],
    ) -> Result<Vec<Packed>> {
        let values =
            |slab: usize| kernel.run(Values { group: self, plan, map, slab: slabs[slab].clone() });
        if slabs.len() == 1 {
            return values(0);
        }
        let parts = budget::parallel_map(M::STAGE, slabs.len(), true, values)?;
        let width = kernel.width();
        let starts: Vec<usize> =
            slabs[0].clone().filter(|&point| self.points.starts_line(0, point)).collect();
        let shares: Vec<&[usize]> = starts.chunks(starts.len().div_ceil(4 * slabs.len())).collect();
        let finish = |output: usize| {
            let mut packed: Packed =
                parts.iter().map(|part| &part[output][..]).collect::<Vec<_>>().concat();
            let across = |share: usize| {
                kernel.run(Across { group: self, packed: &packed, starts: shares[share] })
            };
            for (lines, starts) in
                budget::parallel_map(M::STAGE, shares.len(), true, across)?.iter().zip(&shares)
            {
                let mut vectors = lines.chunks_exact(width);
                for point in starts.iter().flat_map(|&start| self.points.line(0, start)) {
                    let vector = vectors.next().unwrap_or_default();
                    packed[point * width..]
                        .iter_mut()
                        .zip(vector)
                        .for_each(|(lane, &value)| *lane = value);
                }
            }
            let within = |slab: usize| {
                kernel.run(Within { group: self, packed: &packed, slab: slabs[slab].clone() })
            };
            Ok(budget::parallel_map(M::STAGE, slabs.len(), true, within)?.concat())
        };
        (0..map.outputs()).map(finish).collect()
    }
}

/// The results on a slab, in Newton's basis along the axes that do not leave it. On the whole grid,
/// their residues.
struct Values<'a, M> {
    group: Group<'a>,
    plan: &'a Plan<'a>,
    map: &'a M,
    slab: Range<usize>,
}

impl<M: PointMap> Task for Values<'_, M> {
    type Output = Result<Vec<Packed>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Group { primes, points } = self.group;
        let field = Field::<V>::new(primes);
        let count = self.slab.len();
        let mut evaluator = Evaluator::new(&field, self.plan, points)?;
        let mut inputs = vec![field.zero; self.plan.inputs()];
        let mut outputs = vec![field.zero; self.map.outputs()];
        let mut values = vec![field.zero; count * outputs.len()];
        let mut denominators = Vec::new();
        for (index, point) in self.slab.clone().enumerate() {
            if index % 16 == 0 {
                budget::check()?;
            }
            let at_point = evaluator.advance(&field, point);
            inputs.copy_from_slice(at_point);
            let denominator = match self.map.apply(&field, &mut inputs, &mut outputs) {
                Some(denominator) => denominator,
                None => apply_lane_by_lane(self.map, primes, at_point, &mut outputs),
            };
            if field.sub(denominator, field.one).zero_mask() != (1 << V::WIDTH) - 1 {
                denominators.resize(index, field.one);
                denominators.push(denominator);
            }
            for (output, &value) in outputs.iter().enumerate() {
                values[output * count + index] = value;
            }
        }
        if !denominators.is_empty() {
            field.invert_all(&mut denominators);
        }
        let bases = Bases::new(&field, points);
        let is_whole = count == points.len();
        let mut results = Vec::new();
        for values in values.chunks_mut(count) {
            for (value, &inverse) in values.iter_mut().zip(&denominators) {
                *value = field.mul(*value, inverse);
            }
            bases.change_slab(Change::ToNewton, &self.slab, usize::from(!is_whole), values)?;
            if is_whole {
                bases.change_slab(Change::FromNewton, &self.slab, 0, values)?;
            }
            results.push(pack(&field, values, is_whole));
        }
        Ok(results)
    }
}

/// Both changes along the first axis, for the lines from `starts` one after another.
struct Across<'a> {
    group: Group<'a>,
    packed: &'a [u32],
    starts: &'a [usize],
}

impl Task for Across<'_> {
    type Output = Result<Packed>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = Field::<V>::new(self.group.primes);
        let points = self.group.points;
        let bases = Bases::new(&field, points);
        let mut line = Vec::new();
        let mut lines = Packed::new();
        for &start in self.starts {
            budget::check()?;
            line.clear();
            for point in points.line(0, start) {
                line.push(V::load(&self.packed[point * V::WIDTH..]));
            }
            bases.change_line(Change::ToNewton, &mut line)?;
            bases.change_line(Change::FromNewton, &mut line)?;
            for &value in &line {
                value.store(&mut lines);
            }
        }
        Ok(lines)
    }
}

/// The residues on a slab, by the changes from Newton's basis along the axes that do not leave it.
struct Within<'a> {
    group: Group<'a>,
    packed: &'a [u32],
    slab: Range<usize>,
}

impl Task for Within<'_> {
    type Output = Result<Packed>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = Field::<V>::new(self.group.primes);
        let mut values = Vec::with_capacity(self.slab.len());
        for point in self.slab.clone() {
            values.push(V::load(&self.packed[point * V::WIDTH..]));
        }
        Bases::new(&field, self.group.points).change_slab(
            Change::FromNewton,
            &self.slab,
            1,
            &mut values,
        )?;
        let is_final = true;
        Ok(pack(&field, &values, is_final))
    }
}

/// The values as plain residues if they are final, and otherwise as they are held.
#[inline(always)]
fn pack<V: Vector>(field: &Field<V>, values: &[V], is_final: bool) -> Packed {
    let mut packed = Vec::with_capacity(values.len() * V::WIDTH);
    for &value in values {
        if is_final { field.reduce(value) } else { value }.store(&mut packed);
    }
    packed
}

#[cold]
fn apply_lane_by_lane<V: Vector>(
    map: &impl PointMap,
    primes: &[u64],
    inputs: &[V],
    outputs: &mut [V],
) -> V {
    let mut results = vec![[0; MAX_WIDTH]; outputs.len() + 1];
    for lane in 0..V::WIDTH {
        let field = Field::<Portable<1>>::new(&primes[lane..]);
        let mut inputs: Vec<_> =
            inputs.iter().map(|v| Portable::from_lanes([v.to_lanes()[lane]; MAX_WIDTH])).collect();
        let mut single = vec![field.zero; outputs.len()];
        let denominator =
            map.apply(&field, &mut inputs, &mut single).expect("one lane takes one branch");
        results
            .iter_mut()
            .zip(single.iter().chain([&denominator]))
            .for_each(|(all, v)| all[lane] = v.to_lanes()[0]);
    }
    outputs.iter_mut().zip(&results).for_each(|(output, &lanes)| *output = V::from_lanes(lanes));
    V::from_lanes(results[outputs.len()])
}
