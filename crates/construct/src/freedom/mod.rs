//! A piece of a figure in which no point is determined: its largest family, or else all its
//! solutions.
//!
//! Free choices only propose a figure. Its freedom is proved from below by the rank of the
//! Jacobian, and from above by taking the points off one by one. Where the two do not meet,
//! elimination decides.

mod bound;
mod clauses;
mod coupled;
mod eliminate;
mod examples;
mod flat;
mod squares;
mod system;

use pappus_arith::{Error, Result};
use pappus_poly::Var;
use pappus_roots::Real;

use crate::figure::{Case, Figure, Values};
use crate::state::{Near, State, Step, Task};
use bound::Bound;
use eliminate::eliminate;
use examples::find_examples;
use system::System;

/// After this many examples that do not reach the upper bound, elimination takes over.
const MOST_EXAMPLES: usize = 6;

/// What a search looks for.
#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    All,
    /// The figure that each step's nearest positions lead to, with the freedom that it has there.
    Nearest(&'a [Vec<Real>]),
    /// Any figure, whatever its freedom.
    Any {
        may_use_algebra: bool,
    },
}

impl<'a> Goal<'a> {
    pub fn near(self) -> Near<'a> {
        if let Self::Nearest(near) = self { Some(near) } else { None }
    }
}

#[derive(Default)]
pub(crate) struct Settled {
    /// The piece's solutions, or one member of its largest family. None if there is doubt.
    pub states: Vec<State>,
    /// The conditions that they meet: all of the piece's, or those of a part that has no freedom.
    pub met: Vec<usize>,
    pub doubt: Option<Error>,
    pub has_used_algebra: bool,
}

/// True proves that a task has no family with more freedom. It takes no elimination.
pub(crate) fn has_freedom_at_most(
    figure: &Figure,
    task: &Task,
    known: &Values,
    most: usize,
) -> Result<bool> {
    Bound::new(figure, task, known)?.is_at_most(most)
}

/// Goes on from a state by solving a piece, whose first steps, all with a free choice, are given.
pub(crate) fn settle(
    figure: &Figure,
    piece: &Task,
    state: &State,
    steps: Vec<Step>,
    goal: Goal,
) -> Result<Settled> {
    let near = goal.near();
    let done = |state: State| {
        Ok(Settled { states: vec![state], met: piece.conditions.clone(), ..Settled::default() })
    };
    if let Goal::Any { may_use_algebra } = goal {
        let mut found = None;
        find_examples(figure, piece, state, steps, near, &mut |example| {
            found = Some(example);
            Ok(true)
        })?;
        match found {
            Some(example) => return done(example),
            None if may_use_algebra => {
                return eliminate(figure, piece, state, None, Vec::new(), goal);
            }
            None => {
                return Ok(Settled {
                    doubt: Some(Error::undecided("no figure was found")),
                    ..Settled::default()
                });
            }
        }
    }
    let mut bound = Bound::new(figure, piece, &state.values)?;
    let mut examples = Vec::new();
    let mut best = None::<State>;
    let mut is_proved = false;
    find_examples(figure, piece, state, steps, near, &mut |example| {
        if example.freedom > best.as_ref().unwrap_or(state).freedom
            && let Some(moving) = motion(figure, piece, state, &example)?
        {
            is_proved = near.is_some() || bound.is_at_most(example.freedom - state.freedom)?;
            best = Some(with_motion(figure, piece, example.clone(), &moving));
        }
        examples.push(example);
        Ok(is_proved || examples.len() == MOST_EXAMPLES)
    })?;
    match best {
        Some(best)
            if is_proved || bound.is_at_most_by_elimination(best.freedom - state.freedom)? =>
        {
            done(best)
        }
        best => eliminate(figure, piece, state, best, examples, goal),
    }
}

/// The variables that move near an example, if the Jacobian shows that it has the freedom of its
/// free choices and that every unknown of the piece moves.
fn motion(
    figure: &Figure,
    piece: &Task,
    start: &State,
    example: &State,
) -> Result<Option<Vec<Var>>> {
    let drawn = &example.drawn[start.drawn.len()..];
    let case = drawn.iter().fold(Case::default(), |case, step| case.and(&step.case));
    let numbers = piece.unknowns.iter().copied().filter(|&unknown| !figure.is_point(unknown));
    let vars =
        figure.vars_of(&drawn.iter().map(|step| step.point).chain(numbers).collect::<Vec<_>>());
    let system = System::new(figure, &case, vars, &start.values)?;
    if system.equations.len() + example.freedom - start.freedom != system.vars.len() {
        return Ok(None);
    }
    let is_complete =
        |moving: &Vec<Var>| piece.unknowns.iter().all(|&unknown| figure.holds_any(unknown, moving));
    Ok(system.smooth_motion(figure, &example.values)?.filter(is_complete))
}

fn with_motion(figure: &Figure, piece: &Task, mut state: State, moving: &[Var]) -> State {
    state
        .moving
        .extend(piece.unknowns.iter().filter(|&&unknown| figure.holds_any(unknown, moving)));
    state
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::coupled::{Coupled, solve_coupled};
    use super::*;
    use crate::{Constraint, Measure, Object, Point, Problem, construct};

    /// Small whole numbers on one line make many of the figures stretched, folded or concentric.
    fn constraint(random: &mut Random, unknowns: [Var; 2]) -> Constraint {
        let [p, q] =
            if random.below(2) == 0 { [0, 1] } else { [1, 0] }.map(|k| Point::Unknown(unknowns[k]));
        let [a, b] = [(); 2].map(|()| Point::Known([random.between(-2, 2).into(), 0.into()]));
        let length = (Real::from(-1), Measure::Number(random.between(0, 3).into()));
        let bar = |from: Point, to: Point| {
            Constraint::Linear(vec![(1.into(), Measure::Distance(from, Object::Point(to))), length])
        };
        match random.below(7) {
            0..=2 => bar(p, a),
            3 | 4 => bar(p, q),
            5 => Constraint::On(p, Object::Line([a, q])),
            _ => Constraint::Perpendicular([p, a, q, b]),
        }
    }

    #[test]
    fn steps_and_bounds_agree_with_elimination_alone() {
        let mut random = Random::new(1);
        let unknowns = ["P", "Q"].map(Var::new);
        for _ in 0..150 {
            let count = random.between(2, 4);
            let constraints = (0..count).map(|_| constraint(&mut random, unknowns)).collect();
            let problem = Problem { constraints, unknowns: unknowns.into(), ..Problem::default() };
            let figure = Figure::new(&problem.constraints, &unknowns).unwrap();
            let whole =
                Task { unknowns: vec![0, 1], conditions: (0..figure.conditions.len()).collect() };
            let plain = match solve_coupled(&figure, &whole, &figure.constants, 0, &[]).unwrap() {
                Coupled::Solutions(all) => (0, all.len()),
                Coupled::Family { freedom, .. } => (freedom, 0),
                Coupled::Between(_) => panic!("{problem:?} is not decided"),
            };
            let found = construct(&problem).unwrap();
            assert_eq!((found.freedom, found.solutions.len()), plain, "{problem:?}");
        }
    }
}
