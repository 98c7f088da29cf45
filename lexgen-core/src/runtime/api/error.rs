//! Errors.

use super::*;
use core::fmt;
use core::ops::Range;

/// A stretch of the input that gave no token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenError<E = core::convert::Infallible> {
    span: Range<u64>,
    cause: TokenCause<E>,
}

#[inline(always)]
pub fn error<E>(span: Range<u64>, cause: TokenCause<E>) -> TokenError<E> {
    TokenError { span, cause }
}

impl<E> TokenError<E> {
    /// An error to compare with the lexer's, as in a test.
    pub fn new(span: Range<usize>, cause: TokenCause<E>) -> Self {
        error(span.start as u64..span.end as u64, cause)
    }

    /// The bytes of the input that the error covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let narrow = |offset| usize::try_from(offset).unwrap_or(usize::MAX);
        narrow(self.span.start)..narrow(self.span.end)
    }

    /// As `span`, for streams longer than a `usize` can count.
    #[inline]
    pub fn span_u64(&self) -> Range<u64> {
        self.span.clone()
    }

    /// What went wrong.
    #[inline]
    pub fn cause(&self) -> &TokenCause<E> {
        &self.cause
    }

    /// What went wrong, by value.
    #[inline]
    pub fn into_cause(self) -> TokenCause<E> {
        self.cause
    }
}

impl<E: fmt::Display> fmt::Display for TokenError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(f, "{} at offset {}", self.cause, self.span.start)
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for TokenError<E> {}
