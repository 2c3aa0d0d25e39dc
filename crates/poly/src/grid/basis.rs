//! From values at the points to coefficients of the monomials: first to Newton's basis along every
//! axis, then from it. Both changes are triangular, so they work on lines of any length, and within
//! each the axes may come in any order.

use std::ops::Range;

use pappus_arith::lanes::{Field, Vector};
use pappus_arith::{Result, budget};

use super::points::Points;

#[derive(Clone, Copy)]
pub(super) enum Change {
    ToNewton,
    FromNewton,
}

pub(super) struct Bases<'a, V> {
    field: &'a Field<V>,
    points: &'a Points,
    nodes: Vec<V>,
    inverse_factorials: Vec<V>,
}

impl<'a, V: Vector> Bases<'a, V> {
    #[inline(always)]
    pub fn new(field: &'a Field<V>, points: &'a Points) -> Self {
        let nodes = points.nodes(field);
        let mut inverse_factorials = vec![field.one];
        for k in 1..nodes.len() {
            inverse_factorials.push(field.mul(inverse_factorials[k - 1], nodes[k]));
        }
        field.invert_all(&mut inverse_factorials);
        Self { field, points, nodes, inverse_factorials }
    }

    /// Changes the values of a slab along the axes from `first_axis` on.
    #[inline(always)]
    pub fn change_slab(
        &self,
        change: Change,
        slab: &Range<usize>,
        first_axis: usize,
        values: &mut [V],
    ) -> Result<()> {
        let mut indices = vec![0; self.nodes.len()];
        let mut line = self.nodes.clone();
        for axis in first_axis..self.points.degrees.len() {
            for start in slab.clone() {
                if start % 4096 == 0 {
                    budget::check()?;
                }
                if !self.points.starts_line(axis, start) {
                    continue;
                }
                let mut length = 0;
                for point in self.points.line(axis, start) {
                    indices[length] = point - slab.start;
                    line[length] = values[point - slab.start];
                    length += 1;
                }
                self.change_line(change, &mut line[..length])?;
                for (&index, &value) in indices[..length].iter().zip(&line) {
                    values[index] = value;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn change_line(&self, change: Change, line: &mut [V]) -> Result<()> {
        match change {
            Change::ToNewton => self.to_newton(line),
            Change::FromNewton => self.to_monomials(line),
        }
    }

    /// At the nodes 0, 1, 2, ... divided differences are finite differences over factorials. A pass
    /// takes two orders.
    #[inline(always)]
    fn to_newton(&self, line: &mut [V]) -> Result<()> {
        let field = self.field;
        for order in (1..line.len()).step_by(2) {
            if order % 64 == 63 {
                budget::check()?;
            }
            let mut previous = line[order];
            let mut previous_difference = field.sub(line[order], line[order - 1]);
            line[order] = previous_difference;
            for value in &mut line[order + 1..] {
                let difference = field.sub(*value, previous);
                previous = *value;
                *value = field.sub(difference, previous_difference);
                previous_difference = difference;
            }
        }
        for (value, &factor) in line.iter_mut().zip(&self.inverse_factorials).skip(2) {
            *value = field.mul(*value, factor);
        }
        Ok(())
    }

    /// Horner's rule in the factors `x - k`. A pass takes two, so that their products share one
    /// reduction.
    #[inline(always)]
    fn to_monomials(&self, line: &mut [V]) -> Result<()> {
        let field = self.field;
        let length = line.len();
        for k in (2..length).step_by(2).rev() {
            if k % 64 == 0 {
                budget::check()?;
            }
            // Takes the factors x - k and x - (k - 1). The value at k - 1 joins only after the
            // first of them.
            let high = field.neg(self.nodes[k]);
            let low = field.neg(self.nodes[k - 1]);
            let sum = field.add(high, low);
            let product = field.mul(high, low);
            let next = line.get(k + 1).copied().unwrap_or(field.zero);
            line[k - 1] = field
                .add(line[k - 1], field.reduce(low.mul_low(line[k]).add(product.mul_low(next))));
            for i in k..length - 2 {
                line[i] = field.add(
                    line[i],
                    field.reduce(sum.mul_low(line[i + 1]).add(product.mul_low(line[i + 2]))),
                );
            }
            if k + 1 < length {
                line[length - 2] = field.add(line[length - 2], field.mul(sum, line[length - 1]));
            }
        }
        Ok(())
    }
}
