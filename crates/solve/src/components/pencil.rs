//! Lists of polynomials modulo a prime, from their restrictions to lines through one point.

use std::collections::BTreeMap;

use pappus_arith::{Result, Zp, budget};

use super::series::Series;

/// For each row of exponents, its coefficient in each polynomial.
pub(super) type Table = BTreeMap<Vec<u32>, Vec<u64>>;

/// The lines through `centre` with the directions `(1, first + step)`, for rows of steps.
pub(super) struct Pencil {
    pub field: Zp,
    pub centre: Vec<u64>,
    pub first: Vec<u64>,
}

impl Pencil {
    /// The steps of the lines that fix polynomials up to this total degree, the zero row first.
    pub fn steps(&self, degree: u32) -> Vec<Vec<u32>> {
        let longer = |row: Vec<u32>| {
            (0..=degree - row.iter().sum::<u32>()).map(move |last| [&row[..], &[last]].concat())
        };
        self.first.iter().fold(vec![vec![]], |rows, _| rows.into_iter().flat_map(longer).collect())
    }

    pub fn direction(&self, steps: &[u32]) -> Vec<u64> {
        let moved = |(&first, &step): (&u64, &u32)| self.field.add(first, step.into());
        [1].into_iter().chain(self.first.iter().zip(steps).map(moved)).collect()
    }

    /// The polynomials with these restrictions to the lines of [`Pencil::steps`].
    pub fn interpolate(&self, degree: u32, lines: &[(&[u32], &[Series])]) -> Result<Table> {
        let field = self.field;
        let mut table = Table::new();
        for power in 0..=degree {
            // The coefficient of this power is a form of that degree in the direction.
            let term = |series: &Series| series.get(power as usize).copied().unwrap_or(0);
            let mut form: Table = (lines.iter())
                .filter(|(steps, _)| steps.iter().sum::<u32>() <= power)
                .map(|(steps, list)| (steps.to_vec(), list.iter().map(term).collect()))
                .collect();
            for axis in 0..self.first.len() {
                along(&mut form, axis, |values| divided_differences(field, values))?;
            }
            for (axis, &first) in self.first.iter().enumerate() {
                let node = |step: usize| field.add(first, step as u64);
                along(&mut form, axis, |values| expand(field, values, node))?;
            }
            for (row, coefficients) in form {
                table.insert([&[power - row.iter().sum::<u32>()], &row[..]].concat(), coefficients);
            }
        }
        for (axis, &centre) in self.centre.iter().enumerate() {
            along(&mut table, axis, |values| expand(field, values, |_| centre))?;
        }
        Ok(table)
    }
}

/// Changes each run of entries whose rows differ only on one axis.
fn along(table: &mut Table, axis: usize, change: impl Fn(&mut [&mut Vec<u64>])) -> Result<()> {
    let mut runs: BTreeMap<Vec<u32>, Vec<&mut Vec<u64>>> = BTreeMap::new();
    for (row, values) in table {
        runs.entry([&row[..axis], &row[axis + 1..]].concat()).or_default().push(values);
    }
    runs.values_mut().try_for_each(|run| budget::check().map(|()| change(run)))
}

/// From values at consecutive nodes to the coefficients of Newton's form.
fn divided_differences(field: Zp, values: &mut [&mut Vec<u64>]) {
    for order in 1..values.len() {
        let divide = field.times(field.inv(order as u64));
        for index in (order..values.len()).rev() {
            let (before, own) = values.split_at_mut(index);
            for (value, &previous) in own[0].iter_mut().zip(before[index - 1].iter()) {
                *value = divide(field.sub(*value, previous));
            }
        }
    }
}

/// From the coefficients of Newton's form to those of the powers.
fn expand(field: Zp, values: &mut [&mut Vec<u64>], node: impl Fn(usize) -> u64) {
    for start in (1..values.len()).rev() {
        for index in start..values.len() {
            let (before, own) = values.split_at_mut(index);
            field.add_scaled(before[index - 1], field.neg(node(start - 1)), own[0]);
        }
    }
}
