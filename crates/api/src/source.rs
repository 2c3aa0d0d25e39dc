//! Text of the language that reads back as the same value.

use std::fmt;

use pappus_arith::budget;
use pappus_geometry::{self as geometry, ControlNet, Formula, Spline};
use pappus_poly::Poly;

use crate::algebra::minimal_polynomial;
use crate::expression::{Form, Quotient};
use crate::{Expression, Rational, Real, Result, Shape};

pub(crate) fn number(number: &Real) -> Result<String> {
    if let Some(rational) = number.as_rational() {
        return Ok(rational.to_string());
    }
    let (minimal, index, _) = number.as_root()?;
    Ok(match minimal.degree() {
        1 | 2 => number.radicals()?.to_string(),
        _ => format!("root({}, {index})", minimal_polynomial(number)?),
    })
}

/// The items with commas between them. A union can share its members, so a small shape can have a
/// huge text.
pub(crate) fn listed<T>(
    items: impl IntoIterator<Item = T>,
    text: impl FnMut(T) -> Result<String>,
) -> Result<String> {
    let mut out = String::new();
    for (index, item) in items.into_iter().map(text).enumerate() {
        out.extend([if index == 0 { "" } else { ", " }, &item?]);
        budget::reserve("the output", 4.0 * out.len() as f64)?;
    }
    budget::check().map(|()| out)
}

/// What stands before a term of a sum.
pub(crate) fn sign(is_negative: bool, is_first: bool) -> &'static str {
    match (is_negative, is_first) {
        (false, true) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (true, false) => " - ",
    }
}

pub(crate) fn point(point: &[Real]) -> Result<String> {
    Ok(format!("({})", listed(point, number)?))
}

fn range([low, high]: &[Real; 2]) -> Result<String> {
    Ok(format!("{}..{}", number(low)?, number(high)?))
}

fn term(coefficient: &Real, monomial: &Poly) -> Result<String> {
    if let Some(rational) = coefficient.as_rational() {
        return Ok(monomial.scale(rational).to_string());
    }
    let mut text = number(coefficient)?;
    if text.contains(' ') && !text.starts_with("root") {
        text = format!("({text})");
    }
    Ok(if monomial.is_constant() { text } else { format!("{text}*{monomial}") })
}

fn quotient(quotient: &Quotient) -> Result<String> {
    let Quotient { tower, fraction } = quotient;
    if !fraction.vars().iter().any(|&var| tower.has(var)) {
        return Ok(fraction.to_string());
    }
    let sum = |poly: &Poly| -> Result<String> {
        let mut sum = String::new();
        for (coefficient, monomial) in quotient.terms(poly) {
            let term = term(&coefficient, &monomial)?;
            let sign = sign(term.starts_with('-'), sum.is_empty());
            sum.extend([sign, term.trim_start_matches('-')]);
        }
        Ok(sum)
    };
    match fraction.as_poly() {
        Some(poly) => sum(poly),
        None => Ok(format!("({})/({})", sum(fraction.numerator())?, sum(fraction.denominator())?)),
    }
}

/// A piece's points or weights: one list for a curve, and a list of rows for a patch.
fn grid<T>(net: &ControlNet, items: &[T], text: impl Fn(&T) -> Result<String>) -> Result<String> {
    let row = |row: &[T]| Ok(format!("[{}]", listed(row, &text)?));
    if net.ranges().len() == 2 {
        Ok(format!("[{}]", listed(items.chunks(net.orders()[1]), row)?))
    } else {
        row(items)
    }
}

fn piece(net: &ControlNet) -> Result<String> {
    let name = if net.ranges().len() == 2 { "patch" } else { "bezier" };
    // `patch` takes only points in space, so one that was mapped into the plane is lifted back.
    let is_flat = name == "patch" && net.dimension() == 2;
    let height = vec![Real::from(0); usize::from(is_flat)];
    let controls: Vec<&[Real]> = net.points().collect();
    let points = grid(net, &controls, |control| point(&[control, &height[..]].concat()))?;
    let call = match net.weights() {
        [] => format!("{name}({points})"),
        weights => format!("{name}({points}, weights = {})", grid(net, weights, number)?),
    };
    Ok(if is_flat { format!("transform({call}, matrix = [[1, 0, 0], [0, 1, 0]])") } else { call })
}

fn spline(spline: &Spline) -> Result<String> {
    let nets = spline.nets();
    let has_default_ranges = nets.iter().enumerate().all(|(index, net)| {
        net.ranges().iter().zip([index, 0].map(Rational::from)).all(|([low, high], start)| {
            low.is_same(&start.clone().into()) && high.is_same(&(start + Rational::ONE).into())
        })
    });
    let pieces = listed(nets, |net| piece(net))?;
    if has_default_ranges {
        return Ok(if nets.len() == 1 { pieces } else { format!("spline([{pieces}])") });
    }
    let ranges = listed(nets, |net| match net.ranges() {
        [only] => range(only),
        both => Ok(format!("[{}]", listed(both, range)?)),
    })?;
    Ok(format!("spline([{pieces}], ranges = [{ranges}])"))
}

fn formula(formula: &Formula) -> Result<String> {
    let name = if formula.variables.len() == 1 { "curve" } else { "surface" };
    let coordinates = listed(&formula.coordinates, |fraction| {
        quotient(&Quotient { tower: formula.tower.clone(), fraction: fraction.clone() })
    })?;
    let variables = listed(&formula.variables, |(var, ends)| match ends {
        Some(ends) => Ok(format!("{var} = {}", range(ends)?)),
        None => Ok(var.to_string()),
    })?;
    Ok(format!("{name}(({coordinates}), {variables})"))
}

impl Expression {
    /// Text that parses to the same value. It needs each irrational number's minimal polynomial,
    /// and fails only by the budget. A variable that the language reads as something else, such as
    /// `xy` or `true`, does not read back.
    pub fn to_source(&self) -> Result<String> {
        match &self.0 {
            Form::Polynomial(polynomial) => Ok(polynomial.to_string()),
            Form::Number(value) => number(value),
            Form::Quotient(value) => quotient(value),
        }
    }
}

impl Shape {
    /// Text that parses to the same shape. Fails as [`Expression::to_source`] does.
    pub fn to_source(&self) -> Result<String> {
        if let Some(equation) = self.equation()? {
            return Ok(equation.to_source()? + " = 0");
        }
        match &self.0 {
            geometry::Shape::Point(coordinates) => point(coordinates),
            geometry::Shape::Parametric(parametric) => formula(parametric),
            geometry::Shape::Spline(pieces) => spline(pieces),
            _ => Ok(format!("[{}]", listed(self.members(), |member| member.to_source())?)),
        }
    }
}

macro_rules! displayed_as_source {
    ($($type:ty),+) => {$(
        /// The source text. If the budget runs out, the error's message is written.
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.to_source() {
                    Ok(source) => f.write_str(&source),
                    Err(error) => write!(f, "<{error}>"),
                }
            }
        }
    )+};
}

displayed_as_source!(
    Expression,
    Shape,
    crate::construction::Constraint,
    crate::construction::Object
);
