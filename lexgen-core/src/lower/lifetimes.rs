//! Tells the input's lifetime from those that are the state's own.

use crate::diagnostic::Diagnostic;
use crate::ir::grammar::Lifetimes;
use crate::ir::spec::Header;
use crate::parse::mentions_lifetime;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Type;

pub fn of(header: &Header, errors: &mut Vec<Diagnostic>) -> Lifetimes {
    let state = header.options.state.clone().unwrap_or_default();
    let (mut names, mut bound) = (Vec::new(), Vec::new());
    gather(state.clone(), &mut names, &mut bound);
    if let Some(Type::Reference(reference)) = a_type(&state)
        && reference.lifetime.is_none_or(|lifetime| lifetime.ident == "_")
    {
        let error = Diagnostic::error(reference.and_token.span, "a borrowed state needs a named lifetime");
        errors.push(error.help("write `state = &'a mut Table`; the lexer's type is then `TokenLexer<'s, 'a>`"));
    }
    names.retain(|name| name != "static" && name != "_" && !bound.contains(name));
    let outlives_text = header.options.stream || header.options.edit;
    let input = match (&header.lifetime, &names[..]) {
        (Some(declared), _) => declared.ident.clone(),
        (None, [only]) if !outlives_text && !only_lends(&state) => only.clone(),
        (None, _) => Ident::new("s", Span::call_site()),
    };
    let lifetime = |ident: &Ident| syn::Lifetime { apostrophe: ident.span(), ident: ident.clone() };
    Lifetimes {
        input_in_state: names.iter().find(|name| **name == input).cloned(),
        state: names.iter().filter(|name| **name != input).map(lifetime).collect(),
        input: lifetime(&input),
    }
}

/// Adds each lifetime in `tokens` once: to `bound` where a `for<…>` declares it, and else to `names`.
fn gather(tokens: TokenStream, names: &mut Vec<Ident>, bound: &mut Vec<Ident>) {
    let (mut in_binder, mut after_quote) = (false, false);
    for token in tokens {
        let is_lifetime = std::mem::take(&mut after_quote);
        match token {
            TokenTree::Group(group) => gather(group.stream(), names, bound),
            TokenTree::Punct(punct) => {
                after_quote = punct.as_char() == '\'';
                in_binder &= punct.as_char() != '>';
            }
            TokenTree::Ident(name) if is_lifetime && in_binder => bound.push(name),
            TokenTree::Ident(name) if is_lifetime && !names.contains(&name) => names.push(name),
            TokenTree::Ident(word) => in_binder |= word == "for",
            TokenTree::Literal(_) => {}
        }
    }
}

fn a_type(tokens: &TokenStream) -> Option<Type> {
    let mut ty = syn::parse2(tokens.clone()).ok()?;
    while let Type::Group(group) = ty {
        ty = *group.elem;
    }
    Some(ty)
}

/// Whether the state is a reference to something that can hold no part of the input.
fn only_lends(state: &TokenStream) -> bool {
    let Some(Type::Reference(reference)) = a_type(state) else { return false };
    let referent = reference.elem.to_token_stream();
    let is_text = matches!(referent.to_string().replace(' ', "").as_str(), "str" | "[u8]");
    !is_text && mentions_lifetime(&referent, &|name| name != "static").is_none()
}
