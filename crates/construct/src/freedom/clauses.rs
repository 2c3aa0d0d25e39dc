//! A task as alternatives of equations and inequations, whose real zeros include all its figures.

use std::collections::HashMap;
use std::rc::Rc;

use pappus_arith::{Result, budget};
use pappus_poly::{Poly, Var};

use super::squares::without_squares;
use crate::figure::{Case, Figure, Values};
use crate::state::Task;

/// The bound is given up at more combinations than this.
const MOST_CASES: usize = 20_000;

/// One way in which a clause can hold.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Way {
    pub equations: Vec<Poly>,
    /// These may hold variables that were taken off.
    pub nonzero: Vec<Poly>,
}

pub(super) type Clause = Rc<[Way]>;

/// The variables that are left, by unknown, and the clauses on them.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Rest {
    pub unknowns: Vec<Vec<Var>>,
    pub clauses: Vec<Clause>,
}

/// The part of a figure that has its values.
#[derive(Clone, Copy)]
pub(super) struct Given<'a> {
    pub figure: &'a Figure,
    pub known: &'a Values,
}

pub(super) fn touches(clause: &Clause, vars: &[Var]) -> bool {
    clause
        .iter()
        .flat_map(|way| way.equations.iter().chain(&way.nonzero))
        .any(|poly| poly.has_any(vars))
}

/// Every choice of one way from each clause; `None` if there are too many.
pub(super) fn combinations(clauses: &[Clause]) -> Option<Vec<Way>> {
    let both = |a: &Way, b: &Way| Way {
        equations: [&a.equations[..], &b.equations].concat(),
        nonzero: [&a.nonzero[..], &b.nonzero].concat(),
    };
    clauses.iter().try_fold(vec![Way::default()], |all, clause| {
        (all.len() * clause.len() <= MOST_CASES)
            .then(|| all.iter().flat_map(|a| clause.iter().map(|b| both(a, b))).collect())
    })
}

impl Given<'_> {
    /// `None` if the task plainly has no solution.
    pub fn clauses_of(&self, task: &Task) -> Result<Option<Rest>> {
        let Self { figure, known } = *self;
        let plain = |poly: &Poly| {
            let poly = figure.squared_out(poly, known)?;
            let rational =
                |var: &Var| Some((*var, Poly::constant(known.get(var)?.as_rational()?.clone())));
            poly.substitute(&poly.vars().iter().filter_map(rational).collect::<Vec<_>>())
        };
        let way = |case: &Case| {
            let strict = case.signs.iter().filter(|sign| sign.1 > 0).map(|sign| plain(&sign.0));
            Ok(Way {
                equations: case.equations.iter().map(plain).collect::<Result<_>>()?,
                nonzero: strict.collect::<Result<_>>()?,
            })
        };
        let clause = |&index: &usize| figure.conditions[index].cases.iter().map(way).collect();
        let unknowns =
            task.unknowns.iter().map(|&unknown| figure.unknowns[unknown].vars.clone()).collect();
        let clauses = task.conditions.iter().map(clause).collect::<Result<_>>()?;
        self.restrict(Rest { unknowns, clauses: Vec::new() }, clauses)
    }

    pub fn is_clearly_nonzero(&self, poly: &Poly) -> Result<bool> {
        Ok(self.figure.is_known(poly, self.known)
            && self.figure.value(poly, self.known)?.ball(256)?.excludes_zero())
    }

    /// A way without what it says of the known alone; `None` if that is false.
    fn simplify(&self, way: &Way) -> Result<Option<Way>> {
        let mut equations = Vec::new();
        for equation in
            way.equations.iter().cloned().map(without_squares).collect::<Result<Vec<_>>>()?.concat()
        {
            if self.is_clearly_nonzero(&equation)? {
                return Ok(None);
            }
            if !self.figure.is_known(&equation, self.known) {
                equations.push(equation.primitive());
            }
        }
        let nonzero = way
            .nonzero
            .iter()
            .filter(|poly| !self.figure.is_known(poly, self.known))
            .cloned()
            .collect();
        Ok((!way.nonzero.iter().any(Poly::is_zero)).then_some(Way { equations, nonzero }))
    }

    /// With more clauses, and each linear equation put into the others; `None` if that shows a
    /// contradiction.
    pub fn restrict(&self, mut rest: Rest, mut added: Vec<Clause>) -> Result<Option<Rest>> {
        while let Some(clause) = added.pop() {
            budget::check()?;
            let ways: Vec<Way> = clause
                .iter()
                .filter_map(|way| self.simplify(way).transpose())
                .collect::<Result<_>>()?;
            match &ways[..] {
                [] => return Ok(None),
                _ if ways.contains(&Way::default()) => {}
                [Way { equations, nonzero }] if equations.len() + nonzero.len() > 1 => {
                    let equal = equations.iter().map(|equation| Way {
                        equations: vec![equation.clone()],
                        nonzero: Vec::new(),
                    });
                    let unequal = nonzero
                        .iter()
                        .map(|poly| Way { equations: Vec::new(), nonzero: vec![poly.clone()] });
                    added.extend(equal.chain(unequal).map(|way| Clause::from([way])));
                }
                _ if rest.clauses.iter().any(|other| **other == ways) => {}
                _ => match rest.solved_for(&ways)? {
                    Some(value) => rest.put(value, &mut added)?,
                    None => rest.clauses.push(ways.into()),
                },
            }
        }
        Ok(Some(rest))
    }
}

impl Rest {
    /// A variable and its value, if a clause is one linear equation.
    fn solved_for(&self, ways: &[Way]) -> Result<Option<(Var, Poly)>> {
        let [Way { equations, .. }] = ways else { return Ok(None) };
        let [equation] = &equations[..] else { return Ok(None) };
        let vars: Vec<Var> =
            self.unknowns.concat().into_iter().filter(|&var| equation.has(var)).collect();
        let pivot = vars.iter().rfind(|&&var| equation.leading(var).is_constant());
        let value = |&var: &Var| Ok((var, -equation.tail(var).div(&equation.leading(var))?));
        if equation.degree_in(&vars) == 1 { pivot.map(value).transpose() } else { Ok(None) }
    }

    /// Replaces a variable. The clauses that held it join those that are still to be `added`.
    fn put(&mut self, (var, value): (Var, Poly), added: &mut Vec<Clause>) -> Result<()> {
        let value = [(var, value)];
        added.extend(self.clauses.extract_if(.., |clause| touches(clause, &[var])));
        let put = |polys: &[Poly]| {
            polys.iter().map(|poly| poly.substitute(&value)).collect::<Result<_>>()
        };
        for clause in added.iter_mut().filter(|clause| touches(clause, &[var])) {
            let way = |way: &Way| {
                Ok(Way { equations: put(&way.equations)?, nonzero: put(&way.nonzero)? })
            };
            *clause = clause.iter().map(way).collect::<Result<_>>()?;
        }
        for vars in &mut self.unknowns {
            vars.retain(|&kept| kept != var);
        }
        self.unknowns.retain(|vars| !vars.is_empty());
        Ok(())
    }

    /// The index of the unknown with the fewest equations for its variables, after how many it has
    /// too many.
    pub fn least_held(&self) -> Option<(isize, usize)> {
        let owners: HashMap<Var, usize> = self
            .unknowns
            .iter()
            .enumerate()
            .flat_map(|(index, vars)| vars.iter().map(move |&var| (var, index)))
            .collect();
        let mut excess: Vec<isize> =
            self.unknowns.iter().map(|vars| -(vars.len() as isize)).collect();
        for equation in self.clauses.iter().flat_map(|clause| &clause[0].equations) {
            let mut users: Vec<usize> =
                equation.vars().iter().filter_map(|var| owners.get(var).copied()).collect();
            users.sort_unstable();
            users.dedup();
            for index in users {
                excess[index] += 1;
            }
        }
        excess
            .into_iter()
            .zip(0..)
            .min_by_key(|&(excess, index)| (excess, std::cmp::Reverse(index)))
    }
}
