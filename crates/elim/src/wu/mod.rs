//! Wu's method: characteristic sets, and the decomposition of a system's zeros into triangular
//! sets.

mod branch;
mod chain;
mod charset;
mod component;
mod decompose;
mod generic;
mod regularity;
mod shortcuts;

use pappus_poly::{Poly, Var};

pub use chain::Chain;
pub use charset::charset;
pub use component::Component;
pub use decompose::Decomposition;
pub use generic::GenericZeros;
pub use regularity::Regularity;
pub use shortcuts::Shortcuts;

/// Variables in ascending order. All other names are parameters, which take no special values.
#[derive(Clone, Debug)]
pub struct Order(pub Vec<Var>);

impl Order {
    /// The variables above all the other names in `polys`, so that those take every value.
    pub fn with_parameters(polys: &[Poly], vars: &[Var]) -> Self {
        let parameters = Poly::vars_of(polys).into_iter().filter(|var| !vars.contains(var));
        Self(parameters.chain(vars.iter().copied()).collect())
    }

    /// The index of the highest variable that occurs.
    pub fn class(&self, poly: &Poly) -> Option<usize> {
        self.0.iter().rposition(|&var| poly.has(var))
    }

    /// The highest variable that occurs.
    pub fn main(&self, poly: &Poly) -> Option<Var> {
        self.class(poly).map(|class| self.0[class])
    }

    /// Whether more than two equations are not linear, and two of those share their class. Short of
    /// that, triangular elimination is cheap.
    pub fn is_tangled<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>) -> bool {
        let nonlinear = polys.into_iter().filter(|poly| poly.total_degree() > 1);
        let mut classes: Vec<Option<usize>> = nonlinear.map(|poly| self.class(poly)).collect();
        classes.sort();
        classes.len() > 2 && classes.windows(2).any(|pair| pair[0] == pair[1])
    }

    /// Ritt's rank, then the size, so that the simplest of equals is chosen.
    fn rank(&self, poly: &Poly) -> (Option<usize>, u32, usize, usize) {
        let (degree, initial) = self
            .main(poly)
            .map_or((0, 0), |var| (poly.degree(var), poly.leading(var).term_count()));
        (self.class(poly), degree, initial, poly.term_count())
    }
}
