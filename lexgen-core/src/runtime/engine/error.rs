//! Errors.

use super::*;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// A stretch of the input that gave no token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenError<E = Infallible> {
    span: Range<u64>,
    cause: TokenCause<E>,
}

/// What went wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
// A tag of its own, and not one inside a `String`, makes each token's `Result` cheap to test and drop.
#[repr(u8)]
pub enum TokenCause<E = Infallible> {
    /// No rule matches at this character.
    Unexpected(char),
    /// No rule of a `bytes` lexer matches at this byte.
    UnexpectedByte(u8),
    /// The input ended while `more` was keeping text.
    Unfinished,
    /// An `error` rule matched, and this is its message.
    Rule(&'static str),
    /// A `pop` with nothing pushed.
    NothingToPop,
    /// A `push` past `max_mode_depth`.
    TooDeep,
    /// A field could not be parsed, or an action failed, with this message.
    // when: messages
    Invalid(Message),
    /// An action failed with the spec's `error` type.
    Custom(E),
    /// Actions gave back all their text a thousand times in a row.
    // when: steer
    Stuck,
    /// An action of a `no_std` lexer queued more tokens than there is room for.
    // when: queue
    QueueFull,
    /// A stream holds this byte, which is not valid UTF-8 there. Nothing follows.
    // when: stream
    InvalidUtf8(u8),
    /// A token of a stream is longer than this many bytes. Nothing follows.
    // when: stream
    TooLong(usize),
    /// The input is too long for the 32-bit offsets of a batch.
    // when: batch
    InputTooLong,
    /// A stream could not be read. Nothing follows.
    // when: reader
    Io(std::io::ErrorKind, TokenMessage),
}

#[inline(always)]
pub fn error<E>(span: Range<u64>, cause: TokenCause<E>) -> TokenError<E> {
    TokenError { span, cause }
}

impl<E> TokenError<E> {
    /// The bytes of the input that the error covers.
    pub fn span(&self) -> Range<usize> {
        let narrow = |offset| usize::try_from(offset).unwrap_or(usize::MAX);
        narrow(self.span.start)..narrow(self.span.end)
    }

    /// As `span`, for streams longer than a `usize` can count.
    // when: stream
    pub fn span_u64(&self) -> Range<u64> {
        self.span.clone()
    }

    /// What went wrong.
    pub fn cause(&self) -> &TokenCause<E> {
        &self.cause
    }

    /// What went wrong, by value.
    pub fn into_cause(self) -> TokenCause<E> {
        self.cause
    }
}

impl<E: fmt::Display> fmt::Display for TokenCause<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unexpected(found) => write!(f, "unexpected character {found:?}"),
            Self::UnexpectedByte(found) => write!(f, "unexpected byte '{}'", found.escape_ascii()),
            Self::Unfinished => f.write_str("the input ends inside a token"),
            Self::Rule(message) => f.write_str(message),
            Self::NothingToPop => f.write_str("nothing is open for this to close"),
            Self::TooDeep => f.write_str("nested too deeply (past max_mode_depth)"),
            // when: messages
            Self::Invalid(message) => f.write_str(message),
            Self::Custom(error) => error.fmt(f),
            // when: steer
            Self::Stuck => f.write_str("the lexer's actions keep giving back all their text"),
            // when: queue
            Self::QueueFull => f.write_str("an action queued too many tokens"),
            // when: stream
            Self::InvalidUtf8(byte) => write!(f, "invalid UTF-8 (byte 0x{byte:02X})"),
            // when: stream
            Self::TooLong(limit) => write!(f, "a token is longer than the limit of {limit} bytes"),
            // when: batch
            Self::InputTooLong => f.write_str("a batch takes under 4 GiB; use the iterator or a stream"),
            // when: reader
            Self::Io(_, message) => write!(f, "cannot read the input: {message}"),
        }
    }
}

impl<E: fmt::Display> fmt::Display for TokenError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at offset {}", self.cause, self.span.start)
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for TokenError<E> {}

/// For a cause that ends a stream, the help that a program adds to it.
// when: main
pub fn ends_stream<E>(cause: &TokenCause<E>) -> Option<&'static str> {
    match cause {
        TokenCause::InvalidUtf8(_) => {
            Some("\n  = help: save the input as UTF-8, or put `#[lexer(bytes)]` on the enum to lex raw bytes")
        }
        TokenCause::TooLong(_) => {
            Some("\n  = help: raise the limit with `--max-token BYTES`, unless it was memory that ran out")
        }
        TokenCause::Io(..) => Some(""),
        _ => None,
    }
}
