//! logos's callbacks, as actions.

pub mod action;
pub mod failure;
pub mod generic;
pub mod handle;
mod returns;
pub mod support;
mod tails;
