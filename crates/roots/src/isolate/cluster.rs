//! Newton steps into a cluster of roots (Sagraloff and Mehlhorn), where bisection would gain one
//! bit at a time.
//!
//! The sign variations of disjoint spans add up to no more than those of a span around them. So if
//! a smaller span has all the variations of the larger, there is no root outside it. Newton's step
//! only proposes that span.

use pappus_arith::{Ball, Int, Result};

use super::horner::Horner;
use super::{Search, Span, variations};

/// The bits that the first step tries to gain; a step that cannot gain as many is left to
/// bisection.
const LEAST_GAIN: u64 = 16;

/// A span, its Bernstein coefficients, and the precision that showed them.
pub(super) struct Located {
    pub span: Span,
    pub balls: Vec<Ball>,
    pub precision: u64,
}

impl Search<'_> {
    /// A span with the same roots as the given one, which has exactly `count` variations.
    pub(super) fn close_in(&self, mut known: Located, count: usize) -> Result<Located> {
        let mut most_gain = 2 * LEAST_GAIN;
        while let Some((span, gain, mut precision)) =
            self.propose(&known, count as u64, most_gain)?
        {
            let balls = self.bernstein_balls(&span, &mut precision)?;
            if variations(balls.iter().map(Ball::sign)) == (count, false) {
                known = Located { span, balls, precision };
                most_gain = 2 * gain + LEAST_GAIN;
            } else {
                most_gain = gain / 2;
            }
        }
        Ok(known)
    }

    /// The span around Newton's guess for a root of this multiplicity, the bits that it gains, and
    /// a precision for it.
    fn propose(
        &self,
        known: &Located,
        multiplicity: u64,
        most_gain: u64,
    ) -> Result<Option<(Span, u64, u64)>> {
        if most_gain < LEAST_GAIN {
            return Ok(None);
        }
        let span = &known.span;
        let precision = known.precision + multiplicity * most_gain;
        let coefficients = self.part.coefficients(self.f, precision)?;
        let slopes = coefficients
            .iter()
            .enumerate()
            .skip(1)
            .map(|(power, c)| c.mul_int(&power.into()))
            .collect();
        let slope = Horner::new(slopes, precision);
        let f = Horner::new(coefficients, precision);
        // The end with the larger value is the farther from the cluster.
        let is_from_high =
            known.balls[0].magnitude() < known.balls[known.balls.len() - 1].magnitude();
        let end = if is_from_high { &span.high } else { &span.low };
        let value = f.at(end, span.depth)?;
        let rate = slope.at(end, span.depth)?.mul_int(&(&span.high - &span.low));
        let Some(share) = value.mul_int(&multiplicity.into()).scaled(span.depth as i64).div(&rate)
        else {
            return Ok(None);
        };
        if share.magnitude().ceiling_exponent() > 1 {
            return Ok(None);
        }
        let cells = Int::power_of_two(most_gain);
        let guess =
            &cells * Int::from(i32::from(is_from_high)) - share.to_fixed(-(most_gain as i64));
        let guess = guess.clamp(Int::ZERO, cells);
        // The value at the guess is about the product of its distances from the roots, which shows
        // how far to trust it.
        let near = f.at(&span.point(&guess, most_gain), span.depth + most_gain)?;
        let fall = value.magnitude().ceiling_exponent() - near.magnitude().ceiling_exponent();
        let gain = (fall.max(0) as u64 / multiplicity).saturating_sub(3).min(most_gain);
        if gain < LEAST_GAIN {
            return Ok(None);
        }
        let cell = guess >> (most_gain - gain);
        let depth = span.depth + gain;
        let [low, high] = [-1, 2].map(|side| {
            span.point(&(&cell + Int::from(side)).clamp(Int::ZERO, Int::power_of_two(gain)), gain)
        });
        let keeps_signs =
            [f.at(&low, depth)?.sign(), f.at(&high, depth)?.sign()] == span.signs.map(Some);
        let precision = known.precision + multiplicity * gain;
        Ok(keeps_signs.then_some((Span { low, high, depth, signs: span.signs }, gain, precision)))
    }
}
