//! Gao and Jiang's global propagation: take a point whose constraints give it two loci, and go on from each of its
//! positions. Where no point has, try free choices with backtracking, and then solve what is left all at once.

use std::sync::Arc;

use pappus_arith::{Error, Result, budget};
use pappus_geometry::Shape;
use pappus_poly::{Poly, Var};
use pappus_roots::Real;

use crate::coupled::solve_coupled;
use crate::figure::{Figure, Values};
use crate::step::{Placement, place};
use crate::{Constraint, conflict, constructible};

/// More solutions than this are not listed.
const MOST_SOLUTIONS: usize = 10_000;

/// After this many free choices without a figure, algebra takes over.
const MOST_FREE_CHOICES: usize = 300;

/// What a construction needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Tools {
    /// Lines and circles.
    RulerCompass,
    /// Conics too.
    Conics,
    /// More than that, or not shown to need less.
    Algebraic,
}

impl Tools {
    /// The name in the language.
    pub fn name(self) -> &'static str {
        match self {
            Self::RulerCompass => "ruler_compass",
            Self::Conics => "conics",
            Self::Algebraic => "algebraic",
        }
    }
}

/// A figure to construct.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    /// The constraints, each with the text that names it in the steps.
    pub constraints: Vec<(Constraint, String)>,
    /// The unknown points and numbers.
    pub unknowns: Vec<Var>,
    /// Points to take first, where there is a choice.
    pub order: Vec<Var>,
    /// Rough positions of the first unknowns. With these, only one solution is found: each step takes the nearest
    /// position from which the figure can be completed.
    pub near: Option<Vec<Vec<Real>>>,
}

/// The solutions of a figure, and how to draw them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Construction {
    /// The steps that lead to the first solution.
    pub steps: Vec<String>,
    /// The most that any solution's steps need.
    pub tools: Tools,
    /// The degrees of freedom that are left.
    pub freedom: usize,
    /// Every solution, if there is no freedom: for each unknown its coordinates, or its one value.
    pub solutions: Vec<Vec<Vec<Real>>>,
    /// If there is freedom, one figure.
    pub example: Option<Vec<Vec<Real>>>,
    /// The indices of the unknowns that depend on the free choices.
    pub moving: Vec<usize>,
    /// If there is no solution, the indices of a smallest set of constraints that is shown to have none.
    pub conflict: Vec<usize>,
    /// The loci of the steps, with rounded coefficients, for pictures.
    #[doc(hidden)]
    pub guides: Vec<Shape>,
}

#[derive(Clone, Default)]
pub(crate) struct State {
    pub values: Values,
    pub steps: Vec<String>,
    pub tools: Option<Tools>,
    pub freedom: usize,
    /// Whether a choice was made that might have missed solutions.
    has_guessed: bool,
    moving: Vec<usize>,
    /// The loci of each step, with its point.
    loci: Vec<Arc<(usize, Vec<Poly>)>>,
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
    longest: State,
}

/// Solves a figure.
pub fn construct(problem: &Problem) -> Result<Construction> {
    let figure = Figure::new(&problem.constraints, &problem.unknowns)?;
    let index = |name: &Var| {
        problem
            .unknowns
            .iter()
            .position(|own| own == name)
            .ok_or_else(|| Error::domain(format!("`{name}` is in the order, but is no unknown")))
    };
    let mut order: Vec<usize> = problem.order.iter().map(index).collect::<Result<_>>()?;
    order.extend((0..problem.unknowns.len()).filter(|k| !problem.order.contains(&problem.unknowns[*k])));
    if problem.near.as_ref().is_some_and(|near| {
        near.len() != figure.unknowns.len()
            || near.iter().zip(&figure.unknowns).any(|(guess, own)| guess.len() != own.vars.len())
    }) {
        return Err(Error::domain(
            "near needs a point for each unknown point and a number for each unknown number, in their order",
        ));
    }
    let mut search = Search::new(&figure, (0..figure.conditions.len()).collect(), order);
    (search.near, search.wants_one) = (problem.near.as_deref(), problem.near.is_some());
    search.run()?;
    if search.is_doubtful && search.family.is_none() && (search.solutions.is_empty() || !search.wants_one) {
        return Err(Error::undecided(
            "the constraints leave a complex family of figures, of which no real member was found or ruled out",
        ));
    }
    let listed = |state: &State| {
        figure
            .unknowns
            .iter()
            .map(|unknown| unknown.vars.iter().map(|var| state.values[var].clone()).collect())
            .collect()
    };
    let (shown, solutions) = search
        .family
        .as_ref()
        .map_or((search.solutions.first().unwrap_or(&search.longest), &search.solutions[..]), |family| (family, &[]));
    let is_impossible = solutions.is_empty() && search.family.is_none();
    Ok(Construction {
        steps: shown.steps.clone(),
        guides: shown
            .loci
            .iter()
            .flat_map(|step| step.1.iter().map(|locus| figure.rounded(locus, step.0, &shown.values)))
            .collect::<Result<_>>()?,
        tools: solutions.iter().chain([shown]).filter_map(|state| state.tools).max().unwrap_or(Tools::RulerCompass),
        freedom: if is_impossible { 0 } else { shown.freedom },
        solutions: solutions.iter().map(listed).collect(),
        example: search.family.as_ref().map(listed),
        moving: search.family.as_ref().map(|family| family.moving.clone()).unwrap_or_default(),
        conflict: if is_impossible { conflict::smallest(&figure, search.has_used_algebra)? } else { Vec::new() },
    })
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
        // A figure without given points can be moved, so its first point and direction are no guess.
        let is_general = !self.figure.is_anchored
            && (state.freedom == 0
                || (state.steps.len() == 1 && choices.first().is_some_and(|(_, ready)| !ready.is_empty())));
        let is_loose = self.equation_count(open) < 2 * choices.len() + numbers;
        for (point, ready) in &choices {
            let Some(placements) = place(self.figure, *point, ready, &state.values, state.steps.len())? else {
                continue;
            };
            let is_exhaustive = is_general || placements.iter().all(|placement| placement.freedom == 0);
            if !is_exhaustive
                && (self.free_choices >= MOST_FREE_CHOICES
                    || !(is_loose || state.freedom > 0 || ready.len() == open.len()))
            {
                continue;
            }
            self.free_choices += 1;
            let placements = if is_general { placements.into_iter().take(1).collect() } else { placements };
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
