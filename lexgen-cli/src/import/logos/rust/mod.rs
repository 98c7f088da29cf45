//! Rust source as the import sees it: text that is edited in place, so that its layout and comments survive.

pub mod edits;
pub mod files;
pub mod paths;
pub mod resolve;
pub mod syntax;
pub mod tokens;
pub mod tree;
pub mod vocabulary;
