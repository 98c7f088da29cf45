//! What `utf8.rs` has, for a `safe` lexer.

#[inline]
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    core::str::from_utf8(bytes).ok()
}
