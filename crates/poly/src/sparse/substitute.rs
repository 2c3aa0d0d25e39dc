//! Substitution.

use pappus_arith::{Int, Rational, Result, budget};

use super::Poly;
use crate::Var;

impl Poly {
    /// Replaces all the variables at once.
    pub fn substitute(&self, values: &[(Var, Self)]) -> Result<Self> {
        let Some(((var, value), rest)) = values.split_first() else { return Ok(self.clone()) };
        if !self.has(*var) {
            return self.substitute(rest);
        }
        let mut sum = Self::ZERO;
        let mut previous = self.degree(*var);
        for (power, coefficient) in self.collect(&[*var]).into_iter().rev() {
            budget::check()?;
            sum = sum.mul(&value.pow(previous - power[0])?)? + coefficient.substitute(rest)?;
            previous = power[0];
        }
        if previous == 0 { Ok(sum) } else { sum.mul(&value.pow(previous)?) }
    }

    /// Replaces one variable by a number.
    pub fn at(&self, var: Var, value: &Rational) -> Result<Self> {
        self.substitute(&[(var, Self::constant(value.clone()))])
    }

    /// The numerator of this polynomial at `var = value / denominator` for all the values at once:
    /// the result is multiplied by the denominator to the total degree in those variables.
    pub fn substitute_over(&self, values: &[(Var, Self)], denominator: &Self) -> Result<Self> {
        let vars: Vec<Var> = values.iter().map(|(var, _)| *var).collect();
        let weight = Var::fresh("w", |var| self.has(var));
        let mut values = values.to_vec();
        values.insert(0, (weight, denominator.clone()));
        self.homogenize(&vars, weight).substitute(&values)
    }

    /// The form that is homogeneous in `vars` and the new variable `weight`, and is this polynomial
    /// at `weight = 1`.
    pub fn homogenize(&self, vars: &[Var], weight: Var) -> Self {
        let degree = self.degree_in(vars);
        let mut rows = Vec::new();
        for (row, _) in self.terms() {
            let in_vars: u32 = self
                .vars
                .iter()
                .zip(row)
                .filter(|(var, _)| vars.contains(var))
                .map(|(_, e)| e)
                .sum();
            rows.extend(row.iter().copied().chain([degree - in_vars]));
        }
        Self::from_terms(
            &[&self.vars[..], &[weight]].concat(),
            &rows,
            self.numerators.clone(),
            self.denominator.clone(),
        )
    }

    /// Renames variables. The names that result must be distinct.
    pub fn rename(&self, names: &[(Var, Var)]) -> Self {
        let renamed =
            |&var: &Var| names.iter().find(|(old, _)| *old == var).map_or(var, |&(_, new)| new);
        let vars: Vec<Var> = self.vars.iter().map(renamed).collect();
        Self::from_terms(
            &vars,
            &self.exponents,
            self.numerators.clone(),
            Int::clone(&self.denominator),
        )
    }
}
