//! The modular route to finitely many solutions: a rational univariate representation.
//!
//! Images modulo primes propose it, and substitution proves that its points are distinct solutions.
//! There are no others if they are as many as the standard monomials of a trace that bounds those
//! over the rationals; a point where the Jacobian vanishes counts twice. With higher multiplicities
//! nilpotents join the equations first. See "Systems" in `docs/proofs-algebra.md`.

mod nilpotent;
mod represent;
#[cfg(test)]
mod tests;
mod verify;

use pappus_arith::Result;
use pappus_arith::lanes::Kernel;
use pappus_elim::determinant;
use pappus_elim::groebner::{Basis, TermOrder, Trace};
use pappus_poly::grid::binomial;
use pappus_poly::{Poly, UPoly, Var};
use pappus_roots::{Representation, Tower};

use crate::Solutions;
use nilpotent::nilpotent;
use represent::{Proposal, propose};

/// A Jacobian with more terms costs more than an exact basis.
const MOST_JACOBIAN_TERMS: f64 = 20_000.0;

/// The solutions, or `None` if they seem to be infinitely many.
pub(crate) fn solve(
    kernel: Kernel,
    base: &Tower,
    polys: &[Poly],
    vars: &[Var],
) -> Result<Option<Solutions>> {
    let Some(points) = representation(kernel, polys, vars)? else { return Ok(None) };
    let complex = points.f.degree();
    let real = if complex == 0 { Vec::new() } else { points.real_points(base)? };
    Ok(Some(Solutions::Finite { complex, real }))
}

/// All the complex solutions, each once, or `None` if they seem to be infinitely many. The roots
/// are the values of a linear form with integer coefficients.
pub(crate) fn representation(
    kernel: Kernel,
    polys: &[Poly],
    vars: &[Var],
) -> Result<Option<Representation>> {
    let order = TermOrder::new(&[vars])?;
    for attempt in 0.. {
        let trace = Trace::learn(kernel, &order, polys, attempt)?;
        let Some(standard) = trace.standard_monomials()? else { return Ok(None) };
        if standard.is_empty() {
            if trace.bounds_the_rationals()? {
                return Ok(Some(Representation { f: UPoly::one(), coordinates: Vec::new() }));
            }
            continue;
        }
        let most_multiplicity = if has_short_jacobian(polys, vars) { 2 } else { 1 };
        let proposal = match propose(&trace, polys, most_multiplicity, attempt)? {
            Proposal::Multiple => without_multiplicities(&trace, attempt)?,
            found @ Proposal::Points(_) if trace.bounds_the_rationals()? => found,
            _ => continue,
        };
        let Proposal::Points(candidate) = proposal else { continue };
        let gradient = |poly: &Poly| vars.iter().map(|&var| poly.derivative(var)).collect();
        let jacobian = match candidate.doubles.degree() {
            0 => Poly::ZERO,
            _ => determinant(polys.iter().map(gradient).collect())?,
        };
        if verify::solves(kernel, &candidate, polys, &jacobian)? {
            return Ok(Some(candidate.points));
        }
    }
    unreachable!("finitely many primes are unlucky")
}

fn has_short_jacobian(polys: &[Poly], vars: &[Var]) -> bool {
    let degree = polys.iter().map(|poly| poly.total_degree().saturating_sub(1)).sum();
    polys.len() == vars.len() && binomial(degree, vars.len() as u64) <= MOST_JACOBIAN_TERMS
}

/// A proposal with at least as many points as there are distinct solutions.
///
/// With the square-free part of each variable's minimal polynomial the ideal is radical
/// (Seidenberg), and often it is with the first. The exact basis keeps all solutions finite modulo
/// the prime of a later trace, so that trace needs no proof.
fn without_multiplicities(trace: &Trace, attempt: usize) -> Result<Proposal> {
    let Some(basis) = Basis::of_trace(trace)? else { return Ok(Proposal::Unlucky) };
    let mut generators = basis.members();
    for index in (0..trace.order.vars().len()).rev() {
        let Some(nilpotent) = nilpotent(trace, &basis, index)? else { continue };
        generators.push(nilpotent);
        let smaller = Trace::learn(trace.kernel, &trace.order, &generators, attempt)?;
        match propose(&smaller, &generators, 1, attempt)? {
            Proposal::Multiple => {}
            other => return Ok(other),
        }
    }
    Ok(Proposal::Unlucky)
}
