//! The equations of a crossing, a common normal, or a place with two equally near feet.

use pappus_arith::{Ball, Result};
use pappus_bernstein::System;
use pappus_roots::Real;

use super::dual::{Dual, Germ};
use super::relations::Elimination;
use crate::piece::implicit::Track;

/// What holds at a root, besides that each place is on its track.
#[derive(Clone, Copy)]
pub(crate) enum Condition {
    /// The place on the first track is on the second, an implicit curve, which adds no unknowns.
    Crossing,
    /// The line through both places is normal to both tracks.
    Normal,
    /// The places on the second and third track are feet of that on the first, and equally far from
    /// it. The function lists by algebra some places of the first track, among them all such.
    TwoNearest(fn(&[Track]) -> Result<Vec<Location>>),
}

impl Condition {
    pub fn on(self, tracks: Vec<Track>, precision: u64) -> TrackSystem {
        TrackSystem { tracks, condition: self, precision }
    }
}

/// A place on a track.
#[derive(Clone)]
pub(crate) struct Location {
    pub point: Vec<Real>,
    /// Only on a piece.
    pub parameter: Option<Real>,
}

/// The unknowns are those of each track in turn. The numbers after them are each place's point, and
/// then the squared distance from the first to the last.
#[derive(Clone)]
pub(crate) struct TrackSystem {
    pub tracks: Vec<Track>,
    pub condition: Condition,
    /// The equations lose so many bits that they are never evaluated below this precision.
    pub precision: u64,
}

/// Whether derivatives are computed beside the values.
#[derive(Clone, Copy, PartialEq)]
enum Slopes {
    Without,
    With,
}

impl TrackSystem {
    /// The tracks that have a place of their own.
    pub fn moving(&self) -> &[Track] {
        match self.condition {
            Condition::Crossing => &self.tracks[..1],
            _ => &self.tracks,
        }
    }

    /// The index of a track's first unknown.
    pub fn first_unknown(&self, track: usize) -> usize {
        self.tracks[..track].iter().map(Track::unknowns).sum()
    }

    /// The track whose normal the others are compared with, in [`Condition::Normal`]. An implicit
    /// curve serves best, as its normal cannot vanish at a simple root.
    pub fn reference(&self) -> usize {
        usize::from(self.tracks[1].unknowns() >= self.tracks[0].unknowns())
    }

    fn germs(&self, at: &[Ball], slopes: Slopes, precision: u64) -> Result<Option<Vec<Germ>>> {
        let precision = precision.max(self.precision);
        let germ = |(k, track): (usize, &Track)| {
            let first = self.first_unknown(k);
            Germ::new(track, &at[first..], (slopes == Slopes::With).then_some(first), precision)
        };
        self.moving().iter().enumerate().map(germ).collect()
    }

    /// Two normals are compared with each other and not both with the gap: that keeps the root
    /// simple where the gap is short, and loses no digits along flat stretches.
    fn equations(&self, at: &[Ball], slopes: Slopes, precision: u64) -> Result<Option<Vec<Dual>>> {
        let Some(germs) = self.germs(at, slopes, precision)? else { return Ok(None) };
        let mut equations: Vec<Dual> =
            germs.iter().filter_map(|germ| germ.equation.clone()).collect();
        let across = |gap: &[Dual; 2], germ: &Germ| Some(Dual::cross(gap, germ.normal.as_ref()?));
        match (self.condition, &self.tracks[1]) {
            (Condition::Crossing, Track::Curve(curve)) => {
                let precision = precision.max(self.precision);
                equations
                    .extend(Germ::on_curve(curve, germs[0].point.clone(), precision)?.equation);
            }
            (Condition::Crossing, _) => unreachable!("a crossing is with an implicit curve"),
            (Condition::Normal, _) => {
                equations.extend(across(&germs[0].minus(&germs[1]), &germs[self.reference()]));
                equations
                    .extend(germs[0].normal.as_ref().and_then(|normal| across(normal, &germs[1])));
            }
            (Condition::TwoNearest(_), _) => {
                let gaps = [1, 2].map(|k| germs[0].minus(&germs[k]));
                equations.extend((0..2).filter_map(|k| across(&gaps[k], &germs[k + 1])));
                let [first, second] = gaps.each_ref().map(Dual::squared_length);
                equations.push(first.minus(&second));
            }
        }
        Ok(Some(equations))
    }

    /// For [`Condition::Normal`] on a box: whether no place of the first track has two feet on the
    /// second. The Jacobian of a foot's equations is then regular throughout (lemma I6).
    pub fn has_single_foot(&self, at: &[Ball]) -> Result<bool> {
        let Some(germs) = self.germs(at, Slopes::With, self.precision)? else { return Ok(false) };
        let Some(normal) = &germs[1].normal else { return Ok(true) };
        let across = Dual::cross(&germs[0].minus(&germs[1]), normal);
        let first = self.first_unknown(1);
        let determinant = match &germs[1].equation {
            Some(f) => {
                f.slope(first) * across.slope(first + 1) - f.slope(first + 1) * across.slope(first)
            }
            None => across.slope(first),
        };
        Ok(determinant.excludes_zero())
    }

    /// From the numbers, the place on each track that has one, and the squared distance.
    pub fn places(&self, numbers: &[Real]) -> Result<(Vec<Location>, Real)> {
        let count = self.first_unknown(self.moving().len());
        let mut places = Vec::new();
        for (k, track) in self.moving().iter().enumerate() {
            let mut point = numbers[count + 2 * k..][..2].to_vec();
            let carriers =
                if self.moving().len() == 1 { &self.tracks[..] } else { &self.tracks[k..=k] };
            for axis in 0..2 {
                for carrier in carriers {
                    if let Some(known) = carrier.constant_coordinate(axis)? {
                        point[axis] = known;
                    }
                }
            }
            let is_piece = matches!(track, Track::Piece(_));
            let parameter = is_piece.then(|| numbers[self.first_unknown(k)].clone());
            places.push(Location { point, parameter });
        }
        Ok((places, numbers[numbers.len() - 1].clone()))
    }

    /// As [`TrackSystem::places`], for two tracks.
    pub fn ends(&self, numbers: &[Real]) -> Result<([Location; 2], Real)> {
        let (places, squared) = self.places(numbers)?;
        Ok(([places[0].clone(), places[1].clone()], squared))
    }

    /// An estimate of the degree of the field that all tracks' numbers are in.
    pub fn field_degree(&self) -> f64 {
        self.tracks.iter().map(Track::field_degree).product()
    }
}

impl System for TrackSystem {
    fn values(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        let equations = self.equations(at, Slopes::Without, precision)?;
        Ok(equations.map(|all| all.into_iter().map(|equation| equation.value).collect()))
    }

    fn jacobian(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        let Some(equations) = self.equations(at, Slopes::With, precision)? else { return Ok(None) };
        Ok(Some(equations.iter().flat_map(|row| (0..at.len()).map(|k| row.slope(k))).collect()))
    }

    fn derived(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        let mut numbers = Vec::new();
        for (k, track) in self.moving().iter().enumerate() {
            let unknowns = &at[self.first_unknown(k)..][..track.unknowns()];
            match track {
                Track::Curve(_) => numbers.extend_from_slice(unknowns),
                Track::Point(piece) | Track::Piece(piece) => {
                    let Some(jets) = piece.jets(unknowns, 0, precision)? else { return Ok(None) };
                    numbers.extend(jets.into_iter().map(|jet| jet.value));
                }
            }
        }
        let last = numbers.len() - 2;
        let [x, y] = [0, 1].map(|k| (&numbers[k] - &numbers[last + k]).pow(2));
        numbers.push(x + y);
        Ok(Some(numbers))
    }

    fn guess(&self, digits: &[Ball]) -> Result<Vec<Vec<Real>>> {
        Ok(self.simple_solution(digits, Elimination::InPlane)?.into_iter().collect())
    }

    fn solve(&self, near: &[Ball]) -> Result<Vec<Vec<Real>>> {
        self.solutions_near(near)
    }

    fn degree(&self) -> f64 {
        let degrees = self.tracks.iter().map(Track::degrees);
        let count: f64 = match self.condition {
            Condition::Crossing => degrees.map(|[order, _]| order).product(),
            Condition::Normal if self.tracks.iter().all(|track| track.as_point().is_none()) => {
                let [a, b] = [0, 1].map(|k| self.tracks[k].degrees());
                (a[1] * b[1] - a[0] * b[0]).max(1.0)
            }
            _ => degrees.map(|[_, normals]| normals).product(),
        };
        count * self.field_degree()
    }
}
