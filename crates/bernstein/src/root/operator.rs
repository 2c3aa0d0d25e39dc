//! Krawczyk's operator in balls (lemma 7).

use pappus_arith::{Ball, Int, Magnitude, Result};

use super::System;

/// About the inverse of the middle of a matrix that is stored row by row, as exact numbers.
fn inverse(matrix: &[Ball], size: usize, precision: u64) -> Option<Vec<Ball>> {
    let one = Ball::from_int(&Int::ONE, precision);
    if let [a, b, c, d] = matrix {
        let scale = one.div(&(a * d - b * c).center())?;
        let entries = [d * &scale, -(b * &scale), -(c * &scale), a * &scale];
        return Some(entries.iter().map(Ball::center).collect());
    }
    let row = |i: usize| -> Vec<Ball> {
        let unit = (0..size).map(|j| if i == j { one.clone() } else { Ball::ZERO });
        matrix[i * size..][..size].iter().map(Ball::center).chain(unit).collect()
    };
    let mut rows: Vec<Vec<Ball>> = (0..size).map(row).collect();
    for k in 0..size {
        let larger = |a: usize, b: usize| {
            if rows[b][k].magnitude() > rows[a][k].magnitude() { b } else { a }
        };
        let pivot = (k..size).reduce(larger)?;
        rows.swap(k, pivot);
        let scale = one.div(&rows[k][k])?;
        rows[k] = rows[k].iter().map(|entry| (entry * &scale).center()).collect();
        for i in (0..size).filter(|&i| i != k) {
            let reduced = |j: usize| (&rows[i][j] - &rows[i][k] * &rows[k][j]).center();
            rows[i] = (0..2 * size).map(reduced).collect();
        }
    }
    Some(rows.into_iter().flat_map(|row| row.into_iter().skip(size)).collect())
}

/// `m - Y F(m) + (I - Y J) (X - m)` for a box `X` with the middle `m`. It holds every root in `X`,
/// and if it lies in the interior of `X`, there is exactly one.
pub(super) fn image(
    system: &impl System,
    region: &[Ball],
    precision: u64,
) -> Result<Option<Vec<Ball>>> {
    let size = region.len();
    let middle: Vec<Ball> = region.iter().map(Ball::center).collect();
    let Some(jacobian) = system.jacobian(region, precision)? else { return Ok(None) };
    let Some(inverse) = inverse(&jacobian, size, precision) else { return Ok(None) };
    let Some(values) = system.values(&middle, precision)? else { return Ok(None) };
    let side = |(i, row): (usize, &[Ball])| {
        let mut spread = Magnitude::ZERO;
        for j in 0..size {
            let entry = (1..size)
                .fold(&row[0] * &jacobian[j], |sum, k| sum + &row[k] * &jacobian[k * size + j]);
            let residual = if i == j { entry.add_int(&-Int::ONE) } else { entry };
            spread = spread + residual.magnitude() * region[j].radius();
        }
        row.iter().zip(&values).fold(middle[i].clone(), |at, (y, f)| at - y * f).widened(spread)
    };
    Ok(Some(inverse.chunks(size).enumerate().map(side).collect()))
}
