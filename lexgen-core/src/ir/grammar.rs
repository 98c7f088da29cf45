//! A spec after lowering: every name resolved to an id, and every pattern checked.

use crate::diagnostic::{Lint, Place};
use crate::ir::id::{GuardId, KindId, ModeId};
use crate::ir::pattern::{Pattern, Sets};
use crate::ir::spec::{Action, Definition, Header, ModeChange, Options, Powers};
use proc_macro2::{Ident, TokenStream};

pub struct Grammar {
    pub header: Header,
    pub items: Vec<TokenStream>,
    pub kinds: Vec<Kind>,
    pub modes: Vec<Mode>,
    pub rules: Vec<Rule>,
    pub guards: Vec<Guard>,
    pub sets: Sets,
    pub unused: Vec<Definition>,
}

impl Grammar {
    pub fn options(&self) -> &Options {
        &self.header.options
    }

    /// The largest code point, or byte, that the input can hold.
    pub fn last_char(&self) -> u32 {
        if self.options().bytes { 0xFF } else { 0x10_FFFF }
    }

    pub fn any_action(&self, test: impl Fn(&Powers) -> bool) -> bool {
        self.rules.iter().filter_map(|rule| rule.action.as_ref()).any(|action| test(&action.powers))
    }

    /// Whether the user's state holds on to the input.
    pub fn state_borrows(&self) -> Option<Ident> {
        crate::parse::mentions_lifetime(self.options().state.as_ref()?, &|name| name != "static")
    }
}

/// A variant of the token enum.
pub struct Kind {
    pub name: Ident,
    pub attributes: Vec<syn::Attribute>,
    pub field: Option<Field>,
}

pub struct Field {
    pub ty: syn::Type,
    pub default: Conversion,
}

/// How a field is made from the text where there is no action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    /// It has the input's type.
    Text,
    /// `&[u8]` in a text lexer.
    AsBytes,
    /// `&str` in a `bytes` lexer.
    FromUtf8,
    FromStr,
}

pub struct Mode {
    pub name: Ident,
    pub allowed: Vec<Lint>,
}

pub struct Rule {
    /// For messages: the variant, or `skip`, `more` or `error`.
    pub name: String,
    pub place: Place,
    pub allowed: Vec<Lint>,
    pub modes: Vec<ModeId>,
    pub outcome: Outcome,
    /// `None` for `eof`.
    pub matcher: Option<Matcher>,
    pub change: Option<ModeChange<ModeId>>,
    pub action: Option<Action>,
}

impl Rule {
    pub fn guard(&self) -> Option<GuardId> {
        self.matcher.as_ref()?.guard
    }

    pub fn context(&self) -> Option<&Pattern> {
        self.matcher.as_ref()?.context.as_ref()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Token(KindId),
    Skip,
    More,
    Error(String),
}

#[derive(Clone, Debug)]
pub struct Matcher {
    pub line_start: bool,
    pub head: Pattern,
    /// `/ q`: matched with the head, then given back.
    pub context: Option<Pattern>,
    pub guard: Option<GuardId>,
}

/// A test on the text after a match, which adds no length to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guard {
    Edge(Edge),
    /// `/ !q`, where `q` may itself end in an edge.
    Not(Pattern, Option<Edge>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    LineEnd,
    /// `\b`, with the set of word characters.
    WordBoundary(crate::ir::id::SetId),
}
