//! The causes of errors.

/// Defines the enum of causes. A lexer has only those that it can give, so that its items are no
/// larger than they need be. Each argument is `true` or `false`.
macro_rules! causes {
    (messages: $messages:tt, steering: $steering:tt, queue: $queue:tt, stream: $stream:tt, batch: $batch:tt, reader: $reader:tt) => {
        /// What went wrong.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        // A tag of its own, and not one inside a `String`, makes each item cheap to test and drop.
        #[repr(u8)]
        pub enum TokenCause<E = core::convert::Infallible> {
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
            #[cfg($messages)]
            Invalid(Message),
            /// An action failed with the spec's `error` type.
            Custom(E),
            /// Actions gave back all their text a thousand times in a row.
            #[cfg($steering)]
            Stuck,
            /// An action of a `no_std` lexer queued more tokens than there is room for.
            #[cfg($queue)]
            QueueFull,
            /// A stream holds this byte, which is not valid UTF-8 there. Nothing follows.
            #[cfg($stream)]
            InvalidUtf8(u8),
            /// A token of a stream is longer than this many bytes. Nothing follows.
            #[cfg($stream)]
            TooLong(usize),
            /// The input is too long for the 32-bit offsets of a batch.
            #[cfg($batch)]
            InputTooLong,
            /// A stream could not be read. Nothing follows.
            #[cfg($reader)]
            Io(std::io::ErrorKind, TokenMessage),
        }

        impl<E: core::fmt::Display> core::fmt::Display for TokenCause<E> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                match self {
                    Self::Unexpected(found) => core::write!(f, "unexpected character {found:?}"),
                    Self::UnexpectedByte(found) => core::write!(f, "unexpected byte '{}'", found.escape_ascii()),
                    Self::Unfinished => f.write_str("the input ends inside a token"),
                    Self::Rule(message) => f.write_str(message),
                    Self::NothingToPop => f.write_str("nothing is open for this to close"),
                    Self::TooDeep => f.write_str("nested too deeply (past max_mode_depth)"),
                    #[cfg($messages)]
                    Self::Invalid(message) => f.write_str(message),
                    Self::Custom(error) => error.fmt(f),
                    #[cfg($steering)]
                    Self::Stuck => f.write_str("the lexer's actions keep giving back all their text"),
                    #[cfg($queue)]
                    Self::QueueFull => f.write_str("an action queued too many tokens"),
                    #[cfg($stream)]
                    Self::InvalidUtf8(byte) => core::write!(f, "invalid UTF-8 (byte 0x{byte:02X})"),
                    #[cfg($stream)]
                    Self::TooLong(limit) => core::write!(f, "a token is longer than the limit of {limit} bytes"),
                    #[cfg($batch)]
                    Self::InputTooLong => f.write_str("a batch takes under 4 GiB; use the iterator or a stream"),
                    #[cfg($reader)]
                    Self::Io(_, message) => core::write!(f, "cannot read the input: {message}"),
                }
            }
        }

        /// The cause of an exit that needs no text to explain it.
        #[inline]
        pub fn own_cause<E>(exit: Exit) -> TokenCause<E> {
            match exit {
                NOTHING_TO_POP => TokenCause::NothingToPop,
                TOO_DEEP => TokenCause::TooDeep,
                #[cfg($steering)]
                STUCK => TokenCause::Stuck,
                #[cfg($queue)]
                QUEUE_FULL => TokenCause::QueueFull,
                _ => TokenCause::Unfinished,
            }
        }

        #[cfg($reader)]
        pub type IoFailure = std::io::Error;
        #[cfg(not($reader))]
        pub type IoFailure = core::convert::Infallible;

        pub fn read_cause<E>(error: &IoFailure) -> TokenCause<E> {
            #[cfg($reader)]
            return TokenCause::Io(error.kind(), short_message(error));
            #[cfg(not($reader))]
            match *error {}
        }
    };
}

pub(super) use causes;
