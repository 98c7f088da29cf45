//! What `with_std.rs` has, for `no_std`: messages of fixed size, and no unwinding.

use super::*;

pub type Message = TokenMessage;

pub fn message(text: &dyn core::fmt::Display) -> Message {
    short_message(text)
}

pub type Boxed<T> = T;

pub fn boxed<T>(value: T) -> T {
    value
}

pub fn unwind() {}

#[inline(always)]
#[allow(clippy::unnecessary_wraps)]
pub fn catch<T>(job: impl FnOnce() -> T) -> Result<T, core::convert::Infallible> {
    Ok(job())
}

pub fn rethrow(panic: core::convert::Infallible) -> ! {
    match panic {}
}
