//! Notes on the uses of flex's interface that are left to port.

use super::interface::{advice, words};
use super::macros::Macros;
use super::tokens::Token;
use crate::import::text::Note;

/// A note for each use of flex's interface, direct or through one of `macros`.
pub fn uses_of_flex(tokens: &[Token], macros: &Macros) -> Vec<Note> {
    let direct = words(tokens).map(|(word, token)| (word, token.offset, token.origin));
    let hidden = tokens
        .iter()
        .flat_map(|token| macros.hidden_in(token).map(|word| (word, token.offset, token.origin.or(token.word()))));
    let note = |(word, offset, origin): (&str, usize, Option<&str>)| {
        let origin = origin.map(|name| format!(", in `{name}`,")).unwrap_or_default();
        Some(Note::new(offset, format!("`{word}`{origin} {}", advice(word)?)))
    };
    direct.chain(hidden).filter_map(note).collect()
}
