//! What a place can move on, in a query with an implicit curve.

use std::sync::Arc;

use pappus_arith::Result;
use pappus_roots::Real;

use super::{Elementary, ImplicitCurve};
use crate::piece::{BezierPiece, Part, Piece, Unbounded};

/// A place on a track is given by its *unknowns*: none for a point, the parameter for a piece, and
/// both coordinates for an implicit curve.
#[derive(Clone)]
pub(crate) enum Track {
    Point(Arc<BezierPiece>),
    Piece(Arc<BezierPiece>),
    Curve(Arc<ImplicitCurve>),
}

impl Track {
    pub fn point(coordinates: &[Real]) -> Result<Self> {
        BezierPiece::point(coordinates.to_vec()).map(Self::Point)
    }

    /// The number of unknowns.
    pub fn unknowns(&self) -> usize {
        match self {
            Self::Point(_) => 0,
            Self::Piece(_) => 1,
            Self::Curve(_) => 2,
        }
    }

    pub fn as_point(&self) -> Option<&[Real]> {
        if let Self::Point(point) = self { Some(point.corner([false; 2])) } else { None }
    }

    pub fn as_curve(&self) -> Option<&Arc<ImplicitCurve>> {
        if let Self::Curve(curve) = self { Some(curve) } else { None }
    }

    /// An estimate of the degree of the field that the track's numbers are in.
    pub fn field_degree(&self) -> f64 {
        match self {
            Self::Point(piece) | Self::Piece(piece) => piece.field_degree(),
            Self::Curve(curve) => curve.tower.degree(),
        }
    }

    /// How many points a line has in common with a curve at most, and how many normals pass through
    /// a point; both are 1 for a point.
    pub fn degrees(&self) -> [f64; 2] {
        match self {
            Self::Point(_) => [1.0, 1.0],
            Self::Piece(piece) => {
                let degree = piece.degree() as f64;
                let is_rational = !piece.weights().is_empty();
                [degree, if is_rational { 3.0 * degree - 2.0 } else { 2.0 * degree - 1.0 }]
            }
            Self::Curve(curve) => [1, 2].map(|power| f64::from(curve.degree()).powi(power)),
        }
    }

    /// The coordinate along an axis, if it is seen to be the same all along the track.
    pub fn constant_coordinate(&self, axis: usize) -> Result<Option<Real>> {
        Ok(match self {
            Self::Point(piece) | Self::Piece(piece) => piece.constant_coordinate(axis).cloned(),
            Self::Curve(curve) if curve.degree() > 1 => None,
            Self::Curve(curve) => match curve.elementary()? {
                Some(Elementary::Line { foot, direction }) => {
                    direction[axis].is_same(&0.into()).then(|| foot[axis].clone())
                }
                _ => None,
            },
        })
    }

    /// Calls `task` with the track as a part of no shape.
    pub fn as_part<T>(&self, task: impl FnOnce(Part) -> Result<T>) -> Result<T> {
        match self {
            Self::Point(piece) | Self::Piece(piece) => {
                task(Part::Piece(&Piece::alone(piece.clone())))
            }
            Self::Curve(curve) => {
                task(Part::Unbounded(0, &Unbounded::Implicit(curve.definition()?)))
            }
        }
    }
}
