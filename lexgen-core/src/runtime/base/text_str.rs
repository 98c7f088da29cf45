//! The input of a text lexer.

pub type Text = str;
pub type Char = char; //if reads

#[inline(always)]
pub fn bytes(text: &Text) -> &[u8] {
    text.as_bytes()
}

#[inline]
pub fn is_boundary(text: &Text, pos: usize) -> bool {
    text.is_char_boundary(pos)
}

//if reads
/// The first character and its length.
#[inline]
pub fn first(text: &Text) -> Option<(Char, usize)> {
    text.chars().next().map(|first| (first, first.len_utf8()))
}

//if reads
/// Where `needle` first starts, in linear time.
#[inline]
pub fn find(text: &Text, needle: &Text) -> Option<usize> {
    // A search for one character needs no set-up.
    match first(needle) {
        Some((only, len)) if len == needle.len() => text.find(only),
        _ => text.find(needle),
    }
}
