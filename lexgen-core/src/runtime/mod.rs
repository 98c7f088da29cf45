//! The code that is the same in every lexer. [`crate::emit`] copies these files into its output.
//!
//! A `// when: flag` line keeps the next item, field or statement only in lexers that need it;
//! flags combine with `!`, `&` and `|`. Here every line is compiled, so the compiler and
//! clippy see them all, and the interpreter runs the same engine as the generated lexers.
// A line that one flag replaces looks unused here, where all flags are on.
#![allow(dead_code, unreachable_patterns, unused_variables, clippy::let_and_return)]
// Generated code also builds in edition 2021, which has no `let` chains.
#![allow(clippy::collapsible_if)]

#[cfg(all(test, feature = "internal-tools"))]
mod api;
pub mod data;
#[cfg(feature = "internal-tools")]
pub mod engine;
#[cfg(feature = "internal-tools")]
pub mod program;
