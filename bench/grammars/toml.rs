/// The length of the rest of a string.
fn string_len(rest: &str) -> Result<usize, &'static str> {
    let mut at = 0;
    loop {
        match rest.as_bytes().get(at).ok_or("this string is not closed")? {
            b'"' => return Ok(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}
