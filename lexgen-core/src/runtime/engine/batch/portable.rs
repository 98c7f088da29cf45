//! The steps before and after the lanes, for any target and for `safe`.

use super::*;

/// Writes the class of each byte in `start..end`.
pub fn classify(input: &[u8], start: usize, end: usize, out: &mut [Mark]) {
    for (index, (bytes, out)) in input[start..end].chunks(64).zip(out.chunks_mut(64)).enumerate() {
        for (&byte, class) in bytes.iter().zip(&mut *out) {
            *class = LANES.classes[byte as usize] as Mark;
        }
        if !TABLES.char_classes[0].is_empty() && !bytes.is_ascii() {
            let leads =
                out[..bytes.len()].iter().rfold(0, |leads, &class| leads << 1 | (class == DECODE as Mark) as u64);
            classify_wide(input, start + 64 * index, leads, out);
        }
    }
}

/// Decodes the characters that start at `start` plus each bit of `leads`.
#[inline(always)]
pub fn classify_wide(input: &[u8], start: usize, mut leads: u64, out: &mut [Mark]) {
    while leads != 0 && !TABLES.char_classes[0].is_empty() {
        let at = leads.trailing_zeros() as usize;
        out[at] = TABLES.read_wide(input, start + at).0 as Mark;
        leads &= leads - 1;
    }
}

/// A bit for each of 64 marks that is not 0, and for each that is `LOST`.
#[inline(always)]
pub fn masks(marks: &[Mark; 64]) -> (u64, u64) {
    // The product gathers the lowest bit of each byte into the top one.
    let gather = |flags: [u8; 64]| {
        let eights = flags
            .as_chunks()
            .0
            .iter()
            .map(|&eight| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56);
        eights.rfold(0, |bits, eight| bits << 8 | eight)
    };
    let any_lost = marks.iter().fold(false, |any, &mark| any | (mark == LOST as Mark));
    (
        gather(marks.map(|mark| (mark != 0) as u8)),
        if any_lost { gather(marks.map(|mark| (mark == LOST as Mark) as u8)) } else { 0 },
    )
}

/// As `Kernel::collect`. A skip is written like a token, and then written over.
#[inline(always)]
pub fn collect(marks: &[Mark], pos: usize, out: &mut Columns, masks: impl Fn(&[Mark; 64]) -> (u64, u64)) -> usize {
    let mut start = pos as u32;
    for (index, marks) in marks.as_chunks().0.iter().enumerate() {
        let (marked, lost) = masks(marks);
        let (mut bits, first) = (marked & !lost & lost.wrapping_sub(1), (pos + 1 + 64 * index) as u32);
        let (codes, starts, ends) = out.room(64);
        let mut count = 0;
        while bits != 0 {
            let at = bits.trailing_zeros();
            let code = marks[at as usize % 64];
            (codes[count % 64], starts[count % 64], ends[count % 64]) = (code, start, first + at);
            (start, count, bits) = (first + at, count + (code != SKIPPED as Mark) as usize, bits & (bits - 1));
        }
        out.len += count;
        if lost != 0 {
            break;
        }
    }
    start as usize
}
