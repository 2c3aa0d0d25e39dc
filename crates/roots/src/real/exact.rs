//! The exact form of a real number, and its minimal polynomial.

use pappus_arith::{Ball, Rational, Result};
use pappus_poly::{Poly, UPoly, Var};

use super::{Definition, Generators, Real, precisions};
use crate::Tower;
use crate::tower::are_irreducible;

/// The value of `numerator / denominator` at a tower where the denominator does not vanish.
#[derive(Clone, Debug)]
pub struct Exact {
    /// The tower.
    pub tower: Tower,
    /// The numerator.
    pub numerator: Poly,
    /// The denominator.
    pub denominator: Poly,
}

/// A fraction that the digits suggest is checked if its denominator has at most this many bits.
const MOST_GUESSED_BITS: u64 = 64;

impl Exact {
    /// The value of a polynomial, at the levels that it needs.
    pub(crate) fn polynomial(tower: &Tower, poly: Poly) -> Self {
        Self { tower: tower.needed_by(&[&poly]), numerator: poly, denominator: Poly::one() }
    }

    /// The same value with degrees below the tower's, so that repeated operations do not swell. In
    /// a small tower it is a polynomial in normal form.
    pub(super) fn reduced(self) -> Result<Self> {
        let Self { tower, numerator, denominator } = self;
        if tower.is_small()?
            && let Some(poly) = tower.rationalize(&numerator, &denominator)?
        {
            return Ok(Self::polynomial(&tower, poly));
        }
        let z = tower.fresh("z");
        let equation = tower.reduce(&(denominator.mul(&z.into())? - numerator))?;
        Ok(Self {
            tower: tower.needed_by(&[&equation]),
            numerator: -equation.coefficient(z, 0),
            denominator: equation.coefficient(z, 1),
        })
    }

    /// The value, if no variable occurs.
    fn as_rational(&self) -> Option<Rational> {
        Some(self.numerator.as_constant()? / self.denominator.as_constant()?)
    }
}

impl From<Exact> for Real {
    fn from(mut exact: Exact) -> Self {
        let known = |&var: &Var| {
            Some((var, Poly::constant(exact.tower.coordinate(var).as_rational()?.clone())))
        };
        let vars = Poly::vars_of([&exact.numerator, &exact.denominator]);
        if let Some(values) = vars.iter().map(known).collect::<Option<Vec<_>>>() {
            let value = |poly: &Poly| poly.substitute(&values).ok()?.as_constant();
            if let (Some(numerator), Some(denominator)) =
                (value(&exact.numerator), value(&exact.denominator))
            {
                return (numerator / denominator).into();
            }
        }
        if exact.numerator.is_zero() {
            return Rational::ZERO.into();
        }
        exact.tower = exact.tower.needed_by(&[&exact.numerator, &exact.denominator]);
        Self::new(exact)
    }
}

impl Definition for Exact {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        let balls = self.tower.enclose([&self.numerator, &self.denominator], precision)?;
        Ok(balls[0].div(&balls[1]))
    }

    fn exact(&self, _: &Real) -> Result<Exact> {
        if self.tower.is_small()? { self.clone().reduced() } else { Ok(self.clone()) }
    }

    fn degree(&self) -> f64 {
        self.tower.degree()
    }

    fn generators(&self, _: &Real) -> Generators {
        self.tower.generators()
    }
}

pub(super) fn minimal_polynomial(number: &Real) -> Result<UPoly> {
    let exact = number.exact()?;
    if let Some(rational) = exact.as_rational() {
        return Ok(UPoly::with_root(&rational));
    }
    let Exact { tower, numerator, denominator } = exact;
    let levels = tower.levels_for(&[numerator.clone(), denominator.clone()])?;
    if let [(var, level)] = &levels[..]
        && numerator.as_var() == Some(*var)
        && denominator == Poly::one()
    {
        return Ok(level.to_dense().unwrap_or_default().primitive());
    }
    // In a field all the values of a quotient are conjugates.
    let annihilator = tower.annihilator(&numerator, &denominator)?;
    if are_irreducible(&levels, annihilator.degree())? {
        return Ok(annihilator);
    }
    number.vanishing_factor(&annihilator.factor_squarefree()?).cloned()
}

impl Real {
    /// The one polynomial that has this root; there must be exactly one.
    pub(crate) fn vanishing_factor<'a>(&self, factors: &'a [UPoly]) -> Result<&'a UPoly> {
        let mut left: Vec<&UPoly> = factors.iter().collect();
        for precision in precisions(64) {
            if left.len() == 1 {
                break;
            }
            let ball = self.ball(precision)?.with_precision(precision + 8);
            left.retain(|factor| !factor.enclose(&ball).excludes_zero());
        }
        Ok(left[0])
    }

    /// The number as a fraction, if it is rational.
    pub fn to_rational(&self) -> Result<Option<Rational>> {
        if self.is_proved_irrational()? {
            return Ok(None);
        }
        Ok(match self.minimal_polynomial()?.coefficients() {
            [constant, lead] => Some(Rational::ratio(-constant, lead.clone())),
            _ => None,
        })
    }

    /// Whether a multiple of the number is an algebraic integer, but lies between two integers.
    /// That needs no minimal polynomial.
    fn is_proved_irrational(&self) -> Result<bool> {
        let Exact { tower, numerator, denominator } = self.exact()?;
        let Some(divisor) = denominator.as_constant() else { return Ok(false) };
        let Some(multiplier) = tower.integral_multiplier(&numerator)? else { return Ok(false) };
        let multiple = self.mul(&(divisor * Rational::from(multiplier)).into())?;
        let whole_bits = multiple.ball(32)?.magnitude().ceiling_exponent().max(0) as u64;
        let (low, high) = multiple.ball(whole_bits + 64)?.bounds();
        Ok(Rational::from(high.floor()) < low)
    }

    /// The same number, held as a fraction if it is rational and its field is small.
    #[doc(hidden)]
    pub fn simplified(&self) -> Result<Self> {
        if self.as_rational().is_some() || !self.generators().are_small() {
            return Ok(self.clone());
        }
        if self.generators().are_tiny()
            && let Some(rational) = self.exact()?.reduced()?.as_rational()
        {
            return Ok(rational.into());
        }
        // A larger field is worth algebra only for a likely fraction, and a reducible level can
        // hide one from the normal form.
        let (low, high) = self.ball(3 * MOST_GUESSED_BITS)?.bounds();
        let guess = Rational::simplest_between(&low, &high);
        let is_short = guess.denominator().bits() <= MOST_GUESSED_BITS;
        let guess = Self::from(guess);
        Ok(if is_short && self.compare(&guess)?.is_eq() { guess } else { self.clone() })
    }

    /// The minimal polynomial, and which of its real roots this is, counted from the lowest.
    #[doc(hidden)]
    pub fn as_root(&self) -> Result<(UPoly, usize, Self)> {
        let minimal = self.minimal_polynomial()?;
        let var = Var::hidden("r", 0);
        let towers =
            Tower::default().extend_by_simple_roots(Poly::from_dense(var, &minimal), var)?;
        let roots: Vec<Self> = towers.iter().map(|tower| tower.coordinate(var)).collect();
        let index = self.position_among(&roots)?;
        Ok((minimal, index, roots[index].clone()))
    }

    /// The index of the one candidate that equals this number; there must be exactly one.
    #[doc(hidden)]
    pub fn position_among(&self, candidates: &[Self]) -> Result<usize> {
        let mut left = (0..candidates.len()).collect::<Vec<usize>>();
        let mut precisions = precisions(64);
        while let (2.., Some(precision)) = (left.len(), precisions.next()) {
            let orders = left.iter().map(|&index| self.compare_at(&candidates[index], precision));
            let mut orders = orders.collect::<Result<Vec<_>>>()?.into_iter();
            left.retain(|_| orders.next().flatten().is_none_or(|order| order.is_eq()));
        }
        Ok(left[0])
    }
}
