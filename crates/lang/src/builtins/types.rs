//! The types that built-ins declare.

use std::fmt;

use crate::{Relation, Value};

/// What an argument, result or field is.
#[derive(Clone, Copy, Debug)]
pub enum Type {
    /// Any value.
    Any,
    /// No value.
    Nothing,
    /// True or false.
    Truth,
    /// A string.
    Text,
    /// A string that names a file.
    File,
    /// One of these strings.
    Choice(&'static [&'static str]),
    /// A whole number.
    Count,
    /// A floating-point result of an unproved method.
    Float,
    /// A real algebraic number.
    Number,
    /// A polynomial with rational coefficients, which may be constant.
    Polynomial,
    /// A number, polynomial or quotient.
    Expression,
    /// A name without a value.
    Variable,
    /// A point whose coordinates have this type.
    Point(&'static Type),
    /// A closed range.
    Range,
    /// A shape; as an argument also a point, an equation or a list of shapes.
    Shape,
    /// A line or circle with an unknown in it.
    Object,
    /// A constraint, or a quantity that one sets to zero.
    Constraint,
    /// A family of curves: its name as a string, or a shape with letters for coefficients.
    Family,
    /// A list.
    List(&'static Type),
    /// A list, or one item for a list of one.
    OneOrMore(&'static Type),
    /// One of these.
    Either(&'static [Type]),
    /// A record.
    Record(&'static RecordType),
}

/// The fields of a result.
#[derive(Debug)]
pub struct RecordType {
    /// Its name, which is that of its class in Python.
    pub name: &'static str,
    /// What it is.
    pub summary: &'static str,
    /// Its fields, in the order in which they print.
    pub fields: &'static [Field],
    /// How `plot` shows it, if it can.
    pub drawing: Option<Drawing>,
}

/// A field of a record.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// Its name.
    pub name: &'static str,
    /// What it holds.
    pub kind: Type,
    /// Whether some records lack it.
    pub is_optional: bool,
    /// What it means.
    pub summary: &'static str,
}

/// How a record is drawn, and from which fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawing {
    /// The circle of `center` and `radius`.
    Circle,
    /// A mark at `point`.
    Mark,
    /// The points of `solutions` and `example`, labelled by `unknowns`.
    Figures,
    /// Segments of length `value`, from the first of `points` to the others.
    Links,
    /// Whatever `points` and `witness` hold.
    Members,
}

pub(super) const fn field(name: &'static str, kind: Type, summary: &'static str) -> Field {
    Field { name, kind, is_optional: false, summary }
}

pub(super) const fn sometimes(name: &'static str, kind: Type, summary: &'static str) -> Field {
    Field { is_optional: true, ..field(name, kind, summary) }
}

impl Field {
    /// Its meaning and type, as help shows them.
    pub fn describe(&self) -> String {
        format!("{} ({})", self.summary, self.kind)
    }
}

impl RecordType {
    /// The record with a value for each field; [`Value::Nothing`] leaves a field out.
    pub(super) fn of<const N: usize>(&'static self, values: [Value; N]) -> Value {
        debug_assert_eq!(N, self.fields.len(), "the fields of {}", self.name);
        let fields = self.fields.iter().map(|field| field.name).zip(values);
        Value::record(Some(self), fields.filter(|(_, value)| !matches!(value, Value::Nothing)))
    }

    /// Whether a value is a record with these fields, whoever made it.
    pub fn admits(&self, value: &Value) -> bool {
        let Value::Record(record) = value else { return false };
        let is_declared = |name: &&str| self.fields.iter().any(|field| field.name == *name);
        record.names.iter().all(is_declared)
            && self.fields.iter().all(|field| {
                record.field(field.name).map_or(field.is_optional, |item| field.kind.admits(item))
            })
    }
}

impl Type {
    /// Whether a result is of this type.
    pub(super) fn admits(self, value: &Value) -> bool {
        match (self, value) {
            (Self::Either(kinds), _) => kinds.iter().any(|kind| kind.admits(value)),
            (Self::Number, _) => value.is_number() && !matches!(value, Value::Count(_)),
            (Self::Polynomial, _) => value.as_polynomial().is_some(),
            (Self::Choice(choices), Value::Text(text)) => choices.contains(&&**text),
            (Self::Point(kind), Value::Point(list)) | (Self::List(kind), Value::List(list)) => {
                list.items.iter().all(|item| kind.admits(item))
            }
            (Self::Record(record), _) => record.admits(value),
            (Self::Object, Value::Relation(relation)) => matches!(**relation, Relation::Object(_)),
            (Self::Any | Self::Family, _)
            | (Self::Nothing, Value::Nothing)
            | (Self::Truth, Value::Truth(_))
            | (Self::Text, Value::Text(_))
            | (Self::Count, Value::Count(_))
            | (Self::Float, Value::Float(_))
            | (Self::Expression, Value::Expression(_))
            | (Self::Shape, Value::Shape(_))
            | (Self::Constraint, Value::Relation(_)) => true,
            _ => false,
        }
    }

    /// The value with each record in it declared as this type says, where its fields fit. Source
    /// text does not keep the declarations.
    pub fn declare(self, value: &Value) -> Value {
        match (self, value) {
            (Self::List(kind), Value::List(list)) => {
                Value::list(list.items.iter().map(|item| kind.declare(item)))
            }
            (Self::Record(declaration), Value::Record(record)) if declaration.admits(value) => {
                let fields = declaration.fields.iter().filter_map(|field| {
                    Some((field.name, field.kind.declare(record.field(field.name)?)))
                });
                Value::record(Some(declaration), fields)
            }
            _ => value.clone(),
        }
    }

    /// Adds the records that are in this type and not yet listed, outer ones first.
    pub fn collect_records(self, records: &mut Vec<&'static RecordType>) {
        match self {
            Self::Point(kind) | Self::List(kind) | Self::OneOrMore(kind) => {
                kind.collect_records(records);
            }
            Self::Either(kinds) => kinds.iter().for_each(|kind| kind.collect_records(records)),
            Self::Record(record) if records.iter().all(|known| known.name != record.name) => {
                records.push(record);
                for field in record.fields {
                    field.kind.collect_records(records);
                }
            }
            _ => {}
        }
    }
}

/// The type as help shows it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let either = |words: Vec<String>| words.join(" or ");
        let text = match self {
            Self::Any => "any value".into(),
            Self::Text => "string".into(),
            Self::Choice(choices) => either(choices.iter().map(|c| format!("\"{c}\"")).collect()),
            Self::Point(Self::Number) => "point".into(),
            Self::Point(kind) => format!("point of {kind}s"),
            Self::List(kind) => format!("[{kind}]"),
            Self::OneOrMore(kind) => format!("{kind} or [{kind}]"),
            Self::Either(kinds) => either(kinds.iter().map(Self::to_string).collect()),
            Self::Record(record) => record.name.into(),
            plain => format!("{plain:?}").to_lowercase(),
        };
        f.write_str(&text)
    }
}
