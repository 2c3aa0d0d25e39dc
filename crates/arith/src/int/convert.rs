//! Conversions between [`Int`], text, machine integers and the integers of both back ends.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};

use super::{Big, Int, Large, Small, Words, long};
use crate::{Error, ErrorKind, Result, budget};

/// Below this many digits the back end's quadratic conversion is the faster one.
const SPLIT_DIGITS: usize = 4000;

macro_rules! from_machine_integers {
    ($($type:ty),+) => {$(
        impl From<$type> for Int {
            #[inline]
            fn from(value: $type) -> Self {
                Self(Small(Words(value as i128)))
            }
        }
    )+};
}
from_machine_integers!(i32, u32, i64, u64, usize);

impl From<i128> for Int {
    #[inline]
    fn from(value: i128) -> Self {
        if value == i128::MIN { Self::from_big(value) } else { Self(Small(Words(value))) }
    }
}

impl From<u128> for Int {
    fn from(value: u128) -> Self {
        i128::try_from(value).map_or_else(|_| Self::from_big(value), Self::from)
    }
}

impl From<&BigInt> for Int {
    fn from(value: &BigInt) -> Self {
        Self::from_limbs(value.sign() == Sign::Minus, &value.magnitude().to_u64_digits())
    }
}

impl From<&Int> for BigInt {
    fn from(value: &Int) -> Self {
        let mut limbs = Vec::new();
        value.write_limbs(&mut limbs);
        let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        Self::from_biguint(
            if value.is_negative() { Sign::Minus } else { Sign::Plus },
            BigUint::from_bytes_le(&bytes),
        )
    }
}

#[cfg(feature = "gmp")]
impl From<&rug::Integer> for Int {
    fn from(value: &rug::Integer) -> Self {
        Self::from_big(value.clone())
    }
}

#[cfg(feature = "gmp")]
impl From<&Int> for rug::Integer {
    fn from(value: &Int) -> Self {
        value.big().into_owned()
    }
}

impl FromStr for Int {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::new(ErrorKind::Syntax, format!("`{text}` is not an integer")));
        }
        let magnitude = from_digits(digits)?;
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }
}

fn from_digits(digits: &str) -> Result<Int> {
    if let Ok(word) = digits.parse::<u128>() {
        return Ok(word.into());
    }
    if digits.len() <= SPLIT_DIGITS {
        return Ok(Int::from_big(digits.parse::<Big>().expect("only digits")));
    }
    budget::check()?;
    let (high, low) = digits.split_at(digits.len() / 2);
    Ok(from_digits(high)? * Int::from(10).pow(low.len() as u32) + from_digits(low)?)
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            &Small(Words(a)) => a.fmt(f),
            Large(_) if self.bits() >= long::NEWTON_BITS => {
                f.pad_integral(!self.is_negative(), "", &long::decimal(&self.abs()))
            }
            Large(a) => a.fmt(f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
