//! Finds the modes that nothing in the spec enters.

use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::grammar::{Grammar, Mode};
use crate::ir::id::ModeId;
use crate::ir::spec::ModeChange;
use crate::parse::mentions;

/// Each warning, with the lints that are allowed where it stands.
pub fn unreachable_modes(grammar: &Grammar) -> Vec<(&[Lint], Diagnostic)> {
    let modes = grammar.modes.iter().zip(reachable_modes(grammar)).filter(|&(_, reached)| !reached);
    modes.map(|(mode, _)| (&mode.allowed[..], warning(mode))).collect()
}

fn warning(Mode { name, .. }: &Mode) -> Diagnostic {
    Diagnostic::warning(Lint::UnreachableMode, name.span(), format!("mode `{name}` is unreachable")).help(format!(
        "enter it from a rule with `-> push {name}` or `-> goto {name}`; \
         if the caller enters it, with `set_mode` or `starting_at`, allow this warning"
    ))
}

/// A mode counts as reached if the spec's Rust code names it, or a rule that is switched off.
fn reachable_modes(grammar: &Grammar) -> Vec<bool> {
    let actions =
        grammar.rules.iter().filter_map(|rule| rule.action.as_ref()).filter(|action| action.powers.changes_mode);
    let code: Vec<_> = actions.map(|action| &action.body).chain(&grammar.items).collect();
    let named =
        |index: &usize| *index == 0 || code.iter().any(|code| mentions(code, &grammar.modes[*index].name.to_string()));
    let mut pending: Vec<ModeId> = (0..grammar.modes.len()).filter(named).map(ModeId::new).collect();
    let mut reached = vec![false; grammar.modes.len()];
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut reached[mode.index()], true) {
            for rule in
                grammar.rules.iter().filter(|rule| rule.modes.is_empty() || rule.modes.binary_search(&mode).is_ok())
            {
                if let Some(ModeChange::Push(target) | ModeChange::Goto(target)) = rule.change {
                    pending.push(target);
                }
            }
        }
    }
    reached
}
