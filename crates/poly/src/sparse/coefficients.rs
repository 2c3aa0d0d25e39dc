//! A polynomial seen in one of its variables: coefficients, leading part and derivative.

use std::collections::BTreeMap;

use pappus_arith::{Int, Result};

use super::Poly;
use crate::{UPoly, Var};

impl Poly {
    /// The terms whose exponent rows pass the test.
    pub fn filter_terms(&self, keep: impl Fn(&[u32]) -> bool) -> Self {
        let mut exponents = Vec::new();
        let mut numerators = Vec::new();
        for (row, numerator) in self.terms().filter(|(row, _)| keep(row)) {
            exponents.extend_from_slice(row);
            numerators.push(numerator.clone());
        }
        Self::from_sorted(self.vars.clone(), exponents, numerators, self.denominator.clone())
    }

    /// The non-zero coefficients with respect to `vars`, each with its exponents, in ascending
    /// order of those.
    pub fn collect(&self, vars: &[Var]) -> Vec<(Vec<u32>, Self)> {
        let chosen: Vec<Option<usize>> = vars.iter().map(|&var| self.column(var)).collect();
        let others: Vec<usize> =
            (0..self.vars.len()).filter(|&column| !chosen.contains(&Some(column))).collect();
        let mut groups: BTreeMap<Vec<u32>, (Vec<u32>, Vec<Int>)> = BTreeMap::new();
        let mut key = Vec::with_capacity(vars.len());
        for (row, numerator) in self.terms() {
            key.clear();
            key.extend(chosen.iter().map(|column| column.map_or(0, |column| row[column])));
            let (exponents, numerators) = match groups.get_mut(&key) {
                Some(group) => group,
                None => groups.entry(key.clone()).or_default(),
            };
            exponents.extend(others.iter().map(|&column| row[column]));
            numerators.push(numerator.clone());
        }
        let rest: Vec<Var> = others.iter().map(|&column| self.vars[column]).collect();
        let build = |(rows, numerators)| {
            Self::from_sorted(rest.clone(), rows, numerators, self.denominator.clone())
        };
        groups.into_iter().map(|(key, group)| (key, build(group))).collect()
    }

    /// The coefficients of `var^0` up to the highest power; none for zero.
    pub fn coefficients(&self, var: Var) -> Vec<Self> {
        let mut dense = Vec::new();
        for (power, coefficient) in self.collect(&[var]) {
            dense.resize(power[0] as usize, Self::ZERO);
            dense.push(coefficient);
        }
        dense
    }

    /// The polynomial with these coefficients of `var^0`, `var^1` and so on.
    pub fn from_coefficients(var: Var, coefficients: &[Self]) -> Result<Self> {
        let terms = coefficients
            .iter()
            .zip(0..)
            .filter(|(c, _)| !c.is_zero())
            .map(|(c, k)| c.mul(&Self::power_of(var, k)));
        Ok(Self::sum(terms.collect::<Result<_>>()?))
    }

    /// The coefficient of `var^power`.
    pub fn coefficient(&self, var: Var, power: u32) -> Self {
        let Some(column) = self.column(var) else {
            return if power == 0 { self.clone() } else { Self::ZERO };
        };
        let count = self.terms().filter(|(row, _)| row[column] == power).count();
        let mut exponents = Vec::with_capacity(count * self.vars.len());
        let mut numerators = Vec::with_capacity(count);
        for (row, numerator) in self.terms().filter(|(row, _)| row[column] == power) {
            exponents.extend(row[..column].iter().chain(&row[column + 1..]));
            numerators.push(numerator.clone());
        }
        let vars = self.vars.iter().copied().filter(|&other| other != var).collect();
        Self::from_sorted(vars, exponents, numerators, self.denominator.clone())
    }

    /// The coefficient of the highest power of `var`.
    pub fn leading(&self, var: Var) -> Self {
        self.coefficient(var, self.degree(var))
    }

    /// The terms below the highest power of `var`.
    pub fn tail(&self, var: Var) -> Self {
        let degree = self.degree(var);
        self.column(var).map_or(Self::ZERO, |column| self.filter_terms(|row| row[column] < degree))
    }

    /// The terms of the highest total degree in `vars`.
    pub fn top_form(&self, vars: &[Var]) -> Self {
        let degree = self.degree_in(vars);
        let columns = vars.iter().filter_map(|&var| self.column(var));
        self.filter_terms(|row| columns.clone().map(|column| row[column]).sum::<u32>() == degree)
    }

    /// The partial derivative.
    pub fn derivative(&self, var: Var) -> Self {
        let Some(column) = self.column(var) else { return Self::ZERO };
        let mut exponents = Vec::new();
        let mut numerators = Vec::new();
        for (row, numerator) in self.terms().filter(|(row, _)| row[column] > 0) {
            exponents.extend(row.iter().enumerate().map(|(c, &e)| e - u32::from(c == column)));
            numerators.push(numerator * Int::from(row[column]));
        }
        Self::from_sorted(self.vars.clone(), exponents, numerators, self.denominator.clone())
    }

    /// The largest monomial that divides every term, and the quotient by it.
    pub(crate) fn split_monomial(&self) -> (Self, Self) {
        let least = |column: usize| self.terms().map(|(row, _)| row[column]).min().unwrap_or(0);
        let least: Vec<u32> = (0..self.vars.len()).map(least).collect();
        let rows =
            self.exponents.iter().zip(least.iter().cycle()).map(|(e, low)| e - low).collect();
        let rest = Self::from_sorted(
            self.vars.clone(),
            rows,
            self.numerators.clone(),
            self.denominator.clone(),
        );
        (Self::from_sorted(self.vars.clone(), least, vec![Int::ONE], Int::ONE), rest)
    }

    /// This polynomial times its denominator in dense form, if it has at most one variable.
    pub fn to_dense(&self) -> Option<UPoly> {
        (self.vars.len() <= 1).then(|| {
            let mut coefficients = vec![Int::ZERO; self.total_degree() as usize + 1];
            for (row, numerator) in self.terms() {
                coefficients[row.first().map_or(0, |&e| e as usize)] = numerator.clone();
            }
            UPoly::new(coefficients)
        })
    }

    /// A dense polynomial, in this variable.
    pub fn from_dense(var: Var, dense: &UPoly) -> Self {
        let terms = dense.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let (exponents, numerators) = terms.map(|(power, c)| (power as u32, c.clone())).unzip();
        Self::from_sorted(vec![var], exponents, numerators, Int::ONE)
    }
}
