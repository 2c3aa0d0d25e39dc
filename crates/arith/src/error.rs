//! The one error type of all Pappus crates.

/// The result of an operation that can fail or run out of budget.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an operation gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that is not in the language.
    Syntax,
    /// The answer is undefined, or an argument is of the wrong kind.
    Domain,
    /// A file cannot be read or written.
    Input,
    /// The work would pass a size limit.
    Limit,
    /// The time ran out, or the work was cancelled.
    Timeout,
    /// The answer is defined, but beyond the method.
    Undecided,
    /// A fault of Pappus itself.
    Internal,
}

impl ErrorKind {
    /// The kind's name in JSON output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Domain => "domain",
            Self::Input => "input",
            Self::Limit => "limit",
            Self::Timeout => "timeout",
            Self::Undecided => "undecided",
            Self::Internal => "internal",
        }
    }
}

/// A failure, with its kind and a message that names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
}

impl Error {
    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.message
    }
}

#[doc(hidden)]
impl Error {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into().into() }
    }

    pub fn domain(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Domain, message)
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub fn undecided(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Undecided, message)
    }

    /// The error for a panic.
    pub fn internal() -> Self {
        Self::new(ErrorKind::Internal, "Pappus met a fault of its own; please report this input")
    }

    /// The work's result, or an internal error if it panics.
    pub fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T> {
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).map_err(|_| Self::internal())
    }

    pub fn division_by_zero() -> Self {
        Self::domain("division by zero")
    }
}

/// A number with its noun, for messages: "1 point", "2 points".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_an_internal_error() {
        assert_eq!(Error::catch_panic(|| 7), Ok(7));
        let error = Error::catch_panic(|| panic!("a fault")).unwrap_err();
        assert_eq!(error.kind().name(), "internal");
    }
}
