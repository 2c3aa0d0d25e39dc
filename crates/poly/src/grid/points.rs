//! The integer points within degree bounds, and interpolation on them.

use pappus_arith::lanes::{Field, Vector};
use pappus_arith::{Result, budget};

/// Upper bounds of a polynomial's degrees.
#[derive(Clone, Debug)]
pub struct Bounds {
    /// For each variable.
    pub degrees: Vec<u32>,
    /// For all variables together.
    pub total: u64,
}

/// An estimate of `(a + b)! / (a! b!)`.
pub fn binomial(a: u64, b: u64) -> f64 {
    (1..=a.min(b)).map(|k| (a.max(b) + k) as f64 / k as f64).product()
}

impl Bounds {
    /// An upper estimate of the number of monomials within the bounds.
    pub fn points(&self) -> f64 {
        let in_box: f64 = self.degrees.iter().map(|&degree| f64::from(degree) + 1.0).product();
        in_box.min(binomial(self.total, self.degrees.len() as u64))
    }
}

/// The points in ascending lexicographic order; they are also the exponent rows of the monomials.
pub(super) struct Points {
    rows: Vec<u32>,
    count: usize,
    pub degrees: Vec<u32>,
    /// For each axis and point, the index of the next point along the axis, or 0.
    successors: Vec<Vec<u32>>,
}

impl Points {
    pub fn new(bounds: &Bounds) -> Result<Self> {
        let width = bounds.degrees.len();
        let (mut rows, mut row, mut count) = (Vec::new(), vec![0u32; width], 0);
        let (mut sum, mut is_full) = (0u64, Vec::new());
        'points: loop {
            rows.extend_from_slice(&row);
            is_full.push(sum == bounds.total);
            count += 1;
            for axis in (0..width).rev() {
                if row[axis] < bounds.degrees[axis] && sum < bounds.total {
                    row[axis] += 1;
                    sum += 1;
                    continue 'points;
                }
                sum -= u64::from(std::mem::take(&mut row[axis]));
            }
            break;
        }
        let mut points = Self { rows, count, degrees: bounds.degrees.clone(), successors: Vec::new() };
        for axis in 0..width {
            budget::check()?;
            // A step along the axis keeps the order, so the k-th point with room is followed by the k-th that is not first.
            let has_room = |point: usize| points.row(point)[axis] < bounds.degrees[axis] && !is_full[point];
            let mut later = (0..count).filter(|&point| points.row(point)[axis] > 0);
            let successor = |point: usize| if has_room(point) { later.next().unwrap_or(0) as u32 } else { 0 };
            let successors = (0..count).map(successor).collect();
            points.successors.push(successors);
        }
        Ok(points)
    }

    pub fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn row(&self, point: usize) -> &[u32] {
        &self.rows[point * self.degrees.len()..][..self.degrees.len()]
    }

    /// The field's elements 0, 1, ... up to the largest coordinate.
    #[inline(always)]
    pub fn nodes<V: Vector>(&self, field: &Field<V>) -> Vec<V> {
        let mut nodes = vec![field.zero];
        for k in 0..self.degrees.iter().copied().max().unwrap_or(0) as usize {
            nodes.push(field.add(nodes[k], field.one));
        }
        nodes
    }

    /// Turns values at the points into coefficients of the monomials: first to Newton's basis along every axis, then
    /// from it. Both changes are triangular, so they work on lines of any length.
    #[inline(always)]
    pub fn interpolate<V: Vector>(&self, field: &Field<V>, values: &mut [V]) -> Result<()> {
        let nodes = self.nodes(field);
        let mut inverse_factorials = vec![field.one];
        for k in 1..nodes.len() {
            inverse_factorials.push(field.mul(inverse_factorials[k - 1], nodes[k]));
        }
        field.invert_all(&mut inverse_factorials);
        let (mut indices, mut line) = (Vec::new(), Vec::new());
        for is_to_newton in [true, false] {
            for (axis, successors) in self.successors.iter().enumerate() {
                for start in (0..self.count).filter(|&point| successors[point] != 0 && self.row(point)[axis] == 0) {
                    indices.clear();
                    line.clear();
                    let mut point = start;
                    while point != 0 || line.is_empty() {
                        indices.push(point);
                        line.push(values[point]);
                        point = successors[point] as usize;
                    }
                    match is_to_newton {
                        true => values_to_newton(field, &mut line, &inverse_factorials)?,
                        false => newton_to_monomials(field, &mut line, &nodes)?,
                    }
                    for (&point, &value) in indices.iter().zip(&line) {
                        values[point] = value;
                    }
                }
                budget::check()?;
            }
        }
        Ok(())
    }
}

/// At the nodes 0, 1, 2, ... divided differences are finite differences over factorials.
#[inline(always)]
fn values_to_newton<V: Vector>(field: &Field<V>, line: &mut [V], inverse_factorials: &[V]) -> Result<()> {
    for order in 1..line.len() {
        if order % 32 == 0 {
            budget::check()?;
        }
        let mut previous = line[order - 1];
        for value in &mut line[order..] {
            (*value, previous) = (field.sub(*value, previous), *value);
        }
    }
    for (value, &factor) in line.iter_mut().zip(inverse_factorials).skip(2) {
        *value = field.mul(*value, factor);
    }
    Ok(())
}

#[inline(always)]
fn newton_to_monomials<V: Vector>(field: &Field<V>, line: &mut [V], nodes: &[V]) -> Result<()> {
    for k in (1..line.len() - 1).rev() {
        if k % 32 == 0 {
            budget::check()?;
        }
        for i in k..line.len() - 1 {
            line[i] = field.sub(line[i], field.mul(nodes[k], line[i + 1]));
        }
    }
    Ok(())
}
