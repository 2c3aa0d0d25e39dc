//! Affine maps of shapes.

use pappus_geometry::Affine;

use crate::coordinates::all;
use crate::{Coordinate, Coordinates, Rational, Real, Result, Shape};

/// A matrix, then a scale, then a rotation, then a shift. They apply in this order, whatever the
/// order of the calls; a second call of one kind replaces the first. Each may be left out, and
/// giving one fails only for NaN and infinity.
///
/// ```
/// use pappus::{Shape, Transform};
///
/// let turn = Transform::new().rotate(45).shift([1, 0])?;
/// let image = Shape::point([2, 0])?.transformed(&turn)?;
/// assert_eq!(image.to_string(), "(1 + sqrt(2), sqrt(2))");
/// # Ok::<(), pappus::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Transform {
    matrix: Option<Vec<Vec<Real>>>,
    scale: Option<Real>,
    degrees: Option<Rational>,
    shift: Option<Vec<Real>>,
}

impl Transform {
    /// The identity.
    pub fn new() -> Self {
        Self::default()
    }

    /// With the matrix that has these rows.
    pub fn matrix(self, rows: &[impl Coordinates]) -> Result<Self> {
        Ok(Self { matrix: Some(all(rows)?), ..self })
    }

    /// With this scale.
    pub fn scale(self, factor: impl Coordinate) -> Result<Self> {
        Ok(Self { scale: Some(factor.to_real()?), ..self })
    }

    /// With a rotation about the origin or the z axis. A multiple of 360/n degrees is exact up to
    /// n = 60; any other angle is replaced by an exact rotation within 1e-30 of it.
    pub fn rotate(self, degrees: impl Into<Rational>) -> Self {
        Self { degrees: Some(degrees.into()), ..self }
    }

    /// With this shift.
    pub fn shift(self, vector: impl Coordinates) -> Result<Self> {
        Ok(Self { shift: Some(vector.to_reals()?), ..self })
    }
}

impl Shape {
    /// The image under a map. It is a domain error if their dimensions do not fit, or if the shape
    /// is implicit and the map has no inverse.
    pub fn transformed(&self, transform: &Transform) -> Result<Self> {
        let Transform { matrix, scale, degrees, shift } = transform.clone();
        let map = Affine::compose(self.dimension(), matrix, scale, degrees, shift)?;
        self.0.transform(&map).map(Self)
    }

    /// The image under `p -> M p + shift`, where `M` has these rows. Fails as
    /// [`Shape::transformed`] does.
    pub fn transform(&self, rows: &[impl Coordinates], shift: impl Coordinates) -> Result<Self> {
        self.transformed(&Transform::new().matrix(rows)?.shift(shift)?)
    }
}
