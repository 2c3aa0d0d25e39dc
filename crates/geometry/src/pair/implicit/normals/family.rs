//! The zeros of two polynomials above a range of their first variable. A continuum of them is cut
//! at the range's ends and judged part by part.

use pappus_arith::Result;
use pappus_elim::resultant;
use pappus_poly::Poly;
use pappus_roots::{Real, Tower};
use pappus_solve::{Meeting, Plane, keep};

use crate::shape::is_within;

/// The points whose first coordinate is in a range, and is no root of `avoid`.
pub(super) struct Strip<'a> {
    pub plane: Plane<'a>,
    pub range: &'a Option<[Real; 2]>,
    pub avoid: Poly,
}

#[derive(Default)]
pub(super) struct Zeros {
    /// All that are isolated in the strip, and one on each arc in it. Some may lie outside.
    pub towers: Vec<Tower>,
    /// Whether there is such an arc.
    pub has_arc: bool,
}

impl Strip<'_> {
    /// The common zeros of two clean polynomials, which share no line across the strip.
    pub fn common_zeros(&self, mut pair: [Poly; 2]) -> Result<Zeros> {
        pair.sort_by_key(Poly::is_zero);
        let [f, g] = &pair;
        let shared = match self.plane.meet(f, g)? {
            Meeting::Points(towers) => return Ok(Zeros { towers, has_arc: false }),
            Meeting::Shared(shared) => shared,
        };
        let mut zeros = self.on_curve(&self.plane.squarefree_part(&shared)?)?;
        if !g.is_zero() {
            let rest = [self.plane.cofactor(f, &shared)?, self.plane.cofactor(g, &shared)?];
            zeros.towers.extend(self.common_zeros(rest)?.towers);
        }
        Ok(zeros)
    }

    /// The points of a square-free curve. Between two events it is a bundle of graphs, so a point
    /// that is on no arc within the strip is singular, or is above an end.
    fn on_curve(&self, curve: &Poly) -> Result<Zeros> {
        let Plane { base, axes: [t, height] } = self.plane;
        if !curve.has(height) {
            return Ok(Zeros::default());
        }
        let events = resultant(curve, &curve.derivative(height), height)?.mul(&self.avoid)?;
        let events = base.extend(&events, t)?.iter().map(|tower| tower.coordinate(t)).collect();
        let mut cuts: Vec<Real> = keep(events, |event| match self.range {
            Some([low, high]) => Ok(low.compare(event)?.is_lt() && event.compare(high)?.is_lt()),
            None => Ok(true),
        })?;
        if let Some([low, high]) = self.range {
            cuts.insert(0, low.clone());
            cuts.push(high.clone());
        }
        let above = |value: &Real| base.with_value(t, value)?.extend(curve, height);
        let mut zeros = Zeros::default();
        for sample in Real::rationals_around(&cuts)?.into_iter().map(Real::from) {
            if is_within(self.range, &sample)? {
                zeros.towers.extend(above(&sample)?);
            }
        }
        zeros.has_arc = !zeros.towers.is_empty();
        let mut lone = self.plane.singular_points(curve)?;
        for end in self.range.iter().flatten() {
            lone.extend(above(end)?);
        }
        zeros.towers.extend(keep(lone, |tower| Ok(!tower.is_zero(&self.avoid)?))?);
        Ok(zeros)
    }
}
