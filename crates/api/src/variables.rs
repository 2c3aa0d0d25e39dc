//! Variables, which the interface gives by name.

use std::collections::HashSet;

use pappus_poly::Var;

use crate::{Error, Result};

/// The variable with a name that the language allows.
pub(crate) fn variable(name: &str) -> Result<Var> {
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_name {
        Ok(Var::new(name))
    } else {
        Err(Error::domain(format!("`{name}` is not a name: a letter, then letters, digits or `_`")))
    }
}

/// The variables with these names, which must differ.
pub(crate) fn variables(names: &[&str]) -> Result<Vec<Var>> {
    let mut seen = HashSet::new();
    for name in names {
        if !seen.insert(name) {
            return Err(Error::domain(format!("{name} is listed twice")));
        }
    }
    names.iter().map(|name| variable(name)).collect()
}
