//! Gao and Jiang's global propagation: take a point whose constraints give it two loci, and go on from each of its
//! positions. Where no point has, try free choices with backtracking, and then solve what is left all at once.

use std::sync::Arc;

use pappus_arith::{Error, Result, budget};
use pappus_poly::{Poly, Var};
use pappus_roots::Real;

use crate::coupled::solve_coupled;
use crate::figure::{Figure, Values};
use crate::step::{Placement, place};
use crate::{Tools, constructible};

/// More solutions than this are not listed.
const MOST_SOLUTIONS: usize = 10_000;

/// After this many free choices without a figure, algebra takes over.
const MOST_FREE_CHOICES: usize = 300;

#[derive(Clone, Default)]
pub(crate) struct State {
    pub values: Values,
    pub steps: Vec<String>,
    pub tools: Option<Tools>,
    pub freedom: usize,
    /// Whether a choice was made that might have missed solutions.
    has_guessed: bool,
    pub moving: Vec<usize>,
    /// The loci of each step, with its point.
    pub loci: Vec<Arc<(usize, Vec<Poly>)>>,
}

pub(crate) struct Search<'a> {
    figure: &'a Figure,
    /// The conditions that count, and the unknowns in order of preference.
    conditions: Vec<usize>,
    order: Vec<usize>,
    pub near: Option<&'a [Vec<Real>]>,
    pub wants_one: bool,
    pub may_use_algebra: bool,
    pub solutions: Vec<State>,
    pub family: Option<State>,
    /// Whether some part of the search was inconclusive.
    pub is_doubtful: bool,
    pub has_used_algebra: bool,
    free_choices: usize,
    /// The state that got farthest.
    pub longest: State,
}

impl<'a> Search<'a> {
    pub fn new(figure: &'a Figure, conditions: Vec<usize>, order: Vec<usize>) -> Self {
        let (solutions, longest) = Default::default();
        Self {
            figure,
            conditions,
            order,
            near: None,
            wants_one: false,
            may_use_algebra: true,
            solutions,
            family: None,
            is_doubtful: false,
            has_used_algebra: false,
            free_choices: 0,
            longest,
        }
    }

    pub fn run(&mut self) -> Result<()> {
        let (state, mut open) = (State { values: self.figure.constants.clone(), ..State::default() }, Vec::new());
        for &index in &self.conditions {
            let holds = |case: &crate::figure::Case| {
                Ok(self.figure.satisfies(&case.equations, &state.values)? && self.figure.admits(case, &state.values)?)
            };
            if !self.figure.conditions[index].unknowns.is_empty() {
                open.push(index);
            } else if !self.figure.conditions[index]
                .cases
                .iter()
                .map(holds)
                .collect::<Result<Vec<bool>>>()?
                .contains(&true)
            {
                return Ok(());
            }
        }
        self.advance(state, &open)
    }

    fn is_done(&self) -> bool {
        self.family.is_some() || (self.wants_one && !self.solutions.is_empty())
    }

    fn is_open(&self, unknown: usize, state: &State) -> bool {
        !state.values.contains_key(&self.figure.unknowns[unknown].vars[0])
    }

    /// The conditions in which a point is the only one that is open, with those on numbers alone.
    fn ready(&self, point: usize, open: &[usize], state: &State) -> Vec<usize> {
        let blocks = |&other: &usize| {
            other != point && self.figure.unknowns[other].vars.len() == 2 && self.is_open(other, state)
        };
        open.iter().copied().filter(|&index| !self.figure.conditions[index].unknowns.iter().any(blocks)).collect()
    }

    fn equation_count(&self, conditions: &[usize]) -> usize {
        conditions
            .iter()
            .map(|&index| self.figure.conditions[index].cases.first().map_or(0, |case| case.equations.len()))
            .sum()
    }

    fn advance(&mut self, state: State, open: &[usize]) -> Result<()> {
        budget::check()?;
        if state.steps.len() > self.longest.steps.len() {
            self.longest = state.clone();
        }
        let unknowns: Vec<usize> =
            self.order.iter().copied().filter(|&unknown| self.is_open(unknown, &state)).collect();
        if unknowns.is_empty() {
            return self.accept(state);
        }
        let points = unknowns.iter().copied().filter(|&unknown| self.figure.unknowns[unknown].vars.len() == 2);
        let mut choices: Vec<(usize, Vec<usize>)> = Vec::new();
        for (point, ready) in points.map(|point| (point, self.ready(point, open, &state))).collect::<Vec<_>>() {
            if self.equation_count(&ready) >= 2
                && let Some(placements) = place(self.figure, point, &ready, &state.values, state.steps.len())?
                && placements.iter().all(|placement| placement.freedom == 0)
            {
                return self.follow(&state, point, placements, open, &ready);
            }
            choices.push((point, ready));
        }
        choices.sort_by_key(|(_, ready)| std::cmp::Reverse(self.equation_count(ready)));
        let numbers = unknowns.len() - choices.len();
        let is_loose = self.equation_count(open) < 2 * choices.len() + numbers;
        for (point, ready) in &choices {
            let Some(mut placements) = place(self.figure, *point, ready, &state.values, state.steps.len())? else {
                continue;
            };
            // A figure without given points can be moved, so its first point and direction are no guess.
            let is_general = !self.figure.is_anchored
                && (state.steps.is_empty()
                    || (state.steps.len() == 1 && placements.iter().all(|placement| placement.freedom == 1)));
            let is_exhaustive = is_general || placements.iter().all(|placement| placement.freedom == 0);
            if !is_exhaustive
                && (self.free_choices >= MOST_FREE_CHOICES
                    || !(is_loose || state.freedom > 0 || ready.len() == open.len()))
            {
                continue;
            }
            self.free_choices += 1;
            // One place on each circle then stands for all.
            placements.dedup_by(|a, b| is_general && a.loci == b.loci);
            let guessing = State { has_guessed: state.has_guessed || !is_exhaustive, ..state.clone() };
            self.follow(&guessing, *point, placements, open, ready)?;
            if self.is_done() || is_exhaustive {
                return Ok(());
            }
        }
        if state.has_guessed && !choices.is_empty() { Ok(()) } else { self.solve_the_rest(state, &unknowns, open) }
    }

    fn follow(
        &mut self,
        state: &State,
        point: usize,
        mut placements: Vec<Placement>,
        open: &[usize],
        used: &[usize],
    ) -> Result<()> {
        if let Some(near) = self.near {
            let keyed =
                placements.into_iter().map(|placement| Ok((self.miss(near, &[point], &placement.values)?, placement)));
            let mut keyed = keyed.collect::<Result<Vec<_>>>()?;
            keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
            placements = keyed.into_iter().map(|(_, placement)| placement).collect();
        }
        let rest: Vec<usize> = open.iter().copied().filter(|index| !used.contains(index)).collect();
        let involved: Vec<usize> =
            used.iter().flat_map(|&index| self.figure.conditions[index].unknowns.clone()).chain([point]).collect();
        for Placement { values, text, tools, loci, freedom } in placements {
            let mut next = State {
                values,
                tools: state.tools.max(Some(tools)),
                freedom: state.freedom + freedom,
                ..state.clone()
            };
            next.steps.push(text);
            next.loci.push((point, loci).into());
            if freedom > 0 || involved.iter().any(|unknown| state.moving.contains(unknown)) {
                next.moving.extend(
                    self.order.iter().filter(|unknown| involved.contains(unknown) && self.is_open(**unknown, state)),
                );
            }
            self.advance(next, &rest)?;
            if self.is_done() {
                break;
            }
        }
        Ok(())
    }

    /// About the squared distance of some unknowns from their rough positions.
    fn miss(&self, near: &[Vec<Real>], unknowns: &[usize], values: &Values) -> Result<f64> {
        let pairs = unknowns.iter().flat_map(|&unknown| self.figure.unknowns[unknown].vars.iter().zip(&near[unknown]));
        pairs.map(|(var, guess)| Ok(values[var].sub(guess)?.ball(40)?.to_f64().powi(2))).sum()
    }

    fn accept(&mut self, mut state: State) -> Result<()> {
        if state.freedom > 0 {
            state.moving.sort_unstable();
            self.family = Some(state);
        } else if self.solutions.len() == MOST_SOLUTIONS {
            return Err(Error::limit(format!(
                "the figure has more than {MOST_SOLUTIONS} solutions; choose one with near = [...]"
            )));
        } else {
            self.solutions.push(state);
        }
        Ok(())
    }

    fn solve_the_rest(&mut self, state: State, unknowns: &[usize], open: &[usize]) -> Result<()> {
        if !self.may_use_algebra {
            self.is_doubtful = true;
            return Ok(());
        }
        self.has_used_algebra = true;
        let own = |unknown: usize| &self.figure.unknowns[unknown];
        let vars: Vec<Var> = unknowns.iter().flat_map(|&unknown| own(unknown).vars.clone()).collect();
        let mut coupled = solve_coupled(self.figure, open, &vars, &state.values)?;
        let names: Vec<&str> = unknowns.iter().map(|&unknown| own(unknown).name.name()).collect();
        let mut state = State {
            steps: [state.steps.clone(), vec![format!("SOLVE({}) together, by elimination", names.join(", "))]]
                .concat(),
            ..state
        };
        self.is_doubtful |= coupled.is_doubtful;
        if let Some((freedom, values, moving)) = coupled.family {
            state
                .moving
                .extend(unknowns.iter().filter(|&&unknown| own(unknown).vars.iter().any(|var| moving.contains(var))));
            return self.accept(State {
                values,
                freedom: state.freedom + freedom,
                tools: Some(Tools::Algebraic),
                ..state
            });
        }
        if let Some(near) = self.near {
            let misses = coupled
                .solutions
                .iter()
                .map(|values| self.miss(near, unknowns, values))
                .collect::<Result<Vec<f64>>>()?;
            let nearest = (0..misses.len()).min_by(|&a, &b| misses[a].total_cmp(&misses[b]));
            coupled.solutions = nearest.map(|index| coupled.solutions.swap_remove(index)).into_iter().collect();
        }
        for values in coupled.solutions {
            let tools = if self.wants_one && self.near.is_none() {
                Tools::Algebraic
            } else {
                constructible::tools_for(vars.iter().map(|var| &values[var]))?
            };
            let moving = if state.freedom > 0 { [&state.moving[..], unknowns].concat() } else { Vec::new() };
            self.accept(State { values, tools: state.tools.max(Some(tools)), moving, ..state.clone() })?;
        }
        Ok(())
    }
}
