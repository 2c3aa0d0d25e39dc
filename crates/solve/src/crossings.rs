//! Two equations in two unknowns. Subresultants count the solutions, however multiple they are.

use pappus_arith::Result;
use pappus_elim::Subresultants;
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;

use crate::{Meeting, Plane, Solutions};

/// The solutions of two non-zero equations with rational coefficients; `None` if they share a
/// factor, or one lacks an unknown, which suits a triangular set.
pub(crate) fn crossings(
    base: &Tower,
    f: &Poly,
    g: &Poly,
    axes: [Var; 2],
) -> Result<Option<Solutions>> {
    if !axes.iter().all(|&var| f.has(var) && g.has(var)) {
        return Ok(None);
    }
    let Some(complex) = count(f, g, axes)? else { return Ok(None) };
    Ok(match (Plane { base, axes }).meet(f, g)? {
        Meeting::Points(real) => Some(Solutions::Finite { complex, real }),
        Meeting::Shared(_) => None,
    })
}

/// The number of distinct complex solutions, if it is finite.
fn count(f: &Poly, g: &Poly, [x, y]: [Var; 2]) -> Result<Option<usize>> {
    let mut pair = [f.clone(), g.clone()];
    // A shear keeps the count, and leaves no solution at infinity above a root of the resultant.
    while !pair.iter().all(|poly| poly.has(y))
        || !pair[0].leading(y).gcd(&pair[1].leading(y))?.is_constant()
    {
        let sheared = [(x, Poly::from(x) + Poly::from(y))];
        pair = [pair[0].substitute(&sheared)?, pair[1].substitute(&sheared)?];
    }
    let [f, g] = pair;
    let chain = Subresultants::new(f, g, y);
    if chain.get(0)?.is_zero() {
        return Ok(None);
    }
    let mut total = 0;
    for (part, multiplicity) in chain.get(0)?.squarefree()?.factors {
        if multiplicity == 1 {
            total += part.degree(x) as usize;
            continue;
        }
        for (roots, common) in by_common_factor(&chain, part, 1)? {
            total += roots.degree(x) as usize * common.degree(y) as usize;
            if common.degree(y) > 1 {
                let repeats = Subresultants::new(common.clone(), common.derivative(y), y);
                for (roots, repeated) in by_common_factor(&repeats, roots, 0)? {
                    total -= roots.degree(x) as usize * repeated.degree(y) as usize;
                }
            }
        }
    }
    Ok(Some(total))
}

/// The factors of a square-free `roots`, each with the gcd of the chain's pair above it, whose
/// leading coefficient does not vanish there. That of one of the pair must not, and the first
/// `start` subresultants must.
fn by_common_factor(
    chain: &Subresultants,
    mut roots: Poly,
    start: usize,
) -> Result<Vec<(Poly, Poly)>> {
    let mut parts = Vec::new();
    let [f, g] = &chain.pair;
    let higher = if std::ptr::eq(chain.get(chain.count())?, f) { g } else { f };
    for index in start..=chain.count() + 1 {
        let Some(&x) = roots.vars().first() else { break };
        // Past the last subresultant, the lower of the pair vanishes throughout.
        let common = if index > chain.count() { higher } else { chain.get(index)? };
        let lead =
            if index < chain.count() { chain.principal(index)? } else { common.leading(chain.var) };
        let rest = roots.gcd(&lead)?;
        let part = std::mem::replace(&mut roots, rest.clone()).div(&rest)?;
        if part.has(x) {
            let is_long = common.degree(chain.var) > 1 && common.degree(x) > 2 * part.degree(x);
            let common = if is_long { common.prem(&part, x)?.primitive() } else { common.clone() };
            parts.push((part, common));
        }
    }
    Ok(parts)
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;
    use pappus_poly::testing::{dense_poly, sparse_poly, vars};

    use super::*;
    use crate::system::by_chains;

    #[test]
    fn the_count_agrees_with_triangular_sets_at_multiple_and_aligned_solutions() {
        let names = vars("x y");
        let axes = [names[0], names[1]];
        let even = [(names[1], Poly::power_of(names[1], 2))];
        let mut random = Random::new(7);
        for round in 0..120 {
            let mut conic = || dense_poly(&mut random, &names, 2, 2);
            let [f, g] = match round % 4 {
                0 => [conic(), conic()].map(|f| f.substitute(&even).unwrap()),
                1 => {
                    let nodal = conic().mul(&conic()).unwrap();
                    [nodal.derivative(names[1]), nodal]
                }
                2 => [conic().pow(2).unwrap(), conic()],
                _ => [(); 2].map(|()| sparse_poly(&mut random, &names, 3, 3, 2)),
            };
            if !axes.iter().all(|&var| f.has(var) && g.has(var)) {
                continue;
            }
            let plain = match by_chains(&Tower::default(), &[f.clone(), g.clone()], &names).unwrap()
            {
                Solutions::Finite { complex, .. } => Some(complex),
                Solutions::Infinite { .. } => None,
            };
            assert_eq!(count(&f, &g, axes).unwrap(), plain, "{f}, {g}");
        }
    }
}
