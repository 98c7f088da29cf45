//! Reads as much of a flex file's C as a spec can express, and finds what it cannot.

mod action;
mod interface;
mod macros;
mod returns;
mod statements;
mod tokens;
mod value;

pub use action::{Action, Change, Gives, actions};
pub use interface::uses_of_flex;
pub use macros::Macros;
pub use tokens::{comments, tokens, unbraced};
pub use value::Value;
