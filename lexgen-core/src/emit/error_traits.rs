//! `Clone`, `Debug` and `PartialEq` for the errors of a spec with an `error` type. A `derive` would
//! demand each of that type; these hold if it has them.

use super::Names;
use crate::plan::Features;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The variants of `runtime/api/cause.rs` that have fields, each with their number and its feature.
const WITH_FIELDS: [(&str, usize, &str); 8] = [
    ("Unexpected", 1, ""),
    ("UnexpectedByte", 1, ""),
    ("Rule", 1, ""),
    ("Invalid", 1, "messages"),
    ("Custom", 1, ""),
    ("InvalidUtf8", 1, "stream"),
    ("TooLong", 1, "stream"),
    ("Io", 2, "reader"),
];
const WITHOUT_FIELDS: [(&str, usize, &str); 6] = [
    ("Unfinished", 0, ""),
    ("NothingToPop", 0, ""),
    ("TooDeep", 0, ""),
    ("Stuck", 0, "steering"),
    ("QueueFull", 0, "queue"),
    ("InputTooLong", 0, "batch"),
];

pub fn error_traits(names: &Names, features: &Features) -> Option<TokenStream> {
    let custom = names.grammar.options().error.as_ref()?;
    let (mut clones, mut prints, mut comparisons) = (quote!(), quote!(), quote!());
    for (text, fields, _) in WITH_FIELDS.into_iter().chain(WITHOUT_FIELDS).filter(|cause| features.satisfy(cause.2)) {
        let [own, other] =
            ["own", "other"].map(|side| Vec::from_iter((0..fields).map(|at| format_ident!("__{side}_{at}"))));
        let name = format_ident!("{text}");
        let variant =
            |fields: TokenStream| if own.is_empty() { quote!(Self::#name) } else { quote!(Self::#name(#fields)) };
        let (pattern, other_pattern) = (variant(quote!(#(#own),*)), variant(quote!(#(#other),*)));
        let copy = variant(quote!(#(::core::clone::Clone::clone(#own)),*));
        clones.extend(quote!(#pattern => #copy,));
        prints.extend(quote!(#pattern => __f.debug_tuple(#text)#(.field(#own))*.finish(),));
        comparisons.extend(quote!((#pattern, #other_pattern) => true #(&& *#own == *#other)*,));
    }
    let (error, cause, error_name) = (names.of("Error"), names.of("Cause"), names.of("Error").to_string());
    let both = |name: TokenStream, for_cause: TokenStream, for_error: TokenStream| {
        let head = quote!(#[allow(clippy::all, clippy::pedantic)] impl ::core::#name for);
        quote! {
            #head #cause where for<'any> #custom: ::core::#name { #for_cause }
            #head #error where for<'any> #custom: ::core::#name { #for_error }
        }
    };
    let (clone, fmt, eq) = (
        quote!(#[inline] fn clone(&self) -> Self),
        quote!(#[inline] fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result),
        quote!(#[inline] fn eq(&self, __other: &Self) -> ::core::primitive::bool),
    );
    Some(TokenStream::from_iter([
        both(
            quote!(clone::Clone),
            quote!(#clone { match self { #clones } }),
            quote!(#clone { Self { span: self.span.start..self.span.end, cause: ::core::clone::Clone::clone(&self.cause) } }),
        ),
        both(
            quote!(fmt::Debug),
            quote!(#fmt { match self { #prints } }),
            quote!(#fmt { __f.debug_struct(#error_name).field("span", &self.span).field("cause", &self.cause).finish() }),
        ),
        both(
            quote!(cmp::PartialEq),
            quote!(#eq { match (self, __other) { #comparisons _ => false } }),
            quote!(#eq { self.span == __other.span && self.cause == __other.cause }),
        ),
        both(quote!(cmp::Eq), quote!(), quote!()),
    ]))
}
