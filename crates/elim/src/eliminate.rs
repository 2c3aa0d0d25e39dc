//! The closure of a projection.

use pappus_arith::Result;
use pappus_poly::{Poly, Var};

use crate::groebner::{Basis, TermOrder};
use crate::resultant;

/// Square-free polynomials in the other names that cut out the closure of the projection along
/// `vars`: one for a hypersurface, none for the whole space, and `[1]` for the empty set.
pub fn eliminate(polys: &[Poly], vars: &[Var]) -> Result<Vec<Poly>> {
    let mut polys = polys.to_vec();
    let mut vars = vars.to_vec();
    while let Some(done) = project_by_resultants(&mut polys, &vars)? {
        vars.retain(|&var| var != done);
    }
    let (gone, kept): (Vec<Var>, Vec<Var>) =
        Poly::vars_of(&polys).into_iter().partition(|var| vars.contains(var));
    if !gone.is_empty() || polys.len() > 1 {
        let order = TermOrder::new(&[&gone, &kept])?;
        let basis = Basis::by_homogenising(&order, &polys)?;
        polys = basis
            .members()
            .iter()
            .map(|terms| order.poly(terms))
            .filter(|f| f.degree_in(&gone) == 0)
            .collect();
    }
    let mut generators: Vec<Poly> = Vec::new();
    for poly in polys.iter().filter(|poly| !poly.is_zero()) {
        let part = poly.squarefree_part()?;
        if !generators.contains(&part) {
            generators.push(part);
        }
    }
    let common = Poly::gcd_of(generators.clone())?;
    if generators.len() > 1 && !common.is_constant() {
        // The set is the common factor's hypersurface, unless the cofactors have a zero off it
        // (Rabinowitsch).
        let inverse = Var::fresh("z", |var| kept.contains(&var));
        let mut off: Vec<Poly> =
            generators.iter().map(|f| f.div(&common)).collect::<Result<_>>()?;
        off.push(common.mul(&inverse.into())? - Poly::one());
        if Basis::exact(&TermOrder::new(&[&Poly::vars_of(&off)])?, &off)?.is_trivial() {
            return Ok(vec![common]);
        }
    }
    Ok(generators)
}

/// Removes a variable for which resultants give the projection exactly: one that a polynomial with
/// a constant leading coefficient holds, either linearly or with only one other.
fn project_by_resultants(polys: &mut Vec<Poly>, vars: &[Var]) -> Result<Option<Var>> {
    for &var in vars {
        let holders = polys.iter().filter(|poly| poly.has(var)).count();
        let is_pivot = |f: &Poly| {
            f.has(var) && f.leading(var).is_constant() && (holders <= 2 || f.degree(var) == 1)
        };
        if let Some(index) = polys.iter().position(is_pivot) {
            let pivot = polys.remove(index);
            for poly in polys.iter_mut().filter(|poly| poly.has(var)) {
                *poly = resultant(&pivot, poly, var)?;
            }
            return Ok(Some(var));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;
    use pappus_poly::testing::{dense_poly, vars};

    use super::*;

    #[test]
    fn homogenising_keeps_the_basis_of_a_block_order() {
        let mut random = Random::new(22);
        let names = vars("s t x y");
        for round in 0..20 {
            let (gone, kept) = names.split_at(1 + round % 2);
            let graph = |&var: &Var| Poly::from(var) - dense_poly(&mut random, gone, 2, 2);
            let mut polys: Vec<Poly> = kept.iter().map(graph).collect();
            polys.push(dense_poly(&mut random, &names, 1, 2));
            let order = TermOrder::new(&[gone, kept]).unwrap();
            let plain = Basis::exact(&order, &polys).unwrap();
            assert!(Basis::by_homogenising(&order, &polys).unwrap().members() == plain.members());
        }
    }
}
