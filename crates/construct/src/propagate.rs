//! Gao and Jiang's global propagation: take a point whose constraints give it two loci, and go on
//! from each of its positions. Where no point has, a piece that can slide or turn is put in one
//! position, and any other piece is solved as a whole. No step misses a solution, except those that
//! are congruent to one it keeps.

use pappus_arith::{Error, Result, budget};
use pappus_roots::Real;

use crate::figure::{Case, Figure};
use crate::freedom::{Goal, has_freedom_at_most, settle};
use crate::piece::Symmetry;
use crate::state::{State, Step, Task};

/// More solutions than this are not listed.
const MOST_SOLUTIONS: usize = 10_000;

pub(crate) struct Search<'a> {
    figure: &'a Figure,
    whole: Task,
    goal: Goal<'a>,
    pub solutions: Vec<State>,
    /// The family with the most freedom so far.
    pub family: Option<State>,
    /// Whether no family can have more, once that was asked.
    is_largest: Option<bool>,
    /// Why some part of the search was inconclusive.
    doubt: Option<Error>,
    pub has_used_algebra: bool,
    /// The state that got farthest.
    pub longest: State,
}

impl<'a> Search<'a> {
    pub fn new(figure: &'a Figure, whole: Task, goal: Goal<'a>) -> Self {
        let (solutions, family, is_largest, doubt, longest) = Default::default();
        Self {
            figure,
            whole,
            goal,
            solutions,
            family,
            is_largest,
            doubt,
            has_used_algebra: false,
            longest,
        }
    }

    /// Fails with an `undecided` error unless the goal is reached or the search is complete.
    pub fn run(&mut self) -> Result<()> {
        let figure = self.figure;
        let state = State { values: self.figure.constants.clone(), ..State::default() };
        let (given, open): (Vec<usize>, _) = self
            .whole
            .conditions
            .iter()
            .partition(|&&index| figure.conditions[index].unknowns.is_empty());
        let holds = |case: &Case| {
            Ok(figure.satisfies(&case.equations, &state.values)?
                && figure.admits(case, &state.values)?)
        };
        for index in given {
            if !figure.conditions[index]
                .cases
                .iter()
                .map(holds)
                .collect::<Result<Vec<bool>>>()?
                .contains(&true)
            {
                return Ok(());
            }
        }
        self.whole.conditions = open;
        self.advance(state, &self.whole.clone())?;
        match self.doubt.take() {
            Some(error) if !self.is_done()? => Err(error),
            _ => Ok(()),
        }
    }

    fn is_done(&mut self) -> Result<bool> {
        let Goal::All = self.goal else {
            return Ok(self.family.is_some() || !self.solutions.is_empty());
        };
        if self.is_largest.is_none()
            && let Some(family) = &self.family
        {
            self.is_largest = Some(has_freedom_at_most(
                self.figure,
                &self.whole,
                &self.figure.constants,
                family.freedom,
            )?);
        }
        Ok(self.is_largest == Some(true))
    }

    fn advance(&mut self, state: State, task: &Task) -> Result<()> {
        budget::check()?;
        if state.steps.len() > self.longest.steps.len() {
            self.longest = state.clone();
        }
        let figure = self.figure;
        let near = self.goal.near();
        if task.unknowns.is_empty() {
            return self.accept(state);
        }
        if let Some(step) = state.determined_step(figure, task, near)? {
            return self.take(&state, task, step, |_| {});
        }
        let piece = task.piece_around(
            figure,
            task.best_choices(figure).first().map_or(task.unknowns[0], |best| best.0),
        );
        let points: Vec<usize> =
            piece.unknowns.iter().copied().filter(|&unknown| figure.is_point(unknown)).collect();
        let symmetry = piece.symmetry(figure, &state.values)?;
        let mut steps = Vec::new();
        for choice in piece.best_choices(figure) {
            let Some(mut step) = state.step(figure, choice, near)? else { continue };
            if step.is_determined() {
                return self.take(&state, task, step, |_| {});
            }
            // In each case the point's positions are then the plane, a circle around the centre, or
            // the centre.
            let is_on_curves = step.placements.iter().all(|placement| placement.freedom <= 1);
            match &symmetry {
                Symmetry::Slides => {
                    step.placements.dedup_by(|a, b| a.is_of_same_case(b));
                    return self.take(&state, task, step, |next| next.moving.extend(&points));
                }
                Symmetry::Turns(center) if is_on_curves => {
                    step.placements.dedup_by(|a, b| a.is_of_same_case(b));
                    let turn =
                        |next: &mut State| next.turns.push((points.clone(), center.clone()).into());
                    return self.take(&state, task, step, turn);
                }
                _ if is_on_curves => step = state.within_reach(figure, &piece, step, near)?,
                _ => {}
            }
            if step.is_determined() {
                return self.take(&state, task, step, |_| {});
            }
            steps.push(step);
        }
        let settled = settle(figure, &piece, &state, steps, self.goal)?;
        self.has_used_algebra |= settled.has_used_algebra;
        self.doubt = self.doubt.take().or(settled.doubt);
        self.follow(&state, task, &settled.met, settled.states.into_iter())
    }

    /// Goes on from each position. `note_motion` records what a free choice moves.
    fn take(
        &mut self,
        state: &State,
        task: &Task,
        step: Step,
        note_motion: impl Fn(&mut State),
    ) -> Result<()> {
        let next = step.placements.into_iter().map(|placement| {
            let mut next = state.with(step.point, placement);
            if next.freedom > state.freedom {
                note_motion(&mut next);
            }
            next
        });
        self.follow(state, task, &step.conditions, next)
    }

    fn follow(
        &mut self,
        state: &State,
        task: &Task,
        met: &[usize],
        next: impl Iterator<Item = State>,
    ) -> Result<()> {
        let mut tested = None;
        for (index, next) in next.enumerate() {
            let spare =
                self.family.as_ref().and_then(|family| family.freedom.checked_sub(state.freedom));
            if index > 0 && self.is_done()? {
                break;
            }
            if index > 0
                && spare != tested
                && let Some(most) = spare
            {
                tested = spare;
                if has_freedom_at_most(self.figure, task, &state.values, most)? {
                    break;
                }
            }
            let rest = task.after(self.figure, &next, met);
            self.advance(next, &rest)?;
        }
        Ok(())
    }

    fn accept(&mut self, mut state: State) -> Result<()> {
        if state.freedom > self.family.as_ref().map_or(0, |family| family.freedom) {
            for (points, center) in state.turns.iter().map(|turn| &**turn) {
                for &point in points {
                    if !state.moving.contains(&point)
                        && !Real::lists_are_equal(
                            &self.figure.position(point, &state.values),
                            center,
                        )?
                    {
                        state.moving.push(point);
                    }
                }
            }
            state.moving.sort_unstable();
            state.moving.dedup();
            self.family = Some(state);
            self.is_largest = None;
        } else if self.family.is_none() {
            if self.solutions.len() == MOST_SOLUTIONS {
                return Err(Error::limit(format!(
                    "the figure has more than {MOST_SOLUTIONS} solutions; choose one with near = \
                     [...]"
                )));
            }
            self.solutions.push(state);
        }
        Ok(())
    }
}
