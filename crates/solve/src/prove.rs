//! Geometry theorems by Wu's method.

use pappus_arith::{Error, Result};
use pappus_elim::{Chain, Decomposition, Order};
use pappus_poly::{Poly, Var};

/// On how many of the components with free parameters a conclusion holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Verdict {
    /// On all.
    True,
    /// On none.
    False,
    /// On some, but not on all.
    Partly,
}

impl Verdict {
    /// The verdict's name in the language.
    pub fn name(self) -> &'static str {
        match self {
            Self::True => "true",
            Self::False => "false",
            Self::Partly => "partly",
        }
    }
}

/// The outcome of Wu's method.
#[derive(Clone, Debug)]
pub struct Proof {
    /// The verdict.
    pub verdict: Verdict,
    /// The non-degeneracy conditions: polynomials that must not vanish.
    pub conditions: Vec<Poly>,
    /// The chain of each component, and whether the conclusion holds on it.
    pub components: Vec<(Chain, bool)>,
}

/// Decides whether `conclusion = 0` follows from `hypotheses = 0`, over the complex numbers. Names
/// other than `vars` are free parameters.
pub fn prove(hypotheses: &[Poly], conclusion: &Poly, vars: &[Var]) -> Result<Proof> {
    let order = Order(vars.to_vec());
    let (decomposition, holds) =
        Decomposition::new(hypotheses, &[], &order)?.split_by(conclusion, &order)?;
    let mut components: Vec<(Chain, bool)> =
        decomposition.components.iter().map(|c| c.chain.clone()).zip(holds).collect();
    if components.is_empty() {
        return Err(Error::domain(
            "the hypotheses contradict each other, or restrict the parameters",
        ));
    }
    // A piece on which the conclusion holds may be only the boundary of a larger component, on
    // which it does not.
    let mut index = 0;
    while index < components.len() {
        let is_boundary =
            components[index].1 && lies_in_a_larger(&components[index].0, &components, hypotheses)?;
        if is_boundary { _ = components.remove(index) } else { index += 1 }
    }
    let verdict = match components.iter().filter(|(_, holds)| *holds).count() {
        0 => Verdict::False,
        count if count == components.len() => Verdict::True,
        _ => Verdict::Partly,
    };
    let mut conditions = decomposition.assumptions;
    for condition in decomposition.vanishing_nowhere {
        if !conditions.contains(&condition) {
            conditions.push(condition);
        }
    }
    conditions.sort_by_key(|condition| (condition.total_degree(), condition.term_count()));
    Ok(Proof { verdict, conditions, components })
}

/// Whether the chain's zeros lie in the closure of the larger components on which the conclusion
/// fails.
fn lies_in_a_larger(
    chain: &Chain,
    components: &[(Chain, bool)],
    hypotheses: &[Poly],
) -> Result<bool> {
    let length = chain.members().len();
    let mut larger = components
        .iter()
        .filter(|(other, holds)| !holds && other.members().len() < length)
        .peekable();
    // By Krull's theorem no component needs more equations than there are hypotheses.
    if larger.peek().is_some() && length > hypotheses.len() {
        return Ok(true);
    }
    for (other, _) in larger {
        let closure = other.closure()?;
        if closure
            .iter()
            .map(|poly| chain.remainder(poly))
            .collect::<Result<Vec<_>>>()?
            .iter()
            .all(Poly::is_zero)
        {
            return Ok(true);
        }
    }
    Ok(false)
}
