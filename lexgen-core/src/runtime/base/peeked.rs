//! What one item of lookahead has to remember.

use super::tables::Mode;

/// The next item, and where the lexer stood before it.
#[derive(Clone)]
pub struct Peeked<T, E> {
    pub item: Option<Result<T, E>>,
    pub span: core::ops::Range<usize>,
    pub end: usize,
    pub mode: Mode,
}
