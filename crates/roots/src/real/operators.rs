//! `+`, `-`, `*` and `/` on real numbers.
//!
//! None takes an owned `Real` on the left: wherever its trait is in scope, it would hide the method
//! of the same name.

use pappus_arith::{Arithmetic, Checked, Rational, Result, checked_operators, operands};

use super::Real;

impl Arithmetic for Real {
    fn plus(self, other: Self) -> Result<Self> {
        self.add(&other)
    }

    fn minus(self, other: Self) -> Result<Self> {
        self.sub(&other)
    }

    fn times(self, other: Self) -> Result<Self> {
        self.mul(&other)
    }

    fn over(self, other: Self) -> Result<Self> {
        self.div(&other)
    }

    fn negated(self) -> Result<Self> {
        self.neg()
    }
}

operands!(Real: Real, Rational, i64; &Real, &Rational);

checked_operators! {
    Real: [Add add, Sub sub, Mul mul, Div div] for
    &Real, &Real;
    &Real, Real;
    &Real, Checked<Real>;
    &Real, Rational;
    &Real, i64;
    i64, &Real;
    i64, Real;
}

impl std::ops::Neg for &Real {
    type Output = Checked<Real>;

    fn neg(self) -> Checked<Real> {
        Real::neg(self).into()
    }
}
