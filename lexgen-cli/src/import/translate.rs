//! Decides what each rule becomes, and lists what is left to port.

use super::c::{self, Action, Change, Gives, Macros, Value};
use super::class::ByteSet;
use super::flex::{ConditionId, Conditions, FlexFile, Rule};
use super::text::{Note, Text};

pub struct Translation {
    /// One for each rule, in order.
    pub actions: Vec<Action>,
    /// Where text kept by `yymore` must be dropped at the end of input, as flex drops it.
    pub needs_eof: Conditions,
    /// Where flex's default rule, which echoes a byte, can match.
    pub echoing: Conditions,
    pub notes: Vec<Note>,
}

pub fn translate(file: &FlexFile, text: &Text) -> Translation {
    let mut notes = file.notes.clone();
    for span in &file.code {
        let tokens = c::tokens(&text.bytes, span.clone());
        if let (Some(first), Some(last)) = (tokens.first(), tokens.last()) {
            let message = format!("C code, to line {}, is not copied", text.line(last.offset));
            notes.push(Note::new(first.offset, message));
        }
        notes.extend(c::uses_of_flex(&tokens, &Macros::default()));
    }

    let mut actions = c::actions(&text.bytes, file);
    for (rule, action) in file.rules().zip(&mut actions) {
        match &rule.pattern {
            Some(_) => check_rule(rule, action, file),
            None => adapt_to_eof(action),
        }
    }
    check_eof_chains(file, &mut actions);
    notes.extend(actions.iter().flat_map(|action| action.notes.iter().cloned()));

    let mut needs_eof = Conditions::new();
    if actions.iter().any(|action| action.gives == Gives::More) {
        needs_eof.extend(file.all_conditions());
        for rule in file.rules().filter(|rule| rule.pattern.is_none()) {
            needs_eof = &needs_eof - &rule.conditions;
        }
    }
    Translation { actions, needs_eof, echoing: echoing(file), notes }
}

fn check_rule(rule: &Rule, action: &mut Action, file: &FlexFile) {
    if action.gives == Gives::Token(Value::End) {
        action.notes.push(Note::new(rule.offset, "flex ends the scan here; the caller must stop at this token"));
    }
    if let Some(pattern) = &rule.pattern
        && pattern.context.is_some()
        && pattern.head.short_matches(&file.definitions).empty
    {
        let message = "flex can match no text at all before this `/` or `$`; lexgen needs a byte";
        action.notes.push(Note::new(rule.offset, message));
    }
}

/// At the end of input a lexer stops by itself, and has nothing more to keep text for.
fn adapt_to_eof(action: &mut Action) {
    if action.gives == Gives::Token(Value::End) {
        // A pop would lead on to another `eof` rule.
        action.change = None;
    }
    if matches!(action.gives, Gives::Token(Value::End) | Gives::More) {
        action.gives = Gives::Nothing;
    }
}

/// flex runs the `<<EOF>>` rule of any condition that it enters at the end; lexgen only after a pop.
fn check_eof_chains(file: &FlexFile, actions: &mut [Action]) {
    let mut busy = Conditions::new();
    for (rule, action) in file.rules().zip(&*actions) {
        if rule.pattern.is_none() && (action.gives != Gives::Nothing || !action.is_whole) {
            busy.extend(&rule.conditions);
        }
    }
    for (rule, action) in file.rules().zip(actions) {
        if let (None, Some(Change::Goto(target) | Change::Push(target))) = (&rule.pattern, action.change)
            && busy.contains(&target)
            && !rule.conditions.contains(&target)
        {
            let name = &file.conditions[target.0].name;
            let message = format!("flex goes on to the `<<EOF>>` rule of {name}; lexgen does so only after `-> pop`");
            action.notes.push(Note::new(rule.offset, message));
        }
    }
}

/// The conditions in which some byte, with nothing around it, matches no rule.
fn echoing(file: &FlexFile) -> Conditions {
    let mut matched = vec![ByteSet::new(); file.conditions.len()];
    for rule in file.rules() {
        let Some(pattern) = rule.pattern.as_ref().filter(|pattern| !pattern.at_line_start) else { continue };
        if pattern.context.as_ref().is_none_or(|context| context.short_matches(&file.definitions).empty) {
            let bytes = pattern.head.short_matches(&file.definitions).bytes;
            rule.conditions.iter().for_each(|id| matched[id.0].extend(&bytes));
        }
    }
    let echoes = |id: &ConditionId| !file.options.no_default && matched[id.0].len() < 256;
    file.all_conditions().filter(echoes).collect()
}
