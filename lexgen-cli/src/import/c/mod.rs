//! Reads as much of a flex file's C as a spec can express, and finds what it cannot.

mod action;
mod interface;
mod macros;
mod returns;
mod statements;
mod tokens;
mod uses;
mod value;

pub use action::{Action, Change, actions};
pub use macros::Macros;
pub use returns::Gives;
pub use tokens::{comments, tokens, unbraced};
pub use uses::uses_of_flex;
pub use value::Value;
