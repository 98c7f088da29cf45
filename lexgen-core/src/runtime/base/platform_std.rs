//! What the standard library gives: the heap, and unwinding.

use std::boxed::Box;

//if short_messages
/// For what is large and rare, so that items stay small.
pub type Boxed<T> = Box<T>;

//if short_messages
pub fn boxed<T>(value: T) -> Box<T> {
    Box::new(value)
}

//if replay
/// Leaves for the nearest `catch`, unless panics abort. This calls no panic hook.
#[inline]
pub fn unwind() {
    if core::cfg!(panic = "unwind") {
        std::panic::resume_unwind(Box::new(()));
    }
}

//if replay
#[inline(always)]
pub fn catch<T>(job: impl FnOnce() -> T) -> std::thread::Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(job))
}

pub use std::panic::resume_unwind as rethrow; //if replay
