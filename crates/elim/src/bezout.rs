//! Subresultants as minors of the Bézout matrix.

use pappus_arith::Result;
use pappus_poly::{Poly, Var};

use crate::minors::{self, Reduction};

/// The resultant, for `deg f >= deg g >= 1`; `None` beyond this cost.
pub(crate) fn resultant_by_minors(
    f: &Poly,
    g: &Poly,
    var: Var,
    most_cost: f64,
) -> Result<Option<Poly>> {
    if f.degree(var) > u64::BITS {
        return Ok(None);
    }
    minors::expand(&bezout_matrix(f, g, var, &Ok)?, &Ok, most_cost, |_, _| Ok(()))
}

/// `S_0` up to `S_(n-1)`, each reduced and up to its sign, for `deg f >= deg g = n >= 1`; `None`
/// beyond this cost.
///
/// With `m = deg f`, the coefficients of `S_j` are the minors of the last `m - j` rows that have
/// the first `m - j - 1` columns and one more.
pub(crate) fn chain_by_minors(
    f: &Poly,
    g: &Poly,
    var: Var,
    reduce: Reduction,
    most_cost: f64,
) -> Result<Option<Vec<Poly>>> {
    let rows = bezout_matrix(f, g, var, reduce)?;
    let mut chain = Vec::new();
    let determinant = minors::expand(&rows, reduce, most_cost, |size, minors| {
        let first_columns = (1 << (size - 1)) - 1;
        let minor =
            |column: usize| minors.get(&(first_columns | 1 << column)).cloned().unwrap_or_default();
        let coefficients: Vec<Poly> = (size - 1..rows.len()).rev().map(minor).collect();
        chain.insert(0, Poly::from_coefficients(var, &coefficients)?);
        Ok(())
    })?;
    chain.truncate(g.degree(var) as usize);
    Ok(determinant.map(|_| chain))
}

fn bezout_matrix(f: &Poly, g: &Poly, var: Var, reduce: Reduction) -> Result<Vec<Vec<Poly>>> {
    let a = f.coefficients(var);
    let b = g.coefficients(var);
    let m = a.len() - 1;
    let n = b.len() - 1;
    // Rows by descending powers: the m - n shifts of g, then for k = 1..n the terms below x^m of
    // (top k coefficients of f) x^(m-n) g - (top k coefficients of g) f.
    let of_g = |shift: usize, power: usize| {
        power.checked_sub(shift).and_then(|k| b.get(k)).unwrap_or(const { &Poly::ZERO })
    };
    let mut rows: Vec<Vec<Poly>> = (0..m - n)
        .rev()
        .map(|shift| (0..m).rev().map(|power| of_g(shift, power).clone()).collect())
        .collect();
    let mut previous = vec![Poly::ZERO; m];
    for k in 0..n {
        let entry = |column: usize| {
            let power = m - 1 - column;
            let carried = previous.get(column + 1).unwrap_or(const { &Poly::ZERO });
            reduce(a[m - k].mul(of_g(m - n, power))? - b[n - k].mul(&a[power])? + carried)
        };
        previous = (0..m).map(entry).collect::<Result<_>>()?;
        rows.insert(0, previous.clone());
    }
    Ok(rows)
}
