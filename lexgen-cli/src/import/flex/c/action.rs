//! What an action does to the scan.
//!
//! An action that can end in several ways is left to port. Its rule is then given the way that it
//! seems to be there for, with what is certain to happen on that way.

use std::collections::{BTreeMap, BTreeSet};

use super::bookkeeping::{Chore, Leftover, leftovers, mark_chores};
use super::flow::{Exit, flow};
use super::interface::is_semantic_value;
use super::program::Program;
use super::reach::{Reach, is_error_name};
use super::returns::{Gives, Returns};
use super::steps::Effects;
use super::tokens::Token;
use super::uses::uses_of_flex;
use super::value::Value;
use crate::import::flex::pattern::Pattern;
use crate::import::flex::read::{Rule, RulePattern};
use crate::import::flex::text::Note;

#[derive(Clone)]
pub struct Action {
    pub gives: Gives,
    pub effects: Effects,
    pub chores: BTreeSet<Chore>,
    /// Whether those three are all that the C does.
    pub is_whole: bool,
    /// Whether C that is left to port may call `yymore`.
    pub may_keep_text: bool,
    /// Whether C that is left to port may change the start condition.
    pub may_change_mode: bool,
    pub notes: Vec<Note>,
}

/// The action that starts at each offset.
pub type Actions = BTreeMap<usize, Action>;

pub fn actions(program: &Program) -> Actions {
    let returns = Returns::new(program);
    let rules: Vec<&Rule> = program.file.rules().filter(|rule| !rule.shares_action).collect();
    let expanded: Vec<_> = rules.iter().map(|rule| program.macros.expand(&program.written(&rule.action))).collect();
    let flows: Vec<_> = expanded.iter().map(|tokens| flow(tokens, program, &returns)).collect();

    let general = rules.iter().zip(&flows).filter(|(rule, _)| word_of(rule).is_none());
    let general: Vec<&Gives> = general.flat_map(|(_, flow)| &flow.exits).map(|exit| &exit.gives).collect();
    let mut exits: Vec<Exit> =
        rules.iter().zip(&flows).map(|(rule, flow)| main_exit(&flow.exits, rule, &general)).collect();
    // A macro's argument may name the token where its body does not.
    for (exit, rule) in exits.iter_mut().zip(&rules).filter(|(exit, _)| exit.gives == Gives::Unknown) {
        exit.gives = named_by_macro(&program.written(&rule.action), program).map_or(Gives::Unknown, Gives::Token);
    }

    let mut left: Vec<_> = flows.iter().zip(&exits).map(|(flow, exit)| leftovers(&flow.rest, &exit.gives)).collect();
    mark_chores(&mut exits.iter().map(|exit| &exit.gives).zip(&mut left).collect::<Vec<_>>(), program);
    let actions = exits.into_iter().zip(left).map(|(exit, leftovers)| Action::new(exit, leftovers, program));
    rules.iter().map(|rule| rule.action.start).zip(actions).collect()
}

impl Action {
    fn new<'t>(exit: Exit, leftovers: Vec<Leftover<'t>>, program: &Program<'t>) -> Self {
        let Exit { mut gives, mut effects, .. } = exit;
        let (chores, work): (Vec<_>, Vec<_>) = leftovers.into_iter().partition(|left| left.chore.is_some());
        let work: Vec<Token> = work.into_iter().flat_map(|left| left.tokens).collect();
        let reach = Reach::of(&work, program);
        let may_call = |words: &[&str]| words.iter().any(|word| reach.interface.contains(word));
        let mut is_whole = work.is_empty();

        // Giving text back is safe only if the rule then goes on as the C does.
        let may_change_mode = may_call(&["BEGIN", "yy_push_state", "yy_pop_state"]);
        if may_change_mode || may_call(&["yyless", "unput", "input", "yyinput", "REJECT"]) {
            effects.value = effects.value.filter(|_| effects.keep.is_none() && !may_call(&["yyless"]));
            effects.keep = None;
        }
        if gives == Gives::Unknown || reach.changes_text || work.iter().any(|token| is_semantic_value(token.as_str())) {
            effects.value = None;
        }
        match gives {
            Gives::Nothing if effects.more => gives = Gives::More,
            Gives::Nothing => {}
            // No rule gives a token and keeps its text too.
            _ => is_whole &= !effects.more,
        }
        if matches!(gives, Gives::Nothing | Gives::More | Gives::Token(Value::End)) {
            is_whole &= effects.value.take().is_none();
        }
        Action {
            may_keep_text: may_call(&["yymore"]) || (effects.more && gives != Gives::More),
            may_change_mode,
            chores: chores.into_iter().filter_map(|left| left.chore).collect(),
            notes: uses_of_flex(&work, &program.macros),
            gives,
            effects,
            is_whole,
        }
    }
}

/// The text of a rule that matches one text only, as a keyword's does.
fn word_of(rule: &Rule) -> Option<&[u8]> {
    match &rule.pattern {
        Some(RulePattern { head: Pattern::Literal { bytes, .. }, .. }) => Some(bytes),
        _ => None,
    }
}

/// The way out that a rule is there for. `general` holds what the rules that are no keywords give.
fn main_exit(exits: &[Exit], rule: &Rule, general: &[&Gives]) -> Exit {
    let is_error = |exit: &Exit| matches!(&exit.gives, Gives::Token(Value::Name(name)) if is_error_name(name));
    // A nested `return 0` is the way out on an error.
    let is_giving_up = |exit: &Exit| !exit.is_top_level && exit.gives == Gives::Token(Value::End);
    let is_keyword = word_of(rule).is_some();
    let may_skip = exits.iter().any(|exit| exit.gives == Gives::Nothing);
    let preferences: [&dyn Fn(&Exit) -> bool; 8] = [
        &|exit| !is_giving_up(exit),
        &|exit| is_spelled_in(&exit.gives, rule),
        // A rule that only returns on an error is there to skip.
        &|exit| !(may_skip && is_error(exit)),
        &|exit| exit.gives != Gives::Nothing,
        // In `KEYWORD(CLASS)` the macro's own `return NAME` is the fallback.
        &|exit| exit.is_written,
        &|exit| !is_error(exit),
        &|exit| is_keyword && exit.gives != Gives::Unknown && !general.contains(&&exit.gives),
        &|exit| exit.is_top_level,
    ];
    let mut best: Vec<&Exit> = exits.iter().collect();
    for is_preferred in preferences {
        if best.iter().any(|exit| is_preferred(exit)) {
            best.retain(|exit| is_preferred(exit));
        }
    }
    let Some(&last) = best.last() else { unreachable!("an action returns, or runs to its end") };
    let gives = if best.iter().all(|exit| exit.gives == last.gives) { last.gives.clone() } else { Gives::Unknown };
    let mut effects = last.effects.clone();
    if gives != last.gives || best.iter().any(|exit| exit.effects != effects) {
        let is_common = best.iter().all(|exit| exit.effects.changes == effects.changes);
        effects = Effects { changes: if is_common { effects.changes } else { Vec::new() }, ..Effects::default() };
    }
    Exit { gives, effects, ..*last }
}

/// Whether a token's name is the rule's word, but for a prefix such as `KW_`.
fn is_spelled_in(gives: &Gives, rule: &Rule) -> bool {
    let (Gives::Token(Value::Name(name)), Some(word)) = (gives, word_of(rule)) else { return false };
    let stem = name.split_once('_').map_or(&name[..], |(_, stem)| stem);
    [name, stem].iter().any(|name| name.as_bytes().eq_ignore_ascii_case(word))
}

/// The `X` of an action's only `MACRO(X, …)`, where the macro returns.
fn named_by_macro(written: &[Token], program: &Program) -> Option<Value> {
    let mut returning = (0..written.len()).filter(|&at| program.macros.stands_for(&written[at], "return"));
    Value::built_by(&written[returning.next().filter(|_| returning.next().is_none())?..])
}
