//! Geometry theorems by Wu's method.

use pappus_arith::{Error, Result, budget};
use pappus_elim::{Chain, Decomposition, GenericZeros, Order};
use pappus_poly::{Poly, Var};

use crate::components;

/// In the first turn a method gets two to this power of steps.
const FIRST_TURN: u32 = 18;
/// Components join in this turn, since they cost more than a polynomial that is merely long.
const COMPONENTS_TURN: u32 = 24;
/// The other methods get this many times the steps, since less of their time goes uncounted.
const OTHERS_SHARE: u64 = 4;
/// After the turn with two to this power, pseudo-remainders go on alone.
const LAST_TURN: u32 = 36;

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
    let mut proof = in_turns(hypotheses, conclusion, &order)?;
    for (chain, _) in &mut proof.components {
        *chain = chain.reduced()?;
    }
    Ok(proof)
}

/// Each method can swell where another does not, so they take turns that get longer.
/// Pseudo-remainders go first, since their conditions are the shortest.
fn in_turns(hypotheses: &[Poly], conclusion: &Poly, order: &Order) -> Result<Proof> {
    let mut others: Vec<Method> = vec![by_quotients];
    for turn in (FIRST_TURN..=LAST_TURN).step_by(2) {
        if others.is_empty() {
            break;
        }
        if turn == COMPONENTS_TURN {
            others.push(by_components);
        }
        let steps = 1 << turn;
        if let Some(proof) =
            budget::attempt(steps, || by_remainders(hypotheses, conclusion, order))?
        {
            return Ok(proof);
        }
        for method in std::mem::take(&mut others) {
            match budget::attempt(steps * OTHERS_SHARE, || method(hypotheses, conclusion, order))? {
                Some(Some(proof)) => return Ok(proof),
                Some(None) => {}
                None => others.push(method),
            }
        }
    }
    by_remainders(hypotheses, conclusion, order)
}

/// `None` if it does not apply, as when the hypotheses leave a variable free.
type Method = fn(&[Poly], &Poly, &Order) -> Result<Option<Proof>>;

fn by_quotients(hypotheses: &[Poly], conclusion: &Poly, order: &Order) -> Result<Option<Proof>> {
    let zeros = GenericZeros::new(hypotheses, conclusion, order)?;
    zeros.map(|zeros| Proof::new(zeros.chains, zeros.assumptions)).transpose()
}

/// On an irreducible chain the conclusion is regular or zero, so no long gcd has to split one.
fn by_components(hypotheses: &[Poly], conclusion: &Poly, order: &Order) -> Result<Option<Proof>> {
    let Some(zeros) = GenericZeros::new(hypotheses, &Poly::one(), order)? else { return Ok(None) };
    let chains: Vec<Chain> = zeros.chains.into_iter().map(|chain| chain.0).collect();
    let Some(chains) = components::of_chains(hypotheses, order, &chains)? else { return Ok(None) };
    let decide =
        |index: usize| Ok((chains[index].annuls(conclusion)?, chains[index].initial_factors()?));
    let decided = budget::parallel_map("testing the conclusion", chains.len(), true, decide)?;
    let mut conditions = zeros.assumptions;
    for factor in decided.iter().flat_map(|(_, factors)| factors) {
        if !conditions.contains(factor) {
            conditions.push(factor.clone());
        }
    }
    let holds = decided.into_iter().map(|(holds, _)| holds);
    Proof::new(chains.into_iter().zip(holds).collect(), conditions).map(Some)
}

fn by_remainders(hypotheses: &[Poly], conclusion: &Poly, order: &Order) -> Result<Proof> {
    let (decomposition, holds) =
        Decomposition::new(hypotheses, &[], order)?.split_by(conclusion, order)?;
    let chains = decomposition.components.into_iter().map(|component| component.chain);
    let mut components: Vec<(Chain, bool)> = chains.zip(holds).collect();
    // A piece on which the conclusion holds may be only the boundary of a larger component, on
    // which it does not.
    let mut index = 0;
    while index < components.len() {
        let is_boundary =
            components[index].1 && lies_in_a_larger(&components[index].0, &components, hypotheses)?;
        if is_boundary { _ = components.remove(index) } else { index += 1 }
    }
    let mut conditions = decomposition.assumptions;
    for condition in decomposition.vanishing_nowhere {
        if !conditions.contains(&condition) {
            conditions.push(condition);
        }
    }
    Proof::new(components, conditions)
}

impl Proof {
    fn new(components: Vec<(Chain, bool)>, mut conditions: Vec<Poly>) -> Result<Self> {
        if components.is_empty() {
            return Err(Error::domain(
                "the hypotheses contradict each other, or restrict the parameters",
            ));
        }
        let verdict = match components.iter().filter(|(_, holds)| *holds).count() {
            0 => Verdict::False,
            count if count == components.len() => Verdict::True,
            _ => Verdict::Partly,
        };
        conditions.sort_by_key(|condition| (condition.total_degree(), condition.term_count()));
        Ok(Self { verdict, conditions, components })
    }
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

#[cfg(test)]
mod tests {
    use pappus_arith::Random;
    use pappus_poly::testing::{dense_poly, vars};

    use super::*;

    /// How many zeros the conclusion fails on, and how many it holds on.
    fn counts(proof: &Proof) -> [f64; 2] {
        [false, true].map(|holds| {
            let chains = proof.components.iter().filter(|component| component.1 == holds);
            chains.map(|component| component.0.degree()).sum()
        })
    }

    /// `y = ±multiple x`, so the second hypothesis splits only over the first.
    #[test]
    fn all_methods_count_the_same_zeros() {
        let names = vars("a b x y z");
        let [x, y, z] = [2, 3, 4].map(|index| Poly::from(names[index]));
        let order = Order(names[2..].to_vec());
        let mut random = Random::new(8);
        for round in 0..24 {
            let mut poly = |count: usize| dense_poly(&mut random, &names[..count], 1, 5);
            let [radicand, multiple] = [poly(2), poly(1 + round % 2)];
            let square = |poly: &Poly| poly.pow(2).unwrap();
            let linear = poly(3).mul(&z).unwrap() - poly(4);
            let hypotheses = [
                square(&x) - &radicand,
                square(&y) - square(&multiple).mul(&radicand).unwrap(),
                if round % 4 == 3 { square(&linear) } else { linear.clone() },
            ];
            let (conclusion, expected) = match round % 3 {
                0 => (linear.mul(&poly(5)).unwrap() + &hypotheses[1], [0.0, 4.0]),
                1 => (&y - multiple.mul(&x).unwrap() + linear, [2.0, 2.0]),
                _ => (poly(5), [4.0, 0.0]),
            };
            let plain = by_remainders(&hypotheses, &conclusion, &order).unwrap();
            assert_eq!(counts(&plain), expected, "{hypotheses:?}");
            for method in [by_quotients, by_components] {
                let proof = method(&hypotheses, &conclusion, &order).unwrap().unwrap();
                assert_eq!((counts(&proof), proof.verdict), (expected, plain.verdict));
                for (chain, _) in &proof.components {
                    assert!(hypotheses.iter().all(|f| chain.remainder(f).unwrap().is_zero()));
                }
            }
        }
    }
}
