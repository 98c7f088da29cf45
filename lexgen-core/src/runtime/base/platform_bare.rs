//! What `platform_std.rs` has, for `no_std`: no heap, and no unwinding.

pub type Boxed<T> = T;

pub fn boxed<T>(value: T) -> T {
    value
}

pub fn unwind() {} //if replay

//if replay
#[inline(always)]
pub fn catch<T>(job: impl FnOnce() -> T) -> Result<T, core::convert::Infallible> {
    Ok(job())
}

//if replay
pub fn rethrow(panic: core::convert::Infallible) -> ! {
    match panic {}
}
