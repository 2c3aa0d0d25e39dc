//! Relations that the digits of some unknowns suggest, and the solution that they lead to.

use pappus_arith::{Ball, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::{Meeting, Plane};

use crate::pair::fraction_near;

/// Exact numbers are compared with a root's digits at this precision.
const MATCHING_PRECISION: u64 = 128;

/// How far algebra may go to complete a guess.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Elimination {
    /// It only takes roots in one unknown.
    None,
    /// It also solves two equations in two unknowns.
    InPlane,
}

pub(super) fn unknown(index: usize) -> Var {
    Var::hidden("unknown", index)
}

/// The unknowns that look like fractions, and the sums and differences of the others that do, as
/// they do for mirror images. Each is given less its value.
pub(super) fn suggested_relations(digits: &[Ball]) -> Vec<Poly> {
    let relation = |poly: Poly, value: &Ball| Some(poly - Poly::constant(fraction_near(value)?));
    let mut relations = Vec::new();
    let mut others: Vec<usize> = Vec::new();
    for (k, number) in digits.iter().enumerate() {
        let var = Poly::from(unknown(k));
        let with_other = |&j: &usize| {
            relation(&var + Poly::from(unknown(j)), &(number + &digits[j]))
                .or_else(|| relation(&var - Poly::from(unknown(j)), &(number - &digits[j])))
        };
        match relation(var.clone(), number).or_else(|| others.iter().find_map(with_other)) {
            Some(found) => relations.push(found),
            None => others.push(k),
        }
    }
    relations
}

pub(super) fn may_be_at(number: &Real, digits: &Ball) -> Result<bool> {
    Ok(!(number.ball(MATCHING_PRECISION)? - digits).excludes_zero())
}

/// A place near the digits at which all the equations vanish.
pub(super) fn solve_in_turn(
    mut tower: Tower,
    mut equations: Vec<Poly>,
    digits: &[Ball],
    elimination: Elimination,
) -> Result<Option<Tower>> {
    let unknowns: Vec<Var> = (0..digits.len()).map(unknown).collect();
    loop {
        let (known, free): (Vec<Var>, Vec<Var>) = unknowns.iter().partition(|&&var| tower.has(var));
        let fraction =
            |&var: &Var| Some((var, Poly::constant(tower.coordinate(var).as_rational()?.clone())));
        let fractions: Vec<(Var, Poly)> = known.iter().filter_map(fraction).collect();
        let at_tower = |equation: &Poly| tower.clean(&equation.substitute(&fractions)?);
        equations = equations.iter().map(at_tower).collect::<Result<_>>()?;
        equations.retain(|equation| !equation.is_zero());
        equations.sort_by_key(|equation| equation.degree_in(&free));
        if equations.first().is_some_and(|lowest| !lowest.has_any(&free)) {
            return Ok(None);
        } else if free.is_empty() {
            return Ok(Some(tower));
        }
        let Some((vars, towers)) = next_step(&tower, &mut equations, &free, elimination)? else {
            return Ok(None);
        };
        let mut matching = None;
        'towers: for next in towers {
            for (var, side) in unknowns.iter().zip(digits).filter(|(var, _)| vars.contains(var)) {
                if !may_be_at(&next.coordinate(*var), side)? {
                    continue 'towers;
                }
            }
            matching = Some(next);
        }
        let Some(next) = matching else { return Ok(None) };
        tower = next;
    }
}

/// Takes the first equation that has one unknown left, or else the first two that have two and no
/// common factor. Gives those unknowns, and the solutions.
fn next_step(
    tower: &Tower,
    equations: &mut Vec<Poly>,
    free: &[Var],
    elimination: Elimination,
) -> Result<Option<(Vec<Var>, Vec<Tower>)>> {
    let free_in = |polys: &[&Poly]| -> Vec<Var> {
        free.iter().copied().filter(|&var| polys.iter().any(|poly| poly.has(var))).collect()
    };
    if let Some(index) = equations.iter().position(|equation| free_in(&[equation]).len() == 1) {
        let equation = equations.remove(index);
        let vars = free_in(&[&equation]);
        let towers = tower.extend(&equation, vars[0])?;
        return Ok(Some((vars, towers)));
    } else if elimination == Elimination::None {
        return Ok(None);
    }
    for [i, j] in (0..equations.len()).flat_map(|j| (0..j).map(move |i| [i, j])) {
        if let [u, v] = free_in(&[&equations[i], &equations[j]])[..]
            && let Meeting::Points(towers) =
                (Plane { base: tower, axes: [u, v] }).meet(&equations[i], &equations[j])?
        {
            equations.remove(j);
            equations.remove(i);
            return Ok(Some((vec![u, v], towers)));
        }
    }
    Ok(None)
}
