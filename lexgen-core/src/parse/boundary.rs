//! Sees where a statement starts although the one before it has no `;`, as while that is being typed.
//!
//! Each test holds only for tokens that no valid spec has, so a spec is never cut that would have compiled.

use super::tokens::{braces, is_punct, is_word};
use proc_macro2::{Delimiter, Spacing, TokenTree};

/// The most tokens that [`start`] looks at.
pub const LOOKAHEAD: usize = 4;

const ITEM_WORDS: [&str; 11] =
    ["const", "enum", "fn", "impl", "mod", "pub", "static", "struct", "trait", "type", "use"];

/// With the words that are keywords only in some places or editions, and without those that can end an expression.
const OTHER_KEYWORDS: &str = "_ as async auto become box break continue default do dyn else extern for gen if in let \
    loop macro match move mut raw ref return safe try union unsafe where while yield";

/// The part of a statement that its last token is in.
#[derive(Clone, Copy, PartialEq)]
pub enum Zone {
    /// A head or a pattern, where no Rust can stand.
    Pattern,
    /// A rule, from its first `if` or `=>` on.
    Code,
    Item,
}

/// What the first tokens of a statement look like.
#[derive(Clone, Copy, PartialEq)]
enum Start {
    /// `Name =` or `Name(…) =`. Rust's assignments look so too, but seldom with a capital.
    Rule {
        is_capital: bool,
    },
    /// `skip` or `more` and an operand, which in a pattern may be two operands.
    Skip,
    Attribute,
    AnyMode,
    Other,
}

/// Whether a statement starts at `next`. `before` holds the last one, from its first word on.
pub fn starts_statement(zone: Zone, before: &[TokenTree], next: &[&TokenTree]) -> bool {
    let (Some(last), Some(start)) = (before.last(), start(next)) else { return false };
    let is_lower_case = start == Start::Rule { is_capital: false };
    match zone {
        Zone::Pattern => start != Start::Skip && !is_word(last, "let") && !is_punct(last, ':'),
        _ if ends_operand(before) => true,
        Zone::Item if is_word(&before[0], "use") => true,
        // `enum Token<'s>`.
        Zone::Item => matches!(before, [word, _, _, _, _, _] if is_word(word, "enum")) && is_punct(last, '>'),
        Zone::Code if is_lower_case || start == Start::AnyMode => false,
        Zone::Code if is_punct(last, '.') => match start {
            Start::Rule { .. } => has_no_fields(before),
            _ => !matches!(before, [.., range, _] if is_punct(range, '.')),
        },
        // No variable is in scope for code to begin by assigning to, but a pattern can have `A | B =`.
        Zone::Code => {
            let is_arrow = matches!(before, [.., a, b] if (is_punct(a, '=') || is_punct(a, '-')) && is_punct(b, '>'));
            (is_arrow || is_punct(last, '|') || is_word(last, "if"))
                && matches!(start, Start::Rule { .. } | Start::Skip)
                && !before.iter().any(|token| is_word(token, "let"))
        }
    }
}

fn start(next: &[&TokenTree]) -> Option<Start> {
    let word = match next {
        [hash, TokenTree::Group(group), ..] if is_punct(hash, '#') && group.delimiter() == Delimiter::Bracket => {
            return Some(Start::Attribute);
        }
        [TokenTree::Ident(word), _, ..] => word.to_string(),
        _ => return None,
    };
    let has_fields = matches!(next[1], TokenTree::Group(group) if group.delimiter() != Delimiter::Bracket);
    if is_equals(&next[1 + usize::from(has_fields)..]) && !is_keyword(&word) {
        return Some(Start::Rule { is_capital: word.starts_with(char::is_uppercase) });
    }
    match (word.as_str(), &next[1..]) {
        ("skip" | "more", [operand, ..]) if matches!(operand, TokenTree::Literal(_)) || is_name(operand) => {
            Some(Start::Skip)
        }
        ("error", [TokenTree::Literal(_), rest @ ..]) if is_equals(rest) => Some(Start::Other),
        ("let", [name, rest @ ..]) if is_name(name) && is_equals(rest) => Some(Start::Other),
        ("mode", [star, rules, ..]) if is_punct(star, '*') && is_block(rules) => Some(Start::AnyMode),
        ("mode", [name, then, ..]) if is_name(name) && (is_punct(then, ',') || is_block(then)) => Some(Start::Other),
        (word, [TokenTree::Ident(_), ..]) if ITEM_WORDS.contains(&word) => Some(Start::Other),
        _ => None,
    }
}

fn is_keyword(word: &str) -> bool {
    ITEM_WORDS.contains(&word) || OTHER_KEYWORDS.split(' ').any(|keyword| keyword == word)
}

fn is_name(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(word) if !is_keyword(&word.to_string()))
}

/// An `=` that is no part of `==` or `=>`.
fn is_equals(tokens: &[&TokenTree]) -> bool {
    let [TokenTree::Punct(equals), rest @ ..] = tokens else { return false };
    let goes_on = rest.first().is_some_and(|next| is_punct(next, '=') || is_punct(next, '>'));
    equals.as_char() == '=' && !(goes_on && equals.spacing() == Spacing::Joint)
}

/// Braces that hold no repeat count.
fn is_block(token: &TokenTree) -> bool {
    let first = |group: proc_macro2::Group| group.stream().into_iter().next();
    braces(token).is_some_and(|group| !matches!(first(group), Some(TokenTree::Literal(_) | TokenTree::Group(_))))
}

/// Whether Rust could go on only with an operator, or with a keyword such as `as`.
fn ends_operand(before: &[TokenTree]) -> bool {
    match before {
        [.., sign, _] if is_punct(sign, '\'') || is_punct(sign, '#') || is_word(sign, "extern") => false,
        [.., TokenTree::Group(group)] => group.delimiter() != Delimiter::None,
        [.., TokenTree::Group(_), question] if is_punct(question, '?') => true,
        [.., last] => matches!(last, TokenTree::Literal(_)) || is_name(last),
        [] => false,
    }
}

/// Whether an action is so far `|lex| lex.` or `|lex| lex.text().`, where no field could be assigned to.
fn has_no_fields(before: &[TokenTree]) -> bool {
    let Some(bar) = before.iter().rposition(|token| is_punct(token, '|')) else { return false };
    let ([.., TokenTree::Ident(parameter)], [_, TokenTree::Ident(first), rest @ ..]) = before.split_at(bar) else {
        return false;
    };
    let is_plain = |method| ["text", "span", "rest", "line_col"].iter().any(|plain| is_word(method, plain));
    first == parameter && rest.get(1).is_none_or(is_plain)
}
