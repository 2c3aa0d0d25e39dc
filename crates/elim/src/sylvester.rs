//! The Sylvester matrix and its fraction-free determinant: the definition of the resultant, and the
//! plain reference.

use pappus_arith::{Error, Result, budget};
use pappus_poly::{Poly, Var};

/// The Sylvester matrix in `var`: the rows of `f` first, in descending powers.
pub fn sylvester(f: &Poly, g: &Poly, var: Var) -> Result<Vec<Vec<Poly>>> {
    if f.is_zero() || g.is_zero() {
        return Err(Error::domain("the zero polynomial has no degree, and so no Sylvester matrix"));
    }
    let size = (f.degree(var) + g.degree(var)) as usize;
    budget::reserve("the matrix", (size as f64).powi(2) * 2.0 * size_of::<Poly>() as f64)?;
    let mut rows = Vec::with_capacity(size);
    for (poly, copies) in [(f, g.degree(var)), (g, f.degree(var))] {
        let descending: Vec<Poly> = poly.coefficients(var).into_iter().rev().collect();
        for shift in 0..copies as usize {
            budget::check()?;
            let mut row = vec![Poly::ZERO; size];
            row[shift..shift + descending.len()].clone_from_slice(&descending);
            rows.push(row);
        }
    }
    Ok(rows)
}

/// The determinant of a square matrix by Bareiss's elimination, in which every division is exact.
pub(crate) fn by_elimination(mut rows: Vec<Vec<Poly>>) -> Result<Poly> {
    let mut previous = Poly::one();
    let mut is_negated = false;
    for k in 0..rows.len() {
        let Some(pivot) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else {
            return Ok(Poly::ZERO);
        };
        rows.swap(k, pivot);
        is_negated ^= pivot != k;
        let (done, below) = rows.split_at_mut(k + 1);
        for row in below {
            budget::check()?;
            for j in k + 1..row.len() {
                row[j] = (row[j].mul(&done[k][k])? - row[k].mul(&done[k][j])?).div(&previous)?;
            }
        }
        previous = done[k][k].clone();
    }
    Ok(if is_negated { -previous } else { previous })
}
