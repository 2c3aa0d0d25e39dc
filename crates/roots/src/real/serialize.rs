//! A number as a root of its minimal polynomial, with digits for other readers.

use pappus_arith::{Error, Int, Rational, Result};
use pappus_poly::{Poly, UPoly, Var};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::Real;

/// Enough to give the nearest double.
const DIGITS: u32 = 17;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Real")]
struct Stored {
    /// Never read back.
    #[serde(default)]
    decimal: String,
    /// The coefficients, from the constant up.
    polynomial: Vec<Int>,
    /// Which of the distinct real roots it is, counted from the lowest.
    root: usize,
}

impl Stored {
    fn of(number: &Real) -> Result<Self> {
        let (minimal, root, _) = number.as_root()?;
        let decimal = number.digits(DIGITS)?.decimal;
        Ok(Self { decimal, polynomial: minimal.coefficients().to_vec(), root })
    }

    fn number(self) -> Result<Real> {
        if let ([constant, lead], 0) = (&self.polynomial[..], self.root) {
            return Rational::new(-constant, lead.clone()).map(Real::from);
        }
        let roots = crate::roots(&Poly::from_dense(Var::xy()[0], &UPoly::new(self.polynomial)))?;
        let missing = || Error::domain(format!("the polynomial has no real root {}", self.root));
        Ok(roots.into_iter().nth(self.root).ok_or_else(missing)?.value)
    }
}

impl Serialize for Real {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        Stored::of(self).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Real {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.number().map_err(de::Error::custom)
    }
}
