//! Spells a [`Plan`] as Rust. Nothing is decided here.

mod batch;
mod bindings;
mod fields;
mod finders;
mod keywords;
mod module;
mod names;
mod plain_enums;
mod rename;
mod rules;
mod runs;
mod runtime;
mod scanner;
mod tables;
mod types;

#[cfg(feature = "build")]
pub use scanner::COMMENT_MACRO;

use crate::ir::grammar::Grammar;
use crate::plan::Plan;
use module::Module;
use names::Names;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub struct Output {
    /// What goes into the user's module: the enums, the rules and the documented names.
    pub front: TokenStream,
    /// The private module.
    pub engine: Module,
}

/// With `readable`, the output names a rule at each match.
pub fn emit(grammar: &Grammar, plan: &Plan, readable: bool) -> Output {
    let names = Names { grammar };
    let main = plan.features.main.then(|| {
        let (engine, rules, holder) = (names.of("Engine"), names.rules(), names.holder());
        quote! {
            /// Prints a line of JSON for each token of the input.
            fn main() -> ::std::process::ExitCode { #engine::program::<#rules, #holder, _, _>() }
        }
    });
    let front = [types::types(&names), rules::rules(&names, plan), bindings::bindings(&names, plan)];
    let generated =
        [scanner::scanner(plan, readable), batch::batch(plan), finders::finders(grammar, plan), tables::tables(plan)];
    Output {
        front: front.into_iter().chain(main).collect(),
        engine: Module::new(grammar.header.name.to_string(), &plan.features, generated.into_iter().collect()),
    }
}

impl Output {
    /// `lex` turns text into tokens. The compiler's own is much the quickest.
    pub fn into_tokens(self, grammar: &Grammar, lex: &dyn Fn(&str) -> TokenStream) -> TokenStream {
        let (items, front, engine) = (&grammar.items, self.front, self.engine.into_tokens(lex));
        quote!(#(#items)* #front #engine)
    }
}

fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}
