//! The modes, from the blocks that name them.

use crate::diagnostic::Diagnostic;
use crate::ir::grammar::Mode;
use crate::ir::id::ModeId;
use crate::ir::spec::Spec;
use proc_macro2::Ident;
use std::collections::HashMap;
use syn::ext::IdentExt;

/// Besides `Main`.
const MAX_MODES: usize = 1000;

pub struct Modes {
    pub all: Vec<Mode>,
    /// A mode past the limit stands for `Main` here, so that its uses add no errors.
    ids: HashMap<Ident, ModeId>,
}

pub fn collect(spec: &Spec, errors: &mut Vec<Diagnostic>) -> Modes {
    let main = Ident::new("Main", spec.header.name.span());
    let mut ids = HashMap::from([(main.clone(), ModeId(0))]);
    let mut all = vec![Mode { name: main, allowed: Vec::new() }];
    for block in &spec.blocks {
        for name in &block.names {
            if name.unraw() == "VARIANTS" {
                let error = Diagnostic::error(name.span(), "the generated code needs the name `VARIANTS`");
                errors.push(error.help("name modes in upper camel case, as in `Variants`"));
            }
            if let Some(id) = ids.get(&name.unraw()) {
                all[id.index()].allowed.extend(&block.allowed);
            } else if all.len() <= MAX_MODES {
                ids.insert(name.unraw(), ModeId::new(all.len()));
                all.push(Mode { name: name.clone(), allowed: block.allowed.clone() });
            } else {
                if ids.len() == all.len() {
                    let error = Diagnostic::error(name.span(), format!("the spec has more than {MAX_MODES} modes"));
                    errors.push(error.help("keep counts and names in the lexer's `state`"));
                }
                ids.insert(name.unraw(), ModeId(0));
            }
        }
    }
    Modes { all, ids }
}

impl Modes {
    pub fn find(&self, name: &Ident, errors: &mut Vec<Diagnostic>) -> ModeId {
        self.ids.get(&name.unraw()).copied().unwrap_or_else(|| {
            let known: Vec<String> = self.all.iter().map(|mode| mode.name.to_string()).collect();
            let error = Diagnostic::error(name.span(), format!("there is no mode `{name}`"));
            errors.push(error.suggest(
                &name.to_string(),
                known.iter().map(String::as_str),
                format!("declare it: `mode {name} {{ … }}`"),
            ));
            ModeId(0)
        })
    }
}
