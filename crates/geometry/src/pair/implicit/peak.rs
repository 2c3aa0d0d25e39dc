//! A farthest place at a simple fraction or a singular point, where symmetry gives it more feet
//! than a square system has room for. Its feet stay fixed, and bound the distance around it from
//! above (lemmas I8 and I10).

use pappus_arith::{Ball, Interval, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Smallest};

use super::dual::Germ;
use super::member::{Member, Stretch};
use super::nearest::search;
use super::pairs::Pairs;
use super::system::Location;
use crate::pair::Candidate;
use crate::piece::dot;
use crate::piece::implicit::{PlaneBox, Star, Track, cross, difference, scalar, sides_of, vector};

/// Feet whose distances agree to this precision may be equally near.
const TIE_PRECISION: u64 = 128;

/// The places of some members that may be nearest to a point, as far as enclosures show.
struct Feet {
    candidates: Vec<Candidate>,
}

impl Feet {
    fn of(point: &Member, targets: &[Member], radius: f64) -> Result<Option<Self>> {
        let found = search([std::slice::from_ref(point), targets], [0.0, radius])?;
        if !found.open.is_empty() {
            return Ok(None);
        }
        let all = found.candidates;
        let Some(least) = Smallest::of(all.iter().map(|candidate| candidate.squared.clone()))?
        else {
            return Ok(None);
        };
        let mut candidates = Vec::new();
        for candidate in all {
            let order = candidate.squared.compare_at(&least.value(), TIE_PRECISION)?;
            if !order.is_some_and(|order| order.is_gt()) {
                candidates.push(candidate);
            }
        }
        Ok(Some(Self { candidates }))
    }

    fn points(&self) -> Vec<&[Real]> {
        self.candidates
            .iter()
            .flat_map(|candidate| &candidate.spots)
            .map(|[_, foot]| &foot.point[..])
            .collect()
    }

    /// Whether those with these indices are nearest. It takes algebra, and so is asked last.
    fn are_nearest(&self, indices: &[usize]) -> Result<bool> {
        for &index in indices {
            let squared = &self.candidates[index].squared;
            for other in &self.candidates {
                if squared.compare(&other.squared)?.is_gt() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// A track's normal, and that normal's derivatives in its unknowns, on a whole box of them.
struct Turning {
    sides: PlaneBox,
    normal: PlaneBox,
    slopes: [PlaneBox; 2],
}

impl Turning {
    fn of(track: &Track, stretch: &Stretch) -> Result<Option<Self>> {
        let at: [Ball; 2] = stretch.unknowns.map(|side| side.to_ball(stretch.precision));
        let germ = Germ::new(track, &at, Some(0), stretch.precision)?;
        let Some(Germ { point, normal: Some(normal), .. }) = germ else { return Ok(None) };
        Ok(Some(Self {
            sides: point.map(|coordinate| Interval::from_ball(&coordinate.value)),
            slopes: [0, 1].map(|j| [0, 1].map(|k| Interval::from_ball(&normal[k].slope(j)))),
            normal: normal.map(|component| Interval::from_ball(&component.value)),
        }))
    }

    /// Whether the distance from a foot is greatest at a place, as its normal passes through the
    /// foot and the track bends more than the circle around that.
    fn peaks_at(&self, track: &Track, place: &Location, foot: &[Real]) -> Result<bool> {
        let gap = vector(foot, &place.point)?;
        let square = scalar(self.normal, self.normal);
        match (track, &place.parameter) {
            (Track::Piece(piece), Some(t)) => {
                let bend = cross(difference(self.sides, sides_of(foot)?), self.slopes[0]);
                Ok((square - bend).high < 0.0 && dot(&gap, &piece.direction(t)?)?.signum()? == 0)
            }
            (Track::Curve(curve), _) => {
                let tangent = [Interval::point(0.0) - self.normal[1], self.normal[0]];
                let bend = scalar(tangent, self.slopes.map(|row| scalar(row, tangent)));
                let share = scalar(sides_of(&gap)?, self.normal).over_positive(square);
                if (square - share * bend).high >= 0.0 {
                    return Ok(false);
                }
                let (base, values) = curve.tower.join_all(place.point.iter().chain(&gap))?;
                let at = [0, 1].map(|k| (Var::xy()[k], values[k].clone()));
                let gradient = Var::xy().map(|axis| curve.poly.derivative(axis));
                let sine = Poly::cross(&gradient, &[values[2].clone(), values[3].clone()])?;
                base.is_zero(&sine.substitute(&at)?)
            }
            _ => Ok(false),
        }
    }
}

impl Pairs<'_> {
    /// The simplest place of a smooth stretch, if no other is shown to be farther from the targets.
    pub fn simple_peak(
        &self,
        source: &Stretch,
        targets: &[Member],
        radius: f64,
    ) -> Result<Option<Location>> {
        let track = self.track(source);
        let Some(place) = self.simple_place(source)? else { return Ok(None) };
        let Some(turning) = Turning::of(track, source)? else { return Ok(None) };
        if Interval::norm(turning.normal).low <= 0.0 {
            return Ok(None);
        }
        let member = Member::new(Track::point(&place.point)?, self.members[source.member].part);
        let member = Member { end: place.parameter.clone(), ..member };
        let Some(feet) = Feet::of(&member, targets, radius)? else { return Ok(None) };
        // One foot at an irrational distance is no sign of symmetry, and its exact form is costly.
        if matches!(&feet.candidates[..], [only] if only.squared.as_rational().is_none()) {
            return Ok(None);
        }
        let mut rising = None;
        let mut falling = None;
        for (index, foot) in feet.points().into_iter().enumerate() {
            let slope = cross(difference(turning.sides, sides_of(foot)?), turning.normal);
            let witnesses = if slope.low > 0.0 {
                rising = Some(index);
                falling.map(|other| vec![index, other])
            } else if slope.high < 0.0 {
                falling = Some(index);
                rising.map(|other| vec![index, other])
            } else {
                turning.peaks_at(track, &place, foot)?.then(|| vec![index])
            };
            if let Some(witnesses) = witnesses {
                return Ok(feet.are_nearest(&witnesses)?.then_some(place));
            }
        }
        Ok(None)
    }

    /// Whether each other point of a stretch is nearer to some foot of its singular point than that
    /// is.
    pub fn is_star_peak(&self, source: &Stretch, targets: &[Member], radius: f64) -> Result<bool> {
        let Some(curve) = self.track(source).as_curve() else { return Ok(false) };
        let Some(star) = Star::in_box(curve, source.sides)? else { return Ok(false) };
        let member = Member::new(Track::point(star.center)?, self.members[source.member].part);
        let Some(feet) = Feet::of(&member, targets, radius)? else { return Ok(false) };
        let points = feet.points();
        let Some(chosen) = star.attractors(&points)? else { return Ok(false) };
        for &index in &chosen {
            if !star.avoids_circle(points[index])? {
                return Ok(false);
            }
        }
        feet.are_nearest(&chosen)
    }
}
