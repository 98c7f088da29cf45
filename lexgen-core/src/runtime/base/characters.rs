//! The character at which no rule matches.

/// The character that starts `text`, which is UTF-8.
#[inline]
pub fn first_char(text: &[u8]) -> char {
    match text {
        [ascii @ ..0x80, ..] => char::from(*ascii),
        _ => first_wide_char(text),
    }
}

#[cold]
#[inline(never)]
fn first_wide_char(text: &[u8]) -> char {
    let [lead, rest @ ..] = text else { return '\0' };
    let len = lead.leading_ones() as usize;
    let code =
        rest.iter().take(len - 1).fold(u32::from(*lead) & 0x7F >> len, |code, byte| code << 6 | u32::from(byte & 0x3F));
    char::from_u32(code).unwrap_or_default()
}
