//! Distances and intersections.

use pappus_geometry::{self as geometry, Direction};

use crate::{
    Coordinate, Crossing, Expression, Extremum, Farthest, Method, Nearest, Normal, Real, Result,
    Shape,
};

/// What two shapes have in common, in the order of the first one's parameter.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Intersection {
    /// The isolated places.
    pub points: Vec<Crossing>,
    /// The shared stretches.
    pub overlaps: Vec<Overlap>,
}

/// A stretch that the shapes share.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Overlap {
    /// The range on each shape that has one there. The first ascends; the second descends if it
    /// runs the other way.
    pub ranges: [Option<[Real; 2]>; 2],
    /// For unions, the indices of the members.
    pub parts: [usize; 2],
    /// Where neither has a range: the equation of the shared curve.
    pub curve: Option<Expression>,
}

/// Whether shapes are within a tolerance of each other.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Within {
    /// The proved answer.
    pub value: bool,
    /// If they are not, a place that is farther.
    pub witness: Option<Farthest>,
}

impl Intersection {
    fn wrap(found: geometry::Intersection) -> Result<Self> {
        let overlap = |overlap: geometry::Overlap| {
            let curve = overlap.curve.map(|(tower, poly)| Expression::at(&tower, poly.into()));
            Ok(Overlap { ranges: overlap.ranges, parts: overlap.parts, curve: curve.transpose()? })
        };
        let overlaps = found.overlaps.into_iter().map(overlap).collect::<Result<_>>()?;
        Ok(Self { points: found.points, overlaps })
    }
}

impl Within {
    fn test(
        a: &Shape,
        b: &Shape,
        tolerance: impl Coordinate,
        direction: Direction,
    ) -> Result<Self> {
        let witness = geometry::exceeds(&a.0, &b.0, &tolerance.to_real()?, direction)?;
        Ok(Self { value: witness.is_none(), witness })
    }
}

/// The global minimum of the distance between two shapes, or its infimum if that is not attained.
///
/// It is a domain error if the shapes differ in dimension, have a letter for a coefficient, or have
/// no real point. A surface and anything but a point give an undecided error.
pub fn distance(a: &Shape, b: &Shape) -> Result<Nearest> {
    distance_by(a, b, Method::Automatic)
}

/// As [`distance`], by a chosen method.
pub fn distance_by(a: &Shape, b: &Shape, method: Method) -> Result<Nearest> {
    geometry::distance(&a.0, &b.0, method)
}

/// The distance of each of many shapes from one, on all threads. Fails as [`distance`] does.
pub fn distances(many: &[Shape], shape: &Shape) -> Result<Vec<Nearest>> {
    geometry::distances(&Shape::unwrap(many), &shape.0)
}

/// All real common normals, by ascending length. Fails as [`distance`] does, and with a domain
/// error if there are infinitely many. A curve without a real point has none.
pub fn normals(a: &Shape, b: &Shape) -> Result<Vec<Normal>> {
    geometry::normals(&a.0, &b.0)
}

/// All local minima and maxima of the distance between points and parametric shapes. Fails as
/// [`normals`] does, and with a domain error for an implicit curve.
pub fn extrema(a: &Shape, b: &Shape) -> Result<Vec<Extremum>> {
    geometry::extrema(&a.0, &b.0)
}

/// Every place where two plane shapes meet, and every stretch that they share. It is a domain error
/// if a shape is in space or a surface, or has a letter for a coefficient.
pub fn intersect(a: &Shape, b: &Shape) -> Result<Intersection> {
    intersect_by(a, b, Method::Automatic)
}

/// As [`intersect`], by a chosen method.
pub fn intersect_by(a: &Shape, b: &Shape, method: Method) -> Result<Intersection> {
    Intersection::wrap(geometry::intersect(&a.0, &b.0, method)?)
}

/// Where a plane shape meets itself. Fails as [`intersect`] does.
pub fn self_intersect(shape: &Shape) -> Result<Intersection> {
    self_intersect_by(shape, Method::Automatic)
}

/// As [`self_intersect`], by a chosen method.
pub fn self_intersect_by(shape: &Shape, method: Method) -> Result<Intersection> {
    Intersection::wrap(geometry::self_intersect(&shape.0, method)?)
}

/// The greatest distance from a point of either shape to the other. Fails as [`distance`] does, and
/// with a domain error if a shape is unbounded or a surface.
///
/// ```
/// let farthest = pappus::hausdorff(&"x^2/16 + y^2 = 1".parse()?, &"x^2 + y^2 = 1".parse()?)?;
/// assert_eq!(farthest.value.to_rational()?, Some(3.into()));
/// # Ok::<(), pappus::Error>(())
/// ```
pub fn hausdorff(a: &Shape, b: &Shape) -> Result<Farthest> {
    hausdorff_by(a, b, Method::Automatic)
}

/// As [`hausdorff`]. [`Method::Symbolic`] decides every tie, so that `is_tied` is false.
pub fn hausdorff_by(a: &Shape, b: &Shape, method: Method) -> Result<Farthest> {
    geometry::hausdorff(&a.0, &b.0, Direction::Both, method)
}

/// The greatest distance from a point of `from` to `to`. Fails as [`hausdorff`] does.
pub fn directed_hausdorff(from: &Shape, to: &Shape) -> Result<Farthest> {
    directed_hausdorff_by(from, to, Method::Automatic)
}

/// As [`directed_hausdorff`]. [`Method::Symbolic`] decides every tie, so that `is_tied` is false.
pub fn directed_hausdorff_by(from: &Shape, to: &Shape, method: Method) -> Result<Farthest> {
    geometry::hausdorff(&from.0, &to.0, Direction::Forward, method)
}

/// Whether [`hausdorff`] is at most the tolerance, which is quicker to prove. Fails as that does,
/// and with a domain error if the tolerance is negative or not finite.
///
/// ```
/// let circle = pappus::Shape::circle([0, 0], 1)?;
/// assert!(pappus::within(&circle, &"x^2 + y^2/4 = 1".parse()?, 1)?.value);
/// # Ok::<(), pappus::Error>(())
/// ```
pub fn within(a: &Shape, b: &Shape, tolerance: impl Coordinate) -> Result<Within> {
    Within::test(a, b, tolerance, Direction::Both)
}

/// As [`within`], for [`directed_hausdorff`].
pub fn directed_within(from: &Shape, to: &Shape, tolerance: impl Coordinate) -> Result<Within> {
    Within::test(from, to, tolerance, Direction::Forward)
}

/// The witness of [`directed_within`]: a place of `from` that is farther than the tolerance from
/// `to`, or `None` with proof that there is none. Fails as [`within`] does.
pub fn exceeds(from: &Shape, to: &Shape, tolerance: impl Coordinate) -> Result<Option<Farthest>> {
    Ok(directed_within(from, to, tolerance)?.witness)
}
