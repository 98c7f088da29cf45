//! Decides what each rule becomes, and lists what is left to port.

mod chars;
mod extent;
mod fields;
mod fit;
mod keep;
mod rule;

use std::collections::BTreeMap;

use super::c::{self, Change, Chore, Gives, Program};
use super::class::ByteSet;
use super::read::{ConditionId, Conditions, FlexFile};
use super::text::{Note, Text};
use fields::Fields;
pub use fields::{Field, FieldType};
pub use rule::{Output, Translated};

pub struct Translation<'f> {
    /// One for each rule, in order.
    pub rules: Vec<Translated<'f>>,
    pub fields: Fields,
    /// A note on each chore that some rule runs with no mark of its own.
    pub chores: Vec<Note>,
    /// Where text kept by `yymore` must be dropped at the end of input, as flex drops it.
    pub needs_eof: Conditions,
    /// Where flex's default rule, which echoes a byte, can match.
    pub echoing: Conditions,
    pub notes: Vec<Note>,
}

pub fn translate<'f>(file: &'f FlexFile, text: &Text) -> Translation<'f> {
    let program = Program::new(&text.bytes, file);
    let mut notes = file.notes.clone();
    for span in &file.code {
        let tokens = c::tokens(&text.bytes, span.clone());
        if let (Some(first), Some(last)) = (tokens.first(), tokens.last()) {
            let message = format!("C code, to line {}, is not copied", text.line(last.offset));
            notes.push(Note::new(first.offset, message));
        }
    }
    notes.extend(c::uses_outside_actions(&program));

    let actions = c::actions(&program);
    let mut rules: Vec<Translated> = file
        .rules()
        .map(|rule| Translated { rule, action: actions[&rule.action.start].clone(), outputs: Vec::new() })
        .collect();
    fit::fit(&mut rules, file);
    check_eof_chains(file, &mut rules);
    let fields = fields::fields(&mut rules);
    notes.extend(rules.iter().flat_map(|this| this.action.notes.iter().cloned()));

    let mut needs_eof = Conditions::new();
    if rules.iter().any(|this| this.action.gives == Gives::More) {
        needs_eof.extend(file.all_conditions());
        for rule in file.rules().filter(|rule| rule.pattern.is_none()) {
            needs_eof = &needs_eof - &rule.conditions;
        }
    }
    Translation { chores: chores(&rules, text), rules, fields, needs_eof, echoing: echoing(file), notes }
}

fn chores(rules: &[Translated], text: &Text) -> Vec<Note> {
    /// How many of a chore's lines are listed.
    const LISTED: usize = 6;
    let mut users: BTreeMap<&Chore, Vec<&Translated>> = BTreeMap::new();
    for this in rules {
        this.action.chores.iter().for_each(|chore| users.entry(chore).or_default().push(this));
    }
    users.retain(|_, users| users.iter().any(|this| this.is_done()));
    let note = |(Chore { offset, name }, users): (&Chore, Vec<&Translated>)| {
        let lines: Vec<_> = users.iter().take(LISTED).map(|this| text.line(this.rule.offset).to_string()).collect();
        let more = if users.len() > LISTED { ", …" } else { "" };
        let (count, lines) = (users.len(), lines.join(", "));
        Note::new(*offset, format!("bookkeeping `{name}` is left out of {count} rules, at lines {lines}{more}"))
    };
    users.into_iter().map(note).collect()
}

/// flex runs the `<<EOF>>` rule of any condition that it enters at the end; lexgen only after a pop.
fn check_eof_chains(file: &FlexFile, rules: &mut [Translated]) {
    let mut busy = Conditions::new();
    for Translated { rule, action, .. } in &*rules {
        if rule.pattern.is_none() && (action.gives != Gives::Nothing || !action.is_whole) {
            busy.extend(&rule.conditions);
        }
    }
    for Translated { rule, action, .. } in rules {
        if let (None, Some(Change::Goto(target) | Change::Push(target))) =
            (&rule.pattern, action.effects.changes.last())
            && busy.contains(target)
            && !rule.conditions.contains(target)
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
