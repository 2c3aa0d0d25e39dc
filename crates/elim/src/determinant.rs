//! Determinants of polynomials: the choice of a method, and elimination at the points of a grid.

use pappus_arith::lanes::{Field, Kernel, Vector};
use pappus_arith::{Int, Rational, Result, budget};
use pappus_poly::Poly;
use pappus_poly::grid::{self, Bounds, PointMap};

use crate::minors;
use crate::sylvester::by_elimination;

/// The determinant of a square matrix.
pub fn determinant(rows: Vec<Vec<Poly>>) -> Result<Poly> {
    let job = Job::new(&rows)?;
    let on_grid = grid::cost(&job.bounds, job.bits, (rows.len() as f64).powi(3) / 3.0);
    if minors::least_cost(rows.len()) < on_grid
        && let Some(determinant) = minors::expand(&rows, &Ok, on_grid, |_, _| Ok(()))?
    {
        return Ok(determinant);
    }
    if on_grid.is_finite() { job.run(Kernel::for_bits(job.bits)) } else { by_elimination(rows) }
}

/// A matrix whose rows are scaled to integers, with bounds of its determinant.
struct Job {
    size: usize,
    entries: Vec<Poly>,
    scale: Int,
    bounds: Bounds,
    bits: u64,
}

impl Job {
    fn new(rows: &[Vec<Poly>]) -> Result<Self> {
        let by_rows = |degree: &dyn Fn(&Poly) -> u64| {
            rows.iter().map(|row| row.iter().map(degree).max().unwrap_or(0)).sum::<u64>()
        };
        let vars = Poly::vars_of(rows.iter().flatten());
        let degrees =
            vars.iter().map(|&var| budget::checked_degree(by_rows(&|f| f.degree(var).into())));
        let bounds = Bounds {
            degrees: degrees.collect::<Result<_>>()?,
            total: by_rows(&Poly::total_degree),
        };
        let mut job =
            Self { size: rows.len(), entries: Vec::new(), scale: Int::ONE, bounds, bits: 0 };
        for row in rows {
            let common = row.iter().fold(Int::ONE, |lcm, entry| lcm.lcm(entry.denominator()));
            let row: Vec<Poly> =
                row.iter().map(|entry| entry.scale(&common.clone().into())).collect();
            // Hadamard's bound, with each entry replaced by its 1-norm (Goldstein and Graham).
            job.bits += row
                .iter()
                .fold(Int::ZERO, |sum, entry| sum + entry.norm().pow(2))
                .bits()
                .div_ceil(2);
            job.scale *= &common;
            job.entries.extend(row);
        }
        Ok(job)
    }

    fn run(&self, kernel: Kernel) -> Result<Poly> {
        let inputs: Vec<&Poly> = self.entries.iter().collect();
        let vars = Poly::vars_of(&self.entries);
        let results = grid::interpolate(kernel, &inputs, &vars, &self.bounds, self.bits + 1, self)?;
        Ok(results[0].scale(&Rational::ratio(1, self.scale.clone())))
    }
}

impl PointMap for Job {
    const STAGE: &'static str = "determinant";

    fn outputs(&self) -> usize {
        1
    }

    /// Each step multiplies the rows below by the pivot, in place of a division.
    #[inline(always)]
    fn apply<V: Vector>(&self, field: &Field<V>, inputs: &mut [V], outputs: &mut [V]) -> Option<V> {
        let size = self.size;
        let mut diagonal = field.one;
        let mut denominator = field.one;
        let mut is_negated = false;
        for k in 0..size {
            let mut place = k;
            while place < size && inputs[place * size + k].is_zero() {
                place += 1;
            }
            if place == size {
                outputs[0] = field.zero;
                return Some(field.one);
            } else if inputs[place * size + k].zero_mask() != 0 {
                return None;
            }
            (k..size).for_each(|column| inputs.swap(k * size + column, place * size + column));
            is_negated ^= place != k;
            let (above, below) = inputs.split_at_mut((k + 1) * size);
            let pivot = &above[k * size + k..];
            for row in below.chunks_mut(size) {
                let factor = field.neg(row[k]);
                for (entry, other) in row[k..].iter_mut().zip(pivot).skip(1) {
                    *entry = field.reduce(entry.mul_low(pivot[0]).add(other.mul_low(factor)));
                }
            }
            denominator = field.mul(denominator, diagonal);
            diagonal = field.mul(diagonal, pivot[0]);
        }
        outputs[0] = if is_negated { field.neg(diagonal) } else { diagonal };
        Some(denominator)
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Random, primes};
    use pappus_poly::testing::{sparse_poly, vars};

    use super::*;

    #[test]
    fn every_method_and_kernel_agrees_with_elimination() {
        let mut random = Random::new(25);
        let names = vars("a b c");
        let prime = Poly::constant(primes::lane_primes(2)[1]);
        for round in 0..36 {
            let size = 1 + round % 6;
            let mut entry = || match random.below(5) {
                0 => Poly::ZERO,
                1 => prime.clone(),
                _ => sparse_poly(&mut random, &names[..round / 6 % 4], 1, 2, 20)
                    .scale(&Rational::ratio(1, 6)),
            };
            let mut rows: Vec<Vec<Poly>> =
                (0..size).map(|_| (0..size).map(|_| entry()).collect()).collect();
            if round % 7 == 3 {
                rows[0] = rows[size - 1].clone();
            }
            let plain = by_elimination(rows.clone()).unwrap();
            for kernel in Kernel::available() {
                assert_eq!(Job::new(&rows).unwrap().run(kernel).unwrap(), plain);
            }
            assert_eq!(
                minors::expand(&rows, &Ok, f64::INFINITY, |_, _| Ok(())).unwrap(),
                Some(plain)
            );
        }
    }
}
