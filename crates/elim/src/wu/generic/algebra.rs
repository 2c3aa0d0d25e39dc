//! Arithmetic modulo a reduced chain, over the field of the parameters.
//!
//! The chain has no multiple roots, so this is a product of fields. It is taken for one field until
//! a zero divisor shows a factor of a member (Della Dora, Dicrescenzo and Duval 1985, "About a new
//! method for computing in algebraic number fields").

use pappus_arith::{Error, Rational, Result, budget};
use pappus_poly::{Poly, Var};

use super::quotient::{Divisors, Powers, Quotient};
use crate::Chain;

/// A denominator with at most this many conjugates gives way to its norm, which cancels wherever
/// anything can. With more, the norm is longer than all that it could cancel.
const MOST_CONJUGATES: u32 = 4;

/// `var^degree = value`, where the value is reduced by this and the lower members.
#[derive(Clone)]
pub(super) struct Member {
    pub var: Var,
    pub degree: u32,
    pub value: Quotient,
}

impl Member {
    pub fn of_monic(var: Var, monic: &Quotient) -> Self {
        Self { var, degree: monic.top.degree(var), value: monic.map(|top| -top.tail(var)) }
    }
}

#[derive(Clone)]
pub(super) struct Algebra<'a> {
    pub divisors: &'a Divisors<'a>,
    pub members: Vec<Member>,
}

/// Why a computation did not end.
pub(super) enum Halt {
    /// The member at this index has this proper monic factor.
    Factor(usize, Box<Quotient>),
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub(super) type Attempt<T> = std::result::Result<T, Halt>;

impl Algebra<'_> {
    pub fn monic(&self, member: &Member) -> Result<Quotient> {
        self.divisors
            .sum(&Poly::power_of(member.var, member.degree).into(), &member.value.map(|top| -top))
    }

    /// The algebra of the first members.
    pub fn below(&self, count: usize) -> Self {
        Self { divisors: self.divisors, members: self.members[..count].to_vec() }
    }

    /// The members as polynomials. Their initials need not be reduced.
    pub fn chain(&self) -> Result<Chain> {
        let mut chain = Chain::new(self.divisors.order);
        for member in &self.members {
            chain.push(self.monic(member)?.top);
        }
        Ok(chain)
    }

    pub fn reduced_chain(&self) -> Result<Chain> {
        let mut chain = Chain::new(self.divisors.order);
        for (index, member) in self.members.iter().enumerate() {
            chain.push(self.below(index).reduce(&self.monic(member)?)?.top.primitive());
        }
        Ok(chain)
    }

    /// The members that a reduced polynomial depends on, descending.
    pub fn support(&self, poly: &Poly) -> Result<Vec<(Var, Poly)>> {
        let mut support: Vec<(Var, Poly)> = Vec::new();
        for member in self.members.iter().rev() {
            if poly.has(member.var) || support.iter().any(|above| above.1.has(member.var)) {
                support.push((member.var, self.monic(member)?.top));
            }
        }
        Ok(support)
    }

    /// The dimension of the part of the algebra that a reduced polynomial lies in.
    pub fn conjugates(&self, poly: &Poly) -> Result<u32> {
        Ok(self
            .support(poly)?
            .iter()
            .fold(1, |count, (var, member)| count.saturating_mul(member.degree(*var))))
    }

    /// The normal form of any quotient. It may hold variables that have no member yet.
    pub fn reduce(&self, quotient: &Quotient) -> Result<Quotient> {
        let is_high = |member: &&Member| quotient.top.degree(member.var) >= member.degree;
        let Some(member) = self.members.iter().rfind(is_high) else {
            return self.divisors.cancelled(quotient.clone());
        };
        budget::check()?;
        let coefficient = |top: Poly| Quotient { top, bottom: Powers::new() };
        let mut sum = Quotient::default();
        if member.degree == 1 {
            for part in quotient.top.coefficients(member.var).into_iter().rev() {
                let product = self.product(&sum, &member.value)?;
                sum = self
                    .divisors
                    .cancelled(self.divisors.sum(&product, &self.reduce(&coefficient(part))?)?)?;
            }
        } else {
            sum = self.divide(coefficient(quotient.top.clone()), member, |_| Ok(()))?;
        }
        self.reduce(&sum.over(&quotient.bottom))
    }

    /// The formal remainder by a monic polynomial. `visit` gets each term of the quotient.
    fn divide(
        &self,
        mut rest: Quotient,
        by: &Member,
        mut visit: impl FnMut(&Quotient) -> Result<()>,
    ) -> Result<Quotient> {
        while let Some(excess) = rest.top.degree(by.var).checked_sub(by.degree) {
            budget::check()?;
            let lead = Quotient {
                top: rest.top.leading(by.var).mul(&Poly::power_of(by.var, excess))?,
                bottom: rest.bottom.clone(),
            };
            visit(&lead)?;
            rest = self.divisors.sum(&rest.map(|top| top.tail(by.var)), &lead.times(&by.value)?)?;
        }
        Ok(rest)
    }

    /// The quotient by a monic factor in `var`.
    pub fn cofactor(&self, poly: &Quotient, factor: &Quotient, var: Var) -> Result<Quotient> {
        let mut quotient = Quotient::default();
        self.divide(poly.clone(), &Member::of_monic(var, factor), |term| {
            quotient = self.divisors.sum(&quotient, term)?;
            Ok(())
        })?;
        self.reduce(&quotient)
    }

    pub fn product(&self, a: &Quotient, b: &Quotient) -> Result<Quotient> {
        // What cancels crosswise does so before the long product.
        let first =
            self.divisors.cancelled(Quotient { top: a.top.clone(), bottom: b.bottom.clone() })?;
        let second =
            self.divisors.cancelled(Quotient { top: b.top.clone(), bottom: a.bottom.clone() })?;
        let product = first.times(&second)?;
        let is_reduced =
            self.members.iter().all(|member| product.top.degree(member.var) < member.degree);
        if is_reduced { Ok(product) } else { self.reduce(&product) }
    }

    /// The member with the highest variable of a reduced polynomial.
    fn top_member(&self, poly: &Poly) -> Option<usize> {
        self.members.iter().rposition(|member| poly.has(member.var))
    }

    /// A cofactor of a reduced polynomial, and their product, which is free of the variable of the
    /// member at `index` and not zero. This is the recurrence of Faddeev and LeVerrier.
    pub fn norm(&self, poly: &Poly, index: usize) -> Attempt<[Quotient; 2]> {
        let member = &self.members[index];
        let monic = self.monic(member)?;
        let slope = monic.map(|top| top.derivative(member.var));
        let number = Quotient::from(poly.clone());
        let mut cofactor = Quotient::from(Poly::one());
        let mut product = number.clone();
        for step in 1..member.degree {
            // Euler: the trace of a number is the top coefficient of its product with the slope.
            let multiple = self.divide(product.times(&slope)?, member, |_| Ok(()))?;
            let share = Rational::ratio(-1, step);
            let trace =
                multiple.map(|top| top.coefficient(member.var, member.degree - 1).scale(&share));
            cofactor = self.reduce(&self.divisors.sum(&product, &trace)?)?;
            product = self.product(&number, &cofactor)?;
        }
        if product.top.is_zero() {
            return Err(Halt::Factor(
                index,
                self.below(index).gcd(monic, poly, member.var)?.into(),
            ));
        }
        Ok([cofactor, product])
    }

    /// Finds a factor of a member, if a reduced polynomial that is not zero is a zero divisor.
    pub fn split_by(&self, poly: &Poly) -> Attempt<()> {
        let Some(index) = self.top_member(poly) else { return Ok(()) };
        let [_, norm] = self.norm(&self.divisors.split(poly)?.0, index)?;
        self.split_by(&norm.top)
    }

    /// The quotient by a reduced polynomial that is not zero, and has no variable without a member.
    /// It or its norm is taken not to vanish.
    pub fn over(&self, dividend: &Quotient, divisor: &Poly) -> Attempt<Quotient> {
        if self.top_member(divisor).is_none() {
            return Ok(self.product(dividend, &self.divisors.inverse(divisor)?)?);
        }
        let (rest, known) = self.divisors.split(divisor)?;
        let factors = rest.factor()?;
        let scale = factors.unit.recip()?;
        let mut quotient =
            self.divisors.cancelled(dividend.map(|top| top.scale(&scale)).over(&known))?;
        for (factor, exponent) in &factors.factors {
            let inverse = match self.top_member(factor) {
                Some(index)
                    if self.conjugates(factor)? <= MOST_CONJUGATES
                        || !self.chain()?.is_surely_regular(factor)? =>
                {
                    let [cofactor, norm] = self.norm(factor, index)?;
                    let raised = Quotient {
                        top: self.divisors.raised(&cofactor.top, &norm.bottom)?,
                        bottom: cofactor.bottom,
                    };
                    self.over(&raised, &norm.top)?
                }
                _ => Quotient {
                    top: Poly::one(),
                    bottom: [(self.divisors.index(factor.clone()), 1)].into(),
                },
            };
            for _ in 0..*exponent {
                quotient = match quotient.top.exact_div(factor)? {
                    Some(top) => Quotient { top, ..quotient },
                    None => self.product(&quotient, &inverse)?,
                };
            }
        }
        Ok(self.reduce(&quotient)?)
    }

    /// A reduced polynomial that is not zero, over its leading coefficient in `var`.
    pub fn made_monic(&self, poly: &Poly, var: Var) -> Attempt<Quotient> {
        let tail = self.over(&poly.tail(var).into(), &poly.leading(var))?;
        Ok(self.divisors.sum(&Poly::power_of(var, poly.degree(var)).into(), &tail)?)
    }

    /// The monic gcd in `var` of a monic polynomial and any other.
    pub fn gcd(&self, mut monic: Quotient, other: &Poly, var: Var) -> Attempt<Quotient> {
        let mut other = other.clone();
        while monic.top.has(var) {
            let mut wider = self.clone();
            wider.members.push(Member::of_monic(var, &monic));
            let rest = wider.reduce(&other.into())?.top;
            if rest.is_zero() {
                break;
            }
            other = std::mem::replace(&mut monic, self.made_monic(&rest, var)?).top;
        }
        Ok(monic)
    }

    /// The two algebras with a factor of a member, and with its cofactor.
    pub fn split(&self, index: usize, factor: Quotient) -> Result<[Self; 2]> {
        let below = self.below(index);
        let var = self.members[index].var;
        let cofactor = below.cofactor(&self.monic(&self.members[index])?, &factor, var)?;
        let with = |monic: Quotient| {
            let mut part = below.clone();
            let replaced = Member::of_monic(var, &monic);
            for member in [&replaced].into_iter().chain(&self.members[index + 1..]) {
                part.members.push(Member { value: part.reduce(&member.value)?, ..*member });
            }
            Result::Ok(part)
        };
        Ok([with(factor)?, with(cofactor)?])
    }
}
