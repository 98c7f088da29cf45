//! The enums, and the aliases through which the runtime names the user's types.

use super::Names;
use super::plain_enums::{kind_enum, mode_enum};
use crate::ir::grammar::{Field, Kind, Shape};
use crate::plan::Plan;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

pub fn types(names: &Names, plan: &Plan) -> TokenStream {
    let grammar = names.grammar;
    let header = &grammar.header;
    let (attributes, visibility, name, declared) =
        (&header.attributes.passed, &header.visibility, &header.name, header.lifetime.iter());
    let (token, lifetime, kind, this) = (names.token(), names.lifetime(), names.of("Kind"), names.of(""));
    let variants = grammar.kinds.iter().map(variant);
    let kinds: Vec<&Ident> = grammar.kinds.iter().map(|kind| &kind.name).collect();
    let (kind_enum, mode_enum) = (kind_enum(names), mode_enum(names));
    let aliases = aliases(names, plan);
    quote! {
        #(#attributes)*
        #[allow(dead_code, non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms, clippy::large_enum_variant)]
        #visibility enum #name #(<#declared>)* { #(#variants,)* }

        #[allow(dead_code, deprecated, clippy::extra_unused_lifetimes, clippy::needless_lifetimes, clippy::unneeded_struct_pattern)]
        impl<#lifetime> #token {
            /// Which variant this is.
            #[inline]
            pub const fn kind(&self) -> #kind {
                match *self { #(#this::#kinds { .. } => #kind::#kinds,)* }
            }
        }

        #kind_enum
        #mode_enum
        #aliases
    }
}

fn variant(Kind { name, attributes, shape, fields, discriminant, .. }: &Kind) -> TokenStream {
    let fields = fields.iter().map(|Field { attributes, name, ty, .. }| {
        let name = name.iter();
        quote!(#(#attributes)* #(#name:)* #ty)
    });
    let fields = match shape {
        Shape::Unit => quote!(),
        Shape::Tuple => quote!((#(#fields),*)),
        Shape::Named => quote!({ #(#fields),* }),
    };
    let discriminant = discriminant.iter();
    quote!(#(#attributes)* #name #fields #(= #discriminant)*)
}

fn aliases(names: &Names, plan: &Plan) -> TokenStream {
    let header = &names.grammar.header;
    let (visibility, lifetime, this) = (&header.visibility, names.lifetime(), names.of(""));
    let [engine, error, cause, stop, outcome, driver, driver_of, state_of, message] =
        ["Engine", "Error", "Cause", "Stop", "Outcome", "Driver", "DriverOf", "StateOf", "Message"]
            .map(|suffix| names.of(suffix));
    let state = header.options.state.clone().unwrap_or(quote!(()));
    let queued = match (plan.features.hold("queue"), &header.lifetime) {
        (false, _) => quote!(()),
        (true, Some(_)) => quote!(#this<'static>),
        (true, None) => this.into_token_stream(),
    };
    let mut tokens = quote! {
        type #state_of<#lifetime> = #state;
        type #driver_of<'s> = #driver<#state_of<'s>, #queued>;
    };
    if plan.features.hold("!std & messages | reader") {
        tokens.extend(quote!(#[allow(unused_imports)] #visibility use #engine::#message;));
    }
    let Some(custom) = &header.options.error else {
        return quote!(#tokens #[allow(unused_imports)] #visibility use #engine::{#cause, #error};);
    };
    tokens.extend(quote! {
        /// A stretch of the input that gave no token. It has `span()` and `cause()`.
        #visibility type #error = #engine::#error<#custom>;
        /// What went wrong. `Custom` holds the error that an action failed with.
        #[allow(dead_code)]
        #visibility type #cause = #engine::#cause<#custom>;
    });
    if plan.features.hold("code") {
        let any = names.of("E");
        tokens.extend(quote! {
            impl<#any> ::core::convert::From<#any> for #stop<'_> where #custom: ::core::convert::From<#any> {
                fn from(error: #any) -> Self {
                    Self::new(#outcome::Fail(#cause::Custom(::core::convert::From::from(error))))
                }
            }
        });
    }
    tokens
}
