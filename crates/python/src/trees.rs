//! Formulas put together and taken apart, without text.

use pappus::algebra::minimal_polynomial;
use pappus::support::{Radical, radical, root_index};
use pappus::{ClosedForm, Expression, Polynomial, Rational, Result};
use pappus_lang::Value;
use pappus_lang::builtins::Type;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arguments::Arguments;
use crate::handle::Handle;
use crate::package::Raise;
use crate::results::{Ratio, ratio, wrap};
use crate::worker::work;

/// The variable that stands for a SymPy symbol.
#[pyfunction]
pub fn variable<'py>(name: &str, symbol: Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = symbol.py();
    let symbols = PyDict::new(py);
    symbols.set_item(name, symbol)?;
    wrap(py, Expression::variable(name).raise(py)?.into(), &Some(symbols))
}

/// The sum of many terms, merged all at once.
#[pyfunction]
pub fn sum<'py>(py: Python<'py>, terms: Vec<Bound<'py, PyAny>>) -> PyResult<Bound<'py, PyAny>> {
    let mut arguments = Arguments::default();
    let terms = terms.iter().map(|term| arguments.take(term, Type::Any));
    let terms = terms.collect::<PyResult<Vec<Value>>>()?;
    wrap(py, work(py, || Value::sum(terms))?, &arguments.symbols)
}

#[pyfunction]
pub fn variables(py: Python<'_>, formula: &Handle) -> PyResult<Vec<&'static str>> {
    Ok(formula.value.to_expression().raise(py)?.variables())
}

/// The numerator and the denominator.
#[pyfunction]
pub fn split_fraction<'py>(py: Python<'py>, formula: &Handle) -> PyResult<Bound<'py, PyAny>> {
    let parts = work(py, || formula.value.to_expression()?.fraction())?;
    wrap(py, Value::list(parts), &formula.symbols(py))
}

fn exponents_and_coefficients(formula: &Expression) -> Result<Vec<(Vec<u32>, Value)>> {
    if let Some(polynomial) = formula.as_polynomial() {
        return Ok(polynomial.terms().map(|(c, powers)| (powers.to_vec(), c.into())).collect());
    }
    let names = formula.variables();
    let powers = |monomial: Polynomial| names.iter().map(|name| monomial.degree(name)).collect();
    Ok(formula.terms()?.into_iter().map(|(c, monomial)| (powers(monomial), c.into())).collect())
}

/// Each term's exponents, in the order of the variables, and its coefficient.
#[pyfunction]
pub fn terms<'py>(
    py: Python<'py>,
    formula: &Handle,
) -> PyResult<Vec<(Vec<u32>, Bound<'py, PyAny>)>> {
    let terms = work(py, || exponents_and_coefficients(&formula.value.to_expression()?))?;
    terms.into_iter().map(|(powers, c)| Ok((powers, wrap(py, c, &None)?))).collect()
}

/// A number as nested tuples, each of a name and its operands.
#[derive(IntoPyObject)]
pub enum Tree {
    Fraction(&'static str, Ratio),
    Node(&'static str, Vec<Tree>),
}

impl Tree {
    fn of_fraction(fraction: &Rational) -> Self {
        Self::Fraction("fraction", ratio(fraction))
    }

    fn of_count(count: usize) -> Self {
        Self::of_fraction(&Rational::from(count as i64))
    }

    fn of_radical(form: &Radical) -> Self {
        let both = |pair: &[Radical; 2]| pair.iter().map(Self::of_radical).collect();
        let indexed = |form, k: u32| vec![Self::of_radical(form), Self::of_count(k as usize)];
        let term = |(factor, form): &(Rational, Radical)| {
            Self::Node("product", vec![Self::of_fraction(factor), Self::of_radical(form)])
        };
        match form {
            Radical::Number(fraction) => Self::of_fraction(fraction),
            Radical::Sum(terms) => Self::Node("sum", terms.iter().map(term).collect()),
            Radical::Product(pair) => Self::Node("product", both(pair)),
            Radical::Quotient(pair) => Self::Node("quotient", both(pair)),
            Radical::Root(radicand, order) => Self::Node("radical", indexed(radicand, *order)),
            Radical::Cosine(cosine, turn) => Self::Node("trisection", indexed(cosine, *turn)),
        }
    }

    /// In radicals up to degree 2, and otherwise a root: its index, then the coefficients of its
    /// minimal polynomial, ascending.
    fn of_number(value: &Value) -> Result<Self> {
        if let Value::ClosedForm(form) = value {
            return Ok(Self::of_radical(radical(form)));
        }
        let number = value.to_real()?;
        if let Some(fraction) = number.to_rational()? {
            return Ok(Self::of_fraction(&fraction));
        }
        let minimal = minimal_polynomial(&number)?;
        let degree = minimal.degree("x");
        if degree == 2 {
            return Ok(Self::of_radical(radical(&ClosedForm::of(&number)?)));
        }
        let mut coefficients = vec![Rational::ZERO; degree as usize + 1];
        for (coefficient, powers) in minimal.terms() {
            coefficients[powers[0] as usize] = coefficient;
        }
        let index = Self::of_count(root_index(&number)?);
        let operands = [index].into_iter().chain(coefficients.iter().map(Self::of_fraction));
        Ok(Self::Node("root", operands.collect()))
    }
}

#[pyfunction]
pub fn number_tree(py: Python<'_>, number: &Handle) -> PyResult<Tree> {
    work(py, || Tree::of_number(&number.value))
}
