//! The knapsack lattice of recombination. Floating point guides its reduction; the rows stay exact
//! integers, and a row is dropped only on the strength of exact Gram determinants.

use std::collections::BTreeMap;

use pappus_arith::{Error, Int, Result, budget};

/// Lovász's constant.
const DELTA: f64 = 0.9;

/// A lattice that holds, for each true factor, a vector whose squared length is at most `bound`.
pub(super) struct Lattice {
    /// The first `unknowns` entries of a row are `scale` times its multiples of the modular
    /// factors.
    rows: Vec<Vec<i64>>,
    unknowns: usize,
    scale: i64,
    bound: i64,
}

fn too_large() -> Error {
    Error::limit("the polynomial has too many factors modulo primes to recombine them")
}

fn dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
}

impl Lattice {
    pub fn new(unknowns: usize) -> Self {
        let scale = unknowns as i64 / 4 + 1;
        let rows = (0..unknowns)
            .map(|i| (0..unknowns).map(|j| scale * i64::from(i == j)).collect())
            .collect();
        Self { rows, unknowns, scale, bound: scale * scale * unknowns as i64 }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The unknowns, grouped where all rows agree on them.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: BTreeMap<Vec<i64>, Vec<usize>> = BTreeMap::new();
        for unknown in 0..self.unknowns {
            classes
                .entry(self.rows.iter().map(|row| row[unknown]).collect())
                .or_default()
                .push(unknown);
        }
        classes.into_values().collect()
    }

    /// Adds the knowledge that a true factor's entries sum to at most 1 modulo `2^bits`, before
    /// each was rounded.
    pub fn add_column(&mut self, entries: &[i64], bits: u64) -> Result<()> {
        let modulus = 1i128 << bits;
        let error = self.unknowns as i64 / 2 + 2;
        let centered = |sum: i128| ((sum + modulus / 2).rem_euclid(modulus) - modulus / 2) as i64;
        let column: Vec<i64> = self
            .rows
            .iter()
            .map(|row| centered(dot(row, entries) / i128::from(self.scale)))
            .collect();
        if column.iter().all(|entry| entry.abs() <= error) {
            return Ok(());
        }
        self.rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        self.rows.insert(0, [vec![0; self.rows[0].len() - 1], vec![modulus as i64]].concat());
        self.bound += error * error;
        let lengths = self.reduce()?;
        // Each proof is a cubic computation with large integers, so a large lattice waits for a
        // worthwhile batch.
        if lengths.iter().rev().take_while(|&&length| length > self.bound as f64).count()
            > self.rank() / 16
        {
            self.drop_long_rows()?;
        }
        Ok(())
    }

    /// LLL reduction; returns the approximate squared lengths of the orthogonalised rows.
    fn reduce(&mut self) -> Result<Vec<f64>> {
        let rank = self.rank();
        let mut mu = vec![vec![0.0; rank]; rank];
        let mut lengths = vec![0.0; rank];
        let mut products = vec![0.0; rank];
        let mut k = 0;
        let mut passes = 0;
        while k < rank {
            budget::check()?;
            for j in 0..k {
                let known: f64 = mu[j][..j].iter().zip(&products).map(|(m, p)| m * p).sum();
                products[j] = dot(&self.rows[k], &self.rows[j]) as f64 - known;
                mu[k][j] = products[j] / lengths[j];
            }
            if mu[k][..k].iter().any(|m| m.abs() > 0.51) {
                passes += 1;
                if passes > 100 {
                    return Err(too_large());
                }
                self.size_reduce(k, &mut mu)?;
                continue;
            }
            passes = 0;
            // The row sinks to the first place where Lovász's condition holds.
            let mut remaining = vec![dot(&self.rows[k], &self.rows[k]) as f64];
            (0..k).for_each(|j| remaining.push(remaining[j] - mu[k][j] * products[j]));
            let place =
                (1..=k).rev().find(|&j| DELTA * lengths[j - 1] <= remaining[j - 1]).unwrap_or(0);
            self.rows[place..=k].rotate_right(1);
            mu.swap(place, k);
            lengths[place] = remaining[place];
            k = place + 1;
        }
        Ok(lengths)
    }

    fn size_reduce(&mut self, k: usize, mu: &mut [Vec<f64>]) -> Result<()> {
        let (earlier, row) = self.rows.split_at_mut(k);
        let (earlier_mu, row_mu) = mu.split_at_mut(k);
        for j in (0..k).rev() {
            let multiple = row_mu[0][j].round();
            if multiple != 0.0 {
                row_mu[0][..j]
                    .iter_mut()
                    .zip(&earlier_mu[j])
                    .for_each(|(m, earlier)| *m -= multiple * earlier);
                for (entry, &other) in row[0].iter_mut().zip(&earlier[j]) {
                    let exact =
                        i128::from(*entry) - i128::from(multiple as i64) * i128::from(other);
                    *entry = i64::try_from(exact)
                        .ok()
                        .filter(|entry| entry.unsigned_abs() < 1 << 55)
                        .ok_or_else(too_large)?;
                }
            }
        }
        Ok(())
    }

    /// A vector that uses the last row is at least as long as that row's orthogonal part, whose
    /// squared length is the ratio of the last two leading minors of the Gram matrix.
    fn drop_long_rows(&mut self) -> Result<()> {
        let mut minors = vec![Int::ONE];
        let mut reduced = Vec::<Vec<Int>>::new();
        for (i, row) in self.rows.iter().enumerate() {
            budget::check()?;
            let mut products: Vec<Int> = Vec::with_capacity(i + 1);
            for j in 0..=i {
                let other = reduced.get(j).unwrap_or(&products);
                let step = |entry: Int, k: usize| {
                    (entry * &minors[k + 1] - &products[k] * &other[k]) / &minors[k]
                };
                products.push((0..j).fold(dot(row, &self.rows[j]).into(), step));
            }
            minors.push(products[i].clone());
            reduced.push(products);
        }
        while minors[self.rank()] > &minors[self.rank() - 1] * Int::from(self.bound) {
            self.rows.pop();
        }
        Ok(())
    }
}
