//! Values as text, JSON, LaTeX and source.

mod json;
mod latex;
mod literal;
mod text;

use pappus_api::Result;
use pappus_api::support::budget;

pub use json::{json, json_error, json_string};
pub use latex::latex;
pub use literal::literal;
pub use text::text;

/// Lists can share their items, so a small value can have a huge rendering.
fn check_size(out: &str) -> Result<()> {
    budget::check()?;
    budget::reserve("the output", 4.0 * out.len() as f64)
}

/// Writes the items with a separator between them.
fn separated<T>(
    out: &mut String,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut String, T) -> Result<()>,
) -> Result<()> {
    for (index, item) in items.into_iter().enumerate() {
        out.push_str(if index == 0 { "" } else { separator });
        write(out, item)?;
    }
    check_size(out)
}
