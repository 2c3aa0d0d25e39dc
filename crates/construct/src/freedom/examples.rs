//! Figures from free choices, with backtracking. Each is exact, but others may be missed.

use pappus_arith::{Result, budget};

use crate::figure::Figure;
use crate::state::{Near, State, Step, Task};

/// After this many free choices the search gives up.
const MOST_FREE_CHOICES: usize = 300;

struct Sampler<'a> {
    figure: &'a Figure,
    near: Near<'a>,
    free_choices: usize,
    is_enough: &'a mut dyn FnMut(State) -> Result<bool>,
}

/// Passes figures of a piece that begin with one of the `first` steps to `is_enough`, until that returns true.
pub(super) fn find_examples(
    figure: &Figure,
    piece: &Task,
    state: &State,
    first: Vec<Step>,
    near: Near,
    is_enough: &mut dyn FnMut(State) -> Result<bool>,
) -> Result<()> {
    let mut sampler = Sampler { figure, near, free_choices: 0, is_enough };
    for step in first {
        if sampler.take(state, piece, step)? {
            break;
        }
    }
    Ok(())
}

/// Each method returns whether the search is over.
impl Sampler<'_> {
    fn advance(&mut self, state: State, task: &Task) -> Result<bool> {
        budget::check()?;
        if task.unknowns.is_empty() {
            return (self.is_enough)(state);
        }
        if let Some(step) = state.determined_step(self.figure, task, self.near)? {
            return self.take(&state, task, step);
        }
        for choice in task.best_choices(self.figure) {
            let Some(step) = state.step(self.figure, choice, self.near)? else { continue };
            let is_determined = step.is_determined();
            let is_over = self.take(&state, task, step)?;
            if is_over || is_determined {
                return Ok(is_over);
            }
        }
        Ok(false)
    }

    fn take(&mut self, state: &State, task: &Task, step: Step) -> Result<bool> {
        self.free_choices += usize::from(!step.is_determined());
        if self.free_choices > MOST_FREE_CHOICES + state.steps.len() {
            return Ok(true);
        }
        for placement in step.placements {
            let next = state.with(step.point, placement);
            let rest = task.after(self.figure, &next, &step.conditions);
            if self.advance(next, &rest)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
