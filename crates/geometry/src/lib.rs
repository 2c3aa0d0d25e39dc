//! Shapes, and proved distances and intersections between them.
//!
//! Each module uses only those before it: `shape` defines shapes, `piece` prepares them, `pair`
//! finds the contacts and critical pairs of two parts, and `equation` and `query` give the answers.
//!
//! This crate is an internal part of `pappus`; only what that crate re-exports is a stable
//! interface.

mod equation;
mod pair;
mod piece;
mod query;
#[cfg(test)]
mod samples;
mod shape;
pub mod sketch;
pub mod unproved;

pub use equation::{
    DegreeEntry, DistanceEquation, Family, Step, degree_entry, distance_equation, implicitize,
    lagrange_equation, offset,
};
pub use pair::Overlap;
pub use piece::Spot;
pub use query::distance::{Nearest, distance, distances, map_distances};
pub use query::extrema::{Extremum, extrema};
pub use query::hausdorff::{Direction, Farthest, FarthestKind, exceeds, hausdorff};
pub use query::intersect::{Crossing, Intersection, intersect, self_intersect};
pub use query::normals::{Normal, normals};
pub use shape::{Affine, BSplineAxis, ControlNet, Formula, Implicit, PathBuilder, Shape, Spline};

/// Which tiers a query may use. Both give proved answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Subdivision first, and algebra for what that leaves open.
    #[default]
    Automatic,
    /// Algebra alone.
    Symbolic,
}
