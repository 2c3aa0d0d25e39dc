//! The values of the language.

use std::sync::Arc;

use pappus_api::support::{self, budget};
use pappus_api::{ClosedForm, Error, Expression, Polynomial, Rational, Real, Result, Shape};

use crate::Relation;
use crate::builtins::RecordType;
use crate::syntax::MAX_NESTING;

/// What an expression evaluates to.
#[derive(Clone, Debug)]
pub enum Value {
    /// No value: an absent field, or the result of a call that only has an effect.
    Nothing,
    /// True or false.
    Truth(bool),
    /// A string.
    Text(Arc<str>),
    /// A count, degree or multiplicity.
    Count(i64),
    /// A number, polynomial, equation or quotient.
    Expression(Expression),
    /// A floating-point result of an unproved method.
    Float(f64),
    /// A closed form.
    ClosedForm(Arc<ClosedForm>),
    /// A point, whose coordinates may hold variables.
    Point(Arc<List>),
    /// A list.
    List(Arc<List>),
    /// A closed range.
    Range(Arc<[Real; 2]>),
    /// Named fields.
    Record(Arc<List>),
    /// A shape.
    Shape(Arc<Shape>),
    /// A constraint, or a line or circle with unknowns.
    Relation(Arc<Relation>),
}

/// The items of a point, list or record.
#[derive(Debug)]
pub struct List {
    /// The items.
    pub items: Vec<Value>,
    /// For a record, the items' names.
    pub names: Vec<&'static str>,
    /// For a record that a built-in made, its declaration.
    pub declaration: Option<&'static RecordType>,
    depth: usize,
    /// The size that the items would have if they shared nothing, as when they are printed or
    /// walked.
    bytes: f64,
    /// For a construction, the loci that its picture shows.
    pub(crate) guides: Vec<Shape>,
    /// The union of the items, kept so that it is prepared only once.
    pub(crate) shape: std::sync::OnceLock<Shape>,
}

impl List {
    fn new(items: Vec<Value>) -> Self {
        Self {
            depth: items.iter().map(Value::depth).max().unwrap_or(0) + 1,
            bytes: items.iter().map(Value::bytes).sum(),
            items,
            names: Vec::new(),
            declaration: None,
            guides: Vec::new(),
            shape: Default::default(),
        }
    }

    /// A record's field.
    pub fn field(&self, name: &str) -> Option<&Value> {
        self.names.iter().position(|&known| known == name).map(|index| &self.items[index])
    }
}

impl Value {
    /// A list.
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(List::new(items.into_iter().map(Into::into).collect()).into())
    }

    /// A point.
    pub fn point<T: Into<Self>>(coordinates: impl IntoIterator<Item = T>) -> Self {
        Self::Point(List::new(coordinates.into_iter().map(Into::into).collect()).into())
    }

    pub(crate) fn record(
        declaration: Option<&'static RecordType>,
        fields: impl IntoIterator<Item = (&'static str, Self)>,
    ) -> Self {
        let (names, items) = fields.into_iter().unzip();
        Self::Record(List { names, declaration, ..List::new(items) }.into())
    }

    pub(crate) fn with_guides(mut self, guides: Vec<Shape>) -> Self {
        if let Self::Record(record) = &mut self
            && let Some(record) = Arc::get_mut(record)
        {
            record.guides = guides;
        }
        self
    }

    fn depth(&self) -> usize {
        match self {
            Self::Point(list) | Self::List(list) | Self::Record(list) => list.depth,
            _ => 0,
        }
    }

    /// An estimate of the size, with what is shared counted each time.
    pub(crate) fn bytes(&self) -> f64 {
        size_of::<Self>() as f64
            + match self {
                Self::Point(list) | Self::List(list) | Self::Record(list) => list.bytes,
                Self::Expression(expression) => support::bytes(expression),
                Self::Text(text) => text.len() as f64,
                Self::Shape(shape) => (shape.pieces().len() * size_of::<Self>()) as f64,
                _ => 0.0,
            }
    }

    /// The value, unless it is too deep or too large to walk.
    pub fn within_limits(self) -> Result<Self> {
        if self.depth() > MAX_NESTING {
            return Err(Error::limit(format!("lists are nested more than {MAX_NESTING} deep")));
        }
        budget::reserve("the list", self.bytes()).map(|()| self)
    }

    /// The kind of value, for messages.
    pub fn describe(&self) -> String {
        match self {
            Self::Nothing => "nothing",
            Self::Truth(_) => "a truth value",
            Self::Text(_) => "a string",
            Self::Expression(expression) => return support::describe_expression(expression),
            Self::Count(_) | Self::ClosedForm(_) => "a number",
            Self::Float(_) => "an unproved floating-point number",
            Self::Point(_) => "a point",
            Self::List(_) => "a list",
            Self::Range(_) => "a range",
            Self::Record(_) => "a record",
            Self::Shape(shape) => support::describe_shape(shape),
            Self::Relation(relation) if matches!(**relation, Relation::Object(_)) => {
                "a line or circle with an unknown in it"
            }
            Self::Relation(_) => "a constraint",
        }
        .into()
    }
}

macro_rules! values_from {
    ($($type:ty: |$value:ident| $build:expr;)+) => {$(
        impl From<$type> for Value {
            fn from($value: $type) -> Self {
                $build
            }
        }
    )+};
}

values_from! {
    bool: |truth| Self::Truth(truth);
    &str: |text| Self::Text(text.into());
    String: |text| Self::Text(text.into());
    usize: |count| Self::Count(count as i64);
    u32: |count| Self::Count(count.into());
    f64: |float| Self::Float(float);
    Expression: |expression| Self::Expression(expression);
    Polynomial: |polynomial| Self::Expression(polynomial.into());
    Rational: |number| Self::Expression(number.into());
    Real: |number| Self::Expression(number.into());
    ClosedForm: |form| Self::ClosedForm(form.into());
    Shape: |shape| Self::Shape(shape.into());
    Relation: |relation| Self::Relation(relation.into());
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Nothing, Into::into)
    }
}
