//! Subresultants as minors of the Bézout matrix, each expanded by smaller ones. There is no
//! division, so with many sparse parameters nothing is ever larger than the result; the work
//! doubles with each degree.

use pappus_arith::{Result, budget};
use pappus_poly::{Poly, Var};

/// A map to shorter polynomials that respects sums and products, as a remainder does.
pub type Reduction<'a> = &'a (dyn Fn(Poly) -> Result<Poly> + Sync);

/// The resultant, for `deg f >= deg g >= 1`.
pub(crate) fn resultant_by_minors(f: &Poly, g: &Poly, var: Var) -> Result<Poly> {
    expand_minors(&bezout_matrix(f, g, var, &Ok)?, &Ok, |_, _| Ok(()))
}

/// `S_0` up to `S_(n-1)`, each reduced and up to its sign, for `deg f >= deg g = n >= 1`.
///
/// With `m = deg f`, the coefficients of `S_j` are the minors of the last `m - j` rows that have
/// the first `m - j - 1` columns and one more.
pub(crate) fn chain_by_minors(
    f: &Poly,
    g: &Poly,
    var: Var,
    reduce: Reduction,
) -> Result<Vec<Poly>> {
    let rows = bezout_matrix(f, g, var, reduce)?;
    let mut chain = Vec::new();
    expand_minors(&rows, reduce, |size, minors| {
        let first_columns = (1 << (size - 1)) - 1;
        let last_columns = (size - 1..rows.len()).rev();
        let coefficients: Vec<Poly> =
            last_columns.map(|column| minors[first_columns | 1 << column].clone()).collect();
        chain.insert(0, Poly::from_coefficients(var, &coefficients)?);
        Ok(())
    })?;
    chain.truncate(g.degree(var) as usize);
    Ok(chain)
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

/// The determinant, along the rows from the last, which has the fewest terms. `visit` sees the
/// minors of each size, indexed by their sets of columns.
fn expand_minors(
    rows: &[Vec<Poly>],
    reduce: Reduction,
    mut visit: impl FnMut(usize, &[Poly]) -> Result<()>,
) -> Result<Poly> {
    let m = rows.len();
    let mut minors = vec![Poly::ZERO; 1 << m];
    minors[0] = Poly::one();
    for (taken, row) in rows.iter().rev().enumerate() {
        let sets: Vec<usize> =
            (0..1usize << m).filter(|set| set.count_ones() as usize == taken + 1).collect();
        let expand = |index: usize| {
            let columns = (0..m).filter(|column| sets[index] >> column & 1 == 1);
            let sum = columns.enumerate().try_fold(Poly::ZERO, |sum, (place, column)| {
                let term = row[column].mul(&minors[sets[index] ^ 1 << column])?;
                Ok(if place % 2 == 0 { sum + term } else { sum - term })
            });
            sum.and_then(reduce)
        };
        let is_large = minors.iter().map(Poly::term_count).sum::<usize>() > 1000;
        let expanded = budget::parallel_map("expanding minors", sets.len(), is_large, expand)?;
        minors.fill(Poly::ZERO);
        for (set, minor) in sets.into_iter().zip(expanded) {
            minors[set] = minor;
        }
        visit(taken + 1, &minors)?;
    }
    Ok(minors.pop().unwrap_or_default())
}
