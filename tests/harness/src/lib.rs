//! What the tests link with generated lexers, to make a program that answers their [`Request`]s.
//!
//! A process of its own can crash, run under a sanitizer, or be for another processor.
//!
//! [`Request`]: protocol::Request

mod adapter;
pub mod batches;
pub mod caller;
pub mod code;
mod guard;
pub mod protocol;
mod serve;
pub mod ways;
pub mod wire;

pub use serve::{Runner, serve};
