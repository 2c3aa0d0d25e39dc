//! Isolation for a few terms of high degree, without ever filling in the other coefficients.
//!
//! On (0, 1) the positive terms rise, and so do the negative ones' sizes. So their values at a
//! span's ends bound the polynomial there, and likewise its derivative.

use pappus_arith::{Ball, Int, Result, budget};

use super::Span;

/// A polynomial is sparse if it has this many coefficients for each that is not zero. A power then
/// takes fewer products than the gap.
const LEAST_GAP: usize = 48;

/// The terms that may not be zero, each with its power.
pub(super) struct Sparse {
    terms: Vec<(u32, Ball)>,
    precision: u64,
}

/// At one point: the sums of the positive and of the negative terms, and the same for the terms
/// times their powers.
#[derive(Clone)]
struct Sums([[Ball; 2]; 2]);

impl Sparse {
    /// `None` if there are too many terms.
    pub fn new(coefficients: &[Ball], precision: u64) -> Option<Self> {
        let terms = (0..).zip(coefficients).filter(|term| term.1.sign() != Some(0));
        let most = coefficients.len() / LEAST_GAP;
        (terms.clone().take(most + 1).count() <= most).then(|| Self {
            terms: terms.map(|(power, c)| (power, c.clone())).collect(),
            precision: precision + u64::from(coefficients.len().ilog2()) + 2,
        })
    }

    fn values(&self, numerator: &Int, depth: u64) -> impl Iterator<Item = Ball> {
        let point = Ball::dyadic(numerator.clone(), -(depth as i64), self.precision);
        self.terms.iter().map(move |(power, c)| c * point.pow(*power))
    }

    /// The value at `numerator / 2^depth`.
    pub fn at(&self, numerator: &Int, depth: u64) -> Ball {
        self.values(numerator, depth).fold(Ball::ZERO, |sum, value| sum + value)
    }

    fn sums(&self, numerator: &Int, depth: u64) -> Sums {
        let mut sums = [[Ball::ZERO, Ball::ZERO], [Ball::ZERO, Ball::ZERO]];
        for ((power, c), value) in self.terms.iter().zip(self.values(numerator, depth)) {
            let side = usize::from(c.sign() == Some(-1));
            sums[1][side] = &sums[1][side] + value.mul_int(&(*power).into());
            sums[0][side] = &sums[0][side] + value;
        }
        Sums(sums)
    }

    /// Spans that each hold one root, and together all in the `whole` one. `None` if the bounds are
    /// too weak for that, as they are in a cluster, or a sign does not show.
    pub fn isolate(&self, whole: &Span) -> Result<Option<Vec<Span>>> {
        if self.terms.iter().any(|term| term.1.sign().is_none()) {
            return Ok(None);
        }
        let ends = [&whole.low, &whole.high].map(|end| self.sums(end, whole.depth));
        let mut open = vec![(whole.clone(), ends)];
        let mut found = Vec::new();
        // The search is worth about as much as a few dense subdivisions.
        let degree = self.terms.last().map_or(0, |term| term.0 as usize);
        for _ in 0..degree * degree / (2000 * self.terms.len()) {
            budget::check()?;
            let Some((span, [low, high])) = open.pop() else { return Ok(Some(found)) };
            let keeps_sign = |order: usize| {
                let [low, high] = [&low.0[order], &high.0[order]];
                (&low[0] + &high[1]).sign() == Some(1) || (&high[0] + &low[1]).sign() == Some(-1)
            };
            if keeps_sign(0) || keeps_sign(1) {
                if span.signs[0] != span.signs[1] {
                    found.push(span);
                }
                continue;
            }
            let middle = self.sums(&span.point(&Int::ONE, 1), span.depth + 1);
            let Some(sign @ (-1 | 1)) = (&middle.0[0][0] + &middle.0[0][1]).sign() else { break };
            let [left, right] = span.split(1, 1, sign);
            open.extend([(right, [middle.clone(), high]), (left, [low, middle])]);
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;
    use pappus_poly::{Poly, Var};

    use crate::roots;

    #[test]
    fn few_terms_have_the_roots_of_their_dense_multiples() {
        let mut random = Random::new(33);
        let x = Var::new("x");
        let without_roots = (Poly::from(x) + Poly::one()).pow(16).unwrap() + Poly::one();
        for _ in 0..12 {
            let term = |k: u32| {
                let power = if k == 0 { 700 } else { random.below(700) as u32 >> (3 * (k % 3)) };
                Poly::power_of(x, power).scale(&(2 * random.between(-9, 9) + 1).into())
            };
            let f = Poly::sum((0..5).map(term).collect());
            let digits = |f: &Poly| -> Vec<String> {
                roots(f).unwrap().iter().map(|root| format!("{:.30}", root.value)).collect()
            };
            assert_eq!(digits(&f), digits(&f.mul(&without_roots).unwrap()));
        }
    }
}
