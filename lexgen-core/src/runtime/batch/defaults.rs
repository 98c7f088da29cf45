//! Whether a state has a `Default`, as the compiler sees it.

use core::marker::PhantomData;

/// `Initial::<State>::state()` is the inherent function where that applies, and else the trait's.
pub struct Initial<T>(PhantomData<T>);

impl<T: Default> Initial<T> {
    pub const EXISTS: bool = true;

    pub fn state() -> Option<T> {
        Some(T::default())
    }
}

pub trait NoDefault<T> {
    const EXISTS: bool = false;

    fn state() -> Option<T> {
        None
    }
}

impl<T> NoDefault<T> for Initial<T> {}
