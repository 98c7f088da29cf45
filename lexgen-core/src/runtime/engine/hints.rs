//! Hints to the optimiser.

/// Marks the branch that calls it as rare.
#[cold]
#[inline(always)]
pub fn rarely<T>(value: T) -> T {
    value
}

/// Passes on the result of a `match` so that the `match` becomes a table lookup, not a jump.
///
/// The copy makes every arm write the same fields, and the barrier keeps the place where the arms
/// meet from being merged with other paths. Neither leaves an instruction behind.
#[inline(always)]
pub fn by_table<T>(value: T) -> T {
    let mut copy = Some(value);
    core::hint::black_box(());
    copy.take().expect("just stored")
}
