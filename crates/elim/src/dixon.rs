//! The resultant of three polynomials in two variables (Dixon 1908, "The eliminant of three
//! quantics in two independent variables").

use pappus_arith::{Result, budget};
use pappus_poly::{Poly, Var};

use crate::determinant;

/// Up to its sign, the polynomial in the coefficients that vanishes exactly if the three have a
/// common zero, where either variable may be infinite. Each variable must occur.
pub fn dixon_resultant(polys: &[Poly; 3], [u, v]: [Var; 2]) -> Result<Poly> {
    let degree = |var: Var| polys.iter().map(|poly| poly.degree(var) as usize).max().unwrap_or(0);
    let m = degree(u);
    let n = degree(v);
    let size = 2 * m * n;
    budget::reserve("Dixon's matrix", 500.0 * (size as f64).powi(2))?;
    let [a, b] =
        ["a", "b"].map(|role| Var::fresh(role, |var| polys.iter().any(|poly| poly.has(var))));

    // The rows f(u, v), f(a, v) and f(a, b), with their differences divided at once.
    let mut rows = vec![Vec::new(); 3];
    for poly in polys {
        let middle = poly.rename(&[(u, a)]);
        let last = middle.rename(&[(v, b)]);
        rows[0].push((poly - &middle).div(&(Poly::from(u) - Poly::from(a)))?);
        rows[1].push((&middle - &last).div(&(Poly::from(v) - Poly::from(b)))?);
        rows[2].push(middle);
    }
    let minor = |k: usize| {
        let pair = |row: usize| [1, 2].map(|step| rows[row][(k + step) % 3].clone());
        Poly::cross(&pair(1), &pair(2))
    };
    let cayley = Poly::dot(&rows[0], &[minor(0)?, minor(1)?, minor(2)?])?;
    let mut matrix = vec![vec![Poly::ZERO; size]; size];
    for (powers, entry) in cayley.collect(&[u, v, a, b]) {
        let power = |k: usize| powers[k] as usize;
        matrix[power(0) * 2 * n + power(1)][power(2) * n + power(3)] = entry;
    }
    determinant(matrix)
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;
    use pappus_poly::testing::{sparse_poly, vars};

    use super::*;
    use crate::eliminate;

    #[test]
    fn implicit_equations_agree_with_elimination() {
        let mut random = Random::new(26);
        let names = vars("s t x y z");
        let mut compared = 0;
        for round in 0..24 {
            let graph = [2, 3, 4].map(|k| {
                let coordinate =
                    sparse_poly(&mut random, &names[..2], 1 + round % 2, 2 + round as usize / 3, 2);
                coordinate.filter_terms(|row| row.first() < Some(&2)) - Poly::from(names[k])
            });
            if !names[..2].iter().all(|&var| graph.iter().any(|poly| poly.has(var))) {
                continue;
            }
            let resultant = dixon_resultant(&graph, [names[0], names[1]]).unwrap();
            if !resultant.is_constant() {
                assert_eq!(
                    [resultant.squarefree_part().unwrap()],
                    eliminate(&graph, &names[..2]).unwrap()[..]
                );
                compared += 1;
            }
        }
        assert!(compared > 12, "{compared}");
    }
}
