//! Exponent rows packed into single integers, so that monomials multiply by addition and compare as
//! numbers.

use pappus_arith::Int;

/// An integer type that holds packed rows.
pub(super) trait Key: Clone + Ord + Send + Sync + From<u32> {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    /// `self * radix + digit`.
    fn push_digit(&self, radix: u32, digit: u32) -> Self;
    fn pop_digit(&mut self, radix: u32) -> u32;
    /// A hash whose high bits are well mixed.
    fn scatter(&self) -> u64;
}

const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

macro_rules! machine_key {
    ($type:ty) => {
        impl Key for $type {
            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self + other
            }
            fn minus(&self, other: &Self) -> Self {
                self - other
            }
            fn push_digit(&self, radix: u32, digit: u32) -> Self {
                self * Self::from(radix) + Self::from(digit)
            }
            #[inline]
            fn pop_digit(&mut self, radix: u32) -> u32 {
                let quotient = match radix.is_power_of_two() {
                    true => *self >> radix.trailing_zeros(),
                    false => *self / Self::from(radix),
                };
                (std::mem::replace(self, quotient) - quotient * Self::from(radix)) as u32
            }
            #[inline]
            fn scatter(&self) -> u64 {
                let wide = *self as u128;
                (wide as u64 ^ ((wide >> 64) as u64).wrapping_mul(GOLDEN_RATIO))
                    .wrapping_mul(GOLDEN_RATIO)
            }
        }
    };
}
machine_key!(u64);
machine_key!(u128);

impl Key for Int {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    fn push_digit(&self, radix: u32, digit: u32) -> Self {
        self * Self::from(radix) + Self::from(digit)
    }
    fn pop_digit(&mut self, radix: u32) -> u32 {
        let (quotient, digit) = self.div_rem(&radix.into());
        *self = quotient;
        digit.residue(radix.into()) as u32
    }
    fn scatter(&self) -> u64 {
        self.residue((1 << 61) - 1).wrapping_mul(GOLDEN_RATIO)
    }
}

/// Mixed-radix packing of rows whose exponents do not pass `degrees`.
pub(super) struct Packing<'a> {
    pub degrees: &'a [u32],
}

/// One word holds keys below the first, and two those below the second.
pub(super) const KEY_LIMITS: [f64; 2] = [1e19, 1e38];

/// Evaluates `$body` with `$key` as the narrowest key type that fits the packing.
macro_rules! with_key {
    ($packing:expr, $key:ident => $body:expr) => {
        match $packing.size() {
            size if size < $crate::sparse::packing::KEY_LIMITS[0] => {
                type $key = u64;
                $body
            }
            size if size < $crate::sparse::packing::KEY_LIMITS[1] => {
                type $key = u128;
                $body
            }
            _ => {
                type $key = pappus_arith::Int;
                $body
            }
        }
    };
}
pub(super) use with_key;

/// Bounds whose radices are powers of two, so that keys unpack by shifts; or the same bounds, if
/// that would take a wider key.
pub(super) fn roomy(degrees: &[u32]) -> Vec<u32> {
    let wider: Vec<u32> =
        degrees.iter().map(|degree| (degree + 1).next_power_of_two() - 1).collect();
    let width =
        |degrees: &[u32]| KEY_LIMITS.partition_point(|&limit| limit <= Packing { degrees }.size());
    if width(&wider) == width(degrees) { wider } else { degrees.to_vec() }
}

impl Packing<'_> {
    /// The number of rows that can be packed.
    pub fn size(&self) -> f64 {
        self.degrees.iter().map(|&degree| f64::from(degree) + 1.0).product()
    }

    pub fn pack<K: Key>(&self, rows: &[u32]) -> Vec<K> {
        let pack = |row: &[u32]| {
            row.iter().zip(self.degrees).fold(K::from(0), |key, (&e, &d)| key.push_digit(d + 1, e))
        };
        rows.chunks(self.degrees.len()).map(pack).collect()
    }

    /// Appends the key's row.
    pub fn unpack<K: Key>(&self, mut key: K, rows: &mut Vec<u32>) {
        let start = rows.len();
        rows.extend(self.degrees.iter().rev().map(|&degree| key.pop_digit(degree + 1)));
        rows[start..].reverse();
    }
}
