//! The input of a `bytes` lexer.

pub type Text = [u8];
pub type Char = u8;
// when: stream
pub type OwnedText = alloc::vec::Vec<u8>;

#[inline(always)]
pub fn bytes(text: &Text) -> &[u8] {
    text
}

/// The bytes between two offsets of the lexer's own.
#[inline(always)]
pub fn slice(text: &Text, start: usize, end: usize) -> &Text {
    // With no panic, the checks vanish wherever the result is unused.
    text.get(start..end).unwrap_or_default()
}

#[inline]
pub fn is_boundary(text: &Text, pos: usize) -> bool {
    pos <= text.len()
}

/// The first byte and its length.
// when: steer
#[inline]
pub fn first(text: &Text) -> Option<(Char, usize)> {
    text.first().map(|&first| (first, 1))
}

// when: reads
#[inline]
pub fn find(text: &Text, needle: &Text) -> Option<usize> {
    (0..=text.len().checked_sub(needle.len())?).find(|&at| text[at..].starts_with(needle))
}
