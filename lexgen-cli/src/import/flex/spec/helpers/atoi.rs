/// As C's `atoi`, which wraps a number that is too large.
fn atoi(text: &[u8]) -> i32 {
    strtol(text, 10) as i32
}
