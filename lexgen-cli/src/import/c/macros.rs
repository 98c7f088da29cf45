//! The file's own `#define`s, which often hide an action's `return` or `BEGIN`.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::interface;
use super::tokens::{Token, bracketed, tokens};

/// How many tokens macros may add to one action, since each macro can double the one before.
const MAX_EXPANDED: usize = 10_000;
const MAX_DEPTH: usize = 32;

#[derive(Default)]
pub struct Macros<'t> {
    /// For each macro, the words of note that it expands to: `return`, and flex's own.
    hidden: BTreeMap<&'t str, BTreeSet<&'t str>>,
    /// `None` for a macro that is defined twice, or is more than a substitution.
    definitions: BTreeMap<&'t str, Option<Macro<'t>>>,
}

struct Macro<'t> {
    parameters: Option<Vec<&'t str>>,
    body: Vec<Token<'t>>,
}

impl<'t> Macros<'t> {
    pub fn new(text: &'t [u8], code: &[Range<usize>]) -> Self {
        let mut macros = Macros::default();
        // Which macros each word appears in.
        let mut users: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        let mut found = Vec::new();
        for span in code {
            let tokens = tokens(text, span.clone());
            for line in tokens.chunk_by(|a, b| a.is("\\") || !text[a.end()..b.offset].contains(&b'\n')) {
                let [hash, define, head, body @ ..] = line else { continue };
                let Some(name) = head.word().filter(|_| hash.is("#") && define.is("define")) else { continue };
                macros.definitions.entry(name).and_modify(|old| *old = None).or_insert_with(|| Macro::new(head, body));
                for word in body.iter().filter_map(Token::word) {
                    users.entry(word).or_default().push(name);
                }
                let own = interface::words(body).map(|(word, _)| word);
                let returns = body.iter().any(|token| token.is("return")).then_some("return");
                found.extend(own.chain(returns).map(|word| (name, word)));
            }
        }
        while let Some((name, word)) = found.pop() {
            if macros.hidden.entry(name).or_default().insert(word) {
                found.extend(users.get(name).into_iter().flatten().map(|&user| (user, word)));
            }
        }
        macros
    }

    /// The words of note that `token` expands to.
    pub fn hidden_in(&self, token: &Token) -> impl Iterator<Item = &'t str> {
        token.word().and_then(|word| self.hidden.get(word)).into_iter().flatten().copied()
    }

    /// Writes out the macros that hide a word of note, where it is certain what they mean.
    pub fn expand(&self, tokens: &[Token<'t>]) -> Vec<Token<'t>> {
        let mut budget = MAX_EXPANDED;
        self.expand_within(tokens, &[], &mut budget)
    }

    /// `open` holds the macros that `tokens` came from, which C does not expand again.
    fn expand_within(&self, mut tokens: &[Token<'t>], open: &[&'t str], budget: &mut usize) -> Vec<Token<'t>> {
        let mut expanded = Vec::new();
        while let [first, after @ ..] = tokens {
            tokens = after;
            if let Some(name) = first.word()
                && self.hidden.contains_key(name)
                && (*budget > 0 && open.len() < MAX_DEPTH && !open.contains(&name))
                && let Some(definition) = &self.definitions[name]
                && let Some((body, rest)) = definition.apply(first, after)
            {
                *budget = budget.saturating_sub(body.len());
                expanded.extend(self.expand_within(&body, &[open, &[name]].concat(), budget));
                tokens = rest;
            } else {
                expanded.push(*first);
            }
        }
        expanded
    }
}

impl<'t> Macro<'t> {
    /// `rest` is what follows the name in a `#define`.
    fn new(name: &Token, rest: &[Token<'t>]) -> Option<Self> {
        let mut body: Vec<Token> = rest.iter().filter(|token| !token.is("\\")).copied().collect();
        let mut parameters = None;
        if body.first().is_some_and(|open| open.is("(") && open.offset == name.end()) {
            let (list, rest) = bracketed(&body)?;
            let names = list.iter().filter(|token| !token.is(","));
            parameters = Some(names.map(Token::word).collect::<Option<_>>()?);
            body = rest.to_vec();
        }
        let makes_tokens = body.iter().any(|token| token.is("#"));
        (!makes_tokens).then_some(Macro { parameters, body })
    }

    /// What the use at `name` stands for, and what is left of the tokens `after` it.
    fn apply<'a>(&self, name: &Token<'t>, after: &'a [Token<'t>]) -> Option<(Vec<Token<'t>>, &'a [Token<'t>])> {
        let (mut arguments, mut rest) = (BTreeMap::new(), after);
        if let Some(parameters) = &self.parameters {
            let list;
            (list, rest) = bracketed(after).filter(|_| after[0].is("("))?;
            let mut depth = 0;
            let values = list.split(|token| {
                depth += i32::from(token.is("(")) - i32::from(token.is(")"));
                depth == 0 && token.is(",")
            });
            arguments.extend(parameters.iter().copied().zip(values));
        }
        let mut body = Vec::new();
        for token in &self.body {
            match token.word().and_then(|word| arguments.get(word)) {
                Some(&argument) => body.extend(argument),
                None => body.push(Token { text: token.text, offset: name.offset, origin: name.origin.or(name.word()) }),
            }
        }
        Some((body, rest))
    }
}
