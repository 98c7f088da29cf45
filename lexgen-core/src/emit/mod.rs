//! Spells a [`Plan`] as Rust. Nothing is decided here.

mod pieces;
mod plain_enums;
mod rules;
mod runs;
mod runtime;
mod scanner;
mod tables;
mod template;
mod types;

#[cfg(feature = "build")]
pub use scanner::COMMENT_MACRO;

use crate::ir::grammar::Grammar;
use crate::plan::Plan;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A lexer in pieces. The runtime's files stay text, which keeps their comments and layout.
pub struct Output {
    /// The enums, and all that holds the user's code.
    pub front: TokenStream,
    /// Runtime that goes beside `front`.
    pub api: String,
    /// The line that opens the module `TokenEngine`, with its attributes.
    pub engine_head: String,
    /// That module's tables and scanner, and its runtime.
    pub generated: TokenStream,
    pub engine: String,
}

/// With `readable`, the output keeps its comments and names a rule at each match.
pub fn emit(grammar: &Grammar, plan: &Plan, readable: bool) -> Output {
    let names = Names { grammar };
    let templates = template::Expander::new(grammar, &plan.features, readable);
    Output {
        front: [types::types(&names, plan), rules::rules(&names, plan)].into_iter().collect(),
        api: runtime::api(&templates),
        engine_head: runtime::module_head(&names.of("Engine").to_string()),
        generated: [tables::tables(plan), scanner::scanner(plan, readable)].into_iter().collect(),
        engine: runtime::engine(&templates),
    }
}

impl Output {
    /// `lex` turns text into tokens. The compiler's own is much the quickest.
    pub fn into_tokens(self, grammar: &Grammar, lex: &dyn Fn(&str) -> TokenStream) -> TokenStream {
        let Output { front, generated, .. } = self;
        let (items, api, head, engine) = (&grammar.items, lex(&self.api), lex(&self.engine_head), lex(&self.engine));
        quote!(#(#items)* #front #api #head { #generated #engine })
    }
}

/// The names of generated items, which all start with the enum's.
struct Names<'a> {
    grammar: &'a Grammar,
}

impl Names<'_> {
    fn of(&self, suffix: &str) -> Ident {
        format_ident!("{}{suffix}", self.grammar.header.name.to_string())
    }

    /// The input's lifetime, under the name that the spec gives it.
    fn lifetime(&self) -> syn::Lifetime {
        self.grammar.lifetimes.input.clone()
    }

    /// The enum as a type.
    fn token(&self) -> TokenStream {
        let (name, lifetime) = (self.of(""), self.grammar.header.lifetime.iter());
        quote!(#name #(<#lifetime>)*)
    }
}

fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

fn keywords_name(table: usize) -> Ident {
    format_ident!("KEYWORDS_{table}")
}
