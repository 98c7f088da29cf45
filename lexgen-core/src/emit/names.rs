//! How the user's side of a lexer names its types.

use crate::ir::grammar::Grammar;
use crate::plan::Features;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

pub struct Names<'a> {
    pub grammar: &'a Grammar,
}

impl Names<'_> {
    /// The name of a generated item. They all start with the enum's.
    pub fn of(&self, suffix: &str) -> Ident {
        format_ident!("{}{suffix}", self.grammar.header.name.to_string())
    }

    /// The input's lifetime, under the name that the spec gives it.
    pub fn lifetime(&self) -> Lifetime {
        self.grammar.lifetimes.input.clone()
    }

    /// A lifetime that the spec does not use.
    pub fn fresh_lifetime(&self) -> Lifetime {
        let lifetimes = &self.grammar.lifetimes;
        let mut name = String::from("lex");
        while lifetimes.state.iter().chain([&lifetimes.input]).any(|used| used.ident == name) {
            name.push('_');
        }
        Lifetime::new(&format!("'{name}"), Span::call_site())
    }

    /// The enum as a type.
    pub fn token(&self) -> TokenStream {
        let (name, lifetime) = (self.of(""), self.grammar.header.lifetime.iter());
        quote!(#name #(<#lifetime>)*)
    }

    /// The type that implements the runtime's `Rules`: the enum, with no lifetime but `'static`.
    pub fn rules(&self) -> TokenStream {
        let (name, lifetime) = (self.of(""), self.grammar.header.lifetime.as_ref().map(|_| quote!(<'static>)));
        quote!(#name #lifetime)
    }

    /// What actions can queue. In streams and edits the queue outlives the text.
    pub fn queued(&self, features: &Features) -> TokenStream {
        match (features.queue, features.stream || features.edit) {
            (false, _) => quote!(()),
            (true, true) => self.rules(),
            (true, false) => self.token(),
        }
    }

    pub fn error(&self) -> TokenStream {
        self.grammar.options().error.clone().unwrap_or(quote!(::core::convert::Infallible))
    }

    pub fn state(&self) -> TokenStream {
        self.grammar.options().state.clone().unwrap_or(quote!(()))
    }

    /// The lifetimes that the state's type mentions.
    pub fn state_lifetimes(&self) -> Vec<&Lifetime> {
        let lifetimes = &self.grammar.lifetimes;
        lifetimes.input_in_state.iter().map(|_| &lifetimes.input).chain(&lifetimes.state).collect()
    }

    /// The type that implements the runtime's `Holder`.
    pub fn holder(&self) -> TokenStream {
        let (name, lifetimes) = (self.of("EngineState"), self.state_lifetimes());
        if self.grammar.options().state.is_some() { quote!(#name<#(#lifetimes),*>) } else { quote!(()) }
    }
}
