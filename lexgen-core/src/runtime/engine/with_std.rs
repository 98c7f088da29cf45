//! What the standard library gives: messages of any length, and unwinding.

use super::*;
use std::{boxed::Box, string::String, string::ToString};

/// The text of an error.
pub type Message = String;

#[cold]
pub fn message(text: &dyn core::fmt::Display) -> Message {
    text.to_string()
}

/// For what is large and rare, so that items stay small.
pub type Boxed<T> = Box<T>;

pub fn boxed<T>(value: T) -> Box<T> {
    Box::new(value)
}

/// Leaves for the nearest `catch`, unless panics abort. This calls no panic hook.
#[inline]
pub fn unwind() {
    if core::cfg!(panic = "unwind") {
        std::panic::resume_unwind(Box::new(()));
    }
}

#[inline(always)]
pub fn catch<T>(job: impl FnOnce() -> T) -> std::thread::Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(job))
}

pub use std::panic::resume_unwind as rethrow;

/// Explains the errors that this file gives in a `no_std` crate. There the import fails, and the
/// call falls back to a method whose bound never holds.
mod needs_std {
    use std::borrow::ToOwned as _;

    #[diagnostic::on_unimplemented(
        message = "this lexer uses `std`, but the crate is `no_std`",
        label = "needs `std`",
        note = "put `#[lexer(no_std)]` on the token enum"
    )]
    trait HasStd {}

    trait Fallback {
        fn to_owned(&self)
        where
            Self: HasStd,
        {
        }
    }

    impl Fallback for &Lexer {}

    #[derive(Clone)]
    struct Lexer;

    fn check(lexer: &Lexer) {
        let _copy = lexer.to_owned();
    }
}
