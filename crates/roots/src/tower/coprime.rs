//! A proof in balls that two polynomials have no common root at a tower.

use pappus_arith::{Ball, Int, Rational, Result, budget};
use pappus_poly::{Poly, Var};

use super::Tower;
use crate::precisions;

/// Euclid's algorithm in balls loses about this many bits for each degree, beyond those that the
/// coefficients' sizes cost.
const LOST_BITS_PER_DEGREE: u64 = 64;

/// The work grows with the cube of the degree or faster, so above this degree algebra goes first.
const MOST_DEGREE: u32 = 256;

/// So it does with more degrees than this for each term: algebra keeps a sparse polynomial sparse.
const MOST_DEGREES_PER_TERM: usize = 16;

/// An arbitrary number, away from the simple fractions at which input has its special cases.
fn arbitrary(index: usize) -> Rational {
    Rational::ratio(389 + 262 * index, 1024)
}

impl Tower {
    /// Whether balls prove that the polynomials have no common factor in `var` here. `false` proves
    /// nothing.
    ///
    /// Other free variables get arbitrary values: a resultant that is not zero there is not zero.
    pub fn are_proved_coprime(&self, pair: [&Poly; 2], var: Var) -> Result<bool> {
        let degree = pair[0].degree(var).max(pair[1].degree(var));
        let terms = pair[0].term_count() + pair[1].term_count();
        if degree > MOST_DEGREE || degree as usize > MOST_DEGREES_PER_TERM * terms {
            return Ok(false);
        }
        let mut free = Poly::vars_of(pair);
        free.retain(|&other| other != var && !self.has(other));
        let values: Vec<(Var, Poly)> = free
            .iter()
            .enumerate()
            .map(|(index, &other)| (other, Poly::constant(arbitrary(index + 1))))
            .collect();
        let mut lists = [Vec::new(), Vec::new()];
        for (list, poly) in lists.iter_mut().zip(pair) {
            *list = poly.substitute(&values)?.coefficients(var);
            list.resize(poly.degree(var) as usize + 1, Poly::ZERO);
        }
        let bits = pair[0].max_bits().max(pair[1].max_bits());
        let enough = 2 * (bits + LOST_BITS_PER_DEGREE * u64::from(degree + 1));
        let start = Ball::WORD_PRECISION - 16;
        for precision in precisions(start).step_by(2).take_while(|&bits| bits <= enough.max(start))
        {
            let f = turned(self.enclose(&lists[0], precision)?, precision)?;
            let g = turned(self.enclose(&lists[1], precision)?, precision)?;
            if have_constant_remainder(f, g)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The coefficients of `x^n f(c + 1/x)` for an arbitrary `c`. That keeps the resultant, up to its
/// sign, and breaks the symmetries that make a remainder lose more than one degree.
fn turned(mut coefficients: Vec<Ball>, precision: u64) -> Result<Vec<Ball>> {
    let shift = Ball::from_rational(&arbitrary(0), precision);
    for start in 0..coefficients.len() {
        budget::check()?;
        for index in (start + 1..coefficients.len()).rev() {
            coefficients[index - 1] = &coefficients[index - 1] + &coefficients[index] * &shift;
        }
    }
    coefficients.reverse();
    Ok(coefficients)
}

/// Whether Euclid's algorithm reaches a constant, with no leading coefficient that may be zero.
fn have_constant_remainder(mut f: Vec<Ball>, mut g: Vec<Ball>) -> Result<bool> {
    if f.len() < g.len() {
        std::mem::swap(&mut f, &mut g);
    }
    while let Some((lead, lower)) = g.split_last() {
        budget::check()?;
        let Some(inverse) = Ball::from_int(&Int::ONE, 2).div(lead) else { return Ok(false) };
        while f.len() > lower.len() {
            let factor = f.pop().expect("it is longer than another") * &inverse;
            let start = f.len() - lower.len();
            for (target, coefficient) in f[start..].iter_mut().zip(lower) {
                *target = &*target - &factor * coefficient;
            }
        }
        std::mem::swap(&mut f, &mut g);
    }
    Ok(true)
}
