//! Stands in for the user's rules, as `emit::rules` writes them.

use super::action::{TokenAction, TokenStop};
use super::cause::TokenCause;
use super::cursor::Cursor;
use super::exits::Exit;
use super::prelude::Rules;
use super::text::Text;
use super::user::{State, Token, TokenKind, Word};
use core::ops::Range;

impl Rules {
    /// The token of a kind whose rule has no code.
    pub(super) fn plain(_kind: Exit, text: &Text) -> Token<'_> {
        Word
    }

    /// The token or the error of a rule that has code but no action.
    pub(super) fn convert<'s>(_: Exit, cursor: &Cursor<'s>, _matched: Range<usize>) -> Result<Token<'s>, TokenCause> {
        Ok(Word)
    }

    pub(super) fn has_action(_: Exit) -> bool {
        true
    }

    pub(super) fn act<'s>(_: Exit, lex: &mut TokenAction<'s, '_, '_>) -> Result<Token<'s>, TokenStop<'s>> {
        lex.skip()
    }

    /// Whether a rule's guard and `cfg` let it be there.
    pub(super) fn holds(_condition: usize, _: &State) -> bool {
        true
    }

    /// A kind's index in `VARIANTS`.
    pub(super) fn index(kind: TokenKind) -> u32 {
        kind as u32
    }
}
