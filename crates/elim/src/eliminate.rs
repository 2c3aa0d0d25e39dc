//! The closure of a projection.

use pappus_arith::Result;
use pappus_arith::lanes::Kernel;
use pappus_poly::{Poly, Var};

use crate::groebner::{Basis, TermOrder, Trace};
use crate::{hypersurface, resultant};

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
        polys.retain(|poly| !poly.is_zero());
        polys = by_bases(&polys, &gone, &kept)?;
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
        if Basis::new(Kernel::best(), &Poly::vars_of(&off), &off)?.is_trivial() {
            return Ok(vec![common]);
        }
    }
    Ok(generators)
}

fn by_bases(polys: &[Poly], gone: &[Var], kept: &[Var]) -> Result<Vec<Poly>> {
    let kernel = Kernel::best();
    let vars = [gone, kept].concat();
    let order = TermOrder::new(&[&vars])?;
    if polys.len() == gone.len() + 1
        && let Some(equation) = hypersurface::propose(kernel, polys, gone, kept)?
        && let Some(basis) = Basis::of_trace(&Trace::learn(kernel, &order, polys, 0)?)?
        && basis.contains(std::slice::from_ref(&equation))?
    {
        return Ok(vec![equation]);
    }
    Basis::new(kernel, &vars, polys)?.eliminate(gone.len())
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
