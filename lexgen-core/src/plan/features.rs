//! Which files of the runtime a lexer needs, and which causes of errors it can give.

use crate::ir::grammar::Grammar;
use crate::runtime::data::Uses;

#[derive(Clone, Copy)]
pub struct Features {
    pub text: bool,
    pub safe: bool,
    pub std: bool,
    /// Whether there is an allocator.
    pub alloc: bool,
    pub batch: bool,
    pub edit: bool,
    pub stream: bool,
    pub reader: bool,
    pub main: bool,
    /// Some action or conversion can fail with a message.
    pub messages: bool,
    /// Some action reads past its match.
    pub reads: bool,
    pub steering: bool,
    pub queue: bool,
    /// There is more than one mode.
    pub modes: bool,
    /// Some rule has a named group.
    pub groups: bool,
}

impl Features {
    pub fn new(grammar: &Grammar, main: bool) -> Self {
        let options = grammar.options();
        let stream = options.stream || main;
        let converts = grammar.kinds.iter().flat_map(|kind| &kind.fields).any(|field| field.conversion.can_fail());
        Features {
            text: !options.bytes,
            safe: options.safe,
            std: !options.no_std,
            alloc: !options.no_std || stream || options.batch || options.edit,
            batch: options.batch,
            edit: options.edit,
            stream,
            reader: main || stream && !options.no_std,
            main,
            messages: converts || grammar.any_action(|_| true),
            reads: grammar.any_action(|powers| powers.reads_ahead),
            steering: grammar.any_action(|powers| powers.steers),
            queue: grammar.any_action(|powers| powers.queues),
            modes: grammar.modes.len() > 1,
            groups: grammar.rules.iter().any(|rule| !rule.groups.is_empty()),
        }
    }

    /// Whether an action may have to wait for more of a stream, and run again.
    pub fn replays(&self) -> bool {
        self.reads && self.stream
    }

    pub fn uses(&self, grammar: &Grammar) -> Uses {
        let rules = || grammar.rules.iter();
        Uses {
            more: rules().any(|rule| rule.outcome == crate::ir::grammar::Outcome::More),
            trailing_context: rules().any(|rule| rule.context().is_some()),
            mode_changes: rules().any(|rule| rule.change.is_some()),
            steering: self.steering,
            queue: self.queue,
            stream: self.stream,
            edit: self.edit,
        }
    }
}
