//! A match is *bare* if a batch has only to record it.

use super::exits::{Exit, NO_MATCH};
use super::generated::{BARE_CODES, TABLES};
use super::marks::NO_KIND;

/// The code of a bare match.
#[inline(always)]
pub fn bare_code(exit: Exit) -> Option<u16> {
    if exit < TABLES.kinds {
        return Some(exit as u16);
    }
    let effect = usize::try_from(exit - TABLES.kinds).ok().and_then(|effect| BARE_CODES.get(effect));
    effect.copied().filter(|&kind| kind != NO_KIND).or((exit == NO_MATCH).then_some(NO_KIND))
}
