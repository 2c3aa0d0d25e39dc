//! The default back end, on `num-bigint`.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

pub type Big = BigInt;

/// From this length of the shorter factor on, our transforms beat Karatsuba and Toom.
pub const TRANSFORM_BITS: u64 = 16_000;

/// From this length on, halving by matrices beats Lehmer's quadratic algorithm.
pub const HALF_GCD_BITS: u64 = 200_000;

pub fn to_i128(a: &Big) -> Option<i128> {
    a.to_i128()
}

pub fn is_negative(a: &Big) -> bool {
    a.is_negative()
}

pub fn bits(a: &Big) -> u64 {
    a.bits()
}

pub fn trailing_zeros(a: &Big) -> u64 {
    a.trailing_zeros().unwrap_or(0)
}

/// The 64-bit digits of the absolute value, lowest first.
pub fn limbs(a: &Big) -> impl DoubleEndedIterator<Item = u64> + '_ {
    a.iter_u64_digits()
}

pub fn from_limbs(negative: bool, limbs: &[u64]) -> Big {
    let mut halves = Vec::with_capacity(2 * limbs.len());
    for &limb in limbs {
        halves.extend([limb as u32, (limb >> 32) as u32]);
    }
    BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, BigUint::new(halves))
}

pub fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    a.div_rem(b)
}

/// Up to this length `num-bigint`'s square root is as fast. It takes every step at full length.
const MOST_PLAIN_ROOT_BITS: u64 = 2048;

/// One step of Newton's method from the root of the upper half, which leaves at most 1 too much.
pub fn sqrt(a: &Big) -> Big {
    if a.bits() <= MOST_PLAIN_ROOT_BITS {
        return a.sqrt();
    }
    let shift = a.bits() / 4 - 1;
    let start = sqrt(&(a >> (2 * shift))) << shift;
    let root: Big = (a / &start + start) >> 1;
    if &root * &root > *a { root - 1 } else { root }
}

/// Lehmer's algorithm: `num-bigint`'s own binary gcd is 6 to 20 times slower than GMP's.
pub fn gcd(a: &Big, b: &Big) -> Big {
    let mut a = a.magnitude().clone();
    let mut b = b.magnitude().clone();
    if a < b {
        std::mem::swap(&mut a, &mut b);
    }
    while b.bits() > 64 {
        let mut x = a.to_u64_digits();
        let mut y = b.to_u64_digits();
        while y.len() > 1 && lehmer_step(&mut x, &mut y) {}
        a = from_limbs(false, &x).into_parts().1;
        b = from_limbs(false, &y).into_parts().1;
        if b.bits() > 0 {
            a %= &b;
            std::mem::swap(&mut a, &mut b);
        }
    }
    match b.to_u64() {
        Some(word) if word > 0 => word.gcd(&(a % word).to_u64().unwrap_or(0)).into(),
        _ => a.into(),
    }
}

/// Applies to `x >= y` all Euclidean steps that their top 62 bits determine; false if there is
/// none.
fn lehmer_step(x: &mut Vec<u64>, y: &mut Vec<u64>) -> bool {
    let length = x.len();
    let shift = 66 - x[length - 1].leading_zeros();
    let top = |z: &[u64]| {
        let limb = |i: usize| u128::from(z.get(i).copied().unwrap_or(0));
        ((limb(length - 1) << 64 | limb(length - 2)) >> shift) as i64
    };
    let mut high_x = top(x);
    let mut high_y = top(y);
    let mut a = 1i64;
    let mut b = 0i64;
    let mut c = 0i64;
    let mut d = 1i64;
    while high_y + c > 0 && high_y + d > 0 {
        let quotient = (high_x + a) / (high_y + c);
        if quotient != (high_x + b) / (high_y + d) {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (high_x, high_y) = (high_y, high_x - quotient * high_y);
    }
    if b == 0 {
        return false;
    }
    y.resize(length, 0);
    let mut carry_x = 0i128;
    let mut carry_y = 0i128;
    for (limb_x, limb_y) in x.iter_mut().zip(y.iter_mut()) {
        let u = i128::from(*limb_x);
        let v = i128::from(*limb_y);
        carry_x += i128::from(a) * u + i128::from(b) * v;
        carry_y += i128::from(c) * u + i128::from(d) * v;
        *limb_x = carry_x as u64;
        *limb_y = carry_y as u64;
        carry_x >>= 64;
        carry_y >>= 64;
    }
    for z in [x, y] {
        z.truncate(z.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1));
    }
    true
}
