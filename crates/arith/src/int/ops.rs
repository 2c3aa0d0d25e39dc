//! Operators on [`Int`].

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Shl, Shr, Sub, SubAssign};

use super::{Int, Large, Small, backend};

macro_rules! ring_operator {
    ($trait:ident $method:ident $assign_trait:ident $assign_method:ident) => {
        impl $trait for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                fn large(a: &Int, b: &Int) -> Int {
                    match (&a.0, &b.0) {
                        (Large(a), Small(b)) => Int::from_big(a.$method(*b)),
                        (Small(a), Large(b)) => Int::from_big((*a).$method(b)),
                        _ => Int::from_big(a.big().as_ref().$method(b.big().as_ref())),
                    }
                }
                match (&self.0, &other.0) {
                    (&Small(a), &Small(b)) => i128::from(a).$method(i128::from(b)).into(),
                    _ => large(self, other),
                }
            }
        }

        impl $assign_trait<&Int> for Int {
            #[inline]
            fn $assign_method(&mut self, other: &Int) {
                let Large(a) = &mut self.0 else { return *self = (&*self).$method(other) };
                match &other.0 {
                    Small(b) => a.$assign_method(*b),
                    Large(b) => a.$assign_method(b),
                }
                if let Some(small) = backend::to_i64(a) {
                    self.0 = Small(small);
                }
            }
        }
    };
}

ring_operator!(Add add AddAssign add_assign);
ring_operator!(Sub sub SubAssign sub_assign);
ring_operator!(Mul mul MulAssign mul_assign);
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
            Small(a) => (-i128::from(a)).into(),
            Large(a) => Int::from_big(-a),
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
        match self.0 {
            Small(0) => Int::ZERO,
            Small(a) if shift < 64 => (i128::from(a) << shift).into(),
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
            Small(a) => Int(Small(a >> shift.min(63))),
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
            (Small(a), Small(b)) => a.cmp(b),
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
