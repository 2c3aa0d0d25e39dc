//! All the places on one face of a pair of parametric parts where the distance is stationary.

mod carriers;
mod exact;
mod parallel;
mod roots;
mod sliding;
mod subdivision;

use pappus_arith::{Interval, Result};
use pappus_roots::Real;

use super::Face;
use super::root::stops;
use crate::Method;
use crate::piece::{Part, Piece, enclosure};
use crate::shape::as_end;
pub(super) use exact::ExactPair;

/// What the stationary places are wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The face's border is left out, and so are the places on a continuum that is not extremal.
    Extrema,
    /// The face's border counts, but crossings of plane curves do not. A place may be listed
    /// twice, and need not be if it is stationary only because a curve stops at its end.
    Normals,
}

/// A place on each of two parts.
#[derive(Clone, Debug)]
pub(crate) struct CriticalPair {
    /// The first part's own parameters, then the second's, and zero for those that do not exist.
    pub parameters: [Real; 2],
    /// Intervals around them.
    pub rough: [Interval; 2],
    pub points: [Vec<Real>; 2],
    pub squared_distance: Real,
}

impl CriticalPair {
    fn new(parameters: [Real; 2], points: [Vec<Real>; 2], squared_distance: Real) -> Result<Self> {
        let rough = [enclosure(&parameters[0])?, enclosure(&parameters[1])?];
        Ok(Self { parameters, rough, points, squared_distance })
    }

    fn between(parameters: [Real; 2], points: [Vec<Real>; 2]) -> Result<Self> {
        let squared_distance = Real::squared_distance(&points[0], &points[1])?;
        Self::new(parameters, points, squared_distance)
    }
}

pub(crate) enum Stationary {
    Isolated(Vec<CriticalPair>),
    /// An arc of positive length. For extrema, all but finitely many of its places are extrema of
    /// the distance on the face.
    Continuum,
}

pub(crate) fn stationary(
    parts: [Part; 2],
    face: Face,
    purpose: Purpose,
    method: Method,
) -> Result<Stationary> {
    if let (Method::Automatic, [Part::Piece(a), Part::Piece(b)]) = (method, parts)
        && let Some(found) = (Question { pieces: [a, b], face, purpose }).without_elimination()?
    {
        return Ok(found);
    }
    ExactPair::new(parts)?.stationary(face, purpose)
}

/// For each of a pair's parameters and each end, the order to which a piece stops there.
pub(super) fn stops_of(parts: [Part; 2]) -> [[usize; 2]; 2] {
    match parts {
        [Part::Piece(a), Part::Piece(b)] => stops([&a.bezier, &b.bezier]),
        _ => [[0; 2]; 2],
    }
}

/// The question for two Bézier pieces.
#[derive(Clone, Copy)]
struct Question<'a> {
    pieces: [&'a Piece; 2],
    face: Face,
    purpose: Purpose,
}

impl Question<'_> {
    fn without_elimination(self) -> Result<Option<Stationary>> {
        match self.face {
            [Some(s), Some(t)] => Ok(Some(Stationary::Isolated(vec![self.corner([s, t])?]))),
            [None, None] => match self.sliding()? {
                None => self.by_subdivision([0, 1]),
                found => Ok(found),
            },
            [first, _] => self.by_subdivision([usize::from(first.is_some())]),
        }
    }

    /// Whether both parameters are free, and each moves along a curve.
    fn is_between_curves(self) -> bool {
        self.face == [None, None] && self.pieces[0].bezier.freedom() == 1
    }

    fn is_between_plane_curves(self) -> bool {
        self.is_between_curves() && self.pieces[0].bezier.dimension() == 2
    }

    fn stops(self) -> [[usize; 2]; 2] {
        stops(self.pieces.map(|piece| &*piece.bezier))
    }

    /// The pieces' points at a corner of the pair's parameters.
    fn corner_points(&self, corner: [bool; 2]) -> [&[Real]; 2] {
        let [a, b] = self.pieces.map(|piece| &piece.bezier);
        let ends_of = |first: usize, count: usize| [0, 1].map(|k| k < count && corner[first + k]);
        [a.corner(ends_of(0, a.freedom())), b.corner(ends_of(a.freedom(), b.freedom()))]
    }

    fn corner(self, corner: [bool; 2]) -> Result<CriticalPair> {
        let parameters = corner.map(|is_far| i32::from(is_far).into());
        CriticalPair::between(parameters, self.corner_points(corner).map(<[Real]>::to_vec))
    }

    /// The corners of the face.
    fn corners(self) -> impl Iterator<Item = [bool; 2]> {
        let all = [[false, false], [false, true], [true, false], [true, true]];
        let is_on_face = move |corner: &[bool; 2]| {
            (0..2).all(|axis| self.face[axis].is_none_or(|end| end == corner[axis]))
        };
        all.into_iter().filter(is_on_face)
    }

    /// Whether a free parameter from 0 to 1 is wanted.
    fn admits(self, t: &Real) -> Result<bool> {
        Ok(self.purpose == Purpose::Normals
            || as_end(t).is_none() && t.signum()? > 0 && t.compare(&1.into())?.is_lt())
    }
}
