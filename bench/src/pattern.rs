//! Turns a pattern of the spec language into a literal or a regex, which is all that the peers take.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use proc_macro2::TokenTree;
use regex_syntax::escape;
use syn::Lit;

#[derive(Clone)]
pub enum Pattern {
    Literal(String),
    Caseless(String),
    Regex(String),
}

impl Pattern {
    pub fn parse(tokens: &[TokenTree], named: &HashMap<String, Self>) -> Result<Self> {
        let inner = |group: &proc_macro2::Group| Self::parse(&Vec::from_iter(group.stream()), named);
        let (mut regex, mut operands, mut rest) = (String::new(), Vec::new(), tokens);
        while let [first, after @ ..] = rest {
            rest = after;
            let operand = match (first, after) {
                (TokenTree::Punct(operator), _) => {
                    ensure!("|?*+".contains(operator.as_char()), "`{operator}` has no form for the peers");
                    regex.push(operator.as_char());
                    continue;
                }
                (TokenTree::Ident(word), [TokenTree::Group(group), after @ ..])
                    if word == "nocase" || word == "until" =>
                {
                    rest = after;
                    let Self::Literal(text) = inner(group)? else { bail!("`{word}` needs a literal here") };
                    if word == "nocase" { Self::Caseless(text) } else { Self::Regex(until(&text)?) }
                }
                (TokenTree::Ident(name), _) => named.get(&name.to_string()).context("an unknown name")?.clone(),
                (TokenTree::Group(group), _) => inner(group)?,
                (TokenTree::Literal(literal), _) => match Lit::new(literal.clone()) {
                    Lit::Str(text) if literal.to_string().starts_with('r') => Self::Regex(text.value()),
                    Lit::Str(text) => Self::Literal(text.value()),
                    Lit::Char(character) => Self::Literal(character.value().into()),
                    _ => bail!("{literal} is not text"),
                },
            };
            regex += &format!("(?:{})", operand.regex());
            operands.push(operand);
        }
        let has_operator = tokens.iter().any(|token| matches!(token, TokenTree::Punct(_)));
        Ok(if operands.len() == 1 && !has_operator { operands.remove(0) } else { Self::Regex(regex) })
    }

    pub fn regex(&self) -> String {
        match self {
            Self::Literal(text) => escape(text),
            Self::Caseless(text) => format!("(?i-u:{})", escape(text)),
            Self::Regex(regex) => regex.clone(),
        }
    }
}

/// The usual regex for text up to the first `close`, which is a run of one character and then a tail without it.
fn until(close: &str) -> Result<String> {
    let first = close.chars().next().context("`until` needs some text")?;
    let tail = close.trim_start_matches(first);
    let run = close.chars().count() - tail.chars().count();
    ensure!(!tail.contains(first) && (tail.len() == 1 || run == 1 && !tail.is_empty()), "no regex ends at {close:?}");
    let first = escape(&first.to_string());
    let mut harmless = vec![format!("[^{first}]")];
    harmless.extend((1..run).map(|short| format!("{first}{{{short}}}[^{first}]")));
    let starts: Vec<_> = tail.char_indices().map(|(at, _)| escape(&tail[..at])).collect();
    let opening = format!("(?:{first}(?:{}))*{first}{{{run}}}", starts.join("|"));
    for (start, next) in starts.iter().zip(tail.chars()) {
        harmless.push(format!("{opening}{start}[^{first}{}]", escape(&next.to_string())));
    }
    Ok(format!("(?:{})*{opening}{}", harmless.join("|"), escape(tail)))
}
