//! Many digits of an isolated root, by Newton's method on intervals.

use pappus_arith::{Ball, Int, Magnitude, Result, budget};

use super::Span;

/// The span that the mean value theorem leaves of one with a root; `None` if the derivative may
/// vanish in it. The coefficients have the `precision` of the step.
pub(super) fn narrowed(coefficients: &[Ball], span: &Span, precision: u64) -> Result<Option<Span>> {
    let exponent = -(span.depth as i64);
    let width = &span.high - &span.low;
    let start = Ball::dyadic(span.low.clone(), exponent, precision.max(span.low.bits()));
    // The step is as short as the span, so the slope needs fewer bits.
    let rough = precision.saturating_sub(span.low.bits() - width.bits()).max(64);
    let slope = |(power, c): (usize, &Ball)| c.with_precision(rough).mul_int(&power.into());
    let slopes: Vec<Ball> = coefficients.iter().enumerate().skip(1).map(slope).collect();
    let slope =
        value(&slopes, &start.with_precision(rough).widened(Magnitude::above(&width, exponent)))?;
    let Some(step) = value(coefficients, &start)?.with_precision(rough).div(&slope) else {
        return Ok(None);
    };
    let root = start - step;
    let unit = root.radius().ceiling_exponent().max(exponent - precision as i64).min(exponent);
    let shift = (exponent - unit) as u64;
    // The ends stay clear of the root, so that they keep their signs.
    let middle = root.to_fixed(unit);
    let is_narrow = root.radius().ceiling_exponent() <= unit;
    Ok(is_narrow.then(|| Span {
        low: (&middle - Int::from(2)).max(&span.low << shift),
        high: (middle + Int::from(3)).min(&span.high << shift),
        depth: span.depth + shift,
        signs: span.signs,
    }))
}

/// By blocks of about the root of the degree, so that short coefficients leave few long products
/// (Paterson and Stockmeyer 1973).
fn value(coefficients: &[Ball], point: &Ball) -> Result<Ball> {
    let length = coefficients.len().isqrt();
    let mut powers = vec![point.pow(0), point.clone()];
    for k in 2..=length {
        budget::check()?;
        powers.push(&powers[k / 2] * &powers[k - k / 2]);
    }
    let mut sum = Ball::ZERO;
    for block in coefficients.chunks(length).rev() {
        budget::check()?;
        let terms = block.iter().zip(&powers).filter(|term| term.0.sign() != Some(0));
        sum = terms.fold(sum * &powers[length], |sum, (c, power)| sum + c * power);
    }
    Ok(sum)
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;
    use pappus_poly::testing::dense_upoly;
    use pappus_poly::{Poly, UPoly, Var};

    use crate::roots;

    #[test]
    fn long_enclosures_have_opposite_signs_at_their_ends() {
        let mut random = Random::new(34);
        for round in 0..12 {
            let mut f = dense_upoly(&mut random, 1 + round, 8 << (round % 4));
            if round % 3 == 0 {
                // Two roots agree in hundreds of bits, and one is a short binary fraction.
                let near = UPoly::with_root(&"3/8".parse().unwrap()).map(|c| c << 400);
                f = f.mul(&near.mul(&(&near + UPoly::one())).unwrap()).unwrap();
            }
            for root in roots(&Poly::from_dense(Var::new("x"), &f)).unwrap() {
                let ball = root.value.ball(3000 + 500 * round as u64).unwrap();
                let (low, high) = ball.bounds();
                assert!(ball.is_accurate_to(2980));
                assert!(f.sign_at(&low).unwrap() * f.sign_at(&high).unwrap() <= 0);
            }
        }
    }
}
