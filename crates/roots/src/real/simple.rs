//! Recognising numbers that have a short closed form, without paying for the minimal polynomial of
//! those that do not.

use pappus_arith::{Int, Result};
use pappus_poly::UPoly;

use super::relation::{FIXED_BITS, guess};
use super::{Radical, Real};

/// Above this estimated degree the algebra that would prove a guess is not cheap, unless the field
/// is made of radicals.
const MOST_PROVED_DEGREE: f64 = 64.0;

/// Up to this estimated degree general cubics and quartics are tried too.
const MOST_GENERAL_DEGREE: f64 = 6.0;

/// This many bits are known once the usual digits are. They show the small coefficients that a
/// general cubic or quartic needs to have a short closed form.
const KNOWN_BITS: i32 = 52;

/// Above this estimated degree further bits cost several times as much as the digits, and only
/// special input with small numbers has a closed form.
const MOST_REFINED_DEGREE: f64 = 16.0;

/// A guess is made from this many bits. With the guard bits of Newton's method they still fit the
/// machine words of a ball.
const GUESS_BITS: i32 = 78;

/// A ball of this many more bits has that accuracy.
const SPARE_BITS: u64 = 6;

/// It must hold to this many before any algebra is done.
const CHECK_PRECISION: u64 = 320;

impl Real {
    /// A proved closed form, if the number is seen at little cost to have a short one.
    #[doc(hidden)]
    pub fn simple_form(&self) -> Result<Option<Radical>> {
        if let Some(rational) = self.as_rational() {
            return Ok(Some(Radical::Number(rational.clone())));
        }
        let generators = self.generators();
        if !generators.are_few_surds() {
            let Some(guess) = guess_polynomial(self, generators.degree())? else { return Ok(None) };
            if guess.enclose(&self.ball(CHECK_PRECISION)?).excludes_zero() {
                return Ok(None);
            }
        }
        let number = if self.is_cheap_to_prove() { self.clone() } else { self.or_guessed()? };
        let is_short = number.is_cheap_to_prove() && number.minimal_polynomial()?.degree() <= 4;
        is_short.then(|| number.radicals()).transpose()
    }

    fn is_cheap_to_prove(&self) -> bool {
        let generators = self.generators();
        generators.degree() <= MOST_PROVED_DEGREE || generators.are_small()
    }
}

/// A polynomial that seems to have this root, and whose roots have short closed forms.
fn guess_polynomial(number: &Real, degree: f64) -> Result<Option<UPoly>> {
    let bits = match degree {
        // There is a closed form for sure, and only its length is in question.
        ..=2.0 => FIXED_BITS,
        ..=MOST_REFINED_DEGREE => GUESS_BITS,
        _ => KNOWN_BITS,
    };
    let x = &number.ball(bits as u64 + SPARE_BITS)?;
    let poly = |coefficients: &[i64]| UPoly::new(coefficients.iter().map(|&c| c.into()).collect());
    if !x.excludes_zero() {
        return Ok(Some(poly(&[0, 1])));
    }
    let one = x.pow(0);
    let square = x * x;
    let fourth = &square * &square;
    if let Some([a, b]) = guess([&one, &square], bits) {
        return Ok(Some(poly(&[a, 0, b])));
    }
    if let Some(quadratic) = guess([&one, x, &square], bits) {
        return Ok(Some(poly(&quadratic)));
    }
    if let Some([a, b, c]) = guess([&one, &square, &fourth], bits) {
        return Ok(Some(poly(&[a, 0, b, 0, c])));
    }
    if degree > MOST_GENERAL_DEGREE {
        return Ok(None);
    }
    let cube = &square * x;
    if let Some([a, b]) = guess([&one, &cube], bits) {
        return Ok(Some(poly(&[a, 0, 0, b])));
    }
    match guess([&one, x, &square, &cube, &fourth], KNOWN_BITS) {
        Some(quartic) if has_short_roots(&poly(&quartic))? => Ok(Some(poly(&quartic))),
        _ => Ok(None),
    }
}

/// False for an irreducible quartic whose resolvent is irreducible too: Ferrari's formula then
/// holds Cardano's three times over.
fn has_short_roots(poly: &UPoly) -> Result<bool> {
    let [e, d, c, b, a] = poly.coefficients() else { return Ok(true) };
    let four_ae = a * e * Int::from(4);
    let constant = &four_ae * c - b * b * e - a * d * d;
    let resolvent = UPoly::new(vec![constant, b * d - four_ae, -c, Int::ONE]);
    let splits = |poly: &UPoly| {
        let simple = poly.squarefree_part()?;
        Result::Ok(simple.degree() < poly.degree() || simple.factor_squarefree()?.len() > 1)
    };
    Ok(splits(&resolvent)? || splits(poly)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_short_form_is_found() {
        let form = |coefficients: &[i64]| {
            let poly = UPoly::new(coefficients.iter().map(|&c| c.into()).collect());
            let poly = pappus_poly::Poly::from_dense(pappus_poly::Var::new("x"), &poly);
            let largest = crate::roots(&poly).unwrap().pop().unwrap().value;
            largest.simple_form().unwrap().map(|form| form.to_string())
        };
        assert_eq!(form(&[-1_000_000_007, 0, 1]).unwrap(), "sqrt(1000000007)");
        assert_eq!(form(&[-1, -1, 1]).unwrap(), "1/2 + sqrt(5)/2");
        assert_eq!(form(&[-1_234_567, 0, 0, 1]).unwrap(), "cbrt(1234567)");
        assert_eq!(form(&[-3, 3, -3, 1]).unwrap(), "1 + cbrt(2)");
        assert_eq!(form(&[2, 0, -4, 0, 1]).unwrap(), "sqrt(2 + sqrt(2))");
        assert_eq!(form(&[-1, -4, 6, -4, 1]).unwrap(), "1 + sqrt(sqrt(2))");
        assert_eq!(form(&[-1, 1, 0, 0, 1]), None);
        assert_eq!(form(&[-1, -1, 0, 0, 0, 1]), None);
    }

    #[test]
    fn quadratic_numbers_are_recognised_behind_large_towers() {
        let root = |n: i32| Real::from(n).sqrt().unwrap();
        let hidden = root(3)
            .add(&root(5))
            .unwrap()
            .add(&root(8))
            .unwrap()
            .sub(&root(3).add(&root(5)).unwrap())
            .unwrap();
        assert_eq!(
            hidden.sub(&7.into()).unwrap().simple_form().unwrap().unwrap().to_string(),
            "-7 + 2*sqrt(2)"
        );
        assert!(
            hidden.add(&root(7)).unwrap().add(&root(11)).unwrap().simple_form().unwrap().is_none()
        );
    }
}
