//! Spells a [`Plan`] as Rust. Nothing is decided here.

mod actions;
mod aliases;
mod allowed;
mod api;
mod batch;
mod conversions;
mod error_traits;
mod fields;
mod finders;
mod keywords;
mod layers;
mod module;
mod names;
mod plain_enums;
mod rules;
mod runs;
mod scanner;
mod splice;
mod tables;
mod types;

pub use allowed::Destination;
#[cfg(feature = "build")]
pub use scanner::COMMENT_MACRO;

use crate::ir::grammar::Grammar;
use crate::plan::Plan;
use crate::runtime::Home;
use module::{Module, Part};
use names::Names;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub struct Output {
    /// What goes into the user's module and holds the user's tokens: the enums and the rules.
    pub front: TokenStream,
    /// The actions and guards.
    pub code: TokenStream,
    /// The public types, which go there too.
    pub api: String,
    /// The private module.
    pub engine: Module,
}

pub fn emit(grammar: &Grammar, plan: &Plan, destination: Destination) -> Output {
    let (names, features) = (Names { grammar, destination }, &plan.features);
    let main = features.main.then(|| {
        let rules = names.rules();
        quote! {
            /// Prints a line of JSON for each token of the input.
            fn main() -> ::std::process::ExitCode { #rules::program() }
        }
    });
    let front = [types::types(&names), aliases::aliases(&names), rules::rules(&names, plan)];
    let front = front.into_iter().chain(error_traits::error_traits(&names, features)).chain(main).collect();
    let (scanner, lanes) = (scanner::scanner(plan, destination == Destination::File), batch::lanes(plan));
    let mut parts = vec![
        Part { name: "scanner", home: Home::Sealed, tokens: quote!(#scanner #lanes) },
        Part { name: "generated", home: Home::Open, tokens: tables::tables(plan) },
    ];
    parts.extend(features.groups.then(|| Part {
        name: "finders",
        home: Home::Open,
        tokens: finders::finders(grammar, plan),
    }));
    let code = actions::actions(&names, plan).into_iter().chain(actions::guards(&names)).collect();
    let splicer = api::splicer(&names, features);
    let api = api::api(&names, features, &splicer);
    Output { front, code, engine: Module::new(&splicer, features, destination, parts, &api.variables), api: api.text }
}

impl Output {
    /// `lex` turns text into tokens. The compiler's own is much the quickest.
    pub fn into_tokens(self, grammar: &Grammar, lex: &dyn Fn(&str) -> TokenStream) -> TokenStream {
        let (items, front, api, engine) = (&grammar.items, self.front, lex(&self.api), self.engine.into_tokens(lex));
        let code = self.code;
        // rust-analyzer completes in an action only if all before it stays the same as the action changes.
        quote!(#(#items)* #code #front #api #engine)
    }
}

fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}
