//! Short rational roots: found modulo a small prime, lifted to a word, and checked by division.

use pappus_arith::{Int, Rational, Result, Zp, budget, primes, rational_reconstruction};

use super::UPoly;

/// A polynomial that has roots modulo this many primes in a row is searched. A random one has with
/// a probability of 2%.
const SIEVE_PRIMES: usize = 8;
/// The search is left out if it would take more products than this, some tenths of a second.
const MOST_PRODUCTS: usize = 50_000_000;

/// A polynomial's terms modulo a word, descending: each coefficient, and the gap to the next power.
struct Image {
    ring: Zp,
    terms: Vec<(u64, u64)>,
}

impl Image {
    fn new(f: &UPoly, ring: Zp) -> Self {
        let mut terms = Vec::new();
        let mut below = 0;
        for (c, power) in f.0.iter().zip(0..).filter(|(c, _)| !c.is_zero()) {
            terms.push((ring.int(c), power - below));
            below = power;
        }
        terms.reverse();
        Self { ring, terms }
    }

    /// The values at several points, which keeps independent products in flight.
    fn at(&self, points: &[u64]) -> Result<Vec<u64>> {
        let ring = self.ring;
        let mut sums = vec![0; points.len()];
        for &(coefficient, gap) in &self.terms {
            if points.len() > 64 {
                budget::check()?;
            }
            for (sum, &point) in sums.iter_mut().zip(points) {
                let power = if gap == 1 { point } else { ring.pow(point, gap) };
                *sum = ring.mul(ring.add(*sum, coefficient), power);
            }
        }
        Ok(sums)
    }

    fn roots(&self) -> Result<Vec<u64>> {
        let all: Vec<u64> = (0..self.ring.prime()).collect();
        Ok(self
            .at(&all)?
            .into_iter()
            .zip(all)
            .filter(|pair| pair.0 == 0)
            .map(|pair| pair.1)
            .collect())
    }
}

impl UPoly {
    /// Rational roots of a square-free polynomial, ascending, and the quotient by their primitive
    /// factors. Roots with terms of more than some 25 bits may stay in the quotient.
    pub fn split_rational_roots(&self) -> Result<(Vec<Rational>, Self)> {
        if let [constant, lead] = &self.0[..] {
            let root = Rational::ratio(-constant, lead.clone());
            let rest = Self(vec![lead / root.denominator()]);
            return Ok((vec![root], rest));
        }
        let mut rest = self.clone();
        let mut roots = self.candidates()?;
        roots.retain(|root| budget::check().is_ok() && rest.deflate(root));
        budget::check()?;
        roots.sort();
        Ok((roots, rest))
    }

    fn candidates(&self) -> Result<Vec<Rational>> {
        let fields =
            |start: u64| primes::from(start).map(Zp::new).filter(|f| f.int(self.leading()) != 0);
        let terms = self.0.iter().filter(|c| !c.is_zero()).count();
        // By Descartes' rule there are at most twice as many real roots as terms.
        let start = 2 * self.degree().min(2 * terms) + 50;
        if self.degree() == 0 || start * terms > MOST_PRODUCTS {
            return Ok(Vec::new());
        }
        for field in fields(3).take(SIEVE_PRIMES) {
            if Image::new(self, field).roots()?.is_empty() {
                return Ok(Vec::new());
            }
        }
        // Roots that meet modulo a prime are not lifted, and get another chance.
        let slope = self.derivative();
        let mut candidates = Vec::new();
        for field in fields(start as u64).take(3) {
            let roots = Image::new(self, field).roots()?;
            let slopes = Image::new(&slope, field).at(&roots)?;
            let simple = roots.iter().zip(&slopes).filter(|pair| *pair.1 != 0).map(|pair| *pair.0);
            candidates.extend(self.lift_roots(&slope, field.prime(), simple.collect())?);
            if !slopes.contains(&0) {
                break;
            }
        }
        candidates.sort();
        candidates.dedup();
        Ok(candidates)
    }

    /// The short fractions that simple roots modulo a prime lead to, by Newton's method.
    fn lift_roots(&self, slope: &Self, prime: u64, mut roots: Vec<u64>) -> Result<Vec<Rational>> {
        let exponent = (1u64 << 62).ilog(prime);
        let ring = Zp::new(prime.pow(exponent));
        let images = [self, slope].map(|f| Image::new(f, ring));
        for _ in 0..exponent.next_power_of_two().ilog2() {
            let steps = images[0].at(&roots)?.into_iter().zip(images[1].at(&roots)?);
            for (root, (value, slope)) in roots.iter_mut().zip(steps) {
                *root = ring.sub(*root, ring.mul(value, ring.inv(slope)));
            }
        }
        let mut fractions = Vec::new();
        for root in roots {
            fractions.extend(rational_reconstruction(&root.into(), &ring.prime().into())?);
        }
        // Most residues are those of some short fraction, so another prime sorts them first.
        let field = primes::word_fields().next().expect("the primes have no end");
        let points: Vec<u64> = fractions.iter().filter_map(|root| field.rational(root)).collect();
        let values = Image::new(self, field).at(&points)?;
        Ok(fractions
            .into_iter()
            .zip(values)
            .filter(|pair| pair.1 == 0)
            .map(|pair| pair.0)
            .collect())
    }

    /// Divides by the primitive factor with this root, if it is one.
    fn deflate(&mut self, root: &Rational) -> bool {
        let mut quotient = Vec::with_capacity(self.degree());
        let mut carry = Int::ZERO;
        for coefficient in self.0[1..].iter().rev() {
            carry += coefficient;
            let digit =
                if root.is_integer() { Some(carry) } else { carry.exact_div(root.denominator()) };
            let Some(digit) = digit else { return false };
            carry = &digit * root.numerator();
            quotient.push(digit);
        }
        let divides = (carry + &self.0[0]).is_zero();
        if divides {
            quotient.reverse();
            self.0 = quotient;
        }
        divides
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;
    use crate::testing::dense_upoly;

    #[test]
    fn planted_roots_are_split_off() {
        let mut random = Random::new(9);
        for round in 0..40 {
            let root = |_| Rational::ratio(random.int(round / 2 + 2), 1 + random.below(round + 1));
            let mut roots: Vec<Rational> = (0..round % 9).map(root).collect();
            roots.sort();
            roots.dedup();
            let rest = dense_upoly(&mut random, 4, 90);
            let f =
                roots.iter().fold(rest.clone(), |f, root| f.mul(&UPoly::with_root(root)).unwrap());
            assert_eq!(f.split_rational_roots().unwrap(), (roots, rest));
        }
    }
}
