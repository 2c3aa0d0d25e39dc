//! The usual digits of a stationary distance, without a better box around its root.

use pappus_arith::{Ball, Interval, Magnitude, Result};

use pappus_bernstein::precise_squared_distance;
use pappus_bernstein::rounding::{SLACK, TINY};

use super::{PairSystem, Parameter, gaps, sum};

/// The middle of a root's box is good to about 50 bits and the box to 40, which together give no
/// more than this.
const MOST_BITS_AT_MIDDLE: u64 = 80;
const GUARD_BITS: u64 = 40;

impl PairSystem {
    /// The squared distance from a point to a polynomial curve, if doubles hold both exactly. Since
    /// it is stationary, it is within `5 (degree diagonal radius)^2` of its value at the middle
    /// (lemma 8).
    #[inline]
    fn in_pairs_of_doubles(
        &self,
        sides: &[Interval],
        diagonal: f64,
        precision: u64,
    ) -> Option<Ball> {
        let [point, curve] = match self.pieces.each_ref().map(|piece| piece.freedom()) {
            [0, 1] => self.pair(),
            [1, 0] => [&*self.pieces[1], &*self.pieces[0]],
            _ => return None,
        };
        if !point.is_held_exactly || !curve.is_held_exactly {
            return None;
        }
        let coordinate =
            |k: usize| (point.float_coordinate(k).values[0], curve.float_coordinate(k).values);
        let value = precise_squared_distance(
            (0..curve.dimension()).map(coordinate),
            sides[0].center(),
            precision + 24,
        )?;
        let reach = curve.degree() as f64 * diagonal * sides[0].radius();
        let value = value.widened(Magnitude::new(5.0 * SLACK * reach * reach + TINY, 0));
        value.is_accurate_to(precision).then_some(value)
    }

    /// The squared distance from its value at the middle of the box, if that is good to this
    /// precision (lemma 8).
    pub(super) fn squared_distance_at_middle(
        &self,
        sides: &[Interval],
        precision: u64,
    ) -> Result<Option<Ball>> {
        let is_inside = sides.iter().all(|&side| Parameter::Within(side).is_settled());
        if precision > MOST_BITS_AT_MIDDLE || !is_inside {
            return Ok(None);
        }
        let [a, b] = self.pair();
        let around = a.bounds.hull(b.bounds);
        let diagonal = around.distance(&around).high;
        if let Some(value) = self.in_pairs_of_doubles(sides, diagonal, precision) {
            return Ok(Some(value));
        }
        let ratio = a.weight_ratio().max(b.weight_ratio());
        let radius = sides.iter().map(|side| side.radius()).fold(0.0, f64::max);
        let middle: Vec<Ball> =
            sides.iter().map(|side| Ball::from_f64(side.center(), 64)).collect();
        let bits = precision + GUARD_BITS;
        if !(diagonal + ratio).is_finite() {
            return Ok(None);
        }
        let Some(jets) = self.jets(&middle, 1, bits)? else { return Ok(None) };
        let [diagonal, ratio, radius, degree] =
            [diagonal, ratio, radius, (a.degree() + b.degree()) as f64]
                .map(|value| Magnitude::new(value.max(f64::MIN_POSITIVE), 0));
        let reach = radius * degree * ratio;
        let mut error = (reach * reach * reach * diagonal * diagonal).scaled(4);
        let gap = gaps(&jets);
        for axis in self.unknowns() {
            let half_slope = sum(gap.len(), |k| &gap[k] * self.velocity(&jets, k, axis));
            error = error + half_slope.magnitude() * radius;
        }
        let value = sum(gap.len(), |k| &gap[k] * &gap[k]).with_precision(bits).widened(error);
        Ok(value.is_accurate_to(precision).then_some(value))
    }
}
