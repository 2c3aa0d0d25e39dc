//! Quadratic lifting with long integers: near to linear in the size of the result, but with a large
//! constant.

use pappus_arith::{Int, Result, Zp, budget};

use super::{PARALLEL_DEGREE, doubling_steps};
use crate::factor::divisor::Divisor;
use crate::{UPoly, zp_poly};

/// Lifts `f = g h`. Beside each factor goes the inverse of the other modulo it.
pub(super) fn lift_pair(
    f: &UPoly,
    field: Zp,
    images: [Vec<u64>; 2],
    exponent: u32,
) -> Result<[UPoly; 2]> {
    let inverse = |side: usize| zp_poly::inverse_mod(field, &images[1 - side], &images[side]);
    let mut inverses =
        [inverse(0)?, inverse(1)?].map(|inverse| UPoly::from_image(&inverse.unwrap_or_default()));
    let mut factors = images.each_ref().map(|image| UPoly::from_image(image));
    let prime = Int::from(field.prime());
    let is_parallel = f.degree() >= PARALLEL_DEGREE;
    for step in doubling_steps(exponent).windows(2) {
        let known = prime.pow(step[0]);
        let gained = prime.pow(step[1] - step[0]);
        let divisor = |side: usize| Divisor::new(&factors[side], f.degree(), &gained);
        let divisors = budget::parallel_map("lifting factors", 2, is_parallel, divisor)?;
        // With u h + v g = 1, an error e is (u e mod g) h + (v e mod h) g.
        let correct = |values: &[UPoly; 2], error: UPoly| {
            let error = error.map(|c| (c / &known).modulo(&gained));
            let side = |side: usize| {
                let correction = divisors[side]
                    .div_rem(&divisors[side].div_rem(&error)?.1.mul(&inverses[side])?)?
                    .1;
                Ok(&values[side] + correction.map(|c| c * &known))
            };
            budget::parallel_map("lifting factors", 2, is_parallel, side)
                .map(|mut both| [both.remove(0), both.remove(0)])
        };
        factors = correct(&factors, f - factors[0].mul(&factors[1])?)?;
        if step[1] < exponent {
            inverses = correct(
                &inverses,
                UPoly::one() - inverses[0].mul(&factors[1])? - inverses[1].mul(&factors[0])?,
            )?;
        }
    }
    Ok(factors)
}
