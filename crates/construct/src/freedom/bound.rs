//! An upper bound of a task's freedom, by taking off one unknown after another.
//!
//! Over any position of the other unknowns, a point on one locus has at most one degree of freedom and a point on two has
//! none, unless the loci degenerate or share a curve. That puts equations on the other unknowns, and is bounded apart.
//! Leaving out a condition can only raise the freedom, so it is always allowed.

use std::collections::HashMap;
use std::rc::Rc;

use pappus_arith::{Result, budget};
use pappus_elim::resultant;
use pappus_poly::{Poly, Var};
use pappus_solve::{Extent, RealSet};

use super::squares::without_squares;
use crate::figure::{Figure, Values};
use crate::state::Task;

/// The bound is given up after this many unknowns were taken off, at more cases of one unknown's conditions than this,
/// or at two general loci whose degrees have a larger product than this.
const MOST_STEPS: usize = 5000;
const MOST_CASES: usize = 20_000;
const MOST_CROSSINGS: u32 = 16;

/// One way in which a clause can hold.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Way {
    equations: Vec<Poly>,
    /// These may hold variables that were taken off.
    nonzero: Vec<Poly>,
}

type Clause = Rc<[Way]>;

/// The variables that are left, by unknown, and the clauses on them.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Rest {
    unknowns: Vec<Vec<Var>>,
    clauses: Vec<Clause>,
}

pub(super) struct Bound<'a> {
    figure: &'a Figure,
    known: &'a Values,
    /// `None` if the task has no solution.
    whole: Option<Rest>,
    answers: HashMap<(Rest, isize, bool), bool>,
}

fn holds_any(poly: &Poly, vars: &[Var]) -> bool {
    vars.iter().any(|&var| poly.has(var))
}

fn touches(clause: &Clause, vars: &[Var]) -> bool {
    clause.iter().flat_map(|way| way.equations.iter().chain(&way.nonzero)).any(|poly| holds_any(poly, vars))
}

/// Every choice of one way from each clause.
fn combinations(clauses: &[Clause]) -> Option<Vec<Way>> {
    let both = |a: &Way, b: &Way| Way {
        equations: [&a.equations[..], &b.equations].concat(),
        nonzero: [&a.nonzero[..], &b.nonzero].concat(),
    };
    clauses.iter().try_fold(vec![Way::default()], |all, clause| {
        (all.len() * clause.len() <= MOST_CASES)
            .then(|| all.iter().flat_map(|a| clause.iter().map(|b| both(a, b))).collect())
    })
}

impl<'a> Bound<'a> {
    pub fn new(figure: &'a Figure, task: &Task, known: &'a Values) -> Result<Self> {
        let plain = |poly: &Poly| {
            let poly = figure.squared_out(poly, known)?;
            let rational = |var: &Var| Some((*var, Poly::constant(known.get(var)?.as_rational()?.clone())));
            poly.substitute(&poly.vars().iter().filter_map(rational).collect::<Vec<_>>())
        };
        let way = |case: &crate::figure::Case| {
            let strict = case.signs.iter().filter(|sign| sign.1 > 0).map(|sign| plain(&sign.0));
            Ok(Way {
                equations: case.equations.iter().map(plain).collect::<Result<_>>()?,
                nonzero: strict.collect::<Result<_>>()?,
            })
        };
        let clause = |&index: &usize| figure.conditions[index].cases.iter().map(way).collect();
        let unknowns = task.unknowns.iter().map(|&unknown| figure.unknowns[unknown].vars.clone()).collect();
        let bound = Self { figure, known, whole: None, answers: HashMap::new() };
        let clauses = task.conditions.iter().map(clause).collect::<Result<_>>()?;
        Ok(Self { whole: bound.restrict(Rest { unknowns, clauses: Vec::new() }, clauses)?, ..bound })
    }

    /// True proves the bound. Elimination, if allowed, is for what is left when every unknown has too many equations.
    pub fn is_at_most(&mut self, most: usize, may_eliminate: bool) -> Result<bool> {
        self.bounds(self.whole.clone(), most as isize, may_eliminate)
    }

    /// Whether a polynomial holds only what is known.
    fn is_given(&self, poly: &Poly) -> bool {
        poly.vars().iter().all(|var| self.known.contains_key(var) || self.figure.distances.contains_key(var))
    }

    fn is_clearly_nonzero(&self, poly: &Poly) -> Result<bool> {
        Ok(self.is_given(poly) && self.figure.value(poly, self.known)?.ball(256)?.excludes_zero())
    }

    /// A way without what it says of the known alone; `None` if that is false.
    fn simplify(&self, way: &Way) -> Result<Option<Way>> {
        let mut equations = Vec::new();
        for equation in way.equations.iter().cloned().map(without_squares).collect::<Result<Vec<_>>>()?.concat() {
            if self.is_clearly_nonzero(&equation)? {
                return Ok(None);
            }
            equations.extend((!self.is_given(&equation)).then(|| equation.primitive()));
        }
        let nonzero = way.nonzero.iter().filter(|poly| !self.is_given(poly)).cloned().collect();
        Ok((!way.nonzero.iter().any(Poly::is_zero)).then_some(Way { equations, nonzero }))
    }

    /// With more clauses, and each linear equation put into the others; `None` if that shows a contradiction.
    fn restrict(&self, mut rest: Rest, mut added: Vec<Clause>) -> Result<Option<Rest>> {
        while let Some(clause) = added.pop() {
            budget::check()?;
            let ways: Vec<Way> =
                clause.iter().filter_map(|way| self.simplify(way).transpose()).collect::<Result<_>>()?;
            let linear = |equation: &Poly| {
                let vars: Vec<Var> = rest.unknowns.concat().into_iter().filter(|&var| equation.has(var)).collect();
                let pivot = vars.iter().copied().rfind(|&var| equation.leading(var).is_constant());
                pivot.filter(|_| equation.degree_in(&vars) == 1)
            };
            match &ways[..] {
                [] => return Ok(None),
                _ if ways.contains(&Way::default()) => {}
                [Way { equations, nonzero }] if equations.len() + nonzero.len() > 1 => {
                    let equal = equations.iter().map(|own| Way { equations: vec![own.clone()], nonzero: Vec::new() });
                    let unequal = nonzero.iter().map(|own| Way { equations: Vec::new(), nonzero: vec![own.clone()] });
                    added.extend(equal.chain(unequal).map(|way| Clause::from([way])));
                }
                [Way { equations, .. }] if equations.first().and_then(linear).is_some() => {
                    let var = linear(&equations[0]).expect("the guard found it");
                    let value = [(var, -equations[0].tail(var).div(&equations[0].leading(var))?)];
                    added.extend(rest.clauses.extract_if(.., |clause| touches(clause, &[var])));
                    let put = |polys: &[Poly]| polys.iter().map(|poly| poly.substitute(&value)).collect::<Result<_>>();
                    for clause in added.iter_mut().filter(|clause| touches(clause, &[var])) {
                        let way = |way: &Way| Ok(Way { equations: put(&way.equations)?, nonzero: put(&way.nonzero)? });
                        *clause = clause.iter().map(way).collect::<Result<_>>()?;
                    }
                    rest.unknowns.iter_mut().for_each(|vars| vars.retain(|&own| own != var));
                    rest.unknowns.retain(|vars| !vars.is_empty());
                }
                _ if rest.clauses.iter().any(|other| **other == ways) => {}
                _ => rest.clauses.push(ways.into()),
            }
        }
        Ok(Some(rest))
    }

    /// A negative bound asks for no solution.
    fn bounds(&mut self, rest: Option<Rest>, most: isize, may_eliminate: bool) -> Result<bool> {
        let Some(rest) = rest.filter(|rest| rest.unknowns.concat().len() as isize > most) else { return Ok(true) };
        let key = (rest, most, may_eliminate);
        if let Some(&answer) = self.answers.get(&key) {
            return Ok(answer);
        }
        let Some((excess, index)) = key.0.least_held().filter(|_| self.answers.len() < MOST_STEPS) else {
            return Ok(false);
        };
        let answer = self.bounds_without(key.0.clone(), index, most, may_eliminate && excess <= 0)?
            || (may_eliminate && excess > 0 && self.eliminates(&key.0, most)?);
        self.answers.insert(key, answer);
        Ok(answer)
    }

    fn bounds_without(&mut self, mut rest: Rest, index: usize, most: isize, may_eliminate: bool) -> Result<bool> {
        let vars = rest.unknowns.remove(index);
        let own: Vec<Clause> = rest.clauses.extract_if(.., |clause| touches(clause, &vars)).collect();
        let Some(ways) = combinations(&own) else { return Ok(false) };
        for Way { mut equations, nonzero } in ways {
            budget::check()?;
            equations.retain(|equation| holds_any(equation, &vars));
            let usual = vars.len().saturating_sub(equations.len());
            let mut special = vec![(vars.len(), coefficients(&equations, &vars))];
            if let (&[x, y], 2..) = (&vars[..], equations.len()) {
                let Some(shared) = self.shared_curve(&equations, [x, y])? else { return Ok(false) };
                special.extend(shared.into_iter().map(|equations| (1, equations)));
            }
            if !self.bounds(Some(rest.clone()), most - usual as isize, may_eliminate)? {
                return Ok(false);
            }
            for (freedom, equations) in special.into_iter().filter(|own| own.0 > usual) {
                let clause = Clause::from([Way { equations, nonzero: nonzero.clone() }]);
                let rest = self.restrict(rest.clone(), vec![clause])?;
                if !self.bounds(rest, most - freedom as isize, may_eliminate)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Systems in the other variables, of which one holds wherever two or more loci have infinitely many common points.
    fn shared_curve(&self, loci: &[Poly], axes @ [x, y]: [Var; 2]) -> Result<Option<Vec<Vec<Poly>>>> {
        let round = Poly::power_of(x, 2) + Poly::power_of(y, 2);
        for locus in loci {
            // A circle with more than one point is irreducible, so it must divide the others.
            let lead = locus.coefficient(y, 2);
            if self.is_clearly_nonzero(&lead)? && locus.top_form(&axes) == round.mul(&lead)? {
                let remainders = loci.iter().map(|other| other.prem(locus, y)).collect::<Result<Vec<_>>>()?;
                return Ok(Some(vec![coefficients(&remainders, &axes)]));
            }
        }
        let mut loci: Vec<&Poly> = loci.iter().collect();
        loci.sort_by_key(|locus| locus.degree_in(&axes));
        let (f, g) = (loci[0], loci[1]);
        if g.degree_in(&axes) == 1 {
            let row = |line: &Poly| [line.derivative(x), line.derivative(y), line.coefficient(x, 0).coefficient(y, 0)];
            let (a, b) = (row(f), row(g));
            let minor = |k: usize| Ok(a[k].mul(&b[(k + 1) % 3])? - a[(k + 1) % 3].mul(&b[k])?);
            return Ok(Some(vec![(0..3).map(minor).collect::<Result<_>>()?]));
        }
        // The common points have infinitely many values of one coordinate, and all are roots of a resultant.
        let shadow = |var: Var| {
            let shadow = if f.has(var) { resultant(f, g, var)? } else { f.clone() };
            Ok(coefficients(&[shadow], &axes))
        };
        (f.degree_in(&axes) * g.degree_in(&axes) <= MOST_CROSSINGS)
            .then(|| axes.into_iter().map(shadow).collect())
            .transpose()
    }

    fn eliminates(&self, rest: &Rest, most: isize) -> Result<bool> {
        let (vars, Some(ways)) = (rest.unknowns.concat(), combinations(&rest.clauses)) else { return Ok(false) };
        for Way { equations, mut nonzero } in ways {
            nonzero.retain(|poly| poly.vars().iter().all(|&var| vars.contains(&var) || self.is_given(&var.into())));
            let (base, equations) = self.figure.at_place(&equations, self.known)?;
            let (base, nonzero) = self.figure.beyond(&base, &nonzero, self.known)?;
            let (equations, nonzero, admits) = (&equations[..], &nonzero[..], &|_: &_| Ok(true));
            let set = RealSet { base: &base, vars: &vars, equations, nonzero, guards: &[], admits, hints: &[] };
            if !matches!(set.extent((most + 1).max(0) as usize)?, Extent::Points(points) if points.is_empty()) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Rest {
    /// The index of the unknown with the fewest equations for its variables, after how many it has too many.
    fn least_held(&self) -> Option<(isize, usize)> {
        let owners: HashMap<Var, usize> = self
            .unknowns
            .iter()
            .enumerate()
            .flat_map(|(index, vars)| vars.iter().map(move |&var| (var, index)))
            .collect();
        let mut excess: Vec<isize> = self.unknowns.iter().map(|vars| -(vars.len() as isize)).collect();
        for equation in self.clauses.iter().flat_map(|clause| &clause[0].equations) {
            let mut own: Vec<usize> = equation.vars().iter().filter_map(|var| owners.get(var).copied()).collect();
            own.sort_unstable();
            own.dedup();
            own.into_iter().for_each(|index| excess[index] += 1);
        }
        excess.into_iter().zip(0..).min_by_key(|&(excess, index)| (excess, std::cmp::Reverse(index)))
    }
}

fn coefficients(polys: &[Poly], vars: &[Var]) -> Vec<Poly> {
    polys.iter().flat_map(|poly| poly.collect(vars)).map(|(_, coefficient)| coefficient).collect()
}
