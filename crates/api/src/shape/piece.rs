//! The Bézier pieces of splines.

use std::sync::Arc;

use pappus_geometry::ControlNet;

use crate::Real;

/// A rational Bézier curve or patch of a spline.
#[derive(Clone, Debug)]
pub struct Piece(pub(crate) Arc<ControlNet>);

impl Piece {
    /// The degree in each parameter: one for a curve, and two for a patch.
    pub fn degrees(&self) -> Vec<usize> {
        self.0.orders()[..self.ranges().len()].iter().map(|order| order - 1).collect()
    }

    /// The control points; those of a patch row by row, where a row runs along v.
    pub fn control_points(&self) -> impl ExactSizeIterator<Item = &[Real]> {
        self.0.points()
    }

    /// The weight of each control point, unless the piece is polynomial.
    pub fn weights(&self) -> Option<&[Real]> {
        Some(self.0.weights()).filter(|weights| !weights.is_empty())
    }

    /// The range that it covers of each of the shape's parameters.
    pub fn ranges(&self) -> &[[Real; 2]] {
        self.0.ranges()
    }
}
