//! Moving points as series: on a piece, and where a moving line meets an implicit curve (lemma I9).

use pappus_arith::{Ball, Result};
use pappus_bernstein::is_inside;

use super::series::Series;
use crate::piece::BezierPiece;
use crate::piece::implicit::Taylor;

/// Newton's method takes this many steps before it starts to double the digits.
const FIRST_STEPS: u32 = 4;

pub(super) type Point = [Series; 2];
pub(super) type BallBox = [Ball; 2];

/// The points `start + alpha direction`.
pub(super) struct Line<'a> {
    pub start: &'a Point,
    pub direction: &'a Point,
}

/// A moving point of a curve, with the gradient there.
pub(super) struct Crossing {
    pub point: Point,
    pub normal: Point,
    pub alone_in: BallBox,
}

fn scalar(a: &BallBox, b: &BallBox) -> Ball {
    &a[0] * &b[0] + &a[1] * &b[1]
}

fn gradient(local: &Taylor) -> BallBox {
    [local.coefficient(1, 0), local.coefficient(0, 1)]
}

impl Line<'_> {
    fn at(&self, alpha: &Series, order: usize) -> Point {
        [0, 1].map(|k| self.direction[k].times(alpha, order).plus(&self.start[k]))
    }

    /// Proposes `alpha` for the middle line's point on a curve, near the middle of a box.
    fn newton(&self, curve: &Taylor, sides: &BallBox, precision: u64) -> Option<Ball> {
        let [start, direction] =
            [self.start, self.direction].map(|vector| vector.each_ref().map(|c| c.0[0].center()));
        let offset = [0, 1].map(|k| sides[k].center().with_precision(precision) - &start[k]);
        let mut alpha = scalar(&offset, &direction).div(&scalar(&direction, &direction))?.center();
        for _ in 0..FIRST_STEPS + precision.ilog2() {
            let local = curve.shifted(&[0, 1].map(|k| &start[k] + &alpha * &direction[k]), 2);
            let step = local.coefficient(0, 0).div(&scalar(&gradient(&local), &direction))?;
            if !step.excludes_zero() {
                break;
            }
            alpha = (alpha - step).center();
        }
        Some(alpha)
    }

    /// Where it meets a curve, if that is shown to be one point in a box around these sides.
    pub fn crossing(
        &self,
        curve: &Taylor,
        sides: &BallBox,
        order: usize,
        precision: u64,
    ) -> Option<Crossing> {
        let middle = self.at(&Series::constant(self.newton(curve, sides, precision)?), order);
        let origin = middle.each_ref().map(|coordinate| coordinate.0[0].center());
        let shift = origin.clone().map(Series::constant);
        let local = curve.around(&origin);
        let line = Line { start: &[0, 1].map(|k| middle[k].minus(&shift[k])), ..*self };
        let residual =
            |alpha: &Series, order| Series::of_taylor(&local, &line.at(alpha, order), order);
        let slopes = [0, 1].map(|k| local.derivative(k));
        let normal =
            |at: &Point, order| slopes.each_ref().map(|slope| Series::of_taylor(slope, at, order));
        // Each of Newton's steps doubles the powers that are right.
        let mut alpha = Series::constant(Ball::ZERO);
        for halvings in (0..=order.ilog2()).rev() {
            let power = order >> halvings;
            let [x, y] = normal(&line.at(&alpha, power / 2), power / 2);
            let slope =
                x.times(&self.direction[0], power).plus(&y.times(&self.direction[1], power));
            alpha = alpha.minus(&residual(&alpha, power).over(&slope, power)).centers();
        }
        // The residual bounds the error, by the mean value theorem on a box with some room.
        let rough = line.at(&alpha, order).map(|coordinate| coordinate.range());
        let room = (rough[0].radius() + rough[1].radius()).scaled(-2);
        let around = [0, 1].map(|k| (&sides[k] - &origin[k]).hull(&rough[k].clone().widened(room)));
        let alone_in = [0, 1].map(|k| &around[k] + &origin[k]);
        let wider = [0, 1].map(|k| &alone_in[k] - &origin[k]);
        let directions = self.direction.each_ref().map(Series::range);
        let least = scalar(&gradient(&local.on_box(&wider, 2)), &directions).mignitude();
        if least.is_zero() {
            return None;
        }
        let offset = line.at(&alpha.widened(&residual(&alpha, order), least), order);
        is_inside(&offset.each_ref().map(Series::range), &around).then(|| Crossing {
            point: [0, 1].map(|k| offset[k].plus(&shift[k])),
            normal: normal(&offset, order),
            alone_in,
        })
    }
}

/// The point of a piece and a normal there; `None` if its weight may vanish.
pub(super) fn on_piece(
    piece: &BezierPiece,
    t: &Series,
    order: usize,
    precision: u64,
) -> Result<Option<[Point; 2]>> {
    let of = |coefficients: &[Ball]| Series::of_bernstein(coefficients, t, order);
    let polys = piece.ball_polys(precision)?;
    let mut point = [0, 1].map(|k| of(polys[k].values()));
    if let Some(weight) = polys.get(2).map(|poly| of(poly.values())) {
        let least = weight.range().mignitude();
        if least.is_zero() {
            return Ok(None);
        }
        point = point.map(|coordinate| {
            let quotient = coordinate.over(&weight, order);
            quotient.widened(&quotient.times(&weight, order).minus(&coordinate), least)
        });
    }
    let tangent = piece.ball_tangent(precision)?;
    let normal =
        [of(tangent[1].values()), Series::constant(Ball::ZERO).minus(&of(tangent[0].values()))];
    Ok(Some([point, normal]))
}
