//! Exact stored forms: a polynomial as its terms, and other values as their source text. Reading
//! them never touches a file.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::construction::Constraint;
use crate::reader::{Access, reader};
use crate::{Error, Expression, Polynomial, Rational, Shape};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Polynomial")]
struct Terms {
    variables: Vec<String>,
    terms: Vec<(Rational, Vec<u32>)>,
}

impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let variables = self.variables().into_iter().map(String::from).collect();
        let terms = self.terms().map(|(coefficient, row)| (coefficient, row.to_vec())).collect();
        Terms { variables, terms }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Polynomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Terms { variables, terms } = Terms::deserialize(deserializer)?;
        let names: Vec<&str> = variables.iter().map(String::as_str).collect();
        Self::from_terms(&names, terms).map_err(de::Error::custom)
    }
}

/// The source, unless a variable in it would read back as something else, as `xy` does.
fn faithful(source: String) -> crate::Result<String> {
    let words = source.split(|c: char| !c.is_alphanumeric() && c != '_');
    let names: std::collections::BTreeSet<&str> =
        words.filter(|word| word.starts_with(char::is_alphabetic)).collect();
    for name in names {
        let read = (reader()?.polynomial)(name, Access::Pure);
        if read.ok().and_then(|polynomial| polynomial.as_variable()) != Some(name) {
            return Err(Error::domain(format!("`{name}` would not read back as one variable")));
        }
    }
    Ok(source)
}

macro_rules! as_source {
    ($($type:ty: $read:ident),+) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let source = self.to_source().and_then(faithful).map_err(ser::Error::custom)?;
                serializer.serialize_str(&source)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let source = String::deserialize(deserializer)?;
                let value = reader().and_then(|reader| (reader.$read)(&source, Access::Pure));
                value.map_err(de::Error::custom)
            }
        }
    )+};
}

as_source!(Expression: expression, Shape: shape, Constraint: constraint);
