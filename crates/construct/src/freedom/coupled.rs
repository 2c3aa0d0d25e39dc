//! All the equations of a piece at once, by elimination.

use pappus_arith::Result;
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::{Extent, RealSet};

use super::system::System;
use crate::figure::{Case, Figure, Values};
use crate::state::Task;

pub(super) enum Coupled {
    /// There is no family with more freedom than was shown. If none was shown, these are all the
    /// solutions.
    Solutions(Vec<Values>),
    /// The largest family: a member, which may be one of the hints, and the variables that move
    /// near it.
    Family { freedom: usize, values: Values, hint: Option<usize>, moving: Vec<Var> },
    /// The freedom is within these bounds.
    Between([usize; 2]),
}

/// Solves a piece that is known to have a family with the freedom `shown`, unless that is zero. The
/// hints are figures.
pub(super) fn solve_coupled(
    figure: &Figure,
    piece: &Task,
    known: &Values,
    mut shown: usize,
    hints: &[&Values],
) -> Result<Coupled> {
    let vars = figure.vars_of(&elimination_order(figure, piece));
    let mut solutions = Vec::<Values>::new();
    let mut family = None;
    let mut most = 0;
    let cases = figure.combinations(&piece.conditions)?;
    for (case, _) in &cases {
        let mut own_hints = Vec::new();
        for (index, &hint) in hints.iter().enumerate() {
            // A figure meets some case, and testing an equation that holds takes exact forms.
            if cases.len() == 1
                || figure.admits(case, hint)? && figure.satisfies(&case.equations, hint)?
            {
                own_hints.push((index, hint));
            }
        }
        let least = if shown > 0 { shown + 1 } else { 0 };
        match extent(
            figure,
            case,
            &vars,
            known,
            least,
            &own_hints.iter().map(|hint| hint.1).collect::<Vec<_>>(),
        )? {
            Extent::AtMost(freedom) => most = most.max(freedom),
            Extent::Family(largest) => {
                shown = largest.dimension;
                let values = values_at(&largest.member, &vars, known);
                let hint = largest.hint.map(|index| own_hints[index].0);
                family =
                    Some(Coupled::Family { freedom: shown, values, hint, moving: largest.moving });
            }
            Extent::Points(points) => {
                for values in points.iter().map(|point| values_at(point, &vars, known)) {
                    let list = |values: &Values| {
                        vars.iter().map(|var| values[var].clone()).collect::<Vec<Real>>()
                    };
                    let is_same =
                        |other: &Values| Real::lists_are_equal(&list(other), &list(&values));
                    if !solutions
                        .iter()
                        .map(is_same)
                        .collect::<Result<Vec<bool>>>()?
                        .contains(&true)
                    {
                        solutions.push(values);
                    }
                }
            }
        }
    }
    Ok(if most > shown {
        Coupled::Between([shown, most])
    } else {
        family.unwrap_or(Coupled::Solutions(solutions))
    })
}

/// A loose piece is nearly triangular if each point comes when the most equations tie it to those
/// before it.
fn elimination_order(figure: &Figure, piece: &Task) -> Vec<usize> {
    let mut rest = piece.clone();
    let mut order = Vec::new();
    while piece.is_loose(figure)
        && let Some((point, ready)) = rest.best_choices(figure).into_iter().next()
    {
        rest.unknowns.retain(|&unknown| unknown != point);
        rest.conditions.retain(|index| !ready.contains(index));
        order.push(point);
    }
    [order, rest.unknowns].concat()
}

fn values_at(tower: &Tower, vars: &[Var], known: &Values) -> Values {
    known.clone().into_iter().chain(vars.iter().map(|&var| (var, tower.coordinate(var)))).collect()
}

fn extent(
    figure: &Figure,
    case: &Case,
    vars: &[Var],
    known: &Values,
    least: usize,
    hints: &[&Values],
) -> Result<Extent> {
    let system = System::new(figure, case, vars.to_vec(), known)?;
    let (signed, bounds): (Vec<Poly>, Vec<i32>) = system.signs.into_iter().unzip();
    let (base, signed) = figure.exactly_at(&Tower::default(), &signed, known)?;
    let (base, equations) = figure.beyond(&base, &system.equations, known)?;
    let (base, guards) = figure.beyond(&base, &system.guards, known)?;
    let strict = signed
        .iter()
        .zip(&bounds)
        .filter(|sign| *sign.1 > 0)
        .map(|sign| base.clean(&base.reduce(sign.0)?));
    let admits = |tower: &Tower| {
        for (poly, &bound) in signed.iter().zip(&bounds) {
            if tower.sign(poly)? < bound {
                return Ok(false);
            }
        }
        figure.has_members(case, &values_at(tower, vars, known))
    };
    let tower_of = |hint: &&Values| {
        system.vars.iter().try_fold(base.clone(), |tower, &var| {
            tower.with_value(var, &figure.value(&var.into(), hint)?)
        })
    };
    RealSet {
        base: &base,
        vars: &system.vars,
        equations: &equations,
        nonzero: &strict.collect::<Result<Vec<_>>>()?,
        guards: &guards,
        admits: &admits,
        hints: &hints.iter().map(tower_of).collect::<Result<Vec<_>>>()?,
    }
    .extent(least)
}
