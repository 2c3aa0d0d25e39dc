//! Every public type and operation of Pappus, once. The language and the Python package are built
//! on these alone.
//!
//! This crate is an internal part of `pappus`, which re-exports it; only that crate is a stable
//! interface.

pub mod algebra;
mod closed_form;
pub mod construction;
mod coordinates;
mod equations;
mod expression;
mod files;
mod interop;
mod latex;
mod plot;
mod polynomial;
mod queries;
mod reader;
mod shape;
mod source;
#[doc(hidden)]
pub mod support;
pub mod unproved;
mod variables;

pub use closed_form::ClosedForm;
pub use coordinates::{Coordinate, Coordinates, FromCoordinates, rounded};
pub use equations::{
    DegreeEntry, DerivationStep, DistanceEquation, Family, degree_table, distance_equation,
    implicitize, lagrange_equation, offset, offset_by,
};
pub use expression::Expression;
pub use files::{Contents, load};
pub use pappus_arith::budget::Progress;
pub use pappus_arith::{Budget, Checked, Error, ErrorKind, Int, Rational, Result};
pub use pappus_formats::{LoadOptions, Selector};
pub use pappus_geometry::{
    Crossing, Extremum, Farthest, FarthestKind, Method, Nearest, Normal, Spot,
};
pub use pappus_roots::{Enclosure, Real, Root};
pub use plot::{Drawable, Plot, YAxis};
pub use polynomial::{Factors, Polynomial};
pub use queries::{
    Intersection, Overlap, Within, directed_hausdorff, directed_hausdorff_by, directed_within,
    distance, distance_by, distances, exceeds, extrema, hausdorff, hausdorff_by, intersect,
    intersect_by, normals, self_intersect, self_intersect_by, within,
};
pub use shape::{Curve, Knots, Parameter, Piece, Shape, ShapeKind, Transform};
