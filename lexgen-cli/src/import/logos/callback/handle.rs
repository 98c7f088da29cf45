//! Turns uses of a logos `Lexer` into those of an action's `lex`: `slice`, `remainder` and `extras`.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, TokenTree};

use super::super::rust::edits::Edits;
use super::super::rust::tokens::{
    self, before, each_level, generic_arguments, indent_at, inside, is_member, is_punct, is_word, operator, range,
    range_of, split_at_commas, tokenize, word,
};
use super::super::rust::vocabulary::{GIVE_BOOL, READ_ONLY, Words};

/// The methods that unwrap a callback's result. By then the state is free again.
const ADAPTERS: Words = Words("or_stop ok_or_else map_or_else or_else");

/// A variable that holds the lexer.
#[derive(Clone)]
pub struct Handle {
    pub name: String,
    pub is_mutable: bool,
}

pub struct Rewriter<'a> {
    /// The type that the handles have, such as `TokenAction`.
    pub action_type: &'a str,
    /// Whether the file declares a method of this name, and if so whether all such take `&self`.
    pub is_read_only: &'a dyn Fn(&str) -> Option<bool>,
}

struct Pass<'a> {
    rewriter: &'a Rewriter<'a>,
    code: &'a str,
    edits: Edits,
    /// What has no equivalent, by offset.
    leftovers: Vec<(usize, String)>,
}

impl Rewriter<'_> {
    /// `handles` are in scope from the start. Also gives what has no equivalent, by offset in `code`.
    pub fn rewrite(&self, code: &str, handles: &[Handle]) -> (String, Vec<(usize, String)>) {
        let mut pass = Pass { rewriter: self, code, edits: Edits::default(), leftovers: Vec::new() };
        pass.scan(&tokenize(code), handles, false);
        (pass.edits.apply(code), pass.leftovers)
    }

    /// Each `name: &mut TokenAction` among the tokens themselves.
    fn declared(&self, tokens: &[TokenTree]) -> Vec<Handle> {
        let handle = |index: usize| {
            let colon = tokens[..index].iter().rposition(|token| is_punct(Some(token), ':'))?;
            let between = &tokens[colon + 1..index];
            let name =
                word(before(tokens, colon, 1)).filter(|_| is_punct(between.first(), '&') && between.len() <= 4)?;
            Some(Handle { name, is_mutable: is_word(between.last(), "mut") })
        };
        (0..tokens.len()).filter(|&index| is_word(tokens.get(index), self.action_type)).filter_map(handle).collect()
    }

    /// The name of each handle that the code declares, at any depth.
    pub fn names_in(&self, code: &str) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        each_level(&tokenize(code), &mut |level| names.extend(self.declared(level).into_iter().map(|it| it.name)));
        names
    }
}

impl Pass<'_> {
    fn scan(&mut self, tokens: &[TokenTree], outer: &[Handle], is_block: bool) {
        let mut handles = outer.to_vec();
        handles.extend(self.rewriter.declared(tokens));
        // What the next block sees, once a `fn` or an `impl` has begun.
        let mut next: Option<Vec<Handle>> = None;
        let mut uses = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            let own = || handles.iter().filter(|handle| handle.name == "self").cloned().collect();
            match token {
                TokenTree::Ident(name) if name == "fn" && word(tokens.get(index + 1)).is_some() => next = Some(own()),
                TokenTree::Ident(name)
                    if name == self.rewriter.action_type && is_word(before(tokens, index, 1), "for") =>
                {
                    next = Some(vec![Handle { name: "self".to_owned(), is_mutable: true }]);
                }
                TokenTree::Ident(name) if !is_member(tokens, index) && is_punct(tokens.get(index + 1), '.') => {
                    uses.extend(handles.iter().rfind(|handle| name == &handle.name).map(|it| (index, it.is_mutable)));
                }
                TokenTree::Group(group) => {
                    let inner = Vec::from_iter(group.stream());
                    match (group.delimiter(), &mut next) {
                        (Delimiter::Brace, next) => self.scan(&inner, &next.take().unwrap_or(handles.clone()), true),
                        (Delimiter::Parenthesis, Some(next)) => next.extend(self.rewriter.declared(&inner)),
                        _ => self.scan(&inner, &handles, false),
                    }
                }
                _ => {}
            }
        }
        // After the groups, and from the right, so that an operand is rewritten before it is moved.
        for (index, is_mutable) in uses.into_iter().rev() {
            self.member(tokens, index, is_mutable, is_block);
        }
    }

    /// `tokens[index]` is a handle, and a `.` follows.
    fn member(&mut self, tokens: &[TokenTree], index: usize, is_mutable: bool, is_block: bool) {
        let Some(member) = word(tokens.get(index + 2)) else { return };
        let place = range(&tokens[index + 2]);
        match member.as_str() {
            "slice" => self.edits.replace(place, "text"),
            "remainder" => self.edits.replace(place, "rest"),
            "bump_unchecked" => self.edits.replace(place, "bump"),
            "range" => self.edits.replace(place, "span"),
            "extras" => self.extras(tokens, index, is_mutable, is_block),
            "source" if is_word(tokens.get(index + 5), "slice") => self.edits.replace(range(&tokens[index + 5]), "get"),
            "source" | "span" | "bump" | "skip" | "give" | "fail" => {}
            "morph" | "clone" | "next" | "spanned" | "peekable" | "by_ref" => {
                let name = &tokens[index];
                let message = format!(
                    "an action cannot call `{name}.{member}`: use a mode, or lex `{name}.rest()` and then `{name}.bump`"
                );
                self.leftovers.push((place.start, message));
            }
            _ if (self.rewriter.is_read_only)(&member).is_some() => {}
            _ => self.leftovers.push((place.start, format!("an action has no `{}.{member}`", tokens[index]))),
        }
    }

    fn extras(&mut self, tokens: &[TokenTree], index: usize, is_mutable: bool, is_block: bool) {
        let chain = Chain::after(tokens, index + 3);
        let is_borrowed_mutably = is_word(before(tokens, index, 1), "mut") && is_punct(before(tokens, index, 2), '&');
        let after = operator(&tokens[chain.end..]);
        let is_assigned = match after.find('=') {
            Some(at) => !["<", ">", "!"].contains(&&after[..at]) && !after[at + 1..].starts_with(['=', '>']),
            None => false,
        };
        let binds_mutably = || {
            let is_ref_mut =
                |level: &[TokenTree], at: usize| is_word(level.get(at), "ref") && is_word(level.get(at + 1), "mut");
            tokens::any(tokens, is_ref_mut)
        };
        let changes = is_mutable
            && match &chain.first_method {
                Some(method) => {
                    !(self.rewriter.is_read_only)(method).unwrap_or(READ_ONLY.has(method) || GIVE_BOOL.has(method))
                }
                None => is_borrowed_mutably || is_assigned || binds_mutably(),
            };
        let call = format!("{}.{}()", tokens[index], if changes { "state_mut" } else { "state" });
        let head = &tokens[index..index + 3];
        if chain.end > index + 3 {
            self.edits.replace(range(&head[2]), &call[call.find('.').map_or(0, |dot| dot + 1)..]);
        } else if is_borrowed_mutably {
            self.edits.replace(range_of(&tokens[index - 2..index + 3]), call);
        } else if after == "." || is_punct(before(tokens, index, 1), '/') {
            // A bare `*` would cover a whole range, or start a comment.
            self.edits.replace(range_of(head), format!("(*{call})"));
        } else {
            self.edits.replace(range_of(head), format!("*{call}"));
        }
        if changes {
            self.hoist(tokens, index, &chain, is_block);
        }
    }

    /// `state_mut()` borrows all of `lex`, so arguments that use `lex` are computed before it.
    fn hoist(&mut self, tokens: &[TokenTree], index: usize, chain: &Chain, is_block: bool) {
        let handle = tokens[index].to_string();
        // `+=` on a `String` is a call too, while on a number it computes its right side first.
        let rest = &tokens[chain.end..];
        let added = rest
            .get(2..)
            .filter(|_| operator(rest).starts_with("+="))
            .and_then(|rest| rest.split(|it| is_punct(Some(it), ';') || is_punct(Some(it), ',')).next());
        let text =
            added.filter(|added| is_punct(added.first(), '&') || is_word(before(added, added.len(), 2), "slice"));
        let arguments = chain.groups.iter().flat_map(|group| split_at_commas(group)).chain(text);
        let end = chain.end + text.map_or(0, |text| 2 + text.len());
        let is_closure = |argument: &[TokenTree]| is_punct(argument.first(), '|') || is_word(argument.first(), "move");
        let mut bindings = Vec::new();
        for argument in arguments.filter(|argument| tokens::mentions(argument, &handle)) {
            if is_closure(argument) {
                let message = format!("this closure uses `{handle}` while `state_mut()` borrows it");
                self.leftovers.push((range_of(argument).start, message));
                continue;
            }
            let value = self.edits.apply_within(self.code, range_of(argument));
            let getter = ["text", "span"].into_iter().find(|getter| value == format!("{handle}.{getter}()"));
            let stem = getter.unwrap_or("value");
            let names = (1..).map(|count| if count == 1 { stem.to_owned() } else { format!("{stem}{count}") });
            let code = tokenize(self.code);
            let is_free = |name: &String| {
                let is_variable =
                    |level: &[TokenTree], at: usize| is_word(level.get(at), name) && !is_member(level, at);
                !tokens::any(&code, is_variable) && bindings.iter().all(|(taken, _)| taken != name)
            };
            let name = names.into_iter().find(is_free).unwrap_or_default();
            self.edits.replace(range_of(argument), name.clone());
            bindings.push((name, value));
        }
        if bindings.is_empty() {
            return;
        }
        let place = range_of(&tokens[index..end]);
        let lets =
            |gap: &str| bindings.iter().map(|(name, value)| format!("let {name} = {value};{gap}")).collect::<String>();
        let previous = before(tokens, index, 1);
        let starts_statement = previous.is_none() || is_punct(previous, ';');
        let starts_line = self.code[..place.start].trim_end_matches([' ', '\t']).ends_with('\n');
        let edited = self.edits.apply_within(self.code, place.clone());
        let whole = match (is_block && starts_statement, starts_line) {
            (true, true) => lets(&format!("\n{}", indent_at(self.code, place.start))) + &edited,
            (true, false) => lets(" ") + &edited,
            // A place cannot be assigned to through a block.
            _ if chain.first_method.is_none() && text.is_none() && end < tokens.len() => {
                format!("(*{{ {}&mut {edited} }})", lets(" "))
            }
            _ if end == tokens.len() || is_punct(tokens.get(end), ';') => {
                format!("{{ {}{edited} }}", lets(" "))
            }
            _ => format!("({{ {}{edited} }})", lets(" ")),
        };
        self.edits.replace(place, whole);
    }
}

/// The fields, calls and indices that follow an expression.
struct Chain {
    /// The first token after them.
    end: usize,
    first_method: Option<String>,
    /// The inside of each `(…)` and `[…]`.
    groups: Vec<Vec<TokenTree>>,
}

impl Chain {
    fn after(tokens: &[TokenTree], start: usize) -> Chain {
        let mut chain = Chain { end: start, first_method: None, groups: Vec::new() };
        let mut name = None;
        loop {
            let rest = &tokens[chain.end..];
            chain.end += if let Some(arguments) = inside(rest.first(), Delimiter::Parenthesis) {
                chain.first_method = chain.first_method.or(name.take());
                chain.groups.push(arguments);
                1
            } else if let Some(index) = inside(rest.first(), Delimiter::Bracket) {
                chain.groups.push(index);
                1
            } else if operator(rest) == "." && rest.len() > 1 && !word(rest.get(1)).is_some_and(|it| ADAPTERS.has(&it))
            {
                name = word(rest.get(1));
                2
            } else if operator(rest).starts_with("::<") {
                2 + generic_arguments(&rest[2..]).map_or(0, |(_, length)| length)
            } else if is_punct(rest.first(), '?') {
                1
            } else {
                return chain;
            };
        }
    }
}
