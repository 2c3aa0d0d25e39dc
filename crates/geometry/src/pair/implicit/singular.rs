//! Clusters at singular points, where Krawczyk's test proves nothing.

use std::collections::BTreeMap;

use pappus_arith::{Interval, Result};
use pappus_roots::Real;

use super::member::Stretch;
use super::pairs::Pairs;
use crate::piece::implicit::{
    PlaneBox, Sector, Star, difference, is_narrow, sides_of, vector, width,
};

/// Singular points are asked for once the patches are below this share of the distance. Most that
/// do not matter have been pruned by then.
pub(super) const SINGULAR_SHARE: f64 = 1.0 / 256.0;

impl Pairs<'_> {
    /// Notes that a patch holds a point if it holds a singular one, as a cusp or an isolated point
    /// shows no change of sign. Unless that is urgent, it waits until the patch is small.
    pub fn confirm_singular_points(&mut self, is_urgent: bool) -> Result<()> {
        let mut distances = BTreeMap::new();
        for [one, other] in self.list.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
            let stretch = &self.stretches[one];
            if !stretch.has_point && stretch.may_be_singular() {
                let farthest = distances.entry(one).or_insert(0.0f64);
                *farthest = farthest.max(stretch.distance(&self.stretches[other]).low);
            }
        }
        for (patch, distance) in distances {
            let stretch = self.stretches[patch];
            let distance = if is_urgent { f64::INFINITY } else { distance };
            if let Some(point) = self.singular_point(&stretch, distance)? {
                let sides = sides_of(&point)?;
                self.stretches[patch].has_point =
                    (0..2).all(|k| stretch.sides[k].contains(sides[k]));
            }
        }
        Ok(())
    }

    /// The one turning point on a stretch of a curve that may be singular, if the stretch is small
    /// for this distance.
    pub fn singular_point(&self, stretch: &Stretch, distance: f64) -> Result<Option<Vec<Real>>> {
        let Some(curve) = self.track(stretch).as_curve() else { return Ok(None) };
        if !stretch.may_be_singular() || stretch.grain > SINGULAR_SHARE * distance {
            return Ok(None);
        }
        Ok(curve.turning_point_in(stretch.sides)?.map(|turning| turning.point.clone()))
    }

    /// Whether each point `X` of a stretch of a curve has `(X - apex) . v <= 0` for all these `v`.
    pub fn stays_behind(
        &self,
        stretch: &Stretch,
        apex: &[Real],
        vectors: PlaneBox,
    ) -> Result<bool> {
        match (self.track(stretch).as_curve(), Sector::facing(apex, vectors)?) {
            (Some(curve), Some(sector)) => sector.is_avoided(curve, stretch.sides),
            _ => Ok(false),
        }
    }

    /// A singular point of a stretch that is at least as near to each point of another as the rest
    /// of the stretch is (lemma I4).
    pub fn dominant_point(&self, stretch: &Stretch, other: &Stretch) -> Result<Option<Vec<Real>>> {
        let Some(point) = self.singular_point(stretch, stretch.distance(other).low)? else {
            return Ok(None);
        };
        let vectors = difference(other.sides, sides_of(&point)?);
        Ok(self.stays_behind(stretch, &point, vectors)?.then_some(point))
    }

    /// A singular point of a stretch, if all its common normals with another start there (lemma
    /// I10).
    pub fn only_start(&self, stretch: &Stretch, other: &Stretch) -> Result<Option<Vec<Real>>> {
        let Some(curve) = self.track(stretch).as_curve() else { return Ok(None) };
        if !stretch.may_be_singular() {
            return Ok(None);
        }
        let Some(star) = Star::in_box(curve, stretch.sides)? else { return Ok(None) };
        let spread = |vectors| width(vectors) / Interval::norm(vectors).low;
        let choices = [difference(stretch.sides, other.sides), other.normal].into_iter();
        let narrow = choices.filter(|&vectors| is_narrow(vectors));
        let is_only = match narrow.min_by(|&a, &b| spread(a).total_cmp(&spread(b))) {
            _ if star.is_isolated() => true,
            Some(directions) => star.lacks_normals(directions)?,
            None => false,
        };
        Ok(is_only.then(|| star.center.to_vec()))
    }

    /// Whether the digits suggest that the normals of a branch tend to a common normal at a
    /// singular point. No halving then ends the cluster.
    pub fn seems_common_limit(&self, stretches: &[Stretch; 2]) -> Result<bool> {
        for side in 0..2 {
            let [one, other] = [&stretches[side], &stretches[1 - side]];
            let Some(point) = self.singular_point(one, f64::INFINITY)? else { continue };
            let foot = match self.track(other).as_point() {
                Some(foot) => Some(foot.to_vec()),
                None if is_narrow(other.normal) => {
                    self.simple_foot(other, &point)?.map(|foot| foot.point)
                }
                None => self.singular_point(other, f64::INFINITY)?,
            };
            if let (Some(curve), Some(foot)) = (self.track(one).as_curve(), foot)
                && curve.seems_normal(&point, &vector(&point, &foot)?)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a stretch is on an implicit curve, whose gradient may vanish there.
    pub fn is_singular(&self, stretch: &Stretch) -> bool {
        self.track(stretch).as_curve().is_some() && stretch.may_be_singular()
    }
}
