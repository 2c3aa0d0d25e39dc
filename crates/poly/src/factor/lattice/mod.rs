//! The knapsack lattice of recombination. Doubles reduce it while they can, and long integers
//! otherwise. The rows stay exact, and one is dropped only with proof.

mod exact;
mod floating;

use std::collections::BTreeMap;

use pappus_arith::Result;
use pappus_arith::lanes::Kernel;

/// A lattice that holds, for each true factor, a vector whose squared length is at most `bound`.
pub(super) struct Lattice {
    /// The first `unknowns` entries of a row are `scale` times its multiples of the modular
    /// factors.
    rows: Vec<Vec<i64>>,
    unknowns: usize,
    scale: i64,
    bound: i64,
}

impl Lattice {
    pub fn new(unknowns: usize) -> Self {
        let scale = unknowns as i64 / 4 + 1;
        let row = |i: usize| (0..unknowns).map(|j| scale * i64::from(i == j)).collect();
        let rows = (0..unknowns).map(row).collect();
        Self { rows, unknowns, scale, bound: scale * scale * unknowns as i64 }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The unknowns, grouped where all rows agree on them.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: BTreeMap<Vec<i64>, Vec<usize>> = BTreeMap::new();
        for unknown in 0..self.unknowns {
            let column = self.rows.iter().map(|row| row[unknown]).collect();
            classes.entry(column).or_default().push(unknown);
        }
        classes.into_values().collect()
    }

    /// Adds the knowledge that a true factor's entries sum to at most 1 modulo `2^bits`, before
    /// each was rounded. False if that is no news.
    pub fn add_column(&mut self, entries: &[i64], bits: u64) -> Result<bool> {
        let modulus = 1i128 << bits;
        let sum = |row: &Vec<i64>| {
            let terms = row.iter().zip(entries).map(|(&a, &b)| i128::from(a) * i128::from(b));
            let sum = terms.sum::<i128>() / i128::from(self.scale);
            ((sum + modulus / 2).rem_euclid(modulus) - modulus / 2) as i64
        };
        let column: Vec<i64> = self.rows.iter().map(sum).collect();
        let is_rounding = |(row, entry): (&Vec<i64>, &i64)| {
            entry.abs()
                <= row[..self.unknowns].iter().map(|a| a.abs()).sum::<i64>() / self.scale + 2
        };
        if self.rows.iter().zip(&column).all(is_rounding) {
            return Ok(false);
        }
        let error = self.unknowns as i64 / 2 + 2;
        let bound = self.bound + error * error;
        let mut rows = vec![[vec![0; self.rows[0].len()], vec![modulus as i64]].concat()];
        rows.extend(self.rows.iter().zip(column).map(|(row, entry)| [&row[..], &[entry]].concat()));
        let reduced = match floating::short_part(Kernel::best(), &rows, bound)? {
            Some(reduced) => Some(reduced),
            None => exact::short_part(&rows, bound)?,
        };
        if let Some(reduced) = reduced {
            self.rows = reduced;
            self.bound = bound;
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;

    #[test]
    fn both_reductions_leave_a_planted_vector_alone() {
        let mut random = Random::new(12);
        for size in [2, 5, 9, 14] {
            let planted: Vec<i64> = (0..size).map(|k| i64::from(k % 3 != 1)).collect();
            let mut rows: Vec<Vec<i64>> =
                (0..size).map(|i| (0..size).map(|j| i64::from(i == j)).collect()).collect();
            for _ in 0..size {
                let mut column: Vec<i64> = (0..size).map(|_| random.between(0, 1 << 12)).collect();
                column[0] -= column.iter().zip(&planted).map(|(a, b)| a * b).sum::<i64>();
                rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
            }
            let length: i64 = planted.iter().sum();
            let floating = |kernel| floating::short_part(kernel, &rows, length);
            for reduced in
                Kernel::available().map(floating).chain([exact::short_part(&rows, length)])
            {
                let reduced = reduced.unwrap().unwrap();
                assert_eq!(reduced.len(), 1);
                assert!(
                    reduced[0]
                        .iter()
                        .map(|a| a.abs())
                        .eq(planted.iter().copied().chain(vec![0; size]))
                );
            }
            assert!(
                floating::short_part(Kernel::best(), &rows, length - 1).unwrap().unwrap().len()
                    <= 1
            );
        }
    }
}
