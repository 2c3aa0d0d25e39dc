//! Affine maps.

use pappus_arith::{Error, Rational, Result, counted};
use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::Real;

use super::{Formula, Implicit};

/// The map `p -> M p + shift`, between the plane and space in any combination.
#[derive(Clone, Debug)]
pub struct Affine {
    /// Each row of `M`, followed by its entry of the shift.
    rows: Vec<Vec<Real>>,
}

impl Affine {
    /// From the rows of the matrix, and a shift with one entry for each.
    pub fn new(mut rows: Vec<Vec<Real>>, shift: Vec<Real>) -> Result<Self> {
        let is_matrix = (2..=3).contains(&rows.len())
            && rows.iter().all(|row| row.len() == rows[0].len() && (2..=3).contains(&row.len()));
        if !is_matrix {
            return Err(Error::domain(
                "the matrix needs two or three rows, all with two or all with three entries",
            ));
        } else if shift.len() != rows.len() {
            return Err(Error::domain(format!(
                "the matrix has {} rows, but the shift has {}",
                rows.len(),
                counted(shift.len(), "coordinate")
            )));
        }
        for (row, entry) in rows.iter_mut().zip(shift) {
            row.push(entry);
        }
        Ok(Self { rows })
    }

    /// A matrix, then a scale, then a rotation about the origin or the z axis, then a shift; each
    /// may be left out.
    pub fn compose(
        dimension: usize,
        matrix: Option<Vec<Vec<Real>>>,
        scale: Option<Real>,
        degrees: Option<Rational>,
        shift: Option<Vec<Real>>,
    ) -> Result<Self> {
        let identity = |size: usize| {
            (0..size)
                .map(|i| (0..size).map(|j| i32::from(i == j).into()).collect())
                .collect::<Vec<Vec<Real>>>()
        };
        let matrix = matrix.unwrap_or_else(|| identity(dimension));
        let size = matrix.len();
        let scale = scale.unwrap_or(1.into());
        let first = Self::new(matrix, vec![0.into(); size])?;
        let mut turn = identity(size);
        if let Some(degrees) = degrees {
            let [cosine, sine] = Real::rotation(&degrees)?;
            turn[0][..2].clone_from_slice(&[cosine.clone(), sine.neg()?]);
            turn[1][..2].clone_from_slice(&[sine, cosine]);
        }
        let scaled = turn
            .iter()
            .map(|row| row.iter().map(|entry| entry.mul(&scale)).collect())
            .collect::<Result<_>>()?;
        Self::new(scaled, shift.unwrap_or_else(|| vec![0.into(); size]))?.after(&first)
    }

    /// The plane map `(x, y) -> (a x + c y + e, b x + d y + f)`, from `[a, b, c, d, e, f]`.
    pub fn planar([a, b, c, d, e, f]: [Real; 6]) -> Self {
        Self { rows: vec![vec![a, c, e], vec![b, d, f]] }
    }

    pub(super) fn source_dimension(&self) -> usize {
        self.rows[0].len() - 1
    }

    /// The determinant, if it maps the plane to itself.
    fn planar_determinant(&self) -> Result<Option<Real>> {
        match &self.rows[..] {
            [top, bottom] if self.source_dimension() == 2 => {
                top[0].mul(&bottom[1])?.sub(&top[1].mul(&bottom[0])?).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Whether it maps the plane to itself, and is no mirror. Digits decide, since only pictures
    /// ask.
    pub(super) fn keeps_orientation(&self) -> Result<bool> {
        let Some(determinant) = self.planar_determinant()? else { return Ok(false) };
        Ok(determinant.ball(64)?.sign() == Some(1))
    }

    /// Whether it maps the plane to a line or a point of the plane.
    pub fn is_singular(&self) -> Result<bool> {
        let Some(determinant) = self.planar_determinant()? else { return Ok(false) };
        Ok(determinant.signum()? == 0)
    }

    /// The image of a point.
    pub fn apply(&self, point: &[Real]) -> Result<Vec<Real>> {
        let entry = |row: &Vec<Real>| {
            row.iter()
                .zip(point)
                .try_fold(row[row.len() - 1].clone(), |sum, (m, c)| sum.add(&m.mul(c)?))
        };
        self.rows.iter().map(entry).collect()
    }

    /// The map that applies `inner` first, and then this one.
    pub fn after(&self, inner: &Self) -> Result<Self> {
        let entry = |row: &[Real], column: usize| {
            let start = if column == inner.source_dimension() {
                row[row.len() - 1].clone()
            } else {
                0.into()
            };
            row.iter()
                .zip(&inner.rows)
                .try_fold(start, |sum, (m, other)| sum.add(&m.mul(&other[column])?))
        };
        let row = |row: &Vec<Real>| {
            (0..=inner.source_dimension()).map(|column| entry(row, column)).collect()
        };
        Ok(Self { rows: self.rows.iter().map(row).collect::<Result<_>>()? })
    }

    pub(super) fn apply_to_implicit(&self, curve: &Implicit) -> Result<Implicit> {
        let (tower, entries) = curve.tower.join_all(self.rows.iter().flatten())?;
        let [a, c, e, b, d, f] = &entries[..] else {
            return Err(Error::domain("an implicit curve stays in the plane"));
        };
        let determinant = a.mul(d)? - b.mul(c)?;
        if tower.is_zero(&determinant)? {
            return Err(Error::domain("an implicit curve needs an invertible map"));
        }
        let [x, y] = Var::xy();
        let u = Poly::from(x) - e;
        let v = Poly::from(y) - f;
        let inverse = [(x, d.mul(&u)? - c.mul(&v)?), (y, a.mul(&v)? - b.mul(&u)?)];
        let poly = match determinant.as_constant() {
            Some(determinant) => curve.poly.substitute(
                &inverse.map(|(var, poly)| (var, poly.scale(&(Rational::ONE / &determinant)))),
            )?,
            None => curve.poly.substitute_over(&inverse, &determinant)?,
        };
        Implicit::new(tower, &Fraction::new(&poly, &curve.scale)?)
    }

    pub(super) fn apply_to_formula(&self, formula: &Formula) -> Result<Formula> {
        let (tower, entries) = formula.tower.join_all(self.rows.iter().flatten())?;
        let coordinate = |row: &[Poly]| {
            let start = Fraction::from(row[row.len() - 1].clone());
            row.iter()
                .zip(&formula.coordinates)
                .try_fold(start, |sum, (m, c)| sum.add(&c.mul(&m.clone().into())?))
        };
        Formula::new(
            tower,
            entries.chunks(self.rows[0].len()).map(coordinate).collect::<Result<_>>()?,
            formula.variables.clone(),
        )
    }
}
