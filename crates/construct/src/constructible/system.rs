//! The paper's theorem: a figure can be constructed with conics exactly when a triangular system of
//! degrees at most 4 describes it. For "no", the Galois group at special values of the parameters
//! is a subgroup of the general one.

use pappus_arith::{Error, Random, Result};
use pappus_elim::{Chain, Decomposition, Order, resultant};
use pappus_poly::{Poly, UPoly, Var};

use super::{Constructibility, FIRST_PRIMES, Obstructions, TowerStep};

/// Sets of values of the parameters that are tried for an obstruction.
const SPECIALIZATIONS: u64 = 8;

/// Whether all solutions of a system can be constructed from its parameters, which take no special
/// values.
pub fn constructible_system(polys: &[Poly], vars: &[Var]) -> Result<Constructibility> {
    let components = Decomposition::new(polys, &[], &Order(vars.to_vec()))?.components;
    if components.is_empty()
        || components.iter().any(|component| component.chain.members().len() < vars.len())
    {
        return Err(Error::domain(
            "the system must have finitely many solutions, and some, for general values of its \
             parameters",
        ));
    }
    let mut steps = Vec::new();
    let mut obstructions = Obstructions::default();
    let mut context = String::new();
    for component in &components {
        for (var, poly) in component.chain.members() {
            split_step(*var, poly, vars, &mut steps)?;
        }
    }
    let largest = steps.iter().map(|step| step.degree).max().unwrap_or(1);
    let wanted = usize::from(largest > 4);
    let parameters =
        Poly::vars_of(polys).into_iter().filter(|name| !vars.contains(name)).collect::<Vec<_>>();
    for (seed, component) in (0..SPECIALIZATIONS)
        .flat_map(|seed| components.iter().map(move |component| (seed, component)))
    {
        if largest <= 2 || obstructions.0[wanted].is_some() {
            break;
        }
        let mut random = Random::new(seed);
        let values: Vec<(Var, Poly)> = parameters
            .iter()
            .map(|&name| (name, Poly::constant(random.between(1, 9 + 10 * seed as i64))))
            .collect();
        if let Some((form, eliminant)) = special_eliminant(&component.chain, &values, seed)? {
            obstructions.search(&eliminant, 0..4 * FIRST_PRIMES, wanted)?;
            let settings: String =
                values.iter().map(|(name, value)| format!("{name} = {value}, ")).collect();
            context = format!("for {settings}with the polynomial of {form}: ");
        }
    }
    obstructions.verdict((largest <= 4).then_some(steps), &context)
}

/// Adds a chain's member as steps: one in a power of its variable and that root, if only such
/// powers occur; or, for a quartic whose resolvent cubic has a root in the field below, two
/// quadratics.
fn split_step(var: Var, poly: &Poly, vars: &[Var], steps: &mut Vec<TowerStep>) -> Result<()> {
    let degree = poly.degree(var);
    let coefficients = poly.coefficients(var);
    let helper = (1..).map(|index| Var::new(&format!("t{index}"))).find(|name| {
        !poly.has(*name)
            && !vars.contains(name)
            && steps.iter().all(|step| step.name != name.name())
            && *name != var
    });
    let helper = helper.expect("the names have no end");
    let is_stride = |stride: &usize| {
        degree as usize > *stride
            && coefficients.iter().enumerate().all(|(k, c)| c.is_zero() || k % stride == 0)
    };
    let step = |var: Var, polynomial: Poly| TowerStep {
        name: var.name(),
        degree: polynomial.degree(var),
        polynomial,
        value: None,
    };
    if let Some(stride) = [2, 3].into_iter().find(is_stride) {
        let lower = Poly::from_coefficients(
            helper,
            &coefficients.iter().step_by(stride).cloned().collect::<Vec<_>>(),
        )?;
        split_step(helper, &lower, &[vars, &[var]].concat(), steps)?;
        steps.push(step(var, Poly::power_of(var, stride as u32) - Poly::from(helper)));
        return Ok(());
    }
    if let [e, d, c, b, a] = &coefficients[..] {
        // The roots of the resolvent are a (x1 x2 + x3 x4); with one, a x1 x2 has a quadratic
        // equation.
        let four_ae = a.mul(e)?.scale(&4.into());
        let constant = four_ae.mul(c)? - b.pow(2)?.mul(e)? - a.mul(&d.pow(2)?)?;
        let resolvent =
            Poly::from_coefficients(helper, &[constant, b.mul(d)? - four_ae, -c, Poly::one()])?;
        if let Some(linear) =
            resolvent.prime_factors()?.into_iter().find(|factor| factor.degree(helper) == 1)
        {
            let sum = (-linear.tail(helper)).div(&linear.leading(helper))?;
            let pair_sum =
                Poly::from_coefficients(helper, &[a.mul(&(c - &sum))?, b.clone(), Poly::one()])?;
            let t = Poly::from(helper);
            // With t = a (x1 + x2), the product x1 x2 follows from the linear coefficient.
            let slope = t.scale(&2.into()) + b;
            let quadratic = [t.mul(&sum)? + a.mul(d)?, -slope.mul(&t)?, slope.mul(a)?];
            if !(b.pow(2)? - a.mul(&(c - &sum))?.scale(&4.into())).is_zero() {
                steps.extend([
                    step(helper, pair_sum),
                    step(var, Poly::from_coefficients(var, &quadratic)?),
                ]);
                return Ok(());
            }
        }
    }
    steps.push(step(var, poly.clone()));
    Ok(())
}

/// A linear form and its polynomial on the chain at these values, if that keeps all the solutions
/// apart.
fn special_eliminant(
    chain: &Chain,
    values: &[(Var, Poly)],
    seed: u64,
) -> Result<Option<(Poly, UPoly)>> {
    let weighted = chain
        .members()
        .iter()
        .zip(0..)
        .map(|((var, _), k)| Poly::from(*var).scale(&(1 + k * (seed + 1)).into()));
    let form = Poly::sum(weighted.collect());
    let z = Var::hidden("z", 0);
    let mut eliminant = Poly::from(z) - &form;
    let mut count = 1;
    for (var, poly) in chain.members().iter().rev() {
        eliminant = resultant(&poly.substitute(values)?, &eliminant, *var)?
            .primitive_in(&[z])?
            .squarefree_part()?;
        count *= poly.degree(*var);
    }
    Ok(eliminant
        .to_dense()
        .filter(|dense| dense.degree() == count as usize)
        .map(|dense| (form, dense)))
}
