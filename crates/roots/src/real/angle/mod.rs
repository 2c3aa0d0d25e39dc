//! Cosines and sines of angles that are rational in degrees.

mod cosine;
mod series;
mod whole;

use pappus_arith::{Ball, Error, Magnitude, Rational, Result};

use super::Real;
use cosine::Cosine;
use series::{SERIES_BITS, cos_sin, pi};
pub(super) use whole::turns_of;

/// An exact angle is a multiple of a full turn over at most this number; its cosine's degree is
/// below half of that.
const MOST_DIVISIONS: i64 = 3600;

/// A rotation is exact up to this many divisions (6°, 15°, 18°, 20° ...), where its numbers have a
/// low degree.
const MOST_CHEAP_DIVISIONS: i64 = 60;

/// Any other rotation is by an angle less than `2^-ROUNDING_BITS` radians (below 1e-30) from the
/// given one.
const ROUNDING_BITS: u64 = 100;

fn turns(degrees: &Rational) -> Rational {
    let turns = degrees * Rational::ratio(1, 360);
    &turns - Rational::from(turns.floor())
}

impl Real {
    /// The exact cosine; a limit error if the angle is too fine a part of a turn.
    pub fn cos_degrees(degrees: &Rational) -> Result<Self> {
        let turns = turns(degrees);
        if turns.denominator().to_i64().is_none_or(|n| n > MOST_DIVISIONS) {
            return Err(Error::limit(format!(
                "an exact angle must be a multiple of 360/n degrees with n up to {MOST_DIVISIONS}"
            )));
        }
        match (&turns * Rational::from(360)).to_i64() {
            Some(whole) => whole::cosine(whole.min(360 - whole) as usize),
            None => Ok(Self::new(Cosine::new(&turns))),
        }
    }
}

#[doc(hidden)]
impl Real {
    /// The cosine and sine of a rotation: exact for simple angles, otherwise fractions on the unit
    /// circle.
    pub fn rotation(degrees: &Rational) -> Result<[Self; 2]> {
        let turns = turns(degrees);
        if turns.denominator().to_i64().is_some_and(|n| n <= MOST_CHEAP_DIVISIONS) {
            return Ok([
                Self::cos_degrees(degrees)?,
                Self::cos_degrees(&(degrees - Rational::from(90)))?,
            ]);
        }
        let is_flipped = (&turns - Rational::ratio(1, 2)).abs() < Rational::ratio(1, 4);
        let turns = &turns
            - Rational::from((&turns * Rational::from(2)).nearest_integer())
                * Rational::ratio(1, 2);
        let [cosine, sine] = cos_sin(&(pi() * Ball::from_rational(&turns, SERIES_BITS)));
        let half_tangent = sine.div(&cosine).expect("half the angle is at most 45°");
        let (low, high) =
            half_tangent.widened(Magnitude::power_of_two(-3 - ROUNDING_BITS as i64)).bounds();
        let direction = Rational::simplest_between(&low, &high).unit_vector();
        Ok(direction.map(|component| if is_flipped { -component } else { component }.into()))
    }

    /// Degrees within 1e-40 of these radians.
    pub fn degrees_near(radians: &Rational) -> Rational {
        let degrees = Ball::from_rational(&(radians * Rational::from(180)), SERIES_BITS).div(pi());
        degrees.expect("pi is not zero").midpoint()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Tower;

    fn cosine(steps: i64, divisions: i64) -> Real {
        Real::cos_degrees(&Rational::ratio(360 * steps, divisions)).unwrap()
    }

    #[test]
    fn digits_and_exact_forms_match_floating_point() {
        for divisions in [360, 7, 14, 28, 56, 16, 48, 27, 127, 508, 136] {
            let stride = if divisions == 360 { 1 } else { 1 + divisions as usize / 12 };
            for steps in (-3..divisions).step_by(stride) {
                let number = cosine(steps, divisions);
                let expected = (std::f64::consts::TAU * steps as f64 / divisions as f64).cos();
                assert!((number.to_f64().unwrap() - expected).abs() < 1e-14, "{steps}/{divisions}");
                let by_algebra = Real::from(number.exact().unwrap());
                assert!(
                    by_algebra.compare_at(&number, 900).unwrap().is_none_or(|order| order.is_eq())
                );
                assert!(number.enclose(900).unwrap().unwrap().radius().ceiling_exponent() < -880);
            }
        }
    }

    #[test]
    fn angles_share_their_towers() {
        for (divisions, degree) in [(360, 48.0), (24, 4.0), (16, 4.0), (28, 6.0)] {
            let all: Vec<Real> = (0..divisions).map(|steps| cosine(steps, divisions)).collect();
            assert_eq!(Tower::default().join_all(&all).unwrap().0.degree(), degree);
        }
        for (divisions, degree) in [(56, 12.0), (127, 126.0)] {
            let pair = [cosine(5, divisions), cosine(20 - divisions, 4 * divisions)];
            assert_eq!(Tower::default().join_all(&pair).unwrap().0.degree(), degree);
        }
    }

    #[test]
    fn minimal_polynomials_are_the_classical_ones() {
        let minimal = |steps, divisions| cosine(steps, divisions).minimal_polynomial().unwrap();
        assert_eq!(minimal(1, 18).coefficients(), [-1, -6, 0, 8].map(Into::into));
        assert_eq!(minimal(3, 7).coefficients(), [-1, -4, 4, 8].map(Into::into));
        assert_eq!(minimal(1, 16).coefficients(), [1, 0, -8, 0, 8].map(Into::into));
        assert_eq!(minimal(1, 360).degree(), 48);
    }

    #[test]
    fn exact_and_rounded_angles_match_floating_point() {
        for tenths in [0, 10, 200, 300, 900, 1350, 1800, 2700, -450, 373, 1799, 2001, 3599, 12_345]
        {
            let degrees = Rational::ratio(tenths, 10);
            let radians = (f64::from(tenths) / 10.0).to_radians();
            let [cosine, sine] = Real::rotation(&degrees).unwrap();
            assert!(
                (cosine.to_f64().unwrap() - radians.cos()).abs()
                    + (sine.to_f64().unwrap() - radians.sin()).abs()
                    < 1e-14
            );
        }
        let gap = Real::rotation(&37.into()).unwrap()[0]
            .sub(&Real::cos_degrees(&37.into()).unwrap())
            .unwrap();
        assert!(gap.to_f64().unwrap().abs() < 1e-30);
    }
}
