//! Which part of a file to read, and how.

/// Which part of a file to read, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// For SVG: the id of the one element to read.
    pub id: Option<String>,
    /// For DXF: the one layer to read.
    pub layer: Option<String>,
    /// For tables: the decimal mark, where the numbers do not show it.
    pub decimal: Option<char>,
    /// Whether to read also what is not shown: hidden, unpainted, or on a layer that is off or
    /// frozen.
    pub hidden: bool,
    /// Whether to drop z.
    pub flatten: bool,
    /// For tables: the two or three columns of the coordinates.
    pub columns: Option<Vec<Selector>>,
    /// For workbooks: the sheet.
    pub sheet: Option<Selector>,
}

/// A column or sheet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selector {
    /// The one with this header or name.
    Name(String),
    /// The one with this number. The first is 1, as in a spreadsheet and in messages.
    Number(usize),
}

impl From<&str> for Selector {
    fn from(name: &str) -> Self {
        Self::Name(name.into())
    }
}

impl From<usize> for Selector {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}
