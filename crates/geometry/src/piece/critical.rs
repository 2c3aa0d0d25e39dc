//! The critical points of a rational function on a box of up to two variables, face by face.

use std::collections::BTreeMap;

use pappus_arith::{Ball, Interval, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Exact, Real, Tower};
use pappus_solve::{Meeting, Plane, keep};

use super::Locus;
use crate::shape::is_within;

/// The function `numerator / domain.denominator^power` on a locus's ranges.
#[derive(Clone)]
pub(crate) struct Objective {
    pub numerator: Poly,
    power: u32,
    pub domain: Locus,
    /// For a squared distance: the velocity of the point that each variable moves.
    velocities: Vec<Vec<Poly>>,
}

/// A point at which the function is critical within a face.
pub(crate) struct Critical {
    pub tower: Tower,
    /// For each variable: the end of its range that it is held at, if it is.
    pub face: Vec<Option<usize>>,
    /// Whether it stands for a continuum of critical points, on which the function is constant.
    pub is_sample: bool,
}

impl Objective {
    /// A polynomial on the ranges of a locus.
    pub fn plain(poly: &Poly, locus: &Locus) -> Self {
        Self {
            numerator: poly.clone(),
            power: 0,
            domain: Locus { denominator: Poly::one(), ..locus.clone() },
            velocities: Vec::new(),
        }
    }

    /// Zero on a locus, less its poles.
    pub fn zero(locus: &Locus) -> Self {
        Self { domain: locus.clone(), ..Self::plain(&Poly::ZERO, locus) }
    }

    /// The squared distance between two moving points. Its coefficients are reduced by the tower,
    /// so that a rotation of both leaves no trace.
    pub fn squared_distance(base: &Tower, p: &Locus, q: &Locus) -> Result<Self> {
        let mut gap = p.minus(q)?;
        for poly in gap.numerators.iter_mut().chain([&mut gap.denominator]) {
            *poly = base.normal_form(poly)?;
        }
        let numerator = base.normal_form(&Poly::dot(&gap.numerators, &gap.numerators)?)?;
        let mut velocities = Vec::new();
        for locus in [p, q] {
            for &var in &locus.vars {
                let velocity = locus.velocity(var)?;
                velocities
                    .push(velocity.iter().map(|v| base.normal_form(v)).collect::<Result<_>>()?);
            }
        }
        Ok(Self { numerator, power: 2, domain: gap, velocities })
    }

    /// The derivative along an axis, as another such function.
    pub fn derivative(&self, axis: usize) -> Result<Self> {
        let var = self.domain.vars[axis];
        let w = &self.domain.denominator;
        let mut numerator = self.numerator.derivative(var);
        let mut power = self.power;
        if w.has(var) {
            numerator =
                numerator.mul(w)? - self.numerator.mul(&w.derivative(var))?.scale(&power.into());
            power += 1;
        }
        Ok(Self { numerator, power, domain: self.domain.clone(), velocities: Vec::new() })
    }

    /// The value at a tower.
    pub fn at(&self, tower: &Tower) -> Result<Real> {
        Ok(tower.quotient(&self.numerator, &self.domain.denominator.pow(self.power)?))
    }

    /// The values where each name is in its ball; `None` if there may be a pole.
    pub fn enclose(&self, balls: &BTreeMap<Var, Ball>, precision: u64) -> Result<Option<Ball>> {
        let value = |poly: &Poly| poly.enclose(|var| &balls[&var], precision);
        Ok(value(&self.numerator)?.div(&value(&self.domain.denominator)?.pow(self.power)))
    }

    /// The sign at a tower.
    pub fn sign(&self, tower: &Tower) -> Result<i32> {
        Ok(tower.sign(&self.numerator)? * tower.sign(&self.domain.denominator)?.pow(self.power))
    }

    /// The value at a critical point.
    pub fn value(&self, point: &Critical) -> Result<Real> {
        self.quotient_at(point, &self.numerator, &self.domain.denominator.pow(self.power)?)
    }

    /// The coordinates of a locus at a critical point.
    pub fn point(&self, point: &Critical, locus: &Locus) -> Result<Vec<Real>> {
        locus
            .numerators
            .iter()
            .map(|numerator| self.quotient_at(point, numerator, &locus.denominator))
            .collect()
    }

    /// The value of any quotient at a critical point.
    pub fn quotient_at(
        &self,
        point: &Critical,
        numerator: &Poly,
        denominator: &Poly,
    ) -> Result<Real> {
        let exact = Exact {
            tower: point.tower.clone(),
            numerator: numerator.clone(),
            denominator: denominator.clone(),
        };
        if point.is_sample
            || point.face != [None, None]
            || self.domain.vars.iter().all(|&var| !numerator.has(var) && !denominator.has(var))
        {
            return Ok(exact.into());
        }
        let system = self.equations(&[0, 1])?;
        let quotient = [exact.numerator.clone(), exact.denominator.clone()];
        Ok(exact.at_isolated_solution(move || Ok((system.clone(), quotient.clone()))))
    }

    /// Polynomials that vanish with the derivatives along these axes, off the poles. For a distance
    /// that is the gap times a velocity, which lacks the other point's denominator.
    pub fn equations(&self, axes: &[usize]) -> Result<Vec<Poly>> {
        let equation = |&axis: &usize| match self.velocities.get(axis) {
            Some(velocity) => Ok(Poly::dot(&self.domain.numerators, velocity)?.primitive()),
            None => Ok(self.derivative(axis)?.numerator.primitive()),
        };
        axes.iter().map(equation).collect()
    }

    /// The tower that gives a face's held variables their values, and there the clean equations of
    /// the others.
    pub fn slopes_on(&self, base: &Tower, face: &[Option<usize>]) -> Result<(Tower, Vec<Poly>)> {
        let mut tower = base.clone();
        let mut held = Vec::new();
        for ((&var, range), end) in self.domain.vars.iter().zip(&self.domain.ranges).zip(face) {
            if let (Some(range), &Some(end)) = (range, end) {
                tower = tower.with_value(var, &range[end])?;
                if let Some(value) = range[end].as_rational() {
                    held.push((var, Poly::constant(value.clone())));
                }
            }
        }
        let free: Vec<usize> = (0..face.len()).filter(|&axis| face[axis].is_none()).collect();
        let on_face = |f: &Poly| tower.clean(&base.normal_form(&f.substitute(&held)?)?);
        let equations = self.equations(&free)?.iter().map(on_face).collect::<Result<_>>()?;
        Ok((tower, equations))
    }

    /// The critical points of all faces. Every local extremum is among them, or on the continuum of
    /// one of them.
    pub fn all_critical(&self, base: &Tower) -> Result<Vec<Critical>> {
        let mut faces: Vec<Vec<Option<usize>>> = vec![vec![]];
        for range in &self.domain.ranges {
            let choices: &[Option<usize>] =
                if range.is_some() { &[Some(0), Some(1), None] } else { &[None] };
            faces = faces
                .iter()
                .flat_map(|face| choices.iter().map(move |&choice| [&face[..], &[choice]].concat()))
                .collect();
        }
        Ok(faces
            .iter()
            .map(|face| self.critical_on(base, face))
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect())
    }

    /// The critical points of one face, its boundary included.
    pub fn critical_on(&self, base: &Tower, face: &[Option<usize>]) -> Result<Vec<Critical>> {
        let vars = &self.domain.vars;
        let (base, equations) = self.slopes_on(base, face)?;
        let free: Vec<usize> = (0..vars.len()).filter(|&axis| face[axis].is_none()).collect();
        let (isolated, samples) = match &equations[..] {
            [] => (vec![base], vec![]),
            [f] if f.is_zero() => (vec![], self.line_samples(&base, free[0])?),
            [f] => (base.extend(f, vars[free[0]])?, vec![]),
            [f, g, ..] if f.is_zero() && g.is_zero() => {
                let lines = self.line_samples(&base, 0)?;
                (
                    vec![],
                    lines
                        .iter()
                        .map(|line| self.line_samples(line, 1))
                        .collect::<Result<Vec<_>>>()?
                        .concat(),
                )
            }
            [f, g, ..] => common_zeros(
                Plane { base: &base, axes: [vars[0], vars[1]] },
                f,
                g,
                &self.domain.denominator,
                self.domain.window()?,
            )?,
        };
        let mut found = Vec::new();
        for (towers, is_sample) in [(isolated, false), (samples, true)] {
            for tower in keep(towers, |tower| self.domain.admits(tower))? {
                found.push(Critical { tower, face: face.to_vec(), is_sample });
            }
        }
        Ok(found)
    }

    /// A value of one variable in each stretch between poles.
    fn line_samples(&self, base: &Tower, axis: usize) -> Result<Vec<Tower>> {
        let var = self.domain.vars[axis];
        let range = &self.domain.ranges[axis];
        let others = self.domain.denominator.collect(&self.domain.vars[axis + 1..]);
        let poles = others.last().map_or(Poly::ZERO, |(_, poly)| poly.clone());
        let mut cuts: Vec<Real> = range.iter().flatten().cloned().collect();
        cuts.extend(base.extend(&poles, var)?.iter().map(|pole| pole.coordinate(var)));
        let values = Real::rationals_around(&Real::distinct(cuts)?)?.into_iter().map(Real::from);
        let values = keep(values.collect(), |value| is_within(range, value))?;
        values.iter().map(|value| base.with_value(var, value)).collect()
    }
}

/// The isolated common zeros of two polynomials, not both zero, and points on every arc of the rest
/// off `avoid`. Those outside the window may be left out.
pub(crate) fn common_zeros(
    plane: Plane,
    f: &Poly,
    g: &Poly,
    avoid: &Poly,
    window: [Interval; 2],
) -> Result<(Vec<Tower>, Vec<Tower>)> {
    let (f, g) = if f.is_zero() { (g, f) } else { (f, g) };
    let shared = match plane.meet_within(f, g, window)? {
        Meeting::Points(points) => return Ok((points, Vec::new())),
        Meeting::Shared(shared) => shared,
    };
    let isolated = if g.is_zero() {
        Vec::new()
    } else {
        common_zeros(
            plane,
            &plane.cofactor(f, &shared)?,
            &plane.cofactor(g, &shared)?,
            avoid,
            window,
        )?
        .0
    };
    let mut curve = plane.squarefree_part(&shared)?;
    if let Meeting::Shared(avoided) = plane.meet(&curve, avoid)? {
        curve = plane.cofactor(&curve, &avoided)?;
    }
    Ok((isolated, [plane.arc_points(&curve, avoid)?, plane.singular_points(&curve)?].concat()))
}
