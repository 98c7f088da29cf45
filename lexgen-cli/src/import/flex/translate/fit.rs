//! Fits each action to its rule's pattern. What is exact for one pattern may not be for another.

use super::chars::{by_character, is_few};
use super::extent::{Extent, Extents};
use super::keep::as_context;
use super::rule::{Output, Translated};
use crate::import::flex::c::{Action, Change, Conversion, Gives, Length, Value};
use crate::import::flex::class::ByteSet;
use crate::import::flex::read::{Conditions, FlexFile, Rule, RulePattern};
use crate::import::flex::text::Note;

struct Fitter<'f> {
    file: &'f FlexFile,
    extents: Extents,
    /// Where a match may start with text that `yymore` kept.
    after_more: Conditions,
    /// Where some rule starts with `^`.
    anchored: Conditions,
}

/// Fills in the `outputs` of each rule.
pub fn fit(rules: &mut [Translated], file: &FlexFile) {
    let keepers = rules.iter().filter(|this| this.action.effects.more || this.action.may_keep_text);
    let anchors = file.rules().filter(|rule| rule.pattern.as_ref().is_some_and(|pattern| pattern.at_line_start));
    let fitter = Fitter {
        file,
        extents: Extents::new(&file.definitions),
        after_more: keepers.flat_map(|this| next_conditions(this.rule, &this.action, file)).collect(),
        anchored: anchors.flat_map(|rule| rule.conditions.iter().copied()).collect(),
    };
    let named: ByteSet = rules.iter().flat_map(|this| fitter.named_characters(this)).collect();
    for index in 0..rules.len() {
        let (earlier, [this, ..]) = rules.split_at_mut(index) else { continue };
        match &this.rule.pattern {
            Some(pattern) => fitter.fit(this, pattern, &named, earlier),
            None => fit_eof(this),
        }
    }
}

impl Fitter<'_> {
    fn fit(&self, this: &mut Translated, pattern: &RulePattern, named: &ByteSet, earlier: &[Translated]) {
        let matched = self.extents.of(&pattern.head);
        let follows_more = !this.rule.conditions.is_disjoint(&self.after_more);
        self.check_pattern(this, pattern, &matched, follows_more);
        check_lengths(&mut this.action, &matched, follows_more);

        let Action { gives, effects, .. } = &this.action;
        let plain = Output { pattern: Some(pattern.clone()), gives: gives.clone(), effects: effects.clone() };
        this.outputs = vec![plain];
        if *gives == Gives::FirstChar {
            match by_character(this, &matched, named, earlier, self.file).filter(|_| !follows_more) {
                Some(outputs) => this.outputs = outputs,
                None => this.action.is_whole = false,
            }
        }
        for Output { pattern, effects, .. } in &mut this.outputs {
            // `yyless` counts from the start of any text that was kept.
            if let Some(keep) = effects.keep.filter(|keep| !follows_more || matches!(keep, Length::AllBut(_)))
                && !effects.is_value_first
                && let Some(cut) = pattern.as_ref().and_then(|pattern| as_context(pattern, keep, &self.extents))
            {
                (*pattern, effects.keep) = (Some(cut), None);
            }
        }
    }

    fn check_pattern(&self, this: &mut Translated, pattern: &RulePattern, matched: &Extent, follows_more: bool) {
        let Translated { rule, action, .. } = this;
        let mut messages = Vec::new();
        if action.gives == Gives::Token(Value::End) {
            messages.push("flex ends the scan here; the caller must stop at this token");
        }
        if pattern.context.is_some() && matched.shortest == 0 {
            messages.push("flex can match no text at all before this `/` or `$`; lexgen needs a byte");
        }
        if let Some(keep) = action.effects.keep
            && (follows_more || matched.bytes.contains(&b'\n') || shortest_kept(keep, matched) == 0)
            && !next_conditions(rule, action, self.file).is_disjoint(&self.anchored)
        {
            messages.push("after `yyless`, flex decides `^` by the end of the whole match; lexgen by the text");
        }
        action.notes.extend(messages.into_iter().map(|message| Note::new(rule.offset, message)));
    }

    /// The characters that a rule makes tokens by name.
    fn named_characters(&self, this: &Translated) -> ByteSet {
        match (&this.action.gives, &this.rule.pattern) {
            (Gives::Token(Value::Char(byte)), _) => [*byte].into(),
            (Gives::FirstChar, Some(pattern)) => {
                Some(self.extents.of(&pattern.head).first).filter(is_few).unwrap_or_default()
            }
            _ => ByteSet::new(),
        }
    }
}

/// Leaves to port a `yyless` or a value that may reach outside the text, or that reads it otherwise than Rust.
fn check_lengths(action: &mut Action, matched: &Extent, follows_more: bool) {
    let effects = &mut action.effects;
    // An empty match never counts.
    let mut shortest = matched.shortest.max(1);
    match effects.keep {
        Some(Length::Fixed(count) | Length::AllBut(count)) if count > shortest => {
            (effects.keep, effects.value, action.is_whole) = (None, None, false);
        }
        Some(Length::AllBut(0)) => effects.keep = None,
        Some(keep) if !effects.is_value_first => shortest = shortest_kept(keep, matched),
        _ => {}
    }
    let may_hold = |test: fn(&u8) -> bool| follows_more || matched.bytes.iter().any(test);
    let is_exact = |value: Conversion| match value {
        _ if value.needs().is_some_and(|needed| needed > shortest) => false,
        // C also reads hexadecimal floats, and whether its `char` is signed depends on the machine.
        Conversion::Float { .. } => !may_hold(|byte| b"xXnN".contains(byte)),
        Conversion::Digit { .. } => !may_hold(|byte| !byte.is_ascii()),
        _ => true,
    };
    if effects.value.take_if(|value| !is_exact(*value)).is_some() {
        action.is_whole = false;
    }
}

fn shortest_kept(keep: Length, matched: &Extent) -> usize {
    match keep {
        Length::Fixed(count) => count,
        Length::AllBut(count) => matched.shortest.saturating_sub(count),
    }
}

/// At the end of input a lexer stops by itself, and has no text to keep or to read.
fn fit_eof(this: &mut Translated) {
    let Action { gives, effects, is_whole, .. } = &mut this.action;
    if *gives == Gives::Token(Value::End) {
        // A pop would lead on to another `eof` rule.
        effects.changes.clear();
    }
    if matches!(gives, Gives::Token(Value::End) | Gives::More) {
        *gives = Gives::Nothing;
    }
    *is_whole &= matches!(effects.keep.take(), None | Some(Length::Fixed(0)));
    *is_whole &= effects.value.take_if(|value| value.needs().is_some()).is_none();
    *is_whole &= *gives != Gives::FirstChar && effects.changes.len() < 2;
    this.outputs = vec![Output { pattern: None, gives: gives.clone(), effects: effects.clone() }];
}

/// The conditions in which the match after this one may be made.
fn next_conditions(rule: &Rule, action: &Action, file: &FlexFile) -> Conditions {
    match action.effects.changes.last() {
        _ if action.may_change_mode => file.all_conditions().collect(),
        None => rule.conditions.clone(),
        Some(Change::Goto(target) | Change::Push(target)) => [*target].into(),
        Some(Change::Pop) => file.all_conditions().collect(),
    }
}
