//! A matrix over the lanes' fields, laid out for its products with vectors.

use super::{Field, Vector};

/// Rows are taken this many at a time, two to a vector, so that they share each load.
const PANEL_ROWS: usize = 4;

/// A matrix that keeps, for each panel of rows, only the columns in which they are not all zero.
pub struct Matrix<V> {
    panels: Vec<Panel<V>>,
}

struct Panel<V> {
    /// Where each row's product goes.
    targets: Vec<usize>,
    columns: Vec<u32>,
    entries: Vec<[V; PANEL_ROWS / 2]>,
}

impl<V: Vector> Matrix<V> {
    /// From rows of one length, each with the place of its product.
    #[inline(always)]
    pub fn new(rows: &[Vec<V>], targets: &[usize]) -> Self {
        // Rows that end in the same column tend to have the same zeros.
        let mut order = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let mut end = row.len();
            while end > 0 && row[end - 1].is_zero() {
                end -= 1;
            }
            order.push((end, index));
        }
        order.sort_unstable();
        let mut panels = Vec::new();
        for group in order.chunks(PANEL_ROWS) {
            let targets = group.iter().map(|&(_, row)| targets[row]).collect();
            let mut panel = Panel { targets, columns: Vec::new(), entries: Vec::new() };
            for column in 0..group[group.len() - 1].0 {
                let mut values = [V::splat(0); PANEL_ROWS];
                for (value, &(_, row)) in values.iter_mut().zip(group) {
                    *value = rows[row][column];
                }
                let pairs = [values[0].add(values[1].raised()), values[2].add(values[3].raised())];
                if !pairs[0].add(pairs[1]).is_zero() {
                    panel.columns.push(column as u32);
                    panel.entries.push(pairs);
                }
            }
            panels.push(panel);
        }
        Self { panels }
    }

    /// Makes the next product start with the rows that the last one left in the cache.
    pub fn turn(&mut self) {
        self.panels.reverse();
    }

    /// Writes each row's product with the vector to its place.
    #[inline(always)]
    pub fn multiply(&self, field: &Field<V>, vector: &[V], products: &mut [V]) {
        for panel in &self.panels {
            let mut sums = [field.zero; PANEL_ROWS];
            let runs = panel.columns.chunks(Field::<V>::RUN);
            for (columns, entries) in runs.zip(panel.entries.chunks(Field::<V>::RUN)) {
                for (&column, pairs) in columns.iter().zip(entries) {
                    let factor = vector[column as usize];
                    for (k, pair) in pairs.iter().enumerate() {
                        sums[2 * k] = sums[2 * k].add(pair.mul_low(factor));
                        sums[2 * k + 1] = sums[2 * k + 1].add(pair.high().mul_low(factor));
                    }
                }
                for sum in &mut sums {
                    *sum = field.fold(*sum);
                }
            }
            for (&target, sum) in panel.targets.iter().zip(sums) {
                products[target] = field.reduce(sum);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::{Kernel, Task};
    use crate::{Int, Random, primes};

    struct Products;

    impl Task for Products {
        type Output = ();
        #[inline(always)]
        fn run<V: Vector>(self) {
            let field = Field::<V>::new(&primes::lane_primes(V::WIDTH));
            let mut random = Random::new(1);
            for (height, width) in [(1, 1), (3, 11), (9, 70), (4, 0)] {
                let mut list = || -> Vec<Int> {
                    (0..width).map(|_| random.int(80) * Int::from(random.below(3))).collect()
                };
                let rows: Vec<Vec<Int>> = (0..height).map(|_| list()).collect();
                let vector = list();
                let images: Vec<Vec<V>> = rows.iter().map(|row| field.ints(row)).collect();
                let mut products = vec![field.one; height];
                let matrix = Matrix::new(&images, &(0..height).rev().collect::<Vec<_>>());
                matrix.multiply(&field, &field.ints(&vector), &mut products);
                for (row, &product) in rows.iter().zip(products.iter().rev()) {
                    let exact = row.iter().zip(&vector).fold(Int::ZERO, |sum, (a, b)| sum + a * b);
                    assert!(field.sub(product, field.int(&exact)).is_zero());
                }
            }
        }
    }

    #[test]
    fn products_agree_with_integers_on_every_kernel() {
        Kernel::available().for_each(|kernel| kernel.run(Products));
    }
}
