/// As C's `strtol`, which stops at the limits of its type.
fn strtol(text: &[u8], base: u32) -> i64 {
    leading_integer(text, base).clamp(i64::MIN.into(), i64::MAX.into()) as i64
}
