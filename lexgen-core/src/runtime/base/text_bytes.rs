//! The input of a `bytes` lexer.

pub type Text = [u8];
pub type Char = u8; //if reads

#[inline(always)]
pub fn bytes(text: &Text) -> &[u8] {
    text
}

#[inline]
pub fn is_boundary(text: &Text, pos: usize) -> bool {
    pos <= text.len()
}

//if reads
/// The first byte and its length.
#[inline]
pub fn first(text: &Text) -> Option<(Char, usize)> {
    text.first().map(|&first| (first, 1))
}

//if reads
/// Where `needle` first starts, in linear time and with no table: Crochemore and Perrin's two-way
/// search. It compares the part of the needle after a critical cut, and then the part before.
pub fn find(text: &Text, needle: &Text) -> Option<usize> {
    let last = text.len().checked_sub(needle.len())?;
    if needle.len() <= 8 {
        return (0..=last).find(|&at| needle.iter().zip(&text[at..]).all(|(a, b)| a == b));
    }
    let (cut, period) = greatest_suffix(needle, false).max(greatest_suffix(needle, true));
    let periodic = needle[period..].starts_with(&needle[..cut]);
    // `known` bytes at the front are equal already.
    let (mut at, mut known) = (0, 0);
    while at <= last {
        let differs = |index: &usize| needle[*index] != text[at + index];
        match (cut.max(known)..needle.len()).find(differs) {
            Some(index) => (at, known) = (at + index - cut + 1, 0),
            None if (known..cut).find(differs).is_none() => return Some(at),
            None if periodic => (at, known) = (at + period, needle.len() - period),
            None => at += cut.max(needle.len() - cut) + 1,
        }
    }
    None
}

//if reads
/// Where the greatest suffix starts, under the order of bytes or its reverse, and its period.
fn greatest_suffix(needle: &[u8], reversed: bool) -> (usize, usize) {
    let (mut best, mut rival, mut equal, mut period) = (0, 1, 0, 1);
    while let Some(&byte) = needle.get(rival + equal) {
        if byte == needle[best + equal] {
            (rival, equal) = if equal + 1 == period { (rival + period, 0) } else { (rival, equal + 1) };
        } else if (byte < needle[best + equal]) == reversed {
            (best, rival, equal, period) = (rival, rival + 1, 0, 1);
        } else {
            (rival, equal) = (rival + equal + 1, 0);
            period = rival - best;
        }
    }
    (best, period)
}
