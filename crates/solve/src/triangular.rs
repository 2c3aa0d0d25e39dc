//! A system's zeros as reduced chains.

use std::ops::Range;

use pappus_arith::lanes::Kernel;
use pappus_arith::{Result, budget};
use pappus_elim::groebner::{Basis, TermOrder, Trace};
use pappus_elim::{Chain, Component, Decomposition, Order, Shortcuts};
use pappus_poly::{Poly, Var};

use crate::components;

/// Wu's method first gets two to this power of steps, which is enough for most sparse systems.
const SHORT_TURN: u32 = 16;
/// The same for the later turns.
const TURNS: Range<u32> = 22..38;

/// The decomposition of the zeros of `equations`, with a record of the steps if that is asked for.
pub fn triangularize(equations: &[Poly], order: &Order, with_steps: bool) -> Result<Decomposition> {
    let mut found = decompose(equations, order, with_steps)?;
    found.components.iter_mut().try_for_each(Component::reduce)?;
    Ok(found)
}

/// The same, with chains that may not be reduced.
pub(crate) fn decompose(
    equations: &[Poly],
    order: &Order,
    with_steps: bool,
) -> Result<Decomposition> {
    let blank = Decomposition { steps: with_steps.then(Vec::new), ..Decomposition::default() };
    let has_parameters = Poly::vars_of(equations).iter().any(|name| !order.0.contains(name));
    if has_parameters || !order.is_tangled(equations) || order.0.len() > TermOrder::MOST_VARIABLES {
        return blank.filled(equations, &[], order, None);
    }
    tangled(blank, equations, order)
}

/// Subresultants swell on dense equations, and Gröbner bases on the long cuts of sparse ones. So the
/// two take turns that get longer.
fn tangled(blank: Decomposition, equations: &[Poly], order: &Order) -> Result<Decomposition> {
    let plain = || blank.clone().filled(equations, &[], order, None);
    if let Some(found) = budget::attempt(1 << SHORT_TURN, plain)? {
        return Ok(found);
    }
    if let Some(components) = points_or_lines(equations, order)? {
        let step = "factor the univariate representation of the solutions";
        let steps = blank.steps.as_ref().map(|_| vec![step.into()]);
        return Ok(Decomposition { components, steps, ..blank });
    }
    let with_shortcuts = || by_shortcuts(blank.clone(), equations, order);
    for turn in TURNS.step_by(2) {
        for method in [&with_shortcuts as &dyn Fn() -> Result<Decomposition>, &plain] {
            if let Some(found) = budget::attempt(1 << turn, method)? {
                return Ok(found);
            }
        }
    }
    with_shortcuts()
}

fn points_or_lines(equations: &[Poly], order: &Order) -> Result<Option<Vec<Component>>> {
    if equations.len() >= order.0.len()
        && let Some(chains) = components::of_system(equations, order)?
    {
        return chains.into_iter().map(Component::of).collect::<Result<_>>().map(Some);
    }
    lines(equations, order)
}

/// The zeros of homogeneous equations, if they are finitely many lines. Each is a point of the
/// hyperplane on which its first coordinate that is not zero is 1.
fn lines(equations: &[Poly], order: &Order) -> Result<Option<Vec<Component>>> {
    let vars = &order.0;
    if equations.len() + 1 < vars.len()
        || equations.iter().any(|f| f.top_form(vars) != *f || f.is_constant())
    {
        return Ok(None);
    }
    let mut lines = Vec::new();
    for (index, &first) in vars.iter().enumerate() {
        let zeros = || vars[..index].iter().map(|&var| Poly::from(var));
        let plane = zeros().chain([Poly::from(first) - Poly::one()]);
        let section: Vec<Poly> = plane.chain(equations.iter().cloned()).collect();
        let Some(points) = components::of_system(&section, order)? else { return Ok(None) };
        for point in points {
            let above = point.polys().skip(index + 1);
            let members =
                zeros().chain(above.map(|member| member.homogenize(&vars[index + 1..], first)));
            let mut line = Component::of(Chain::of(order, members))?;
            if !line.nonzero.contains(&first.into()) {
                line.nonzero.push(first.into());
            }
            lines.push(line);
        }
    }
    lines.push(Component::of(Chain::of(order, vars.iter().map(|&var| var.into())))?);
    Ok(Some(lines))
}

fn by_shortcuts(blank: Decomposition, equations: &[Poly], order: &Order) -> Result<Decomposition> {
    let solver = &|polys: &[Poly]| components::of_system(polys, order);
    let consequences = &consequences(equations, order)?;
    blank.filled(equations, &[], order, Some(Shortcuts { system: equations, consequences, solver }))
}

/// Consequences of the equations that make their chain, without the foreign factors that
/// resultants would bring. They are sought if the lowest variables are the free ones.
fn consequences(equations: &[Poly], order: &Order) -> Result<Vec<Poly>> {
    let vars: Vec<Var> = order.0.iter().rev().copied().collect();
    let trace = Trace::learn(Kernel::best(), &TermOrder::new(&[&vars])?, equations, 0)?;
    let dimension = trace.free_count();
    if dimension == 0 || dimension == vars.len() {
        return Ok(Vec::new());
    }
    let Some(basis) = Basis::of_trace(&trace)? else { return Ok(Vec::new()) };
    basis.triangular_members(vars.len() - dimension - 1)
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;
    use pappus_poly::testing::{dense_poly, sparse_poly, vars};

    use super::*;

    /// The systems are curves, cones and finite sets with many small integer zeros.
    #[test]
    fn each_integer_zero_lies_in_one_component_and_no_other_point_in_any() {
        let names = vars("w x y z");
        let order = Order(names.clone());
        let mut random = Random::new(6);
        let mut zeros = 0;
        for round in 0..18 {
            let mut poly = |index: usize| {
                let product = match (round / 3 + index) % 3 {
                    0 => sparse_poly(&mut random, &names, 1, 3, 1),
                    _ => Poly::product(&[(); 2].map(|()| dense_poly(&mut random, &names, 1, 1)))
                        .unwrap(),
                };
                if round % 3 == 1 { product.top_form(&names) } else { product }
            };
            let equations: Vec<Poly> = (0..3 + round % 3 / 2).map(&mut poly).collect();
            let found = [
                triangularize(&equations, &order, false).unwrap().components,
                by_shortcuts(Decomposition::default(), &equations, &order).unwrap().components,
            ];
            let direct = points_or_lines(&equations, &order).unwrap();
            for code in 0..81 {
                let digit = |(place, &var)| (var, Poly::constant(code / 3i64.pow(place) % 3 - 1));
                let point: Vec<(Var, Poly)> = (0..).zip(&names).map(digit).collect();
                let vanishes = |poly: &Poly| poly.substitute(&point).unwrap().is_zero();
                let holds = |c: &&Component| {
                    c.chain.polys().all(vanishes) && !c.nonzero.iter().any(vanishes)
                };
                let expected = usize::from(equations.iter().all(vanishes));
                for components in found.iter().chain(&direct) {
                    assert_eq!(
                        components.iter().filter(holds).count(),
                        expected,
                        "{equations:?} at {point:?}"
                    );
                }
                zeros += expected;
            }
        }
        assert!(zeros > 40, "{zeros}");
    }
}
