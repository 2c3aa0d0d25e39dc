//! Signs and order. Enclosures tell different numbers apart; only equality needs algebra.

use std::cmp::Ordering;

use pappus_arith::{Rational, Result};
use pappus_poly::Poly;

use super::{Exact, Real, identity, precisions};
use crate::Tower;

/// Enclosures are tried at these precisions before algebra is.
const QUICK_PRECISIONS: [u64; 3] = [64, 256, 1024];

/// Above this degree of their joined towers, unrelated numbers are compared through their minimal
/// polynomials.
const MOST_JOINED_DEGREE: f64 = 16.0;

/// Numbers whose towers share no more than this degree count as unrelated.
const MOST_SHARED_DEGREE: f64 = 8.0;

impl Real {
    /// -1, 0 or 1.
    pub fn signum(&self) -> Result<i32> {
        Ok(self.compare(&Rational::ZERO.into())? as i32)
    }

    /// The exact order of two numbers.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        if self.is_same(other) {
            return Ok(Ordering::Equal);
        }
        for precision in QUICK_PRECISIONS {
            if let Some(order) = self.compare_at(other, precision)? {
                return Ok(order);
            }
            let generators = self.generators().sum(&other.generators());
            if precision == QUICK_PRECISIONS[1]
                && !generators.are_tiny()
                && identity::proves(self, other)?
            {
                return Ok(Ordering::Equal);
            }
            let is_due = if generators.are_tiny() {
                precision == QUICK_PRECISIONS[0]
            } else {
                precision == QUICK_PRECISIONS[1] && generators.are_small()
            };
            if is_due && self.has_same_normal_form(other)? {
                return Ok(Ordering::Equal);
            }
        }
        if self.equals_by_algebra(other)? {
            Ok(Ordering::Equal)
        } else {
            self.compare_distinct(other)
        }
    }

    /// Whether both are the same polynomial in their joined towers.
    fn has_same_normal_form(&self, other: &Self) -> Result<bool> {
        let (tower, difference) = self.difference(other)?;
        Ok(tower.reduce(&difference)?.is_zero())
    }

    /// The numerator of the difference, in the joined towers.
    fn difference(&self, other: &Self) -> Result<(Tower, Poly)> {
        let first = self.exact()?;
        let Exact { tower, numerator, denominator } = first.tower.join(other)?;
        Ok((tower, first.numerator.mul(&denominator)? - numerator.mul(&first.denominator)?))
    }

    fn equals_by_algebra(&self, other: &Self) -> Result<bool> {
        let (tower, difference) = self.difference(other)?;
        let joined = tower.reduced_degree()?;
        let apart = [self.exact()?.tower.reduced_degree()?, other.exact()?.tower.reduced_degree()?];
        if joined > MOST_JOINED_DEGREE.max(4.0 * apart[0].max(apart[1]))
            && joined * MOST_SHARED_DEGREE >= apart[0] * apart[1]
            && !tower.is_small()?
        {
            return Ok(self.minimal_polynomial()? == other.minimal_polynomial()?
                && self.as_root()?.1 == other.as_root()?.1);
        }
        tower.is_zero_by_algebra(&difference)
    }
}

#[doc(hidden)]
impl Real {
    /// The order, if enclosures at this precision show it.
    pub fn compare_at(&self, other: &Self, precision: u64) -> Result<Option<Ordering>> {
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return Ok(Some(a.cmp(b)));
        }
        let (Some(a), Some(b)) = (self.enclose(precision)?, other.enclose(precision)?) else {
            return Ok(None);
        };
        Ok((a - b).sign().map(|sign| sign.cmp(&0)))
    }

    /// The order of two numbers that are known to differ.
    pub fn compare_distinct(&self, other: &Self) -> Result<Ordering> {
        for precision in precisions(64) {
            if let Some(order) = self.compare_at(other, precision)? {
                return Ok(order);
            }
        }
        unreachable!("the precisions have no end")
    }

    /// The lexicographic order of two lists.
    pub fn compare_lists(a: &[Self], b: &[Self]) -> Result<Ordering> {
        for (a, b) in a.iter().zip(b) {
            let order = a.compare(b)?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(a.len().cmp(&b.len()))
    }

    /// Whether two lists are equal. All pairs get their enclosures tried before any gets algebra.
    pub fn lists_are_equal(a: &[Self], b: &[Self]) -> Result<bool> {
        for (a, b) in a.iter().zip(b) {
            if a.compare_at(b, 64)?.is_some_and(Ordering::is_ne) {
                return Ok(false);
            }
        }
        Ok(Self::compare_lists(a, b)?.is_eq())
    }

    /// A stable merge sort, for comparisons that can fail.
    pub fn sort_by<T>(
        mut items: Vec<T>,
        compare: impl Fn(&T, &T) -> Result<Ordering> + Copy,
    ) -> Result<Vec<T>> {
        if items.len() < 2 {
            return Ok(items);
        }
        let mut second =
            Self::sort_by(items.split_off(items.len() / 2), compare)?.into_iter().peekable();
        let mut sorted = Vec::new();
        for item in Self::sort_by(items, compare)? {
            while let Some(next) = second.peek() {
                if compare(next, &item)?.is_ge() {
                    break;
                }
                sorted.extend(second.next());
            }
            sorted.push(item);
        }
        sorted.extend(second);
        Ok(sorted)
    }

    /// The different numbers of a list, ascending.
    pub fn distinct(numbers: Vec<Self>) -> Result<Vec<Self>> {
        let mut distinct: Vec<Self> = Vec::new();
        for number in Self::sort_by(numbers, Self::compare)? {
            if distinct.last().map_or(Ok(Ordering::Less), |last| last.compare(&number))?.is_lt() {
                distinct.push(number);
            }
        }
        Ok(distinct)
    }

    /// A simple fraction strictly between this number and a larger one.
    pub fn rational_below(&self, larger: &Self) -> Result<Rational> {
        for precision in precisions(32) {
            let (_, low) = self.ball(precision)?.bounds();
            let (high, _) = larger.ball(precision)?.bounds();
            if low < high {
                let margin = (&high - &low) * Rational::ratio(1, 16);
                return Ok(Rational::simplest_between(&(low + &margin), &(high - margin)));
            }
        }
        unreachable!("the precisions have no end")
    }

    /// A fraction in each of the intervals into which ascending, distinct numbers cut the line.
    pub fn rationals_around(cuts: &[Self]) -> Result<Vec<Rational>> {
        let (Some(first), Some(last)) = (cuts.first(), cuts.last()) else {
            return Ok(vec![Rational::ZERO]);
        };
        let mut points = vec![Rational::from(first.ball(32)?.bounds().0.floor()) - Rational::ONE];
        for pair in cuts.windows(2) {
            points.push(pair[0].rational_below(&pair[1])?);
        }
        points.push(Rational::from(last.ball(32)?.bounds().1.floor()) + Rational::ONE);
        Ok(points)
    }
}
