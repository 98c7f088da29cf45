//! What the stages hand each other: a spec as it was written, and the grammar that it means.

pub mod edge;
pub mod grammar;
pub mod id;
pub mod pattern;
pub mod spec;
