//! The character at which no rule matches.

/// The character that starts `text`, which is UTF-8.
#[inline]
pub fn first_char(text: &[u8]) -> char {
    if let [ascii @ ..0x80, ..] = text { char::from(*ascii) } else { first_wide_char(text) }
}

#[cold]
#[inline(never)]
fn first_wide_char(text: &[u8]) -> char {
    let [lead, rest @ ..] = text else { return '\0' };
    let (len, append) = (lead.leading_ones(), |code, byte: &u8| code << 6 | u32::from(byte & 0x3F));
    char::from_u32(rest.iter().take(len as usize - 1).fold(u32::from(*lead) & 0x7F >> len, append)).unwrap_or_default()
}
