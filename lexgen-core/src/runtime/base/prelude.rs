//! The names that the public types' code takes for granted. That code stands in the user's module,
//! where any of them may be missing or mean something else.

pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, char, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{clone::Clone, cmp::Ord, cmp::PartialEq, convert::From, convert::Into, default::Default};
pub use core::{iter::IntoIterator, iter::Iterator, ops::FnMut, ops::FnOnce};

/// The user's side of a lexer gives this type the functions that make tokens and run actions.
pub struct Rules;

/// Imported under each name that such code binds. A constant of that name would turn the binding
/// into a comparison, and a function hides the constant.
pub fn unbound() {}
