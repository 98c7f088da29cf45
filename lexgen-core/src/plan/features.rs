//! Which parts of the runtime a lexer needs. The names are those of its `// when:` lines.

use super::{Exits, Lanes, TableData};
use crate::ir::grammar::{Conversion, Grammar, Outcome};
use crate::ir::spec::ModeChange;

pub struct Features(Vec<(&'static str, bool)>);

impl Features {
    pub fn new(
        grammar: &Grammar,
        exits: &Exits,
        tables: &TableData,
        pieces: bool,
        lanes: Option<&Lanes>,
        main: bool,
    ) -> Self {
        let (options, rules) = (grammar.options(), &grammar.rules);
        let stream = options.stream || main;
        let reads = grammar.any_action(|powers| powers.reads_ahead);
        let changes = grammar.any_action(|powers| powers.changes_mode);
        let stack =
            changes || rules.iter().any(|rule| matches!(rule.change, Some(ModeChange::Push(_) | ModeChange::Pop)));
        let conversions =
            || grammar.kinds.iter().map(|kind| kind.fields.first().map_or(Conversion::Text, |field| field.default));
        let converts = conversions().any(|conversion| matches!(conversion, Conversion::FromStr | Conversion::FromUtf8));
        Features(vec![
            ("text", !options.bytes),
            ("unsafe", !options.safe),
            ("std", !options.no_std),
            ("alloc", stream || options.batch || options.edit),
            ("batch", options.batch),
            ("shuffle", lanes.is_some_and(|lanes| lanes.shuffle.is_some())),
            ("edit", options.edit),
            ("stream", stream),
            ("reader", main || stream && !options.no_std),
            ("main", main),
            ("borrows", grammar.header.lifetime.is_some()),
            ("state", options.state.is_some()),
            ("custom", options.error.is_some()),
            ("pieces", pieces),
            ("memo", tables.perilous > 0),
            ("guards", !grammar.guards.is_empty()),
            ("context", rules.iter().any(|rule| rule.context().is_some())),
            ("effects", !exits.effects.is_empty()),
            ("modes", stack || grammar.modes.len() > 1),
            ("stack", stack),
            ("more", rules.iter().any(|rule| rule.outcome == Outcome::More)),
            ("eof", rules.iter().any(|rule| rule.matcher.is_none())),
            ("plain", conversions().any(|conversion| conversion == Conversion::Text)),
            ("code", exits.with_code().next().is_some()),
            ("converts", converts),
            ("messages", converts || grammar.any_action(|_| true)),
            ("steer", grammar.any_action(|powers| powers.steers.is_some())),
            ("reads", reads),
            ("replay", reads && stream),
            ("changes", changes),
            ("queue", grammar.any_action(|powers| powers.queues)),
        ])
    }

    /// Evaluates flags joined by `|`, `&` and `!`, which bind ever more tightly.
    pub fn hold(&self, condition: &str) -> bool {
        let flag =
            |name: &str| self.0.iter().find(|flag| flag.0 == name).unwrap_or_else(|| panic!("no flag `{name}`")).1;
        let literal = |literal: &str| literal.strip_prefix('!').map_or_else(|| flag(literal), |name| !flag(name));
        condition.split('|').any(|all| all.split('&').map(str::trim).all(literal))
    }
}
