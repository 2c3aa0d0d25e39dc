//! Subresultants by multi-modular evaluation and interpolation.
//!
//! `S_j` is a determinant of shifted coefficients, so it commutes with evaluation and reduction
//! provided that the *formal* degrees are kept. The kernel tracks those, and no point or prime is
//! ever unlucky.

use pappus_arith::lanes::{Field, Kernel, Vector};
use pappus_arith::{Int, Rational, Result, budget};
use pappus_poly::grid::{self, Bounds, PointMap};
use pappus_poly::{Poly, Var};

/// Subresultant `index` of two polynomials whose degrees are both above it.
pub(crate) struct Job {
    var: Var,
    others: Vec<Var>,
    /// The integer coefficients of both in `var`, ascending.
    coefficients: [Vec<Poly>; 2],
    denominators: [Int; 2],
    index: usize,
}

impl Job {
    pub fn new(f: &Poly, g: &Poly, var: Var, index: usize) -> Self {
        let mut others = Poly::vars_of([f, g]);
        others.retain(|&other| other != var);
        let coefficients =
            [f, g].map(|p| p.scale(&p.denominator().clone().into()).coefficients(var));
        Self {
            var,
            others,
            coefficients,
            denominators: [f, g].map(|p| p.denominator().clone()),
            index,
        }
    }

    /// The number of the determinant's rows that each polynomial fills.
    fn rows(&self) -> [usize; 2] {
        [1, 0].map(|other| self.coefficients[other].len() - 1 - self.index)
    }

    /// Give `var` a weight. An entry's degree is then at most its row's weighted degree less its
    /// column's, and every term of the determinant has one entry from each row and column.
    fn degree_bound(&self, degree: impl Fn(&Poly) -> u64) -> u64 {
        let degrees = self.coefficients.each_ref().map(|list| {
            (0i64..)
                .zip(list)
                .filter(|(_, c)| !c.is_zero())
                .map(|(power, c)| (power, degree(c) as i64))
                .collect::<Vec<_>>()
        });
        let rows = self.rows().map(|count| count as i64);
        let j = self.index as i64;
        let triangle = |count: i64| count * (count - 1) / 2;
        let bound = |weight: i64| {
            let top = |side: usize| {
                degrees[side].iter().map(|(power, d)| d + weight * power).max().unwrap_or(0)
            };
            let by_rows: i64 =
                (0..2).map(|side| rows[side] * top(side) + weight * triangle(rows[side])).sum();
            by_rows
                - weight * (triangle(rows[0] + rows[1] + j) - triangle(j + 1))
                - (weight * j).min(0)
        };
        (-3..=6).map(bound).min().unwrap_or(0).max(0) as u64
    }

    pub fn bounds(&self) -> Result<Bounds> {
        let degree =
            |&other: &Var| budget::checked_degree(self.degree_bound(|c| c.degree(other).into()));
        Ok(Bounds {
            degrees: self.others.iter().map(degree).collect::<Result<_>>()?,
            total: self.degree_bound(Poly::total_degree),
        })
    }

    /// Goldstein and Graham's form of Hadamard's bound, with each entry replaced by its 1-norm.
    fn bits(&self) -> u64 {
        let squared_row_bits =
            |list: &[Poly]| list.iter().fold(Int::ZERO, |sum, c| sum + c.norm().pow(2)).bits();
        (0..2)
            .map(|side| self.rows()[side] as u64 * squared_row_bits(&self.coefficients[side]))
            .sum::<u64>()
            .div_ceil(2)
    }

    /// A rough time in nanoseconds; infinite beyond the limits.
    pub fn cost(&self) -> f64 {
        let products = self.coefficients.iter().map(|list| list.len() as f64).product();
        self.bounds().map_or(f64::INFINITY, |bounds| grid::cost(&bounds, self.bits(), products))
    }

    pub fn run(&self, kernel_for_bits: impl FnOnce(u64) -> Kernel) -> Result<Poly> {
        let bits = self.bits();
        let inputs: Vec<&Poly> = self.coefficients.iter().flatten().collect();
        let euclid = Euclid { first_length: self.coefficients[0].len(), index: self.index };
        let mut outputs = grid::interpolate(
            kernel_for_bits(bits),
            &inputs,
            &self.others,
            &self.bounds()?,
            bits,
            &euclid,
        )?;
        let integral = if self.index == 0 {
            outputs.swap_remove(0)
        } else {
            Poly::from_coefficients(self.var, &outputs)?
        };
        let scale = self.denominators[0].pow(self.rows()[0] as u32)
            * self.denominators[1].pow(self.rows()[1] as u32);
        Ok(if scale.is_one() { integral } else { integral.scale(&Rational::ratio(1, scale)) })
    }
}

/// Euclid's algorithm without division, on the coefficient values at one point.
struct Euclid {
    first_length: usize,
    index: usize,
}

impl PointMap for Euclid {
    const STAGE: &'static str = "resultant";

    fn outputs(&self) -> usize {
        self.index + 1
    }

    /// With formal degrees `m >= n > j`, and `S` the determinant:
    /// - if `lc(b) = 0`, then `S(m, n) = lc(a) S(m, n - 1)`;
    /// - otherwise `a' = lc(b) a - lc(a) x^(m-n) b` gives
    ///   `S(a, b) = (-1)^(n-j) S(a', b) / lc(b)^(n-j-1)`.
    #[inline(always)]
    fn apply<V: Vector>(&self, field: &Field<V>, inputs: &mut [V], outputs: &mut [V]) -> Option<V> {
        let (mut a, mut b) = inputs.split_at_mut(self.first_length);
        let j = self.index;
        let mut is_negated = false;
        // The denominator takes every earlier lc(b) once more each time that n falls: n - j - 1
        // times in all.
        let mut numerator = field.one;
        let mut denominator = field.one;
        let mut leads = field.one;
        let mut lower = a.len().min(b.len()) - 1;
        loop {
            if a.len() < b.len() {
                is_negated ^= (a.len() - 1 - j) * (b.len() - 1 - j) % 2 == 1;
                std::mem::swap(&mut a, &mut b);
            }
            let m = a.len() - 1;
            let n = b.len() - 1;
            if n == j {
                for _ in j + 1..m {
                    numerator = field.mul(numerator, b[n]);
                }
                let factor = if is_negated { field.neg(numerator) } else { numerator };
                for (output, &value) in outputs.iter_mut().zip(&*b) {
                    *output = field.mul(factor, value);
                }
                return Some(denominator);
            }
            if n < lower {
                denominator = field.mul(denominator, leads);
                lower = n;
            }
            match b[n].zero_mask().count_ones() as usize {
                0 if m == n + 1 => {
                    leads = field.mul(leads, two_steps(field, a, b));
                    a = &mut a[..n];
                }
                0 => {
                    one_step(field, a, b);
                    leads = field.mul(leads, b[n]);
                    is_negated ^= (n - j) % 2 == 1;
                    a = &mut a[..m];
                }
                zeros if zeros == V::WIDTH => {
                    numerator = field.mul(numerator, a[m]);
                    b = &mut b[..n];
                }
                _ => return None,
            }
        }
    }
}

#[inline(always)]
fn one_step<V: Vector>(field: &Field<V>, a: &mut [V], b: &[V]) {
    let lead = b[b.len() - 1];
    let top = field.neg(a[a.len() - 1]);
    let (below, aligned) = a.split_at_mut(a.len() - b.len());
    for x in below {
        *x = field.mul(*x, lead);
    }
    for (x, y) in aligned.iter_mut().zip(b) {
        *x = field.reduce(x.mul_low(lead).add(y.mul_low(top)));
    }
}

/// The usual case, `deg a = deg b + 1`: two steps in one pass and with one reduction. Returns
/// `lc(b)^2`.
#[inline(always)]
fn two_steps<V: Vector>(field: &Field<V>, a: &mut [V], b: &[V]) -> V {
    let n = b.len() - 1;
    let square = field.mul(b[n], b[n]);
    let negated = field.neg(b[n]);
    let linear = field.mul(negated, a[n + 1]);
    let constant = field.reduce(a[n + 1].mul_low(b[n - 1]).add(negated.mul_low(a[n])));
    let mut below = field.zero;
    for (x, &y) in a[..n].iter_mut().zip(b) {
        *x = field.reduce(x.mul_low(square).add(y.mul_low(constant)).add(below.mul_low(linear)));
        below = y;
    }
    square
}
