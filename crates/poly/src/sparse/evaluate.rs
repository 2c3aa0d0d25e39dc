//! Values at points.

use pappus_arith::{Ball, Int, Rational, Result, Zp, budget};

use super::Poly;
use crate::Var;

impl Poly {
    /// A ball around the values on the balls of the variables, by Horner's rule in each.
    pub fn enclose<'a>(&self, ball: impl Fn(Var) -> &'a Ball, precision: u64) -> Result<Ball> {
        if self.is_zero() {
            return Ok(Ball::ZERO);
        }
        let balls: Vec<&Ball> = self.vars.iter().map(|&var| ball(var)).collect();
        let value = self.horner(0..self.term_count(), 0, &balls, precision)?;
        Ok(if self.denominator.is_one() {
            value
        } else {
            value
                * Ball::from_rational(&Rational::ratio(1, Int::clone(&self.denominator)), precision)
        })
    }

    /// The terms in the range agree in the columns before `column`, which are left out.
    fn horner(
        &self,
        terms: std::ops::Range<usize>,
        column: usize,
        balls: &[&Ball],
        precision: u64,
    ) -> Result<Ball> {
        let Some(&ball) = balls.get(column) else {
            return Ok(Ball::from_int(&self.numerators[terms.start], precision));
        };
        let raise = |sum: Ball, by: u32| match by {
            0 => sum,
            1 => sum * ball,
            _ => sum * ball.pow(by),
        };
        let mut sum = None;
        let mut previous = 0;
        let mut start = terms.start;
        while start < terms.end {
            if start % 64 == 63 {
                budget::check()?;
            }
            let power = self.row(start)[column];
            let end = (start..terms.end)
                .find(|&term| self.row(term)[column] != power)
                .unwrap_or(terms.end);
            let part = self.horner(start..end, column + 1, balls, precision)?;
            sum =
                Some(if let Some(sum) = sum { raise(sum, previous - power) + part } else { part });
            previous = power;
            start = end;
        }
        Ok(raise(sum.unwrap_or(Ball::ZERO), previous))
    }

    /// The value of each term's numerator times its monomial, modulo a prime.
    pub(crate) fn term_values(&self, field: Zp, value: impl Fn(Var) -> u64) -> Vec<u64> {
        let mut values = self.monomial_values(field, value);
        values
            .iter_mut()
            .zip(&self.numerators)
            .for_each(|(value, n)| *value = field.mul(*value, field.int(n)));
        values
    }

    /// The value of each term's monomial, modulo a prime.
    pub(crate) fn monomial_values(&self, field: Zp, value: impl Fn(Var) -> u64) -> Vec<u64> {
        let mut values = vec![1; self.term_count()];
        for (column, &var) in self.vars.iter().enumerate() {
            let base = value(var);
            if base == 1 {
                continue;
            }
            let degree = self.degree(var);
            let table = field.powers(base, (degree as usize + 1).min(4 * self.term_count()));
            for (value, (row, _)) in values.iter_mut().zip(self.terms()) {
                let power = table.get(row[column] as usize).copied();
                *value =
                    field.mul(*value, power.unwrap_or_else(|| field.pow(base, row[column].into())));
            }
        }
        values
    }

    /// The coefficients in `var` of the numerators modulo a prime, with values for the other
    /// variables. The list has the full length even where its last entries vanish.
    pub fn image(&self, field: Zp, var: Var, value: impl Fn(Var) -> u64) -> Vec<u64> {
        self.gather(field, var, &self.term_values(field, |v| if v == var { 1 } else { value(v) }))
    }

    /// The sums of one value for each term, by the term's power of `var`.
    pub(crate) fn gather(&self, field: Zp, var: Var, values: &[u64]) -> Vec<u64> {
        let mut sums = vec![0; self.degree(var) as usize + 1];
        let column = self.column(var);
        for ((row, _), &value) in self.terms().zip(values) {
            let sum = &mut sums[column.map_or(0, |column| row[column] as usize)];
            *sum = field.add(*sum, value);
        }
        sums
    }
}
