//! Hints to the optimiser.

/// Marks the branch that calls it as rare.
#[cold]
#[inline(always)]
pub fn rarely<T>(value: T) -> T {
    value
}
