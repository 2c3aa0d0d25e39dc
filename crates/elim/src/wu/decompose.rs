//! The Wu-Ritt zero decomposition.
//!
//! A branch holds equations and conditions, all irreducible. Its classes are settled from the
//! lowest up: several equations of one class give way to their subresultants, an initial either
//! vanishes or becomes a condition, and a reducible equation opens a branch for each factor. A
//! class is settled only when its conditions and its separant are regular, so every chain that
//! results has zeros, and each of them once.

use std::slice::from_ref;

use pappus_arith::{Result, budget};
use pappus_poly::{Poly, Var};

use super::branch::Branch;
use super::{Chain, Component, Order, Regularity, Shortcuts};
use crate::Subresultants;

/// The zeros of a system, as a union of components.
#[derive(Clone, Debug, Default)]
pub struct Decomposition {
    /// The components, those of higher dimension first.
    pub components: Vec<Component>,
    /// What was done, if that was asked for.
    pub steps: Option<Vec<String>>,
    /// The polynomials in the parameters alone that were taken not to vanish.
    pub assumptions: Vec<Poly>,
    /// The polynomials with variables whose branches were dropped, since they vanish only for
    /// special parameters.
    pub vanishing_nowhere: Vec<Poly>,
}

/// Which parts of a member that splits get a branch.
#[derive(Clone, Copy, PartialEq)]
enum Keep {
    Cofactor,
    Both,
}

struct Search<'a> {
    order: &'a Order,
    shortcuts: Option<Shortcuts<'a>>,
    branches: Vec<Branch>,
    result: Decomposition,
}

impl Decomposition {
    /// Decomposes the zeros of `equations` at which none of `nonzero` vanishes.
    pub fn new(equations: &[Poly], nonzero: &[Poly], order: &Order) -> Result<Self> {
        Self::default().filled(equations, nonzero, order, None)
    }

    /// As [`Decomposition::new`], for an empty decomposition that may record the steps.
    pub fn filled(
        self,
        equations: &[Poly],
        nonzero: &[Poly],
        order: &Order,
        shortcuts: Option<Shortcuts>,
    ) -> Result<Self> {
        let mut search = Search { order, shortcuts, branches: Vec::new(), result: self };
        let consequences = shortcuts.map_or(&[][..], |shortcuts| shortcuts.consequences);
        let pending = consequences.iter().chain(equations).rev().cloned().collect();
        let mut start = Branch { pending, is_new: true, ..Branch::default() };
        for condition in nonzero {
            search.require(&mut start, condition)?;
        }
        search.branches.push(start);
        for done in 0.. {
            budget::report("decomposing", done, done + search.branches.len())?;
            let Some(branch) = search.branches.pop() else { break };
            search.advance(branch)?;
        }
        search.result.components.sort_by_key(|component| component.chain.members().len());
        Ok(search.result)
    }

    /// As [`Decomposition::new`], with every chain split until `poly` is regular or zero on it;
    /// true where it is zero.
    pub fn split_by(mut self, poly: &Poly, order: &Order) -> Result<(Self, Vec<bool>)> {
        let mut open = std::mem::take(&mut self.components);
        let mut vanishes = Vec::new();
        let mut search = Search { order, shortcuts: None, branches: Vec::new(), result: self };
        let mut decided = Vec::new();
        while let Some(component) = open.pop() {
            match component.chain.classify(poly)? {
                Regularity::Factor(var, factor) => {
                    let equations = component.chain.polys().cloned().collect();
                    let branch = Branch {
                        equations,
                        nonzero: component.nonzero,
                        settled: order.0.len(),
                        ..Branch::default()
                    };
                    search.split_member(&branch, &component.chain, var, factor, Keep::Both)?;
                    while let Some(branch) = search.branches.pop() {
                        search.advance(branch)?;
                    }
                    open.append(&mut search.result.components);
                }
                found => {
                    vanishes.push(matches!(found, Regularity::Zero));
                    decided.push(component);
                }
            }
        }
        Ok((Self { components: decided, ..search.result }, vanishes))
    }
}

impl Search<'_> {
    fn note(&mut self, step: impl FnOnce() -> String) {
        if let Some(steps) = &mut self.result.steps {
            steps.push(step());
        }
    }

    /// The irreducible factors that hold a variable and are not among the branch's conditions.
    fn open_factors(&mut self, branch: &Branch, poly: &Poly) -> Result<Vec<Poly>> {
        let mut rest = poly.clone();
        for condition in &branch.nonzero {
            rest = rest.remove_factor(condition)?.0;
        }
        let (open, assumed): (Vec<_>, _) =
            rest.prime_factors()?.into_iter().partition(|f| self.order.class(f).is_some());
        for factor in assumed {
            if !self.result.assumptions.contains(&factor) {
                self.result.assumptions.push(factor);
            }
        }
        Ok(open)
    }

    fn unsettle(&self, branch: &mut Branch, poly: &Poly) {
        branch.settled = branch.settled.min(self.order.class(poly).unwrap_or(usize::MAX));
    }

    fn require(&mut self, branch: &mut Branch, condition: &Poly) -> Result<()> {
        for factor in self.open_factors(branch, condition)? {
            self.unsettle(branch, &factor);
            branch.nonzero.push(factor);
        }
        Ok(())
    }

    fn settled_chain(&self, branch: &Branch) -> Chain {
        let mut settled: Vec<&Poly> = branch
            .equations
            .iter()
            .filter(|f| self.order.class(f) < Some(branch.settled))
            .collect();
        settled.sort_by_key(|poly| self.order.class(poly));
        let mut chain = Chain::new(self.order);
        for poly in settled {
            chain.push(poly.clone());
        }
        chain
    }

    /// Takes one step, and puts the branches that result back on the stack.
    fn advance(&mut self, mut branch: Branch) -> Result<()> {
        if let Some(shortcuts) = self.shortcuts
            && std::mem::take(&mut branch.is_new)
            && let Some(components) = shortcuts.components(&branch, self.order)?
        {
            self.note(|| format!("solve the system with the further equations {:?}", branch.cuts));
            components.into_iter().for_each(|component| self.accept(component));
            return Ok(());
        }
        let mut chain = self.settled_chain(&branch);
        if let Some(equation) = branch.pending.pop() {
            return self.add_equation(branch, &chain, &equation);
        }
        while let Some(&var) = self.order.0.get(branch.settled) {
            let in_class = |poly: &&Poly| self.order.class(poly) == Some(branch.settled);
            let mut rivals: Vec<Poly> = branch.equations.iter().filter(in_class).cloned().collect();
            let tests: Vec<Poly> = branch.nonzero.iter().filter(in_class).cloned().collect();
            rivals.sort_by_cached_key(|poly| self.order.rank(poly));
            if let Some(lowest) = rivals.first() {
                if !self.open_factors(&branch, &lowest.leading(var))?.is_empty() {
                    return self.split_initial(branch, lowest, var);
                }
                if let Some(second) = rivals.get(1) {
                    return self.split_subresultants(&branch, lowest, second, var);
                }
                chain.push(lowest.clone());
                if let Regularity::Factor(at, factor) = chain.classify(&lowest.derivative(var))? {
                    let keep = if at == var { Keep::Cofactor } else { Keep::Both };
                    return self.split_member(&branch, &chain, at, factor, keep);
                }
            }
            for test in tests {
                match chain.classify(&test)? {
                    Regularity::Regular => {}
                    Regularity::Zero => {
                        self.note(|| format!("drop a branch: {test} vanishes on it"));
                        return Ok(());
                    }
                    Regularity::Factor(at, factor) => {
                        return self.split_member(&branch, &chain, at, factor, Keep::Both);
                    }
                }
            }
            branch.settled += 1;
        }
        self.accept(Component { chain, nonzero: branch.nonzero });
        Ok(())
    }

    fn accept(&mut self, component: Component) {
        let is_twin = |other: &Component| {
            other.chain.members() == component.chain.members() && other.nonzero == component.nonzero
        };
        if !self.result.components.iter().any(is_twin) {
            self.note(|| {
                format!(
                    "component: {:?} with non-zero {:?}",
                    component.chain.polys().collect::<Vec<_>>(),
                    component.nonzero
                )
            });
            self.result.components.push(component);
        }
    }

    /// One branch for each factor, in which the earlier factors do not vanish.
    fn add_equation(&mut self, mut branch: Branch, chain: &Chain, equation: &Poly) -> Result<()> {
        if chain.determines(equation)
            && chain.is_surely_regular(equation)?
            && self.order.class(equation).is_some()
        {
            self.note(|| format!("drop a branch: {equation} does not vanish on it"));
            let factors = self.open_factors(&branch, equation)?;
            self.result.vanishing_nowhere.extend(factors);
            return Ok(());
        }
        let reduced = chain.lower_degrees(equation)?;
        let factors =
            if reduced.is_zero() { Vec::new() } else { self.open_factors(&branch, &reduced)? };
        if reduced.is_zero() || factors.iter().any(|factor| branch.equations.contains(factor)) {
            self.branches.push(branch);
            return Ok(());
        }
        match factors.len() {
            0 => self.note(|| format!("drop a branch: {reduced} cannot vanish")),
            1 => {}
            _ => self.note(|| format!("split on the factors {factors:?}")),
        }
        let first = self.branches.len();
        let cuts = usize::from(factors.len() > 1);
        for factor in factors {
            let mut forked = branch.clone().cut(&from_ref(&factor)[..cuts]);
            // A factor that depends on nothing free and is regular has no zeros, and is no use as a
            // condition either.
            if *equation != factor
                && chain.determines(&factor)
                && chain.is_surely_regular(&factor)?
            {
                self.result.vanishing_nowhere.push(factor);
                continue;
            }
            self.unsettle(&mut forked, &factor);
            forked.equations.push(factor.clone());
            self.branches.insert(first, forked);
            self.unsettle(&mut branch, &factor);
            branch.nonzero.push(factor);
        }
        Ok(())
    }

    fn split_initial(&mut self, mut branch: Branch, poly: &Poly, var: Var) -> Result<()> {
        let initial = poly.leading(var);
        self.note(|| format!("split on the initial {initial} of {poly}"));
        self.branches.push(
            branch.without(poly).with([poly.tail(var), initial.clone()]).cut(from_ref(&initial)),
        );
        self.require(&mut branch, &initial)?;
        self.branches.push(branch);
        Ok(())
    }

    /// Where the initial of `low` does not vanish, the gcd of the two is the first subresultant
    /// whose own does not.
    fn split_subresultants(
        &mut self,
        branch: &Branch,
        low: &Poly,
        high: &Poly,
        var: Var,
    ) -> Result<()> {
        let remainder = high.prem(low, var)?.primitive();
        self.note(|| format!("reduce {high} by {low}: {remainder}"));
        if remainder.degree(var) <= 1 {
            self.branches.push(branch.without(high).with([remainder]));
            return Ok(());
        }
        let subresultants = Subresultants::new(low.clone(), remainder, var);
        let mut vanishing = Vec::new();
        let first = self.branches.len();
        for index in 0..=subresultants.count() {
            let initial = subresultants.principal(index)?;
            if index > 0 && !initial.is_zero() {
                let gcd = subresultants.get(index)?.clone();
                self.note(|| format!("their subresultant of degree {index} in {var}: {gcd}"));
                let mut forked = branch
                    .without(low)
                    .without(high)
                    .with([gcd])
                    .with(vanishing.clone())
                    .cut(&vanishing[..index - 1]);
                self.require(&mut forked, &initial)?;
                self.branches.insert(first, forked);
            }
            vanishing.insert(0, initial);
        }
        // Where they all vanish, so does the whole remainder.
        let coefficients = subresultants.pair[1].coefficients(var);
        self.branches
            .insert(first, branch.without(high).with(coefficients.clone()).cut(&coefficients));
        Ok(())
    }

    /// Replaces a member by the parts that are kept; or else the factor's initial vanishes.
    fn split_member(
        &mut self,
        branch: &Branch,
        chain: &Chain,
        var: Var,
        factor: Poly,
        keep: Keep,
    ) -> Result<()> {
        let member = chain.member(var).expect("the factor's member");
        let initial = factor.leading(var);
        self.note(|| format!("split {member}: on the lower chain it has the factor {factor}"));
        self.branches.push(branch.with([initial.clone()]).cut(from_ref(&initial)));
        let mut rest = branch.without(member);
        self.unsettle(&mut rest, member);
        self.require(&mut rest, &initial)?;
        let cofactor = member.pseudo_div_rem(&factor, var)?.0;
        if keep == Keep::Both {
            for part in [cofactor, factor] {
                self.branches.push(rest.with([part.clone()]).cut(&[part]));
            }
        } else {
            self.branches.push(rest.with([cofactor]));
        }
        Ok(())
    }
}
