//! Reads as much of a flex file's C as a spec can express, and finds what it cannot.

mod action;
mod bookkeeping;
mod conversion;
mod expression;
mod flow;
mod interface;
mod macros;
mod positions;
mod program;
mod reach;
mod returns;
mod statements;
mod steps;
mod tokens;
mod uses;
mod value;
mod words;

pub use action::{Action, actions};
pub use bookkeeping::Chore;
pub use conversion::{Conversion, IntegerType, Reader};
pub use expression::Length;
pub use program::Program;
pub use returns::Gives;
pub use steps::{Change, Effects};
pub use tokens::{comments, tokens, unbraced};
pub use uses::uses_outside_actions;
pub use value::Value;
pub use words::words;
