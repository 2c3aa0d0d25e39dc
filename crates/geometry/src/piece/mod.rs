//! Shapes as queries see them: Bézier pieces in doubles, in balls and as polynomials.

mod balls;
mod bezier;
mod carrier;
mod continuum;
mod critical;
mod doubles;
pub(crate) mod implicit;
mod joints;
mod locus;
mod nets;
mod part;
mod polynomials;
mod prepared;
mod stand_in;
mod stops;
mod stretch;
#[cfg(test)]
mod tests;
mod vector;

use pappus_poly::Var;

pub(crate) use balls::Jet;
pub(crate) use bezier::{BezierPiece, Coefficients, Homogeneous, enclosure};
pub(crate) use carrier::Conic;
pub(crate) use continuum::Domain;
pub(crate) use critical::{Critical, Objective, common_zeros};
pub(crate) use doubles::FloatCurve;
pub(crate) use joints::{Face, Joints, PartFace};
pub(crate) use locus::Locus;
pub use part::Spot;
pub(crate) use part::{Form, Part, surface_error};
pub(crate) use prepared::{Piece, Prepared, Unbounded};
pub(crate) use stand_in::StandIn;
pub(crate) use stretch::closure_nets;
pub(crate) use vector::{are_parallel, difference, dot, turn};

/// The variables of a pair of shapes, which have at most two parameters between them.
pub(crate) fn parameter_vars() -> [Var; 2] {
    [Var::hidden("t", 0), Var::hidden("t", 1)]
}
