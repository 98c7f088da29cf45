//! The text of named groups, for fields and actions.

use super::*;

/// The groups of the rule that has just matched. `finder` is that rule's.
#[inline(always)]
pub fn groups<'s, L, S: Holder, Q, const N: usize>(
    lex: &TokenAction<'s, '_, L, S, Q>,
    finder: impl FnOnce(&[u8], usize, usize) -> [[usize; 2]; N],
) -> [Option<&'s Text>; N] {
    let matched = lex.driver.cursor.matched(&TABLES);
    let (tags, mut texts) = (finder(bytes(lex.input), matched.start, matched.end), [None; N]);
    for (text, [start, end]) in texts.iter_mut().zip(tags) {
        // `ABSENT` lies outside any input.
        *text = lex.input.get(start..end);
    }
    texts
}

/// Gives the action that is about to run its `lex.group(…)`.
#[inline(always)]
pub fn show_groups<L, S: Holder, Q, const N: usize>(
    lex: &mut TokenAction<'_, '_, L, S, Q>,
    names: &'static [&'static str; N],
    finder: impl FnOnce(&[u8], usize, usize) -> [[usize; 2]; N],
) {
    let mut texts = [None; MOST_GROUPS];
    texts[..N].copy_from_slice(&groups(lex, finder));
    lex.groups = Some((names, texts));
}
