//! Sparse polynomials over the rationals, in any number of named variables.

mod add;
mod coefficients;
mod display;
mod divide;
mod evaluate;
mod multiply;
mod multiply_hashed;
mod packing;
mod power;
mod pseudo_divide;
mod remainder;
mod substitute;

use std::borrow::Cow;

use pappus_arith::{Int, Rational, Result, budget};

use crate::Var;
pub(crate) use divide::MODULAR_TERMS;

/// A polynomial, held as integer coefficients over one denominator.
///
/// The form is canonical: the variables are sorted and all occur; the terms are non-zero and in
/// descending lexicographic order; the denominator is positive and coprime to the coefficients'
/// gcd.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Poly {
    vars: Vec<Var>,
    /// One row of `vars.len()` exponents for each term.
    exponents: Vec<u32>,
    numerators: Vec<Int>,
    denominator: Int,
}

/// The estimated size of a polynomial in bytes.
fn size_in_bytes(terms: f64, width: usize, bits: f64) -> f64 {
    terms
        * ((size_of::<Int>() + 4 * width) as f64
            + if bits < 64.0 { 0.0 } else { 16.0 + bits / 8.0 })
}

impl Default for Poly {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Poly {
    /// Zero.
    pub const ZERO: Self =
        Self { vars: vec![], exponents: vec![], numerators: vec![], denominator: Int::ONE };

    /// One.
    pub fn one() -> Self {
        Self::constant(1)
    }

    /// A constant.
    pub fn constant(value: impl Into<Rational>) -> Self {
        let value = value.into();
        if value.is_zero() {
            return Self::ZERO;
        }
        Self {
            numerators: vec![value.numerator().clone()],
            denominator: value.denominator().clone(),
            ..Self::ZERO
        }
    }

    /// `var^exponent`.
    pub fn power_of(var: Var, exponent: u32) -> Self {
        Self::from_sorted(vec![var], vec![exponent], vec![Int::ONE], Int::ONE)
    }

    /// From non-zero terms in descending order over sorted variables, and a positive denominator.
    pub(crate) fn from_sorted(
        vars: Vec<Var>,
        exponents: Vec<u32>,
        numerators: Vec<Int>,
        denominator: Int,
    ) -> Self {
        let mut poly = Self { vars, exponents, numerators, denominator };
        let width = poly.vars.len();
        let occurs =
            |column: usize| poly.exponents.iter().skip(column).step_by(width).any(|&e| e > 0);
        if !(0..width).all(occurs) {
            let kept: Vec<usize> = (0..width).filter(|&column| occurs(column)).collect();
            poly.exponents =
                poly.exponents.chunks(width).flat_map(|row| kept.iter().map(|&c| row[c])).collect();
            poly.vars = kept.iter().map(|&column| poly.vars[column]).collect();
        }
        if !poly.denominator.is_one() {
            let common = Int::gcd_of(std::iter::once(&poly.denominator).chain(&poly.numerators));
            if !common.is_one() {
                poly.numerators
                    .iter_mut()
                    .chain([&mut poly.denominator])
                    .for_each(|n| *n = &*n / &common);
            }
        }
        poly
    }

    /// From runs of exponent rows and integer coefficients that together are as
    /// [`Poly::from_sorted`] needs them.
    pub(crate) fn from_runs(vars: Vec<Var>, runs: Vec<(Vec<u32>, Vec<Int>)>) -> Self {
        let count = runs.iter().map(|run| run.1.len()).sum::<usize>();
        let mut runs = runs.into_iter();
        let (mut exponents, mut numerators) = runs.next().unwrap_or_default();
        exponents.reserve_exact(count * vars.len() - exponents.len());
        numerators.reserve_exact(count - numerators.len());
        for run in runs {
            exponents.extend(run.0);
            numerators.extend(run.1);
        }
        Self::from_sorted(vars, exponents, numerators, Int::ONE)
    }

    /// The sum of terms in any order, with a row of `exponents` for each, over distinct variables
    /// in any order.
    pub fn from_terms(
        vars: &[Var],
        exponents: &[u32],
        mut numerators: Vec<Int>,
        denominator: Int,
    ) -> Self {
        let width = vars.len();
        if !vars.is_sorted() {
            let mut columns: Vec<usize> = (0..width).collect();
            columns.sort_by_key(|&column| vars[column]);
            let exponents: Vec<u32> =
                exponents.chunks(width).flat_map(|row| columns.iter().map(|&c| row[c])).collect();
            let vars: Vec<Var> = columns.iter().map(|&column| vars[column]).collect();
            return Self::from_terms(&vars, &exponents, numerators, denominator);
        }
        let row = |term: usize| &exponents[term * width..][..width];
        let mut order: Vec<usize> = (0..numerators.len()).collect();
        order.sort_by(|&a, &b| row(b).cmp(row(a)));
        let mut rows = Vec::with_capacity(exponents.len());
        let mut sums = Vec::with_capacity(order.len());
        for like_terms in order.chunk_by(|&a, &b| row(a) == row(b)) {
            let mut sum = std::mem::take(&mut numerators[like_terms[0]]);
            like_terms[1..].iter().for_each(|&term| sum += &numerators[term]);
            if !sum.is_zero() {
                rows.extend_from_slice(row(like_terms[0]));
                sums.push(sum);
            }
        }
        Self::from_sorted(vars.to_vec(), rows, sums, denominator)
    }

    /// The variables that occur, sorted.
    pub fn vars(&self) -> &[Var] {
        &self.vars
    }

    /// The sorted variables that occur in any of the polynomials.
    pub fn vars_of<'a>(polys: impl IntoIterator<Item = &'a Self>) -> Vec<Var> {
        let mut vars: Vec<Var> = Vec::new();
        for &var in polys.into_iter().flat_map(|poly| &poly.vars) {
            if let Err(place) = vars.binary_search(&var) {
                vars.insert(place, var);
            }
        }
        vars
    }

    /// Whether the variable occurs.
    pub fn has(&self, var: Var) -> bool {
        self.vars.contains(&var)
    }

    /// Whether any of the variables occurs.
    pub fn has_any(&self, vars: &[Var]) -> bool {
        vars.iter().any(|&var| self.has(var))
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.numerators.len()
    }

    /// Each term's exponents, in the order of [`Poly::vars`], and its coefficient times
    /// [`Poly::denominator`].
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], &Int)> + ExactSizeIterator {
        self.numerators.iter().enumerate().map(|(term, numerator)| (self.row(term), numerator))
    }

    /// The coefficients times [`Poly::denominator`].
    pub fn numerators(&self) -> &[Int] {
        &self.numerators
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerators.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.vars.is_empty()
    }

    /// The value of a constant.
    pub fn as_constant(&self) -> Option<Rational> {
        self.is_constant().then(|| self.first_coefficient())
    }

    /// The variable, if this is just one.
    pub fn as_var(&self) -> Option<Var> {
        (self.exponents == [1] && self.numerators[0].is_one() && self.denominator.is_one())
            .then(|| self.vars[0])
    }

    /// The coefficient of the lexicographically first term; 0 for zero.
    pub fn first_coefficient(&self) -> Rational {
        self.numerators.first().map_or(Rational::ZERO, |first| {
            Rational::ratio(first.clone(), self.denominator.clone())
        })
    }

    /// The degree in one variable; 0 for zero.
    pub fn degree(&self, var: Var) -> u32 {
        self.column(var)
            .and_then(|column| self.exponents[column..].iter().step_by(self.vars.len()).max())
            .map_or(0, |&degree| degree)
    }

    /// The degree in each of [`Poly::vars`].
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.vars.len()];
        for (row, _) in self.terms() {
            degrees.iter_mut().zip(row).for_each(|(degree, &e)| *degree = e.max(*degree));
        }
        degrees
    }

    /// The total degree in all variables; 0 for zero.
    pub fn total_degree(&self) -> u64 {
        self.terms().map(|(row, _)| row.iter().map(|&e| u64::from(e)).sum()).max().unwrap_or(0)
    }

    /// The total degree in some variables; 0 for zero.
    pub fn degree_in(&self, vars: &[Var]) -> u32 {
        let columns: Vec<usize> = vars.iter().filter_map(|&var| self.column(var)).collect();
        self.terms()
            .map(|(row, _)| columns.iter().map(|&column| row[column]).sum())
            .max()
            .unwrap_or(0)
    }

    /// The length of the longest numerator.
    pub fn max_bits(&self) -> u64 {
        self.numerators.iter().map(Int::bits).max().unwrap_or(0)
    }

    /// An estimate of the memory that the terms take.
    pub fn bytes(&self) -> f64 {
        let bits = self.numerators.iter().chain([&self.denominator]).map(Int::bits).sum::<u64>();
        size_in_bytes(self.term_count() as f64, self.vars.len(), 0.0) + bits as f64 / 8.0
    }

    /// Fails if this many terms in this many variables are beyond the budget.
    pub fn reserve_terms(count: usize, width: usize) -> Result<()> {
        budget::reserve("the sum", size_in_bytes(count as f64, width, 0.0))
    }

    /// The sum of the numerators' absolute values.
    pub fn norm(&self) -> Int {
        let mut norm = Int::ZERO;
        self.numerators.iter().for_each(|n| if n.is_negative() { norm -= n } else { norm += n });
        norm
    }

    /// The factor that takes [`Poly::primitive`] back to this polynomial.
    pub fn content(&self) -> Rational {
        let sign = self.numerators.first().map_or(1, Int::signum);
        Rational::ratio(Int::gcd_of(&self.numerators) * Int::from(sign), self.denominator.clone())
    }

    /// The multiple with coprime integer coefficients, the first of them positive.
    pub fn primitive(&self) -> Self {
        let content = self.content();
        let numerators = self.numerators.iter().map(|n| n / content.numerator()).collect();
        Self {
            vars: self.vars.clone(),
            exponents: self.exponents.clone(),
            numerators,
            denominator: Int::ONE,
        }
    }

    /// The exponent rows over `vars`, which must hold all of this polynomial's own, in any order.
    pub fn exponents_over(&self, vars: &[Var]) -> Cow<'_, [u32]> {
        if self.vars == vars {
            return Cow::Borrowed(&self.exponents);
        }
        let mut rows = vec![0; self.term_count() * vars.len()];
        for (column, var) in self.vars.iter().enumerate() {
            let target = vars.iter().position(|v| v == var).expect("the list holds every variable");
            (0..self.term_count())
                .for_each(|term| rows[term * vars.len() + target] = self.row(term)[column]);
        }
        Cow::Owned(rows)
    }

    fn column(&self, var: Var) -> Option<usize> {
        self.vars.iter().position(|&v| v == var)
    }

    fn row(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.vars.len()..][..self.vars.len()]
    }
}

impl From<Var> for Poly {
    fn from(var: Var) -> Self {
        Self::power_of(var, 1)
    }
}
