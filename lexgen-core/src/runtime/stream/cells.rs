//! Whether a shared reference can change a state, through a `Cell` or the like.

use core::marker::PhantomData;

/// `Probe::<State>::HAS_CELL` is the inherent constant where that applies, and else the trait's.
pub struct Probe<T>(PhantomData<T>);

/// A state of no more than this many bytes, with nothing to drop, is next to free to copy.
const SMALL_STATE: usize = 128;

impl<T: core::panic::RefUnwindSafe> Probe<T> {
    /// Atomics and locks pass this bound too, so a small state is copied all the same.
    pub const HAS_CELL: bool = !core::mem::needs_drop::<T>() && core::mem::size_of::<T>() <= SMALL_STATE;
}

pub trait Unproven {
    const HAS_CELL: bool = true;
}

impl<T> Unproven for Probe<T> {}
