//! The modular gcd in one variable, and square-free decomposition.

use pappus_arith::{Crt, Int, Result, clear_denominators, primes};

use super::UPoly;
use crate::zp_poly;

impl UPoly {
    /// The primitive greatest common divisor.
    ///
    /// Modulo a prime that divides neither leading coefficient the gcd's degree can only rise. So a
    /// candidate of the least degree seen that divides both inputs is the gcd.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        let mut values = Vec::new();
        let mut modulus = Int::ONE;
        let mut scale = None;
        for field in primes::word_fields()
            .filter(|f| f.int(self.leading()) != 0 && f.int(other.leading()) != 0)
        {
            let image = zp_poly::gcd(field, self.image(field), other.image(field))?;
            if image.len() == 1 {
                break;
            }
            if values.is_empty() || image.len() < values.len() {
                values = vec![Int::ZERO; image.len()];
                modulus = Int::ONE;
            } else if image.len() > values.len() {
                continue;
            }
            Crt::extend(&mut values, &mut modulus, field, &image);
            let scale = scale.get_or_insert_with(|| self.leading().gcd(other.leading()));
            if let Some(candidate) = proposal(&values, &modulus, scale)?
                && self.exact_div(&candidate)?.is_some()
                && other.exact_div(&candidate)?.is_some()
            {
                return Ok(candidate);
            }
        }
        Ok(Self::one())
    }

    /// Coprime, square-free, primitive parts of positive degree, each with its multiplicity,
    /// ascending (Yun).
    pub fn squarefree(&self) -> Result<Vec<(Self, u32)>> {
        let divide = |a: &Self, b: &Self| a.exact_div(b).map(Option::unwrap_or_default);
        let mut rest = self.primitive();
        let mut parts = Vec::new();
        let mut slope = rest.derivative();
        for multiplicity in 0.. {
            if rest.degree() == 0 {
                break;
            }
            let common = rest.gcd(&slope)?;
            if multiplicity == 0 && common.degree() == 0 {
                return Ok(vec![(rest, 1)]);
            }
            rest = divide(&rest, &common)?;
            slope = divide(&slope, &common)? - rest.derivative();
            if multiplicity > 0 && common.degree() > 0 {
                parts.push((common, multiplicity));
            }
        }
        Ok(parts)
    }

    /// The primitive polynomial with the same roots, each once. This one must not be zero.
    pub fn squarefree_part(&self) -> Result<Self> {
        Ok(self.exact_div(&self.gcd(&self.derivative())?)?.unwrap_or_default().primitive())
    }
}

/// The primitive polynomial that monic residues seem to stand for. Its lead divides `scale`, and is
/// looked for if that is long.
fn proposal(monic: &[Int], modulus: &Int, scale: &Int) -> Result<Option<UPoly>> {
    let scaled = monic.iter().map(|c| (c * scale).centered(modulus));
    let is_short = |c: &Int| Crt::looks_complete(std::slice::from_ref(c), modulus);
    let mut values: Vec<Int> = scaled.take_while(is_short).collect();
    if values.len() < monic.len() {
        if 2 * scale.bits() < modulus.bits() {
            return Ok(None);
        }
        values = monic.to_vec();
        if clear_denominators(&mut values, modulus)?.is_none() {
            return Ok(None);
        }
    }
    Ok(Some(UPoly(values).primitive()))
}
