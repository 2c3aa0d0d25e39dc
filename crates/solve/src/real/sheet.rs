//! Whether one component has an ordinary point in a real set.
//!
//! A point is ordinary if no condition, separant or guard vanishes there, except for guards that
//! vanish throughout. Near it the chain's real zeros are a graph over the free variables, and pass
//! or fail the set's test together.

use pappus_arith::{ErrorKind, Random, Rational, Result};
use pappus_elim::{Component, Regularity};
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;

use super::cells::{Point, Walls, at};
use super::{Family, RealSet, smooth_motion};
use crate::chains::Chains;

/// Random values of the free variables are tried this often.
const SAMPLES: u64 = 24;

/// After that, this many tries sweep one free variable, so that they find a narrow family too.
const SWEEPS: u64 = 6;

pub(super) enum Finding {
    Family(Family),
    /// The component's points in the set lie on these, which are its pieces or have a lower
    /// dimension.
    Within(Vec<Component>),
    /// No ordinary point was found or ruled out.
    Nothing,
}

struct Sheet<'a> {
    set: &'a RealSet<'a>,
    chains: &'a Chains<'a>,
    component: &'a Component,
    free: Vec<Var>,
    /// The separants, one for each member, and then the guards that are regular.
    borders: Vec<Poly>,
}

/// Tries some samples, or if `is_thorough` a point in every region of the free variables.
pub(super) fn examine(
    set: &RealSet,
    chains: &Chains,
    component: &Component,
    is_thorough: bool,
) -> Result<Finding> {
    let mut borders: Vec<Poly> =
        chains.members(component).iter().map(|(var, poly)| poly.derivative(*var)).collect();
    for guard in set.guards {
        match component.chain.classify(guard)? {
            Regularity::Regular => borders.push(guard.clone()),
            Regularity::Zero => {}
            Regularity::Factor(..) => return chains.split(component, guard).map(Finding::Within),
        }
    }
    let free =
        set.vars.iter().copied().filter(|&var| component.chain.member(var).is_none()).collect();
    let sheet = Sheet { set, chains, component, free, borders };
    or_nothing(if is_thorough { sheet.decide() } else { sheet.sample() })
}

fn or_nothing(finding: Result<Finding>) -> Result<Finding> {
    finding.or_else(|error| {
        if error.kind() == ErrorKind::Undecided { Ok(Finding::Nothing) } else { Err(error) }
    })
}

impl Sheet<'_> {
    fn sample(&self) -> Result<Finding> {
        for (index, hint) in self.set.hints.iter().enumerate() {
            let mut members = self.chains.members(self.component).iter();
            if self.is_ordinary(hint)?
                && members
                    .try_fold(true, |all, (_, poly)| Result::Ok(all && hint.is_zero(poly)?))?
            {
                return self.family(hint.clone(), Some(index));
            }
        }
        let mut random = Random::new(0);
        for attempt in 0..SAMPLES + if self.free.len() > 1 { SWEEPS } else { 0 } {
            let mut fixed = self.free.clone();
            let size = attempt % SAMPLES;
            let swept =
                (attempt >= SAMPLES).then(|| fixed.remove(attempt as usize % self.free.len()));
            let value = |var| {
                (var, Rational::ratio(random.between(-1000, 1000), 1 + 997 / (1 + size * size)))
            };
            let point: Point = fixed.into_iter().map(value).collect();
            let member = match swept {
                None => self.member_above(&point, &mut false),
                Some(var) => self.sweep(&point, &[var], &mut false),
            };
            match or_nothing(member.and_then(|member| {
                member.map_or(Ok(Finding::Nothing), |found| self.family(found, None))
            }))? {
                Finding::Nothing => {}
                finding => return Ok(finding),
            }
        }
        Ok(Finding::Nothing)
    }

    fn decide(&self) -> Result<Finding> {
        let mut is_real = false;
        if let Some(member) = self.sweep(&Vec::new(), &self.free, &mut is_real)? {
            return self.family(member, None);
        }
        // A real zero at which no separant vanishes has ordinary ones near it.
        let count =
            if is_real { self.borders.len() } else { self.chains.members(self.component).len() };
        let cut = |index: usize| {
            self.chains.cut(self.component, &self.borders[index], &self.borders[..index])
        };
        Ok(Finding::Within((0..count).map(cut).collect::<Result<Vec<_>>>()?.concat()))
    }

    /// An ordinary point of the set, if one has these `fixed` values. Off the shadows of the
    /// borders and conditions, the real zeros are continuous in the `swept` variables and ordinary,
    /// so one sample in each region meets them all.
    fn sweep(&self, fixed: &Point, swept: &[Var], is_real: &mut bool) -> Result<Option<Tower>> {
        let mut walls = Walls::default();
        self.borders
            .iter()
            .chain(&self.component.nonzero)
            .try_for_each(|poly| walls.add(&at(poly, fixed)?))?;
        for (var, member) in self.component.chain.members().iter().rev() {
            walls.project_along(&at(member, fixed)?, *var)?;
        }
        walls
            .find_map(swept, &mut |point| self.member_above(&[&fixed[..], point].concat(), is_real))
    }

    /// An ordinary point of the set with these values of the free variables. Notes whether any real
    /// zero has them.
    fn member_above(&self, point: &Point, is_real: &mut bool) -> Result<Option<Tower>> {
        let with_value = |tower: Tower, (var, value): &(Var, Rational)| {
            tower.with_value(*var, &value.clone().into())
        };
        let members = self.chains.members(self.component);
        let mut open = vec![(0, point.iter().try_fold(self.set.base.clone(), with_value)?)];
        while let Some((level, tower)) = open.pop() {
            if let Some((var, poly)) = members.get(level) {
                open.extend(
                    tower
                        .extend(&at(poly, point)?, *var)?
                        .into_iter()
                        .rev()
                        .map(|next| (level + 1, next)),
                );
                continue;
            }
            *is_real = true;
            if self.is_ordinary(&tower)? && (self.set.admits)(&tower)? {
                return Ok(Some(tower));
            }
        }
        Ok(None)
    }

    fn is_ordinary(&self, tower: &Tower) -> Result<bool> {
        self.component
            .nonzero
            .iter()
            .chain(&self.borders)
            .try_fold(true, |all, poly| Ok(all && !tower.is_zero(poly)?))
    }

    /// The family at an ordinary point. A variable is constant near it exactly if the minimal
    /// polynomial of its value vanishes on the irreducible component through the point.
    fn family(&self, member: Tower, hint: Option<usize>) -> Result<Finding> {
        let chain = &self.component.chain;
        let vars = self.set.vars;
        let equations: Vec<Poly> =
            self.chains.members(self.component).iter().map(|(_, poly)| poly.clone()).collect();
        let mut moving =
            smooth_motion(&equations, vars, |var| Ok(member.coordinate(var)))?.unwrap_or_default();
        for &var in vars {
            if moving.contains(&var) || chain.determines(&var.into()) {
                continue;
            }
            let minimal = Poly::from_dense(var, &member.coordinate(var).minimal_polynomial()?);
            match chain.classify(&minimal)? {
                Regularity::Regular => moving.push(var),
                Regularity::Zero => {}
                Regularity::Factor(..) => {
                    return self.chains.split(self.component, &minimal).map(Finding::Within);
                }
            }
        }
        Ok(Finding::Family(Family { dimension: self.free.len(), member, hint, moving }))
    }
}
