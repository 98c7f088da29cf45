//! The documented names in the user's module, which bind the runtime's types to the user's.

use super::Names;
use crate::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

pub fn bindings(names: &Names, plan: &Plan) -> TokenStream {
    [constructors(names, plan), aliases(names, plan), errors(names, plan)].into_iter().chain(holder(names)).collect()
}

fn constructors(names: &Names, plan: &Plan) -> TokenStream {
    let (engine, lexer, token, input) = (names.of("Engine"), names.of("Lexer"), names.token(), names.lifetime());
    let (own, state) = (&names.grammar.lifetimes.state, names.state());
    let (text, has_state) = (quote!(&#input #engine::Text), names.grammar.options().state.is_some());
    // With `for`, a bound that fails only rules the function out; without, it is an error.
    let has_default = has_state.then(|| quote!(where for<'any> #state: ::core::default::Default));
    let default = if has_state { quote!(::core::default::Default::default()) } else { quote!(()) };
    let lexer_with = has_state.then(|| {
        quote! {
            /// A lexer at the start of `input`, whose actions begin with `state`.
            #[inline]
            pub fn lexer_with<#(#own),*>(input: #text, state: #state) -> #lexer<#input #(, #own)*> {
                #engine::lexer(input, state)
            }
        }
    });
    let scans = plan.features.batch.then(|| {
        let (buffer, error, rules, holder) = (names.of("Buffer"), names.of("Error"), names.rules(), names.holder());
        // A batch that runs no code needs no state.
        let (holder, default, has_default) = match plan.exits.batch_runs_code {
            true => (holder, default.clone(), has_default.clone()),
            false => (quote!(()), quote!(()), None),
        };
        let scan_with = (has_state && plan.exits.batch_runs_code).then(|| {
            quote! {
                /// As `scan`, with actions that begin with `state`. Returns the state that they leave.
                pub fn scan_with<#(#own),*>(input: #text, state: #state, tokens: &mut #buffer) -> #state {
                    #engine::scan_all::<#rules, #holder>(input, state, tokens)
                }
            }
        });
        let own = if plan.exits.batch_runs_code { &own[..] } else { &[] };
        let rules = if plan.exits.batch_runs_code { rules } else { quote!(#engine::KindsOnly<_>) };
        quote! {
            /// Replaces the contents of `tokens` with the kinds and spans that the iterator would
            /// give. An input of 4 GiB or more gives one error, and `tokens.too_long()`.
            pub fn scan<#(#own),*>(input: #text, tokens: &mut #buffer) #has_default {
                #engine::scan_all::<#rules, #holder>(input, #default, tokens);
            }

            /// As `scan`.
            ///
            /// # Errors
            ///
            /// If the input is too long for the buffer's 32-bit offsets.
            pub fn try_scan<#(#own),*>(input: #text, tokens: &mut #buffer) -> ::core::result::Result<(), #error> #has_default {
                Self::scan(input, tokens);
                #engine::scanned(input, tokens)
            }

            #scan_with
        }
    });
    quote! {
        #[allow(dead_code, private_bounds, private_interfaces, clippy::extra_unused_lifetimes, clippy::elidable_lifetime_names)]
        impl<#input> #token {
            /// A lexer at the start of `input`.
            #[inline]
            pub fn lexer<#(#own),*>(input: #text) -> #lexer<#input #(, #own)*> #has_default {
                #engine::lexer(input, #default)
            }

            #lexer_with
            #scans
        }
    }
}

fn aliases(names: &Names, plan: &Plan) -> TokenStream {
    let (features, visibility) = (&plan.features, &names.grammar.header.visibility);
    let (engine, input, own) = (names.of("Engine"), names.lifetime(), &names.grammar.lifetimes.state);
    let (rules, holder, queued, token, error) =
        (names.rules(), names.holder(), names.queued(features), names.token(), names.error());
    let (borrow, reader) = (names.fresh_lifetime(), names.of("Read"));
    let has_code = plan.exits.with_code().next().is_some();
    let (lifetimes, held) = (quote!(#input #(, #own)*), quote!(#rules, #holder, #queued));
    let kind = names.of("Kind");
    #[rustfmt::skip]
    let all = [
        (true, "Lexer", &lifetimes, quote!(#input, #held), "An iterator over the tokens and errors of one input."),
        (true, "Spanned", &lifetimes, quote!(#input, #held), "An iterator over `(start, token, end)` and errors."),
        (true, "Lookahead", &lifetimes, quote!(#input, #rules, #token, #error, #holder, #queued), "A lexer that can show its next item."),
        (has_code, "Action", &quote!(#lifetimes, #borrow), quote!(#input, #borrow, #held), "The `lex` of an action."),
        (has_code, "Stop", &quote!(#input), quote!(#input, #token, #error), "Ends an action early, through `?` or `return`."),
        (features.stream, "Feed", &quote!(#(#own),*), held.clone(), "A lexer that is fed its input in chunks, cut anywhere."),
        (features.stream, "Ready", &lifetimes, quote!(#input, #held), "An iterator over the items of a stream that are decided."),
        (features.reader, "Reader", &quote!(#(#own,)* #reader), quote!(#reader, #held), "A lexer over an `io::Read`, which it buffers itself."),
        (features.edit, "Index", &quote!(#(#own),*), quote!(#rules, #holder), "The kind and span of every item in a document."),
        (features.batch, "Buffer", &quote!(), quote!(#kind), "The kinds and spans of a whole input."),
    ];
    let aliases = all.iter().filter(|alias| alias.0).map(|(_, suffix, parameters, arguments, doc)| {
        let (name, doc, generic) = (names.of(suffix), format!(" {doc}"), names.of(&format!("Engine{suffix}")));
        // Rustdoc lists an alias's methods only if the type behind it has a page.
        quote! {
            #[cfg(doc)]
            #[allow(unused_imports)]
            #visibility use #engine::#name as #generic;
            #[doc = #doc]
            #[allow(dead_code)]
            #visibility type #name<#parameters> = #engine::#name<#arguments>;
        }
    });
    let shared = [(features.edit, "Change"), (!features.std && features.messages || features.reader, "Message")];
    let shared = shared.iter().filter(|name| name.0).map(|name| names.of(name.1));
    quote!(#(#aliases)* #(#[allow(unused_imports)] #visibility use #engine::#shared;)*)
}

fn errors(names: &Names, plan: &Plan) -> TokenStream {
    let header = &names.grammar.header;
    let [engine, error, cause, stop, any] = ["Engine", "Error", "Cause", "Stop", "E"].map(|suffix| names.of(suffix));
    let visibility = &header.visibility;
    let (types, bound, made) = match &header.options.error {
        None => (
            quote!(#[allow(unused_imports)] #visibility use #engine::{#cause, #error};),
            quote!(#any: ::core::fmt::Display),
            quote!(#engine::invalid(&__error)),
        ),
        Some(custom) => (
            quote! {
                /// A stretch of the input that gave no token. It has `span()` and `cause()`.
                #[allow(dead_code)]
                #visibility type #error = #engine::#error<#custom>;
                /// What went wrong. `Custom` holds the error that an action failed with.
                #[allow(dead_code)]
                #visibility type #cause = #engine::#cause<#custom>;
            },
            quote!(#custom: ::core::convert::From<#any>),
            quote!(#cause::Custom(::core::convert::From::from(__error))),
        ),
    };
    let from = plan.features.messages && plan.exits.with_code().next().is_some();
    let from = from.then(|| {
        quote! {
            impl<#any> ::core::convert::From<#any> for #stop<'_> where #bound {
                #[inline]
                fn from(__error: #any) -> Self {
                    #engine::failure(#made)
                }
            }
        }
    });
    quote!(#types #from)
}

/// The runtime's types are generic over this, and not over the state, whose type may be private.
fn holder(names: &Names) -> Option<TokenStream> {
    let grammar = names.grammar;
    let (state, visibility) = (grammar.options().state.as_ref()?, &grammar.header.visibility);
    let (engine, name, holder, lifetimes) =
        (names.of("Engine"), names.of("EngineState"), names.holder(), names.state_lifetimes());
    Some(quote! {
        #[doc(hidden)]
        #[allow(missing_debug_implementations)]
        #visibility struct #name<#(#lifetimes),*>(#state);

        #[allow(clippy::elidable_lifetime_names)]
        impl<#(#lifetimes),*> #engine::Holder for #holder {
            type State = #state;
            #[inline]
            fn new(__state: #state) -> Self { Self(__state) }
            #[inline]
            fn get(&self) -> &Self::State { &self.0 }
            #[inline]
            fn get_mut(&mut self) -> &mut Self::State { &mut self.0 }
            #[inline]
            fn into_state(self) -> #state { self.0 }
        }
    })
}
