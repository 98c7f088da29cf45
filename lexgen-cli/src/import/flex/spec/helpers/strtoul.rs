/// As C's `strtoul`, which wraps a negative number and stops at the limit of its type.
fn strtoul(text: &[u8], base: u32) -> u64 {
    let number = leading_integer(text, base);
    if number.abs() > i128::from(u64::MAX) { u64::MAX } else { number as u64 }
}
