//! What the front ends need beside the public interface: limits, messages, and the means to hand
//! results to other systems. Nothing here computes an answer, and none of it is stable.

pub use pappus_arith::{budget, counted};
pub use pappus_formats::{Trace, Tracing, decode, write_whole};
pub use pappus_roots::Radical;

pub use crate::closed_form::digits_and_form;
pub use crate::latex::{latex_text, words as latex_words};
pub use crate::reader::{Access, Reader};

use crate::expression::Form;
use crate::{ClosedForm, Expression, Nearest, Plot, Real, Result, Shape};

/// A name that lasts as long as the program.
pub fn intern(name: &str) -> &'static str {
    pappus_poly::Var::new(name).name()
}

/// An estimate of an expression's size in memory.
pub fn bytes(expression: &Expression) -> f64 {
    if let Form::Polynomial(polynomial) = &expression.0 { polynomial.0.bytes() } else { 0.0 }
}

/// The kind of expression, for messages.
pub fn describe_expression(expression: &Expression) -> String {
    expression.describe()
}

/// The kind of shape, for messages.
pub fn describe_shape(shape: &Shape) -> &'static str {
    shape.0.describe()
}

/// A few words for a shape that is too large to write out.
pub fn summary(shape: &Shape) -> Option<String> {
    shape.summary()
}

/// The tree of a closed form.
pub fn radical(form: &ClosedForm) -> &Radical {
    &form.tree
}

/// Which real root of its minimal polynomial a number is, counted from the lowest.
pub fn root_index(number: &Real) -> Result<usize> {
    number.as_root().map(|(_, index, _)| index)
}

/// The characters of a picture's texts that a PNG shows as boxes.
pub fn missing_glyphs(plot: &Plot) -> String {
    plot.0.missing_glyphs().into_iter().collect()
}

/// A picture as lines and points.
pub fn trace(plot: &Plot) -> Result<Tracing> {
    plot.0.trace()
}

/// As [`crate::distances`], for the shapes that `make` gives, and with only what `keep` takes of
/// each result.
pub fn map_distances<S: Sync, T: Send>(
    many: &[S],
    shape: &Shape,
    make: impl Fn(&S) -> Result<Shape> + Sync,
    keep: impl Fn(Nearest) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    pappus_geometry::map_distances(many, &shape.0, |item| Ok(make(item)?.0), keep)
}
