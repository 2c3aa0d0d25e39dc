//! One matrix of F4 modulo one prime, with a different row in each lane.

use pappus_arith::lanes::{Field, Kernel, MAX_WIDTH, Task, Vector};
use pappus_arith::{Result, budget};

use super::echelon::{Echelon, Independent};
use super::matrix::{Matrix, Row};
use super::reduce::{MOST_PAIRS, OnePrime};
use super::store::Multiple;

/// A matrix with this many terms takes a block long enough to wake another thread for it.
const PARALLEL_TERMS: usize = 30_000;

/// What matters of a matrix.
pub(super) struct Lesson {
    /// The rows that are left independent, with their free columns reduced.
    pub rows: Vec<Independent>,
    /// The pivots that those rows use.
    pub pivots: Vec<Multiple>,
}

impl Lesson {
    /// `values` are the coefficients, in the form of the prime's field.
    pub fn new(kernel: Kernel, matrix: &Matrix, prime: u64, values: &[u64]) -> Result<Self> {
        let size = 2 * MOST_PAIRS * kernel.width();
        budget::reserve("the Gröbner basis", 4.0 * (matrix.rows.len() * matrix.free.len()) as f64)?;
        let blocks: Vec<&[Row]> = matrix.rows.chunks(size).collect();
        let reduce =
            |index: usize| kernel.run(Block { matrix, prime, values, rows: blocks[index] });
        let is_large = matrix.size() > PARALLEL_TERMS;
        let reduced = budget::parallel_map("Gröbner basis", blocks.len(), is_large, reduce)?;

        let remainders = reduced.iter().flat_map(|block| &block.remainders).enumerate();
        let (indices, rows): (Vec<usize>, Vec<&[u32]>) = remainders
            .filter(|(_, row)| row.iter().any(|&value| value != 0))
            .map(|(index, row)| (index, &row[..]))
            .unzip();
        let mut rows = kernel.run(Echelon { prime, rows: &rows })?;
        let mut useful = vec![0u64; blocks.len()];
        for row in &mut rows {
            row.index = indices[row.index];
            useful[row.index / size] |= 1 << (row.index % size);
        }
        let is_used = |pivot: usize| {
            reduced.iter().zip(&useful).any(|(block, useful)| block.users[pivot] & useful != 0)
        };
        let used = (0..matrix.pivots.len()).filter(|&pivot| is_used(pivot));
        Ok(Self { rows, pivots: used.map(|pivot| matrix.pivots[pivot].1).collect() })
    }
}

struct Block<'a> {
    matrix: &'a Matrix,
    prime: u64,
    values: &'a [u64],
    rows: &'a [Row],
}

struct Reduced {
    /// Up to their signs, and padded to whole vectors.
    remainders: Vec<Vec<u32>>,
    /// For each pivot, a bit for each row that uses it.
    users: Vec<u64>,
}

impl Task for Block<'_> {
    type Output = Result<Reduced>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        if self.rows.len() > 2 * V::WIDTH {
            self.reduce::<V, MOST_PAIRS>()
        } else {
            self.reduce::<V, 1>()
        }
    }
}

impl Block<'_> {
    #[inline(always)]
    fn reduce<V: Vector, const PAIRS: usize>(self) -> Result<Reduced> {
        let field = Field::<V>::new(&[self.prime; MAX_WIDTH]);
        // A row's vector, its lane, and the first bit of its half.
        let place = |row: usize| (row / V::WIDTH / 2, row % V::WIDTH, row / V::WIDTH % 2 * 32);
        let mut block = vec![[field.zero; PAIRS]; self.matrix.width()];
        for (index, row) in self.rows.iter().enumerate() {
            let (pair, lane, shift) = place(index);
            let mut unit = [0; MAX_WIDTH];
            unit[lane] = 1;
            let unit = V::from_lanes(unit);
            for (&column, &value) in row.columns.iter().zip(&self.values[row.slots.clone()]) {
                let value = unit.mul_low(V::splat(value));
                let target = &mut block[column as usize][pair];
                *target = target.add(if shift == 0 { value } else { value.raised() });
            }
        }
        self.matrix.reduce(&field, &OnePrime(self.values), &mut block)?;

        let length = self.matrix.free.len().next_multiple_of(MAX_WIDTH);
        let mut remainders = vec![vec![0; length]; self.rows.len()];
        for (position, &(column, _)) in self.matrix.free.iter().enumerate() {
            let mut lanes = [[0; MAX_WIDTH]; PAIRS];
            for pair in 0..PAIRS {
                lanes[pair] = block[column][pair].to_lanes();
            }
            for (index, remainder) in remainders.iter_mut().enumerate() {
                let (pair, lane, shift) = place(index);
                remainder[position] = (lanes[pair][lane] >> shift) as u32;
            }
        }
        let mut users = Vec::with_capacity(self.matrix.pivots.len());
        for &(column, _) in &self.matrix.pivots {
            let mut zeros = 0;
            for pair in block[column].iter().rev() {
                let halves = pair.high().zero_mask() << V::WIDTH | pair.low().zero_mask();
                zeros = zeros << (2 * V::WIDTH) | u64::from(halves);
            }
            users.push(!zeros);
        }
        Ok(Reduced { remainders, users })
    }
}
