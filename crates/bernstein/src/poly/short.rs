//! Polynomials and plane curves of a low order that is known at compile time, which the compiler
//! keeps in registers. The error bounds are those of [`BernsteinPoly`], with the size of the whole
//! for that of each part.

use std::array::from_fn;

use pappus_arith::Interval;

use super::product::PASCAL;
use super::{BernsteinPoly, Slope};
use crate::rounding::{EPSILON, HUGE, SLACK, TINY};
use crate::{Equations, Outlook, Subdivide};

/// A polynomial in one variable with `K` coefficients, at least 2.
#[derive(Clone, Copy, Debug)]
pub struct ShortPoly<const K: usize> {
    pub(super) values: [f64; K],
    pub(super) error: f64,
    /// No coefficient is larger than this.
    size: f64,
}

#[inline(always)]
fn extent(count: usize, value: impl Fn(usize) -> f64) -> [f64; 2] {
    (1..count).fold([value(0); 2], |[low, high], k| {
        let next = value(k);
        [if next < low { next } else { low }, if next > high { next } else { high }]
    })
}

#[inline(always)]
fn size_of([low, high]: [f64; 2]) -> f64 {
    if high > -low { high } else { -low }
}

impl<const K: usize> ShortPoly<K> {
    /// `None` near overflow.
    #[inline(always)]
    fn new(values: [f64; K], error: f64) -> Option<Self> {
        let size = size_of(extent(K, |k| values[k]));
        let is_safe = values.iter().fold(error < HUGE, |all, value| all & (value.abs() < HUGE));
        is_safe.then_some(Self { values, error: error + TINY, size })
    }

    /// From at most `K` coefficients, each within `error` of the true one.
    #[inline]
    pub fn elevated(coefficients: &[f64], error: f64) -> Option<Self> {
        if let Ok(values) = coefficients.try_into() {
            return Self::new(values, error);
        }
        let plain = BernsteinPoly::new([coefficients.len()], coefficients, error).elevated([K]);
        Self::new(plain.values().try_into().ok()?, plain.error())
    }

    /// A positive multiple of the derivative of a vector's squared length, for `K = 2 L - 2`
    /// (lemma 5).
    #[inline(always)]
    pub fn slope_of_square<const L: usize>(vector: &[ShortPoly<L>]) -> Option<Self> {
        const { assert!(K == 2 * L - 2) };
        let mut values = [0.0; K];
        let mut error = 0.0;
        for &ShortPoly { values: x, error: own_error, size } in vector {
            let step = |j: usize| x[j + 1] - x[j];
            for i in 0..L {
                for j in 0..L - 1 {
                    values[i + j] += (PASCAL[L - 1][i] * x[i]) * (PASCAL[L - 2][j] * step(j));
                }
            }
            let step_size = size_of(extent(L - 1, step));
            let step_error = 2.0 * own_error + EPSILON * step_size;
            error += SLACK * (own_error * (step_size + step_error) + size * step_error);
            error += (3 * L + 4 * K) as f64 * EPSILON * size * step_size;
        }
        Self::new(from_fn(|k| values[k] / PASCAL[K - 1][k]), error)
    }

    /// The polynomial less any number of an interval (lemma 4).
    #[inline(always)]
    pub fn minus(&self, number: Interval) -> Option<Self> {
        let values = self.values.map(|value| value - number.center());
        let difference = Self::new(values, SLACK * (self.error + number.radius()))?;
        Some(Self { error: difference.error + EPSILON * difference.size, ..difference })
    }

    /// The value at 0, or at 1 if `is_far`.
    #[inline(always)]
    pub fn end(&self, is_far: bool) -> Interval {
        Interval::around(self.values[usize::from(is_far) * (K - 1)], self.error)
    }

    /// As [`BernsteinPoly::range_on`].
    #[inline(always)]
    pub fn range_on(&self, range: Interval) -> Interval {
        let range = Interval { low: range.low.clamp(0.0, 1.0), high: range.high.clamp(0.0, 1.0) };
        let drift = 2.0 * SLACK * (self.size + self.error) * (K - 1) as f64 * range.radius();
        Interval::around(self.jet(range.center()).0, self.evaluation_error() + drift)
    }

    #[inline(always)]
    fn range(&self) -> [f64; 2] {
        extent(K, |k| self.values[k])
    }

    /// The values of the derivative.
    #[inline(always)]
    pub fn slope(&self) -> Slope {
        Slope::of_differences(
            K - 1,
            extent(K - 1, |k| self.values[k + 1] - self.values[k]),
            self.error,
        )
    }

    #[inline(always)]
    pub(super) fn jet(&self, t: f64) -> (f64, f64) {
        let mut row = self.values;
        for count in (2..K).rev() {
            (0..count).for_each(|k| row[k] = (1.0 - t) * row[k] + t * row[k + 1]);
        }
        ((1.0 - t) * row[0] + t * row[1], (K - 1) as f64 * (row[1] - row[0]))
    }

    #[inline(always)]
    pub(super) fn evaluation_error(&self) -> f64 {
        SLACK * self.error + 3.0 * K as f64 * EPSILON * self.size + TINY
    }
}

impl<const K: usize> Subdivide for ShortPoly<K> {
    #[inline(always)]
    fn halve(&mut self, _: usize) -> Self {
        self.error = (self.error + K as f64 * EPSILON * self.size) * (1.0 + 4.0 * EPSILON) + TINY;
        let mut low = *self;
        for level in 1..K {
            (0..K - level)
                .for_each(|k| self.values[k] = 0.5 * (self.values[k] + self.values[k + 1]));
            low.values[level] = self.values[0];
        }
        low
    }
}

impl<const K: usize> Equations<1> for ShortPoly<K> {
    #[inline(always)]
    fn outlook(&self) -> Outlook {
        Outlook::of([(self.range(), self.error)])
    }

    #[inline(always)]
    fn slopes(&self) -> [[Slope; 1]; 1] {
        [[self.slope()]]
    }

    fn keeps_sign(&self, _: [f64; 1]) -> bool {
        false
    }

    #[inline(always)]
    fn jets(&self, [t]: [f64; 1]) -> [(f64, [f64; 1]); 1] {
        let (value, slope) = self.jet(t);
        [(value, [slope])]
    }

    #[inline(always)]
    fn evaluation_errors(&self) -> [f64; 1] {
        [self.evaluation_error()]
    }

    fn degree(&self) -> usize {
        K - 1
    }
}

/// The two equations `a(s) - b(t) = 0`, from the coordinates of `a` and of `b`. A cut touches one
/// curve only, and the combinations that Krawczyk's test tries are the fat lines of Bézier clipping
/// (T. Sederberg and T. Nishita, "Curve intersection using Bézier clipping", 1990).
#[derive(Clone, Copy, Debug)]
pub struct ShortGap<const K: usize>(pub [[ShortPoly<K>; 2]; 2]);

impl<const K: usize> Subdivide for ShortGap<K> {
    #[inline(always)]
    fn halve(&mut self, axis: usize) -> Self {
        let mut low = *self;
        let [x, y] = &mut self.0[axis];
        low.0[axis] = [x.halve(0), y.halve(0)];
        low
    }
}

impl<const K: usize> Equations<2> for ShortGap<K> {
    #[inline(always)]
    fn outlook(&self) -> Outlook {
        let [a, b] = &self.0;
        Outlook::of(from_fn::<_, 2, _>(|k| {
            let [p, q] = [a[k].range(), b[k].range()];
            ([p[0] - q[1], p[1] - q[0]], SLACK * (a[k].error + b[k].error))
        }))
    }

    #[inline(always)]
    fn slopes(&self) -> [[Slope; 2]; 2] {
        let [a, b] = &self.0;
        from_fn(|k| {
            let second = b[k].slope();
            [a[k].slope(), Slope { middle: -second.middle, ..second }]
        })
    }

    #[inline(always)]
    fn keeps_sign(&self, [u, v]: [f64; 2]) -> bool {
        let heights = |[x, y]: &[ShortPoly<K>; 2]| extent(K, |k| u * x.values[k] + v * y.values[k]);
        let error = |poly: &ShortPoly<K>| poly.error + 2.0 * EPSILON * poly.size;
        let [a, b] = &self.0;
        let [p, q] = [heights(a), heights(b)];
        // Lemma 4. With so small an error, no product overflows.
        let error =
            u.abs() * (error(&a[0]) + error(&b[0])) + v.abs() * (error(&a[1]) + error(&b[1]));
        let error = SLACK * error + TINY;
        error < HUGE * EPSILON && (p[0] - q[1] > error || q[0] - p[1] > error)
    }

    #[inline(always)]
    fn jets(&self, [s, t]: [f64; 2]) -> [(f64, [f64; 2]); 2] {
        from_fn(|k| {
            let [p, q] = [self.0[0][k].jet(s), self.0[1][k].jet(t)];
            (p.0 - q.0, [p.1, -q.1])
        })
    }

    #[inline(always)]
    fn evaluation_errors(&self) -> [f64; 2] {
        from_fn(|k| self.0[0][k].evaluation_error() + self.0[1][k].evaluation_error())
    }

    fn degree(&self) -> usize {
        K - 1
    }
}
