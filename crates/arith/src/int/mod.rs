//! Integers of any size. Those that fit two machine words never touch the back end or the heap.

#[cfg_attr(feature = "gmp", path = "gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "num.rs")]
mod backend;
mod convert;
mod half_gcd;
mod long;
mod ntt;
mod ops;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use backend::Big;
use num_integer::Integer;

use crate::lanes::Kernel;
use crate::{Result, budget};

/// An integer of any size.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Large` never holds a value that fits `Small`, so equal integers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(Words),
    Large(Big),
}

/// An `i128` other than the least, so that its negative is one too. Packing keeps an `Int` as small
/// as a `Big`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(Rust, packed(8))]
struct Words(i128);

use Repr::{Large, Small};

#[inline]
fn small_part(big: &Big) -> Option<Words> {
    backend::to_i128(big).filter(|&value| value != i128::MIN).map(Words)
}

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Int {
    /// Zero.
    pub const ZERO: Self = Self(Small(Words(0)));
    /// One.
    pub const ONE: Self = Self(Small(Words(1)));

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.to_i128() == Some(0)
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            &Small(Words(a)) => a.signum() as i32,
            Large(a) => 1 - 2 * i32::from(backend::is_negative(a)),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.to_i128()?.try_into().ok()
    }

    /// The value, if it is above `i128::MIN` and fits.
    #[doc(hidden)]
    #[inline]
    pub fn to_i128(&self) -> Option<i128> {
        match self.0 {
            Small(Words(a)) => Some(a),
            Large(_) => None,
        }
    }

    #[inline]
    fn from_big(big: impl Into<Big>) -> Self {
        let big = big.into();
        Self(small_part(&big).map_or(Large(big), Small))
    }

    fn big(&self) -> Cow<'_, Big> {
        match &self.0 {
            &Small(Words(a)) => Cow::Owned(Big::from(a)),
            Large(a) => Cow::Borrowed(a),
        }
    }
}

#[doc(hidden)]
impl Int {
    #[inline]
    pub fn is_one(&self) -> bool {
        self.to_i128() == Some(1)
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value; 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            &Small(Words(a)) => u64::from(128 - a.unsigned_abs().leading_zeros()),
            Large(a) => backend::bits(a),
        }
    }

    /// The exponent of the largest power of two that divides this; 0 for zero.
    pub fn trailing_zeros(&self) -> u64 {
        match &self.0 {
            &Small(Words(a)) => u64::from(a.trailing_zeros() % 128),
            Large(a) => backend::trailing_zeros(a),
        }
    }

    pub fn power_of_two(exponent: u64) -> Self {
        &Self::ONE << exponent
    }

    pub fn pow(&self, exponent: u32) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Self::ONE };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { square * self } else { square }
        })
    }

    /// Quotient towards zero, and remainder with the sign of `self`. The divisor must not be zero.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        match (self.to_i128(), divisor.to_i128()) {
            (_, Some(1)) => (self.clone(), Self::ZERO),
            (Some(a), Some(b)) => {
                let quotient = a / b;
                (quotient.into(), (a - quotient * b).into())
            }
            _ if divisor.bits().min(self.bits().saturating_sub(divisor.bits()))
                >= long::NEWTON_BITS =>
            {
                let (quotient, remainder) = long::div_rem(&self.abs(), &divisor.abs());
                let sign = Self::from(self.signum());
                (quotient * (&sign * Self::from(divisor.signum())), remainder * sign)
            }
            _ => {
                let (quotient, remainder) = backend::div_rem(&self.big(), &divisor.big());
                (Self::from_big(quotient), Self::from_big(remainder))
            }
        }
    }

    /// The quotient, if there is no remainder.
    pub fn exact_div(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.div_rem(divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// The quotient by a positive divisor, rounded down.
    pub(crate) fn div_floor(&self, divisor: &Self) -> Self {
        let (quotient, remainder) = self.div_rem(divisor);
        if remainder.is_negative() { quotient - Self::ONE } else { quotient }
    }

    /// The residue in `0..modulus`.
    pub fn modulo(&self, modulus: &Self) -> Self {
        let remainder = self.div_rem(modulus).1;
        if remainder.is_negative() { remainder + modulus } else { remainder }
    }

    /// The residue of least absolute value.
    pub fn centered(&self, modulus: &Self) -> Self {
        let residue = self.modulo(modulus);
        if &residue << 1 > *modulus { residue - modulus } else { residue }
    }

    /// The residue in `0..modulus`, for a modulus below 2^63.
    #[inline]
    pub fn residue(&self, modulus: u64) -> u64 {
        match &self.0 {
            &Small(Words(a)) => i64::try_from(a).map_or_else(
                |_| a.rem_euclid(modulus.into()) as u64,
                |a| a.rem_euclid(modulus as i64) as u64,
            ),
            Large(a) => {
                let ring = crate::Zp::new(modulus);
                let r = backend::limbs(a)
                    .rev()
                    .fold(0, |r, limb| ring.reduce(u128::from(r) << 64 | u128::from(limb)));
                if r != 0 && backend::is_negative(a) { modulus - r } else { r }
            }
        }
    }

    /// The non-negative greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.to_i128().map(i128::unsigned_abs), other.to_i128().map(i128::unsigned_abs)) {
            (Some(1), _) | (_, Some(1)) => Self::ONE,
            (Some(mut a), Some(mut b)) => {
                while b != 0 && (a | b) >> 64 != 0 {
                    (a, b) = (b, a % b);
                }
                if b == 0 { a.into() } else { (a as u64).gcd(&(b as u64)).into() }
            }
            _ if self.bits().min(other.bits()) > backend::HALF_GCD_BITS => {
                let [a, b] = half_gcd::shorten(self, other, backend::HALF_GCD_BITS);
                a.gcd(&b)
            }
            _ => Self::from_big(backend::gcd(&self.big(), &other.big())),
        }
    }

    /// The gcd of all the values; 0 if there are none.
    pub fn gcd_of<'a>(values: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut gcd = Self::ZERO;
        for value in values {
            gcd = gcd.gcd(value);
            if gcd.is_one() {
                break;
            }
        }
        gcd
    }

    /// The least common multiple of two positive integers.
    pub fn lcm(&self, other: &Self) -> Self {
        if self == other { self.clone() } else { self / self.gcd(other) * other }
    }

    /// The square root of a non-negative integer, rounded down.
    pub fn sqrt(&self) -> Self {
        match &self.0 {
            &Small(Words(a)) => a.isqrt().into(),
            Large(a) => Self::from_big(backend::sqrt(a)),
        }
    }

    /// The product, by transforms where they are faster, and within the budget however large it is.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        let (short, long) = if self.bits() <= other.bits() { (self, other) } else { (other, self) };
        if short.bits() < backend::TRANSFORM_BITS {
            return Ok(self * other);
        }
        budget::reserve("the product", (short.bits() + long.bits()) as f64 / 8.0)?;
        if (short.bits() + long.bits()) / 64 + 2 > ntt::MAX_LIMBS as u64 {
            let half = long.bits() / 2;
            let high = long >> half;
            return Ok((&high.checked_mul(short)? << half)
                + (long - (&high << half)).checked_mul(short)?);
        }
        let mut a = Vec::new();
        let mut b = Vec::new();
        self.write_limbs(&mut a);
        other.write_limbs(&mut b);
        Ok(Self::from_limbs(
            self.signum() != other.signum(),
            &ntt::multiply(Kernel::best(), &a, &b)?,
        ))
    }

    /// The product by transforms, if both factors are long enough for them. Its cost must be
    /// bounded by what the caller has reserved.
    #[inline]
    fn long_mul(&self, other: &Self) -> Option<Self> {
        let is_long = |value: &Self| value.bits() >= backend::TRANSFORM_BITS;
        (is_long(self) && is_long(other))
            .then(|| budget::unlimited(|| self.checked_mul(other)).ok())?
    }

    /// The power, within the budget however large it is.
    pub fn checked_pow(&self, exponent: u32) -> Result<Self> {
        (0..32 - exponent.leading_zeros()).rev().try_fold(Self::ONE, |power, bit| {
            let square = power.checked_mul(&power)?;
            if exponent >> bit & 1 == 1 { square.checked_mul(self) } else { Ok(square) }
        })
    }

    /// Adds `a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        *self += &(a * b);
    }

    /// Appends the 64-bit digits of the absolute value, lowest first.
    pub fn write_limbs(&self, out: &mut Vec<u64>) {
        match &self.0 {
            &Small(Words(a)) => out.extend(
                [a.unsigned_abs() as u64, (a.unsigned_abs() >> 64) as u64]
                    .into_iter()
                    .take(self.bits().div_ceil(64) as usize),
            ),
            Large(a) => out.extend(backend::limbs(a)),
        }
    }

    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        match limbs.iter().rposition(|&limb| limb != 0) {
            None => Self::ZERO,
            Some(last) if last == 0 || (last == 1 && limbs[1] >> 63 == 0) => {
                let magnitude = limbs[..=last]
                    .iter()
                    .rev()
                    .fold(0, |high, &limb| high << 64 | i128::from(limb));
                (if negative { -magnitude } else { magnitude }).into()
            }
            Some(last) => Self(Large(backend::from_limbs(negative, &limbs[..=last]))),
        }
    }

    /// `(m, e)` with `self = m * 2^e` up to a relative error of 2^-52, and `|m| <= 2^64`.
    #[inline]
    pub(crate) fn to_scaled_f64(&self) -> (f64, i64) {
        match &self.0 {
            &Small(Words(a)) => {
                let shift = self.bits().saturating_sub(63);
                ((a >> shift) as i64 as f64, shift as i64)
            }
            Large(a) => {
                let mut top = backend::limbs(a).rev();
                let high = top.next().unwrap_or(0);
                let low = top.next().unwrap_or(0);
                let word = ((u128::from(high) << 64 | u128::from(low)) << high.leading_zeros()
                    >> 64) as u64;
                (f64::from(self.signum()) * word as f64, backend::bits(a) as i64 - 64)
            }
        }
    }

    /// An estimate of the binary logarithm of the absolute value.
    pub fn log2(&self) -> f64 {
        let (mantissa, exponent) = self.to_scaled_f64();
        mantissa.abs().log2() + exponent as f64
    }
}
