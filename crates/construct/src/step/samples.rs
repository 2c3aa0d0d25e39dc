//! Samples of a point that can move. A sample with freedom is inside a region or arc of positions,
//! and there is one whenever there is such a region or arc.

use pappus_arith::{Rational, Result};
use pappus_poly::Poly;
use pappus_roots::Real;
use pappus_solve::{Meeting, Plane, keep};

use super::{Attempt, Placement};
use crate::locus::Locus;
use crate::{Action, Instruction};

impl Attempt<'_> {
    /// Positions of a point that has no locus. Signs may still keep it to some of the regions, arcs
    /// and corners into which their changes cut the plane, so each of those gets a sample if the
    /// first few fail.
    pub(super) fn anywhere(&self, seed: usize, step: &Placement) -> Result<Vec<Placement>> {
        let sample = |k: usize| {
            [(37 * k + 11, 17), (53 * k * k + 5, 29)].map(|(top, bottom)| {
                Real::from(Rational::ratio(top % 211, bottom) - Rational::from(3))
            })
        };
        let samples = (3 * seed..3 * seed + 3).map(sample).collect();
        let changes = self.sign_changes()?;
        let found = self.admit_all(self.clearly_off(&changes, samples)?, &[], step)?;
        if !found.is_empty() {
            return Ok(found);
        }
        let (base, cuts) = self.figure.at_tower(&changes, self.known)?;
        let plane = Plane { base: &base, axes: self.axes };
        let borders = plane.squarefree_part(&Poly::product(&cuts)?)?;
        let found = self.admit_all(self.points_at(&plane.region_points(&borders)?), &[], step)?;
        if !found.is_empty() || cuts.is_empty() {
            return Ok(found);
        }
        for (towers, freedom) in
            [(plane.arc_points(&borders, &Poly::one())?, 1), (plane.singular_points(&borders)?, 0)]
        {
            let found = self.admit_all(
                self.points_at(&towers),
                &[],
                &Placement { freedom, ..step.clone() },
            )?;
            if !found.is_empty() {
                return Ok(found);
            }
        }
        Ok(Vec::new())
    }

    /// Several positions on every arc of a curve that has any; or else, without freedom, its
    /// positions on no such arc. Between the points where a sign can change, all of an arc is
    /// admitted or none of it.
    pub(super) fn along(
        &self,
        plane: Plane,
        curve: &Poly,
        met: &[usize],
        seed: usize,
        step: &Placement,
    ) -> Result<Vec<Placement>> {
        let (base, cuts) = self.figure.beyond(plane.base, &self.sign_changes()?, self.known)?;
        let plane = Plane { base: &base, axes: self.axes };
        let mut avoid = Poly::one();
        let mut special = plane.singular_points(curve)?;
        for cut in &cuts {
            let mut cut = plane.squarefree_part(cut)?;
            if let Meeting::Shared(shared) = plane.meet(curve, &cut)? {
                cut = plane.cofactor(&cut, &shared)?;
            }
            special.extend(plane.isolated_meetings(curve, &cut)?.0);
            avoid = avoid.mul(&cut)?;
        }
        let line = |k: usize| {
            Poly::from(self.axes[0]).scale(&(7 + k).into())
                + Poly::from(self.axes[1]).scale(&3.into())
                - Poly::constant(Rational::ratio(97 * (seed + k) % 61, 7))
        };
        let moving = self.admit_all(
            self.points_at(&plane.more_arc_points(curve, &avoid, &[0, 1, 2].map(line))?),
            met,
            step,
        )?;
        if moving.is_empty() {
            self.admit_held(self.points_at(&special), met, step)
        } else {
            Ok(moving)
        }
    }

    /// As [`Attempt::admit_all`], for points of a curve on which no arc is admitted.
    pub(super) fn admit_held(
        &self,
        points: Vec<[Real; 2]>,
        met: &[usize],
        step: &Placement,
    ) -> Result<Vec<Placement>> {
        let instruction = Instruction { action: Action::OnWithoutPlay, ..step.instruction.clone() };
        self.admit_all(points, met, &Placement { freedom: 0, instruction, ..step.clone() })
    }

    /// The points that enclosures show to be on none of the borders.
    pub(super) fn clearly_off(
        &self,
        borders: &[Poly],
        points: Vec<[Real; 2]>,
    ) -> Result<Vec<[Real; 2]>> {
        keep(points, |point| {
            let values = self.with_point(point.clone());
            borders.iter().try_fold(true, |all, border| {
                Ok(all && self.figure.value(border, &values)?.ball(256)?.excludes_zero())
            })
        })
    }

    /// Curves off which no sign condition changes, nor which signs of the distances fit.
    pub(super) fn sign_changes(&self) -> Result<Vec<Poly>> {
        let mut polys: Vec<Poly> = self.case.signs.iter().map(|(poly, _)| poly.clone()).collect();
        for (var, [numerator, denominator]) in &self.numbers {
            polys = polys
                .iter()
                .map(|poly| poly.substitute_over(&[(*var, numerator.clone())], denominator))
                .collect::<Result<_>>()?;
        }
        for equation in &self.case.equations {
            let distances = self.figure.open_distances(equation, self.known);
            for choice in 1..1usize << distances.len() {
                let dropped = distances
                    .iter()
                    .enumerate()
                    .filter(|(bit, _)| choice >> bit & 1 == 1)
                    .map(|(_, &var)| (var, Poly::ZERO));
                polys.push(equation - equation.substitute(&dropped.collect::<Vec<_>>())?);
            }
        }
        polys.extend(self.case.ends_of_members()?);
        let polys = polys
            .iter()
            .map(|poly| self.figure.squared_out(poly, self.known))
            .collect::<Result<_>>()?;
        keep(polys, |poly| {
            Ok(!matches!(
                Locus::of(self.figure, poly, self.axes, self.known)?,
                Locus::Everywhere | Locus::Nowhere
            ))
        })
    }
}
