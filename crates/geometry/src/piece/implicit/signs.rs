//! Proofs that a polynomial in one variable keeps its sign.

use pappus_arith::{Ball, Result};
use pappus_bernstein::BernsteinPoly;
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;

use super::Taylor;

/// Enough for what cancels near a point of high multiplicity.
pub(super) const PRECISION: u64 = 372;

/// A range is halved at most this often before the proof gives up.
const MOST_HALVINGS: u32 = 26;

/// Whether a polynomial with these coefficients is shown to have no root from 0 to 1.
pub(super) fn has_no_root(coefficients: Vec<Ball>) -> bool {
    fn keeps_sign(poly: &BernsteinPoly<2>, halvings: u32) -> bool {
        let [start, end] = [false, true].map(|is_far| poly.coefficient(poly.corner([is_far; 2])));
        let may_go_on = halvings < MOST_HALVINGS && (start * end).low > 0.0;
        let in_halves = || poly.halves(0).iter().all(|half| keeps_sign(half, halvings + 1));
        !poly.may_vanish() || (may_go_on && in_halves())
    }
    keeps_sign(&Taylor::in_x(coefficients).bernstein().poly, 0)
}

/// The same from `-reach` to `reach`.
pub(crate) fn has_no_root_within(coefficients: &[Ball], reach: f64) -> bool {
    let poly = Taylor::in_x(coefficients.to_vec());
    let end = |end: f64| [Ball::from_f64(end, Ball::WORD_PRECISION), Ball::ZERO];
    [reach, -reach].into_iter().all(|offset| has_no_root(poly.along(&end(offset))))
}

/// How a polynomial behaves on either side of 0.
pub(super) enum Beside {
    Vanishes,
    /// It has the signs of `sign t^order`.
    Like {
        order: usize,
        sign: i32,
    },
    Unknown,
}

impl Beside {
    /// For a polynomial over a tower, as far as `reach`.
    pub fn zero(tower: &Tower, poly: &Poly, var: Var, reach: f64) -> Result<Self> {
        let coefficients = poly.coefficients(var);
        for (order, coefficient) in coefficients.iter().enumerate() {
            if !tower.is_zero(coefficient)? {
                let rest = tower.enclose(&coefficients[order..], PRECISION)?;
                return Ok(match rest[0].sign() {
                    Some(sign) if has_no_root_within(&rest, reach) => Self::Like { order, sign },
                    _ => Self::Unknown,
                });
            }
        }
        Ok(Self::Vanishes)
    }
}
