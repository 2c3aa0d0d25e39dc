//! Source text that reads back as the same value.

use std::fmt::Write;

use pappus_arith::{Rational, Result};
use pappus_geometry::{Cell, Shape};
use pappus_poly::{Poly, Var};
use pappus_roots::Real;

use super::separated;
use crate::{Expression, Value};

/// The value as an expression of the language.
pub fn literal(value: &Value) -> Result<String> {
    let mut out = String::new();
    write(&mut out, value).map(|()| out)
}

fn number(out: &mut String, number: &Real) -> Result<()> {
    if let Some(rational) = number.as_rational() {
        _ = write!(out, "{rational}");
        return Ok(());
    }
    let (minimal, index, _) = number.as_root()?;
    _ = match minimal.degree() {
        1 | 2 => write!(out, "{}", number.radicals()?),
        _ => write!(out, "root({}, {index})", Poly::from_dense(Var::xy()[0], &minimal)),
    };
    Ok(())
}

pub(super) fn number_text(value: &Real) -> Result<String> {
    let mut out = String::new();
    number(&mut out, value).map(|()| out)
}

fn enclosed<T>(
    out: &mut String,
    [open, close]: [&str; 2],
    items: impl IntoIterator<Item = T>,
    item: impl FnMut(&mut String, T) -> Result<()>,
) -> Result<()> {
    out.push_str(open);
    separated(out, items, ", ", item).map(|()| out.push_str(close))
}

fn range(out: &mut String, ends: &[Real; 2]) -> Result<()> {
    separated(out, ends, "..", number)
}

fn formula(out: &mut String, expression: &Expression) -> Result<()> {
    let Expression { place, fraction } = expression;
    if !fraction.vars().iter().any(|&var| place.has(var)) {
        _ = write!(out, "{fraction}");
        return Ok(());
    }
    let polynomial = |poly: &Poly| {
        let mut sum = String::new();
        for (coefficient, monomial) in expression.terms(poly) {
            let mut term = String::new();
            match coefficient.as_rational() {
                Some(rational) => term = monomial.scale(rational).to_string(),
                None => {
                    number(&mut term, &coefficient)?;
                    term = if term.contains(' ') && !term.starts_with("root") {
                        format!("({term})")
                    } else {
                        term
                    };
                    term.extend((!monomial.is_constant()).then(|| format!("*{monomial}")));
                }
            }
            sum += &if sum.is_empty() {
                term
            } else {
                term.strip_prefix('-')
                    .map_or_else(|| format!(" + {term}"), |rest| format!(" - {rest}"))
            };
        }
        Ok::<_, pappus_arith::Error>(sum)
    };
    _ = match fraction.as_poly() {
        Some(poly) => write!(out, "{}", polynomial(poly)?),
        None => write!(
            out,
            "({})/({})",
            polynomial(fraction.numerator())?,
            polynomial(fraction.denominator())?
        ),
    };
    Ok(())
}

fn cell(out: &mut String, cell: &Cell) -> Result<()> {
    let point = |out: &mut String, point: &&[Real]| enclosed(out, ["(", ")"], *point, number);
    let points = cell.points().collect::<Vec<_>>();
    let is_patch = cell.ranges().len() == 2;
    let width = cell.orders()[1];
    match is_patch {
        true => enclosed(out, ["patch([", "]"], points.chunks(width), |out, row| {
            enclosed(out, ["[", "]"], row, point)
        })?,
        false => enclosed(out, ["bezier([", "]"], &points, point)?,
    }
    match (cell.weights(), is_patch) {
        ([], _) => {}
        (weights, true) => {
            enclosed(out, [", weights = [", "]"], weights.chunks(width), |out, row| {
                enclosed(out, ["[", "]"], row, number)
            })?
        }
        (weights, false) => enclosed(out, [", weights = [", "]"], weights, number)?,
    }
    out.push(')');
    Ok(())
}

fn shape(out: &mut String, own: &Shape) -> Result<()> {
    match own {
        Shape::Point(point) => enclosed(out, ["(", ")"], point, number),
        Shape::Union(members) => enclosed(out, ["[", "]"], members.iter(), shape),
        Shape::Implicit(curve) => write(
            out,
            &Expression::value(
                &curve.place,
                pappus_poly::Fraction::new(&curve.poly, &curve.scale)?,
            )?,
        )
        .map(|()| out.push_str(" = 0")),
        Shape::Parametric(parametric) => {
            let coordinate = |out: &mut String, c: &pappus_poly::Fraction| {
                formula(out, &Expression { place: parametric.place.clone(), fraction: c.clone() })
            };
            enclosed(
                out,
                [if parametric.variables.len() == 1 { "curve((" } else { "surface((" }, "), "],
                &parametric.coordinates,
                coordinate,
            )?;
            enclosed(out, ["", ")"], &parametric.variables, |out, (var, ends)| {
                out.extend([var.name(), if ends.is_some() { " = " } else { "" }]);
                ends.iter().try_for_each(|ends| range(out, ends))
            })
        }
        Shape::Spline(spline) => {
            let is_default = |index: usize, cell: &Cell| {
                let starts = [index, 0].map(Rational::from).into_iter();
                cell.ranges().iter().zip(starts).all(|([low, high], start)| {
                    low.is_same(&start.clone().into())
                        && high.is_same(&(start + Rational::ONE).into())
                })
            };
            let has_default_ranges =
                spline.cells().iter().enumerate().all(|(index, cell)| is_default(index, cell));
            if let ([only], true) = (spline.cells(), has_default_ranges) {
                return cell(out, only);
            }
            enclosed(out, ["spline([", "]"], spline.cells(), |out, own| cell(out, own))?;
            if !has_default_ranges {
                enclosed(out, [", ranges = [", "]"], spline.cells(), |out, cell| {
                    match cell.ranges() {
                        [only] => range(out, only),
                        both => enclosed(out, ["[", "]"], both, range),
                    }
                })?;
            }
            out.push(')');
            Ok(())
        }
    }
}

fn write(out: &mut String, value: &Value) -> Result<()> {
    match value {
        Value::Nothing => {
            return Err(pappus_arith::Error::domain(
                "the result of a call that has no value cannot be written",
            ));
        }
        Value::Truth(truth) => _ = write!(out, "{truth}"),
        Value::Count(count) => _ = write!(out, "as_kind({count}, \"count\")"),
        Value::Float(float) => {
            _ = write!(out, "as_kind({}, \"float\")", Rational::try_from(*float)?)
        }
        Value::Text(text) => {
            _ = write!(out, "\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
        }
        Value::Poly(poly) => _ = write!(out, "{poly}"),
        Value::Expression(expression) => formula(out, expression)?,
        Value::Real(real) if real.to_rational()?.is_some() => {
            enclosed(out, ["as_kind(", ", \"real\")"], [real], number)?
        }
        Value::Real(real) => number(out, real)?,
        Value::Radical(form) => enclosed(out, ["radicals(", ")"], [&form.1], number)?,
        Value::Range(ends) => range(out, ends)?,
        Value::Point(point) => enclosed(
            out,
            ["(", if point.items.len() == 1 { ",)" } else { ")" }],
            &point.items,
            write,
        )?,
        Value::List(list) => enclosed(out, ["[", "]"], &list.items, write)?,
        Value::Relation(own) => out.push_str(&super::relation::relation(own)?),
        Value::Shape(own) => shape(out, own)?,
        Value::Record(record) => enclosed(
            out,
            ["record(", ")"],
            record.names.iter().zip(&record.items),
            |out, (name, item)| {
                let brackets = if matches!(item, Value::Shape(_) | Value::Relation(_)) {
                    ["(", ")"]
                } else {
                    ["", ""]
                };
                out.extend([name, " = "]);
                enclosed(out, brackets, [item], write)
            },
        )?,
    }
    Ok(())
}
