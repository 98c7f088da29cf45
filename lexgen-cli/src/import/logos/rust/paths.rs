//! Finds the names that a piece of Rust takes from outside itself. Macro calls hide names from a
//! parser, so this reads tokens.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use proc_macro2::{Delimiter, TokenTree};

use super::tokens::{
    before, generic_arguments, inside, is_member, is_punct, is_word, operator, range, range_of, split_at_commas, word,
};

/// A path such as `a::B<C>`.
pub struct Path {
    pub segments: Vec<String>,
    /// Where it starts, with any leading `::`.
    pub start: usize,
    /// Where each segment ends.
    pub ends: Vec<usize>,
    pub arguments: Vec<Range<usize>>,
    /// Where it ends, with its generic arguments.
    pub end: usize,
    /// The arguments, if it is called.
    pub call: Option<Vec<TokenTree>>,
    /// It names an attribute, so that no function or type is meant.
    pub is_attribute: bool,
}

#[derive(Default)]
pub struct Mentions {
    pub paths: Vec<Path>,
    /// Each name called as a method.
    pub methods: BTreeSet<String>,
    /// Each name in a format string, as in `"{LIMIT}"`.
    pub formatted: BTreeSet<String>,
    /// The types, constants and generic parameters that the code itself declares, and where.
    pub declared: BTreeMap<String, Range<usize>>,
    variables: BTreeSet<String>,
}

/// What a run of tokens stands in.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Code,
    Braces,
    Attribute,
    Variants,
    Arguments,
}

const DECLARERS: [&str; 8] = ["fn", "struct", "enum", "union", "trait", "type", "const", "static"];

impl Mentions {
    pub fn of(tokens: &[TokenTree]) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.scan(tokens, Within::Code);
        mentions
    }

    fn scan(&mut self, tokens: &[TokenTree], within: Within) {
        let (mut index, mut after_enum) = (0, false);
        while let Some(token) = tokens.get(index) {
            let previous = before(tokens, index, 1);
            let mut taken = 1;
            match token {
                TokenTree::Group(group) => {
                    let inner = Vec::from_iter(group.stream());
                    let is_call = word(previous).is_some_and(|name| is_lowercase(&name) && !is_keyword(&name));
                    match group.delimiter() {
                        Delimiter::Bracket if is_punct(previous, '#') && is_word(inner.first(), "doc") => {}
                        Delimiter::Bracket if is_punct(previous, '#') => self.scan(&inner, Within::Attribute),
                        Delimiter::Brace if std::mem::take(&mut after_enum) => self.scan(&inner, Within::Variants),
                        Delimiter::Parenthesis if is_call => self.scan(&inner, Within::Arguments),
                        Delimiter::Brace => self.scan(&inner, Within::Braces),
                        _ => self.scan(&inner, Within::Code),
                    }
                }
                TokenTree::Literal(literal) => {
                    let name = |text: &str| text.chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect();
                    let text = literal.to_string();
                    self.formatted.extend(text.split('{').skip(1).map(name).filter(|name: &String| is_constant(name)));
                }
                TokenTree::Ident(name) => {
                    after_enum |= name == "enum";
                    taken = self.name(tokens, index, within);
                }
                TokenTree::Punct(_) => {}
            }
            index += taken;
        }
    }

    /// Reads what starts with the word at `index`, and gives its length without any generic arguments.
    fn name(&mut self, tokens: &[TokenTree], index: usize, within: Within) -> usize {
        let name = tokens[index].to_string();
        let previous = before(tokens, index, 1);
        let rest = &tokens[index + 1..];
        let follows_colons = index >= 2 && operator(&tokens[index - 2..]) == "::";
        let is_declared = DECLARERS.iter().any(|keyword| is_word(previous, keyword))
            && !is_punct(before(tokens, index, 2), '\'')
            && !is_punct(before(tokens, index, 2), '*');
        if is_declared || name == "impl" {
            let parameters = generic_arguments(rest).map(|found| found.0).unwrap_or_default();
            self.declared.extend(parameters.iter().filter_map(|it| Some((word(it.first())?, range_of(it)))));
            // The `type Error` of an `impl` does not hide another `Error`.
            let is_associated = is_word(previous, "type") && within == Within::Braces;
            if !is_lowercase(&name) && !is_associated {
                self.declared.entry(name).or_insert(range(&tokens[index]));
            }
            return 1;
        }
        if is_member(tokens, index) || follows_colons && is_punct(before(tokens, index, 3), '>') {
            if inside(rest.first(), Delimiter::Parenthesis).is_some() || operator(rest).starts_with("::") {
                self.methods.insert(name);
            }
            return 1;
        }
        let starts_variant = previous.is_none() || is_punct(previous, ',') || is_punct(before(tokens, index, 2), '#');
        let is_variant = within == Within::Variants && starts_variant;
        if is_punct(previous, '\'') || is_punct(previous, '$') || is_keyword(&name) || is_variant {
            return 1;
        }

        let mut last = index;
        while operator(&tokens[last + 1..]) == "::" && word(tokens.get(last + 3)).is_some() {
            last += 3;
        }
        let rest = &tokens[last + 1..];
        let turbofish = if operator(rest).starts_with("::<") { 2 } else { 0 };
        let (arguments, length) = match generic_arguments(&rest[turbofish..]) {
            Some((arguments, length)) => (arguments, turbofish + length),
            None => (Vec::new(), 0),
        };
        let call = inside(rest.get(length), Delimiter::Parenthesis);
        let is_attribute = within == Within::Attribute && index == 0;
        if last == index && is_lowercase(&name) && call.is_none() && operator(rest) != "!" && !is_attribute {
            // A variable is bound before it is used, so a word first seen as a whole argument is a function.
            let is_argument = within == Within::Arguments
                && split_at_commas(tokens).any(|argument| range_of(argument) == range(&tokens[index]));
            if !is_argument || self.variables.contains(&name) {
                self.variables.insert(name);
                return 1;
            }
        }
        let segments = tokens[index..=last].iter().step_by(3);
        self.paths.push(Path {
            segments: segments.clone().map(TokenTree::to_string).collect(),
            start: range(&tokens[if follows_colons { index - 2 } else { index }]).start,
            ends: segments.map(|segment| range(segment).end).collect(),
            arguments: arguments.into_iter().map(range_of).collect(),
            end: range(&tokens[last + length]).end,
            call,
            is_attribute,
        });
        last + 1 - index
    }
}

pub fn is_lowercase(name: &str) -> bool {
    !name.starts_with(char::is_uppercase)
}

fn is_constant(name: &str) -> bool {
    !is_lowercase(name) && !name.contains(char::is_lowercase)
}

/// A keyword that cannot start a path.
pub fn is_keyword(name: &str) -> bool {
    const KEYWORDS: &str = "_ as async await break const continue dyn else enum extern false fn for if impl in let \
        loop match mod move mut pub ref return static struct trait true type unsafe use where while";
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}
