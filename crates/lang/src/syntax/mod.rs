//! From source text to syntax trees.

mod parse;
mod statements;
mod terms;

use std::ops::Range;

pub(crate) use parse::parse;
pub(crate) use statements::has_target;
pub use statements::{Statements, is_complete};

/// The deepest nesting of brackets and operators, and of lists in values.
pub const MAX_NESTING: usize = 500;

pub(crate) struct Statement<'a> {
    /// The name before `:=`.
    pub target: Option<(std::borrow::Cow<'a, str>, Range<usize>)>,
    pub body: Node<'a>,
}

pub(crate) struct Node<'a> {
    pub kind: Kind<'a>,
    pub span: Range<usize>,
}

pub(crate) enum Kind<'a> {
    Number(&'a str),
    Text(String),
    /// `is_applied` if a `(` follows.
    Name {
        name: std::borrow::Cow<'a, str>,
        is_applied: bool,
    },
    Call(&'static crate::builtins::Builtin, Vec<Node<'a>>),
    Tuple(Vec<Node<'a>>),
    List(Vec<Node<'a>>),
    /// Each term, and whether it is subtracted.
    Sum(Vec<(bool, Node<'a>)>),
    /// Each factor, and whether it divides.
    Product(Vec<(bool, Node<'a>)>),
    Binary(Operator, Box<[Node<'a>; 2]>),
    Field(Box<Node<'a>>, &'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Equation,
    /// Whether the comparison holds for less, for equal and for greater.
    Compare([bool; 3]),
    Range,
    Power,
    Index,
}

impl<'a> Node<'a> {
    /// The name and both sides, if this is `name = value`.
    pub fn as_named(&self) -> Option<(&str, &[Node<'a>; 2])> {
        let Kind::Binary(Operator::Equation, sides) = &self.kind else { return None };
        let Kind::Name { name, .. } = &sides[0].kind else { return None };
        Some((name, sides))
    }

    /// Whether this node or one below it passes the test.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match &self.kind {
                Kind::Number(_) | Kind::Text(_) | Kind::Name { .. } => false,
                Kind::Call(_, items) | Kind::Tuple(items) | Kind::List(items) => {
                    items.iter().any(|item| item.any(test))
                }
                Kind::Sum(items) | Kind::Product(items) => {
                    items.iter().any(|(_, item)| item.any(test))
                }
                Kind::Binary(_, sides) => sides.iter().any(|side| side.any(test)),
                Kind::Field(record, _) => record.any(test),
            }
    }
}
