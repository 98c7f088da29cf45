//! Makes the best cause that it can from whatever error a `FromStr` has.
//!
//! Method lookup tries `self`, then `&self`, then `&mut self`, which ranks the three traits.

use super::*;
use core::fmt::Display;
use core::marker::PhantomData;

/// An error, the variant whose field it failed to make, and the spec's error type.
pub struct Reason<Custom, E>(pub E, pub &'static str, pub PhantomData<Custom>);

pub trait ByFrom<Custom> {
    fn cause(self) -> TokenCause<Custom>;
}

impl<Custom: From<E>, E> ByFrom<Custom> for Reason<Custom, E> {
    fn cause(self) -> TokenCause<Custom> {
        TokenCause::Custom(self.0.into())
    }
}

pub trait ByDisplay<Custom> {
    fn cause(&self) -> TokenCause<Custom>;
}

impl<Custom, E: Display> ByDisplay<Custom> for Reason<Custom, E> {
    fn cause(&self) -> TokenCause<Custom> {
        TokenCause::Invalid(message(&core::format_args!("invalid {}: {}", self.1, self.0)))
    }
}

pub trait ByName<Custom> {
    fn cause(&mut self) -> TokenCause<Custom>;
}

impl<Custom, E> ByName<Custom> for Reason<Custom, E> {
    fn cause(&mut self) -> TokenCause<Custom> {
        TokenCause::Invalid(message(&core::format_args!("invalid {}", self.1)))
    }
}

/// The cause of an action's error, in a spec with no `error` type.
#[cold]
pub fn invalid<Custom>(error: &dyn Display) -> TokenCause<Custom> {
    TokenCause::Invalid(message(error))
}
