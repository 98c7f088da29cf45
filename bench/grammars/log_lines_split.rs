/// The text before `byte`, and the text after it. On fields this short, `split_once` is slower.
#[inline(always)]
fn cut(text: &str, byte: u8) -> (&str, &str) {
    let at = text.bytes().position(|next| next == byte).unwrap();
    (&text[..at], &text[at + 1..])
}

#[inline(always)]
fn message(line: &str) -> (&str, &str, &str, &str) {
    let (time, rest) = cut(&line[..line.len() - 1], b' ');
    let (level, rest) = cut(rest, b' ');
    let (module, rest) = cut(cut(rest, b'[').1, b']');
    (time, level, module, &rest[1..])
}

type Request<'s> = (&'s str, &'s str, &'s str, &'s str, &'s str, &'s str, u16, u64, u32, Option<&'s str>);

#[inline(always)]
fn request(line: &str) -> Result<Request<'_>, std::num::ParseIntError> {
    let (time, level, module, rest) = message(line);
    let (address, rest) = cut(rest, b' ');
    let (method, rest) = cut(rest, b' ');
    let (path, rest) = cut(rest, b' ');
    let (status, rest) = rest["status=".len()..].split_at(3);
    let (bytes, rest) = cut(&rest[" bytes=".len()..], b' ');
    let (millis, rest) = cut(&rest["took=".len()..], b'm');
    Ok((time, level, module, address, method, path, status.parse()?, bytes.parse()?, millis.parse()?, rest.get(2..)))
}
