//! The file's own `#define`s, which often hide an action's `return` or `BEGIN`.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::interface;
use super::tokens::{Token, tokens};

/// For each macro, the words of note that it expands to: `return`, and flex's own.
#[derive(Default)]
pub struct Macros<'t>(BTreeMap<&'t str, BTreeSet<&'t str>>);

impl<'t> Macros<'t> {
    pub fn new(text: &'t [u8], code: &[Range<usize>]) -> Self {
        let mut macros = Macros::default();
        // Which macros each word appears in.
        let mut users: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        let mut found = Vec::new();
        for span in code {
            let tokens = tokens(text, span.clone());
            for line in tokens.chunk_by(|a, b| a.is("\\") || !text[a.offset + a.text.len()..b.offset].contains(&b'\n'))
            {
                let [hash, define, name, body @ ..] = line else { continue };
                let Some(name) = name.word().filter(|_| hash.is("#") && define.is("define")) else { continue };
                for word in body.iter().filter_map(Token::word) {
                    users.entry(word).or_default().push(name);
                }
                let own = interface::words(body).map(|(word, _)| word);
                let returns = body.iter().any(|token| token.is("return")).then_some("return");
                found.extend(own.chain(returns).map(|word| (name, word)));
            }
        }
        while let Some((name, word)) = found.pop() {
            if macros.0.entry(name).or_default().insert(word) {
                found.extend(users.get(name).into_iter().flatten().map(|&user| (user, word)));
            }
        }
        macros
    }

    /// The words of note that `token` expands to.
    pub fn hidden_in(&self, token: &Token) -> impl Iterator<Item = &'t str> {
        token.word().and_then(|word| self.0.get(word)).into_iter().flatten().copied()
    }
}
