//! Finds the fields that are a number, `bool` or `char` which none of their texts can spell.

use crate::automaton::Automaton;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::glushkov::Glushkov;
use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::grammar::{Field, Grammar, Origin, Outcome, Rule};
use crate::ir::id::{ClassId, RuleId};
use crate::ir::pattern::{Node, Pattern};
use crate::limits::Budget;
use quote::ToTokens;
use std::collections::HashSet;

/// Each note, with the lints that are allowed where it stands.
pub fn unparsable<'a>(grammar: &'a Grammar, automaton: &Automaton) -> Vec<(&'a [Lint], Diagnostic)> {
    let (kept, mut budget) = (grammar.modes_with_kept_text(), Budget::new(&grammar.options().limits));
    let mut note = |id: RuleId, rule: &Rule, field: &Field, origin: Origin| {
        let ty = field.conversion.target.to_token_stream().to_string();
        let ty = ty.rsplit([' ', ':']).next()?;
        // Bytes do not tell where a character ends.
        let syntax = Syntax::of(ty).filter(|&syntax| syntax != Syntax::Char || !grammar.options().bytes)?;
        let (place, message, help) = match origin {
            Origin::Whole if rule.modes.iter().all(|mode| !kept[mode.index()]) => {
                // The positions do not tell where a context starts.
                let may_stop_early = rule.context().is_some();
                (!can_spell(&automaton.glushkov, &automaton.alphabet, id, syntax, may_stop_early)?).then_some((
                    &rule.place,
                    format!("no text that rule `{}` matches parses as `{ty}`, so every match is an error", rule.name),
                    "with no action, the field is parsed from the whole match: name the part that holds it, \
                     as in `r\"(?<n>[0-9]+)px\"`, or convert it in an action",
                ))?
            }
            Origin::Group(index) => {
                let (group, mut parts, mut glushkov) = (&rule.groups[index], Vec::new(), Glushkov::default());
                gather(&rule.matcher.as_ref()?.head, &group.name, &mut parts);
                glushkov.add_rule(id, &Node::Either(parts).into(), None, &automaton.alphabet, &mut budget).ok()?;
                (!can_spell(&glushkov, &automaton.alphabet, id, syntax, false)?).then_some((
                    &group.place,
                    format!("no text that the group `{}` matches parses as `{ty}`", group.name),
                    "leave all but the value outside the group, or convert it in an action",
                ))?
            }
            _ => return None,
        };
        Some(Diagnostic::warning(Lint::UnparsableField, place, message).help(help))
    };
    let mut notes = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let Outcome::Token(kind) = rule.outcome else { continue };
        for (field, &origin) in grammar.kinds[kind.index()].fields.iter().zip(&rule.origins) {
            notes.extend(note(RuleId::new(index), rule, field, origin).map(|note| (&rule.allowed[..], note)));
        }
    }
    notes
}

/// Adds the parts of `pattern` that are the group `name`.
fn gather(pattern: &Pattern, name: &str, parts: &mut Vec<Pattern>) {
    if pattern.group.as_ref().is_some_and(|group| group.name == name) {
        parts.push(pattern.clone());
    }
    pattern.node.children().iter().filter(|part| part.captures).for_each(|part| gather(part, name, parts));
}

/// The texts that a type's `FromStr` takes, whatever their size.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Syntax {
    Unsigned,
    Signed,
    Float,
    Bool,
    Char,
}

impl Syntax {
    fn of(ty: &str) -> Option<Self> {
        let ty = ty.strip_prefix("NonZero").map_or(ty.to_owned(), str::to_lowercase);
        match ty.split_at_checked(1)? {
            ("u", "8" | "16" | "32" | "64" | "128" | "size") => Some(Syntax::Unsigned),
            ("i", "8" | "16" | "32" | "64" | "128" | "size") => Some(Syntax::Signed),
            ("f", "32" | "64") => Some(Syntax::Float),
            _ if ty == "bool" => Some(Syntax::Bool),
            _ => (ty == "char").then_some(Syntax::Char),
        }
    }

    fn parses(self, text: &str) -> bool {
        match self {
            Syntax::Unsigned => text.parse::<u8>().is_ok(),
            Syntax::Signed => text.parse::<i8>().is_ok(),
            Syntax::Float => text.parse::<f64>().is_ok(),
            Syntax::Bool => text.parse::<bool>().is_ok(),
            Syntax::Char => text.parse::<char>().is_ok(),
        }
    }

    /// A short text that parses just when `text` and `next` do, whatever follows. `None` if nothing can.
    fn then(self, text: &str, next: char) -> Option<String> {
        let longer = match next {
            _ if self == Syntax::Char => format!("{text}x"),
            '0'..='9' => format!("{}1", text.trim_end_matches('1')),
            _ if self == Syntax::Float => format!("{text}{}", next.to_ascii_lowercase()),
            _ => format!("{text}{next}"),
        };
        let ends = ["1", "infinity", "nan", "true", "false"].map(|word| (0..=word.len()).map(move |at| &word[at..]));
        ends.into_iter().flatten().any(|end| self.parses(&format!("{longer}{end}"))).then_some(longer)
    }
}

/// Walks the rule's positions and the syntax together. `None` for `eof`.
fn can_spell(
    glushkov: &Glushkov,
    alphabet: &Alphabet,
    rule: RuleId,
    syntax: Syntax,
    may_stop_early: bool,
) -> Option<bool> {
    let characters = |classes: &[ClassId]| match syntax {
        Syntax::Char => vec!['x'],
        _ => ('+'..='z').filter(|&character| classes.contains(&alphabet.class_of(character.into()))).collect(),
    };
    let mut pending =
        Vec::from_iter(glushkov.rules.get(&rule)?.fragment.first.iter().map(|&first| (first, String::new())));
    let mut seen = HashSet::new();
    while let Some((id, text)) = pending.pop() {
        let position = &glushkov.positions[id.index()];
        if (position.classes.is_none() || may_stop_early) && syntax.parses(&text) {
            return Some(true);
        }
        for longer in
            position.classes.iter().flat_map(|classes| characters(classes)).filter_map(|next| syntax.then(&text, next))
        {
            if seen.insert((id, longer.clone())) {
                pending.extend(position.follow.iter().map(|&next| (next, longer.clone())));
            }
        }
    }
    Some(false)
}
