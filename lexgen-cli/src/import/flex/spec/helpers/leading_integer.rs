/// The integer that `text` starts with, or 0. Base 0 takes `0x…` as hexadecimal and `0…` as octal.
fn leading_integer(text: &[u8], base: u32) -> i128 {
    let spaces = text.iter().take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).count();
    let (sign, unsigned) = match &text[spaces..] {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] | rest => (1, rest),
    };
    let (base, digits) = match (base, unsigned) {
        (0 | 16, [b'0', b'x' | b'X', rest @ ..]) => (16, rest),
        (0, [b'0', ..]) => (8, unsigned),
        (0, _) => (10, unsigned),
        _ => (base, unsigned),
    };
    let digits = digits.iter().map_while(|&byte| char::from(byte).to_digit(base));
    sign * digits.fold(0i128, |number, digit| number.saturating_mul(base.into()).saturating_add(digit.into()))
}
