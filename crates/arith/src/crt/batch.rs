//! Chinese remaindering of many integers at once, as a product of matrices in SIMD lanes.

use std::ops::Range;

use super::Crt;
use crate::lanes::{Kernel, Task, Vector};
use crate::{Int, Result, budget};

/// The cofactors are cut into digits of this many bits...
const DIGIT_BITS: usize = 28;
/// ...so that a word holds this many products of a digit and a residue.
const RUN: usize = 64;
/// The kernel takes this many integers, and two vectors of digits, at a time.
const ROWS: usize = 4;
/// One task recovers this many integers. Fewer than a quarter of that do not repay the digits.
const BATCH: usize = 128;
/// With more primes the digits would take over 70 MB, and a tree of products is no slower.
const MOST_PRIMES: usize = 4096;

/// A list of integers modulo groups of primes below 2^30.
pub struct Images {
    kernel: Kernel,
    primes: Vec<u64>,
    /// For each group, the lanes of one integer after another.
    groups: Vec<Vec<u32>>,
}

impl Images {
    /// No images yet. A group has as many primes as the kernel has lanes.
    pub fn new(kernel: Kernel) -> Self {
        Self { kernel, primes: Vec::new(), groups: Vec::new() }
    }

    /// Adds the residues modulo one more group.
    pub fn push(&mut self, primes: &[u64], residues: Vec<u32>) {
        self.primes.extend(primes);
        self.groups.push(residues);
    }

    /// The primes so far.
    pub fn primes(&self) -> &[u64] {
        &self.primes
    }

    /// The residues of one integer.
    pub(super) fn residues(&self, index: usize) -> impl Iterator<Item = u64> {
        let width = self.primes.len() / self.groups.len();
        self.groups
            .iter()
            .flat_map(move |group| &group[index * width..][..width])
            .map(|&r| r.into())
    }

    /// The integers of least absolute value that are congruent to some of the list times `scale`.
    /// `crt` must be that of these primes.
    pub fn integers(&self, crt: &Crt, range: Range<usize>, scale: &Int) -> Result<Vec<Int>> {
        if range.len() < BATCH / 4 || self.primes.len() > MOST_PRIMES {
            let integer = |offset: usize| {
                let mut residues: Vec<u64> = self.residues(range.start + offset).collect();
                Ok((crt.combine(&mut residues) * scale).centered(crt.modulus()))
            };
            return budget::parallel_map("lifting", range.len(), self.primes.len() > 200, integer);
        }
        let cofactors = crt.digits.get_or_init(|| Digits::of_cofactors(crt));
        let weights =
            crt.weights.iter().map(|&(field, weight)| field.mul(weight, field.int(scale)));
        let weights: Vec<u64> = weights.collect();
        let batch = |batch: usize| {
            let start = range.start + batch * BATCH;
            let indices = start..range.end.min(start + BATCH);
            let mut factors = Vec::with_capacity(BATCH * weights.len());
            for index in indices.clone() {
                let terms = self.residues(index).zip(&weights).zip(&crt.weights);
                factors.extend(terms.map(|((r, &weight), (field, _))| field.mul(r, weight)));
            }
            factors.resize(indices.len().next_multiple_of(ROWS) * weights.len(), 0);
            let sums = self.kernel.run(Sums { cofactors, factors: &factors });
            let rows = sums.chunks(cofactors.length).zip(factors.chunks(weights.len()));
            Ok(rows.take(indices.len()).map(|(sums, factors)| crt.settle(sums, factors)).collect())
        };
        let is_long = range.len() * weights.len() > 1 << 14;
        let batches: Vec<Vec<Int>> =
            budget::parallel_map("lifting", range.len().div_ceil(BATCH), is_long, batch)?;
        Ok(batches.into_iter().flatten().collect())
    }
}

/// For each prime, `length` digits of the product of the others.
pub(super) struct Digits {
    digits: Vec<u32>,
    length: usize,
}

impl Digits {
    fn of_cofactors(crt: &Crt) -> Self {
        // Two more digits take the carries of a sum.
        let length = (crt.modulus().bits() as usize / DIGIT_BITS + 2).next_multiple_of(16);
        let mut digits = Vec::with_capacity(length * crt.weights.len());
        let mut limbs = Vec::new();
        for (field, _) in &crt.weights {
            limbs.clear();
            (crt.modulus() / Int::from(field.prime())).write_limbs(&mut limbs);
            limbs.resize(length * DIGIT_BITS / 64 + 2, 0);
            digits.extend((0..length).map(|digit| digit * DIGIT_BITS).map(|bit| {
                let pair = u128::from(limbs[bit / 64 + 1]) << 64 | u128::from(limbs[bit / 64]);
                (pair >> (bit % 64)) as u32 & ((1 << DIGIT_BITS) - 1)
            }));
        }
        Self { digits, length }
    }
}

impl Crt {
    /// The centred residue of the sum of the cofactors times these factors, whose digits have not
    /// been carried yet.
    fn settle(&self, sums: &[[u64; 2]], factors: &[u64]) -> Int {
        let mut limbs = Vec::with_capacity(sums.len() / 2);
        let mut carry = 0u128;
        let mut pending = 0u128;
        let mut pending_bits = 0;
        for &[low, high] in sums {
            carry += u128::from(low) + (u128::from(high) << 32);
            pending |= (carry & ((1 << DIGIT_BITS) - 1)) << pending_bits;
            carry >>= DIGIT_BITS;
            pending_bits += DIGIT_BITS;
            if pending_bits >= 64 {
                limbs.push(pending as u64);
                pending >>= 64;
                pending_bits -= 64;
            }
        }
        limbs.push(pending as u64);
        let shares = factors.iter().zip(&self.weights);
        let multiple: f64 = shares.map(|(&y, (field, _))| y as f64 / field.prime() as f64).sum();
        let mut value = Int::from_limbs(false, &limbs);
        value.add_product(self.modulus(), &Int::from(-multiple.round() as i64));
        if value.bits() < self.half_modulus.bits() { value } else { value.centered(self.modulus()) }
    }
}

/// For each row of factors and each digit, the sums of the products' low and high halves.
struct Sums<'a> {
    cofactors: &'a Digits,
    factors: &'a [u64],
}

impl Task for Sums<'_> {
    type Output = Vec<[u64; 2]>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Digits { digits, length } = self.cofactors;
        let count = digits.len() / length;
        let mut sums = vec![[0; 2]; self.factors.len() / count * length];
        let mut tile = Vec::with_capacity(count);
        for start in (0..*length).step_by(2 * V::WIDTH) {
            tile.clear();
            for cofactor in digits.chunks(*length) {
                tile.push([V::load(&cofactor[start..]), V::load(&cofactor[start + V::WIDTH..])]);
            }
            for (rows, sums) in
                self.factors.chunks(ROWS * count).zip(sums.chunks_mut(ROWS * length))
            {
                let totals = tile_sums(&tile, rows);
                for (row, totals) in sums.chunks_mut(*length).zip(totals) {
                    for (sums, [low, high]) in row[start..].chunks_mut(V::WIDTH).zip(totals) {
                        let halves = low.to_lanes().into_iter().zip(high.to_lanes());
                        sums.iter_mut().zip(halves).for_each(|(sum, pair)| *sum = pair.into());
                    }
                }
            }
        }
        sums
    }
}

#[inline(always)]
fn tile_sums<V: Vector>(tile: &[[V; 2]], rows: &[u64]) -> [[[V; 2]; 2]; ROWS] {
    let zero = V::splat(0);
    let mut totals = [[[zero; 2]; 2]; ROWS];
    for (index, run) in tile.chunks(RUN).enumerate() {
        let factors: [&[u64]; ROWS] =
            std::array::from_fn(|row| &rows[row * tile.len() + index * RUN..][..run.len()]);
        let mut sums = [[zero; 2]; ROWS];
        for (k, digits) in run.iter().enumerate() {
            for row in 0..ROWS {
                let factor = V::splat(factors[row][k]);
                sums[row][0] = sums[row][0].add(digits[0].mul_low(factor));
                sums[row][1] = sums[row][1].add(digits[1].mul_low(factor));
            }
        }
        for (total, sum) in totals.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
            *total = [total[0].add(sum.low()), total[1].add(sum.high())];
        }
    }
    totals
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Random, primes};

    #[test]
    fn integers_are_recovered_on_every_kernel() {
        let mut random = Random::new(3);
        for (kernel, count) in Kernel::available().flat_map(|k| [8, 24, 232].map(|n| (k, n))) {
            let primes = primes::lane_primes(count);
            let crt = Crt::new(&primes).unwrap();
            let half = crt.modulus() >> 1;
            let mut values = vec![Int::ZERO, -Int::ONE, half.clone(), -half];
            values.extend((0..150).map(|k| random.int(k * count as u64 / 5)));
            let mut images = Images::new(kernel);
            for group in primes.chunks(kernel.width()) {
                let residues =
                    values.iter().flat_map(|n| group.iter().map(|&p| n.residue(p) as u32));
                images.push(group, residues.collect());
            }
            assert_eq!(images.integers(&crt, 0..values.len(), &Int::ONE).unwrap(), values);
            let scale = random.int(99);
            let scaled = |n: &Int| (n * &scale).centered(crt.modulus());
            for range in [3..9, 1..140] {
                let expected: Vec<Int> = values[range.clone()].iter().map(scaled).collect();
                assert_eq!(images.integers(&crt, range, &scale).unwrap(), expected);
            }
        }
    }
}
