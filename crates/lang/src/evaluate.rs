//! From syntax trees to values.

use std::cell::RefCell;
use std::ops::Range;

use pappus_api::support::{Access, budget};
use pappus_api::{Error, Expression, Rational};

use crate::builtins::{self, Argument, Builtin, Call};
use crate::diagnostic::{At, Outcome, did_you_mean};
use crate::expanded::Expanded;
use crate::session::{Bindings, Effects};
use crate::syntax::{Kind, Node, Operator};
use crate::{Diagnostic, Value};

pub(crate) struct Scope<'a> {
    pub bindings: &'a Bindings,
    pub digits: u32,
    pub access: Access,
    pub effects: RefCell<Effects>,
}

/// A literal's digits may be superscripts, and its exponent's sign a true minus.
fn number(text: &str) -> pappus_api::Result<Rational> {
    let plain = |c: char| match ("⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c), c)
    {
        (Some(digit), _) => char::from(b'0' + digit as u8),
        (None, '⁻' | '−') => '-',
        _ => c,
    };
    if text.is_ascii() { text.parse() } else { text.chars().map(plain).collect::<String>().parse() }
}

impl Scope<'_> {
    pub fn evaluate(&self, node: &Node) -> Outcome<Value> {
        let span = &node.span;
        match &node.kind {
            Kind::Number(text) => number(text).map(Value::from).at(span),
            Kind::Text(text) => Ok(text.as_str().into()),
            Kind::Name { name, is_applied: true } => self.applied_name(name, span),
            Kind::Name { name, .. } => self.name(name, span),
            Kind::Call(builtin, arguments) => self.call(builtin, arguments, span),
            Kind::Tuple(items) => Value::point(self.all(items)?).within_limits().at(span),
            Kind::List(items) => Value::list(self.all(items)?).within_limits().at(span),
            Kind::Sum(terms) => self.sum(terms, span),
            Kind::Product(factors) => factors[1..].iter().try_fold(
                self.evaluate(&factors[0].1)?,
                |product, (divides, factor)| {
                    let value = budget::check().at(span).and_then(|()| self.evaluate(factor))?;
                    let value = if *divides { value.reciprocal().at(&factor.span)? } else { value };
                    product.times(value).at(&(span.start..factor.span.end))
                },
            ),
            Kind::Binary(operator, sides) => self.binary(*operator, sides, span),
            Kind::Field(record, name) => {
                field(&self.evaluate(record)?, name, &(span.end - name.len()..span.end))
            }
        }
    }

    fn sum(&self, terms: &[(bool, Node)], span: &Range<usize>) -> Outcome<Value> {
        let mut expanded = Expanded::default();
        let mut values = Vec::new();
        self.reserve_copies(terms.iter().map(|(_, term)| term))?;
        for (is_subtracted, term) in terms {
            if !expanded.take(self, term, *is_subtracted) {
                let value = budget::check().at(span).and_then(|()| self.evaluate(term))?;
                values.push(if *is_subtracted { value.negated().at(&term.span)? } else { value });
            }
        }
        values.extend(expanded.finish().at(span)?.map(Value::from));
        Value::sum(values).at(span)
    }

    /// A name's value is copied wherever it stands, so a short list of names can be a huge one of
    /// values.
    fn reserve_copies<'a>(&self, nodes: impl Iterator<Item = &'a Node<'a>>) -> Outcome<()> {
        let mut bytes = 0.0;
        for node in nodes {
            if let Kind::Name { name, .. } = &node.kind
                && let Some(value) = self.bindings.get(&**name)
            {
                bytes += value.bytes();
                budget::reserve("these values", bytes).at(&node.span)?;
            }
        }
        Ok(())
    }

    /// Whether a name stands for itself.
    pub fn is_variable(&self, name: &str) -> bool {
        !self.bindings.contains_key(name)
            && !matches!(name, "true" | "false")
            && !self.is_product(name)
    }

    fn all(&self, nodes: &[Node]) -> Outcome<Vec<Value>> {
        self.reserve_copies(nodes.iter())?;
        nodes.iter().map(|node| self.evaluate(node)).collect()
    }

    /// Whether an unbound name is a product of the letters x, y and z.
    fn is_product(&self, name: &str) -> bool {
        name.len() > 1
            && name.bytes().all(|letter| matches!(letter, b'x'..=b'z'))
            && !self.bindings.contains_key(name)
    }

    /// A name before a bracket. One that is long and has no value is meant as a function.
    fn applied_name(&self, name: &str, span: &Range<usize>) -> Outcome<Value> {
        let letters = name.chars().filter(|c| c.is_alphabetic()).count();
        if letters <= 1 || self.bindings.contains_key(name) {
            return self.name(name, span);
        }
        let hint = match name {
            "sin" | "cos" | "tan" | "exp" | "log" | "ln" => {
                "Pappus handles algebraic curves: polynomials and their quotients".into()
            }
            _ => did_you_mean(name, builtins::all().map(|builtin| builtin.name))
                .unwrap_or_else(|| format!("for a product, write `{name}*(...)`")),
        };
        let unknown = Error::domain(format!("there is no function `{name}`"));
        Err(Diagnostic::new(unknown, span).with_hint(Some(hint)))
    }

    fn name(&self, name: &str, span: &Range<usize>) -> Outcome<Value> {
        match (self.bindings.get(name), name) {
            (Some(value), _) => Ok(value.clone()),
            (None, "true" | "false") => Ok((name == "true").into()),
            (None, _) if self.is_product(name) => (0..name.len())
                .try_fold(Value::Count(1), |product, k| {
                    product.times(self.name(&name[k..=k], span)?).at(span)
                }),
            (None, _) => Expression::variable(name).map(Value::from).at(span),
        }
    }

    fn binary(
        &self,
        operator: Operator,
        [left, right]: &[Node; 2],
        span: &Range<usize>,
    ) -> Outcome<Value> {
        // In `xy^2` the power belongs to the last letter alone.
        if let (Operator::Power, Kind::Name { name, .. }) = (operator, &left.kind)
            && self.is_product(name)
        {
            let (first, last) = name.split_at(name.len() - 1);
            let power = self.name(last, span)?.power(&self.evaluate(right)?).at(span)?;
            let letter =
                |product: Value, k: usize| product.times(self.name(&first[k..=k], span)?).at(span);
            return (0..first.len()).try_fold(power, letter);
        }
        let a = self.evaluate(left)?;
        let b = self.evaluate(right)?;
        match operator {
            Operator::Power => a.power(&b).at(span),
            Operator::Equation => {
                b.negated().and_then(|negated| Value::sum(vec![a, negated])).at(span)
            }
            Operator::Range => {
                Ok(Value::Range([a.to_real().at(&left.span)?, b.to_real().at(&right.span)?].into()))
            }
            Operator::Compare([less, equal, greater]) if less == greater => {
                Ok((a.equals(&b).at(span)? == equal).into())
            }
            Operator::Compare(holds) => {
                let order =
                    a.to_real().at(&left.span)?.compare(&b.to_real().at(&right.span)?).at(span)?;
                Ok(holds[(order as i32 + 1) as usize].into())
            }
            Operator::Index => {
                let (Value::List(list) | Value::Point(list)) = &a else {
                    return Err(a.mismatch("a list or a point before `[`")).at(&left.span);
                };
                let missing = || {
                    Error::domain(format!(
                        "there is no such item: the list has {}, counted from 0",
                        list.items.len()
                    ))
                };
                list.items
                    .get(b.to_index().at(&right.span)?)
                    .cloned()
                    .ok_or_else(missing)
                    .at(&right.span)
            }
        }
    }

    fn call(
        &self,
        builtin: &'static Builtin,
        nodes: &[Node],
        span: &Range<usize>,
    ) -> Outcome<Value> {
        let mut call = Call {
            builtin,
            span: span.clone(),
            arguments: Vec::with_capacity(nodes.len()),
            named: Vec::new(),
            scope: self,
        };
        let arity = builtin.arity();
        let argument = |node: &Node| -> Outcome<Argument> {
            Ok(Argument { value: self.evaluate(node)?, span: node.span.clone() })
        };
        for (index, node) in nodes.iter().enumerate() {
            match node.as_named() {
                Some((name, [_, value])) if index >= *arity.start() && builtin.takes_name(name) => {
                    call.named.push((name.into(), argument(value)?));
                }
                Some((name, [left, value]))
                    if !builtin.takes_any_name()
                        && (index >= *arity.end() || matches!(value.kind, Kind::Text(_))) =>
                {
                    let hint = did_you_mean(name, builtin.options())
                        .unwrap_or_else(|| builtin.usage_hint());
                    let error = Error::domain(format!("{} has no option `{name}`", builtin.name));
                    return Err(Diagnostic::new(error, &left.span).with_hint(Some(hint)));
                }
                _ => call.arguments.push(argument(node)?),
            }
        }
        call.run()
    }
}

fn field(value: &Value, name: &str, span: &Range<usize>) -> Outcome<Value> {
    match (value, ["x", "y", "z"].iter().position(|&axis| axis == name)) {
        (Value::Record(record), _) => record.field(name).cloned().ok_or_else(|| {
            let hint = did_you_mean(name, record.names.iter().copied())
                .or_else(|| Some(format!("it has {}", record.names.join(", "))));
            Diagnostic::new(Error::domain(format!("the record has no field `{name}`")), span)
                .with_hint(hint)
        }),
        (Value::Point(point), Some(axis)) if axis < point.items.len() => {
            Ok(point.items[axis].clone())
        }
        _ => Err(Error::domain(format!("{} has no field `{name}`", value.describe()))).at(span),
    }
}
