//! Quotients of polynomials.

use std::fmt;

use pappus_arith::{Result, budget};

use crate::{Poly, Var};

/// A quotient in lowest terms, with a primitive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: Poly,
    denominator: Poly,
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Self { numerator, denominator: Poly::one() }
    }
}

impl Fraction {
    /// `numerator / denominator`, or a domain error if the denominator is zero.
    pub fn new(numerator: &Poly, denominator: &Poly) -> Result<Self> {
        let scale = denominator.content().recip()?;
        let common = numerator.gcd(denominator)?;
        Ok(Self {
            numerator: numerator.div(&common)?.scale(&scale),
            denominator: denominator.primitive().div(&common)?,
        })
    }

    /// The numerator.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    /// The polynomial, if the denominator is 1.
    pub fn as_poly(&self) -> Option<&Poly> {
        self.denominator.is_constant().then_some(&self.numerator)
    }

    /// The sorted variables that occur.
    pub fn vars(&self) -> Vec<Var> {
        Poly::vars_of([&self.numerator, &self.denominator])
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let (numerators, denominator) =
            Self::over_common_denominator(&[self.clone(), other.clone()])?;
        Self::new(&Poly::sum(numerators), &denominator)
    }

    /// The negative.
    pub fn neg(&self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        Self::new(
            &self.numerator.mul(&other.numerator)?,
            &self.denominator.mul(&other.denominator)?,
        )
    }

    /// The reciprocal, or a domain error for zero.
    pub fn recip(&self) -> Result<Self> {
        let numerator = self.denominator.scale(&self.numerator.content().recip()?);
        Ok(Self { numerator, denominator: self.numerator.primitive() })
    }

    /// The power with this exponent.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        Ok(Self {
            numerator: self.numerator.pow(exponent)?,
            denominator: self.denominator.pow(exponent)?,
        })
    }

    /// The partial derivative.
    pub fn derivative(&self, var: Var) -> Result<Self> {
        let n = &self.numerator;
        let d = &self.denominator;
        Self::new(&(n.derivative(var).mul(d)? - n.mul(&d.derivative(var))?), &d.pow(2)?)
    }

    /// Replaces all the variables at once.
    pub fn substitute(&self, values: &[(Var, Self)]) -> Result<Self> {
        let (vars, values): (Vec<Var>, Vec<Self>) = values.iter().cloned().unzip();
        let (numerators, common) = Self::over_common_denominator(&values)?;
        let values: Vec<(Var, Poly)> = vars.iter().copied().zip(numerators).collect();
        let top = self.numerator.degree_in(&vars);
        let bottom = self.denominator.degree_in(&vars);
        let side = |f: &Poly, missing: u32| {
            if common.is_constant() {
                f.substitute(&values)
            } else {
                f.substitute_over(&values, &common)?
                    .mul(&common.pow(budget::checked_degree(missing.into())?)?)
            }
        };
        Self::new(
            &side(&self.numerator, bottom.saturating_sub(top))?,
            &side(&self.denominator, top.saturating_sub(bottom))?,
        )
    }

    /// The numerators over the least common denominator, and that denominator.
    pub fn over_common_denominator(fractions: &[Self]) -> Result<(Vec<Poly>, Poly)> {
        let lcm = |lcm: Poly, f: &Self| lcm.mul(&f.denominator.div(&lcm.gcd(&f.denominator)?)?);
        let common = fractions.iter().try_fold(Poly::one(), lcm)?;
        let numerators = fractions.iter().map(|f| f.numerator.mul(&common.div(&f.denominator)?));
        Ok((numerators.collect::<Result<_>>()?, common))
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { numerator, denominator } = self;
        if denominator.is_constant() {
            return numerator.fmt(f);
        }
        if numerator.term_count() == 1 {
            write!(f, "{numerator}/")
        } else {
            write!(f, "({numerator})/")
        }?;
        let is_power = denominator.term_count() == 1 && denominator.vars().len() == 1;
        if is_power { denominator.fmt(f) } else { write!(f, "({denominator})") }
    }
}
