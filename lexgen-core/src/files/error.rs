//! The error of a build script.

use super::escape::many_lines;
use std::fmt;

/// Why a lexer could not be generated.
///
/// `Debug` prints the same rendered diagnostics as `Display`, so that `?` and `unwrap` in a
/// build script both show them.
pub struct Error {
    rendered: String,
}

impl Error {
    pub(super) fn new(rendered: String) -> Self {
        Error { rendered: many_lines(&rendered) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.rendered.trim_end())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "lexgen could not generate the lexer\n{self}")
    }
}

impl std::error::Error for Error {}
