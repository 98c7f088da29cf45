//! Names, numbers and punctuation, found without a branch on which is which.
//!
//! In source code the `match` scanner's first jump is mispredicted for most tokens. So bitmasks cut
//! the next 64 bytes into *pieces*: words, numbers, runs of blanks, and other bytes one by one. A
//! piece is usually a whole token, and its first byte and the byte after it tell whether it is.

use super::*;

/// Fewer bytes than this are not worth cutting.
const LEAST_REST: usize = 20;

/// Each field has a 16-bit entry for each byte.
pub struct PieceTable {
    /// The exit of a piece that starts with the byte.
    pub exits: [u8; 512],
    /// A piece is a token if its first byte's bits here and the next byte's below have none in common.
    pub firsts: [u8; 512],
    pub followers: [u8; 512],
}

enum Miss {
    NoToken,
    CutAgain,
}

/// As `Cursor::search`.
#[inline(always)]
pub fn find_match(cursor: &mut Cursor, input: &[u8], ending: Ending) -> Exit {
    loop {
        match find_piece(cursor, input) {
            Ok(exit) => return exit,
            Err(Miss::NoToken) => return cursor.search(&TABLES, input, ending, scan_apart),
            Err(Miss::CutAgain) => cursor.pieces = Pieces::NONE,
        }
    }
}

/// Out of line, which leaves the registers to the usual case and keeps each caller small.
#[inline(never)]
fn scan_apart(input: &[u8], pos: usize, mode: Mode, until: usize) -> Match {
    scan(input, pos, mode, until)
}

/// If the next piece is not a token, at most the blanks before it are taken.
#[inline(always)]
fn find_piece(cursor: &mut Cursor, input: &[u8]) -> Result<Exit, Miss> {
    let (table, pos, pieces) =
        (piece_table(cursor.modes.current()).ok_or(Miss::NoToken)?, cursor.end, &mut cursor.pieces);
    // when: stream
    if pos < cursor.walker.until {
        return rarely(Err(Miss::NoToken));
    }
    let at = pos.wrapping_sub(pieces.base);
    let (mut firsts, mut lasts) = if at < 64 { (pieces.firsts >> at, pieces.lasts >> at) } else { rarely((0, 0)) };
    if lasts == 0 {
        rarely(());
        if pos + LEAST_REST > input.len() {
            return Err(Miss::NoToken);
        }
        (firsts, lasts) = cut(&input[pos..]);
        *pieces = Pieces { base: pos, firsts, lasts };
        if lasts == 0 {
            return Err(Miss::NoToken);
        }
    }
    let (start, end) = (pos + firsts.trailing_zeros() as usize, pos + lasts.trailing_zeros() as usize + 1);
    // The cursor can be inside a piece, after a token of another shape.
    let Some((word, follower)) = edges(input, start, end) else { return rarely(Err(Miss::NoToken)) };
    let entry = |column: &[u8; 512], byte: u8| u16::from_le_bytes(column.as_chunks().0[byte as usize]);
    if entry(&table.firsts, word as u8) & entry(&table.followers, follower) == 0 {
        let exit = piece_exit(word, end - start, entry(&table.exits, word as u8) as Exit);
        if exit < KINDS + TABLES.effects.len() as Exit {
            return Ok(cursor.take(Match { exit, start, end }));
        }
    }
    // A word may go on in characters that are not ASCII. A cut from its start will decode them.
    let again = HAS_WIDE_WORDS && follower >= 0x80 && pieces.firsts >> 63 == 0 && pieces.base != start;
    cursor.take(Match::slow(start));
    rarely(Err(if again { Miss::CutAgain } else { Miss::NoToken }))
}

/// The eight bytes from `start` and the one at `end`, unless the span is empty or near the input's end.
#[inline(always)]
fn edges(input: &[u8], start: usize, end: usize) -> Option<(u64, u8)> {
    if start >= end || end >= input.len().saturating_sub(7) {
        return None;
    }
    // when: unsafe
    if !cfg!(debug_assertions) {
        // SAFETY: by the test above, `start + 8 <= end + 7 < input.len()`.
        let (word, follower) =
            unsafe { (input.as_ptr().add(start).cast::<u64>().read_unaligned(), *input.get_unchecked(end)) };
        return Some((u64::from_le(word), follower));
    }
    Some((u64::from_le_bytes(*input.get(start..)?.first_chunk()?), *input.get(end)?))
}

/// `Pieces::firsts` and `Pieces::lasts` for the front of `rest`, which is not empty.
#[inline(never)]
fn cut(rest: &[u8]) -> (u64, u64) {
    let mut padded = [0; 64];
    let bytes = rest.first_chunk().unwrap_or_else(|| {
        padded[..rest.len()].copy_from_slice(rest);
        &padded
    });
    let [mut words, blanks, digits, high] = masks(bytes);
    // Decoding is costly, and after punctuation may well be for a string or a comment.
    let others = !(words | blanks | digits);
    let decodes = HAS_WIDE_WORDS && high & others & others.wrapping_neg() != 0;
    if decodes {
        words |= high & !strangers(rest, bytes);
    }
    // The sum's carry clears each run of digits that does not go on a word.
    let numbers = digits & !digits.wrapping_add(digits & !((words | digits) << 1));
    let joins = |run: u64| run & run >> 1;
    let joined = joins(words & !numbers) | joins(numbers) | joins(blanks);
    // The last byte's piece may go on.
    let kept = if SKIPS_BLANKS { !blanks } else { !0 } & ((1 << (rest.len().min(64) - 1)) - 1);
    (kept & !(joined << 1) | (decodes as u64) << 63, kept & !joined)
}

/// The lead byte of each character that is in no word. As a piece it has a follower from 0x80 up,
/// and so is never a token.
#[inline(never)]
fn strangers(rest: &[u8], bytes: &[u8; 64]) -> u64 {
    let (mut leads, mut strangers) =
        (mask(bytes, |block| block.within(0xC0, 0xFF).bits(true) & !sure_lead_bits(block)), 0);
    while leads != 0 {
        if !is_wide_word(TABLES.read_wide(rest, leads.trailing_zeros() as usize).0) {
            strangers |= rarely(1 << leads.trailing_zeros());
        }
        leads &= leads - 1;
    }
    strangers
}

/// The word bytes, the blanks, the digits and the bytes from 0x80 up.
#[inline(always)]
fn masks(bytes: &[u8; 64]) -> [u64; 4] {
    if Block::LEN > 8 {
        let digits = mask(bytes, |block| block.within(b'0', b'9').bits(true));
        return [mask(bytes, word_bits), mask(bytes, blank_bits), digits, mask(bytes, |block| block.high().bits(true))];
    }
    // With no vectors, one lookup gives a byte's bit in each of four 16-bit fields.
    let entry = |byte: u8| u64::from_le_bytes(PIECE_BYTES.as_chunks().0[byte as usize]);
    let mut masks = [0; 4];
    for (index, sixteen) in bytes.as_chunks::<16>().0.iter().enumerate() {
        let fields = sixteen.iter().rfold(0, |fields, &byte| 2 * fields + entry(byte));
        for (field, mask) in masks.iter_mut().enumerate() {
            *mask |= (fields >> (16 * field) & 0xFFFF) << (16 * index);
        }
    }
    masks
}

#[inline(always)]
fn mask(bytes: &[u8; 64], bits: impl Fn(Block) -> u64) -> u64 {
    (0..64).step_by(Block::LEN).fold(0, |mask, at| mask | Block::at(bytes, at).map_or(0, &bits) << at)
}
