//! Determinants by expanding each minor in smaller ones. There is no division, so with many sparse
//! parameters nothing is much larger than the result; but the minors double with each row.

use std::collections::BTreeMap;

use pappus_arith::{Result, budget};
use pappus_poly::Poly;

/// A map to shorter polynomials that respects sums and products, as a remainder does.
pub type Reduction<'a> = &'a (dyn Fn(Poly) -> Result<Poly> + Sync);

/// The minors of some rows that are not zero, by their sets of columns.
pub(crate) type Minors = BTreeMap<u64, Poly>;

/// Threads repay their start for this many nanoseconds of work.
const PARALLEL_COST: f64 = 200_000.0;

/// A rough time in nanoseconds for a full matrix whose minors all had one term.
pub(crate) fn least_cost(size: usize) -> f64 {
    Poly::one().product_cost(&Poly::one()) * size as f64 * 2f64.powi(size as i32 - 1)
}

/// The determinant, along the rows from the last; `None` if it looks like taking more nanoseconds
/// than `most_cost`, or too much memory. `visit` sees the minors of each size.
pub(crate) fn expand(
    rows: &[Vec<Poly>],
    reduce: Reduction,
    most_cost: f64,
    mut visit: impl FnMut(usize, &Minors) -> Result<()>,
) -> Result<Option<Poly>> {
    if rows.len() > u64::BITS as usize {
        return Ok(None);
    }
    let mut minors = Minors::from([(0, Poly::one())]);
    let mut spent = 0.0;
    for (taken, row) in rows.iter().rev().enumerate() {
        let columns: Vec<usize> = (0..row.len()).filter(|&column| !row[column].is_zero()).collect();
        let mut sets = Vec::new();
        let mut cost = 0.0;
        for (set, minor) in &minors {
            for &column in columns.iter().filter(|&column| set >> column & 1 == 0) {
                sets.push(set | 1 << column);
                cost += row[column].product_cost(minor);
            }
        }
        spent += cost;
        let ahead = cost * (rows.len() - taken - 1) as f64 / 2.0;
        if spent + ahead > most_cost
            || !budget::affords(
                4.0 * minors.values().map(Poly::bytes).sum::<f64>() + 400.0 * sets.len() as f64,
            )
        {
            return Ok(None);
        }
        sets.sort_unstable();
        sets.dedup();
        let negated: Vec<Poly> = row.iter().map(|entry| -entry).collect();
        let expanded = |index: usize| {
            let set = sets[index];
            let summand = |&column: &usize| {
                let is_even = (set & ((1 << column) - 1)).count_ones() % 2 == 0;
                let entry = if is_even { &row[column] } else { &negated[column] };
                Some((entry, minors.get(&(set ^ 1 << column))?))
            };
            let own = columns.iter().filter(|&column| set >> column & 1 == 1);
            reduce(Poly::sum_of_products(own.filter_map(summand))?)
        };
        let larger =
            budget::parallel_map("expanding minors", sets.len(), cost > PARALLEL_COST, expanded)?;
        minors = sets.into_iter().zip(larger).filter(|minor| !minor.1.is_zero()).collect();
        visit(taken + 1, &minors)?;
    }
    Ok(Some(minors.into_values().next().unwrap_or_default()))
}
