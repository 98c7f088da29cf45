//! The modes, from the blocks that name them.

use crate::diagnostic::Diagnostic;
use crate::ir::grammar::Mode;
use crate::ir::id::ModeId;
use crate::ir::spec::Spec;
use proc_macro2::Ident;
use syn::ext::IdentExt;

pub fn collect(spec: &Spec, errors: &mut Vec<Diagnostic>) -> Vec<Mode> {
    const MAX_MODES: usize = 1000;
    let mut modes = vec![Mode { name: Ident::new("Main", spec.header.name.span()), allowed: Vec::new() }];
    for block in &spec.blocks {
        for name in &block.names {
            if modes.len() > MAX_MODES {
                let error = Diagnostic::error(name.span(), format!("the spec has more than {MAX_MODES} modes"));
                errors.push(error.help("keep counts and names in the lexer's `state`"));
                return modes;
            }
            if name.unraw() == "VARIANTS" {
                let error = Diagnostic::error(name.span(), "the generated code needs the name `VARIANTS`");
                errors.push(error.help("name modes in upper camel case, as in `Variants`"));
            }
            match modes.iter_mut().find(|mode| mode.name.unraw() == name.unraw()) {
                Some(mode) => mode.allowed.extend(&block.allowed),
                None => modes.push(Mode { name: name.clone(), allowed: block.allowed.clone() }),
            }
        }
    }
    modes
}

pub fn find(modes: &[Mode], name: &Ident, errors: &mut Vec<Diagnostic>) -> ModeId {
    ModeId::new(modes.iter().position(|mode| mode.name.unraw() == name.unraw()).unwrap_or_else(|| {
        let known: Vec<String> = modes.iter().map(|mode| mode.name.to_string()).collect();
        let error = Diagnostic::error(name.span(), format!("there is no mode `{name}`"));
        errors.push(error.suggest(
            &name.to_string(),
            known.iter().map(String::as_str),
            format!("declare it: `mode {name} {{ … }}`"),
        ));
        0
    }))
}
