//! Wu's method at a tower, whose levels give the lowest equations.

use pappus_arith::{Result, budget};
use pappus_elim::{Component, Decomposition, Order};
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;

pub(crate) struct Chains<'a> {
    base: &'a Tower,
    levels: Vec<(Var, Poly)>,
    order: Order,
}

impl<'a> Chains<'a> {
    /// For questions about these polynomials in `vars`.
    pub fn new(base: &'a Tower, polys: &[Poly], vars: &[Var]) -> Result<Self> {
        let levels = base.levels_for(polys)?;
        let order = Order(levels.iter().map(|(var, _)| *var).chain(vars.iter().copied()).collect());
        Ok(Self { base, levels, order })
    }

    /// The zeros of `equations` at which none of `nonzero` vanishes, the largest components first.
    pub fn decompose(&self, equations: &[Poly], nonzero: &[Poly]) -> Result<Vec<Component>> {
        let initials = self.levels.iter().map(|(var, poly)| poly.leading(*var));
        let nonzero: Vec<Poly> = initials.chain(nonzero.iter().cloned()).collect();
        let equations: Vec<Poly> =
            self.levels.iter().map(|(_, poly)| poly).chain(equations).cloned().collect();
        self.above_base(Decomposition::new(&equations, &nonzero, &self.order)?)
    }

    /// The part of a component on which `equation` holds and none of `nonzero` vanishes.
    pub fn cut(
        &self,
        component: &Component,
        equation: &Poly,
        nonzero: &[Poly],
    ) -> Result<Vec<Component>> {
        let equations: Vec<Poly> = component.chain.polys().chain([equation]).cloned().collect();
        self.above_base(Decomposition::new(
            &equations,
            &[&component.nonzero, nonzero].concat(),
            &self.order,
        )?)
    }

    /// A component in pieces, on each of which `poly` is regular or zero.
    pub fn split(&self, component: &Component, poly: &Poly) -> Result<Vec<Component>> {
        let whole =
            Decomposition { components: vec![component.clone()], ..Decomposition::default() };
        self.above_base(whole.split_by(poly, &self.order)?.0)
    }

    /// Without the components that belong to the base's conjugates alone.
    fn above_base(&self, decomposition: Decomposition) -> Result<Vec<Component>> {
        let mut components = Vec::new();
        'components: for component in decomposition.components {
            for poly in component.chain.polys().take(self.levels.len()) {
                if !self.base.is_zero(poly)? {
                    continue 'components;
                }
            }
            components.push(component);
        }
        Ok(components)
    }

    /// The members of a component's chain that are above the tower.
    pub fn members<'c>(&self, component: &'c Component) -> &'c [(Var, Poly)] {
        &component.chain.members()[self.levels.len()..]
    }

    /// The complex dimension.
    pub fn dimension(&self, component: &Component) -> usize {
        self.order.0.len() - component.chain.members().len()
    }

    /// The real points of a component of dimension zero. Its conditions are regular, so they
    /// exclude none.
    pub fn points(&self, component: &Component) -> Result<Vec<Tower>> {
        let mut towers = vec![self.base.clone()];
        for (var, poly) in self.members(component) {
            budget::reserve(
                "the list of solutions",
                2000.0 * towers.len() as f64 * f64::from(poly.degree(*var)),
            )?;
            let extend = |tower: &Tower| {
                budget::check().and_then(|()| tower.extend_by_simple_roots(poly.clone(), *var))
            };
            towers = towers.iter().map(extend).collect::<Result<Vec<_>>>()?.concat();
        }
        Ok(towers)
    }
}
