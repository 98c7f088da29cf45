//! The causes of errors. A lexer has only those that it can give, so that its items are no larger
//! than they need be.

use super::characters::first_char; //if text
use super::exits::{Exit, NOTHING_TO_POP, TOO_DEEP};
use super::prelude::Rules;
use super::stream::Failure; //if stream
use super::tables::Tables;
use super::user::CustomError;
use core::fmt;

/// What went wrong.
#[derive(core::clone::Clone, core::fmt::Debug, core::cmp::PartialEq, core::cmp::Eq)] //if !custom_error
#[non_exhaustive]
// A tag of its own, and not one inside a `String`, makes each item cheap to test and drop.
#[repr(u8)]
pub enum TokenCause {
    /// No rule matches at this character.
    Unexpected(core::primitive::char),
    /// No rule of a `bytes` lexer matches at this byte.
    UnexpectedByte(core::primitive::u8),
    /// The input ended while `more` was keeping text.
    Unfinished,
    /// An `error` rule matched, and this is its message.
    Rule(&'static core::primitive::str),
    /// A `pop` with nothing pushed.
    NothingToPop,
    /// A `push` past `max_mode_depth`.
    TooDeep,
    //if messages
    /// A field could not be parsed, or an action failed, with this message.
    Invalid(super::message::Message),
    /// An action failed with the spec's `error` type.
    Custom(CustomError),
    //if steering
    /// Actions gave back all their text a thousand times, and got no further.
    Stuck,
    //if queue
    /// An action of a `no_std` lexer queued more tokens than there is room for.
    QueueFull,
    //if stream
    /// A stream holds this byte, which is not valid UTF-8 there. Nothing follows.
    InvalidUtf8(core::primitive::u8),
    //if stream
    /// A token of a stream is longer than this many bytes. Nothing follows.
    TooLong(core::primitive::usize),
    //if batch
    /// The input is too long for the 32-bit offsets of a batch.
    InputTooLong,
    //if reader
    /// A stream could not be read. Nothing follows.
    Io(std::io::ErrorKind, super::short::TokenMessage),
}

impl fmt::Display for TokenCause
where
    for<'any> CustomError: fmt::Display, //if custom_error
{
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unexpected(found) => core::write!(f, "unexpected character {found:?}"),
            Self::UnexpectedByte(found) => core::write!(f, "unexpected byte '{}'", found.escape_ascii()),
            Self::Unfinished => f.write_str("the input ends inside a token"),
            Self::Rule(message) => f.write_str(message),
            Self::NothingToPop => f.write_str("nothing is open for this to close"),
            Self::TooDeep => f.write_str("nested too deeply (past max_mode_depth)"),
            Self::Invalid(message) => f.write_str(message), //if messages
            Self::Custom(error) => fmt::Display::fmt(error, f),
            Self::Stuck => f.write_str("the lexer's actions keep giving back all their text"), //if steering
            Self::QueueFull => f.write_str("an action queued too many tokens"),                //if queue
            Self::InvalidUtf8(byte) => core::write!(f, "invalid UTF-8 (byte 0x{byte:02X})"),   //if stream
            //if stream
            Self::TooLong(limit) => core::write!(f, "a token is longer than the limit of {limit} bytes"),
            //if batch
            Self::InputTooLong => f.write_str("a batch takes under 4 GiB; use the iterator or a stream"),
            Self::Io(_, message) => core::write!(f, "cannot read the input: {message}"), //if reader
        }
    }
}

impl Rules {
    /// The cause of an exit that is an error of the lexer's own. `rest` starts at the match.
    #[inline(always)]
    pub(crate) fn cause(t: &Tables<'_>, exit: Exit, rest: &[u8]) -> TokenCause {
        match exit {
            NOTHING_TO_POP => TokenCause::NothingToPop,         //if effects | actions
            TOO_DEEP => TokenCause::TooDeep,                    //if effects | actions
            super::exits::UNFINISHED => TokenCause::Unfinished, //if more
            _ if t.text => TokenCause::Unexpected(first_char(rest)), //if text
            _ => TokenCause::UnexpectedByte(rest.first().map_or(0, |byte| *byte)),
        }
    }

    //if stream
    #[inline(always)]
    pub(crate) fn ending_cause(failure: &Failure<'_>) -> TokenCause {
        match *failure {
            Failure::InvalidUtf8(byte) => TokenCause::InvalidUtf8(byte),
            Failure::TooLong(limit) => TokenCause::TooLong(limit),
            Failure::Io(error) => TokenCause::Io(error.kind(), super::short::short_message(error)), //if reader
            Failure::Never(never) => match *never {},                                               //if !reader
        }
    }
}
