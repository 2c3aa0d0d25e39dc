//! Cyclotomic polynomials, and the factors of that kind in others.

use pappus_arith::{Int, Result, Zp, budget, primes};

use super::UPoly;
use crate::zp_poly;

/// Below 2 * 10^8 no number is this many times its totient.
const MOST_ORDER_PER_DEGREE: usize = 7;

fn totient(order: usize) -> usize {
    primes::dividing(order as u64).iter().fold(order, |rest, &p| rest - rest / p as usize)
}

impl UPoly {
    /// The polynomial whose roots are the roots of unity of exactly this order.
    ///
    /// It is the product of `1 - x^(order/d)` to the power `mu(d)`, taken as a series.
    pub fn cyclotomic(order: usize) -> Self {
        let primes = primes::dividing(order as u64);
        let mut series = vec![Int::ZERO; totient(order) + 1];
        series[0] = if order == 1 { -Int::ONE } else { Int::ONE };
        for subset in 0..1usize << primes.len() {
            let chosen = primes.iter().enumerate().filter(|(k, _)| subset >> k & 1 == 1);
            let gap = chosen.fold(order, |gap, (_, &p)| gap / p as usize);
            if subset.count_ones() % 2 == 0 {
                (gap..series.len()).rev().for_each(|k| series[k] = &series[k] - &series[k - gap]);
            } else {
                (gap..series.len()).for_each(|k| series[k] = &series[k] + &series[k - gap]);
            }
        }
        Self(series)
    }

    /// The order, if this is a cyclotomic polynomial.
    pub(crate) fn cyclotomic_order(&self) -> Option<usize> {
        let degree = self.degree();
        if !self.leading().is_one() || (degree > 1 && !self.0.iter().eq(self.0.iter().rev())) {
            return None;
        }
        let orders = degree.max(1)..=MOST_ORDER_PER_DEGREE * degree;
        orders
            .into_iter()
            .find(|&order| totient(order) == degree && Self::cyclotomic(order) == *self)
    }

    /// The cyclotomic factors of a square-free polynomial that is not divisible by `x`, and the
    /// quotient by them.
    pub(crate) fn split_cyclotomic(&self) -> Result<(Vec<Self>, Self)> {
        // They divide the reversed polynomial too, and most polynomials share nothing with that.
        let field = Zp::new(65_537);
        let image = self.image(field);
        let reversed = zp_poly::trimmed(image.iter().rev().copied().collect());
        let mut room = zp_poly::gcd(field, image, reversed)?.len().saturating_sub(1);
        let mut factors = Vec::new();
        let mut rest = self.clone();
        let mut order = 0;
        while order < MOST_ORDER_PER_DEGREE * room {
            order += 1;
            budget::check()?;
            if totient(order) <= room && rest.may_vanish_at_order(order) {
                let factor = Self::cyclotomic(order);
                if let Some(quotient) = rest.exact_div(&factor)? {
                    room -= factor.degree();
                    rest = quotient;
                    factors.push(factor);
                }
            }
        }
        Ok((factors, rest))
    }

    /// Whether a root of unity of this order is a root modulo some prime that has one.
    fn may_vanish_at_order(&self, order: usize) -> bool {
        let order = order as u64;
        let mut candidates = (64..).map(|k| k * order + 1);
        let field =
            Zp::new(candidates.find(|&n| primes::is_prime(n)).expect("Dirichlet's theorem"));
        let divisors = primes::dividing(order);
        let mut roots = (2..).map(|base| field.pow(base, (field.prime() - 1) / order));
        let root = roots.find(|&root| divisors.iter().all(|p| field.pow(root, order / p) != 1));
        zp_poly::evaluate(field, &self.image(field), root.expect("the group is cyclic")) == 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_orders_of_a_number_multiply_to_its_power_less_one() {
        for n in (1..=36).chain([105, 210]) {
            let orders: Vec<usize> = (1..=n).filter(|order| n % order == 0).collect();
            let factors: Vec<UPoly> =
                orders.iter().map(|&order| UPoly::cyclotomic(order)).collect();
            let other = UPoly::new([2, 5, 2].map(Int::from).to_vec());
            let product = factors.iter().fold(other.clone(), |f, factor| f.mul(factor).unwrap());
            assert_eq!(product, UPoly::with_root(&1.into()).inflated(n).mul(&other).unwrap());
            assert!(factors.iter().map(UPoly::cyclotomic_order).eq(orders.into_iter().map(Some)));
            assert_eq!(product.split_cyclotomic().unwrap(), (factors, other));
        }
    }
}
