//! The zeros of a system for general values of its parameters, where they are finitely many.
//!
//! The variables get their values one by one, as reduced quotients over the parameters. Cancelling
//! at each step keeps a construction's points as short as they really are, where pseudo-remainders
//! would multiply all the initials together.

mod algebra;
mod factor;
mod quotient;

use pappus_arith::{Result, budget};
use pappus_poly::{Poly, Var};

use super::{Chain, Order};
use crate::resultant;
use algebra::{Algebra, Attempt, Halt, Member};
use quotient::{Divisors, Quotient};

/// The zeros at which none of some polynomials vanishes.
#[derive(Clone, Debug)]
pub struct GenericZeros {
    /// Reduced chains without multiple roots, each with whether the tested polynomial vanishes on
    /// it. On the others it is regular.
    pub chains: Vec<(Chain, bool)>,
    /// Those polynomials, which are irreducible. Where they do not vanish, no initial does.
    pub assumptions: Vec<Poly>,
}

struct Search<'a> {
    equations: &'a [Poly],
    tested: &'a Poly,
    order: &'a Order,
}

enum Progress<'a> {
    /// One algebra for each value of the next variable.
    Extended(Vec<Algebra<'a>>),
    Decided(Chain, bool),
    /// Resultants do not bound the next variable.
    Unbounded,
}

impl GenericZeros {
    /// `None` if the zeros may be infinitely many.
    pub fn new(equations: &[Poly], tested: &Poly, order: &Order) -> Result<Option<Self>> {
        let divisors = Divisors::new(order);
        let search = Search { equations, tested, order };
        let mut chains = Vec::new();
        let mut open = vec![Algebra { divisors: &divisors, members: Vec::new() }];
        if let Some(constant) = equations.iter().find(|f| order.class(f).is_none() && !f.is_zero())
        {
            divisors.inverse(constant)?;
            open.clear();
        }
        while let Some(algebra) = open.pop() {
            budget::report("finding the generic zeros", algebra.members.len(), order.0.len())?;
            match search.advance(&algebra) {
                Ok(Progress::Extended(algebras)) => open.extend(algebras.into_iter().rev()),
                Ok(Progress::Decided(chain, vanishes)) => chains.push((chain, vanishes)),
                Ok(Progress::Unbounded) => return Ok(None),
                Err(Halt::Factor(index, factor)) => open.extend(algebra.split(index, *factor)?),
                Err(Halt::Error(error)) => return Err(error),
            }
        }
        let assumptions = divisors.list().clone();
        Ok(Some(Self { chains, assumptions }))
    }
}

impl Search<'_> {
    fn advance<'a>(&self, algebra: &Algebra<'a>) -> Attempt<Progress<'a>> {
        let Some(&var) = self.order.0.get(algebra.members.len()) else {
            return self.decide(algebra);
        };
        let mut equations = self.equations_for_next(algebra)?;
        equations.sort_by_key(|poly| (poly.degree(var), poly.term_count()));
        let Some((lowest, others)) = equations.split_first() else {
            return Ok(Progress::Unbounded);
        };
        // Formal factors cost less than any gcd, and an equation may as well be a product.
        let factors = if lowest.degree(var) > 1 && others.is_empty() {
            lowest.prime_factors()?
        } else {
            vec![lowest.clone()]
        };
        let mut extended = Vec::new();
        for factor in factors {
            let monic = algebra.made_monic(&factor, var)?;
            let common =
                others.iter().try_fold(monic, |common, other| algebra.gcd(common, other, var))?;
            if common.top.has(var) {
                extended.extend(Self::with_roots(algebra, common, var)?);
            }
        }
        Ok(Progress::Extended(extended))
    }

    /// Reduced polynomials, not zero, that must vanish and have no variable beyond the next. They
    /// come from as few further equations as possible, and include all of that variable's class.
    fn equations_for_next(&self, algebra: &Algebra) -> Result<Vec<Poly>> {
        let next = algebra.members.len();
        let reduced =
            |poly: Poly| Result::Ok(algebra.divisors.split(&algebra.reduce(&poly.into())?.top)?.0);
        let mut block = Vec::new();
        for last in next..self.order.0.len() {
            let before = block.len();
            for equation in self.equations.iter().filter(|f| self.order.class(f) == Some(last)) {
                block.extend(Some(reduced(equation.clone())?).filter(|poly| !poly.is_zero()));
            }
            let mut left = if block.len() > before { block.clone() } else { Vec::new() };
            for &var in self.order.0[next + 1..=last].iter().rev() {
                let mut holders: Vec<Poly> = left.extract_if(.., |poly| poly.has(var)).collect();
                holders.sort_by_key(|poly| (poly.degree(var), poly.term_count()));
                for other in holders.iter().skip(1) {
                    left.extend(
                        Some(reduced(resultant(&holders[0], other, var)?)?)
                            .filter(|poly| !poly.is_zero()),
                    );
                }
            }
            if !left.is_empty() {
                return Ok(left);
            }
        }
        Ok(Vec::new())
    }

    /// Algebras with a new member, which together have the roots of a monic polynomial, each once.
    fn with_roots<'a>(
        algebra: &Algebra<'a>,
        mut monic: Quotient,
        var: Var,
    ) -> Attempt<Vec<Algebra<'a>>> {
        let with = |monic: &Quotient| {
            let mut wider = algebra.clone();
            let member = Member::of_monic(var, monic);
            wider.members.push(Member { value: algebra.reduce(&member.value)?, ..member });
            Result::Ok(wider)
        };
        let slope = monic.top.derivative(var);
        if slope.has(var) && !with(&monic)?.chain()?.is_surely_regular(&slope)? {
            let repeated = algebra.gcd(monic.clone(), &slope, var)?;
            monic = algebra.cofactor(&monic, &repeated, var)?;
        }
        Ok(algebra.factors(monic, var)?.iter().map(with).collect::<Result<_>>()?)
    }

    fn decide<'a>(&self, algebra: &Algebra<'a>) -> Attempt<Progress<'a>> {
        let mut vanishes = false;
        if !algebra.chain()?.is_surely_regular(self.tested)? {
            let value = algebra.reduce(&self.tested.clone().into())?.top;
            algebra.split_by(&value)?;
            vanishes = value.is_zero();
        }
        Ok(Progress::Decided(algebra.reduced_chain()?, vanishes))
    }
}
