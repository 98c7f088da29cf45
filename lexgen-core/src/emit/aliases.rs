//! Names for the user's types, by which the public types' code can reach them whatever it imports.

use super::{Names, api};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

pub fn aliases(names: &Names) -> TokenStream {
    let (grammar, input) = (names.grammar, names.lifetime());
    let (options, own, declared) = (grammar.options(), names.state_lifetimes(), grammar.header.lifetime.iter());
    let all = [
        ("EngineState", quote!(<#input #(, #own)*>), options.state.clone()),
        ("EngineError", quote!(), options.error.clone()),
        (
            "EngineToken",
            quote!(#(<#declared>)*),
            api::hides(&grammar.header.name.unraw().to_string()).then(|| names.token()),
        ),
    ];
    let aliases = all.into_iter().filter_map(|(suffix, parameters, ty)| {
        let (name, ty, allow) = (names.of(suffix), ty?, names.destination.allow(quote!(unused_lifetimes)));
        Some(quote!(#allow type #name #parameters = #ty;))
    });
    aliases.collect()
}
