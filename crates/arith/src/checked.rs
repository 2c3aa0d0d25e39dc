//! Operators for types whose arithmetic can fail.

use std::fmt;

use crate::Result;

/// The result of operators on exact values, or the first error on the way to it.
///
/// An operator cannot return an error, and exact arithmetic can divide by zero or pass the budget.
/// So a formula is written as in mathematics, and checked once, by [`Checked::value`].
#[derive(Clone, Debug)]
#[must_use = "`value` gives the result"]
pub struct Checked<T>(Result<T>);

impl<T> Checked<T> {
    /// The result, or the error of the first operator that failed.
    pub fn value(self) -> Result<T> {
        self.0
    }
}

impl<T> From<Result<T>> for Checked<T> {
    fn from(result: Result<T>) -> Self {
        Self(result)
    }
}

/// The value, or the error's message in angle brackets.
impl<T: fmt::Display> fmt::Display for Checked<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Ok(value) => value.fmt(f),
            Err(error) => write!(f, "<{error}>"),
        }
    }
}

/// What can stand beside a `T` in a formula.
#[doc(hidden)]
pub trait Operand<T> {
    fn operand(self) -> Result<T>;
}

impl<T> Operand<T> for Checked<T> {
    fn operand(self) -> Result<T> {
        self.0
    }
}

impl<T: Clone> Operand<T> for &Checked<T> {
    fn operand(self) -> Result<T> {
        self.0.clone()
    }
}

/// A type with the four operations.
#[doc(hidden)]
pub trait Arithmetic: Sized {
    fn plus(self, other: Self) -> Result<Self>;
    fn minus(self, other: Self) -> Result<Self>;
    fn times(self, other: Self) -> Result<Self>;
    fn over(self, other: Self) -> Result<Self>;
    fn negated(self) -> Result<Self>;
}

macro_rules! on_checked {
    ($($trait:ident $method:ident $operation:ident),+) => {$(
        impl<T: Arithmetic, R: Operand<T>> std::ops::$trait<R> for Checked<T> {
            type Output = Self;

            fn $method(self, other: R) -> Self {
                Self(self.0.and_then(|left| left.$operation(other.operand()?)))
            }
        }
    )+};
}

on_checked!(Add add plus, Sub sub minus, Mul mul times, Div div over);

impl<T: Arithmetic> std::ops::Neg for Checked<T> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.and_then(T::negated))
    }
}

/// Makes each type an [`Operand`] of the first, by `From`; a type after `&` by its clone.
#[doc(hidden)]
#[macro_export]
macro_rules! operands {
    ($type:ty: $($owned:ty),+; $(&$borrowed:ty),+) => {
        $(impl $crate::Operand<$type> for $owned {
            fn operand(self) -> $crate::Result<$type> {
                Ok(self.into())
            }
        })+
        $(impl $crate::Operand<$type> for &$borrowed {
            fn operand(self) -> $crate::Result<$type> {
                Ok(self.clone().into())
            }
        })+
    };
}

/// Implements operators that begin a [`Checked`] formula, for pairs of [`Operand`]s of a type.
#[doc(hidden)]
#[macro_export]
macro_rules! checked_operators {
    ($type:ty: $operators:tt for $($left:ty, $right:ty);+ $(;)?) => {
        $($crate::checked_operators!(@pair $type, $left, $right, $operators);)+
    };
    (@pair $type:ty, $left:ty, $right:ty, [$($trait:ident $method:ident),+]) => {$(
        impl std::ops::$trait<$right> for $left {
            type Output = $crate::Checked<$type>;

            fn $method(self, other: $right) -> Self::Output {
                let left = $crate::Checked::from($crate::Operand::<$type>::operand(self));
                std::ops::$trait::$method(left, other)
            }
        }
    )+};
}

/// Implements the operators with a whole number on the left and a [`Checked`] on the right.
macro_rules! after_integer {
    ($($trait:ident $method:ident),+) => {$(
        impl<T: Arithmetic> std::ops::$trait<Checked<T>> for i64
        where
            i64: Operand<T>,
        {
            type Output = Checked<T>;

            fn $method(self, other: Checked<T>) -> Checked<T> {
                Checked(self.operand()).$method(other)
            }
        }
    )+};
}

after_integer!(Add add, Sub sub, Mul mul, Div div);
