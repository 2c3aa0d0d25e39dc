//! The smallest of several numbers. Candidates that tie need no exact comparison to enclose their
//! minimum.

use std::sync::{Arc, OnceLock};

use pappus_arith::{Ball, Result};

use super::{Definition, Exact, Real};

/// Numbers that enclosures of this precision do not tell apart agree to about 128 bits or more.
const TIE_PRECISION: u64 = 144;

/// The numbers that are not shown to be above another, or equal to an earlier one.
fn not_shown_larger(numbers: Vec<(usize, Real)>, precision: u64) -> Result<Vec<(usize, Real)>> {
    let least_fraction =
        numbers.iter().filter_map(|(_, number)| number.as_rational()).min().cloned();
    let mut bounded = Vec::new();
    for (index, number) in numbers {
        if number.as_rational().is_none_or(|fraction| Some(fraction) == least_fraction.as_ref()) {
            let bounds = number.enclose(precision)?.map(|ball| ball.bounds());
            bounded.push((index, number, bounds));
        }
    }
    let top = bounded.iter().filter_map(|(.., bounds)| Some(&bounds.as_ref()?.1)).min().cloned();
    let mut kept: Vec<(usize, Real)> = Vec::new();
    for (index, number, bounds) in bounded {
        let is_larger = bounds.zip(top.as_ref()).is_some_and(|((low, _), top)| low > *top);
        if !is_larger && !kept.iter().any(|(_, known)| known.is_same(&number)) {
            kept.push((index, number));
        }
    }
    Ok(kept)
}

/// The candidates for the smallest of a list of numbers that enclosures do not tell apart.
#[derive(Clone)]
pub struct Smallest(Arc<Contest>);

struct Contest {
    /// Each with its index in the list.
    finalists: Vec<(usize, Real)>,
    winner: OnceLock<usize>,
}

impl Smallest {
    /// Finds the finalists; `None` for an empty list.
    pub fn of(numbers: impl IntoIterator<Item = Real>) -> Result<Option<Self>> {
        let mut finalists: Vec<(usize, Real)> = numbers.into_iter().enumerate().collect();
        for precision in [64, TIE_PRECISION] {
            if finalists.len() > 1 {
                finalists = not_shown_larger(finalists, precision)?;
            }
        }
        Ok((!finalists.is_empty())
            .then(|| Self(Arc::new(Contest { finalists, winner: OnceLock::new() }))))
    }

    /// The indices of the finalists.
    pub fn finalists(&self) -> impl Iterator<Item = usize> {
        self.0.finalists.iter().map(|finalist| finalist.0)
    }

    /// The index of the first smallest number. A tie is decided exactly.
    pub fn index(&self) -> Result<usize> {
        Ok(self.0.finalists[self.winner()?].0)
    }

    /// The smallest number.
    pub fn value(&self) -> Real {
        match &self.0.finalists[..] {
            [(_, only)] => only.clone(),
            _ => Real::new(self.clone()),
        }
    }

    fn winner(&self) -> Result<usize> {
        if let Some(&known) = self.0.winner.get() {
            return Ok(known);
        }
        let finalists = &self.0.finalists;
        let mut best = 0;
        for rival in 1..finalists.len() {
            if finalists[rival].1.compare(&finalists[best].1)?.is_lt() {
                best = rival;
            }
        }
        Ok(*self.0.winner.get_or_init(|| best))
    }
}

impl Definition for Smallest {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        let mut least: Option<Ball> = None;
        for (_, number) in &self.0.finalists {
            let Some(ball) = number.enclose(precision)? else { return Ok(None) };
            least = Some(match least.map(|least| ((&ball - &least).sign(), least)) {
                None | Some((Some(-1), _)) => ball,
                Some((Some(_), least)) => least,
                Some((None, least)) => least.hull(&ball),
            });
        }
        Ok(least)
    }

    fn exact(&self, _: &Real) -> Result<Exact> {
        self.0.finalists[self.winner()?].1.exact()
    }

    fn guessed(&self) -> Result<Option<Real>> {
        let guessed = self.0.finalists.iter().map(|(_, number)| number.or_guessed());
        Ok(Self::of(guessed.collect::<Result<Vec<Real>>>()?)?.map(|smallest| smallest.value()))
    }

    fn degree(&self) -> f64 {
        self.0.finalists.iter().map(|(_, number)| number.degree_estimate()).fold(1.0, f64::max)
    }
}
