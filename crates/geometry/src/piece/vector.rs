//! Exact vectors in the plane and in space.

use pappus_arith::Result;
use pappus_roots::Real;

/// The vector from `q` to `p`.
pub(crate) fn difference(p: &[Real], q: &[Real]) -> Result<Vec<Real>> {
    p.iter().zip(q).map(|(p, q)| p.sub(q)).collect()
}

pub(crate) fn dot(u: &[Real], v: &[Real]) -> Result<Real> {
    Real::sum(&u.iter().zip(v).map(|(a, b)| a.mul(b)).collect::<Result<Vec<_>>>()?)
}

/// The sign of the turn from one plane vector to another.
pub(crate) fn turn(u: &[Real], v: &[Real]) -> Result<i32> {
    Ok(u[0].mul(&v[1])?.compare(&u[1].mul(&v[0])?)? as i32)
}

/// Whether two vectors are parallel, or one is zero.
pub(crate) fn are_parallel(u: &[Real], v: &[Real]) -> Result<bool> {
    for (i, j) in [(0, 1), (0, 2), (1, 2)].into_iter().filter(|&(_, j)| j < u.len()) {
        if u[i].mul(&v[j])?.compare(&u[j].mul(&v[i])?)?.is_ne() {
            return Ok(false);
        }
    }
    Ok(true)
}
