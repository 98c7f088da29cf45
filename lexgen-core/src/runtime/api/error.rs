//! Errors.

use super::cause::TokenCause;
use super::sources::{ByError as _, ByNothing as _, ByPointer as _}; //if custom_error
use super::user::CustomError;
use core::fmt::{self, Debug, Display};
use core::ops::Range;

/// A stretch of the input that gave no token.
#[derive(core::clone::Clone, core::fmt::Debug, core::cmp::PartialEq, core::cmp::Eq)] //if !custom_error
pub struct TokenError {
    pub(super) span: core::ops::Range<core::primitive::u64>,
    pub(super) cause: TokenCause,
}

impl TokenError {
    /// An error to compare with the lexer's, as in a test.
    #[inline]
    #[must_use]
    pub fn new(span: Range<usize>, cause: TokenCause) -> Self {
        TokenError { span: span.start as u64..span.end as u64, cause }
    }

    /// The bytes of the input that the error covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let narrow = |offset| u64::min(offset, usize::MAX as u64) as usize;
        narrow(self.span.start)..narrow(self.span.end)
    }

    /// As `span`, for streams longer than a `usize` can count.
    #[inline]
    pub fn span_u64(&self) -> Range<u64> {
        self.span.start..self.span.end
    }

    /// What went wrong.
    #[inline]
    pub fn cause(&self) -> &TokenCause {
        &self.cause
    }

    /// What went wrong, by value.
    #[inline]
    pub fn into_cause(self) -> TokenCause {
        self.cause
    }
}

impl Display for TokenError
where
    for<'any> CustomError: Display, //if custom_error
{
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(f, "{} at offset {}", self.cause, self.span.start)
    }
}

impl core::error::Error for TokenError
where
    for<'any> CustomError: Debug + Display, //if custom_error
{
    //if custom_error
    /// The custom error's own text is in the message already, so the chain goes on with its source.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        if let TokenCause::Custom(error) = &self.cause { super::sources::Custom(error).inner_source() } else { None }
    }
}
