//! Clusters without a simple root: at singular points, between flat points, and where curves touch.

use std::collections::BTreeMap;

use pappus_arith::{Interval, Rational, Result};
use pappus_roots::{Place, Real};

use super::member::Stretch;
use super::pairs::Pairs;
use super::system::Location;
use crate::piece::implicit::{
    End, ImplicitCurve, PlaneBox, Sector, Track, cross, difference, dot, sides_of, vector,
};
use crate::piece::parameter_vars;

/// Singular points are asked for once the patches are below this share of the distance. Most that
/// do not matter have been pruned by then.
const SINGULAR_SHARE: f64 = 1.0 / 256.0;

fn simplest(side: Interval) -> Result<Real> {
    Ok(Rational::simplest_between(&side.low.try_into()?, &side.high.try_into()?).into())
}

impl Pairs<'_> {
    /// Notes that a small patch holds a point if it holds a singular one. An
    /// isolated point shows no change of sign.
    pub fn confirm_singular_points(&mut self) -> Result<()> {
        let mut distances = BTreeMap::new();
        for [own, other] in self.list.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
            let stretch = &self.stretches[own];
            if !stretch.has_point && stretch.may_be_singular() {
                let farthest = distances.entry(own).or_insert(0.0f64);
                *farthest = farthest.max(stretch.distance(&self.stretches[other]).low);
            }
        }
        for (patch, distance) in distances {
            let own = self.stretches[patch];
            if let Some(point) = self.singular_point(&own, distance)? {
                let sides = sides_of(&point)?;
                self.stretches[patch].has_point = (0..2).all(|k| own.sides[k].contains(sides[k]));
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
        Ok(curve.turning_point_in(stretch.sides)?.map(|own| own.point.clone()))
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
    pub fn dominant_point(&self, own: &Stretch, other: &Stretch) -> Result<Option<Vec<Real>>> {
        let Some(point) = self.singular_point(own, own.distance(other).low)? else {
            return Ok(None);
        };
        let vectors = difference(other.sides, sides_of(&point)?);
        Ok(self.stays_behind(own, &point, vectors)?.then_some(point))
    }

    /// The place on a stretch whose unknowns are the simplest fractions, if there is one.
    pub fn simple_place(&self, stretch: &Stretch) -> Result<Option<Location>> {
        Ok(match self.track(stretch) {
            Track::Point(point) => {
                Some(Location { point: point.corner([false; 2]).to_vec(), parameter: None })
            }
            Track::Piece(piece) => {
                let t = simplest(stretch.unknowns[0])?;
                Some(Location { point: piece.at(std::slice::from_ref(&t))?, parameter: Some(t) })
            }
            Track::Curve(curve) => {
                let point = vec![simplest(stretch.sides[0])?, simplest(stretch.sides[1])?];
                curve.holds(&point)?.then_some(Location { point, parameter: None })
            }
        })
    }

    /// A place on a smooth stretch of a curve whose normal may lie along an axis, with the simplest
    /// fraction as the other coordinate. Symmetry puts flat points there.
    fn place_on_axis(&self, stretch: &Stretch) -> Result<Option<Location>> {
        let curve = self.track(stretch).as_curve().filter(|_| self.is_ripe(stretch));
        let axis = stretch.normal.iter().position(|side| side.meets(Interval::point(0.0)));
        let (Some(curve), Some(axis)) = (curve, axis) else { return Ok(None) };
        let side = stretch.sides[axis];
        let value = Rational::simplest_between(&side.low.try_into()?, &side.high.try_into()?);
        let points = curve.points_on_line(axis, &value, stretch.sides[1 - axis])?;
        Ok(points.into_iter().next().map(|point| Location { point, parameter: None }))
    }

    /// Places that no pair on two stretches is nearer than, as the stretches bend away from each
    /// other there (lemmas I4 and I7).
    pub fn facing_places(&self, stretches: &[Stretch; 2]) -> Result<Option<[Location; 2]>> {
        let distance = stretches[0].distance(&stretches[1]).low;
        let exact = |stretch: &Stretch| match self.singular_point(stretch, distance)? {
            Some(point) => Ok(Some(Location { point, parameter: None })),
            None => self
                .simple_place(stretch)?
                .map_or_else(|| self.place_on_axis(stretch), |own| Ok(Some(own))),
        };
        let first = usize::from(self.is_straight(&stretches[0]));
        let [own, other] = [&stretches[first], &stretches[1 - first]];
        let Some(place) = exact(own)? else { return Ok(None) };
        let partner = match self.is_straight(other) {
            true => self.foot_on_line(other, &place.point)?,
            false => exact(other)?,
        };
        let Some(partner) = partner else { return Ok(None) };
        if !self.may_face(own, &place.point, &partner.point)?
            || !self.may_face(other, &partner.point, &place.point)?
        {
            return Ok(None);
        }
        let Some(start) = self.end(own, &place.point, &partner.point)? else { return Ok(None) };
        let Some(end) = self.end(other, &partner.point, &place.point)? else { return Ok(None) };
        let is_proved = End::keep_distance(&[start, end])?;
        Ok(is_proved.then_some(if first == 0 { [place, partner] } else { [partner, place] }))
    }

    fn is_straight(&self, stretch: &Stretch) -> bool {
        self.track(stretch).as_point().is_none() && self.track(stretch).degrees()[0] == 1.0
    }

    /// The foot of the perpendicular on a line or segment, if it is on that.
    fn foot_on_line(&self, line: &Stretch, point: &[Real]) -> Result<Option<Location>> {
        match self.track(line) {
            Track::Curve(curve) => {
                let foot = curve.elementary()?.map(|line| line.foot(point)).transpose()?;
                Ok(foot.map(|(point, _)| Location { point, parameter: None }))
            }
            Track::Point(piece) | Track::Piece(piece) => {
                let start = piece.corner([false; 2]);
                let chord = vector(start, piece.corner([true; 2]))?;
                let share = piece.share_of_chord(point)?;
                let foot = (0..2).map(|k| start[k].add(&chord[k].mul(&share)?));
                let point = foot.collect::<Result<Vec<Real>>>()?;
                Ok(piece.parameter_of(&point)?.map(|t| Location { point, parameter: Some(t) }))
            }
        }
    }

    /// Whether enclosures allow that the line from a stretch's point to a target is normal there.
    fn may_face(&self, stretch: &Stretch, apex: &[Real], target: &[Real]) -> Result<bool> {
        let Some(curve) = self.track(stretch).as_curve() else { return Ok(true) };
        let gradient = curve.gradient(apex, stretch.precision)?;
        let ahead = difference(sides_of(target)?, sides_of(apex)?);
        let is_allowed = stretch.may_be_singular() || Interval::norm(gradient).low > 0.0;
        Ok(is_allowed && cross(gradient, ahead).meets(Interval::point(0.0)))
    }

    /// A stretch as an end of the normal from its point to a target.
    fn end(&self, stretch: &Stretch, apex: &[Real], target: &[Real]) -> Result<Option<End>> {
        match self.track(stretch) {
            Track::Curve(curve) if stretch.may_be_singular() => {
                let ahead = vector(apex, target)?;
                let is_due =
                    stretch.grain <= SINGULAR_SHARE * Interval::norm(sides_of(&ahead)?).low;
                let sector = Sector::half_plane(apex, ahead);
                Ok((is_due && sector.is_avoided(curve, stretch.sides)?).then_some(End::Behind))
            }
            Track::Piece(piece) if !piece.is_segment() => Ok(None),
            track => smooth_end(track, apex, target, stretch.sides),
        }
    }
}

/// A track's points in a box as an end of the normal from one of them to a target. A curved piece
/// is bounded by way of its equation.
pub(super) fn smooth_end(
    track: &Track,
    apex: &[Real],
    target: &[Real],
    sides: PlaneBox,
) -> Result<Option<End>> {
    let ahead = vector(apex, target)?;
    match track {
        Track::Point(_) => Ok(Some(End::Behind)),
        Track::Piece(piece) if piece.is_segment() => {
            let chord = vector(piece.corner([false; 2]), piece.corner([true; 2]))?;
            Ok((dot(&chord, &ahead)?.signum()? == 0).then_some(End::Behind))
        }
        Track::Piece(piece) => {
            let (place, locus) = piece.locus(&Place::default(), &parameter_vars())?;
            End::smooth(&*ImplicitCurve::holding(place, &locus)?, apex, &ahead, sides)
        }
        Track::Curve(curve) => End::smooth(curve, apex, &ahead, sides),
    }
}
