//! The expanded text of a polynomial, which the language reads back.

use std::fmt;

use pappus_arith::{Int, Rational};

use super::Poly;

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        for (index, (row, numerator)) in self.terms().enumerate() {
            f.write_str(match (index, numerator.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let size = Rational::ratio(numerator.abs(), Int::clone(&self.denominator));
            let mut separator = "";
            if size != Rational::ONE || row.iter().all(|&e| e == 0) {
                write!(f, "{size}")?;
                separator = "*";
            }
            for (var, &exponent) in self.vars.iter().zip(row).filter(|(_, e)| **e > 0) {
                write!(f, "{separator}{var}")?;
                if exponent > 1 {
                    write!(f, "^{exponent}")?;
                }
                separator = "*";
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
