//! Functions from -1 to 1 as polynomials with balls as coefficients (lemma I9).

use pappus_arith::{Ball, Int, Magnitude};

use crate::piece::implicit::{Taylor, has_no_root_within};

/// At each `s`, the function's value is `sum c_k s^k` for some numbers `c_k` in the balls. There is
/// at least one.
#[derive(Clone)]
pub(super) struct Series(pub Vec<Ball>);

/// A range that holds all zeros of a series, and about how many they are.
pub(super) struct Zeros {
    pub range: Ball,
    pub count: usize,
}

/// A cluster of zeros is looked for up to this power of two from the middle.
const MOST_CENTER_EXPONENT: i64 = 2;

/// A tail hardly matters if it is this many bits below the largest term.
const LIGHT_TAIL_BITS: i64 = 8;

impl Series {
    pub fn constant(value: Ball) -> Self {
        Self(vec![value])
    }

    /// The function that runs through a ball.
    pub fn across(range: &Ball) -> Self {
        let (low, high) = range.bounds();
        let radius = Ball::from_rational(&(high - low), range.precision()).scaled(-1);
        Self(vec![range.center(), radius])
    }

    fn zipped(&self, other: &Self, join: impl Fn(&Ball, &Ball) -> Ball) -> Self {
        let zero = Ball::ZERO;
        let term = |k| join(self.0.get(k).unwrap_or(&zero), other.0.get(k).unwrap_or(&zero));
        Self((0..self.0.len().max(other.0.len())).map(term).collect())
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.zipped(other, |a, b| a + b)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.zipped(other, |a, b| a - b)
    }

    /// The product. Powers above `order` go into the radius of that one.
    pub fn times(&self, other: &Self, order: usize) -> Self {
        let length = (self.0.len() + other.0.len() - 1).min(order + 1);
        let sizes: Vec<Magnitude> = other.0.iter().map(Ball::magnitude).collect();
        let mut terms = vec![Ball::ZERO; length];
        let mut tail = Magnitude::ZERO;
        for (i, a) in self.0.iter().enumerate() {
            let size = a.magnitude();
            for (j, b) in other.0.iter().enumerate() {
                match terms.get_mut(i + j) {
                    Some(term) => *term = &*term + a * b,
                    None => tail = tail + size * sizes[j],
                }
            }
        }
        terms[length - 1] = terms[length - 1].clone().widened(tail);
        Self(terms)
    }

    /// A polynomial in `x` and `y` at a moving point.
    pub fn of_taylor(taylor: &Taylor, [x, y]: &[Self; 2], order: usize) -> Self {
        let zero = Self::constant(Ball::ZERO);
        let mut powers = vec![Self::constant(Ball::from_int(&Int::ONE, 2))];
        let mut rows: Vec<Self> = Vec::new();
        for ([i, j], coefficient) in taylor.terms() {
            if i == powers.len() {
                powers.push(powers[i - 1].times(x, order));
            }
            rows.resize_with(j + 1, || zero.clone());
            let row = &mut rows[j].0;
            row.resize(row.len().max(powers[i].0.len()), Ball::ZERO);
            for (sum, power) in row.iter_mut().zip(&powers[i].0) {
                *sum = &*sum + power * coefficient;
            }
        }
        rows.iter().rev().fold(zero, |sum, row| sum.times(y, order).plus(row))
    }

    /// A polynomial with these Bernstein coefficients at a moving parameter.
    pub fn of_bernstein(coefficients: &[Ball], t: &Self, order: usize) -> Self {
        let mut row: Vec<Self> = coefficients.iter().cloned().map(Self::constant).collect();
        while row.len() > 1 {
            let blend = |pair: &[Self]| pair[1].minus(&pair[0]).times(t, order).plus(&pair[0]);
            row = row.windows(2).map(blend).collect();
        }
        row.swap_remove(0)
    }

    /// About the quotient up to a power, without radii. It is only a proposal.
    pub fn over(&self, divisor: &Self, order: usize) -> Self {
        let mut terms: Vec<Ball> = Vec::new();
        for power in 0..=order {
            let dividend = self.0.get(power).map_or(Ball::ZERO, Ball::center);
            let known = divisor.0[1..].iter().zip(terms.iter().rev());
            let rest = known.fold(dividend, |rest, (a, b)| rest - a * b);
            terms.push(rest.div(&divisor.0[0]).map_or(Ball::ZERO, |term| term.center()));
        }
        Self(terms)
    }

    /// The middles of the coefficients.
    pub fn centers(&self) -> Self {
        Self(self.0.iter().map(Ball::center).collect())
    }

    /// All functions that differ from this one by at most `|residual| / slope`.
    pub fn widened(&self, residual: &Self, slope: Magnitude) -> Self {
        self.zipped(residual, |term, rest| term.clone().widened(rest.magnitude().div_up(slope)))
    }

    /// The values at the numbers of a ball that are from -1 to 1.
    pub fn at(&self, s: &Ball) -> Ball {
        self.0.iter().rev().fold(Ball::ZERO, |sum, term| sum * s + term)
    }

    /// All values.
    pub fn range(&self) -> Ball {
        self.0[1..].iter().fold(self.0[0].clone(), |sum, term| sum.widened(term.magnitude()))
    }

    /// The signs at -1 and 1, where they are shown.
    pub fn end_signs(&self) -> [Option<i32>; 2] {
        [-1, 1].map(|end| self.at(&Ball::from_int(&end.into(), 2)).sign().filter(|&sign| sign != 0))
    }

    /// The number of zeros in the unit disc, if one term outweighs all others on its border.
    pub fn count_of_zeros(&self) -> Option<usize> {
        let others = |count: usize| {
            let terms = self.0.iter().enumerate().filter(|(power, _)| *power != count);
            terms.fold(Magnitude::ZERO, |sum, (_, term)| sum + term.magnitude())
        };
        (0..self.0.len()).find(|&count| others(count) < self.0[count].mignitude())
    }

    /// Whether what was cut off is not far below the largest term.
    pub fn has_heavy_tail(&self) -> bool {
        let tail = self.0[self.0.len() - 1].radius().scaled(LIGHT_TAIL_BITS);
        self.0.iter().all(|term| term.center().magnitude() < tail)
    }

    /// Whether it is shown to have no zero.
    pub fn keeps_sign(&self) -> bool {
        has_no_root_within(&self.0, 1.0)
    }

    /// The zeros, if they huddle within a radius of at most 1/2. It is not taken below `2^-bits`.
    pub fn zeros(&self, bits: i64) -> Option<Zeros> {
        (1..self.0.len()).find_map(|count| Some(Zeros { range: self.huddle(count, bits)?, count }))
    }

    /// Around the mean of so many zeros, the term of that power outweighs all others on two
    /// circles, and so between them. The outer one encloses -1 and 1; this gives the inner one.
    fn huddle(&self, count: usize, bits: i64) -> Option<Ball> {
        let center = -self.0[count - 1].div(&self.0[count].mul_int(&count.into()))?.center();
        let outer = (center.magnitude() + Magnitude::power_of_two(0)).ceiling_exponent();
        if outer > MOST_CENTER_EXPONENT {
            return None;
        }
        let local = Taylor::in_x(self.0.clone()).around(&[center.clone(), Ball::ZERO]);
        let lead = local.coefficient(count, 0).mignitude();
        let others = || local.terms().filter(|([power, _], _)| *power != count);
        // With a factor of 2 to spare, the next series shows the signs at the ends too.
        let outweighs = |exponent: i64| {
            let term = |([power, _], ball): ([usize; 2], &Ball)| {
                ball.magnitude().scaled(exponent * (power as i64 - count as i64))
            };
            others().map(term).fold(Magnitude::ZERO, |sum, term| sum + term).scaled(1) < lead
        };
        if !outweighs(outer) {
            return None;
        }
        let inner = (-bits..0).rev().take_while(|&exponent| outweighs(exponent)).last()?;
        Some(center.widened(Magnitude::power_of_two(inner)))
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Random, Rational};

    use super::*;

    fn holds(ball: &Ball, value: &Rational) -> bool {
        let (low, high) = ball.bounds();
        low <= *value && *value <= high
    }

    /// Products of linear factors, cut off at each order.
    #[test]
    fn a_series_holds_the_exact_values_and_zeros() {
        let mut random = Random::new(3);
        let ball = |value: &Rational| Ball::from_rational(value, 200);
        let mut huddles = 0;
        for round in 0..200 {
            let center = Rational::ratio(random.int(8), 301);
            let near =
                (0..1 + round % 5).map(|_| &center + Rational::ratio(random.int(8), 1 << 20));
            let mut zeros: Vec<Rational> = near.collect();
            let count = zeros.len();
            zeros.extend((0..4).map(|_| Rational::from(random.int(8)) + Rational::from(400)));
            let factor = |zero: &Rational| Series(vec![ball(&-zero), ball(&Rational::ONE)]);
            let order = 1 + round % 9;
            let product = zeros.iter().map(factor).reduce(|a, b| a.times(&b, order)).unwrap();
            let s = Rational::ratio(random.int(8), 257);
            let value = zeros.iter().fold(Rational::ONE, |all, zero| all * (&s - zero));
            assert!(holds(&product.at(&ball(&s)), &value) && holds(&product.range(), &value));
            assert!(!product.keeps_sign());
            assert!(product.count_of_zeros().is_none_or(|counted| counted == count));
            if let Some(found) = product.zeros(30) {
                assert!(zeros[..count].iter().all(|zero| holds(&found.range, zero)));
                huddles += 1;
            }
        }
        assert!(huddles > 50);
    }
}
