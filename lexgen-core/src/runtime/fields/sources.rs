//! The `source` of the spec's error type, which need not be an `Error`.
//!
//! Method lookup tries `self`, then `&self`, then `&mut self`, which ranks the three traits.

use core::error::Error;

pub struct Custom<'a, E>(pub &'a E);

pub trait ByError<'a> {
    fn inner_source(self) -> Option<&'a (dyn Error + 'static)>;
}

impl<'a, E: Error> ByError<'a> for Custom<'a, E> {
    fn inner_source(self) -> Option<&'a (dyn Error + 'static)> {
        self.0.source()
    }
}

/// For `Box<dyn Error>` and the like, which only point to one.
pub trait ByPointer<'a> {
    fn inner_source(&self) -> Option<&'a (dyn Error + 'static)>;
}

impl<'a, E: core::ops::Deref<Target: Error>> ByPointer<'a> for Custom<'a, E> {
    fn inner_source(&self) -> Option<&'a (dyn Error + 'static)> {
        (**self.0).source()
    }
}

pub trait ByNothing<'a> {
    fn inner_source(&mut self) -> Option<&'a (dyn Error + 'static)> {
        None
    }
}

impl<'a, E> ByNothing<'a> for Custom<'a, E> {}
