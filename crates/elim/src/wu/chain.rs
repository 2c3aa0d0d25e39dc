//! Triangular sets, and remainders by them.

use pappus_arith::Result;
use pappus_poly::{Poly, Var};

use super::Order;
use crate::eliminate;

/// Polynomials with ascending main variables.
#[derive(Clone, Debug)]
pub struct Chain {
    pub(super) order: Order,
    members: Vec<(Var, Poly)>,
}

impl Chain {
    /// The empty chain.
    pub fn new(order: &Order) -> Self {
        Self { order: order.clone(), members: Vec::new() }
    }

    /// The chain of polynomials whose main variables ascend.
    pub fn of(order: &Order, polys: impl IntoIterator<Item = Poly>) -> Self {
        let mut chain = Self::new(order);
        polys.into_iter().for_each(|poly| chain.push(poly));
        chain
    }

    /// Adds a polynomial whose main variable is above all the others.
    pub fn push(&mut self, poly: Poly) {
        self.members.push((self.order.main(&poly).expect("a member holds a variable"), poly));
    }

    /// The polynomials, ascending.
    pub fn polys(&self) -> impl Iterator<Item = &Poly> {
        self.members.iter().map(|(_, poly)| poly)
    }

    /// Each polynomial with its main variable, ascending.
    pub fn members(&self) -> &[(Var, Poly)] {
        &self.members
    }

    /// The member with this main variable.
    pub fn member(&self, var: Var) -> Option<&Poly> {
        self.members.iter().find(|member| member.0 == var).map(|member| &member.1)
    }

    /// The product of the main degrees: the number of zeros for general values of the free names.
    pub fn degree(&self) -> f64 {
        self.members.iter().map(|(var, poly)| f64::from(poly.degree(*var))).product()
    }

    /// The irreducible factors of the initials.
    pub fn initial_factors(&self) -> Result<Vec<Poly>> {
        let mut factors: Vec<Poly> = Vec::new();
        for (var, member) in &self.members {
            let mut rest = member.leading(*var);
            for known in &factors {
                rest = rest.remove_factor(known)?.0;
            }
            factors.extend(rest.prime_factors()?);
        }
        Ok(factors)
    }

    /// The members that a polynomial depends on, ascending.
    pub fn members_under(&self, poly: &Poly) -> Vec<Poly> {
        self.support(poly).0.into_iter().map(|member| member.1.clone()).collect()
    }

    /// Whether the remainder by this reduced, regular chain is zero. Linear members that share an
    /// initial are substituted at once, so that its powers do not add up.
    pub fn reduces_to_zero(&self, poly: &Poly) -> Result<bool> {
        let share_initial = |a: &(Var, Poly), b: &(Var, Poly)| {
            a.1.degree(a.0) == 1
                && b.1.degree(b.0) == 1
                && a.1.leading(a.0).primitive() == b.1.leading(b.0).primitive()
        };
        let mut rest = poly.clone();
        for run in self.members.chunk_by(share_initial).rev() {
            let (var, member) = &run[0];
            rest = if run.len() == 1 {
                rest.prem(member, *var)?
            } else {
                let initial = member.leading(*var);
                let value = |(var, member): &(Var, Poly)| {
                    let ratio = initial.div(&member.leading(*var))?;
                    Ok((*var, -member.tail(*var).mul(&ratio)?))
                };
                let values: Vec<(Var, Poly)> = run.iter().map(value).collect::<Result<_>>()?;
                rest.substitute_over(&values, &initial)?
            }
            .primitive();
        }
        Ok(rest.is_zero())
    }

    /// The successive pseudo-remainder, from the highest member down, made primitive.
    pub fn remainder(&self, poly: &Poly) -> Result<Poly> {
        self.members
            .iter()
            .rev()
            .try_fold(poly.clone(), |poly, (var, member)| Ok(poly.prem(member, *var)?.primitive()))
    }

    /// The chain in which each member has lower degrees than those below it in their variables, and
    /// no content. Where the initials of this regular chain do not vanish, it has the same zeros.
    pub fn reduced(&self) -> Result<Self> {
        let mut reduced = Self::new(&self.order);
        for (var, member) in &self.members {
            let mut poly = member.clone();
            for (lower, divisor) in reduced.members.iter().rev() {
                if poly.degree(*lower) >= divisor.degree(*lower) {
                    poly = poly.prem(divisor, *lower)?.primitive_in(&[*var])?;
                }
            }
            reduced.members.push((*var, poly));
        }
        Ok(reduced)
    }

    /// Equations for the closure of the zeros at which no initial vanishes.
    pub fn closure(&self) -> Result<Vec<Poly>> {
        let inverse = Var::fresh("z", |var| self.polys().any(|poly| poly.has(var)));
        let initials: Vec<Poly> =
            self.members.iter().map(|(var, poly)| poly.leading(*var)).collect();
        let invertible =
            Poly::product(&initials)?.squarefree_part()?.mul(&inverse.into())? - Poly::one();
        eliminate(&self.polys().cloned().chain([invertible]).collect::<Vec<_>>(), &[inverse])
    }

    /// The remainder by the members that are not linear: dividing by the others would only
    /// substitute and swell.
    pub(super) fn lower_degrees(&self, poly: &Poly) -> Result<Poly> {
        let mut members = self.members.iter().rev().filter(|(var, member)| member.degree(*var) > 1);
        members.try_fold(poly.clone(), |poly, (var, member)| poly.prem(member, *var))
    }

    /// The members that the polynomial depends on, ascending, and the other names in them and it.
    pub(super) fn support(&self, poly: &Poly) -> (Vec<&(Var, Poly)>, Vec<Var>) {
        let mut members: Vec<&(Var, Poly)> = Vec::new();
        for member in self.members.iter().rev() {
            if poly.has(member.0) || members.iter().any(|(_, above)| above.has(member.0)) {
                members.insert(0, member);
            }
        }
        let mut free = Poly::vars_of(members.iter().map(|(_, member)| member).chain([poly]));
        free.retain(|&var| self.member(var).is_none());
        (members, free)
    }

    /// Whether the polynomial depends on no variable that the chain leaves free.
    pub fn determines(&self, poly: &Poly) -> bool {
        self.support(poly).1.iter().all(|var| !self.order.0.contains(var))
    }
}
