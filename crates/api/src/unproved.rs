//! The papers' floating-point methods, for comparison. They prove nothing, and can miss the answer.
//! Each gives a domain error for coordinates beyond 1e100.

pub use pappus_geometry::unproved::{Bisection, Projection, Sampled};
use pappus_geometry::{Direction, unproved};

use crate::{Result, Shape};

/// The discrete Newton method; a domain error unless the shapes are a point and a surface.
pub fn discrete_newton(a: &Shape, b: &Shape) -> Result<Projection> {
    unproved::discrete_newton(&a.0, &b.0)
}

/// One crossing, by following one pair of halves; a domain error unless the shapes are two plane
/// Bézier curves.
pub fn bisection(a: &Shape, b: &Shape) -> Result<Bisection> {
    unproved::bisection(&a.0, &b.0)
}

/// The Hausdorff distance, by refining the peaks among about this many samples; a domain error
/// unless the shapes are points and parametric curves with a range.
pub fn sampled_hausdorff(a: &Shape, b: &Shape, samples: usize) -> Result<Sampled> {
    unproved::sampled_hausdorff(&a.0, &b.0, Direction::Both, samples)
}

/// As [`sampled_hausdorff`], in one direction.
pub fn sampled_directed_hausdorff(from: &Shape, to: &Shape, samples: usize) -> Result<Sampled> {
    unproved::sampled_hausdorff(&from.0, &to.0, Direction::Forward, samples)
}
