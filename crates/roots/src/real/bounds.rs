//! Proved bounds as fractions, doubles and whole numbers.

use pappus_arith::{Int, Rational, Result};

use super::{Enclosure, Real};

impl Real {
    /// A lower and an upper bound, less than one unit of this significant digit apart. Fails as
    /// [`Real::digits`] does.
    pub fn bounds(&self, digits: u32) -> Result<[Rational; 2]> {
        let Enclosure { lower, upper, .. } = self.digits(digits)?;
        Ok([lower.parse()?, upper.parse()?])
    }

    /// The greatest double that is not above the number, and the least that is not below it. Past
    /// the range of doubles, one of them is infinite. Fails only by the budget.
    pub fn bounds_f64(&self) -> Result<[f64; 2]> {
        let mut near = self.to_f64()?.clamp(f64::MIN, f64::MAX);
        let side = self.compare(&Rational::try_from(near)?.into())?;
        if side.is_eq() {
            return Ok([near; 2]);
        }
        loop {
            let next = if side.is_gt() { near.next_up() } else { near.next_down() };
            let next_side = match Rational::try_from(next) {
                Ok(finite) => self.compare(&finite.into())?,
                Err(_) => side.reverse(),
            };
            if next_side.is_eq() {
                return Ok([next; 2]);
            } else if next_side != side {
                return Ok([near.min(next), near.max(next)]);
            }
            near = next;
        }
    }

    /// The greatest whole number that is not above the number. Fails only by the budget.
    pub fn floor(&self) -> Result<Int> {
        if let Some(exact) = self.as_rational() {
            return Ok(exact.floor());
        }
        let ball = self.enclose_until(64, |ball| ball.radius().to_f64() < 0.25)?;
        let nearest = ball.midpoint().nearest_integer();
        let is_below = self.compare(&nearest.clone().into())?.is_lt();
        Ok(if is_below { nearest - Int::ONE } else { nearest })
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;

    #[test]
    fn bounds_of_square_roots_enclose_their_squares() -> Result<()> {
        let mut random = Random::new(16);
        for round in 0..200 {
            let side = Rational::from(random.between(1, 1 << 30));
            let square = side.pow(2) + Rational::from(round % 3 - 1);
            // The detour keeps a whole root from being held as a fraction.
            let detour = Real::from(2).sqrt()?;
            let root = Real::from(square.clone()).sqrt()?.add(&detour)?.sub(&detour)?;
            assert_eq!(root.floor()?, square.floor().sqrt());
            let [low, high] = root.bounds(30)?;
            assert!(low.pow(2) <= square && square <= high.pow(2));
            assert!(high - low < "1e-29".parse::<Rational>()? * side);
            let [low, high] = root.bounds_f64()?;
            assert_eq!(high, if round % 3 == 1 { low } else { low.next_up() });
            assert!(Rational::try_from(low)?.pow(2) <= square);
            assert!(Rational::try_from(high)?.pow(2) >= square);
        }
        Ok(())
    }

    #[test]
    fn doubles_bound_numbers_beyond_their_range() -> Result<()> {
        let bounds = |text: &str| Real::from(text.parse::<Rational>()?).bounds_f64();
        assert_eq!(bounds("1e400")?, [f64::MAX, f64::INFINITY]);
        assert_eq!(bounds("-1e400")?, [f64::NEG_INFINITY, f64::MIN]);
        assert_eq!(bounds("1e-400")?, [0.0, 5e-324]);
        Ok(())
    }
}
