//! The integer points within degree bounds.

use std::ops::Range;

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
    pub fn new(bounds: &Bounds, is_parallel: bool) -> Result<Self> {
        let width = bounds.degrees.len();
        let mut rows = Vec::new();
        let mut row = vec![0u32; width];
        let mut count = 0;
        let mut sum = 0u64;
        let mut is_full = Vec::new();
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
        // A step along an axis keeps the order, so the k-th point with room is followed by the k-th
        // that is not first.
        let along = |axis: usize| {
            let coordinates = rows[axis..].iter().step_by(width);
            let mut later = vec![0; count + 1];
            let mut filled = 0;
            for (point, &coordinate) in (0..).zip(coordinates.clone()) {
                later[filled] = point;
                filled += usize::from(coordinate > 0);
            }
            let mut taken = 0;
            let successor = |(&coordinate, &is_full): (&u32, &bool)| {
                let has_room = (coordinate < bounds.degrees[axis]) & !is_full;
                let next = later[taken] * u32::from(has_room);
                taken += usize::from(has_room);
                next
            };
            Ok(coordinates.zip(&is_full).map(successor).collect())
        };
        let successors = budget::parallel_map(
            "laying out a grid",
            width,
            is_parallel && count > 1 << 14,
            along,
        )?;
        Ok(Self { rows, count, degrees: bounds.degrees.clone(), successors })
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

    /// The points from `start` on along an axis.
    #[inline(always)]
    pub fn line(&self, axis: usize, start: usize) -> impl Iterator<Item = usize> {
        let successors = &self.successors[axis][..];
        std::iter::successors(Some(start), |&point| {
            Some(successors[point] as usize).filter(|&next| next != 0)
        })
    }

    /// Whether a line of more than one point starts here.
    #[inline(always)]
    pub fn starts_line(&self, axis: usize, point: usize) -> bool {
        self.row(point)[axis] == 0 && self.successors[axis][point] != 0
    }

    /// At most `count` ranges of about equal length, which only the lines along the first axis
    /// cross.
    pub fn slabs(&self, count: usize) -> Vec<Range<usize>> {
        let mut cuts = vec![0];
        for start in self.line(0, 0) {
            if start * count >= cuts.len() * self.count {
                cuts.push(start);
            }
        }
        cuts.push(self.count);
        cuts.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }
}
