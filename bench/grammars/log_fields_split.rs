use std::num::ParseIntError;

/// The text before `byte`, and the text after it. On fields this short, `split_once` is slower.
#[inline(always)]
fn cut(text: &str, byte: u8) -> (&str, &str) {
    let at = text.bytes().position(|next| next == byte).unwrap();
    (&text[..at], &text[at + 1..])
}

#[inline(always)]
fn time(text: &str) -> Result<(&str, u8, u8, u8, u16), ParseIntError> {
    Ok((&text[..10], text[11..13].parse()?, text[14..16].parse()?, text[17..19].parse()?, text[20..23].parse()?))
}

#[inline(always)]
fn address(text: &str) -> Result<(u8, u8, u8, u8), ParseIntError> {
    let (a, rest) = cut(text, b'.');
    let (b, rest) = cut(rest, b'.');
    let (c, d) = cut(rest, b'.');
    Ok((a.parse()?, b.parse()?, c.parse()?, d.parse()?))
}

#[inline(always)]
fn path(text: &str) -> (&str, &str) {
    let at = text.bytes().rposition(|byte| byte == b'/').unwrap();
    (&text[..at], &text[at + 1..])
}

#[inline(always)]
fn number(text: &str) -> Result<(&str, u64, Option<&str>), ParseIntError> {
    let (key, rest) = cut(text, b'=');
    let (value, unit) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    Ok((key, value.parse()?, Some(unit).filter(|unit| !unit.is_empty())))
}

#[inline(always)]
fn quoted(text: &str) -> (&str, &str) {
    let (key, rest) = cut(text, b'=');
    (key, &rest[1..rest.len() - 1])
}
