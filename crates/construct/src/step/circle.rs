//! Samples on a circle, in rational directions. They bring in no new root, so that a long chain of
//! bars stays cheap.

use pappus_arith::{Rational, Result};
use pappus_poly::Poly;
use pappus_roots::Real;

use super::{Attempt, Placement};
use crate::locus::{Locus, center_and_square};

/// Tangents of half angles that are about 45 degrees apart.
const SPREAD: [(i32, i32); 8] =
    [(1, 5), (2, 3), (3, 2), (5, 1), (-5, 1), (-3, 2), (-2, 3), (-1, 5)];

/// A circle, whose parameter is the tangent of half the angle from an irregular direction.
struct Dial {
    center: [Real; 2],
    radius: Real,
    zero: [Rational; 2],
}

impl Dial {
    /// `None` unless the radius is clearly positive.
    fn new(circle: &[Real; 3], seed: usize) -> Result<Option<Self>> {
        let (center, square) = center_and_square(circle)?;
        if square.ball(256)?.sign() != Some(1) {
            return Ok(None);
        }
        let zero = Rational::ratio((37 * seed + 22) % 60 + 1, 61).unit_vector();
        Ok(Some(Self { center, radius: square.sqrt_of_square()?, zero }))
    }

    fn point(&self, t: &Rational) -> Result<[Real; 2]> {
        let [c, s] = &self.zero;
        let [x, y] = t.unit_vector();
        let [x, y] =
            [c * &x - s * &y, s * &x + c * &y].map(|component| self.radius.mul(&component.into()));
        Ok([self.center[0].add(&x?)?, self.center[1].add(&y?)?])
    }

    /// `None` opposite the zero direction.
    fn parameter(&self, point: &[Real; 2]) -> Result<Option<Real>> {
        let [c, s] = self.zero.clone().map(Real::from);
        let x = point[0].sub(&self.center[0])?;
        let y = point[1].sub(&self.center[1])?;
        let below = Real::sum(&[x.mul(&c)?, y.mul(&s)?, self.radius.clone()])?;
        (below.signum()? != 0).then(|| y.mul(&c)?.sub(&x.mul(&s)?)?.div(&below)).transpose()
    }
}

impl Attempt<'_> {
    /// As [`Attempt::along`] for a circle with its quadratic equation. `None` leaves the circle to
    /// that, as when a sign changes along a higher curve.
    pub(super) fn around(
        &self,
        (circle, equation): (&[Real; 3], &Poly),
        met: &[usize],
        seed: usize,
        step: &Placement,
    ) -> Result<Option<Vec<Placement>>> {
        let Some(dial) = Dial::new(circle, seed)? else { return Ok(None) };
        let points = |parameters: &[Rational]| {
            parameters.iter().map(|t| dial.point(t)).collect::<Result<Vec<_>>>()
        };
        let spread = SPREAD.map(|(top, bottom)| Rational::ratio(top, bottom));
        let borders = self.sign_changes()?;
        let found = self.admit_all(self.clearly_off(&borders, points(&spread)?)?, met, step)?;
        if !found.is_empty() {
            return Ok(Some(found));
        }
        let locus = Locus::Circle(circle.clone());
        let mut ends = Vec::new();
        for border in borders {
            let crossings = match Locus::of(
                self.figure,
                &border.prem(equation, self.axes[1])?,
                self.axes,
                self.known,
            )? {
                Locus::Everywhere | Locus::Nowhere => continue,
                line @ Locus::Line(_) => locus.meet(&line)?.unwrap_or_default(),
                _ => return Ok(None),
            };
            for point in crossings {
                let Some(parameter) = dial.parameter(&point)? else { return Ok(None) };
                ends.push((parameter, point));
            }
        }
        let mut cuts = Vec::<Real>::new();
        let mut corners = Vec::new();
        for (parameter, point) in Real::sort_by(ends, |a, b| a.0.compare(&b.0))? {
            if cuts
                .last()
                .map(|last| last.compare(&parameter))
                .transpose()?
                .is_none_or(|order| order.is_ne())
            {
                cuts.push(parameter);
                corners.push(point);
            }
        }
        let found = self.admit_all(points(&Real::rationals_around(&cuts)?)?, met, step)?;
        if found.is_empty() {
            self.admit_held(corners, met, step).map(Some)
        } else {
            Ok(Some(found))
        }
    }
}
