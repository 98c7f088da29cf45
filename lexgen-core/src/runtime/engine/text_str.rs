//! The input of a text lexer.

pub type Text = str;
pub type Char = char;
// when: stream
pub type OwnedText = alloc::string::String;

#[inline(always)]
pub fn bytes(text: &Text) -> &[u8] {
    text.as_bytes()
}

/// The text between two offsets of the lexer's own.
#[inline(always)]
pub fn slice(text: &Text, start: usize, end: usize) -> &Text {
    // when: unsafe
    if !cfg!(debug_assertions) {
        // SAFETY: the lexer starts on a character boundary, and only ever moves by whole
        // characters, or to offsets that `is_boundary` has approved.
        return unsafe { text.get_unchecked(start..end) };
    }
    debug_assert!(text.get(start..end).is_some());
    // With no panic, the checks vanish wherever the result is unused.
    text.get(start..end).unwrap_or_default()
}

#[inline]
pub fn is_boundary(text: &Text, pos: usize) -> bool {
    text.is_char_boundary(pos)
}

/// The first character and its length.
// when: steer
#[inline]
pub fn first(text: &Text) -> Option<(Char, usize)> {
    text.chars().next().map(|first| (first, first.len_utf8()))
}

// when: reads
#[inline]
pub fn find(text: &Text, needle: &Text) -> Option<usize> {
    text.find(needle)
}
