//! Values of a polynomial at dyadic points.

use pappus_arith::{Ball, Int, Magnitude, Result, budget, fraction_of};

use super::sparse::Sparse;

/// Coefficients made ready for evaluation at points from 0 to 1.
pub(super) enum Horner {
    Balls(Vec<Ball>),
    Sparse(Sparse),
    /// Long numbers are cut to multiples of `2^unit`, so that Horner's rule works in place.
    Fixed {
        coefficients: Vec<Int>,
        unit: i64,
        error: Magnitude,
    },
}

impl Horner {
    pub fn new(coefficients: Vec<Ball>, precision: u64) -> Self {
        if let Some(sparse) = Sparse::new(&coefficients, precision) {
            return Self::Sparse(sparse);
        }
        let sizes = coefficients
            .iter()
            .filter(|c| c.sign() != Some(0))
            .map(|c| c.magnitude().ceiling_exponent());
        let least = sizes.clone().min().unwrap_or(0);
        let top = sizes.max().unwrap_or(0);
        if precision <= Ball::WORD_PRECISION || top - least > 4 * precision as i64 {
            return Self::Balls(coefficients);
        }
        // The point is at most 1, so each step adds its cut, its coefficient's cut, and that one's
        // radius.
        let unit = top - precision as i64;
        let error = coefficients
            .iter()
            .fold(Magnitude::ZERO, |sum, c| sum + c.radius() + Magnitude::power_of_two(unit + 1));
        Self::Fixed {
            coefficients: coefficients.iter().map(|c| c.to_fixed(unit)).collect(),
            unit,
            error,
        }
    }

    /// The value at `numerator / 2^depth`.
    pub fn at(&self, numerator: &Int, depth: u64) -> Result<Ball> {
        budget::check()?;
        Ok(match self {
            Self::Balls(balls) => balls
                .iter()
                .rev()
                .fold(Ball::ZERO, |sum, c| sum.mul_int(numerator).scaled(-(depth as i64)) + c),
            Self::Sparse(sparse) => sparse.at(numerator, depth),
            Self::Fixed { coefficients, unit, error } => {
                let mut sum = Int::ZERO;
                for (power, coefficient) in coefficients.iter().enumerate().rev() {
                    if power % 64 == 63 {
                        budget::check()?;
                    }
                    sum *= numerator;
                    sum = sum >> depth;
                    sum += coefficient;
                }
                let bits = sum.bits().max(64);
                Ball::dyadic(sum, *unit, bits).widened(*error)
            }
        })
    }
}

/// Coefficients as multiples of `2^unit` in double words: ten times as fast as balls, and good
/// where little cancels.
pub(super) struct WordHorner {
    coefficients: Vec<i128>,
    unit: i64,
    error: Magnitude,
}

impl WordHorner {
    pub fn new(coefficients: &[Ball]) -> Self {
        // The point is below 1, so no partial sum passes the sum of the sizes, which stays below
        // 2^126.
        let unit = coefficients
            .iter()
            .fold(Magnitude::ZERO, |sum, c| sum + c.magnitude())
            .ceiling_exponent()
            - 125;
        // A step loses less than one unit in its coefficient, and less than three in its product.
        let error = coefficients
            .iter()
            .fold(Magnitude::ZERO, |sum, c| sum + c.radius() + Magnitude::power_of_two(unit + 2));
        let words = coefficients.iter().map(|c| c.to_fixed(unit).to_i128().expect("below 2^125"));
        Self { coefficients: words.collect(), unit, error }
    }

    /// The value at `numerator / 2^depth`, if that is below 1 and has at most 127 bits after the
    /// point.
    pub fn at(&self, numerator: &Int, depth: u64) -> Option<Ball> {
        if !(1..128).contains(&depth) || numerator.bits() > depth {
            return None;
        }
        let point = (numerator.to_i128()? as u128) << (128 - depth);
        let sum = self
            .coefficients
            .iter()
            .rev()
            .fold(0, |sum, coefficient| coefficient + fraction_of(sum, point));
        Some(Ball::dyadic(sum.into(), self.unit, Ball::WORD_PRECISION).widened(self.error))
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;

    #[test]
    fn every_form_holds_the_exact_value() {
        let mut random = Random::new(34);
        for _ in 0..500 {
            let coefficient =
                |_| Ball::dyadic(random.int(200) + Int::ONE, random.between(-40, 40), 10_000);
            let exact: Vec<Ball> = (0..12).map(coefficient).collect();
            let rounded: Vec<Ball> = exact.iter().map(|c| c.with_precision(150)).collect();
            let depth = 1 + random.below(127);
            let numerator = if depth.is_multiple_of(3) {
                Int::power_of_two(depth) - Int::ONE
            } else {
                random.int(depth).abs()
            };
            let value = Horner::Balls(exact).at(&numerator, depth).unwrap().midpoint();
            let by_words = WordHorner::new(&rounded).at(&numerator, depth).unwrap();
            for ball in [by_words, Horner::new(rounded, 150).at(&numerator, depth).unwrap()] {
                assert!(ball.bounds().0 <= value && value <= ball.bounds().1);
            }
        }
    }
}
