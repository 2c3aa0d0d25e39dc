//! Dense products: term by term when short, otherwise as one product of integers (Kronecker
//! substitution).

use pappus_arith::{Int, Result, budget};

use super::UPoly;

/// Below this length of the shorter factor, packing costs more than it saves.
const KRONECKER_LENGTH: usize = 10;

impl UPoly {
    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let shorter = self.0.len().min(other.0.len());
        if shorter == 0 {
            return Ok(Self::default());
        }
        let bits = self.max_bits() + other.max_bits() + u64::from(shorter.ilog2()) + 2;
        budget::reserve(
            "the product",
            (self.0.len() + other.0.len()) as f64 * (bits as f64 / 8.0 + 32.0),
        )?;
        if shorter < KRONECKER_LENGTH {
            self.multiply_plain(other)
        } else {
            self.multiply_packed(other, bits)
        }
    }

    fn multiply_plain(&self, other: &Self) -> Result<Self> {
        let mut product = vec![Int::ZERO; self.0.len() + other.degree()];
        for (shift, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            budget::check()?;
            product[shift..].iter_mut().zip(&other.0).for_each(|(sum, b)| sum.add_product(a, b));
        }
        Ok(Self(product))
    }

    /// Each coefficient of the product must be below `2^(bits - 1)` in size.
    fn multiply_packed(&self, other: &Self, bits: u64) -> Result<Self> {
        let product = self.pack(bits).checked_mul(&other.pack(bits))?;
        let mut limbs = Vec::new();
        product.write_limbs(&mut limbs);
        let full = Int::power_of_two(bits);
        let mut digit_limbs = Vec::new();
        let mut carry = false;
        let digit = |index: u64| {
            let limb = |k: u64| u128::from(limbs.get(k as usize).copied().unwrap_or(0));
            let first = index * bits / 64;
            let offset = index * bits % 64;
            digit_limbs.clear();
            digit_limbs.extend(
                (first..first + bits.div_ceil(64))
                    .map(|k| ((limb(k + 1) << 64 | limb(k)) >> offset) as u64),
            );
            digit_limbs[(bits as usize - 1) / 64] &= u64::MAX >> (bits.wrapping_neg() % 64);
            let mut digit = Int::from_limbs(false, &digit_limbs);
            digit += &i32::from(carry).into();
            // A digit in the upper half stands for a negative coefficient that borrowed from the
            // next.
            carry = digit.bits() >= bits;
            if carry {
                digit -= &full;
            }
            if product.is_negative() { -digit } else { digit }
        };
        Ok(Self((0..(self.0.len() + other.degree()) as u64).map(digit).collect()))
    }

    /// The value at `2^bits`.
    fn pack(&self, bits: u64) -> Int {
        let length = (self.0.len() as u64 * bits / 64) as usize + 2;
        let mut by_sign = [vec![0u64; length], vec![0u64; length]];
        let mut limbs = Vec::new();
        for (index, coefficient) in (0u64..).zip(&self.0) {
            limbs.clear();
            coefficient.write_limbs(&mut limbs);
            let target = &mut by_sign[usize::from(coefficient.is_negative())]
                [(index * bits / 64) as usize..];
            for (k, &limb) in limbs.iter().enumerate() {
                let wide = u128::from(limb) << (index * bits % 64);
                target[k] |= wide as u64;
                target[k + 1] |= (wide >> 64) as u64;
            }
        }
        Int::from_limbs(false, &by_sign[0]) - Int::from_limbs(false, &by_sign[1])
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use crate::testing::dense_upoly;

    #[test]
    fn packed_products_agree_with_plain_ones() {
        let mut random = Random::new(14);
        for bits in (1..70).chain([500]) {
            let [a, b] = [12, 31].map(|degree| dense_upoly(&mut random, degree, bits));
            let product = a.mul(&b).unwrap();
            assert_eq!(product, a.multiply_plain(&b).unwrap());
            assert_eq!(product.exact_div(&a).unwrap(), Some(b));
        }
    }
}
