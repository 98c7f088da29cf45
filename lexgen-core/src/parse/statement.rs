//! Splits tokens into statements, and tells Rust items from the spec's own.

use super::boundary::{LOOKAHEAD, Zone, starts_statement};
use super::stray;
use super::tokens::{Result, braces, is_punct, is_word, parse_with};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::Token;
use syn::parse::ParseStream;

/// A rule, definition, mode block, `include` or Rust item, without its `;`.
#[derive(Default)]
pub struct Statement {
    pub tokens: Vec<TokenTree>,
    pub semicolon: Option<TokenTree>,
    /// The first token of the next statement, if only that has ended this one.
    pub cut_by: Option<TokenTree>,
}

pub fn split(tokens: TokenStream) -> Vec<Statement> {
    let mut pending = Vec::from_iter(tokens);
    pending.reverse();
    let (mut all, mut current) = (Vec::new(), Statement::default());
    let mut has_code = false;
    while let Some(token) = pending.pop() {
        has_code &= !current.tokens.is_empty();
        if current.is_cut_by(&token, &pending, has_code) {
            all.push(Statement { cut_by: Some(token.clone()), ..std::mem::take(&mut current) });
            has_code = false;
        }
        let is_arrow = is_punct(&token, '>') && current.tokens.last().is_some_and(|last| is_punct(last, '='));
        has_code |= is_arrow || is_word(&token, "if");
        match token {
            // A macro's `$item`, `$vis` or `$path`.
            TokenTree::Group(group) if group.delimiter() == Delimiter::None && current.words().is_empty() => {
                pending.extend(Vec::from_iter(group.stream()).into_iter().rev());
            }
            semicolon if is_punct(&semicolon, ';') => {
                all.push(Statement { semicolon: Some(semicolon), ..std::mem::take(&mut current) });
            }
            token => {
                // Braces also hold a constant among generics, or a macro's input in a signature.
                let goes_on = |next: &TokenTree| is_punct(next, '>') || is_punct(next, ',') || braces(next).is_some();
                let ends = braces(&token).is_some() && !pending.last().is_some_and(goes_on);
                current.tokens.push(token);
                if ends && current.ends_at_braces() {
                    all.push(std::mem::take(&mut current));
                }
            }
        }
    }
    all.push(current);
    all.retain(|statement| !statement.tokens.is_empty());
    all
}

impl Statement {
    /// The tokens after the attributes.
    pub fn body(&self) -> &[TokenTree] {
        let mut rest = &self.tokens[..];
        while let [hash, TokenTree::Group(_), after @ ..] = rest
            && is_punct(hash, '#')
        {
            rest = after;
        }
        rest
    }

    /// The tokens after the attributes and the visibility.
    pub fn words(&self) -> &[TokenTree] {
        match self.body() {
            [first, TokenTree::Group(group), rest @ ..]
                if is_word(first, "pub") && group.delimiter() == Delimiter::Parenthesis =>
            {
                rest
            }
            [first, rest @ ..] if is_word(first, "pub") => rest,
            all => all,
        }
    }

    /// The first word, past any visibility.
    pub fn keyword(&self) -> String {
        match self.words().first() {
            Some(TokenTree::Ident(word)) => word.to_string(),
            _ => String::new(),
        }
    }

    pub fn span(&self) -> Span {
        let first = self.body().first().or(self.tokens.first()).or(self.semicolon.as_ref());
        first.map_or(Span::call_site(), TokenTree::span)
    }

    /// `enum Name;`, which is no Rust.
    pub fn is_bare_enum(&self) -> bool {
        self.keyword() == "enum" && self.tokens.last().and_then(braces).is_none()
    }

    /// `include` is no reserved word: only the string after it tells this from a rule.
    pub fn is_include(&self) -> bool {
        let is_literal = |token: &TokenTree| match token {
            TokenTree::Group(group) => group.delimiter() == Delimiter::None,
            other => matches!(other, TokenTree::Literal(_)),
        };
        matches!(self.body(), [first, second, ..] if is_word(first, "include") && is_literal(second))
    }

    pub fn is_rust_item(&self) -> bool {
        match self.keyword().as_str() {
            "mode" => self.is_macro_call(),
            "use" | "const" | "static" | "type" => true,
            _ => self.ends_at_braces(),
        }
    }

    /// Whether a `;` or its closing brace has ended it.
    pub fn is_finished(&self) -> bool {
        self.semicolon.is_some() || self.ends_at_braces() && self.tokens.last().and_then(braces).is_some()
    }

    /// Whether it is one word that the next statement follows, as when that word has just been typed.
    pub fn is_first_word(&self) -> bool {
        self.cut_by.is_some() && self.words().len() == 1
    }

    /// Whether the next statement starts at `token`. `pending` has the tokens after that, last first.
    fn is_cut_by(&self, token: &TokenTree, pending: &[TokenTree], has_code: bool) -> bool {
        if !(matches!(token, TokenTree::Ident(_)) || is_punct(token, '#')) || self.words().is_empty() {
            return false;
        }
        let next = Vec::from_iter([token].into_iter().chain(pending.iter().rev()).take(LOOKAHEAD));
        let zone = match (self.is_rust_item(), has_code) {
            (true, _) => Zone::Item,
            (false, true) => Zone::Code,
            (false, false) => Zone::Pattern,
        };
        starts_statement(zone, self.words(), &next)
    }

    /// The fault of a statement that is not [finished](Self::is_finished).
    pub fn unfinished(&self) -> Diagnostic {
        let last = self.tokens.last().map_or(self.span(), TokenTree::span);
        if ["fn", "impl", "trait", "unsafe", "async", "union"].contains(&self.keyword().as_str()) {
            return Diagnostic::error(last, "expected `{ … }` after this").help("give the item a body");
        }
        let (place, message) = match &self.cut_by {
            None => return Diagnostic::error(last, "expected `;` after this").help("end the statement with `;`"),
            Some(hash) if is_punct(hash, '#') => (hash.span(), "expected `;` before this attribute"),
            Some(next) => (next.span(), "expected `;` before this"),
        };
        Diagnostic::error(place, message).help("end the statement before it with `;`")
    }

    fn ends_at_braces(&self) -> bool {
        let second = self.words().get(1);
        match self.keyword().as_str() {
            "mode" | "enum" | "fn" | "struct" | "impl" | "trait" | "mod" | "unsafe" | "extern" | "async" => true,
            "const" => {
                second.is_some_and(|next| ["fn", "unsafe", "async", "extern"].iter().any(|word| is_word(next, word)))
            }
            "union" if matches!(second, Some(TokenTree::Ident(_))) => true,
            "skip" | "more" | "error" if second.is_some_and(|next| is_punct(next, '!')) => false,
            _ => self.is_macro_call(),
        }
    }

    /// Whether it starts with a path and `!`.
    fn is_macro_call(&self) -> bool {
        let mut name_is_due = true;
        for token in self.words() {
            match token {
                TokenTree::Ident(_) if name_is_due => name_is_due = false,
                colon if is_punct(colon, ':') => name_is_due = true,
                other => return is_punct(other, '!') && !name_is_due,
            }
        }
        false
    }

    /// Runs `parser`, which must take all of the tokens.
    pub fn parse<T>(&self, parser: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
        let last = self.tokens.last().map_or(self.span(), TokenTree::span);
        let mut semicolon = proc_macro2::Punct::new(';', proc_macro2::Spacing::Alone);
        semicolon.set_span(self.semicolon.as_ref().map_or(last, TokenTree::span));
        let tokens = self.tokens.iter().cloned().chain([semicolon.into()]).collect();
        let value = parse_with(tokens, |input| {
            let value = parser(input)?;
            match input.peek(Token![;]) {
                true => Ok(value),
                false => Err(stray::unexpected(input)),
            }
        })?;
        match self.semicolon.is_some() || self.ends_at_braces() && !self.is_bare_enum() {
            true => Ok(value),
            false => Err(self.unfinished()),
        }
    }
}
