//! Makes the best reason that it can of whatever error a `FromStr` has.
//!
//! Method lookup tries `self`, then `&self`, then `&mut self`, which ranks the three traits.

use super::message::{Message, message};
use core::fmt::Display;
use core::marker::PhantomData;

/// An error, the variant whose field it failed to make, and the spec's error type.
pub struct Reason<Custom, E>(pub E, pub &'static str, pub PhantomData<Custom>);

//if custom_error
pub trait ByFrom<Custom> {
    fn reason(self) -> Result<Custom, Message>;
}

//if custom_error
impl<Custom: From<E>, E> ByFrom<Custom> for Reason<Custom, E> {
    fn reason(self) -> Result<Custom, Message> {
        Ok(self.0.into())
    }
}

pub trait ByDisplay<Custom> {
    fn reason(&self) -> Result<Custom, Message>;
}

impl<Custom, E: Display> ByDisplay<Custom> for Reason<Custom, E> {
    #[cold]
    fn reason(&self) -> Result<Custom, Message> {
        Err(message(&core::format_args!("invalid {}: {}", self.1, self.0)))
    }
}

pub trait ByName<Custom> {
    fn reason(&mut self) -> Result<Custom, Message>;
}

impl<Custom, E> ByName<Custom> for Reason<Custom, E> {
    #[cold]
    fn reason(&mut self) -> Result<Custom, Message> {
        Err(message(&core::format_args!("invalid {}", self.1)))
    }
}
