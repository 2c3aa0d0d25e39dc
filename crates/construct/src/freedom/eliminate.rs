//! Elimination as a step of a construction.

use pappus_arith::{Error, Result};

use super::coupled::{Coupled, solve_coupled};
use super::{Goal, Settled, with_motion};
use crate::figure::{Figure, Values};
use crate::state::{State, Task, nearest_first};
use crate::{Action, Instruction, Tools, constructible};

/// Solves a piece, or a part of it. `best` is a family that is proved, and `examples` are figures
/// with their steps.
pub(super) fn eliminate(
    figure: &Figure,
    piece: &Task,
    state: &State,
    best: Option<State>,
    mut examples: Vec<State>,
    goal: Goal,
) -> Result<Settled> {
    let settled = |part: &Task, states, doubt| {
        Ok(Settled { states, met: part.conditions.clone(), doubt, has_used_algebra: true })
    };
    // What keeps a loose piece from closing is often a small part of it.
    if examples.is_empty() && piece.is_loose(figure) {
        for core in cores(figure, piece).iter().rev() {
            if let Coupled::Solutions(all) = solve_coupled(figure, core, &state.values, 0, &[])? {
                let ordered = in_order(figure, core, all, goal)?;
                return settled(core, solutions(figure, core, state, ordered, goal)?, None);
            }
        }
    }
    let shown = best.as_ref().map_or(0, |best| best.freedom - state.freedom);
    let hints: Vec<&Values> = examples.iter().map(|example| &example.values).collect();
    match solve_coupled(figure, piece, &state.values, shown, &hints)? {
        Coupled::Family { freedom, values, hint, moving } => {
            let freedom = state.freedom + freedom;
            let drawn = hint
                .map(|index| examples.swap_remove(index))
                .filter(|example| example.freedom == freedom);
            let member = drawn.unwrap_or_else(|| State {
                freedom,
                ..solved(figure, piece, state, values, Tools::Algebraic)
            });
            settled(piece, vec![with_motion(figure, piece, member, &moving)], None)
        }
        Coupled::Between([least, most]) => {
            let least = if least > 0 { format!("at least {least} and ") } else { String::new() };
            let doubt = Error::undecided(format!(
                "the freedom of {} is {least}at most {most}, and the elimination that would \
                 decide it is too large",
                names(figure, piece)
            ));
            settled(piece, Vec::new(), Some(doubt))
        }
        Coupled::Solutions(_) if best.is_some() => settled(piece, Vec::from_iter(best), None),
        Coupled::Solutions(all) => {
            // No later step depends on which solution of a whole piece is taken.
            let count = if let Goal::All = goal { all.len() } else { 1 };
            let all = in_order(figure, piece, all, goal)?.into_iter().take(count).collect();
            settled(piece, solutions(figure, piece, state, all, goal)?, None)
        }
    }
}

/// What is left of a piece as its least held points are taken off, down to two.
fn cores(figure: &Figure, piece: &Task) -> Vec<Task> {
    let without_loosest = |task: &Task| {
        let apart = |point: usize| {
            task.conditions.iter().partition::<Vec<usize>, _>(|&&index| {
                figure.conditions[index].unknowns.contains(&point)
            })
        };
        let points: Vec<usize> =
            task.unknowns.iter().copied().filter(|&unknown| figure.is_point(unknown)).collect();
        let loosest =
            points.iter().rev().min_by_key(|&&point| figure.equation_count(&apart(point).0))?;
        if points.len() <= 2 {
            return None;
        }
        let conditions = apart(*loosest).1;
        let is_used = |unknown: &usize| {
            conditions.iter().any(|&index| figure.conditions[index].unknowns.contains(unknown))
        };
        Some(Task { unknowns: task.unknowns.iter().copied().filter(is_used).collect(), conditions })
    };
    std::iter::successors(without_loosest(piece), without_loosest)
        .filter(|core| !core.unknowns.is_empty())
        .collect()
}

/// The nearest first, if there are rough positions.
fn in_order(figure: &Figure, part: &Task, all: Vec<Values>, goal: Goal) -> Result<Vec<Values>> {
    nearest_first(figure, goal.near(), &part.unknowns, all, |values| values)
}

fn solutions(
    figure: &Figure,
    part: &Task,
    state: &State,
    all: Vec<Values>,
    goal: Goal,
) -> Result<Vec<State>> {
    let solution = |values: Values| {
        let tools = match goal {
            Goal::Any { .. } => Tools::Algebraic,
            _ => constructible::tools_for(
                figure.vars_of(&part.unknowns).iter().map(|var| &values[var]),
            )?,
        };
        Ok(solved(figure, part, state, values, tools))
    };
    all.into_iter().map(solution).collect()
}

fn solved(figure: &Figure, part: &Task, state: &State, values: Values, tools: Tools) -> State {
    let mut next = State { values, tools: state.tools.max(Some(tools)), ..state.clone() };
    let names = part.unknowns.iter().map(|&unknown| figure.unknowns[unknown].name);
    next.steps.push(Instruction::new(Action::Solve, names, Vec::new()));
    next
}

fn names(figure: &Figure, part: &Task) -> String {
    part.unknowns
        .iter()
        .map(|&unknown| figure.unknowns[unknown].name.name())
        .collect::<Vec<_>>()
        .join(", ")
}
