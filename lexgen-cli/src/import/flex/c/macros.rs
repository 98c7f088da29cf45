//! The file's own `#define`s, which often hide an action's `return` or `BEGIN`.

use std::collections::{BTreeMap, BTreeSet};

use super::interface::{self, is_semantic_value};
use super::tokens::{Token, bracketed, split_at_commas};

/// How many tokens macros may add to one action, since each macro can double the one before.
const MAX_EXPANDED: usize = 10_000;
const MAX_DEPTH: usize = 32;
/// The longest name that `##` may make.
const MAX_PASTED: usize = 200;

#[derive(Default)]
pub struct Macros<'t> {
    /// For each macro, the words of note that it expands to: flex's own, and those of [`shapes_action`].
    hidden: BTreeMap<&'t str, BTreeSet<&'t str>>,
    /// `None` for a macro that is defined twice, or takes any number of arguments.
    definitions: BTreeMap<&'t str, Option<Macro<'t>>>,
}

struct Macro<'t> {
    parameters: Option<Vec<&'t str>>,
    body: Vec<Token<'t>>,
}

/// Whether a macro that holds `token` has to be written out before an action's statements can be read.
fn shapes_action(token: &Token) -> bool {
    ["return", "break", "continue", ";", "{"].contains(&token.as_str()) || is_semantic_value(token.as_str())
}

impl<'t> Macros<'t> {
    /// `defines` holds each macro's name, and what follows it.
    pub fn new(defines: &[(Token<'t>, Vec<Token<'t>>)]) -> Self {
        let mut macros = Macros::default();
        // Which macros each word appears in.
        let mut users: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        let mut found = Vec::new();
        for (head, body) in defines {
            let name = head.as_str();
            macros.definitions.entry(name).and_modify(|old| *old = None).or_insert_with(|| Macro::new(head, body));
            for word in body.iter().filter_map(Token::word) {
                users.entry(word).or_default().push(name);
            }
            let own = interface::words(body).map(|(word, _)| word);
            let shaping = body.iter().filter(|token| shapes_action(token)).map(Token::as_str);
            found.extend(own.chain(shaping).map(|word| (name, word)));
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

    /// Whether `token` is `word`, or a macro that holds it.
    pub fn stands_for(&self, token: &Token, word: &str) -> bool {
        token.is(word) || self.hidden_in(token).any(|hidden| hidden == word)
    }

    /// Writes out the macros that hide a word of note, where it is certain what they mean.
    pub fn expand(&self, tokens: &[Token<'t>]) -> Vec<Token<'t>> {
        self.expand_within(tokens, &|name| self.hidden.contains_key(name), &[], &mut { MAX_EXPANDED })
    }

    /// Writes out every macro but those that `keep` names.
    pub fn expand_all(&self, tokens: &[Token<'t>], keep: impl Fn(&str) -> bool) -> Vec<Token<'t>> {
        self.expand_within(tokens, &|name| !keep(name), &[], &mut { MAX_EXPANDED })
    }

    /// `open` holds the macros that `tokens` came from, which C does not expand again.
    fn expand_within(
        &self,
        mut tokens: &[Token<'t>],
        is_wanted: &dyn Fn(&str) -> bool,
        open: &[&'t str],
        budget: &mut usize,
    ) -> Vec<Token<'t>> {
        let mut expanded = Vec::new();
        while let [first, after @ ..] = tokens {
            tokens = after;
            if let Some(name) = first.word()
                && let Some(Some(definition)) = self.definitions.get(name)
                && (is_wanted(name) && *budget > 0 && open.len() < MAX_DEPTH && !open.contains(&name))
                && let Some((body, rest)) = definition.apply(first, after)
            {
                *budget = budget.saturating_sub(body.len().max(1));
                expanded.extend(self.expand_within(&body, is_wanted, &[open, &[name]].concat(), budget));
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
        if !rest.first().is_some_and(|open| open.is("(") && open.offset == name.end()) {
            return Some(Macro { parameters: None, body: rest.to_vec() });
        }
        let (list, body) = bracketed(rest)?;
        let names = list.iter().filter(|token| !token.is(","));
        Some(Macro { parameters: Some(names.map(Token::word).collect::<Option<_>>()?), body: body.to_vec() })
    }

    /// What the use at `name` stands for, and what is left of the tokens `after` it.
    fn apply<'a>(&self, name: &Token<'t>, after: &'a [Token<'t>]) -> Option<(Vec<Token<'t>>, &'a [Token<'t>])> {
        let (mut arguments, mut rest) = (BTreeMap::new(), after);
        if let Some(parameters) = &self.parameters {
            let list;
            (list, rest) = bracketed(after).filter(|_| after[0].is("("))?;
            arguments.extend(parameters.iter().copied().zip(split_at_commas(list, Token::as_str)));
        }
        let origin = name.origin.or(name.word());
        let own = |text| Token { text, offset: name.offset, origin, is_written: false };
        let substituted = |token: &Token<'t>| match token.word().and_then(|word| arguments.get(word)) {
            Some(argument) => argument.iter().map(|token| Token { origin, ..*token }).collect(),
            None => vec![own(token.text)],
        };
        let mut body: Vec<Token> = Vec::new();
        let mut tokens = self.body.iter();
        while let Some(token) = tokens.next() {
            match token.as_str() {
                // What a string says never matters to a translation.
                "#" => body.extend(tokens.next().map(|_| own(b"\"\""))),
                "##" => {
                    let right: Vec<Token> = substituted(tokens.next()?);
                    let joined = paste(body.pop()?, *right.first()?)?;
                    body.extend([joined].iter().chain(&right[1..]));
                }
                _ => body.extend(substituted(token)),
            }
        }
        Some((body, rest))
    }
}

/// Tokens borrow their text, so a new name is left to live as long as the command does.
fn paste<'t>(left: Token<'t>, right: Token<'t>) -> Option<Token<'t>> {
    let is_name = left.word().is_some() && (right.word().is_some() || right.text[0].is_ascii_digit());
    (is_name && left.text.len() + right.text.len() <= MAX_PASTED).then(|| Token {
        text: [left.text, right.text].concat().leak(),
        is_written: left.is_written || right.is_written,
        ..left
    })
}
