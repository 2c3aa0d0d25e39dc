//! The kernel that reduces a block of rows by a matrix's pivots.
//!
//! It goes column by column, so that the sums stay in registers, and each coefficient that it loads
//! serves the whole block. A vector holds two rows, in its low and its high halves.

use pappus_arith::lanes::{Field, Vector};
use pappus_arith::{Result, budget};

use super::matrix::{Matrix, Row};

/// The vectors of a full block in one column.
pub(super) const MOST_PAIRS: usize = 4;

/// The coefficients of a store's terms.
pub(super) trait Coefficients<V> {
    fn at(&self, slot: u32) -> V;
}

/// Another prime in each lane. Half words take half the room in the cache.
impl<V: Vector> Coefficients<V> for [u32] {
    #[inline(always)]
    fn at(&self, slot: u32) -> V {
        V::load(&self[slot as usize * V::WIDTH..][..V::WIDTH])
    }
}

/// One prime in all the lanes, which then hold different rows.
pub(super) struct OnePrime<'a>(pub &'a [u64]);

impl<V: Vector> Coefficients<V> for OnePrime<'_> {
    #[inline(always)]
    fn at(&self, slot: u32) -> V {
        V::splat(self.0[slot as usize])
    }
}

impl Matrix {
    /// Replaces each column of the block by the negative of what is there once the pivots of the
    /// earlier columns are cancelled. Under a pivot that is its multiplier.
    #[inline(always)]
    pub fn reduce<V: Vector, const PAIRS: usize>(
        &self,
        field: &Field<V>,
        coefficients: &(impl Coefficients<V> + ?Sized),
        block: &mut [[V; PAIRS]],
    ) -> Result<()> {
        for column in 0..self.width() {
            if column % 1024 == 1023 {
                budget::check()?;
            }
            let mut sums = [[field.zero; 2]; PAIRS];
            for run in self.entries(column).chunks(Field::<V>::RUN) {
                for entry in run {
                    let coefficient = coefficients.at(entry.slot);
                    let pairs = &block[entry.source as usize];
                    for k in 0..PAIRS {
                        sums[k][0] = sums[k][0].add(pairs[k].mul_low(coefficient));
                        sums[k][1] = sums[k][1].add(pairs[k].high().mul_low(coefficient));
                    }
                }
                for sum in sums.as_flattened_mut() {
                    *sum = field.fold(*sum);
                }
            }
            for (pair, [low, high]) in block[column].iter_mut().zip(sums) {
                let low = field.neg(field.add(pair.low(), field.reduce(low)));
                let high = field.neg(field.add(pair.high(), field.reduce(high)));
                *pair = low.add(high.raised());
            }
        }
        Ok(())
    }

    /// What is left of each row in the free columns, with a prime in each lane.
    #[inline(always)]
    pub fn remainders<V: Vector>(&self, field: &Field<V>, values: &[u32]) -> Result<Vec<Vec<V>>> {
        let mut remainders = Vec::with_capacity(self.rows.len());
        for rows in self.rows.chunks(2 * MOST_PAIRS) {
            if rows.len() > 2 {
                self.reduce_rows::<V, MOST_PAIRS>(field, values, rows, &mut remainders)?;
            } else {
                self.reduce_rows::<V, 1>(field, values, rows, &mut remainders)?;
            }
        }
        Ok(remainders)
    }

    #[inline(always)]
    fn reduce_rows<V: Vector, const PAIRS: usize>(
        &self,
        field: &Field<V>,
        values: &[u32],
        rows: &[Row],
        remainders: &mut Vec<Vec<V>>,
    ) -> Result<()> {
        let mut block = vec![[field.zero; PAIRS]; self.width()];
        for (index, row) in rows.iter().enumerate() {
            for (&column, slot) in row.columns.iter().zip(row.slots.clone()) {
                let value: V = values.at(slot as u32);
                let pair = &mut block[column as usize][index / 2];
                *pair = pair.add(if index % 2 == 0 { value } else { value.raised() });
            }
        }
        self.reduce(field, values, &mut block)?;
        for index in 0..rows.len() {
            let mut remainder = Vec::with_capacity(self.free.len());
            for &(column, _) in &self.free {
                let pair = block[column][index / 2];
                remainder.push(field.neg(if index % 2 == 0 { pair.low() } else { pair.high() }));
            }
            remainders.push(remainder);
        }
        Ok(())
    }
}
