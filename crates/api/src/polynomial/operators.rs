//! Operators on polynomials.
//!
//! `*` takes no owned polynomial on the left: wherever `Mul` is in scope, it would hide
//! [`Polynomial::mul`].

use std::ops::{Add, Neg, Sub};

use pappus_arith::{Arithmetic, checked_operators, operands};

use crate::{Checked, Error, Polynomial, Rational, Result};

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: &Polynomial) -> Polynomial {
        Polynomial(&self.0 + &other.0)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: &Polynomial) -> Polynomial {
        Polynomial(&self.0 - &other.0)
    }
}

pappus_arith::owned_operators!(Polynomial: Add add, Sub sub);

impl Neg for Polynomial {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        -self.clone()
    }
}

impl From<Rational> for Polynomial {
    fn from(constant: Rational) -> Self {
        Self::constant(constant)
    }
}

impl From<i64> for Polynomial {
    fn from(constant: i64) -> Self {
        Self::constant(constant)
    }
}

impl Arithmetic for Polynomial {
    fn plus(self, other: Self) -> Result<Self> {
        Ok(self + other)
    }

    fn minus(self, other: Self) -> Result<Self> {
        Ok(self - other)
    }

    fn times(self, other: Self) -> Result<Self> {
        self.mul(&other)
    }

    fn over(self, other: Self) -> Result<Self> {
        self.exact_div(&other)?.ok_or_else(|| {
            Error::domain("the division leaves a remainder; an `Expression` holds such a quotient")
        })
    }

    fn negated(self) -> Result<Self> {
        Ok(-self)
    }
}

operands!(Polynomial: Polynomial, Rational, i64; &Polynomial);

checked_operators! {
    Polynomial: [Add add, Sub sub, Mul mul, Div div] for
    &Polynomial, Checked<Polynomial>;
    &Polynomial, Rational;
    &Polynomial, i64;
    i64, &Polynomial;
    i64, Polynomial;
}

checked_operators! {
    Polynomial: [Add add, Sub sub, Div div] for
    Polynomial, Checked<Polynomial>;
    Polynomial, Rational;
    Polynomial, i64;
}

checked_operators! {
    Polynomial: [Mul mul, Div div] for
    &Polynomial, &Polynomial;
    &Polynomial, Polynomial;
}
