//! Formulas that are sums of square roots of integers, however their roots are nested (Borodin,
//! Fagin, Hopcroft and Tompa 1985, "Decreasing the nesting depth of expressions involving square
//! roots").

use std::collections::HashMap;

use pappus_arith::{Int, Rational, Result, budget};

use super::identity::{Base, Formula, steps};
use super::surd::split_square;
use super::{Key, Real};

/// A longer sum is no closed form that anyone reads.
const MOST_TERMS: usize = 256;

/// Rational multiples of the roots of positive integers, no two of which have a rational ratio.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Surds(pub Vec<(Rational, Int)>);

impl Surds {
    /// The number, if its formula leads to such a sum. The radicands ascend.
    pub fn of(number: &Real) -> Result<Option<Self>> {
        let mut known: HashMap<Key, Self> = HashMap::new();
        for step in steps(&[number]) {
            let of = |operand: &Real| match operand.as_rational() {
                Some(value) => Self::default().with(value.clone(), Int::ONE),
                None => known[&operand.key()].clone(),
            };
            let value = match step.formula() {
                Some(Formula::Sum(a, b)) => Some(of(a).plus(&of(b), &Rational::ONE)),
                Some(Formula::Product(a, b)) => Some(of(a).mul(&of(b))?),
                Some(Formula::Quotient(a, b)) => of(a).over(of(b))?,
                Some(Formula::Power(a, times)) => of(a).pow(times)?,
                Some(Formula::Root(a, 2)) => of(a).sqrt()?,
                _ => None,
            };
            let Some(value) = value.filter(|value| value.0.len() <= MOST_TERMS) else {
                return Ok(None);
            };
            known.insert(step.key(), value);
        }
        Ok(known.remove(&number.key()).map(Self::sorted))
    }

    pub fn sorted(mut self) -> Self {
        self.0.sort_by(|a, b| a.1.cmp(&b.1));
        self
    }

    /// With one more term, whose radicand is positive.
    fn with(mut self, coefficient: Rational, radicand: Int) -> Self {
        let ratio = |known: &Int| Rational::ratio(radicand.clone(), known.clone()).exact_sqrt();
        let same =
            self.0.iter().position(|term| term.1 == radicand).map(|index| (index, Rational::ONE));
        let like =
            || self.0.iter().enumerate().find_map(|(index, term)| Some((index, ratio(&term.1)?)));
        match same.or_else(like) {
            Some((index, ratio)) => self.0[index].0 = &self.0[index].0 + coefficient * ratio,
            None => self.0.push((coefficient, radicand)),
        }
        self.0.retain(|term| !term.0.is_zero());
        self
    }

    fn plus(self, other: &Self, factor: &Rational) -> Self {
        other.0.iter().fold(self, |sum, (c, radicand)| sum.with(c * factor, radicand.clone()))
    }

    fn mul(&self, other: &Self) -> Result<Self> {
        let mut product = Self::default();
        for (c, m) in &self.0 {
            budget::check()?;
            for (d, n) in &other.0 {
                let common = m.gcd(n);
                let (outside, radicand) = split_square(&(m / &common * (n / &common)).into());
                product = product.with(c * d * outside * Rational::from(common), radicand);
            }
        }
        Ok(product)
    }

    fn pow(&self, times: u32) -> Result<Option<Self>> {
        let mut power = self.clone();
        for bit in (0..times.ilog2()).rev() {
            if power.0.len() > MOST_TERMS {
                return Ok(None);
            }
            power = power.mul(&power)?;
            if times >> bit & 1 == 1 {
                power = power.mul(self)?;
            }
        }
        Ok(Some(power))
    }

    /// The terms that a change of one root's sign keeps, and those that it negates; `None` for a
    /// fraction. The root is that of a number which is no square, and of which each radicand is a
    /// power times something coprime.
    fn parts(&self) -> Result<Option<[Self; 2]>> {
        let base = Base::new(self.0.iter().map(|term| term.1.clone()).collect())?;
        let exponents =
            |term: &(Rational, Int)| base.exponents(&term.1.clone().into()).unwrap_or_default();
        let odd = self.0.iter().find_map(|term| exponents(term).iter().position(|e| e % 2 == 1));
        Ok(odd.map(|index| {
            let (kept, negated) =
                self.0.iter().cloned().partition(|term| exponents(term)[index] % 2 == 0);
            [Self(kept), Self(negated)]
        }))
    }

    /// How many roots generate the field of the terms.
    fn rank(&self) -> Result<usize> {
        let base = Base::new(self.0.iter().map(|term| term.1.clone()).collect())?;
        let mut independent: Vec<Vec<bool>> = Vec::new();
        for (_, radicand) in &self.0 {
            let exponents = base.exponents(&radicand.clone().into()).unwrap_or_default();
            let mut odd: Vec<bool> = exponents.iter().map(|e| e % 2 == 1).collect();
            for known in &independent {
                odd = odd.iter().zip(known).map(|(a, b)| a ^ b).collect::<Vec<bool>>().min(odd);
            }
            if odd.contains(&true) {
                independent.push(odd);
            }
        }
        Ok(independent.len())
    }

    /// The quotient by a divisor that is not zero, whose conjugates make it rational.
    fn over(mut self, mut divisor: Self) -> Result<Option<Self>> {
        while let Some([kept, negated]) = divisor.parts()? {
            if self.0.len().max(divisor.0.len()) > MOST_TERMS {
                return Ok(None);
            }
            let conjugate = kept.plus(&negated, &-Rational::ONE);
            self = self.mul(&conjugate)?;
            divisor = divisor.mul(&conjugate)?;
        }
        divisor.0.first().map(|term| Ok(Self::default().plus(&self, &term.0.recip()?))).transpose()
    }

    fn signum(&self) -> Result<i32> {
        let term = |(c, n): &(Rational, Int)| {
            Real::from(n.clone()).sqrt_of_square()?.mul(&c.clone().into())
        };
        let value = Real::sum(&self.0.iter().map(term).collect::<Result<Vec<_>>>()?)?;
        if self.0.is_empty() { Ok(0) } else { Ok(value.compare_distinct(&0.into())? as i32) }
    }

    /// The square root, if it is such a sum.
    ///
    /// With `n^2 = u^2 - v^2`, the square of `u + v + n` is `2 (u + n) (u + v)`. Where `u` and `v`
    /// are the [`Surds::parts`], that leaves two roots in a smaller field.
    fn sqrt(&self) -> Result<Option<Self>> {
        match self.signum()? {
            -1 => return Ok(None),
            0 => return Ok(Some(Self::default())),
            _ if self.0.len() > MOST_TERMS => return Ok(None),
            _ => {}
        }
        let Some([u, v]) = self.parts()? else {
            let (outside, radicand) = split_square(&self.0[0].0);
            return Ok(Some(Self::default().with(outside, radicand)));
        };
        let Some(n) = u.mul(&u)?.plus(&v.mul(&v)?, &-Rational::ONE).sqrt()? else {
            return Ok(None);
        };
        let twice = Self::default().plus(&u.plus(&n, &Rational::ONE), &2.into());
        if twice.rank()? >= self.rank()? {
            return Ok(None);
        }
        let Some(divisor) = twice.sqrt()? else { return Ok(None) };
        self.clone().plus(&n, &Rational::ONE).over(divisor)
    }
}
