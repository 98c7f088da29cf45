//! Checks UTF-8 with no branch for each character, in loops that the compiler turns into vectors.

const CHUNK: usize = 64;

/// As `str::from_utf8`, which is several times slower on text that is not ASCII.
#[inline]
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    // SAFETY: `is_utf8` has checked it.
    is_utf8(bytes).then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

fn is_utf8(bytes: &[u8]) -> bool {
    if bytes.len() < CHUNK + 3 {
        return core::str::from_utf8(bytes).is_ok();
    }
    // The first and the last bytes are checked beside zeros, so that no character can be cut there.
    let (mut head, mut tail) = ([0; CHUNK + 3], [0; CHUNK + 3]);
    let (mut rest, mut valid) = (bytes, true);
    while let Some(chunk) = rest.first_chunk() {
        (valid, rest) = (valid & continues_well(chunk), &rest[CHUNK..]);
    }
    head[3..6].copy_from_slice(&bytes[..3]);
    tail[..rest.len()].copy_from_slice(rest);
    valid && continues_well(&tail) && (0..3).all(|at| !is_wrong(head[at..].first_chunk().copied().unwrap_or_default()))
}

/// Checks all but the first three bytes.
#[inline(always)]
fn continues_well(chunk: &[u8; CHUNK + 3]) -> bool {
    let words = chunk.as_chunks().0.iter().chain(chunk.last_chunk());
    words.fold(0, |all, &word| all | u64::from_ne_bytes(word)) & u64::from_ne_bytes([0x80; 8]) == 0
        || !(0..CHUNK)
            .fold(false, |wrong, at| wrong | is_wrong([chunk[at], chunk[at + 1], chunk[at + 2], chunk[at + 3]]))
}

/// Whether the last byte cannot follow the other three.
#[inline(always)]
#[allow(clippy::needless_bitwise_bool)]
fn is_wrong([third, second, last, byte]: [u8; 4]) -> bool {
    let is_due = (last >= 0xC0) | (second >= 0xE0) | (third >= 0xF0);
    let is_never_valid = (byte & 0xFE == 0xC0) | (byte >= 0xF5);
    let is_overlong = (last == 0xE0) & (byte < 0xA0) | (last == 0xF0) & (byte < 0x90);
    let is_no_character = (last == 0xED) & (byte >= 0xA0) | (last == 0xF4) & (byte >= 0x90);
    (is_due != (byte & 0xC0 == 0x80)) | is_never_valid | is_overlong | is_no_character
}
