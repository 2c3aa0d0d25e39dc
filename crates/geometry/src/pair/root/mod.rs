//! A proved crossing or common normal of two pieces.

mod border;
mod exact;
mod middle;
mod stop;

use std::sync::Arc;

use pappus_arith::{Ball, Interval, Result};
use pappus_bernstein::{ProvedRoot, System};
use pappus_roots::Real;

pub(crate) use crate::piece::Face;
use crate::piece::{BezierPiece, Jet};
pub(crate) use border::{Position, clamped, position};
pub(crate) use exact::{CHEAP_DEGREE, fraction_near};
pub(super) use stop::{Stop, stops, without_stops};

/// Where one parameter is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Parameter {
    /// At 0, or at 1 if true.
    End(bool),
    Within(Interval),
}

impl Parameter {
    pub const NEAR: Self = Self::End(false);

    #[inline]
    pub fn interval(self) -> Interval {
        match self {
            Self::End(is_far) => Interval::point(f64::from(is_far)),
            Self::Within(interval) => interval,
        }
    }

    #[inline]
    pub fn end(self) -> Option<bool> {
        if let Self::End(is_far) = self { Some(is_far) } else { None }
    }

    #[inline]
    pub fn is_same_end(self, other: Self) -> bool {
        self.end().is_some() && self.end() == other.end()
    }

    /// Whether it is at an end, or else clear of both, also once its interval is a ball.
    #[inline]
    pub fn is_settled(self) -> bool {
        let clear = Interval { low: 4.0 * f64::EPSILON, high: 1.0 - 4.0 * f64::EPSILON };
        self.end().is_some() || clear.contains(self.interval())
    }
}

/// What holds at a root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    /// Two plane curves meet.
    Crossing,
    /// The distance is stationary in the parameters that are not held.
    Stationary,
    /// The same for two plane curves, but for their crossings: the tangents are parallel, and
    /// normal to the gap. That has a lower degree, and is far better conditioned where the curves
    /// are close.
    CommonNormal,
}

/// The equations of a [`Condition`]. The numbers after the unknowns are the first piece's point,
/// and for a stationary distance also the second's, and then the squared distance.
#[derive(Clone)]
pub(crate) struct PairSystem {
    pub pieces: [Arc<BezierPiece>; 2],
    pub condition: Condition,
    pub face: Face,
}

fn squared_distance(a: &[Jet], b: &[Jet]) -> Ball {
    a.iter().zip(b).fold(Ball::ZERO, |sum, (a, b)| sum + (&a.value - &b.value).pow(2))
}

impl PairSystem {
    pub fn pair(&self) -> [&BezierPiece; 2] {
        [&self.pieces[0], &self.pieces[1]]
    }

    /// Which of the pair's parameters are one piece's.
    #[inline]
    fn axes_of(&self, side: usize) -> std::ops::Range<usize> {
        let first = self.pieces[0].freedom();
        if side == 0 { 0..first } else { first..first + self.pieces[1].freedom() }
    }

    /// The parameters that are not held.
    #[inline]
    pub fn unknowns(&self) -> impl Iterator<Item = usize> + Clone {
        (0..2).filter(|&axis| self.face[axis].is_none())
    }

    /// Both parameters, from the unknowns.
    fn parameters(&self, unknowns: &[Ball], precision: u64) -> [Ball; 2] {
        let mut unknowns = unknowns.iter();
        self.face.map(|held| match held {
            Some(is_far) => Ball::from_int(&i32::from(is_far).into(), precision),
            None => unknowns.next().cloned().unwrap_or(Ball::ZERO),
        })
    }

    fn jets(&self, at: &[Ball], order: usize, precision: u64) -> Result<Option<[Vec<Jet>; 2]>> {
        let at = self.parameters(at, precision);
        let jets = |side: usize| self.pieces[side].jets(&at[self.axes_of(side)], order, precision);
        Ok(jets(0)?.zip(jets(1)?).map(Into::into))
    }

    /// The derivative of coordinate `k` of the gap along one of the pair's parameters.
    fn velocity(&self, [a, b]: &[Vec<Jet>; 2], k: usize, axis: usize) -> Ball {
        match axis.checked_sub(self.pieces[0].freedom()) {
            None => a[k].first[axis].clone(),
            Some(axis) => -b[k].first[axis].clone(),
        }
    }

    fn acceleration(&self, [a, b]: &[Vec<Jet>; 2], k: usize, [i, j]: [usize; 2]) -> Ball {
        let first = self.pieces[0].freedom();
        match (i < first, j < first) {
            (true, true) => a[k].second[i + j].clone(),
            (false, false) => -b[k].second[i + j - 2 * first].clone(),
            _ => Ball::ZERO,
        }
    }
}

fn gaps([a, b]: &[Vec<Jet>; 2]) -> Vec<Ball> {
    a.iter().zip(b).map(|(a, b)| &a.value - &b.value).collect()
}

/// The cross product of a derivative of one plane curve and a derivative of another.
fn cross([a, b]: &[Vec<Jet>; 2], of_a: fn(&Jet) -> &Ball, of_b: fn(&Jet) -> &Ball) -> Ball {
    of_a(&a[0]) * of_b(&b[1]) - of_a(&a[1]) * of_b(&b[0])
}

fn sum(count: usize, term: impl Fn(usize) -> Ball) -> Ball {
    (1..count).fold(term(0), |sum, k| sum + term(k))
}

impl System for PairSystem {
    fn values(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        if self.condition == Condition::Crossing {
            return Ok(self.jets(at, 0, precision)?.as_ref().map(gaps));
        }
        let Some(jets) = self.jets(at, 1, precision)? else { return Ok(None) };
        let gap = gaps(&jets);
        let slope = |axis: usize| sum(gap.len(), |k| &gap[k] * self.velocity(&jets, k, axis));
        if self.condition == Condition::CommonNormal {
            return Ok(Some(vec![cross(&jets, |a| &a.first[0], |b| &b.first[0]), slope(1)]));
        }
        Ok(Some(self.unknowns().map(slope).collect()))
    }

    fn jacobian(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        let order = if self.condition == Condition::Crossing { 1 } else { 2 };
        let Some(jets) = self.jets(at, order, precision)? else { return Ok(None) };
        let entries = self.unknowns().flat_map(|i| self.unknowns().map(move |j| [i, j]));
        if self.condition == Condition::Crossing {
            return Ok(Some(entries.map(|[k, axis]| self.velocity(&jets, k, axis)).collect()));
        }
        let gap = gaps(&jets);
        let term = |k: usize, [i, j]: [usize; 2]| {
            self.velocity(&jets, k, i) * self.velocity(&jets, k, j)
                + &gap[k] * self.acceleration(&jets, k, [i, j])
        };
        let entry = |axes: [usize; 2]| match (self.condition, axes) {
            (Condition::CommonNormal, [0, 0]) => cross(&jets, |a| &a.second[0], |b| &b.first[0]),
            (Condition::CommonNormal, [0, 1]) => cross(&jets, |a| &a.first[0], |b| &b.second[0]),
            _ => sum(gap.len(), |k| term(k, axes)),
        };
        Ok(Some(entries.map(entry).collect()))
    }

    fn derived(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        if self.condition == Condition::Crossing {
            let jets = self.pieces[0].jets(&at[..1], 0, precision)?;
            return Ok(jets.map(|jets| jets.into_iter().map(|jet| jet.value).collect()));
        }
        let Some([a, b]) = self.jets(at, 0, precision)? else { return Ok(None) };
        let squared = squared_distance(&a, &b);
        Ok(Some(a.into_iter().chain(b).map(|jet| jet.value).chain([squared]).collect()))
    }

    fn shortcut(&self, index: usize, first: &[Interval], precision: u64) -> Result<Option<Ball>> {
        let is_squared_distance = index == first.len() + 2 * self.pieces[0].dimension();
        if is_squared_distance {
            self.squared_distance_at_middle(first, precision)
        } else {
            Ok(None)
        }
    }

    fn guess(&self, digits: &[Ball]) -> Result<Vec<Vec<Real>>> {
        self.simple_solutions(digits)
    }

    fn solve(&self, near: &[Ball]) -> Result<Vec<Vec<Real>>> {
        self.solutions_near(near)
    }

    fn degree(&self) -> f64 {
        let along = |piece: &BezierPiece, order: usize| match self.condition {
            Condition::Crossing => order - 1,
            _ if piece.weights().is_empty() => (2 * order).max(4) - 3,
            _ => (3 * order).max(6) - 5,
        };
        let degrees = self.pieces.iter().flat_map(|piece| {
            piece.orders().into_iter().take(piece.freedom()).map(|order| along(piece, order))
        });
        let free = degrees.zip(self.face).filter(|(_, held)| held.is_none());
        let count: usize = free.map(|(degree, _)| degree).product();
        count as f64 * self.field_degree()
    }
}

/// A root of a [`PairSystem`]. Clones share their digits.
#[derive(Clone)]
pub(crate) struct PairRoot(pub Arc<ProvedRoot<PairSystem>>);

impl PairRoot {
    /// From where subdivision in doubles proved it.
    #[inline]
    pub fn new(pieces: [Arc<BezierPiece>; 2], condition: Condition, at: [Parameter; 2]) -> Self {
        let system = PairSystem { pieces, condition, face: at.map(Parameter::end) };
        let sides = at.map(Parameter::interval);
        let unknowns =
            usize::from(system.face[0].is_some())..2 - usize::from(system.face[1].is_some());
        Self(ProvedRoot::new(system, &sides[unknowns]))
    }

    /// One of the pair's parameters.
    #[inline]
    pub fn parameter(&self, axis: usize) -> Real {
        let face = self.0.system().face;
        match face[axis] {
            Some(is_far) => i32::from(is_far).into(),
            None => self.0.number(usize::from(axis == 1 && face[0].is_none())),
        }
    }

    /// One piece's own parameters.
    #[inline]
    pub fn parameters(&self, side: usize) -> Vec<Real> {
        self.0.system().axes_of(side).map(|axis| self.parameter(axis)).collect()
    }

    /// One piece's point. Coordinates that are known from the start are given as they are.
    #[inline]
    pub fn point(&self, side: usize) -> Vec<Real> {
        let system = self.0.system();
        let piece = &system.pieces[side];
        let held = &system.face[system.axes_of(side)];
        if held.iter().all(Option::is_some) {
            return piece.corner([0, 1].map(|axis| held.get(axis) == Some(&Some(true)))).to_vec();
        }
        let is_crossing = system.condition == Condition::Crossing;
        let first = self.0.rough().len() + if is_crossing { 0 } else { side * piece.dimension() };
        let coordinate = |k: usize| {
            let known = match piece.constant_coordinate(k) {
                None if is_crossing => system.pieces[1 - side].constant_coordinate(k),
                known => known,
            };
            known.cloned().unwrap_or_else(|| self.0.number(first + k))
        };
        (0..piece.dimension()).map(coordinate).collect()
    }

    /// For a stationary distance.
    #[inline]
    pub fn squared_distance(&self) -> Real {
        self.0.number(self.0.rough().len() + 2 * self.0.system().pieces[0].dimension())
    }
}
