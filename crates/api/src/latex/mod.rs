//! Formulas and shapes as LaTeX for math mode.

mod text;

use pappus_poly::{Poly, Var};
use pappus_roots::Radical;

use crate::closed_form::digits_and_form;
use crate::expression::{Form, Quotient};
use crate::source::{listed, sign};
use crate::{ClosedForm, Expression, Rational, Real, Result, Shape};
use text::name;
pub use text::{latex_text, words};

/// A sum of rational multiples; an empty factor stands for 1.
fn sum(terms: impl IntoIterator<Item = (Rational, String)>) -> String {
    let mut out = String::new();
    for (coefficient, factor) in terms {
        out += sign(coefficient.signum() < 0, out.is_empty());
        let size = coefficient.abs();
        let number = match size.is_integer() {
            true if size == Rational::ONE && !factor.is_empty() => String::new(),
            true => size.to_string(),
            false => format!(r"\frac{{{}}}{{{}}}", size.numerator(), size.denominator()),
        };
        out += format!("{number} {factor}").trim();
    }
    if out.is_empty() { "0".into() } else { out }
}

fn monomial(poly: &Poly, row: &[u32]) -> String {
    let power = |(var, &e): (&Var, &u32)| {
        (e > 0).then(|| {
            if e == 1 { name(var.name()) } else { format!("{}^{{{e}}}", name(var.name())) }
        })
    };
    poly.vars().iter().zip(row).filter_map(power).collect::<Vec<_>>().join(" ")
}

fn polynomial(poly: &Poly) -> String {
    sum(poly.terms().map(|(row, n)| {
        (Rational::ratio(n.clone(), poly.denominator().clone()), monomial(poly, row))
    }))
}

fn radical(form: &Radical) -> String {
    match form {
        Radical::Number(number) => {
            sum((!number.is_zero()).then(|| (number.clone(), String::new())))
        }
        Radical::Sum(terms) => sum(terms.iter().map(|(c, form)| {
            (
                c.clone(),
                if matches!(form, Radical::Number(_)) { String::new() } else { radical(form) },
            )
        })),
        Radical::Product(parts) => format!("{} {}", radical(&parts[0]), radical(&parts[1])),
        Radical::Quotient(parts) => {
            format!(r"\left(\frac{{{}}}{{{}}}\right)", radical(&parts[0]), radical(&parts[1]))
        }
        Radical::Root(inner, 2) => format!(r"\sqrt{{{}}}", radical(inner)),
        Radical::Root(inner, order) => format!(r"\sqrt[{order}]{{{}}}", radical(inner)),
        Radical::Cosine(inner, turns) => {
            format!(r"\cos\frac{{\arccos\left({}\right) + {} \pi}}{{3}}", radical(inner), 2 * turns)
                .replace(r" + 0 \pi", "")
        }
    }
}

fn decimal(text: &str) -> String {
    text.split_once('e')
        .map_or(text.into(), |(mantissa, exponent)| format!(r"{mantissa} \times 10^{{{exponent}}}"))
}

fn real(number: &Real, digits: u32) -> Result<String> {
    let (shown, form) = digits_and_form(number, digits)?;
    Ok(form.map_or_else(|| decimal(&shown), |form| form.to_latex()))
}

fn formula(quotient: &Quotient, digits: u32) -> Result<String> {
    let side = |poly: &Poly| {
        let term = |(coefficient, powers): (Real, Poly)| {
            let powers = monomial(&powers, powers.terms().next().map_or(&[], |term| term.0));
            Ok(match coefficient.as_rational() {
                Some(rational) => (rational.clone(), powers),
                None => (
                    Rational::ONE,
                    format!(r"\left({}\right) {powers}", real(&coefficient, digits)?),
                ),
            })
        };
        quotient.terms(poly).into_iter().map(term).collect::<Result<Vec<_>>>().map(sum)
    };
    let top = quotient.fraction.numerator();
    let bottom = quotient.fraction.denominator();
    if bottom.is_constant() {
        side(top)
    } else {
        Ok(format!(r"\frac{{{}}}{{{}}}", side(top)?, side(bottom)?))
    }
}

impl ClosedForm {
    /// The form as LaTeX.
    pub fn to_latex(&self) -> String {
        radical(&self.tree)
    }
}

impl Expression {
    /// The formula as LaTeX, with real numbers in closed form if they have a short one, and else to
    /// this many digits. Fails as [`Real::digits`] does.
    ///
    /// ```
    /// let f: pappus::Expression = "alpha^2/3 - x1".parse()?;
    /// assert_eq!(f.to_latex(15)?, r"\frac{1}{3} \alpha^{2} - x_{1}");
    /// # Ok::<(), pappus::Error>(())
    /// ```
    pub fn to_latex(&self, digits: u32) -> Result<String> {
        match &self.0 {
            Form::Polynomial(value) => Ok(polynomial(&value.0)),
            Form::Number(number) => real(number, digits),
            Form::Quotient(quotient) => formula(quotient, digits),
        }
    }
}

impl Shape {
    /// The equation or formulas as LaTeX, and otherwise the source text or a summary. Fails as
    /// [`Expression::to_latex`] does.
    pub fn to_latex(&self, digits: u32) -> Result<String> {
        if let Some(equation) = self.equation()? {
            return Ok(equation.to_latex(digits)? + " = 0");
        }
        let Some((coordinates, parameters)) = self.formulas()? else {
            return Ok(words(&self.summary().map_or_else(|| self.to_source(), Ok)?));
        };
        let coordinates = listed(&coordinates, |coordinate| coordinate.to_latex(digits))?;
        let mut text = format!(r"\left({coordinates}\right)");
        for parameter in parameters {
            let range = match parameter.range() {
                Some(ends) => format!(r"\left[{}\right]", listed(ends, |end| real(end, digits))?),
                None => r"\mathbf{R}".into(),
            };
            text += &format!(r",\ {} \in {range}", name(parameter.name()));
        }
        Ok(text)
    }
}
