//! Parsing. Text may call any built-in of the language, which lies above this crate, while
//! `FromStr` must be implemented in it. So the language registers a [`Reader`] when it is linked.

use std::str::FromStr;

use crate::construction::Constraint;
use crate::{Error, ErrorKind, Expression, Polynomial, Result, Shape};

/// What evaluated text may do to files. Each level includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    /// Nothing: stored values.
    Pure,
    /// Read them: parsed strings.
    Read,
    /// Write them: scripts.
    #[default]
    Write,
}

/// How text becomes each type.
pub struct Reader {
    /// A polynomial with rational coefficients.
    pub polynomial: fn(&str, Access) -> Result<Polynomial>,
    /// Any formula.
    pub expression: fn(&str, Access) -> Result<Expression>,
    /// A shape.
    pub shape: fn(&str, Access) -> Result<Shape>,
    /// A constraint.
    pub constraint: fn(&str, Access) -> Result<Constraint>,
}

inventory::collect!(Reader);

pub(crate) fn reader() -> Result<&'static Reader> {
    inventory::iter::<Reader>.into_iter().next().ok_or_else(|| {
        Error::new(ErrorKind::Internal, "parsing needs the crate `pappus`, not only its parts")
    })
}

macro_rules! parsed {
    ($($type:ty: $read:ident),+) => {$(
        /// Evaluates text of the language, and fails as that does. It may read files, but a call
        /// that would write one is a domain error.
        impl FromStr for $type {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                (reader()?.$read)(text, Access::Read)
            }
        }
    )+};
}

parsed!(Polynomial: polynomial, Expression: expression, Shape: shape, Constraint: constraint);
