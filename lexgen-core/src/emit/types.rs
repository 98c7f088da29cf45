//! The enums.

use super::Names;
use super::plain_enums::{kind_enum, mode_enum};
use crate::ir::grammar::{Field, Kind, Shape};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub fn types(names: &Names) -> TokenStream {
    let grammar = names.grammar;
    let header = &grammar.header;
    let (attributes, visibility, name, declared) =
        (&header.attributes.passed, &header.visibility, &header.name, header.lifetime.iter());
    let (token, lifetime, kind, this) = (names.token(), names.lifetime(), names.of("Kind"), names.of(""));
    let variants = grammar.kinds.iter().map(variant);
    let kinds: Vec<&Ident> = grammar.kinds.iter().map(|kind| &kind.name).collect();
    let (kind_enum, mode_enum) = (kind_enum(names), mode_enum(names));
    quote! {
        #(#attributes)*
        #[allow(dead_code, non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms, clippy::large_enum_variant)]
        #visibility enum #name #(<#declared>)* { #(#variants,)* }

        #[allow(dead_code, deprecated, clippy::extra_unused_lifetimes, clippy::needless_lifetimes, clippy::unneeded_struct_pattern)]
        #[allow(clippy::elidable_lifetime_names, clippy::must_use_candidate, clippy::too_many_lines)]
        impl<#lifetime> #token {
            /// Which variant this is.
            #[inline]
            pub const fn kind(&self) -> #kind {
                match *self { #(#this::#kinds { .. } => #kind::#kinds,)* }
            }
        }

        #kind_enum
        #mode_enum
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
