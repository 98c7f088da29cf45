//! Parsing a file, and small questions about syn's trees.

use proc_macro2::TokenTree;

/// Deeper code is refused, as the parser would run out of stack.
const MAX_NESTING: usize = 200;

pub fn parse(text: &str) -> syn::Result<syn::File> {
    let tokens: proc_macro2::TokenStream = text.parse()?;
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(level) = open.last_mut() {
        match level.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                return Err(syn::Error::new(group.span_open(), "brackets are nested too deeply"));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    syn::parse2(tokens)
}

/// The last name of a type's path, behind any reference.
pub fn type_name(ty: &syn::Type) -> Option<String> {
    match ty {
        syn::Type::Path(ty) => Some(ty.path.segments.last()?.ident.to_string()),
        syn::Type::Reference(ty) => type_name(&ty.elem),
        _ => None,
    }
}

pub fn type_arguments(segment: &syn::PathSegment) -> impl Iterator<Item = &syn::Type> {
    let list = if let syn::PathArguments::AngleBracketed(list) = &segment.arguments { Some(&list.args) } else { None };
    let arguments = list.into_iter().flatten();
    arguments.filter_map(|argument| if let syn::GenericArgument::Type(ty) = argument { Some(ty) } else { None })
}
