//! One case of a decomposition that is under way.

use pappus_poly::Poly;

#[derive(Clone, Default)]
pub(super) struct Branch {
    pub equations: Vec<Poly>,
    pub nonzero: Vec<Poly>,
    /// Equations that are still to be factored.
    pub pending: Vec<Poly>,
    /// The classes below this are settled.
    pub settled: usize,
    /// The equations that tell this branch from others. With the system and the conditions they
    /// give its zeros.
    pub cuts: Vec<Poly>,
    /// Whether the solver has yet to see these cuts.
    pub is_new: bool,
}

impl Branch {
    pub fn with(&self, equations: impl IntoIterator<Item = Poly>) -> Self {
        let mut branch = self.clone();
        branch.pending.extend(equations);
        branch
    }

    pub fn cut(mut self, cuts: &[Poly]) -> Self {
        self.cuts.extend_from_slice(cuts);
        self.is_new |= !cuts.is_empty();
        self
    }

    pub fn without(&self, equation: &Poly) -> Self {
        let mut branch = self.clone();
        branch.equations.retain(|other| other != equation);
        branch
    }
}
