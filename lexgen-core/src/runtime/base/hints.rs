//! Hints to the optimiser.

/// Marks the branch that calls it as rare.
#[cold]
#[inline(always)]
pub fn rarely<T>(value: T) -> T {
    value
}

//if actions | conditions
/// For a branch that is never taken, where the compiler must not see that.
pub fn never<T>() -> T {
    core::unreachable!()
}
