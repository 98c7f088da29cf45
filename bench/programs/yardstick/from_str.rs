// The `float` that `json.rs` calls when it goes without `numbers.rs`.

#[inline(always)]
fn float(text: &str, start: usize, end: usize) -> Option<f64> {
    // SAFETY: the caller has matched ASCII from `start` to `end`.
    unsafe { text.get_unchecked(start..end) }.parse().ok()
}
