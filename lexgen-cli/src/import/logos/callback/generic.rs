//! A callback that serves any token type, as in `fn word<'s, T: Logos<'s>>(lex: &mut Lexer<'s, T>)`.

use syn::{FnArg, GenericArgument, GenericParam, ItemFn, PathArguments, Type};

use super::super::rust::edits::Edits;
use super::super::rust::syntax::{type_arguments, type_name};
use super::super::rust::tokens::{self, range, tokenize};

/// The function for one token type only, whose actions have `action_type`. `None` if it is not generic in that way.
pub fn specialized(code: &str, action_type: &str) -> Option<String> {
    let signature = syn::parse_str::<ItemFn>(code).ok()?.sig;
    let generics = &signature.generics;
    let (ty, lexer, token) = signature.inputs.iter().find_map(|input| {
        let FnArg::Typed(input) = input else { return None };
        let Type::Reference(reference) = &*input.ty else { return None };
        let Type::Path(ty) = &*reference.elem else { return None };
        let lexer = ty.path.segments.last().filter(|last| last.ident == "Lexer")?;
        let token = type_name(type_arguments(lexer).next()?)?;
        generics.type_params().any(|parameter| parameter.ident == token).then_some((ty, lexer, token))
    })?;

    let mut edits = Edits::default();
    let PathArguments::AngleBracketed(arguments) = &lexer.arguments else { return None };
    match arguments.args.first()? {
        GenericArgument::Lifetime(lifetime) => edits.replace(range(ty), format!("{action_type}<{lifetime}, '_>")),
        _ => edits.replace(range(ty), action_type),
    }
    let is_token = |parameter: &&GenericParam| matches!(parameter, GenericParam::Type(it) if it.ident == token);
    let others: Vec<&str> = generics.params.iter().filter(|it| !is_token(it)).map(|it| &code[range(it)]).collect();
    edits.replace(range(generics), if others.is_empty() { String::new() } else { format!("<{}>", others.join(", ")) });
    if let Some(clause) = &generics.where_clause {
        let bounds = clause.predicates.iter().map(|bound| &code[range(bound)]);
        let bounds: Vec<&str> = bounds.filter(|bound| !tokens::mentions(&tokenize(bound), &token)).collect();
        let (start, end) = (code[..range(clause).start].trim_end().len(), range(clause).end);
        let rest = if bounds.is_empty() { " ".to_owned() } else { format!(" where {} ", bounds.join(", ")) };
        edits.replace(start..code.len() - code[end..].trim_start().len(), rest);
    }
    Some(edits.apply(code)).filter(|code| !tokens::mentions(&tokenize(code), &token))
}
