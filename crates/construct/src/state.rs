//! A figure that is partly drawn, and the steps that are open from there.

use std::sync::Arc;

use pappus_arith::Result;
use pappus_poly::Poly;
use pappus_roots::Real;

use crate::figure::{Case, Figure, Values};
use crate::reach::Reach;
use crate::step::{Placement, place};
use crate::{Instruction, Tools};

/// Rough positions of all the unknowns.
pub(crate) type Near<'a> = Option<&'a [Vec<Real>]>;

/// A point, and the conditions that only it still lacks.
type Choice = (usize, Vec<usize>);

/// What is still to be drawn: unknowns in order of preference, and the conditions that are not yet
/// met.
#[derive(Clone, Debug)]
pub(crate) struct Task {
    pub unknowns: Vec<usize>,
    pub conditions: Vec<usize>,
}

/// A choice, with the point's positions.
#[derive(Clone)]
pub(crate) struct Step {
    pub point: usize,
    pub conditions: Vec<usize>,
    pub placements: Vec<Placement>,
}

/// A step that was taken.
pub(crate) struct Drawn {
    pub point: usize,
    pub loci: Vec<Poly>,
    pub case: Arc<Case>,
}

#[derive(Clone, Default)]
pub(crate) struct State {
    pub values: Values,
    pub steps: Vec<Instruction>,
    pub tools: Option<Tools>,
    pub freedom: usize,
    pub moving: Vec<usize>,
    /// Points that turn together, and the centre: those move that are not there.
    pub turns: Vec<Arc<(Vec<usize>, Vec<Real>)>>,
    pub drawn: Vec<Arc<Drawn>>,
}

impl Step {
    /// Whether the placements are all the positions that the point has.
    pub fn is_determined(&self) -> bool {
        self.placements.iter().all(|placement| placement.freedom == 0)
    }
}

impl Task {
    /// Each point with the conditions in which it is the only open one, with those on numbers
    /// alone.
    pub fn choices(&self, figure: &Figure) -> Vec<Choice> {
        let points: Vec<usize> =
            self.unknowns.iter().copied().filter(|&unknown| figure.is_point(unknown)).collect();
        let mut choices: Vec<Choice> = points.iter().map(|&point| (point, Vec::new())).collect();
        for &index in &self.conditions {
            let involved = &figure.conditions[index].unknowns;
            match involved
                .iter()
                .filter_map(|unknown| points.iter().position(|point| point == unknown))
                .collect::<Vec<_>>()[..]
            {
                [] => choices.iter_mut().for_each(|choice| choice.1.push(index)),
                [only] => choices[only].1.push(index),
                _ => {}
            }
        }
        choices
    }

    /// The choices, those with the most equations first.
    pub fn best_choices(&self, figure: &Figure) -> Vec<Choice> {
        let mut choices = self.choices(figure);
        choices.sort_by_key(|(_, ready)| std::cmp::Reverse(figure.equation_count(ready)));
        choices
    }

    /// Whether it has fewer equations than coordinates.
    pub fn is_loose(&self, figure: &Figure) -> bool {
        figure.equation_count(&self.conditions) < figure.vars_of(&self.unknowns).len()
    }

    /// What is left in a later state, which meets these conditions.
    pub fn after(&self, figure: &Figure, state: &State, met: &[usize]) -> Self {
        let is_open =
            |&unknown: &usize| !state.values.contains_key(&figure.unknowns[unknown].vars[0]);
        Self {
            unknowns: self.unknowns.iter().copied().filter(is_open).collect(),
            conditions: self
                .conditions
                .iter()
                .copied()
                .filter(|index| !met.contains(index))
                .collect(),
        }
    }
}

impl State {
    /// The step for a point, with the nearest positions first; `None` if its conditions leave a
    /// number open.
    pub fn step(&self, figure: &Figure, choice: Choice, near: Near) -> Result<Option<Step>> {
        self.step_within(figure, choice, &Reach::default(), near)
    }

    /// A step without the positions that the task's bars cannot reach.
    pub fn within_reach(
        &self,
        figure: &Figure,
        task: &Task,
        mut step: Step,
        near: Near,
    ) -> Result<Step> {
        if step.is_determined() {
            return Ok(step);
        }
        let reach = Reach::of(figure, task, step.point, &self.values)?;
        let kept = pappus_solve::keep(step.placements.clone(), |placement| {
            reach.holds_at(figure, &placement.values)
        })?;
        if kept.iter().any(|placement| placement.freedom > 0) {
            step.placements = kept;
            return Ok(step);
        }
        Ok(self
            .step_within(figure, (step.point, step.conditions.clone()), &reach, near)?
            .unwrap_or(step))
    }

    fn step_within(
        &self,
        figure: &Figure,
        (point, conditions): Choice,
        reach: &Reach,
        near: Near,
    ) -> Result<Option<Step>> {
        let Some(placements) =
            place(figure, point, &conditions, &self.values, reach, self.steps.len())?
        else {
            return Ok(None);
        };
        let placements =
            nearest_first(figure, near, &[point], placements, |placement| &placement.values)?;
        Ok(Some(Step { point, conditions, placements }))
    }

    /// The first step whose point has two loci or more, and finitely many positions on them.
    pub fn determined_step(
        &self,
        figure: &Figure,
        task: &Task,
        near: Near,
    ) -> Result<Option<Step>> {
        for choice in
            task.choices(figure).into_iter().filter(|(_, ready)| figure.equation_count(ready) >= 2)
        {
            if let Some(step) = self.step(figure, choice, near)?.filter(Step::is_determined) {
                return Ok(Some(step));
            }
        }
        Ok(None)
    }

    pub fn with(&self, point: usize, placement: Placement) -> Self {
        let Placement { values, instruction, tools, loci, freedom, case } = placement;
        let mut next = Self {
            values,
            tools: self.tools.max(Some(tools)),
            freedom: self.freedom + freedom,
            ..self.clone()
        };
        next.steps.push(instruction);
        next.drawn.push(Drawn { point, loci, case }.into());
        next
    }
}

/// The items by about how far their values of some unknowns are from the rough positions, if there
/// are any.
pub(crate) fn nearest_first<T>(
    figure: &Figure,
    near: Near,
    unknowns: &[usize],
    items: Vec<T>,
    values: impl Fn(&T) -> &Values,
) -> Result<Vec<T>> {
    let Some(near) = near else { return Ok(items) };
    let miss = |item: &T| {
        let pairs = unknowns
            .iter()
            .flat_map(|&unknown| figure.unknowns[unknown].vars.iter().zip(&near[unknown]));
        pairs
            .map(|(var, guess)| Ok(values(item)[var].sub(guess)?.ball(40)?.to_f64().powi(2)))
            .sum::<Result<f64>>()
    };
    let mut keyed =
        items.into_iter().map(|item| Ok((miss(&item)?, item))).collect::<Result<Vec<_>>>()?;
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(keyed.into_iter().map(|(_, item)| item).collect())
}
