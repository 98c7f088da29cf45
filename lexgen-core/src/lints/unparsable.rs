//! Finds the rules whose field is a number, `bool` or `char` that none of their texts can spell.

use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::grammar::{Grammar, Outcome, Rule};
use crate::ir::id::{ClassId, RuleId};
use quote::ToTokens;
use std::collections::HashSet;

/// Each note, with the lints that are allowed where it stands.
pub fn unparsable<'a>(grammar: &'a Grammar, automaton: &Automaton) -> Vec<(&'a [Lint], Diagnostic)> {
    let kept = grammar.modes_with_kept_text();
    let note = |(index, rule): (usize, &'a Rule)| {
        let Outcome::Token(kind) = rule.outcome else { return None };
        let ([field], None) = (&grammar.kinds[kind.index()].fields[..], &rule.action) else { return None };
        let ty = field.ty.to_token_stream().to_string();
        let ty = ty.rsplit([' ', ':']).next()?;
        let syntax = Syntax::of(ty)?;
        if rule.modes.iter().any(|mode| kept[mode.index()])
            || can_spell(grammar, automaton, RuleId::new(index), syntax)?
        {
            return None;
        }
        let message = format!("no text that rule `{}` matches parses as `{ty}`, so every match is an error", rule.name);
        let help = "with no action, the field is parsed from the whole match: name the part that holds it, \
                    as in `r\"(?<n>[0-9]+)px\"`, or convert it in an action";
        Some((&rule.allowed[..], Diagnostic::warning(Lint::UnparsableField, &rule.place, message).help(help)))
    };
    grammar.rules.iter().enumerate().filter_map(note).collect()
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
fn can_spell(grammar: &Grammar, automaton: &Automaton, rule: RuleId, syntax: Syntax) -> Option<bool> {
    let (glushkov, alphabet) = (&automaton.glushkov, &automaton.alphabet);
    // The positions do not tell where a context starts, nor bytes where a character ends.
    let may_stop_early =
        grammar.rules[rule.index()].context().is_some() || syntax == Syntax::Char && grammar.options().bytes;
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
