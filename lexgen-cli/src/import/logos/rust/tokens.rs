//! Small questions about Rust tokens and the text under them.

use std::ops::Range;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::spanned::Spanned;

/// Their spans are offsets in `text`. Empty if it is not Rust.
pub fn tokenize(text: &str) -> Vec<TokenTree> {
    text.parse::<TokenStream>().map(Vec::from_iter).unwrap_or_default()
}

pub fn range(node: &impl Spanned) -> Range<usize> {
    node.span().byte_range()
}

pub fn range_of(tokens: &[TokenTree]) -> Range<usize> {
    match (tokens.first(), tokens.last()) {
        (Some(first), Some(last)) => range(first).start..range(last).end,
        _ => 0..0,
    }
}

pub fn word(token: Option<&TokenTree>) -> Option<String> {
    if let Some(TokenTree::Ident(ident)) = token { Some(ident.to_string()) } else { None }
}

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

pub fn is_punct(token: Option<&TokenTree>, punct: char) -> bool {
    matches!(token, Some(TokenTree::Punct(found)) if found.as_char() == punct)
}

/// The punctuation that `tokens` starts with, such as `::` or `+=`.
pub fn operator(tokens: &[TokenTree]) -> String {
    let mut text = String::new();
    for token in tokens {
        let TokenTree::Punct(punct) = token else { break };
        text.push(punct.as_char());
        if punct.spacing() == Spacing::Alone {
            break;
        }
    }
    text
}

/// The token `count` places before `index`.
pub fn before(tokens: &[TokenTree], index: usize, count: usize) -> Option<&TokenTree> {
    tokens.get(index.checked_sub(count)?)
}

/// Whether the word at `index` is a field or a method: it follows `.`, and not `..`.
pub fn is_member(tokens: &[TokenTree], index: usize) -> bool {
    is_punct(before(tokens, index, 1), '.') && !is_punct(before(tokens, index, 2), '.')
}

/// What is between the delimiters, if the token is a group that has them.
pub fn inside(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match token {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(Vec::from_iter(group.stream())),
        _ => None,
    }
}

pub fn split_at_commas(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    tokens.split(|token| is_punct(Some(token), ',')).filter(|part| !part.is_empty())
}

/// The arguments in the `<…>` that `tokens` starts with, and how many tokens that is in all.
pub fn generic_arguments(tokens: &[TokenTree]) -> Option<(Vec<&[TokenTree]>, usize)> {
    if !is_punct(tokens.first(), '<') {
        return None;
    }
    let (mut arguments, mut start, mut depth) = (Vec::new(), 1, 0);
    for (index, token) in tokens.iter().enumerate() {
        let closes = is_punct(Some(token), '>') && !is_punct(before(tokens, index, 1), '-');
        depth += i32::from(is_punct(Some(token), '<')) - i32::from(closes);
        if depth == 0 || depth == 1 && is_punct(Some(token), ',') {
            arguments.extend(Some(&tokens[start..index]).filter(|argument| !argument.is_empty()));
            start = index + 1;
        }
        if depth == 0 {
            return Some((arguments, index + 1));
        }
    }
    None
}

/// Calls `visit` with `tokens` and with the inside of each group in them, at any depth.
pub fn each_level(tokens: &[TokenTree], visit: &mut impl FnMut(&[TokenTree])) {
    visit(tokens);
    for token in tokens {
        if let TokenTree::Group(group) = token {
            each_level(&Vec::from_iter(group.stream()), visit);
        }
    }
}

/// Whether some token at any depth passes the test.
pub fn any(tokens: &[TokenTree], test: impl Fn(&[TokenTree], usize) -> bool) -> bool {
    let mut found = false;
    each_level(tokens, &mut |level| found |= (0..level.len()).any(|index| test(level, index)));
    found
}

pub fn mentions(tokens: &[TokenTree], word: &str) -> bool {
    any(tokens, |level, index| is_word(level.get(index), word))
}

/// Each lifetime's name, with its `'`, and its place.
pub fn lifetimes(tokens: &[TokenTree]) -> Vec<(String, Range<usize>)> {
    let mut found = Vec::new();
    each_level(tokens, &mut |level| {
        let pairs = level.windows(2).filter(|pair| is_punct(pair.first(), '\''));
        found.extend(pairs.map(|pair| (format!("'{}", pair[1]), range_of(pair))));
    });
    found
}

/// The blanks that start the line which holds `offset`.
pub fn indent_at(text: &str, offset: usize) -> &str {
    let line = &text[text[..offset].rfind('\n').map_or(0, |end| end + 1)..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Where the `//` lines just above `start` begin.
pub fn with_comments_above(text: &str, mut start: usize) -> usize {
    while let Some(above) = text[..start].trim_end_matches([' ', '\t']).strip_suffix('\n') {
        let line = above.rsplit('\n').next().unwrap_or_default().trim_start();
        if !line.starts_with("//") || line.starts_with("//!") || line.contains("*/") {
            break;
        }
        start = above.len() - line.len();
    }
    start
}

/// Swaps the indent `old` for `new` on each line after the first, but not inside a literal.
pub fn reindent(code: &str, old: &str, new: &str) -> String {
    let mut literals = Vec::new();
    each_level(&tokenize(code), &mut |level| {
        literals.extend(level.iter().filter(|token| matches!(token, TokenTree::Literal(_))).map(range));
    });
    let (mut moved, mut start) = (String::new(), 0);
    for line in code.split_inclusive('\n') {
        if start == 0 || line == "\n" || literals.iter().any(|literal| literal.start < start && start < literal.end) {
            moved += line;
        } else {
            moved += new;
            moved += line.strip_prefix(old).unwrap_or(line);
        }
        start += line.len();
    }
    moved
}
