//! The enums.

use super::plain_enums::{kind_enum, mode_enum};
use super::{Destination, Names};
use crate::ir::grammar::{Field, Kind, Shape};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn types(names: &Names) -> TokenStream {
    let grammar = names.grammar;
    let header = &grammar.header;
    let (attributes, visibility, name, declared) =
        (&header.attributes.passed, &header.visibility, names.declared(&header.name), header.lifetime.iter());
    let (token, lifetime, kind, this) = (names.token(), names.lifetime(), names.of("Kind"), names.of(""));
    let variants = grammar.kinds.iter().map(|kind| variant(names, kind));
    let kinds: Vec<&Ident> = grammar.kinds.iter().map(|kind| &kind.name).collect();
    let (kind_enum, mode_enum) = (kind_enum(names), mode_enum(names));
    let (allow, reads) = (names.allow_all(), reads_of_fields(names));
    quote! {
        #(#attributes)*
        #allow
        #visibility enum #name #(<#declared>)* { #(#variants,)* }

        #allow
        impl<#lifetime> #token {
            /// Which variant this is.
            #[inline]
            pub const fn kind(&self) -> #kind {
                match *self { #(#this::#kinds { .. } => #kind::#kinds,)* }
            }
        }

        #reads
        #kind_enum
        #mode_enum
    }
}

/// Reads each field, so that the compiler does not warn of those that the user never reads.
fn reads_of_fields(names: &Names) -> Option<TokenStream> {
    let (this, token, allow) = (names.of(""), names.static_token(), names.allow_all());
    let tests =
        names.grammar.kinds.iter().filter(|kind| !kind.fields.is_empty()).map(|Kind { name, fields, .. }| {
            let locals = Vec::from_iter((0..fields.len()).map(|index| format_ident!("__field_{index}")));
            let members = fields
                .iter()
                .enumerate()
                .map(|(index, field)| field.name.clone().map_or(index.into(), syn::Member::Named));
            quote!(#this::#name { #(#members: #locals),* } => {})
        });
    let tests = TokenStream::from_iter(tests);
    (names.destination == Destination::Macro && !tests.is_empty())
        .then(|| quote!(#allow const _: fn(&#token) = |__token| match __token { #tests _ => {} };))
}

fn variant(names: &Names, Kind { name, attributes, shape, fields, discriminant, .. }: &Kind) -> TokenStream {
    let fields = fields.iter().map(|Field { attributes, name, ty, .. }| {
        let name = name.iter();
        quote!(#(#attributes)* #(#name:)* #ty)
    });
    let fields = match shape {
        Shape::Unit => quote!(),
        Shape::Tuple => quote!((#(#fields),*)),
        Shape::Named => quote!({ #(#fields),* }),
    };
    let (name, discriminant) = (names.declared(name), discriminant.iter());
    quote!(#(#attributes)* #name #fields #(= #discriminant)*)
}
