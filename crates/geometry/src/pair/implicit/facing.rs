//! A nearest pair at exact places, where two stretches are shown to bend away from each other.

use pappus_arith::{Ball, Interval, Rational, Result};
use pappus_roots::{Real, Tower};

use super::member::Stretch;
use super::pairs::Pairs;
use super::root::Finding;
use super::singular::SINGULAR_SHARE;
use super::system::{Condition, Location};
use crate::piece::implicit::{
    End, ImplicitCurve, PlaneBox, Sector, Track, cross, difference, is_narrow, sides_of, vector,
};
use crate::piece::{dot, parameter_vars};

fn simplest(side: Interval) -> Result<Real> {
    Ok(Rational::simplest_between(&side.low.try_into()?, &side.high.try_into()?).into())
}

impl Pairs<'_> {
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
        let Some(curve) = self.track(stretch).as_curve() else { return Ok(None) };
        if !self.is_ripe(stretch) {
            return Ok(None);
        }
        let axis = stretch.normal.iter().position(|side| side.meets(Interval::point(0.0)));
        let Some(axis) = axis else { return Ok(None) };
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
                .map_or_else(|| self.place_on_axis(stretch), |found| Ok(Some(found))),
        };
        let is_straight = stretches.each_ref().map(|side| self.is_straight(side));
        let is_singular = stretches.each_ref().map(|side| self.is_singular(side));
        let first = usize::from(is_straight[0] || (is_singular[1] && !is_singular[0]));
        let [lead, other] = [&stretches[first], &stretches[1 - first]];
        let Some(place) = exact(lead)? else { return Ok(None) };
        let partner = if is_straight[1 - first] {
            self.foot_on_line(other, &place.point)?
        } else if is_singular[first] && is_narrow(other.normal) {
            self.simple_foot(other, &place.point)?
        } else {
            exact(other)?
        };
        let Some(partner) = partner else { return Ok(None) };
        if !self.may_face(lead, &place.point, &partner.point)?
            || !self.may_face(other, &partner.point, &place.point)?
        {
            return Ok(None);
        }
        let Some(start) = self.end(lead, &place.point, &partner.point)? else { return Ok(None) };
        let Some(end) = self.end(other, &partner.point, &place.point)? else { return Ok(None) };
        let is_proved = End::keep_distance(&[start, end])?;
        Ok(is_proved.then_some(if first == 0 { [place, partner] } else { [partner, place] }))
    }

    fn is_straight(&self, stretch: &Stretch) -> bool {
        self.track(stretch).as_point().is_none() && self.track(stretch).degrees()[0] == 1.0
    }

    /// A point's foot on a smooth stretch, if Krawczyk's test finds one.
    pub fn simple_foot(&self, stretch: &Stretch, point: &[Real]) -> Result<Option<Location>> {
        let track = self.track(stretch);
        let system =
            Condition::Normal.on(vec![Track::point(point)?, track.clone()], stretch.precision);
        let sides = stretch.unknowns[..track.unknowns()].iter();
        let region: Vec<Ball> = sides.map(|side| side.to_ball(stretch.precision)).collect();
        Ok(match Finding::on(system, &region, Vec::new())? {
            Finding::Root(root) => root.places()?.0.pop(),
            Finding::Nothing | Finding::Open => None,
        })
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
                let chord = piece.chord()?;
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
            Ok((dot(&piece.chord()?, &ahead)?.signum()? == 0).then_some(End::Behind))
        }
        Track::Piece(piece) => {
            let (place, locus) = piece.locus(&Tower::default(), &parameter_vars())?;
            End::smooth(&*ImplicitCurve::holding(place, &locus)?, apex, &ahead, sides)
        }
        Track::Curve(curve) => End::smooth(curve, apex, &ahead, sides),
    }
}
