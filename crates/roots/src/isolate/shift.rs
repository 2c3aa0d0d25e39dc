//! From the power basis to the Bernstein basis of a span, by two Taylor shifts on truncated
//! coefficients.

use std::sync::OnceLock;

use pappus_arith::lanes::{Kernel, Task, Vector};
use pappus_arith::{Ball, Int, Magnitude, Result, budget};

use super::Span;

/// Numbers are held in signed digits of this many bits, so that carries can wait and the additions
/// vectorise.
const DIGIT_BITS: u64 = 32;

/// A pass at most doubles a digit; after this many the carries are settled.
const PASSES_PER_CARRY: usize = 28;

pub(super) struct Shifter {
    degree: usize,
    /// For each k, an upper bound of `C(n + 1, k + 1)` and a ball around `1 / C(n, k)`.
    binomials: OnceLock<Vec<(Magnitude, Ball)>>,
}

impl Shifter {
    pub fn new(degree: usize) -> Self {
        Self { degree, binomials: OnceLock::new() }
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    fn binomials(&self) -> &[(Magnitude, Ball)] {
        self.binomials.get_or_init(|| {
            let n = self.degree;
            let mut reciprocal = Ball::from_int(&Int::ONE, 62);
            let next = |k: usize| {
                let entry = (
                    Magnitude::above(&(n + 1).into(), 0).div_up(reciprocal.mignitude()),
                    reciprocal.clone(),
                );
                let step =
                    reciprocal.mul_int(&(k + 1).into()).div(&Ball::from_int(&(n - k).into(), 62));
                reciprocal = step.unwrap_or(Ball::ZERO);
                entry
            };
            (0..=n).map(next).collect()
        })
    }

    /// With `a` the span's start and `w` its width: scale by `a`, shift by 1 and scale by `w/a` to
    /// get `q(t) = p(a + w t)`. Then `(1 + t)^n q(1 / (1 + t))` has the Bernstein coefficients,
    /// reversed and times binomials.
    pub fn to_bernstein(
        &self,
        mut coefficients: Vec<Ball>,
        span: &Span,
        precision: u64,
    ) -> Result<Vec<Ball>> {
        let point = |numerator: Int| Ball::dyadic(numerator, -(span.depth as i64), precision);
        let start = point(span.low.clone());
        let mut width = point(&span.high - &span.low);
        if let Some(ratio) = width.div(&start) {
            scale_argument(&mut coefficients, &start);
            coefficients = self.shift_by_one(&coefficients, precision)?;
            width = ratio;
        }
        scale_argument(&mut coefficients, &width);
        coefficients.reverse();
        let shifted = self.shift_by_one(&coefficients, precision)?;
        Ok(shifted
            .iter()
            .rev()
            .zip(self.binomials())
            .map(|(c, (_, reciprocal))| c.with_precision(62) * reciprocal)
            .collect())
    }

    /// `p(x + 1)`. The coefficients are cut to a common unit and shifted exactly; an error of `e`
    /// in each of them becomes at most `C(n + 1, k + 1) e` in result k.
    fn shift_by_one(&self, coefficients: &[Ball], precision: u64) -> Result<Vec<Ball>> {
        let top = coefficients.iter().map(|c| c.magnitude().ceiling_exponent()).max().unwrap_or(0);
        let noise = coefficients.iter().map(|c| c.radius().ceiling_exponent()).max().unwrap_or(0);
        let unit = (top - precision as i64).max(noise).min(top);
        let width =
            ((top - unit) as u64 + self.degree as u64 + 2).div_ceil(2 * DIGIT_BITS) as usize * 2
                + 2;
        budget::reserve("root isolation", 12.0 * width as f64 * coefficients.len() as f64)?;
        let mut digits = vec![0i64; width * coefficients.len()];
        let mut limbs = Vec::new();
        for (row, coefficient) in digits.chunks_mut(width).zip(coefficients) {
            let value = coefficient.to_fixed(unit);
            limbs.clear();
            value.write_limbs(&mut limbs);
            let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
            row.iter_mut()
                .zip(halves)
                .for_each(|(digit, half)| *digit = i64::from(value.signum()) * i64::from(half));
        }
        Kernel::best().run(Pascal { digits: &mut digits, width })?;
        let read = |(row, (growth, _)): (&mut [i64], &(Magnitude, Ball))| {
            carry(row);
            let is_negative = row[width - 1] < 0;
            if is_negative {
                row.iter_mut().for_each(|digit| *digit = -*digit);
                carry(row);
            }
            limbs.clear();
            limbs.extend(row.chunks(2).map(|pair| pair[0] as u64 | (pair[1] as u64) << DIGIT_BITS));
            Ball::dyadic(Int::from_limbs(is_negative, &limbs), unit, precision)
                .widened(growth.scaled(unit + 1))
        };
        Ok(digits.chunks_mut(width).zip(self.binomials()).map(read).collect())
    }
}

fn scale_argument(coefficients: &mut [Ball], factor: &Ball) {
    let mut power = factor.clone();
    for coefficient in &mut coefficients[1..] {
        *coefficient = &*coefficient * &power;
        power = power * factor;
    }
}

/// Leaves all digits but the last in `0..2^DIGIT_BITS`.
fn carry(row: &mut [i64]) {
    for k in 1..row.len() {
        row[k] += row[k - 1] >> DIGIT_BITS;
        row[k - 1] &= (1 << DIGIT_BITS) - 1;
    }
}

/// The additions of the Taylor shift. The loops are plain, and run as a task to be vectorised.
struct Pascal<'a> {
    digits: &'a mut [i64],
    width: usize,
}

impl Task for Pascal<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<()> {
        let width = self.width;
        let rows = self.digits.len() / self.width;
        for pass in 1..rows {
            let active = &mut self.digits[(rows - 1 - pass) * width..];
            for k in 0..active.len() - width {
                active[k] = active[k].wrapping_add(active[k + width]);
            }
            if pass % PASSES_PER_CARRY == 0 {
                budget::check()?;
                active.chunks_mut(width).for_each(carry);
            }
        }
        Ok(())
    }
}
