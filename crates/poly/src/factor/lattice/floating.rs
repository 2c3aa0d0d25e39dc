//! Lattice reduction in doubles, on the triangular factor of the rows. Rotations keep that factor
//! through the exchanges, and it is worked out afresh until nothing changes.

use pappus_arith::lanes::{Kernel, Task, Vector};
use pappus_arith::{Result, SLACK, budget};

/// Lovász's constant.
const DELTA: f64 = 0.85;
/// Doubles hold sums of integers below this exactly.
const MOST_ENTRY: f64 = (1u64 << 52) as f64;
/// Two or three passes are usual. More mean that rounding errors have taken over.
const MOST_PASSES: usize = 12;
/// So do more exchanges than this for each entry of the factor.
const MOST_EXCHANGES: usize = 2000;
/// Sums of products are taken in this many independent parts, so that they vectorise.
const PARTS: usize = 16;

/// Reduced rows that generate every vector whose squared length is at most `bound`; `None` if
/// doubles do not suffice.
pub(super) fn short_part(
    kernel: Kernel,
    rows: &[Vec<i64>],
    bound: i64,
) -> Result<Option<Vec<Vec<i64>>>> {
    let width = rows[0].len();
    let padded = |row: &Vec<i64>| {
        let mut row: Vec<f64> = row.iter().map(|&entry| entry as f64).collect();
        row.resize(width.next_multiple_of(PARTS), 0.0);
        row
    };
    let reduced =
        kernel.run(Reduction { rows: rows.iter().map(padded).collect(), bound: bound as f64 })?;
    let whole = |row: &Vec<f64>| row[..width].iter().map(|&entry| entry as i64).collect();
    Ok(reduced.map(|rows| rows.iter().map(whole).collect()))
}

/// The loops are plain, and run as a task to be vectorised.
struct Reduction {
    rows: Vec<Vec<f64>>,
    bound: f64,
}

impl Task for Reduction {
    type Output = Result<Option<Vec<Vec<f64>>>>;

    #[inline(always)]
    fn run<V: Vector>(mut self) -> Self::Output {
        for _ in 0..MOST_PASSES {
            let mut factor = triangular_factor(&self.rows)?;
            match self.reduce(&mut factor)? {
                None => break,
                Some(0) => return Ok(self.without_long_rows(&factor)),
                Some(_) => {}
            }
        }
        Ok(None)
    }
}

impl Reduction {
    /// The number of exchanges; `None` if an entry would not be exact.
    #[inline(always)]
    fn reduce(&mut self, factor: &mut [Vec<f64>]) -> Result<Option<usize>> {
        let rank = self.rows.len();
        // Upper bounds of each row's entries.
        let mut sizes = vec![f64::INFINITY; rank];
        let mut exchanges = 0;
        let mut k = 1;
        while k < rank {
            let mut is_exchanged = false;
            for j in (0..k).rev() {
                if factor[k][j].abs() > 0.51 * factor[j][j].abs() {
                    let multiple = (factor[k][j] / factor[j][j]).round_ties_even();
                    if sizes[k] + multiple.abs() * sizes[j] >= MOST_ENTRY {
                        sizes[k] = largest(&self.rows[k]);
                        sizes[j] = largest(&self.rows[j]);
                    }
                    sizes[k] += multiple.abs() * sizes[j];
                    if !(0.0..MOST_ENTRY).contains(&sizes[k]) {
                        return Ok(None);
                    }
                    let (earlier, later) = self.rows.split_at_mut(k);
                    subtract(&mut later[0], multiple, &earlier[j]);
                    let (earlier, later) = factor.split_at_mut(k);
                    subtract(&mut later[0], multiple, &earlier[j][..=j]);
                }
                if j == k - 1
                    && DELTA * factor[j][j].powi(2) > factor[k][j].powi(2) + factor[k][k].powi(2)
                {
                    is_exchanged = true;
                    break;
                }
            }
            if !is_exchanged {
                k += 1;
                continue;
            }
            self.rows.swap(k - 1, k);
            sizes.swap(k - 1, k);
            exchange(factor, k);
            k = (k - 1).max(1);
            exchanges += 1;
            if exchanges % 256 == 0 {
                budget::check()?;
            }
            if exchanges > MOST_EXCHANGES * rank * rank {
                return Ok(None);
            }
        }
        Ok(Some(exchanges))
    }

    /// A vector that uses the last row is at least as long as that row's orthogonal part.
    ///
    /// For any triangular `X`, the orthogonal part of row `i` is that of row `i` of `X B`, over
    /// `X[i][i]`; and that is at least the least singular value of `X B`.
    #[inline(always)]
    fn without_long_rows(mut self, factor: &[Vec<f64>]) -> Option<Vec<Vec<f64>>> {
        let diagonal: Vec<f64> = (0..factor.len()).map(|i| 1.0 / factor[i][i]).collect();
        let is_long = |i: usize| SLACK * self.bound * diagonal[i].powi(2) < LEAST_SINGULAR.powi(2);
        let kept = (1..factor.len()).rfind(|&i| !is_long(i)).map_or(1, |last| last + 1);
        if kept < factor.len() && !is_nearly_orthonormal(&self.rows, factor, &diagonal) {
            return None;
        }
        self.rows.truncate(kept);
        Some(self.rows)
    }
}

/// What [`is_nearly_orthonormal`] proves of the least singular value.
const LEAST_SINGULAR: f64 = 0.9;

/// Whether `X B` is proved to have no singular value below [`LEAST_SINGULAR`], where `X` is about
/// the factor's inverse, and has exactly this diagonal.
///
/// The computed product is within 0.04 of the true one, by the usual bound for sums. Its computed
/// Gram matrix is within 0.1 of the identity by Gershgorin's discs, and within 0.001 of the true
/// one; and `sqrt(0.899) - 0.04 > 0.9`.
#[inline(always)]
fn is_nearly_orthonormal(rows: &[Vec<f64>], factor: &[Vec<f64>], diagonal: &[f64]) -> bool {
    let rank = rows.len();
    let mut inverse: Vec<Vec<f64>> = Vec::with_capacity(rank);
    let mut product = Vec::with_capacity(rank);
    let mut error = 0.0;
    let mut lengths = Vec::with_capacity(rank);
    for i in 0..rank {
        let mut row = vec![0.0; i + 1];
        for j in 0..i {
            subtract(&mut row, factor[i][j] * diagonal[i], &inverse[j]);
        }
        row[i] = diagonal[i];
        lengths.push(dot(&rows[i], &rows[i]).sqrt());
        let mut combination = vec![0.0; rows[0].len()];
        for j in 0..=i {
            subtract(&mut combination, -row[j], &rows[j]);
            error += (rank + 1) as f64 * f64::EPSILON * row[j].abs() * lengths[j];
        }
        inverse.push(row);
        product.push(combination);
    }
    let mut is_proved = SLACK * error < 0.04 && (rank * rows[0].len()) as f64 * f64::EPSILON < 1e-4;
    for (i, row) in product.iter().enumerate() {
        let mut radius = 0.0;
        for (j, other) in product.iter().enumerate() {
            radius += (dot(row, other) - f64::from(i == j)).abs();
        }
        is_proved &= SLACK * radius < 0.1;
    }
    is_proved
}

/// The `L` with `rows = L Q` for orthonormal rows `Q`, by the modified Gram-Schmidt process.
#[inline(always)]
fn triangular_factor(rows: &[Vec<f64>]) -> Result<Vec<Vec<f64>>> {
    let mut units: Vec<Vec<f64>> = Vec::with_capacity(rows.len());
    let mut factor = vec![vec![0.0; rows.len()]; rows.len()];
    for (row, shares) in rows.iter().zip(&mut factor) {
        budget::check()?;
        let mut rest = row.clone();
        for (unit, share) in units.iter().zip(shares.iter_mut()) {
            *share = dot(&rest, unit);
            subtract(&mut rest, *share, unit);
        }
        let length = dot(&rest, &rest).sqrt();
        shares[units.len()] = length;
        for entry in &mut rest {
            *entry /= length;
        }
        units.push(rest);
    }
    Ok(factor)
}

/// Exchanges row `k` with the one before, and turns their columns to keep the factor triangular.
#[inline(always)]
fn exchange(factor: &mut [Vec<f64>], k: usize) {
    factor.swap(k - 1, k);
    let length = (factor[k - 1][k - 1].powi(2) + factor[k - 1][k].powi(2)).sqrt();
    let cosine = factor[k - 1][k - 1] / length;
    let sine = factor[k - 1][k] / length;
    for row in &mut factor[k - 1..] {
        (row[k - 1], row[k]) =
            (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
    }
    factor[k - 1][k] = 0.0;
}

#[inline(always)]
fn subtract(target: &mut [f64], multiple: f64, source: &[f64]) {
    for (entry, other) in target.iter_mut().zip(source) {
        *entry -= multiple * other;
    }
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; PARTS];
    for (a, b) in a.as_chunks::<PARTS>().0.iter().zip(b.as_chunks::<PARTS>().0) {
        for part in 0..PARTS {
            sums[part] += a[part] * b[part];
        }
    }
    sums.iter().sum()
}

#[inline(always)]
fn largest(row: &[f64]) -> f64 {
    // Bits compare as the sizes do, and vectorise better.
    f64::from_bits(row.iter().fold(0, |most, entry| entry.abs().to_bits().max(most)))
}
