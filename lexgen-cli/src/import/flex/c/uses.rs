//! Notes on the uses of flex's interface that are left to port.

use super::interface::{advice, is_translated, words};
use super::macros::Macros;
use super::program::Program;
use super::tokens::Token;
use crate::import::flex::text::Note;

/// A note for each use of flex's interface, direct or through one of `macros`.
pub fn uses_of_flex(tokens: &[Token], macros: &Macros) -> Vec<Note> {
    let direct =
        words(tokens).map(|(word, token)| note(word, token.offset, token.origin.filter(|_| !token.is_written)));
    let hidden = tokens
        .iter()
        .flat_map(|token| macros.hidden_in(token).map(|word| note(word, token.offset, token.origin.or(token.word()))));
    direct.chain(hidden).flatten().collect()
}

/// A macro's `BEGIN` and the like are carried over, or else reported, where the macro is used.
pub fn uses_outside_actions(program: &Program) -> Vec<Note> {
    let in_macros = words(&program.defines).filter(|(word, _)| !is_translated(word));
    let in_macros = in_macros.filter_map(|(word, token)| note(word, token.offset, None));
    in_macros.chain(uses_of_flex(&program.code, &program.macros)).collect()
}

fn note(word: &str, offset: usize, origin: Option<&str>) -> Option<Note> {
    let origin = origin.map(|name| format!(", in `{name}`,")).unwrap_or_default();
    Some(Note::new(offset, format!("`{word}`{origin} {}", advice(word)?)))
}
