//! The irreducible components of finitely many zeros, over the rationals or over the field of some
//! parameters.
//!
//! Above one value of the parameters the zeros have a univariate representation, whose factors
//! tell the components apart. Modulo primes, Newton's method continues a factor's points along
//! lines, and their relations there propose its chain. See "Components" in
//! `docs/proofs-algebra.md`.

mod image;
mod lift;
mod pencil;
mod relations;
mod series;
#[cfg(test)]
mod tests;

use std::sync::{Mutex, PoisonError};

use pappus_arith::lanes::Kernel;
use pappus_arith::{Int, Random, Result, budget, primes};
use pappus_elim::groebner::TermOrder;
use pappus_elim::{Chain, Order};
use pappus_poly::{Poly, UPoly, Var};

use crate::modular;
use image::{Fibre, OnLines, Orbit};
use lift::Residues;

/// The first centre has coordinates of this many bits, and each later one has more.
const CENTRE_BITS: u64 = 8;
/// The series around the first centre get this many terms, and twice as many around each later one.
const PRECISION: usize = 128;

/// A reduced, irreducible chain for each component of a system without parameters; `None` if its
/// zeros seem to be infinitely many, or the variables are too many.
pub(crate) fn of_system(equations: &[Poly], order: &Order) -> Result<Option<Vec<Chain>>> {
    let Some(fibre) = fibre(equations, order, Vec::new())? else { return Ok(None) };
    System::new(equations, order).components(&fibre)
}

/// The same for general values of the parameters. The chains must have the system's zeros for such
/// values, each once, and a member for each variable.
pub(crate) fn of_chains(
    equations: &[Poly],
    order: &Order,
    chains: &[Chain],
) -> Result<Option<Vec<Chain>>> {
    let mut parameters = Poly::vars_of(equations);
    parameters.retain(|name| !order.0.contains(name));
    if parameters.is_empty() || !is_representable(order) {
        return of_system(equations, order);
    }
    let count: f64 = chains.iter().map(Chain::degree).sum();
    let system = System::new(equations, order);
    let mut random = Random::new(0);
    for attempt in 0.. {
        let bits = CENTRE_BITS + 4 * attempt;
        let centre = parameters.iter().map(|&name| (name, random.int(bits))).collect();
        let Some(mut fibre) = fibre(equations, order, centre)? else { continue };
        if fibre.points.f.degree() as f64 != count {
            continue;
        }
        fibre.most_precision = PRECISION << attempt.min(20);
        for chain in chains {
            fibre.guides.push(on_lines(chain, &fibre)?);
        }
        if let Some(components) = system.components(&fibre)? {
            return Ok(Some(components));
        }
    }
    unreachable!("general centres exist")
}

fn is_representable(order: &Order) -> bool {
    (1..=TermOrder::MOST_VARIABLES).contains(&order.0.len())
}

fn fibre<'a>(
    equations: &[Poly],
    order: &'a Order,
    centre: Vec<(Var, Int)>,
) -> Result<Option<Fibre<'a>>> {
    if !is_representable(order) {
        return Ok(None);
    }
    let values: Vec<_> = centre.iter().map(|c| (c.0, Poly::constant(c.1.clone()))).collect();
    let mut special: Vec<Poly> =
        equations.iter().map(|poly| poly.substitute(&values)).collect::<Result<_>>()?;
    special.retain(|poly| !poly.is_zero());
    let descending: Vec<Var> = order.0.iter().rev().copied().collect();
    let found = modular::representation(Kernel::best(), &special, &descending)?;
    Ok(found.map(|mut points| {
        points.coordinates.reverse();
        Fibre { vars: &order.0, centre, points, guides: Vec::new(), most_precision: 1 }
    }))
}

fn on_lines(chain: &Chain, fibre: &Fibre) -> Result<Vec<OnLines>> {
    chain.polys().map(|poly| OnLines::new(poly, fibre.vars, &fibre.centre)).collect()
}

struct System<'a> {
    equations: &'a [Poly],
    order: &'a Order,
    /// An equation's number, with the members that reduced it to zero. Components share many.
    proved: Mutex<Vec<(usize, Vec<Poly>)>>,
}

impl<'a> System<'a> {
    fn new(equations: &'a [Poly], order: &'a Order) -> Self {
        Self { equations, order, proved: Mutex::default() }
    }

    /// `None` if the centre seems to be special.
    fn components(&self, fibre: &Fibre) -> Result<Option<Vec<Chain>>> {
        let f = &fibre.points.f;
        let factors = Poly::from_dense(self.order.0[0], f).prime_factors()?;
        let is_long = f.degree() > 16 || !fibre.centre.is_empty();
        let chain =
            |index: usize| self.chain(fibre, &factors[index].to_dense().unwrap_or_default());
        let chains = budget::parallel_map("finding components", factors.len(), is_long, chain)?;
        Ok(chains.into_iter().collect())
    }

    fn chain(&self, fibre: &Fibre, factor: &UPoly) -> Result<Option<Chain>> {
        let parameters: Vec<Var> = fibre.centre.iter().map(|c| c.0).collect();
        let mut residues = Residues::default();
        for (index, field) in primes::word_fields().enumerate() {
            let Some(orbit) = Orbit::new(fibre, factor, field)? else { continue };
            let Some(image) = orbit.members()? else {
                // Each new centre is more patient, in case the primes are at fault.
                if !parameters.is_empty() && PRECISION * (index + 1) >= fibre.most_precision {
                    return Ok(None);
                }
                continue;
            };
            residues.add(field, image);
            let Some(members) = residues.members(fibre.vars, &parameters)? else { continue };
            let chain = Chain::of(self.order, members);
            if orbit.satisfies(&on_lines(&chain, fibre)?)? && self.is_solved_by(&chain)? {
                return Ok(Some(chain));
            }
        }
        unreachable!("the primes have no end")
    }

    fn is_solved_by(&self, chain: &Chain) -> Result<bool> {
        let proved = || self.proved.lock().unwrap_or_else(PoisonError::into_inner);
        for (index, equation) in self.equations.iter().enumerate() {
            let claim = (index, chain.members_under(equation));
            if !proved().contains(&claim) {
                if !chain.reduces_to_zero(equation)? {
                    return Ok(false);
                }
                proved().push(claim);
            }
        }
        Ok(true)
    }
}
