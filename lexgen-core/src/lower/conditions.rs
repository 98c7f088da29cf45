//! The rules' conditions, each kept once.

use crate::diagnostic::Diagnostic;
use crate::ir::id::ConditionId;
use crate::ir::spec::{Condition, Options, StateTest};
use crate::parse::mentions;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use std::collections::HashMap;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

#[derive(Default)]
pub struct Conditions {
    pub all: Vec<Condition>,
    /// By their text.
    ids: HashMap<String, ConditionId>,
}

impl Conditions {
    /// `None` for a rule that is always there.
    pub fn intern(&mut self, condition: &Condition) -> Option<ConditionId> {
        let cfgs = &condition.cfgs;
        let test = condition.test.as_ref().map(|StateTest { parameter, body }| quote!(|#parameter| #body));
        let text = Some(quote!(#((#cfgs))* #test)).filter(|tokens| !tokens.is_empty())?.to_string();
        Some(*self.ids.entry(text).or_insert_with(|| {
            self.all.push(condition.clone());
            ConditionId::new(self.all.len() - 1)
        }))
    }
}

/// Whether the condition fails in every build and state, as `#[cfg(any())]` does.
pub fn never_holds(condition: &Condition) -> bool {
    condition.cfgs.iter().any(|cfg| value(cfg.clone()) == Some(false))
        || condition.test.as_ref().is_some_and(|test| test.body.to_string() == "false")
}

/// The value of a `cfg` predicate, unless it depends on the build.
fn value(predicate: TokenStream) -> Option<bool> {
    let (word, list) = match &Vec::from_iter(predicate)[..] {
        [TokenTree::Group(wrapped)] => return value(wrapped.stream()),
        [TokenTree::Ident(word)] => return word.to_string().parse().ok(),
        [TokenTree::Ident(word), TokenTree::Group(list)] => (word.to_string(), Vec::from_iter(list.stream())),
        _ => return None,
    };
    let parts = list.split(|token| matches!(token, TokenTree::Punct(comma) if comma.as_char() == ','));
    let values = Vec::from_iter(parts.filter(|part| !part.is_empty()).map(|part| value(quote!(#(#part)*))));
    match (word.as_str(), &values[..]) {
        ("not", &[only]) => only.map(|only| !only),
        ("all" | "any", _) if values.contains(&Some(word == "any")) => Some(word == "any"),
        ("all" | "any", _) if !values.contains(&None) => Some(word == "all"),
        _ => None,
    }
}

/// Refuses a guard that reads a state which the lexer lacks.
pub fn check(condition: &Condition, options: &Options) -> Option<Diagnostic> {
    let StateTest { parameter, body } = condition.test.as_ref()?;
    let reads = parameter != "_" && mentions(body, &parameter.unraw().to_string());
    (reads && options.state.is_none()).then(|| {
        Diagnostic::error(body.span(), "this guard reads the state, but the lexer has none")
            .help("put `#[lexer(state = YourType)]` on the enum; a guard that needs no state is `if |_| …`")
    })
}
