//! Operators on [`Int`].

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Shl, Shr, Sub, SubAssign};

use super::{Int, Large, Small, Words, small_part};

macro_rules! ring_operator {
    ($trait:ident $method:ident $checked:path, $long:path, $assign_trait:ident $assign_method:ident) => {
        impl $trait for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                fn large(a: &Int, b: &Int) -> Int {
                    match (&a.0, &b.0) {
                        (Large(a), &Small(Words(b))) => Int::from_big(a.$method(b)),
                        (&Small(Words(a)), Large(b)) => Int::from_big(a.$method(b)),
                        _ => $long(a, b).unwrap_or_else(|| {
                            Int::from_big(a.big().as_ref().$method(b.big().as_ref()))
                        }),
                    }
                }
                match self.to_i128().zip(other.to_i128()).and_then(|(a, b)| $checked(a, b)) {
                    Some(result) => result.into(),
                    None => large(self, other),
                }
            }
        }

        impl $assign_trait<&Int> for Int {
            #[inline]
            fn $assign_method(&mut self, other: &Int) {
                if let Some(result) = $long(self, other) {
                    return *self = result;
                }
                let Large(a) = &mut self.0 else { return *self = (&*self).$method(other) };
                match &other.0 {
                    &Small(Words(b)) => a.$assign_method(b),
                    Large(b) => a.$assign_method(b),
                }
                if let Some(small) = small_part(a) {
                    self.0 = Small(small);
                }
            }
        }
    };
}

#[inline]
fn checked_product(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

/// Sums have no method of their own for long operands.
#[inline]
fn by_back_end(_: &Int, _: &Int) -> Option<Int> {
    None
}

ring_operator!(Add add i128::checked_add, by_back_end, AddAssign add_assign);
ring_operator!(Sub sub i128::checked_sub, by_back_end, SubAssign sub_assign);
ring_operator!(Mul mul checked_product, Int::long_mul, MulAssign mul_assign);
crate::owned_operators!(Int: Add add, Sub sub, Mul mul, Div div);

/// Rounds towards zero. Panics on a zero divisor, as the built-in integers do.
impl Div for &Int {
    type Output = Int;
    fn div(self, divisor: &Int) -> Int {
        self.div_rem(divisor).0
    }
}

impl Neg for Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        match self.0 {
            Small(Words(a)) => Int(Small(Words(-a))),
            Large(a) => Int(Large(-a)),
        }
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        -self.clone()
    }
}

impl Shl<u64> for &Int {
    type Output = Int;
    #[inline]
    fn shl(self, shift: u64) -> Int {
        match self.to_i128() {
            Some(0) => Int::ZERO,
            Some(a) if self.bits() + shift < 128 => Int(Small(Words(a << shift))),
            _ => Int::from_big(self.big().as_ref() << shift as usize),
        }
    }
}

/// Rounds down.
impl Shr<u64> for &Int {
    type Output = Int;
    #[inline]
    fn shr(self, shift: u64) -> Int {
        match &self.0 {
            &Small(Words(a)) => Int(Small(Words(a >> shift.min(127)))),
            Large(a) => Int::from_big(a >> shift as usize),
        }
    }
}

/// Rounds down.
impl Shr<u64> for Int {
    type Output = Int;
    #[inline]
    fn shr(self, shift: u64) -> Int {
        match self.0 {
            Large(a) => Int::from_big(a >> shift as usize),
            Small(_) => &self >> shift,
        }
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (&Small(Words(a)), &Small(Words(b))) => a.cmp(&b),
            (Large(a), Large(b)) => a.cmp(b),
            (Large(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Large(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
