//! Gröbner bases by Buchberger's algorithm, over the integers or modulo a prime.

mod coefficients;
mod monomial;

use pappus_arith::{Int, Rational, Result, budget};
use pappus_poly::{Poly, Var};

pub use coefficients::{Coefficients, Integers};
pub use monomial::{Monomial, TermOrder};

/// Terms in descending order.
pub type Terms<C> = Vec<(Monomial, <C as Coefficients>::Element)>;

/// A reduced Gröbner basis.
pub struct Basis<C: Coefficients> {
    /// The coefficients.
    pub ring: C,
    /// The order of the terms.
    pub order: TermOrder,
    members: Vec<Terms<C>>,
    /// For each pair that was reduced, whether something was left.
    trace: Vec<bool>,
}

struct Pair {
    sugar: i32,
    lcm: Monomial,
    first: usize,
    /// `None` for an input that waits its turn.
    second: Option<usize>,
}

impl<C: Coefficients> Basis<C> {
    /// The basis of the ideal of these polynomials.
    ///
    /// With a `guide`, the pairs that reduced to zero for it are skipped. The result is then only a
    /// proposal.
    pub fn new(
        ring: C,
        order: &TermOrder,
        inputs: Vec<Terms<C>>,
        guide: Option<&Self>,
    ) -> Result<Self> {
        let mut basis = Self { ring, order: order.clone(), members: Vec::new(), trace: Vec::new() };
        let sugar = |terms: &Terms<C>| {
            terms.iter().map(|(monomial, _)| order.degree(monomial)).max().unwrap_or(0)
        };
        let waiting = inputs.iter().enumerate().filter(|(_, terms)| !terms.is_empty());
        let mut pairs: Vec<Pair> = waiting
            .map(|(first, f)| Pair { sugar: sugar(f), lcm: f[0].0, first, second: None })
            .collect();
        let mut sugars = Vec::new();
        let mut active = Vec::<usize>::new();
        let mut stored = 0;
        while let Some(next) =
            (0..pairs.len()).min_by_key(|&index| (pairs[index].sugar, pairs[index].lcm))
        {
            budget::report("Gröbner basis", basis.trace.len(), basis.trace.len() + pairs.len())?;
            let pair = pairs.swap_remove(next);
            let mut remainder = Vec::new();
            if guide.is_none_or(|guide| guide.trace.get(basis.trace.len()) != Some(&false)) {
                order.check_degree(pair.sugar)?;
                let start = match pair.second {
                    None => inputs[pair.first].clone(),
                    Some(second) => basis.s_polynomial(pair.first, second, &pair.lcm),
                };
                remainder = basis.reduce_by(start, &active)?.0;
            }
            basis.trace.push(!remainder.is_empty());
            if remainder.is_empty() {
                continue;
            }
            basis.ring.normalize(&mut remainder);
            stored +=
                remainder.iter().map(|(_, c)| size_of::<Monomial>() + C::bytes(c)).sum::<usize>();
            budget::reserve("the Gröbner basis", stored as f64)?;
            sugars.push(pair.sugar.max(sugar(&remainder)));
            basis.members.push(remainder);
            basis.update(&mut pairs, &mut active, &sugars);
        }
        basis.interreduced(active)
    }

    /// The reduced basis, from members that are a Gröbner basis.
    fn interreduced(mut self, mut indices: Vec<usize>) -> Result<Self> {
        indices.sort_by_key(|&index| self.members[index][0].0);
        let members = std::mem::take(&mut self.members);
        for member in indices.into_iter().map(|index| &members[index]) {
            if !self.members.iter().any(|lower| lower[0].0.divides(&member[0].0)) {
                let mut reduced = self.reduce(member.clone())?.0;
                self.ring.normalize(&mut reduced);
                self.members.push(reduced);
            }
        }
        Ok(self)
    }

    /// The members, by ascending leading monomial.
    pub fn members(&self) -> &[Terms<C>] {
        &self.members
    }

    /// Whether the ideal holds 1.
    pub fn is_trivial(&self) -> bool {
        self.members.first().is_some_and(|first| first[0].0 == Monomial::ONE)
    }

    /// The normal form of `factor * terms`, and that factor.
    pub fn reduce(&self, terms: Terms<C>) -> Result<(Terms<C>, C::Element)> {
        self.reduce_by(terms, &(0..self.members.len()).collect::<Vec<_>>())
    }

    /// The monomials that no leading monomial divides, ascending; `None` if there are infinitely
    /// many.
    pub fn standard_monomials(&self) -> Result<Option<Vec<Monomial>>> {
        let leads = || self.members.iter().map(|member| &member[0].0);
        let mut standard = if self.is_trivial() { vec![] } else { vec![Monomial::ONE] };
        for index in 0..self.order.vars().len() {
            let step = self.order.variable(index);
            if !leads().any(|lead| lead.is_power_of(&step)) {
                return Ok(None);
            }
            for start in 0..standard.len() {
                budget::reserve("the system's solutions", 8.0 * (standard.len() as f64).powi(2))?;
                let multiples = std::iter::successors(Some(standard[start].times(&step)), |m| {
                    Some(m.times(&step))
                });
                standard.extend(
                    multiples.take_while(|multiple| !leads().any(|lead| lead.divides(multiple))),
                );
            }
        }
        standard.sort();
        Ok(Some(standard))
    }

    /// Gebauer and Möller's criteria, for the newest member.
    fn update(&self, pairs: &mut Vec<Pair>, active: &mut Vec<usize>, sugars: &[i32]) {
        let order = &self.order;
        let new = self.members.len() - 1;
        let lead = |index: usize| &self.members[index][0].0;
        let with_new = |index: usize| order.lcm(lead(index), lead(new));
        pairs.retain(|pair| {
            let is_covered = |second| {
                lead(new).divides(&pair.lcm)
                    && ![with_new(pair.first), with_new(second)].contains(&pair.lcm)
            };
            !pair.second.is_some_and(is_covered)
        });
        let is_coprime = |index: usize| with_new(index) == lead(index).times(lead(new));
        let mut candidates: Vec<(Monomial, bool, usize)> =
            active.iter().map(|&i| (with_new(i), !is_coprime(i), i)).collect();
        candidates.sort();
        for (place, &(lcm, is_needed, first)) in candidates.iter().enumerate() {
            if is_needed && !candidates[..place].iter().any(|(smaller, ..)| smaller.divides(&lcm)) {
                let sugar =
                    |index: usize| sugars[index] + order.degree(&lcm) - order.degree(lead(index));
                pairs.push(Pair {
                    sugar: sugar(first).max(sugar(new)),
                    lcm,
                    first,
                    second: Some(new),
                });
            }
        }
        active.retain(|&index| !lead(new).divides(lead(index)));
        active.push(new);
    }

    fn s_polynomial(&self, first: usize, second: usize, lcm: &Monomial) -> Terms<C> {
        let shift = lcm.over(&self.members[first][0].0);
        let multiple: Terms<C> =
            self.members[first].iter().map(|(m, c)| (m.times(&shift), c.clone())).collect();
        self.cancel(&multiple, &self.members[second]).0
    }

    /// `scale * f` less the multiple of `g` that cancels its first term, and that scale.
    fn cancel(&self, f: &[(Monomial, C::Element)], g: &Terms<C>) -> (Terms<C>, C::Element) {
        let shift = f[0].0.over(&g[0].0);
        let (scale, factor) = self.ring.cancellation(&f[0].1, &g[0].1);
        let mut result = Vec::with_capacity(f.len() + g.len());
        let mut rest = f[1..].iter().peekable();
        for (monomial, c) in &g[1..] {
            let monomial = monomial.times(&shift);
            while let Some((above, a)) = rest.next_if(|term| term.0 > monomial) {
                result.push((*above, self.ring.scaled(a, &scale)));
            }
            let matching =
                rest.next_if(|term| term.0 == monomial).map(|(_, a)| self.ring.scaled(a, &scale));
            result.extend(self.ring.add_product(matching, c, &factor).map(|sum| (monomial, sum)));
        }
        result.extend(rest.map(|(monomial, a)| (*monomial, self.ring.scaled(a, &scale))));
        (result, scale)
    }

    fn reduce_by(&self, mut rest: Terms<C>, reducers: &[usize]) -> Result<(Terms<C>, C::Element)> {
        let mut done: Terms<C> = Vec::new();
        let mut total = C::ONE;
        let mut start = 0;
        while let Some((monomial, _)) = rest.get(start) {
            let dividing = reducers
                .iter()
                .map(|&index| &self.members[index])
                .filter(|g| g[0].0.divides(monomial));
            let Some(reducer) = dividing.min_by_key(|g| g.len()) else {
                done.push(rest[start].clone());
                start += 1;
                continue;
            };
            budget::check()?;
            self.order.check_degree(self.order.degree(monomial))?;
            let (next, scale) = self.cancel(&rest[start..], reducer);
            if scale != C::ONE {
                done.iter_mut().for_each(|(_, c)| *c = self.ring.scaled(c, &scale));
                total = self.ring.scaled(&total, &scale);
            }
            rest = next;
            start = 0;
        }
        Ok((done, total))
    }
}

impl Basis<Integers> {
    /// The basis over the rationals.
    pub fn exact(order: &TermOrder, polys: &[Poly]) -> Result<Self> {
        Self::new(
            Integers,
            order,
            polys.iter().map(|poly| order.terms(&Integers, poly)).collect::<Result<_>>()?,
            None,
        )
    }

    /// As [`Basis::exact`], by way of the homogenised equations. Their
    /// reductions never fall in degree, which is what makes coefficients swell.
    pub fn by_homogenising(order: &TermOrder, polys: &[Poly]) -> Result<Self> {
        let vars = order.vars();
        let weight = Var::fresh("h", |var| order.vars().contains(&var));
        let Ok(wider) = order.with_lowest(weight) else {
            return Self::exact(order, polys);
        };
        let forms = Self::exact(
            &wider,
            &polys.iter().map(|poly| poly.homogenize(vars, weight)).collect::<Vec<_>>(),
        )?;
        // The weight is the lowest variable, so setting it to 1 keeps each leading term in the
        // lead.
        let affine = |form: &Terms<Integers>| {
            order.terms(&Integers, &wider.poly(form).substitute(&[(weight, Poly::one())])?)
        };
        let members = forms.members.iter().map(affine).collect::<Result<Vec<_>>>()?;
        let all = (0..members.len()).collect();
        Self { ring: Integers, order: order.clone(), members, trace: Vec::new() }.interreduced(all)
    }

    /// The normal form of a polynomial.
    pub fn normal_form(&self, poly: &Poly) -> Result<Poly> {
        let (terms, factor) = self.reduce(self.order.terms(&Integers, poly)?)?;
        Ok(self.order.poly(&terms).scale(&Rational::ratio(Int::ONE, factor * poly.denominator())))
    }
}
