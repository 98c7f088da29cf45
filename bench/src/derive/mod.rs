//! Writes a grammar in each tool's syntax.

pub mod lexgen;
pub mod logos;
pub mod native;
