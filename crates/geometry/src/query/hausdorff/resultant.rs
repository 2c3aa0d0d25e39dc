//! Common normals of pieces that all but coincide or run parallel. The two equations are then
//! nearly dependent along a whole curve, which defeats subdivision in two unknowns. Their resultant
//! is merely small, and in balls it costs the same over every field.

use std::sync::{Arc, Mutex, PoisonError};

use pappus_arith::{Ball, Int, Interval, Rational, Result, budget};
use pappus_bernstein::{BallPoly, ProvedRoot, System, all_roots};
use pappus_roots::Real;

use super::crossing::Target;
use super::projection::{critical_parameters, is_critical_at};
use crate::pair::{BallGap, CHEAP_DEGREE, fraction_near};
use crate::piece::BezierPiece;

/// The bits that the resultant is computed with beyond those asked for. They cover the loss to its
/// smallness and to interpolation.
const EXTRA_BITS: u64 = 128;

/// It is computed for multiples of this precision. The first serves ties and borders.
const PRECISION_STEP: u64 = 280;

/// Interpolation loses too many bits beyond this degree.
const MOST_DEGREE: usize = 60;

/// One equation in the parameter of A that holds wherever a branch of the target is critical and
/// not zero.
pub(super) struct Criticality {
    from: Arc<BezierPiece>,
    target: Target,
    /// The polynomial and its derivative, at the highest precision so far.
    kept: Mutex<Option<(u64, Arc<[BallPoly<1>; 2]>)>>,
}

/// The determinant; `None` if a pivot before the last may be zero.
fn determinant(mut rows: Vec<Vec<Ball>>) -> Option<Ball> {
    let size = rows.len();
    let mut product = Ball::from_int(&Int::ONE, 2);
    for k in 0..size {
        let larger = |a: usize, b: usize| {
            if rows[b][k].mignitude() > rows[a][k].mignitude() { b } else { a }
        };
        let pivot = (k..size).reduce(larger)?;
        rows.swap(k, pivot);
        product = if pivot == k { product * &rows[k][k] } else { -product * &rows[k][k] };
        let (done, rest) = rows.split_at_mut(k + 1);
        for row in rest.iter_mut().filter(|row| row[k].sign() != Some(0)) {
            let factor = row[k].div(&done[k][k])?;
            for j in k + 1..size {
                row[j] = &row[j] - &factor * &done[k][j];
            }
        }
    }
    Some(product)
}

/// A constant multiple of Sylvester's resultant along the second axis, as a polynomial along the
/// first.
fn resultant(polys: [&BallPoly<2>; 2], precision: u64) -> Result<Option<BallPoly<1>>> {
    let [[a, m], [b, n]] = polys.map(|poly| poly.orders().map(|order| order - 1));
    let degree = a * n + b * m;
    if degree > MOST_DEGREE {
        return Ok(None);
    }
    let scaled = polys.map(BallPoly::scaled_coefficients);
    let mut values = Vec::new();
    for k in 0..=degree {
        budget::check()?;
        // The nodes avoid the simple fractions, at which symmetry makes pivots vanish.
        let [top, bottom] = [7 * k + 3, 7 * degree + 7].map(Int::from);
        let mut rows = Vec::new();
        for (scaled, original, shifts) in [(&scaled[0], a, n), (&scaled[1], b, m)] {
            // The coefficients at the node, times a power of `bottom` that all nodes share.
            let mut coefficients = vec![Ball::ZERO; scaled.len() / (original + 1)];
            for (row, power) in scaled.chunks(coefficients.len()).zip(0..) {
                let factor = top.pow(power) * (&bottom - &top).pow(original as u32 - power);
                for (sum, c) in coefficients.iter_mut().zip(row) {
                    *sum = &*sum + c.mul_int(&factor);
                }
            }
            for shift in 0..shifts {
                let mut row = vec![Ball::ZERO; m + n];
                row[shift..][..coefficients.len()].clone_from_slice(&coefficients);
                rows.push(row);
            }
        }
        let Some(value) = determinant(rows) else { return Ok(None) };
        values.push((Rational::ratio(top, bottom), value));
    }
    Ok(Some(BallPoly::interpolating(values, precision)))
}

impl Criticality {
    fn new(from: &Arc<BezierPiece>, target: &Target) -> Self {
        Self { from: from.clone(), target: target.clone(), kept: Mutex::new(None) }
    }

    fn polynomial(&self, precision: u64) -> Result<Option<BallPoly<1>>> {
        let (piece, held) = &self.target;
        let hub = match held {
            Some(is_far) => Some(piece.corner([*is_far; 2])),
            None => piece.center()?.map(|center| &center[..]),
        };

        if let Some(hub) = hub {
            let gap = BallGap::new([&self.from, &*BezierPiece::point(hub.to_vec())?], precision)?;
            let [slope] = gap.slopes([0], [self.from.stops, [0; 2]], [None, Some(false)]);
            return Ok(Some(slope));
        }
        let gap = BallGap::new([&self.from, piece], precision)?;
        let along = |poly: &BallPoly<1>, axis: usize| {
            poly.reshaped([0, 1].map(|k| if k == axis { poly.orders()[0] } else { 1 }))
        };
        let u: Vec<_> = self.from.ball_tangent(precision)?.iter().map(|x| along(x, 0)).collect();
        let v: Vec<_> = piece.ball_tangent(precision)?.iter().map(|x| along(x, 1)).collect();
        let dot = |tangent: &[BallPoly<2>]| {
            let term = |k: usize| gap.vector[k].mul(&tangent[k]);
            (1..tangent.len()).fold(term(0), |sum, k| sum.add(&term(k)))
        };
        // In the plane the tangents are parallel, which has a lower degree.
        let other = if u.len() == 2 { u[0].mul(&v[1]).sub(&u[1].mul(&v[0])) } else { dot(&u) };
        resultant([&dot(&v), &other], precision)
    }

    fn at_precision(&self, precision: u64) -> Result<Option<Arc<[BallPoly<1>; 2]>>> {
        let lock = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, polys)) = lock().as_ref().filter(|(known, _)| *known >= precision) {
            return Ok(Some(polys.clone()));
        }
        let precision = precision.next_multiple_of(PRECISION_STEP);
        let Some(poly) = self.polynomial(precision + EXTRA_BITS)? else { return Ok(None) };
        let slope = poly.derivative(0);
        Ok(Some(lock().insert((precision, Arc::new([poly, slope]))).1.clone()))
    }

    /// The roots in a range, and perhaps some just outside, if all are simple.
    pub fn roots(
        from: &Arc<BezierPiece>,
        target: &Target,
        range: Interval,
    ) -> Result<Option<Vec<Arc<ProvedRoot<Self>>>>> {
        let Some(polys) = Self::new(from, target).at_precision(PRECISION_STEP)? else {
            return Ok(None);
        };
        let [low, high] = [range.low, range.high].map(|end| Ball::from_f64(end, PRECISION_STEP));
        let search = all_roots([polys[0].between(0, &low, &high).normalized()])?;
        let root = |found: &pappus_bernstein::Isolated<[Interval; 1]>| {
            let enclosure =
                vec![&low + (&high - &low) * found.enclosure[0].to_ball(PRECISION_STEP)];
            let system = Self {
                kept: Mutex::new(Some((PRECISION_STEP, polys.clone()))),
                ..Self::new(from, target)
            };
            ProvedRoot::from_balls(system, enclosure.clone(), enclosure)
        };
        Ok(search.open.is_empty().then(|| search.roots.iter().map(root).collect()))
    }
}

impl System for Criticality {
    fn values(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        Ok(self.at_precision(precision)?.map(|polys| vec![polys[0].evaluate(at)]))
    }

    fn jacobian(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        Ok(self.at_precision(precision)?.map(|polys| vec![polys[1].evaluate(at)]))
    }

    fn guess(&self, digits: &[Ball]) -> Result<Vec<Vec<Real>>> {
        let is_cheap = self.from.field_degree() * self.target.0.field_degree() <= CHEAP_DEGREE;
        Ok(match fraction_near(&digits[0]) {
            Some(s)
                if is_cheap && is_critical_at(&self.from, (&self.target.0, self.target.1), &s)? =>
            {
                vec![vec![s.into()]]
            }
            _ => Vec::new(),
        })
    }

    fn solve(&self, near: &[Ball]) -> Result<Vec<Vec<Real>>> {
        let target = (&*self.target.0, self.target.1);
        let roots = critical_parameters(&self.from, target, Interval::from_ball(&near[0]))?;
        Ok(roots.into_iter().map(|s| vec![s]).collect())
    }

    fn degree(&self) -> f64 {
        let (piece, held) = &self.target;
        let count = 3 * self.from.degree() * if held.is_some() { 1 } else { 2 * piece.degree() };
        count as f64 * self.from.field_degree() * piece.field_degree()
    }
}
