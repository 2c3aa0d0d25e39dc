//! Points and vectors of `nalgebra`, both ways, and its matrices as maps.

use nalgebra::{Point, SMatrix, SVector, Scalar};

use crate::{Coordinate, Coordinates, Error, FromCoordinates, Real, Result, Transform};

impl<T: Coordinate + Scalar, const N: usize> Coordinates for Point<T, N> {
    fn to_reals(&self) -> Result<Vec<Real>> {
        self.coords.to_reals()
    }
}

impl<T: Coordinate + Scalar, const N: usize> Coordinates for SVector<T, N> {
    fn to_reals(&self) -> Result<Vec<Real>> {
        self.as_slice().to_reals()
    }
}

impl<const N: usize> FromCoordinates for SVector<f64, N> {
    fn from_coordinates(coordinates: &[f64]) -> Option<Self> {
        <[f64; N]>::from_coordinates(coordinates).map(Self::from)
    }
}

impl<const N: usize> FromCoordinates for Point<f64, N> {
    fn from_coordinates(coordinates: &[f64]) -> Option<Self> {
        <[f64; N]>::from_coordinates(coordinates).map(Self::from)
    }
}

/// The linear map; a domain error for NaN and infinity.
impl<T: Coordinate + Scalar, const R: usize, const C: usize> TryFrom<SMatrix<T, R, C>>
    for Transform
{
    type Error = Error;

    fn try_from(matrix: SMatrix<T, R, C>) -> Result<Self> {
        let rows: Vec<Vec<T>> =
            matrix.row_iter().map(|row| row.iter().cloned().collect()).collect();
        Self::new().matrix(&rows)
    }
}
