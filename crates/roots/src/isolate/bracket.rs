//! An isolated root, and its refinement by Abbott's quadratic interval refinement.

use pappus_arith::{Ball, Int, Magnitude, Result, budget};

use super::horner::{Horner, WordHorner};
use super::newton::narrowed;
use super::{Coefficients, Part, Span};

/// From this many known bits on, products cost more than all else, and Newton's steps take fewest.
const LEAST_NEWTON_BITS: u64 = 500;

/// A span that holds exactly one root.
#[derive(Clone, Debug)]
pub(crate) struct Bracket {
    part: Part,
    pub(super) span: Span,
    /// The next step tries to gain this many bits.
    gain: u64,
    /// The bits that evaluation near the root loses to cancellation, as far as seen.
    guard: u64,
    /// The values at the ends.
    values: [Option<Ball>; 2],
}

/// The coefficients at the highest precision asked for so far.
struct Evaluator<'a> {
    f: &'a dyn Coefficients,
    part: Part,
    precision: u64,
    coefficients: Horner,
    words: Option<WordHorner>,
}

impl Evaluator<'_> {
    /// The value at `numerator / 2^depth`, good to `bits` bits unless the point is a root or very
    /// near to one.
    fn value(&mut self, numerator: &Int, depth: u64, bits: u64, guard: &mut u64) -> Result<Ball> {
        if numerator.bits() + bits < Ball::WORD_PRECISION {
            let words = match &self.words {
                Some(words) => words,
                None => self.words.insert(WordHorner::new(
                    &self.part.coefficients(self.f, Ball::WORD_PRECISION)?,
                )),
            };
            if let Some(value) =
                words.at(numerator, depth).filter(|value| value.is_accurate_to(bits))
            {
                return budget::check().map(|()| value);
            }
        }
        let mut value = Ball::ZERO;
        for _ in 0..2 {
            let needed = numerator.bits() + bits + *guard;
            if needed > self.precision {
                self.precision = if needed <= Ball::WORD_PRECISION {
                    Ball::WORD_PRECISION
                } else {
                    (needed + 32).next_multiple_of(64)
                };
                self.coefficients =
                    Horner::new(self.part.coefficients(self.f, self.precision)?, self.precision);
            }
            value = self.coefficients.at(numerator, depth)?;
            if value.is_accurate_to(bits) {
                break;
            }
            *guard = self.precision - numerator.bits() - bits + *guard / 2 + 32;
        }
        Ok(value)
    }
}

impl Bracket {
    pub(super) fn new(part: Part, span: Span, precision: u64) -> Self {
        Self { part, span, gain: 3, guard: precision / 2 - 28, values: [None, None] }
    }

    /// Whether the root is below -1, below 0, below 1, or above: 0 to 3.
    pub fn quarter(&self) -> usize {
        match (self.part.is_negative, self.part.is_outer) {
            (true, true) => 0,
            (true, false) => 1,
            (false, false) => 2,
            (false, true) => 3,
        }
    }

    /// A ball around the root with a relative radius of at most about `2^-bits`.
    pub fn enclose(&mut self, f: &dyn Coefficients, bits: u64) -> Result<Ball> {
        let mut evaluator = Evaluator {
            f,
            part: self.part,
            precision: 0,
            coefficients: Horner::Balls(Vec::new()),
            words: None,
        };
        loop {
            let Span { low, high, depth, .. } = &self.span;
            let width = high - low;
            let missing = (bits + 1 + width.bits()).saturating_sub(low.bits());
            if missing > 0 {
                let known = low.bits().saturating_sub(width.bits());
                if known < LEAST_NEWTON_BITS + self.guard || !self.leap(f, known, bits)? {
                    self.step(&mut evaluator, missing)?;
                }
                continue;
            }
            let exponent = -(*depth as i64) - 1;
            let mut ball = Ball::dyadic(low + high, exponent, bits + 16)
                .widened(Magnitude::above(&width, exponent));
            if self.part.is_outer {
                ball = Ball::from_int(&Int::ONE, 2).div(&ball).expect("the span is far from zero");
            }
            return Ok(if self.part.is_negative { -ball } else { ball });
        }
    }

    /// A step of Newton's from the `known` bits; false if it gains little. Its goal is `bits` halved
    /// some times, so that the last and longest step is a full one.
    fn leap(&mut self, f: &dyn Coefficients, known: u64, bits: u64) -> Result<bool> {
        let loss = self.guard / 2 + 24;
        let mut goal = bits + 8;
        while goal > 2 * known - 2 * loss {
            goal = goal / 2 + loss + 8;
        }
        let precision = goal + self.guard + 64;
        let coefficients = self.part.coefficients(f, precision)?;
        let Some(span) = narrowed(&coefficients, &self.span, precision)? else { return Ok(false) };
        let reached = span.low.bits().saturating_sub((&span.high - &span.low).bits());
        if reached > known {
            self.span = span;
            self.values = [None, None];
        }
        self.guard += 2 * goal.saturating_sub(reached).min(self.guard + 32);
        Ok(reached > known && 2 * reached >= known + goal)
    }

    /// Cuts the span into `2^gain` cells and tests the two grid points around the secant's zero.
    /// Each sign that is shown narrows the span; if the root lies between the two, the next step is
    /// twice as bold.
    fn step(&mut self, evaluator: &mut Evaluator, missing: u64) -> Result<()> {
        let gain = self.gain.min(missing + 2);
        for (value, end) in self.values.iter_mut().zip([&self.span.low, &self.span.high]) {
            if value.as_ref().is_none_or(|value| !value.is_accurate_to(gain + 2)) {
                *value = Some(evaluator.value(end, self.span.depth, gain + 2, &mut self.guard)?);
            }
        }
        let cells = Int::power_of_two(gain);
        let secant = match &self.values {
            [Some(low), Some(high)] if gain > 2 => low.center().div(&(low - high).center()),
            _ => None,
        };
        let guess =
            secant.map_or(&cells >> 1, |t| (t.to_fixed(-(gain as i64) - 1) + Int::ONE) >> 1);
        let guess = guess.clamp(Int::ONE, &cells - Int::ONE);
        let points = [&guess - Int::ONE, guess + Int::ONE].map(|step| self.span.point(&step, gain));
        let span = &mut self.span;
        span.low = &span.low << gain;
        span.high = &span.high << gain;
        span.depth += gain;
        let bits = (2 * gain).min((missing + 4).saturating_sub(gain)) + 2;
        for point in &points {
            if span.low < *point && *point < span.high {
                let value = evaluator.value(point, span.depth, bits, &mut self.guard)?;
                match value.sign() {
                    Some(sign) if sign == span.signs[0] => {
                        (span.low, self.values[0]) = (point.clone(), Some(value))
                    }
                    Some(sign) if sign == span.signs[1] => {
                        (span.high, self.values[1]) = (point.clone(), Some(value))
                    }
                    _ => {}
                }
            }
        }
        let is_hit = span.low == points[0] && span.high == points[1];
        self.gain = if is_hit { 2 * gain - 1 } else { (gain / 2).max(2) };
        let common = if span.low.is_zero() {
            0
        } else {
            span.low.trailing_zeros().min(span.high.trailing_zeros())
        };
        span.low = &span.low >> common;
        span.high = &span.high >> common;
        span.depth -= common;
        Ok(())
    }
}
