//! The `lexer!` macro.
