//! The language, from Rust.

use std::fmt;

use pappus_lang::render;

use crate::{Error, Expression, Polynomial, Real, Result, Shape};

/// Runs scripts, and keeps the names that they bind.
///
/// ```
/// let mut session = pappus::Session::new();
/// session.evaluate("A := x^2 + y^2 = 1")?;
/// let nearest = session.evaluate("distance(A, (3, 4))")?;
/// assert_eq!(nearest.field("value")?.to_real()?.to_f64()?, 4.0);
/// # Ok::<(), pappus::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Session {
    inner: pappus_lang::Session,
    warnings: Vec<String>,
}

/// A value of the language.
#[derive(Clone, Debug)]
pub struct Value(pappus_lang::Value);

impl Session {
    /// A session in which no name is bound.
    pub fn new() -> Self {
        Self::default()
    }

    /// The value of a script's last statement. An error's message starts with its line and column;
    /// the statements before it keep their effect, and their warnings.
    pub fn evaluate(&mut self, script: &str) -> Result<Value> {
        let mut effects = pappus_lang::Effects::default();
        let outcome = self.inner.evaluate(script, &mut effects);
        self.warnings.append(&mut effects.warnings);
        outcome.map(Value).map_err(|diagnostic| diagnostic.placed(script))
    }

    /// Gives a name a value.
    pub fn bind(&mut self, name: &str, value: impl Into<Value>) {
        self.inner.bind(name, value.into().0);
    }

    /// The warnings since the last call, such as what `load` skipped.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }
}

/// Each conversion gives a domain error for a value of another kind.
impl Value {
    /// A record's field.
    pub fn field(&self, name: &str) -> Result<Self> {
        let field = if let pappus_lang::Value::Record(record) = &self.0 {
            record.field(name)
        } else {
            None
        };
        field
            .cloned()
            .map(Self)
            .ok_or_else(|| Error::domain(format!("{} has no field `{name}`", self.0.describe())))
    }

    /// The items of a list or point.
    pub fn items(&self) -> Result<Vec<Self>> {
        self.0.to_list(|item| Ok(Self(item.clone())))
    }

    /// The value as a number.
    pub fn to_real(&self) -> Result<Real> {
        self.0.to_real()
    }

    /// The value as true or false.
    pub fn to_bool(&self) -> Result<bool> {
        self.0.to_truth()
    }

    /// The value as a polynomial with rational coefficients.
    pub fn to_polynomial(&self) -> Result<Polynomial> {
        self.0.to_polynomial()
    }

    /// The value as a formula.
    pub fn to_expression(&self) -> Result<Expression> {
        self.0.to_expression()
    }

    /// The value as a string.
    pub fn to_text(&self) -> Result<String> {
        self.0.to_text()
    }

    /// The value as a shape.
    pub fn to_shape(&self) -> Result<Shape> {
        self.0.to_shape()
    }

    /// The value as `--json` prints it, with this many digits. Fails as [`Real::digits`] does.
    pub fn to_json(&self, digits: u32) -> Result<String> {
        render::json(&self.0, digits)
    }

    /// The value as LaTeX, with this many digits. Fails as [`Real::digits`] does.
    pub fn to_latex(&self, digits: u32) -> Result<String> {
        render::latex(&self.0, digits)
    }

    /// An expression that evaluates to the same value; a domain error for the result of a statement
    /// that has none.
    pub fn to_source(&self) -> Result<String> {
        render::literal(&self.0)
    }
}

/// The text that the REPL prints; the precision counts significant digits.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &render::text(&self.0, f.precision().map_or(15, |digits| digits.max(1) as u32))
                .unwrap_or_else(|error| format!("<{error}>")),
        )
    }
}

impl From<Real> for Value {
    fn from(number: Real) -> Self {
        Self(number.into())
    }
}

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Self {
        Self(polynomial.into())
    }
}

impl From<Expression> for Value {
    fn from(expression: Expression) -> Self {
        Self(expression.into())
    }
}

impl From<Shape> for Value {
    fn from(shape: Shape) -> Self {
        Self(shape.into())
    }
}
