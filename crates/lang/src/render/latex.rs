//! Values as LaTeX for math mode.

use pappus_arith::{Rational, Result};
use pappus_geometry::Shape;
use pappus_poly::{Fraction, Poly};
use pappus_roots::{Radical, Real};

use super::text::{digits_and_form, summary};
use super::{check_size, literal};
use crate::{Expression, Value};

const GREEK: [&str; 24] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi",
];

/// Text for LaTeX's text mode, in which no character is markup.
pub fn latex_text(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '[' | ']' => format!("{{{c}}}"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        _ if c.is_control() => " ".into(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

fn words(text: &str) -> String {
    format!(r"\text{{{}}}", latex_text(text))
}

fn name(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = &name[stem.len()..];
    let stem = if stem.len() < name.len() { stem.trim_end_matches('_') } else { stem };
    let single = stem.chars().next().filter(|_| stem.chars().count() == 1);
    let spelled = single
        .and_then(|c| {
            if c == 'ω' {
                Some("omega")
            } else {
                GREEK.get((c as usize).wrapping_sub('α' as usize)).copied()
            }
        })
        .unwrap_or(stem);
    let letter = match single {
        _ if spelled == "omega" || (GREEK.contains(&spelled) && spelled != "omicron") => {
            format!("\\{spelled}")
        }
        Some(c) if c.is_ascii() => c.to_string(),
        _ => format!(r"\textit{{{}}}", latex_text(stem)),
    };
    if index.is_empty() { letter } else { format!("{letter}_{{{index}}}") }
}

/// A sum of rational multiples; an empty factor stands for 1.
fn sum(terms: impl IntoIterator<Item = (Rational, String)>) -> String {
    let mut out = String::new();
    for (coefficient, factor) in terms {
        out += [["", "-"], [" + ", " - "]][usize::from(!out.is_empty())]
            [usize::from(coefficient.signum() < 0)];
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
    let power = |(var, &e): (&pappus_poly::Var, &u32)| {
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
    Ok(form.map_or_else(|| decimal(&shown), |form| radical(&form)))
}

fn formula(expression: &Expression, digits: u32) -> Result<String> {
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
        expression.terms(poly).into_iter().map(term).collect::<Result<Vec<_>>>().map(sum)
    };
    let top = expression.fraction.numerator();
    let bottom = expression.fraction.denominator();
    if bottom.is_constant() {
        side(top)
    } else {
        Ok(format!(r"\frac{{{}}}{{{}}}", side(top)?, side(bottom)?))
    }
}

fn shape(own: &Shape, digits: u32) -> Result<String> {
    let range = |[low, high]: &[Real; 2]| {
        Ok::<_, pappus_arith::Error>(format!(
            r"\left[{}, {}\right]",
            real(low, digits)?,
            real(high, digits)?
        ))
    };
    Ok(match (own, summary(own)) {
        (_, Some(summary)) => words(&summary),
        (Shape::Implicit(curve), _) => {
            latex(
                &Expression::value(&curve.place, Fraction::new(&curve.poly, &curve.scale)?)?,
                digits,
            )? + " = 0"
        }
        (Shape::Parametric(parametric), _) => {
            let coordinates = parametric
                .coordinates
                .iter()
                .map(|c| Expression::value(&parametric.place, c.clone()));
            let mut text = latex(&Value::point(coordinates.collect::<Result<Vec<_>>>()?), digits)?;
            for (var, ends) in &parametric.variables {
                text += &format!(
                    r",\ {} \in {}",
                    name(var.name()),
                    ends.as_ref().map_or(Ok(r"\mathbf{R}".into()), range)?
                );
            }
            text
        }
        _ => words(&literal(&own.clone().into())?),
    })
}

/// The value as LaTeX, with real numbers in closed form if they have a short one, and else to this
/// many digits.
pub fn latex(value: &Value, digits: u32) -> Result<String> {
    let all = |values: &[Value]| {
        values.iter().map(|value| latex(value, digits)).collect::<Result<Vec<String>>>()
    };
    let text = match value {
        Value::Nothing => words("none"),
        Value::Truth(truth) => words(&truth.to_string()),
        Value::Text(text) => words(text),
        Value::Count(count) => count.to_string(),
        Value::Float(float) => float.to_string(),
        Value::Poly(poly) => polynomial(poly),
        Value::Expression(expression) => formula(expression, digits)?,
        Value::Real(number) => real(number, digits)?,
        Value::Radical(form) => radical(&form.0),
        Value::Relation(_) => words(&literal(value)?),
        Value::Shape(own) => shape(own, digits)?,
        Value::Range(ends) => {
            format!(r"\left[{}, {}\right]", real(&ends[0], digits)?, real(&ends[1], digits)?)
        }
        Value::Point(point) => format!(r"\left({}\right)", all(&point.items)?.join(", ")),
        Value::List(list) => match matrix_rows(&list.items) {
            Some(rows) => {
                let lines = rows
                    .iter()
                    .map(|row| Ok(all(row)?.join(" & ")))
                    .collect::<Result<Vec<String>>>()?;
                format!(
                    r"\left(\begin{{array}}{{{}}} {} \end{{array}}\right)",
                    "c".repeat(rows[0].len()),
                    lines.join(r" \\ ")
                )
            }
            None => format!(r"\left[{}\right]", all(&list.items)?.join(r",\ ")),
        },
        Value::Record(record) => {
            let lines: Vec<String> = record
                .names
                .iter()
                .zip(all(&record.items)?)
                .map(|(name, item)| format!("{} & {item}", words(name)))
                .collect();
            format!(r"\begin{{array}}{{ll}} {} \end{{array}}", lines.join(r" \\ "))
        }
    };
    check_size(&text).map(|()| text)
}

/// The rows, if the items are lists of one positive length.
fn matrix_rows(items: &[Value]) -> Option<Vec<&[Value]>> {
    let rows: Vec<&[Value]> = items
        .iter()
        .map(|item| if let Value::List(row) = item { Some(&row.items[..]) } else { None })
        .collect::<Option<_>>()?;
    (rows.iter().all(|row| row.len() == rows[0].len()) && !rows.first()?.is_empty()).then_some(rows)
}
