//! The reduced echelon form of dense rows modulo one prime. The lanes hold neighbouring columns.

use pappus_arith::lanes::{Field, MAX_WIDTH, Task, Vector};
use pappus_arith::{Result, budget};

/// Takes the rows one by one. They hold a field's own form of the values, and a multiple of
/// [`MAX_WIDTH`] of them.
pub(super) struct Echelon<'a> {
    pub prime: u64,
    pub rows: &'a [&'a [u32]],
}

/// A row that does not depend on the earlier ones.
pub(super) struct Independent {
    pub index: usize,
    /// The column that it adds to the leading ones.
    pub lead: usize,
    /// The row of the echelon form that starts there.
    pub reduced: Vec<u32>,
}

impl Task for Echelon<'_> {
    type Output = Result<Vec<Independent>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = Field::<V>::new(&[self.prime; MAX_WIDTH]);
        let width = self.rows.first().map_or(0, |row| row.len() / V::WIDTH);
        // For each vector of columns, its part of every row of the form.
        let mut strips: Vec<Vec<V>> = vec![Vec::new(); width];
        let mut found: Vec<Independent> = Vec::new();
        let mut factors = Vec::new();
        let mut rest = vec![field.zero; width];
        for (index, row) in self.rows.iter().enumerate() {
            budget::check()?;
            factors.clear();
            for known in &found {
                factors.push(V::splat(row[known.lead].into()));
            }
            let mut first = None;
            for (place, strip) in strips.iter().enumerate().rev() {
                rest[place] =
                    field.sub(V::load(&row[place * V::WIDTH..]), field.dot(&factors, strip));
                if !rest[place].is_zero() {
                    first = Some(place);
                }
            }
            let Some(first) = first else { continue };
            let lane = rest[first].zero_mask().trailing_ones() as usize;
            let lead = V::splat(rest[first].to_lanes()[lane]);
            field.scale(&mut rest, field.inverse(lead).expect("the lead is not zero"));
            for (factor, earlier) in factors.iter_mut().zip(&strips[first]) {
                *factor = field.neg(V::splat(earlier.to_lanes()[lane]));
            }
            for (strip, &value) in strips.iter_mut().zip(&rest) {
                if !value.is_zero() {
                    field.add_scaled(strip, value, &factors);
                }
                strip.push(value);
            }
            found.push(Independent { index, lead: first * V::WIDTH + lane, reduced: Vec::new() });
        }
        for (index, row) in found.iter_mut().enumerate() {
            for strip in &strips {
                strip[index].store(&mut row.reduced);
            }
        }
        Ok(found)
    }
}
