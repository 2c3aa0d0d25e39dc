//! Numbers and points from the caller's types, and back.

use crate::{Checked, Error, Rational, Real, Result};

/// A number that is taken exactly.
pub trait Coordinate {
    /// The exact value, or a domain error for NaN and infinity.
    fn to_real(&self) -> Result<Real>;
}

/// A point of two or three coordinates: an array, slice or tuple, or a point of `nalgebra` or
/// `kurbo`.
pub trait Coordinates {
    /// The exact coordinates, or a domain error for NaN and infinity.
    fn to_reals(&self) -> Result<Vec<Real>>;
}

macro_rules! coordinates {
    ($($type:ty: |$value:ident| $real:expr;)+) => {$(
        impl Coordinate for $type {
            fn to_real(&self) -> Result<Real> {
                let $value = self;
                $real
            }
        }
    )+};
}

coordinates! {
    f64: |value| Rational::try_from(*value).map(Real::from);
    f32: |value| f64::from(*value).to_real();
    i32: |value| Ok((*value).into());
    i64: |value| Ok((*value).into());
    Rational: |value| Ok(value.clone().into());
    Real: |value| Ok(value.clone());
    Checked<Real>: |value| value.clone().value();
    &Real: |value| Ok(Real::clone(value));
}

impl<T: Coordinate> Coordinates for [T] {
    fn to_reals(&self) -> Result<Vec<Real>> {
        self.iter().map(T::to_real).collect()
    }
}

impl<T: Coordinate> Coordinates for Vec<T> {
    fn to_reals(&self) -> Result<Vec<Real>> {
        self[..].to_reals()
    }
}

impl<T: Coordinate, const N: usize> Coordinates for [T; N] {
    fn to_reals(&self) -> Result<Vec<Real>> {
        self[..].to_reals()
    }
}

impl<T: Coordinate> Coordinates for (T, T) {
    fn to_reals(&self) -> Result<Vec<Real>> {
        Ok(vec![self.0.to_real()?, self.1.to_real()?])
    }
}

impl<T: Coordinate> Coordinates for (T, T, T) {
    fn to_reals(&self) -> Result<Vec<Real>> {
        Ok(vec![self.0.to_real()?, self.1.to_real()?, self.2.to_real()?])
    }
}

impl<P: Coordinates + ?Sized> Coordinates for &P {
    fn to_reals(&self) -> Result<Vec<Real>> {
        (**self).to_reals()
    }
}

pub(crate) fn plane_point(point: impl Coordinates) -> Result<[Real; 2]> {
    point.to_reals()?.try_into().map_err(|_| Error::domain("expected a plane point"))
}

pub(crate) fn all<P: Coordinates>(points: &[P]) -> Result<Vec<Vec<Real>>> {
    let point = |(index, point): (usize, &P)| {
        point.to_reals().map_err(|error| Error::new(error.kind(), format!("item {index}: {error}")))
    };
    points.iter().enumerate().map(point).collect()
}

/// A point of doubles: an array or `Vec`, or a point of `nalgebra` or `kurbo`.
pub trait FromCoordinates: Sized {
    /// The point, or `None` if it has another number of coordinates.
    fn from_coordinates(coordinates: &[f64]) -> Option<Self>;
}

impl<const N: usize> FromCoordinates for [f64; N] {
    fn from_coordinates(coordinates: &[f64]) -> Option<Self> {
        coordinates.try_into().ok()
    }
}

impl FromCoordinates for Vec<f64> {
    fn from_coordinates(coordinates: &[f64]) -> Option<Self> {
        Some(coordinates.to_vec())
    }
}

/// A point in doubles, each within one unit of the last place; a domain error if the type has
/// another number of coordinates, or one is beyond the range of doubles.
///
/// ```
/// let crossings = pappus::intersect(&"x*y = 1".parse()?, &"x = 4".parse()?)?;
/// let point: [f64; 2] = pappus::rounded(&crossings.points[0].point)?;
/// assert_eq!(point, [4.0, 0.25]);
/// # Ok::<(), pappus::Error>(())
/// ```
pub fn rounded<P: FromCoordinates>(point: &[Real]) -> Result<P> {
    let doubles = point.iter().map(Real::to_f64).collect::<Result<Vec<f64>>>()?;
    if doubles.iter().any(|double| double.is_infinite()) {
        return Err(Error::domain("a coordinate is too large for a double"));
    }
    P::from_coordinates(&doubles).ok_or_else(|| {
        Error::domain(format!("this type cannot hold a point of {} coordinates", point.len()))
    })
}
