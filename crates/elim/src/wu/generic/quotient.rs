//! Quotients whose denominators are products of known irreducible polynomials. So cancelling
//! takes trial divisions, and never a gcd.

use std::cell::{Ref, RefCell};
use std::collections::BTreeMap;

use pappus_arith::Result;
use pappus_poly::Poly;

use crate::Order;

/// For some of the [`Divisors`], a positive exponent.
pub(super) type Powers = BTreeMap<usize, u32>;

#[derive(Clone, Default)]
pub(super) struct Quotient {
    pub top: Poly,
    pub bottom: Powers,
}

impl From<Poly> for Quotient {
    fn from(top: Poly) -> Self {
        Self { top, bottom: Powers::new() }
    }
}

impl Quotient {
    pub fn over(mut self, powers: &Powers) -> Self {
        powers
            .iter()
            .for_each(|(&index, exponent)| *self.bottom.entry(index).or_default() += exponent);
        self
    }

    /// The product, neither reduced nor cancelled.
    pub fn times(&self, other: &Self) -> Result<Self> {
        Ok(Self { top: self.top.mul(&other.top)?, bottom: self.bottom.clone() }.over(&other.bottom))
    }

    pub fn map(&self, change: impl FnOnce(&Poly) -> Poly) -> Self {
        Self { top: change(&self.top), bottom: self.bottom.clone() }
    }
}

/// The irreducible polynomials that were taken not to vanish.
pub(super) struct Divisors<'a> {
    pub order: &'a Order,
    list: RefCell<Vec<Poly>>,
}

impl<'a> Divisors<'a> {
    pub fn new(order: &'a Order) -> Self {
        Self { order, list: RefCell::default() }
    }

    pub fn list(&self) -> Ref<'_, Vec<Poly>> {
        self.list.borrow()
    }

    /// The quotient of a polynomial by the known divisors in it that have only parameters, and their
    /// powers. The others may vanish on another branch.
    pub fn split(&self, poly: &Poly) -> Result<(Poly, Powers)> {
        let mut rest = poly.clone();
        let mut powers = Powers::new();
        for (index, divisor) in self.list().iter().enumerate() {
            if self.order.class(divisor).is_none() {
                let (quotient, exponent) = rest.remove_factor(divisor)?;
                rest = quotient;
                powers.extend((exponent > 0).then_some((index, exponent)));
            }
        }
        Ok((rest, powers))
    }

    /// The inverse of a unit, whose factors join the list.
    pub fn inverse(&self, poly: &Poly) -> Result<Quotient> {
        let (rest, mut bottom) = self.split(poly)?;
        let new = rest.factor()?;
        bottom.extend(
            new.factors.into_iter().map(|(factor, exponent)| (self.index(factor), exponent)),
        );
        Ok(Quotient { top: Poly::constant(new.unit.recip()?), bottom })
    }

    /// The place of an irreducible unit, which joins the list if it is new.
    pub fn index(&self, factor: Poly) -> usize {
        let mut list = self.list.borrow_mut();
        list.iter().position(|known| *known == factor).unwrap_or_else(|| {
            list.push(factor);
            list.len() - 1
        })
    }

    /// A polynomial times these powers.
    pub fn raised(&self, poly: &Poly, powers: &Powers) -> Result<Poly> {
        let list = self.list();
        let factors = powers.iter().map(|(&index, &exponent)| list[index].pow(exponent));
        let factors = factors.collect::<Result<Vec<Poly>>>()?;
        if poly.term_count() < factors.iter().map(Poly::term_count).sum::<usize>() {
            return poly.mul(&Poly::product(&factors)?);
        }
        factors.iter().try_fold(poly.clone(), |product, factor| product.mul(factor))
    }

    /// The sum, not cancelled.
    pub fn sum(&self, a: &Quotient, b: &Quotient) -> Result<Quotient> {
        if a.top.is_zero() || b.top.is_zero() {
            return Ok(if a.top.is_zero() { b } else { a }.clone());
        }
        let lacks = |own: &Powers, other: &Powers| -> Powers {
            let missing = |(index, exponent): (&usize, &u32)| {
                (*index, exponent.saturating_sub(*own.get(index).unwrap_or(&0)))
            };
            other.iter().map(missing).filter(|power| power.1 > 0).collect()
        };
        let for_a = lacks(&a.bottom, &b.bottom);
        let top =
            self.raised(&a.top, &for_a)? + self.raised(&b.top, &lacks(&b.bottom, &a.bottom))?;
        Ok(Quotient { top, bottom: a.bottom.clone() }.over(&for_a))
    }

    pub fn cancelled(&self, mut quotient: Quotient) -> Result<Quotient> {
        if quotient.top.is_zero() {
            return Ok(Quotient::default());
        }
        let list = self.list();
        for (&index, exponent) in &mut quotient.bottom {
            while *exponent > 0
                && let Some(top) = quotient.top.exact_div(&list[index])?
            {
                quotient.top = top;
                *exponent -= 1;
            }
        }
        quotient.bottom.retain(|_, exponent| *exponent > 0);
        Ok(quotient)
    }
}
