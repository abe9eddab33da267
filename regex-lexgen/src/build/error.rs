//! The error of the generator.

use std::fmt;
use std::string::String;

/// Why no lexer was generated. It needs the feature `build`.
///
/// Each fault in a grammar starts with its file, line and column.
///
/// ```
/// use regex_lexgen::build::Generator;
///
/// let grammar = r#"#[derive(Lexer)] enum Token { #[regex("[0-9]*")] Int }"#;
/// let error = Generator::from_source("token.rs", grammar).generate().unwrap_err();
/// assert!(error.to_string().starts_with("token.rs:1:39: "));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Error(message.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The same as `Display`, since this is what `?` in `main` and `unwrap` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// So that `?` works in a `main` that returns `io::Result`.
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        std::io::Error::other(error)
    }
}
