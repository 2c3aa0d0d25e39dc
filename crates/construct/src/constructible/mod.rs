//! What ruler and compass, or conics, can construct.
//!
//! A number is constructible with them exactly when its Galois group has order `2^a`, or `2^a 3^b`.
//! "No" is proved by the degree, or by a prime modulo which a factor's degree has another prime
//! divisor, since the group then has an element of such an order (Dedekind). "Yes" is proved by a
//! tower of steps of degree at most 2, or at most 4.

mod system;
mod tower;

use std::fmt;

use pappus_arith::{Error, ErrorKind, Result, Zp, budget, primes};
use pappus_poly::{UPoly, factor_mod_prime, zp_poly};
use pappus_roots::Real;

use crate::Tools;
pub use system::constructible_system;
pub use tower::TowerStep;

/// Primes that are tried before a tower is sought, and in all.
const FIRST_PRIMES: usize = 25;
const MOST_PRIMES: usize = 1500;

/// Why a tool does not suffice.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Obstruction {
    /// The degree has a forbidden prime divisor.
    Degree(usize),
    /// Modulo a prime that keeps it square-free, the polynomial has irreducible factors of these
    /// degrees.
    Factors {
        /// The prime.
        prime: u64,
        /// The degrees.
        degrees: Vec<usize>,
    },
}

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Degree(degree) => write!(f, "the degree is {degree}"),
            Self::Factors { prime, degrees } => {
                write!(f, "modulo {prime} the polynomial's factors have degrees {degrees:?}")
            }
        }
    }
}

/// A proved verdict for both kinds of tools.
#[derive(Clone, Debug)]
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

/// Whether a number has no prime divisor above `largest`, which is 2 or 3.
fn is_smooth(mut number: usize, largest: usize) -> bool {
    for prime in 2..=largest {
        while number.is_multiple_of(prime) {
            number /= prime;
        }
    }
    number == 1
}

/// The obstructions to ruler and compass and to conics, as far as found.
#[derive(Default)]
struct Obstructions([Option<Obstruction>; 2]);

impl Obstructions {
    fn note(&mut self, degrees: &[usize], obstruction: impl Fn() -> Obstruction) {
        for (slot, largest) in self.0.iter_mut().zip([2, 3]) {
            if slot.is_none() && !degrees.iter().all(|&degree| is_smooth(degree, largest)) {
                *slot = Some(obstruction());
            }
        }
    }

    /// Tries some primes on a square-free polynomial, until there is an obstruction to tool
    /// `wanted`.
    fn search(&mut self, f: &UPoly, tried: std::ops::Range<usize>, wanted: usize) -> Result<()> {
        for field in primes::from(3).map(Zp::new).take(tried.end).skip(tried.start) {
            budget::check()?;
            let image = zp_poly::monic(field, f.image(field));
            if self.0[wanted].is_some() || f.degree() < 3 {
                break;
            } else if image.len() == f.degree() + 1 && zp_poly::is_squarefree(field, &image)? {
                let mut degrees: Vec<usize> = factor_mod_prime(field, &image)?
                    .iter()
                    .map(|factor| factor.len() - 1)
                    .collect();
                degrees.sort_unstable();
                self.note(&degrees, || Obstruction::Factors {
                    prime: field.prime(),
                    degrees: degrees.clone(),
                });
            }
        }
        Ok(())
    }

    /// The verdict, given a tower if there is one.
    fn verdict(self, tower: Option<Vec<TowerStep>>, context: &str) -> Result<Constructibility> {
        let degrees: Option<Vec<u32>> =
            tower.as_ref().map(|tower| tower.iter().map(|step| step.degree).collect());
        let is_quadratic =
            degrees.as_ref().is_some_and(|degrees| degrees.iter().all(|&degree| degree <= 2));
        let [to_ruler, to_conics] = self.0;
        let reason = match (&degrees, &to_ruler, &to_conics) {
            (_, _, Some(obstruction)) => {
                format!(
                    "{context}{obstruction}, so the Galois group's order has a prime divisor \
                     above 3"
                )
            }
            (Some(degrees), ..) if is_quadratic => {
                format!("a tower with steps of degrees {degrees:?} reaches it")
            }
            (Some(degrees), Some(obstruction), _) => {
                format!(
                    "a tower with steps of degrees {degrees:?} reaches it; but \
                     {context}{obstruction}, so the Galois group's order is no power of 2"
                )
            }
            _ => {
                return Err(Error::undecided(
                    "neither a tower of small steps nor an obstruction was found",
                ));
            }
        };
        Ok(Constructibility {
            ruler_compass: is_quadratic,
            conics: to_conics.is_none(),
            reason,
            tower: tower.unwrap_or_default(),
            obstruction: to_conics.or(to_ruler),
        })
    }
}

/// Whether a number can be constructed from the rationals.
pub fn constructible(number: &Real) -> Result<Constructibility> {
    let minimal = number.minimal_polynomial()?;
    let mut obstructions = Obstructions::default();
    obstructions.note(&[minimal.degree()], || Obstruction::Degree(minimal.degree()));
    obstructions.search(&minimal, 0..if minimal.degree() <= 4 { 0 } else { FIRST_PRIMES }, 1)?;
    let tower = if obstructions.0[1].is_none() { tower::tower(number)? } else { None };
    match &tower {
        Some(tower) if tower.iter().all(|step| step.degree <= 2) => {}
        _ => obstructions.search(&minimal, 0..MOST_PRIMES, usize::from(tower.is_none()))?,
    }
    obstructions.verdict(tower, "")
}

/// The least tools that are shown to construct all these numbers from the rationals.
pub(crate) fn tools_for<'a>(numbers: impl Iterator<Item = &'a Real>) -> Result<Tools> {
    /// Beyond this degree the minimal polynomials alone would outlast the rest of the construction.
    const MOST_DEGREE: f64 = 64.0;
    let mut tools = Tools::RulerCompass;
    for number in numbers {
        match (number.degree_estimate() <= MOST_DEGREE).then(|| constructible(number)) {
            Some(Ok(verdict)) if verdict.conics => {
                tools = tools.max(if verdict.ruler_compass {
                    Tools::RulerCompass
                } else {
                    Tools::Conics
                })
            }
            Some(Err(error)) if error.kind() != ErrorKind::Undecided => return Err(error),
            _ => return Ok(Tools::Algebraic),
        }
    }
    Ok(tools)
}
