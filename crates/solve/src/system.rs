//! All real solutions of a system: the choice of route.

use std::cmp::Ordering;

use pappus_arith::lanes::Kernel;
use pappus_arith::{Error, Result};
use pappus_elim::groebner::TermOrder;
use pappus_elim::{Component, Order};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use crate::chains::Chains;
use crate::crossings::crossings;
use crate::{modular, triangular};

/// The solutions of a system.
#[derive(Clone, Debug)]
pub enum Solutions {
    /// Finitely many complex solutions, perhaps none.
    Finite {
        /// The number of distinct complex solutions.
        complex: usize,
        /// The real ones.
        real: Vec<Tower>,
    },
    /// Infinitely many.
    Infinite {
        /// The complex dimension.
        dimension: usize,
        /// A triangular decomposition of them.
        components: Vec<Component>,
    },
}

/// Solves `polys = 0` for `vars`. The coefficients are values at `base`.
pub fn solve(base: &Tower, polys: &[Poly], vars: &[Var]) -> Result<Solutions> {
    let names = Poly::vars_of(polys);
    if let Some(name) = names.iter().find(|&&name| !vars.contains(&name) && !base.has(name)) {
        return Err(Error::domain(format!(
            "{name} is not among the unknowns; list it, or use triangularize for parameters"
        )));
    }
    let polys: Vec<Poly> = polys.iter().filter(|poly| !poly.is_zero()).cloned().collect();
    let mut solutions = match without_chains(base, &polys, vars)? {
        Some(solutions) => solutions,
        None if names.iter().any(|&name| base.has(name)) => by_chains(base, &polys, vars)?,
        None => {
            let found = triangular::decompose(&polys, &Order(vars.to_vec()), false)?;
            of_components(&Chains::new(base, &polys, vars)?, found.components)?
        }
    };
    if let Solutions::Finite { real, .. } = &mut solutions {
        *real = sorted(std::mem::take(real), vars)?;
    }
    Ok(solutions)
}

/// The finitely many solutions of non-zero polynomials, if a route that is faster than Wu's method
/// finds them.
pub(crate) fn without_chains(
    base: &Tower,
    polys: &[Poly],
    vars: &[Var],
) -> Result<Option<Solutions>> {
    match (polys, vars) {
        _ if Poly::vars_of(polys).iter().any(|&name| base.has(name))
            || polys.len() < vars.len() =>
        {
            Ok(None)
        }
        ([f, g], &[x, y]) => crossings(base, f, g, [x, y]),
        _ if swells(polys, vars) => modular::solve(Kernel::best(), base, polys, vars),
        _ => Ok(None),
    }
}

pub(crate) fn sorted(solutions: Vec<Tower>, vars: &[Var]) -> Result<Vec<Tower>> {
    Real::sort_by(solutions, |a, b| presentation_order(a, b, vars))
}

/// Lexicographic order, with coordinates that agree to 128 bits taken as equal: the order is no
/// part of the answer.
fn presentation_order(a: &Tower, b: &Tower, vars: &[Var]) -> Result<Ordering> {
    for &var in vars {
        if let Some(sign @ (-1 | 1)) =
            (a.coordinate(var).ball(128)? - b.coordinate(var).ball(128)?).sign()
        {
            return Ok(sign.cmp(&0));
        }
    }
    Ok(Ordering::Equal)
}

fn swells(polys: &[Poly], vars: &[Var]) -> bool {
    (3..=TermOrder::MOST_VARIABLES).contains(&vars.len()) && Order(vars.to_vec()).is_tangled(polys)
}

pub(crate) fn by_chains(base: &Tower, polys: &[Poly], vars: &[Var]) -> Result<Solutions> {
    let chains = Chains::new(base, polys, vars)?;
    of_components(&chains, chains.decompose(polys, &[])?)
}

fn of_components(chains: &Chains, components: Vec<Component>) -> Result<Solutions> {
    let dimension = components.first().map_or(0, |largest| chains.dimension(largest));
    if dimension > 0 {
        return Ok(Solutions::Infinite { dimension, components });
    }
    let mut complex = 0usize;
    let mut real = Vec::new();
    for component in &components {
        let mut degrees =
            chains.members(component).iter().map(|(var, poly)| poly.degree(*var) as usize);
        complex =
            (degrees.try_fold(1, usize::checked_mul).and_then(|count| complex.checked_add(count)))
                .ok_or_else(|| Error::limit("too many solutions to count"))?;
        real.extend(chains.points(component)?);
    }
    Ok(Solutions::Finite { complex, real })
}
