//! Errors with their place in the source.

use std::ops::Range;

use pappus_api::Error;

/// A failure, the bytes of the source that it is about, and perhaps how to fix it.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The failure.
    pub error: Error,
    /// Where it is.
    pub span: Range<usize>,
    /// A suggested fix.
    pub hint: Option<String>,
}

pub(crate) type Outcome<T> = Result<T, Diagnostic>;

impl Diagnostic {
    /// A failure at a place.
    pub fn new(error: Error, span: &Range<usize>) -> Self {
        Self { error, span: span.clone(), hint: None }
    }

    pub(crate) fn with_hint(self, hint: Option<String>) -> Self {
        Self { hint: hint.or(self.hint), ..self }
    }

    /// The line and the column in characters, both from 1.
    pub fn position(&self, source: &str) -> (usize, usize) {
        let before = source[..self.span.start.min(source.len())].trim_start_matches('\u{feff}');
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        (breaks + 1, before.rsplit(['\n', '\r']).next().unwrap_or_default().chars().count() + 1)
    }

    /// The error, with the place and the hint in its message.
    pub fn placed(&self, source: &str) -> Error {
        let (line, column) = self.position(source);
        Error::new(
            self.error.kind(),
            format!("line {line}, column {column}: {}", self.full_message()),
        )
    }

    /// The message, with the hint if there is one.
    pub fn full_message(&self) -> String {
        self.hint
            .as_ref()
            .map_or_else(|| self.error.to_string(), |hint| format!("{}; {hint}", self.error))
    }
}

/// Attaches a place to an error that has none.
pub(crate) trait At<T> {
    fn at(self, span: &Range<usize>) -> Outcome<T>;
}

impl<T> At<T> for pappus_api::Result<T> {
    fn at(self, span: &Range<usize>) -> Outcome<T> {
        self.map_err(|error| Diagnostic::new(error, span))
    }
}

/// "did you mean ...?" for the known name that is nearest to a misspelt one, if any is near.
pub fn did_you_mean<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let lower = Some(name).filter(|name| name.len() < 64)?.to_lowercase();
    let cost = |candidate: &str| strsim::osa_distance(&lower, &candidate.to_lowercase());
    let nearest = known.into_iter().min_by_key(|candidate| cost(candidate))?;
    (3 * cost(nearest) <= name.len()).then(|| format!("did you mean `{nearest}`?"))
}
