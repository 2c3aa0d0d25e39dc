//! Polynomials over the rationals.

mod operators;

use std::fmt;

use pappus_arith::{budget, counted};
use pappus_poly::{Factorization, Poly, Var};

use crate::variables::{variable, variables};
use crate::{Coordinate, Error, Int, Rational, Result, Root};

/// A polynomial with rational coefficients in any number of named variables. It parses from the
/// language.
///
/// ```
/// use pappus::Polynomial;
///
/// let x = Polynomial::variable("x")?;
/// let y = Polynomial::variable("y")?;
/// let circle = (&x * &x + &y * &y - 1).value()?;
/// let projection = circle.resultant(&"x = y".parse()?, "x")?;
/// assert_eq!(projection.to_string(), "2*y^2 - 1");
/// assert_eq!(format!("{:.5}", projection.roots()?[1].value), "0.70711");
/// # Ok::<(), pappus::Error>(())
/// ```
///
/// A product, or a sum with a number, gives a [`crate::Checked`]. The left factor is borrowed, as
/// in `&(&x + &y) * &x`, and `/` is exact division. Functions that name no other cause fail only by
/// the [`crate::Budget`], or with a limit error for a degree beyond a million.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(pub(crate) Poly);

/// A polynomial as a constant times powers of polynomials with coprime integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Factors {
    /// The constant.
    pub unit: Rational,
    /// Each factor, with its multiplicity.
    pub factors: Vec<(Polynomial, u32)>,
}

pub(crate) fn wrap(polys: impl IntoIterator<Item = Poly>) -> Vec<Polynomial> {
    polys.into_iter().map(Polynomial).collect()
}

pub(crate) fn wrap_factors(factors: Vec<(Poly, u32)>) -> Vec<(Polynomial, u32)> {
    factors.into_iter().map(|(factor, multiplicity)| (Polynomial(factor), multiplicity)).collect()
}

pub(crate) fn unwrap(polynomials: &[Polynomial]) -> Vec<Poly> {
    polynomials.iter().map(|polynomial| polynomial.0.clone()).collect()
}

fn factors(Factorization { unit, factors }: Factorization) -> Factors {
    Factors { unit, factors: wrap_factors(factors) }
}

impl Polynomial {
    /// A constant.
    pub fn constant(value: impl Into<Rational>) -> Self {
        Self(Poly::constant(value))
    }

    /// One variable, or a domain error if this is no name.
    pub fn variable(name: &str) -> Result<Self> {
        variable(name).map(|var| Self(var.into()))
    }

    /// The sum of terms, each a coefficient and the exponents of `vars`. It is a domain error if a
    /// name is bad or repeated, or a term has another number of exponents. An exponent beyond a million is
    /// a limit error.
    ///
    /// ```
    /// let f = pappus::Polynomial::from_terms(&["x", "y"], [(3, [2, 1]), (-1, [0, 0])])?;
    /// assert_eq!(f.to_string(), "3*x^2*y - 1");
    /// # Ok::<(), pappus::Error>(())
    /// ```
    pub fn from_terms(
        vars: &[&str],
        terms: impl IntoIterator<Item = (impl Into<Rational>, impl AsRef<[u32]>)>,
    ) -> Result<Self> {
        let vars = variables(vars)?;
        let terms = terms.into_iter();
        Poly::reserve_terms(terms.size_hint().0, vars.len())?;
        let mut coefficients = Vec::<Rational>::with_capacity(terms.size_hint().0);
        let mut exponents = Vec::with_capacity(coefficients.capacity() * vars.len());
        for (index, (coefficient, row)) in terms.enumerate() {
            let row = row.as_ref();
            if row.len() != vars.len() {
                let cause = format!(
                    "term {index} has {}, not {}",
                    counted(row.len(), "exponent"),
                    vars.len()
                );
                return Err(Error::domain(cause));
            }
            coefficients.push(coefficient.into());
            exponents.extend_from_slice(row);
        }
        budget::checked_degree(exponents.iter().copied().max().unwrap_or(0).into())?;
        let fractions = coefficients.iter().filter(|coefficient| !coefficient.is_integer());
        let common = fractions.fold(Int::ONE, |lcm, fraction| lcm.lcm(fraction.denominator()));
        let numerator = |c: &Rational| c.numerator() * (&common / c.denominator());
        let numerators = coefficients.iter().map(numerator).collect();
        Ok(Self(Poly::from_terms(&vars, &exponents, numerators, common)))
    }

    /// The constant, if it is one.
    pub fn as_constant(&self) -> Option<Rational> {
        self.0.as_constant()
    }

    /// The name, if the polynomial is one variable.
    pub fn as_variable(&self) -> Option<&'static str> {
        self.0.as_var().map(Var::name)
    }

    /// The multiple with coprime integer coefficients, the first of them positive; zero for zero.
    pub fn primitive(&self) -> Self {
        if self.0.is_zero() { self.clone() } else { Self(self.0.primitive()) }
    }

    /// The names that occur, sorted.
    pub fn variables(&self) -> Vec<&str> {
        self.0.vars().iter().map(|var| var.name()).collect()
    }

    /// Each term's coefficient, and its exponents in the order of [`Polynomial::variables`].
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Rational, &[u32])> {
        self.0.terms().map(|(row, numerator)| {
            (Rational::ratio(numerator.clone(), self.0.denominator().clone()), row)
        })
    }

    /// The degree in a variable; 0 for zero.
    pub fn degree(&self, var: &str) -> u32 {
        self.0.degree(Var::new(var))
    }

    /// The total degree, or `None` for zero.
    pub fn total_degree(&self) -> Option<u64> {
        (!self.0.is_zero()).then(|| self.0.total_degree())
    }

    /// The coefficient of a power of a variable.
    pub fn coefficient(&self, var: &str, power: u32) -> Self {
        Self(self.0.coefficient(Var::new(var), power))
    }

    /// The partial derivative.
    pub fn derivative(&self, var: &str) -> Self {
        Self(self.0.derivative(Var::new(var)))
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.0.mul(&other.0).map(Self)
    }

    /// The power.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        self.0.pow(exponent).map(Self)
    }

    /// The quotient, if there is no remainder; a domain error if the divisor is zero.
    pub fn exact_div(&self, divisor: &Self) -> Result<Option<Self>> {
        Ok(self.0.exact_div(&divisor.0)?.map(Self))
    }

    /// The remainder of `lc(g)^(deg f - deg g + 1) f` by `g`; a domain error if `g` is zero.
    pub fn pseudo_remainder(&self, g: &Self, var: &str) -> Result<Self> {
        self.0.prem(&g.0, Var::new(var)).map(Self)
    }

    /// Replaces variables, all at once.
    pub fn substitute(&self, values: &[(&str, Self)]) -> Result<Self> {
        let pair = |(name, value): &(&str, Self)| (Var::new(name), value.0.clone());
        self.0.substitute(&values.iter().map(pair).collect::<Vec<_>>()).map(Self)
    }

    /// The greatest common divisor, with coprime integer coefficients.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.0.gcd(&other.0).map(Self)
    }

    /// As [`Polynomial::gcd`], times the gcd of the contents. This is the language's `gcd`.
    ///
    /// ```
    /// let f: pappus::Polynomial = "4x^2 - 4".parse()?;
    /// assert_eq!(f.gcd_with_content(&"6x + 6".parse()?)?.to_string(), "2*x + 2");
    /// # Ok::<(), pappus::Error>(())
    /// ```
    pub fn gcd_with_content(&self, other: &Self) -> Result<Self> {
        let content = Rational::ratio(
            self.0.content().numerator().gcd(other.0.content().numerator()),
            self.0.denominator().lcm(other.0.denominator()),
        );
        Ok(Self(self.gcd(other)?.0.scale(&content)))
    }

    /// The irreducible factors over the rationals; a domain error for zero.
    pub fn factor(&self) -> Result<Factors> {
        self.0.factor().map(factors)
    }

    /// The square-free parts, one for each multiplicity; a domain error for zero.
    pub fn squarefree(&self) -> Result<Factors> {
        self.0.squarefree().map(factors)
    }

    /// The Sylvester matrix, with this polynomial's rows first; a domain error if either is zero.
    pub fn sylvester(&self, other: &Self, var: &str) -> Result<Vec<Vec<Self>>> {
        Ok(pappus_elim::sylvester(&self.0, &other.0, Var::new(var))?
            .into_iter()
            .map(wrap)
            .collect())
    }

    /// The determinant of the Sylvester matrix; zero if either is zero.
    pub fn resultant(&self, other: &Self, var: &str) -> Result<Self> {
        pappus_elim::resultant(&self.0, &other.0, Var::new(var)).map(Self)
    }

    /// The subresultants below the lower degree, the resultant first.
    pub fn subresultants(&self, other: &Self, var: &str) -> Result<Vec<Self>> {
        let chain = pappus_elim::Subresultants::new(self.0.clone(), other.0.clone(), Var::new(var));
        (0..chain.count()).map(|index| chain.get(index).cloned().map(Self)).collect()
    }

    /// The discriminant; a domain error if the variable does not occur.
    pub fn discriminant(&self, var: &str) -> Result<Self> {
        pappus_elim::discriminant(&self.0, Var::new(var)).map(Self)
    }

    /// The Sturm sequence. Fails as [`Polynomial::roots`] does.
    pub fn sturm(&self) -> Result<Vec<Self>> {
        pappus_roots::sturm(&self.0).map(wrap)
    }

    /// The real roots, ascending; a domain error for zero or for several variables.
    pub fn roots(&self) -> Result<Vec<Root>> {
        pappus_roots::roots(&self.0)
    }

    /// The number of distinct real roots. Fails as [`Polynomial::roots`] does.
    pub fn count_roots(&self) -> Result<usize> {
        pappus_roots::count_roots(&self.0, None)
    }

    /// The number of distinct roots from `low` to `high`, both included. Fails as
    /// [`Polynomial::roots`] does, and if `low` is above `high`.
    pub fn count_roots_between(
        &self,
        low: impl Coordinate,
        high: impl Coordinate,
    ) -> Result<usize> {
        pappus_roots::count_roots(&self.0, Some((&low.to_real()?, &high.to_real()?)))
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
