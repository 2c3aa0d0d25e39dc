//! One step of a trace: rows that are known to stay independent, and their echelon form.

use std::ops::Range;

use pappus_arith::lanes::{self, Field, Vector};
use pappus_arith::{Result, budget};

use super::learn::Lesson;
use super::matrix::Matrix;
use super::store::{Multiple, Store};
use super::{Monomial, TermOrder};

pub(super) struct Step {
    pub rows: Vec<Multiple>,
    pub matrix: Matrix,
    /// The new polynomials, one for each row.
    pub outputs: Range<usize>,
    /// For each of them, the places of its terms among the free columns.
    supports: Vec<Vec<u32>>,
}

impl Step {
    /// Keeps what matters of a `whole` matrix with these rows. The new polynomials join the store,
    /// and their coefficients the `values`.
    pub fn new(
        order: &TermOrder,
        store: &mut Store,
        values: &mut Vec<u64>,
        (whole, rows): (&Matrix, &[Multiple]),
        lesson: &Lesson,
    ) -> Result<Self> {
        let rows: Vec<Multiple> = lesson.rows.iter().map(|row| rows[row.index]).collect();
        let matrix = Matrix::new(order, store, &rows, &lesson.pivots, &[])?;
        let monomials: Vec<Monomial> = matrix.free.iter().map(|free| free.1).collect();
        let place = |free: &(usize, Monomial)| monomials.partition_point(|m| *m > free.1) as u32;
        let places: Vec<u32> = whole.free.iter().map(place).collect();
        let mut supports = Vec::new();
        for row in &lesson.rows {
            let terms = row.reduced.iter().zip(&places).filter(|term| *term.0 != 0);
            values.extend(terms.clone().map(|term| u64::from(*term.0)));
            supports.push(terms.map(|term| *term.1).collect());
        }
        Ok(Self { rows, outputs: store.extend(&monomials, &supports), matrix, supports })
    }

    /// Appends the new polynomials' coefficients; false if a lane's prime gives them other shapes.
    #[inline(always)]
    pub fn replay<V: Vector>(&self, field: &Field<V>, values: &mut Vec<u32>) -> Result<bool> {
        let remainders = self.matrix.remainders(field, values)?;
        let count = remainders.len();
        let mut square = vec![Vec::with_capacity(count); count];
        for (row, remainder) in square.iter_mut().zip(&remainders) {
            for support in &self.supports {
                row.push(remainder[support[0] as usize]);
            }
        }
        if !invert(field, &mut square)? {
            return Ok(false);
        }
        let inverse = lanes::Matrix::new(&square, &(0..count).collect::<Vec<_>>());

        let mut slots = Vec::with_capacity(count);
        for support in &self.supports {
            slots.push(values.len());
            values.resize(values.len() + support.len() * V::WIDTH, 0);
        }
        let mut pending: Vec<&[u32]> = self.supports.iter().map(Vec::as_slice).collect();
        let mut column = vec![field.zero; count];
        let mut reduced = column.clone();
        for place in 0..self.matrix.free.len() {
            for (entry, remainder) in column.iter_mut().zip(&remainders) {
                *entry = remainder[place];
            }
            inverse.multiply(field, &column, &mut reduced);
            for ((pending, slot), &value) in pending.iter_mut().zip(&mut slots).zip(&reduced) {
                if pending.first() == Some(&(place as u32)) {
                    *pending = &pending[1..];
                    let lanes = values[*slot..][..V::WIDTH].iter_mut().zip(value.to_lanes());
                    lanes.for_each(|(half, lane)| *half = lane as u32);
                    *slot += V::WIDTH;
                } else if !value.is_zero() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// Gauss and Jordan's inversion in place, without exchanges; false if a leading minor vanishes.
#[inline(always)]
fn invert<V: Vector>(field: &Field<V>, rows: &mut [Vec<V>]) -> Result<bool> {
    for k in 0..rows.len() {
        budget::check()?;
        let mut pivot = std::mem::take(&mut rows[k]);
        let Some(inverse) = field.inverse(pivot[k]) else { return Ok(false) };
        pivot[k] = field.one;
        field.scale(&mut pivot, inverse);
        for row in rows.iter_mut() {
            if !row.is_empty() && !row[k].is_zero() {
                let factor = field.neg(std::mem::replace(&mut row[k], field.zero));
                field.add_scaled(row, factor, &pivot);
            }
        }
        rows[k] = pivot;
    }
    Ok(true)
}
