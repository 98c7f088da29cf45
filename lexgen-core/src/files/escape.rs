//! Makes the user's text safe to print. Everything that is shown on a terminal passes through here.

/// Whether a character could end a line, steer a terminal, reorder the text on screen or not show at all.
///
/// These are Unicode's controls, format characters, line and paragraph separators, and default ignorables.
fn is_disruptive(c: char) -> bool {
    c.is_control()
        || matches!(u32::from(c),
            0xAD | 0x34F | 0x600..=0x605 | 0x61C | 0x6DD | 0x70F | 0x890 | 0x891 | 0x8E2 | 0x115F | 0x1160
            | 0x17B4 | 0x17B5 | 0x180B..=0x180F | 0x200B..=0x200F | 0x2028..=0x202E | 0x2060..=0x206F | 0x3164
            | 0xFE00..=0xFE0F | 0xFEFF | 0xFFA0 | 0xFFF0..=0xFFFB | 0x110BD | 0x110CD | 0x13430..=0x1343F
            | 0x1BCA0..=0x1BCA3 | 0x1D173..=0x1D17A | 0xE0000..=0xE0FFF)
}

/// `text` with its disruptive characters escaped, as in `\n` and `\u{202e}`.
pub fn one_line(text: &str) -> String {
    escape(text, |c, _| c.escape_default().to_string())
}

/// As [`one_line`], but tabs and line ends stay.
pub fn many_lines(text: &str) -> String {
    escape(text, |c, rest| match c {
        '\n' | '\t' => c.to_string(),
        '\r' if rest.starts_with('\n') => c.to_string(),
        _ => c.escape_default().to_string(),
    })
}

/// The same values, with the disruptive characters that JSON allows in a string written as `\u202e`.
pub fn escape_json(json: &str) -> String {
    escape(json, |c, _| match c {
        // These can only be the space between values.
        ..' ' => c.to_string(),
        _ => c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect(),
    })
}

/// `spell` gets each disruptive character and the text after it.
fn escape(text: &str, spell: fn(char, &str) -> String) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        if is_disruptive(c) { escaped += &spell(c, characters.as_str()) } else { escaped.push(c) }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use regex_syntax::hir::{Class, HirKind};

    #[test]
    fn the_list_is_that_of_unicode() {
        let hir = regex_syntax::parse(r"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]").unwrap();
        let HirKind::Class(Class::Unicode(class)) = hir.kind() else { panic!("not a class") };
        let listed = ('\0'..=char::MAX).filter(|&c| super::is_disruptive(c));
        assert!(listed.eq(class.iter().flat_map(|range| range.start()..=range.end())));
    }
}
