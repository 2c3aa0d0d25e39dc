//! Field operations and roots on real numbers. They only record the operation; the work waits for a
//! question.

use pappus_arith::budget::{self, MAX_DEGREE};
use pappus_arith::{Ball, Error, Rational, Result};
use pappus_poly::{Poly, Var};

use super::{Definition, Exact, Formula, Generators, Real, surd};
use crate::tower::AUXILIARY;

/// Freeing a number recurses through its operations, so their nesting is bounded to fit a thread's
/// stack.
const MOST_NESTED_OPERATIONS: u32 = 4000;

enum Operation {
    Sum(Real, Real),
    Product(Real, Real),
    /// The divisor is not zero.
    Quotient(Real, Real),
    Power(Real, u32),
    /// The radicand is not negative.
    SquareRoot(Real),
}

/// Long fractions make every step of a formula slow, so each such step obeys the budget.
fn checked(value: Rational) -> Result<Real> {
    if value.numerator().to_i128().is_none() || value.denominator().to_i128().is_none() {
        budget::check()?;
    }
    Ok(value.into())
}

impl Real {
    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => checked(a + b),
            (Some(zero), _) if zero.is_zero() => Ok(other.clone()),
            (_, Some(zero)) if zero.is_zero() => Ok(self.clone()),
            _ => Self::computed(Operation::Sum(self.clone(), other.clone())),
        }
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => checked(a - b),
            _ if self.is_same(other) => Ok(0.into()),
            _ => self.add(&other.neg()?),
        }
    }

    /// The negative.
    pub fn neg(&self) -> Result<Self> {
        self.mul(&(-1).into())
    }

    /// The absolute value.
    pub fn abs(&self) -> Result<Self> {
        self.mul(&self.signum()?.into())
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => checked(a * b),
            (Some(_), None) => other.mul(self),
            (_, Some(factor)) if factor.is_zero() => Ok(other.clone()),
            (_, Some(factor)) if *factor == Rational::ONE => Ok(self.clone()),
            _ => Self::computed(Operation::Product(self.clone(), other.clone())),
        }
    }

    /// The quotient, or a domain error if the divisor is zero.
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        match divisor.as_rational() {
            Some(divisor) => self.mul(&divisor.recip()?.into()),
            None if divisor.signum()? == 0 => Err(Error::division_by_zero()),
            None => Self::computed(Operation::Quotient(self.clone(), divisor.clone())),
        }
    }

    /// The power; a domain error for a negative power of zero, and a limit error for an exponent
    /// beyond a million.
    pub fn pow(&self, exponent: i32) -> Result<Self> {
        let times = budget::checked_degree(exponent.unsigned_abs().into())?;
        let power = match self.as_rational() {
            Some(base)
                if times == 2 && base.numerator().bits() + base.denominator().bits() < 1000 =>
            {
                base.pow(2).into()
            }
            Some(base) => Poly::constant(base.clone()).pow(times)?.first_coefficient().into(),
            None if times <= 1 => {
                if times == 0 {
                    1.into()
                } else {
                    self.clone()
                }
            }
            None => {
                let size = self.ball(32)?;
                let bits =
                    size.magnitude().ceiling_exponent().clamp(-(1 << 40), 1 << 40).unsigned_abs()
                        as f64;
                budget::reserve(
                    "the power",
                    if size.excludes_zero() { bits * f64::from(times) / 8.0 } else { 0.0 },
                )?;
                Self::computed(Operation::Power(self.clone(), times))?
            }
        };
        if exponent < 0 { Self::from(1).div(&power) } else { Ok(power) }
    }

    /// The square root, or a domain error if the number is negative.
    pub fn sqrt(&self) -> Result<Self> {
        match self.signum()? {
            -1 => Err(Error::domain("the square root of a negative number is not real")),
            0 => Ok(0.into()),
            _ => self.sqrt_of_square(),
        }
    }

    /// The real root of this order: the positive one if there are two, and a domain error if there
    /// is none or the order is not from 1 to a million.
    pub fn nth_root(&self, order: u32) -> Result<Self> {
        if order == 0 || order > MAX_DEGREE {
            return Err(Error::domain(format!(
                "the order of a root must be from 1 to {MAX_DEGREE}"
            )));
        }
        if order.is_multiple_of(2) {
            return self.sqrt()?.nth_root(order / 2);
        }
        if order == 1 || self.signum()? == 0 {
            return Ok(self.clone());
        }
        let Exact { tower, numerator, denominator } = self.exact()?;
        let var = tower.fresh(AUXILIARY);
        let equation = denominator.mul(&Poly::power_of(var, order))? - numerator;
        let value = tower.extend_by_simple_roots(equation, var)?[0].coordinate(var);
        if value.as_rational().is_some() {
            return Ok(value);
        }
        Ok(Self::at_depth(OddRoot { radicand: self.clone(), order, value }, self.depth() + 1))
    }

    fn computed(operation: Operation) -> Result<Self> {
        let depth = match &operation {
            Operation::Sum(a, b) | Operation::Product(a, b) | Operation::Quotient(a, b) => {
                a.depth().max(b.depth())
            }
            Operation::Power(a, _) | Operation::SquareRoot(a) => a.depth(),
        };
        if depth >= MOST_NESTED_OPERATIONS {
            return Err(Error::limit(format!(
                "a number is built by more than {MOST_NESTED_OPERATIONS} nested operations"
            )));
        }
        Ok(Self::at_depth(operation, depth + 1))
    }
}

#[doc(hidden)]
impl Real {
    /// The square root of a number that is known not to be negative.
    pub fn sqrt_of_square(&self) -> Result<Self> {
        match self.as_rational().and_then(Rational::exact_sqrt) {
            Some(root) => Ok(root.into()),
            None => Self::computed(Operation::SquareRoot(self.clone())),
        }
    }

    /// The sum of many numbers, taken in balanced pairs.
    pub fn sum(terms: &[Self]) -> Result<Self> {
        match terms {
            [] => Ok(0.into()),
            [only] => Ok(only.clone()),
            _ => Self::sum(&terms[..terms.len() / 2])?.add(&Self::sum(&terms[terms.len() / 2..])?),
        }
    }

    /// The squared distance between two points.
    pub fn squared_distance(p: &[Self], q: &[Self]) -> Result<Self> {
        Self::sum(&p.iter().zip(q).map(|(a, b)| a.sub(b)?.pow(2)).collect::<Result<Vec<_>>>()?)
    }

    /// The value of a polynomial at numbers.
    pub fn evaluate(poly: &Poly, value: impl Fn(Var) -> Self) -> Result<Self> {
        let values: Vec<Self> = poly.vars().iter().map(|&var| value(var)).collect();
        let term = |(row, numerator): (&[u32], &pappus_arith::Int)| {
            let coefficient =
                Self::from(Rational::ratio(numerator.clone(), poly.denominator().clone()));
            values
                .iter()
                .zip(row)
                .try_fold(coefficient, |product, (value, &e)| product.mul(&value.pow(e as i32)?))
        };
        Self::sum(&poly.terms().map(term).collect::<Result<Vec<_>>>()?)
    }
}

impl Definition for Operation {
    fn as_shifted(&self) -> Option<(&Real, &Rational)> {
        let Operation::Sum(a, b) = self else { return None };
        Some(a).zip(b.as_rational()).or(Some(b).zip(a.as_rational()))
    }

    fn formula(&self) -> Option<Formula<'_>> {
        Some(match self {
            Self::Sum(a, b) => Formula::Sum(a, b),
            Self::Product(a, b) => Formula::Product(a, b),
            Self::Quotient(a, b) => Formula::Quotient(a, b),
            Self::Power(a, times) => Formula::Power(a, *times),
            Self::SquareRoot(a) => Formula::Root(a, 2),
        })
    }

    fn operands(&self) -> [Option<&Real>; 2] {
        match self {
            Self::Sum(a, b) | Self::Product(a, b) | Self::Quotient(a, b) => [Some(a), Some(b)],
            Self::Power(a, _) | Self::SquareRoot(a) => [Some(a), None],
        }
    }

    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        let both =
            |a: &Real, b: &Real| Ok::<_, Error>(a.enclose(precision)?.zip(b.enclose(precision)?));
        Ok(match self {
            Operation::Sum(a, b) => both(a, b)?.map(|(a, b)| a + b),
            Operation::Product(a, b) => both(a, b)?.map(|(a, b)| a * b),
            Operation::Quotient(a, b) => both(a, b)?.and_then(|(a, b)| a.div(&b)),
            Operation::Power(a, times) => a.enclose(precision)?.map(|a| a.pow(*times)),
            Operation::SquareRoot(a) => a.enclose(precision)?.map(|a| a.sqrt()),
        })
    }

    /// Only for the steps that lead from a squared distance to a distance.
    fn guessed(&self) -> Result<Option<Real>> {
        match self {
            Operation::SquareRoot(a) => a.or_guessed()?.sqrt_of_square().map(Some),
            Operation::Product(a, b) if b.as_rational().is_some() => {
                a.or_guessed()?.mul(b).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn exact(&self, _: &Real) -> Result<Exact> {
        budget::check()?;
        let (a, b) = match self {
            Operation::Sum(a, b) | Operation::Product(a, b) | Operation::Quotient(a, b) => {
                (a.exact()?, b)
            }
            Operation::Power(a, times) => return a.exact()?.pow(*times),
            Operation::SquareRoot(a) if a.signum()? == 0 => return Real::from(0).exact(),
            Operation::SquareRoot(a) => return surd::exact_root(a),
        };
        let b = a.tower.join(b)?;
        let (numerator, denominator) = match self {
            Operation::Sum(..) if a.denominator == b.denominator => {
                (a.numerator + b.numerator, a.denominator)
            }
            Operation::Sum(..) => (
                a.numerator.mul(&b.denominator)? + b.numerator.mul(&a.denominator)?,
                a.denominator.mul(&b.denominator)?,
            ),
            Operation::Product(..) => {
                (a.numerator.mul(&b.numerator)?, a.denominator.mul(&b.denominator)?)
            }
            _ => (a.numerator.mul(&b.denominator)?, a.denominator.mul(&b.numerator)?),
        };
        Exact { tower: b.tower, numerator, denominator }.reduced()
    }

    fn degree(&self) -> f64 {
        self.generators(&0.into()).degree()
    }

    fn generators(&self, this: &Real) -> Generators {
        match self {
            Self::Sum(a, b) => a.generators().sum(&b.generators()),
            Self::Product(a, b) => a.generators().product(&b.generators()),
            Self::Quotient(a, b) => a.generators().quotient(&b.generators()),
            Self::Power(a, times) => a.generators().power(*times),
            Self::SquareRoot(a) => surd::root_generators(a, this),
        }
    }
}

/// An isolated root that remembers its radicand.
struct OddRoot {
    radicand: Real,
    order: u32,
    value: Real,
}

impl Definition for OddRoot {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        self.value.enclose(precision)
    }

    fn exact(&self, _: &Real) -> Result<Exact> {
        self.value.exact()
    }

    fn degree(&self) -> f64 {
        self.value.degree_estimate()
    }

    fn formula(&self) -> Option<Formula<'_>> {
        Some(Formula::Root(&self.radicand, self.order))
    }

    fn generators(&self, _: &Real) -> Generators {
        self.value.generators()
    }
}

impl Exact {
    fn pow(self, times: u32) -> Result<Self> {
        if times == 1 {
            return Ok(self);
        }
        let half = self.clone().pow(times / 2)?;
        let raise = |half: &Poly, base: &Poly| half.pow(2)?.mul(&base.pow(times % 2)?);
        let numerator = raise(&half.numerator, &self.numerator)?;
        let denominator = raise(&half.denominator, &self.denominator)?;
        Self { tower: self.tower, numerator, denominator }.reduced()
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;
    use pappus_poly::testing::dense_poly;

    use super::*;
    use crate::roots;

    fn assert_equal(a: Result<Real>, b: Result<Real>) {
        assert!(a.unwrap().compare(&b.unwrap()).unwrap().is_eq());
    }

    #[test]
    fn field_identities_hold() {
        let mut random = Random::new(31);
        for _ in 0..15 {
            let [a, b] = [3, 3].map(|d| {
                roots(&dense_poly(&mut random, &[Var::new("x")], d, 5)).unwrap()[0].value.clone()
            });
            let c = Real::from(2 + random.below(20)).sqrt().unwrap();
            assert_equal(a.add(&b).unwrap().mul(&c), a.mul(&c).unwrap().add(&c.mul(&b).unwrap()));
            assert_equal(a.div(&b).unwrap().mul(&b), Ok(a.clone()));
            assert_equal(a.pow(2).unwrap().sqrt(), a.abs());
            assert_equal(b.nth_root(3).unwrap().pow(-3), Real::from(1).div(&b));
            let sum = a.add(&c).unwrap();
            let minimal = Poly::from_dense(Var::new("x"), &sum.minimal_polynomial().unwrap());
            assert_equal(Real::evaluate(&minimal, |_| sum.clone()), Ok(0.into()));
            assert!(
                sum.add(&Rational::dyadic(&1.into(), -3000).into())
                    .unwrap()
                    .compare(&sum)
                    .unwrap()
                    .is_gt()
            );
        }
    }

    #[test]
    fn the_longest_chain_fits_a_usual_thread() -> Result<()> {
        let root = Real::from(2).sqrt()?;
        let count = i64::from(MOST_NESTED_OPERATIONS) - 10;
        let sum = (1..count).try_fold(root.clone(), |sum, _| sum.add(&root))?;
        assert_equal(sum.pow(2), Ok((2 * count * count).into()));
        Ok(())
    }

    #[test]
    fn nested_roots_are_recognised() {
        let root = |n: i32| Real::from(n).sqrt().unwrap();
        let nested = root(6).mul(&2.into()).unwrap().add(&5.into()).unwrap().sqrt().unwrap();
        assert_equal(Ok(nested.clone()), root(2).add(&root(3)));
        assert_eq!(
            nested.minimal_polynomial().unwrap().coefficients(),
            [1, 0, -10, 0, 1].map(Into::into)
        );
        assert!(Real::from(1).div(&root(2).mul(&root(3)).unwrap().sub(&root(6)).unwrap()).is_err());
    }
}
