//! What ruler and compass, or conics, can construct.

use pappus_construct as inner;

use super::{Obstruction, Tools};
use crate::polynomial::unwrap;
use crate::variables::variables;
use crate::{Polynomial, Real, Result};

/// A proved verdict for both kinds of tools.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Constructibility {
    /// Whether ruler and compass suffice.
    pub ruler_compass: bool,
    /// Whether conics do.
    pub conics: bool,
    /// The proofs, in words.
    pub reason: String,
    /// The steps that prove a "yes".
    pub tower: Vec<TowerStep>,
    /// What proves the strongest "no".
    pub obstruction: Option<Obstruction>,
}

/// One step of a tower of fields.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct TowerStep {
    /// The name of the step's number.
    pub name: &'static str,
    /// Its equation, in its own name and earlier ones.
    pub polynomial: Polynomial,
    /// The degree of that equation in its own name.
    pub degree: u32,
    /// The number, unless it depends on parameters.
    pub value: Option<Real>,
}

impl Constructibility {
    /// The least tools that suffice.
    pub fn tools(&self) -> Tools {
        if self.ruler_compass {
            Tools::RulerCompass
        } else if self.conics {
            Tools::Conics
        } else {
            Tools::Algebraic
        }
    }

    fn wrap(verdict: inner::Constructibility) -> Self {
        let inner::Constructibility { ruler_compass, conics, reason, tower, obstruction, .. } =
            verdict;
        let step = |inner::TowerStep { name, polynomial, degree, value, .. }| TowerStep {
            name,
            polynomial: Polynomial(polynomial),
            degree,
            value,
        };
        let tower = tower.into_iter().map(step).collect();
        Self { ruler_compass, conics, reason, tower, obstruction }
    }
}

/// Whether a number can be constructed; an undecided error if neither a tower nor an obstruction is
/// found.
pub fn constructible(number: &Real) -> Result<Constructibility> {
    inner::constructible(number).map(Constructibility::wrap)
}

/// Whether all solutions of a system can be constructed from its parameters. Fails as
/// [`constructible`] does, and with a domain error unless they are finitely many.
pub fn constructible_system(polys: &[Polynomial], vars: &[&str]) -> Result<Constructibility> {
    inner::constructible_system(&unwrap(polys), &variables(vars)?).map(Constructibility::wrap)
}
