//! How the user's side of a lexer names its types.

use super::Destination;
use crate::ir::grammar::{Grammar, Kind, Outcome, Rule};
use crate::parse::mentions;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Lifetime;

pub struct Names<'a> {
    pub grammar: &'a Grammar,
    pub destination: Destination,
}

impl<'a> Names<'a> {
    /// The name of a generated item. They all start with the enum's.
    pub fn of(&self, suffix: &str) -> Ident {
        format_ident!("{}{suffix}", self.grammar.header.name.to_string())
    }

    /// The input's lifetime, under the name that the spec gives it.
    pub fn lifetime(&self) -> Lifetime {
        self.redeclared(&self.grammar.lifetimes.input)
    }

    /// The lifetimes that only the state has.
    pub fn state_lifetimes(&self) -> Vec<Lifetime> {
        self.grammar.lifetimes.state.iter().map(|lifetime| self.redeclared(lifetime)).collect()
    }

    fn redeclared(&self, lifetime: &Lifetime) -> Lifetime {
        let ident = self.declared(&lifetime.ident);
        Lifetime { apostrophe: ident.span(), ident }
    }

    /// The enum as a type.
    pub fn token(&self) -> TokenStream {
        let (name, lifetime) = (self.of(""), self.grammar.header.lifetime.iter());
        quote!(#name #(<#lifetime>)*)
    }

    /// The enum, with no lifetime but `'static`.
    pub fn static_token(&self) -> TokenStream {
        let (name, lifetime) = (self.of(""), self.grammar.header.lifetime.as_ref().map(|_| quote!(<'static>)));
        quote!(#name #lifetime)
    }

    /// The type whose functions make tokens and run actions.
    pub fn rules(&self) -> TokenStream {
        let engine = self.of("Engine");
        quote!(#engine::prelude::Rules)
    }

    pub fn error(&self) -> TokenStream {
        self.grammar.options().error.clone().unwrap_or(quote!(::core::convert::Infallible))
    }

    pub fn state(&self) -> TokenStream {
        self.grammar.options().state.clone().unwrap_or(quote!(()))
    }

    pub fn kind_of(&self, rule: &Rule) -> Option<&'a Kind> {
        if let Outcome::Token(kind) = rule.outcome { Some(&self.grammar.kinds[kind.index()]) } else { None }
    }

    /// One of the user's names where it is declared. In a macro it counts as the macro's own, so that
    /// no lint on its case or its use applies, but it keeps its place for messages and editors.
    pub fn declared(&self, name: &Ident) -> Ident {
        let mut name = name.clone();
        if self.destination == Destination::Macro {
            name.set_span(Span::call_site().located_at(name.span()));
        }
        name
    }

    /// The lints to allow on an item that holds none of the user's code.
    pub fn allow_all(&self) -> TokenStream {
        let rustc = match self.destination {
            Destination::File => Some(quote!(unused, unused_lifetimes, deprecated, non_camel_case_types,)),
            Destination::Macro => self.has_deprecated().then(|| quote!(deprecated,)),
        };
        quote!(#[allow(#rustc clippy::all, clippy::pedantic)])
    }

    /// The generated code names each variant, which warns if the user has deprecated it.
    fn has_deprecated(&self) -> bool {
        let kinds = self.grammar.kinds.iter();
        let of_kinds =
            kinds.flat_map(|kind| kind.attributes.iter().chain(kind.fields.iter().flat_map(|field| &field.attributes)));
        let mut all = self.grammar.header.attributes.passed.iter().chain(of_kinds);
        all.any(|attribute| mentions(&attribute.meta.to_token_stream(), "deprecated"))
    }
}
