//! The rules' conditions, each kept once.

use crate::ir::id::ConditionId;
use crate::ir::spec::{Condition, StateTest};
use quote::quote;
use std::collections::HashMap;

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
