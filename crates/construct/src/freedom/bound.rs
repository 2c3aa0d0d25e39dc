//! An upper bound of a task's freedom, by taking off one unknown after another.
//!
//! Over any position of the other unknowns, a point on one locus has at most one degree of freedom
//! and a point on two has none, unless the loci degenerate or share a curve. That puts equations on
//! the other unknowns, and is bounded apart. Leaving out a condition can only raise the freedom, so
//! it is always allowed.

use std::collections::HashMap;

use pappus_arith::{Result, budget};
use pappus_elim::resultant;
use pappus_poly::{Poly, Var};
use pappus_solve::{Extent, RealSet};

use super::clauses::{Clause, Given, Rest, Way, combinations, touches};
use crate::figure::{Figure, Values};
use crate::state::Task;

/// The bound is given up after this many unknowns were taken off.
const MOST_STEPS: usize = 5000;

/// It is also given up at two general loci whose degrees have a larger product than this.
const MOST_CROSSINGS: u32 = 16;

pub(super) struct Bound<'a> {
    given: Given<'a>,
    /// `None` if the task has no solution.
    whole: Option<Rest>,
    answers: HashMap<(Rest, isize, bool), bool>,
}

impl<'a> Bound<'a> {
    pub fn new(figure: &'a Figure, task: &Task, known: &'a Values) -> Result<Self> {
        let given = Given { figure, known };
        Ok(Self { whole: given.clauses_of(task)?, given, answers: HashMap::new() })
    }

    /// True proves the bound.
    pub fn is_at_most(&mut self, most: usize) -> Result<bool> {
        let may_eliminate = false;
        self.bounds(self.whole.clone(), most as isize, may_eliminate)
    }

    /// As [`Bound::is_at_most`], with elimination for what is left when every unknown has too many
    /// equations.
    pub fn is_at_most_by_elimination(&mut self, most: usize) -> Result<bool> {
        let may_eliminate = true;
        self.bounds(self.whole.clone(), most as isize, may_eliminate)
    }

    /// A negative bound asks for no solution.
    fn bounds(&mut self, rest: Option<Rest>, most: isize, may_eliminate: bool) -> Result<bool> {
        let Some(rest) = rest.filter(|rest| rest.unknowns.concat().len() as isize > most) else {
            return Ok(true);
        };
        let key = (rest, most, may_eliminate);
        if let Some(&answer) = self.answers.get(&key) {
            return Ok(answer);
        }
        if self.answers.len() >= MOST_STEPS {
            return Ok(false);
        }
        let Some((excess, index)) = key.0.least_held() else { return Ok(false) };
        let answer =
            self.bounds_without(key.0.clone(), index, most, may_eliminate && excess <= 0)?
                || (may_eliminate && excess > 0 && self.eliminates(&key.0, most)?);
        self.answers.insert(key, answer);
        Ok(answer)
    }

    fn bounds_without(
        &mut self,
        mut rest: Rest,
        index: usize,
        most: isize,
        may_eliminate: bool,
    ) -> Result<bool> {
        let vars = rest.unknowns.remove(index);
        let touching: Vec<Clause> =
            rest.clauses.extract_if(.., |clause| touches(clause, &vars)).collect();
        let Some(ways) = combinations(&touching) else { return Ok(false) };
        for Way { mut equations, nonzero } in ways {
            budget::check()?;
            equations.retain(|equation| equation.has_any(&vars));
            let usual = vars.len().saturating_sub(equations.len());
            let mut special = vec![(vars.len(), coefficients(&equations, &vars))];
            if let (&[x, y], 2..) = (&vars[..], equations.len()) {
                let Some(shared) = self.shared_curve(&equations, [x, y])? else { return Ok(false) };
                special.extend(shared.into_iter().map(|equations| (1, equations)));
            }
            if !self.bounds(Some(rest.clone()), most - usual as isize, may_eliminate)? {
                return Ok(false);
            }
            for (freedom, equations) in special.into_iter().filter(|entry| entry.0 > usual) {
                let clause = Clause::from([Way { equations, nonzero: nonzero.clone() }]);
                let rest = self.given.restrict(rest.clone(), vec![clause])?;
                if !self.bounds(rest, most - freedom as isize, may_eliminate)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Systems in the other variables, of which one holds wherever two or more loci have infinitely
    /// many common points.
    fn shared_curve(
        &self,
        loci: &[Poly],
        axes @ [x, y]: [Var; 2],
    ) -> Result<Option<Vec<Vec<Poly>>>> {
        let round = Poly::power_of(x, 2) + Poly::power_of(y, 2);
        for locus in loci {
            // A circle with more than one point is irreducible, so it must divide the others.
            let lead = locus.coefficient(y, 2);
            if self.given.is_clearly_nonzero(&lead)? && locus.top_form(&axes) == round.mul(&lead)? {
                let remainders =
                    loci.iter().map(|other| other.prem(locus, y)).collect::<Result<Vec<_>>>()?;
                return Ok(Some(vec![coefficients(&remainders, &axes)]));
            }
        }
        let mut loci: Vec<&Poly> = loci.iter().collect();
        loci.sort_by_key(|locus| locus.degree_in(&axes));
        let f = loci[0];
        let g = loci[1];
        if g.degree_in(&axes) == 1 {
            let row = |line: &Poly| {
                [line.derivative(x), line.derivative(y), line.coefficient(x, 0).coefficient(y, 0)]
            };
            let a = row(f);
            let b = row(g);
            let minor = |k: usize| Ok(a[k].mul(&b[(k + 1) % 3])? - a[(k + 1) % 3].mul(&b[k])?);
            return Ok(Some(vec![(0..3).map(minor).collect::<Result<_>>()?]));
        }
        // The common points have infinitely many values of one coordinate, and all are roots of a
        // resultant.
        let shadow = |var: Var| {
            let shadow = if f.has(var) { resultant(f, g, var)? } else { f.clone() };
            Ok(coefficients(&[shadow], &axes))
        };
        (f.degree_in(&axes) * g.degree_in(&axes) <= MOST_CROSSINGS)
            .then(|| axes.into_iter().map(shadow).collect())
            .transpose()
    }

    fn eliminates(&self, rest: &Rest, most: isize) -> Result<bool> {
        let Some(ways) = combinations(&rest.clauses) else { return Ok(false) };
        let vars = rest.unknowns.concat();
        let Given { figure, known } = self.given;
        for Way { equations, mut nonzero } in ways {
            nonzero.retain(|poly| {
                poly.vars()
                    .iter()
                    .all(|&var| vars.contains(&var) || figure.is_known(&var.into(), known))
            });
            let (base, equations) = figure.at_tower(&equations, known)?;
            let (base, nonzero) = figure.beyond(&base, &nonzero, known)?;
            let equations = &equations[..];
            let nonzero = &nonzero[..];
            let admits = &|_: &_| Ok(true);
            let set = RealSet {
                base: &base,
                vars: &vars,
                equations,
                nonzero,
                guards: &[],
                admits,
                hints: &[],
            };
            if !matches!(set.extent((most + 1).max(0) as usize)?, Extent::Points(points) if points.is_empty())
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn coefficients(polys: &[Poly], vars: &[Var]) -> Vec<Poly> {
    polys.iter().flat_map(|poly| poly.collect(vars)).map(|(_, coefficient)| coefficient).collect()
}
