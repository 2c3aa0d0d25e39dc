//! Bernstein coefficients in floating point, each with an error bound, up to a common positive
//! factor.

use pappus_arith::{Ball, Result, SLACK, budget};

/// Added to every error: it covers underflow, and keeps slow subnormal numbers away.
const FLOOR: f64 = 1e-280;

pub(super) struct Bernstein {
    values: Vec<f64>,
    errors: Vec<f64>,
}

impl Bernstein {
    pub fn new(balls: &[Ball]) -> Self {
        let top = balls.iter().map(|ball| ball.magnitude().ceiling_exponent()).max().unwrap_or(0);
        let convert = |ball: &Ball| {
            let scaled = ball.clone().scaled(-top);
            let value = Some(scaled.to_f64()).filter(|value| value.abs() > FLOOR).unwrap_or(0.0);
            (
                value,
                SLACK * scaled.radius().to_f64() + 2.0 * f64::EPSILON * value.abs() + 2.0 * FLOOR,
            )
        };
        let (values, errors) = balls.iter().map(convert).unzip();
        Self { values, errors }
    }

    /// The form on the span from 0 to 1 of the polynomial with these coefficients, by Horner's
    /// rule: the product of a form of degree `m - 1` with `t` has `k / m` times coefficient `k - 1`
    /// at `k`.
    ///
    /// All weights are positive and pass through at most `3n` roundings. So the errors take the
    /// same steps, once `4n EPSILON |value|` is added to them.
    pub fn of_powers(balls: &[Ball]) -> Result<Self> {
        let powers = Self::new(balls);
        let growth = 4.0 * balls.len() as f64 * f64::EPSILON;
        let errors = powers
            .errors
            .iter()
            .zip(&powers.values)
            .map(|(e, v)| (e + growth * v.abs()) * (1.0 + growth));
        Ok(Self { errors: from_powers(errors.collect())?, values: from_powers(powers.values)? })
    }

    fn sign(&self, index: usize) -> Option<i32> {
        (self.values[index].abs() > self.errors[index]).then(|| self.values[index].signum() as i32)
    }

    pub fn first_sign(&self) -> Option<i32> {
        self.sign(0)
    }

    /// See [`super::variations`]. The signs at the ends are known from elsewhere.
    pub fn variations(&self, [first, last]: [i32; 2]) -> (usize, bool) {
        let inner = (1..self.values.len() - 1).map(|index| self.sign(index));
        super::variations([Some(first)].into_iter().chain(inner).chain([Some(last)]))
    }

    /// De Casteljau's subdivision at `t`, where `t` and `1 - t` are exact.
    ///
    /// Every result is a convex combination formed in at most `n` steps of two roundings each. So
    /// its rounding error is below the same combination of `(n + 1) * EPSILON * |value|`, which is
    /// added to the errors beforehand, twice over.
    pub fn split(&self, t: f64) -> Result<[Self; 2]> {
        let growth = 2.0 * self.values.len() as f64 * f64::EPSILON;
        let errors = self
            .errors
            .iter()
            .zip(&self.values)
            .map(|(e, v)| (e + growth * v.abs() + FLOOR) * (1.0 + growth));
        let (left_errors, right_errors) = subdivide(errors.collect(), t)?;
        let (left, right) = subdivide(self.values.clone(), t)?;
        Ok([
            Self { values: left, errors: left_errors },
            Self { values: right, errors: right_errors },
        ])
    }
}

fn from_powers(mut list: Vec<f64>) -> Result<Vec<f64>> {
    for start in (0..list.len() - 1).rev() {
        if start % 256 == 255 {
            budget::check()?;
        }
        let constant = list[start];
        let degree = (list.len() - 1 - start) as f64;
        for (value, k) in list[start + 1..].iter_mut().zip(1i32..) {
            *value = constant + f64::from(k) / degree * *value;
        }
    }
    Ok(list)
}

fn subdivide(mut right: Vec<f64>, t: f64) -> Result<(Vec<f64>, Vec<f64>)> {
    let mut left = Vec::with_capacity(right.len());
    for length in (1..=right.len()).rev() {
        if length % 256 == 0 {
            budget::check()?;
        }
        let row = &mut right[..length];
        left.push(row[0]);
        for k in 0..length - 1 {
            row[k] = (1.0 - t) * row[k] + t * row[k + 1];
        }
    }
    Ok((left, right))
}
