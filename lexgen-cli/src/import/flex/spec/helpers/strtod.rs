/// As C's `strtod`: the decimal number that `text` starts with, or 0.
fn strtod(text: &[u8]) -> f64 {
    let past = |at: usize, bytes: &[u8]| at + usize::from(text.get(at).is_some_and(|byte| bytes.contains(byte)));
    let past_digits = |at: usize| at + text[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let start = text.iter().take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).count();
    let fraction = past_digits(past(past_digits(past(start, b"+-")), b"."));
    let exponent = past_digits(past(past(fraction, b"eE"), b"+-"));
    let parse = |end: usize| std::str::from_utf8(&text[start..end]).ok()?.parse().ok();
    parse(exponent).or_else(|| parse(fraction)).unwrap_or(0.0)
}
