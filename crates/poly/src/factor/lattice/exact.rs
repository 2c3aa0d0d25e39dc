//! Lattice reduction in integers alone (de Weger 1987, "Solving exponential Diophantine equations
//! using lattice basis reduction algorithms").

use pappus_arith::{Int, Result, budget};

/// Entries must stay below this many bits, so that doubles hold them.
const MOST_BITS: u64 = 50;

struct Reduction {
    rows: Vec<Vec<Int>>,
    /// The leading minors of the Gram matrix, from the empty one.
    minors: Vec<Int>,
    /// Entry `j` of list `i` is the Gram-Schmidt coefficient times minor `j + 1`.
    shares: Vec<Vec<Int>>,
}

/// Reduced rows that generate every vector whose squared length is at most `bound`; `None` if their
/// entries are long.
pub(super) fn short_part(rows: &[Vec<i64>], bound: i64) -> Result<Option<Vec<Vec<i64>>>> {
    let mut reduction = Reduction::new(rows)?;
    let mut k = 1;
    while k < rows.len() {
        budget::check()?;
        reduction.size_reduce(k);
        k = if reduction.exchange(k) { (k - 1).max(1) } else { k + 1 };
    }
    // A vector that uses the last row is at least as long as that row's orthogonal part.
    let Reduction { mut rows, minors, .. } = reduction;
    while rows.len() > 1 && minors[rows.len()] > &minors[rows.len() - 1] * Int::from(bound) {
        rows.pop();
    }
    let short = |entry: &Int| entry.to_i64().filter(|_| entry.bits() <= MOST_BITS);
    Ok(rows.iter().map(|row| row.iter().map(short).collect()).collect())
}

impl Reduction {
    fn new(rows: &[Vec<i64>]) -> Result<Self> {
        let rows: Vec<Vec<Int>> =
            rows.iter().map(|row| row.iter().map(|&a| a.into()).collect()).collect();
        let mut minors = vec![Int::ONE];
        let mut shares: Vec<Vec<Int>> = Vec::new();
        for (i, row) in rows.iter().enumerate() {
            budget::check()?;
            let mut own: Vec<Int> = Vec::with_capacity(i + 1);
            for j in 0..=i {
                let other = shares.get(j).unwrap_or(&own);
                let product = row.iter().zip(&rows[j]).fold(Int::ZERO, |sum, (a, b)| sum + a * b);
                let step = |entry: Int, k: usize| {
                    (entry * &minors[k + 1] - &own[k] * &other[k]) / &minors[k]
                };
                own.push((0..j).fold(product, step));
            }
            minors.extend(own.pop());
            shares.push(own);
        }
        Ok(Self { rows, minors, shares })
    }

    fn size_reduce(&mut self, k: usize) {
        let subtract = |lists: &mut [Vec<Int>], j: usize, multiple: &Int| {
            let (earlier, later) = lists.split_at_mut(k);
            later[0].iter_mut().zip(&earlier[j]).for_each(|(a, b)| *a -= &(multiple * b));
        };
        for j in (0..k).rev() {
            let rest = self.shares[k][j].centered(&self.minors[j + 1]);
            let multiple = (&self.shares[k][j] - &rest) / &self.minors[j + 1];
            if !multiple.is_zero() {
                subtract(&mut self.rows, j, &multiple);
                subtract(&mut self.shares, j, &multiple);
                self.shares[k][j] = rest;
            }
        }
    }

    /// Exchanges row `k` with the one before, if that takes a tenth off their minor.
    fn exchange(&mut self, k: usize) -> bool {
        let Self { rows, minors, shares } = self;
        let share = shares[k][k - 1].clone();
        let new = (&minors[k - 1] * &minors[k + 1] + &share * &share) / &minors[k];
        if &new * Int::from(10) >= &minors[k] * Int::from(9) {
            return false;
        }
        rows.swap(k - 1, k);
        shares.swap(k - 1, k);
        let moved = shares[k - 1].pop();
        shares[k].extend(moved);
        for later in &mut shares[k + 1..] {
            let old = later[k].clone();
            later[k] = (&minors[k + 1] * &later[k - 1] - &share * &old) / &minors[k];
            later[k - 1] = (&new * old + &share * &later[k]) / &minors[k + 1];
        }
        minors[k] = new;
        true
    }
}
