//! The layers of the runtime that a lexer needs. The runtime's `//if` comments name them.

use super::{Exits, Method, Run, Term};
use crate::automaton::Automaton;
use crate::ir::edge::Edges;
use crate::ir::grammar::{Conversion, Grammar, Make, Number, Outcome};
use crate::parse::mentions;
use crate::runtime::exits::SKIP;
use crate::runtime::tables::{Columns, TRIVIA};

macro_rules! features {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Default)]
        pub struct Features {
            $($(#[$doc])* pub $name: bool,)*
        }

        impl Features {
            /// Any choice of features, whether or not a spec can have it.
            #[cfg(test)]
            pub fn from_bits(bits: u128) -> Self {
                let mut bits = (0..).map(|place| bits >> place & 1 == 1);
                Features { $($name: bits.next() == Some(true),)* }
            }

            fn has(&self, name: &str) -> bool {
                match name {
                    $(stringify!($name) => self.$name,)*
                    _ => unreachable!("the runtime names a feature `{name}`"),
                }
            }
        }
    };
}

features! {
    text,
    safe,
    std,
    /// Whether the lexer needs the crate `alloc`.
    alloc,
    batch,
    edit,
    stream,
    reader,
    main,
    state,
    custom_error,
    /// The enum has a lifetime.
    borrows,
    /// There is more than one mode.
    modes,
    more,
    eof,
    otherwise,
    /// Some rule depends on the previous token.
    after,
    trivia,
    /// Lines or columns are not counted in the usual way.
    positions,
    /// Some rule has an action, a field to convert or a message.
    code,
    actions,
    /// Some action can change which tokens come out.
    steering,
    /// Some action may give its error a span of its own.
    fails_at,
    /// Some action reads past its match.
    reads,
    /// Some action may ask for the whole input.
    source,
    queue,
    /// An action may have to wait for more of a stream, and run again.
    replay,
    /// Some field's conversion can fail.
    parses,
    integers,
    floats,
    /// Some action or conversion can fail with a message.
    messages,
    short_messages,
    /// Some rule has a named group.
    groups,
    action_groups,
    reports_groups,
    /// Some rule has trailing context.
    splits,
    /// Some rule has a guard or a `cfg`.
    conditions,
    /// Some match depends on the text around it, or on a condition.
    contexts,
    /// There is a table of what each rule does.
    effects,
    /// A skip can come out of the scanners.
    loops,
    batch_runs_code,
    /// A batch runs code if the state has a `Default`.
    batch_may_run_code,
    /// A batch can use several threads.
    threads,
    /// A batch asks the processor whether it has AVX2 or AVX-512.
    x86_kernels,
    /// The automaton of its lanes fits in vectors.
    shuffles,
    /// The table scanner.
    walk,
    memo,
    /// Its table is too large to have an entry for each state and class.
    sparse,
    /// Characters that are not ASCII fall into several classes.
    wide,
    keywords,
    runs,
    /// Tests of several bytes at once.
    blocks,
    tests_bytes,
    tests_ranges,
    tests_high,
    tests_letters,
    tests_unions,
    /// A run of spaces is passed a block at a time.
    spaces,
}

impl Features {
    /// All that follows from the rules. [`super::plan`] adds what follows from the scanners.
    pub fn new(grammar: &Grammar, automaton: &Automaton, exits: &Exits, main: bool) -> Self {
        let (options, rules) = (grammar.options(), || grammar.rules.iter());
        let (stream, std) = (options.stream || main, !options.no_std);
        let reader = main || stream && std;
        let converted = |test: fn(&Conversion) -> bool| {
            rules().any(|rule| match rule.outcome {
                Outcome::Token(kind) if rule.action.is_none() => {
                    grammar.kinds[kind.index()].fields.iter().any(|field| test(&field.conversion))
                }
                _ => false,
            })
        };
        let can_fail = grammar.kinds.iter().flat_map(|kind| &kind.fields).any(|field| field.conversion.can_fail());
        let (has_action, code) = (grammar.any_action(|_| true), exits.with_code().next().is_some());
        let names =
            |suffix| grammar.items.iter().any(|item| mentions(item, &format!("{}{suffix}", grammar.header.name)));
        let (messages, reads) = (can_fail || has_action, grammar.any_action(|powers| powers.reads_ahead));
        let more = rules().any(|rule| rule.outcome == Outcome::More);
        let groups = rules().any(|rule| !rule.groups.is_empty());
        let (splits, conditions) = (rules().any(|rule| rule.context().is_some()), !grammar.conditions.is_empty());
        let anchors = rules().flat_map(|rule| &rule.matcher).any(|matcher| matcher.start != Edges::ALL);
        let contexts = splits || conditions || anchors || !grammar.guards.is_empty();
        let otherwise = rules().any(|rule| rule.is_otherwise);
        let changes = rules().any(|rule| rule.change.is_some());
        Features {
            text: !options.bytes,
            safe: options.safe,
            std,
            alloc: stream || options.batch || options.edit,
            batch: options.batch,
            edit: options.edit,
            stream,
            reader,
            main,
            state: options.state.is_some(),
            custom_error: options.error.is_some(),
            borrows: grammar.header.lifetime.is_some(),
            modes: grammar.modes.len() > 1,
            more,
            eof: rules().any(|rule| rule.is_eof()),
            otherwise,
            after: grammar.previous.examples.len() > 1,
            trivia: grammar.previous.classes.contains(&TRIVIA),
            positions: !options.line_ends.is_empty() || options.columns != Columns::Chars,
            code,
            actions: has_action || code && (names("Action") || names("Stop")),
            steering: grammar.any_action(|powers| powers.steers),
            fails_at: grammar.any_action(|powers| powers.fails_at || powers.hands_on),
            reads,
            source: !stream && grammar.any_action(|powers| powers.source.is_some() || powers.hands_on),
            queue: grammar.any_action(|powers| powers.queues),
            replay: reads && stream,
            parses: converted(Conversion::can_fail),
            integers: converted(|conversion| conversion.make == Make::Parse(Some(Number::Integer))),
            floats: converted(|conversion| conversion.make == Make::Parse(Some(Number::Float))),
            messages,
            short_messages: reader || messages && !std,
            groups,
            action_groups: rules().any(|rule| rule.action.is_some() && !rule.groups.is_empty()),
            reports_groups: main && groups && code,
            splits,
            conditions,
            contexts,
            effects: changes || splits || conditions || more || options.batch || reads && stream,
            loops: more
                || rules().any(|rule| rule.is_otherwise && rule.outcome == Outcome::Skip)
                || exits.effects.iter().any(|(_, effect)| effect.gives == SKIP && !effect.has_code),
            batch_runs_code: options.batch && exits.batch_runs_code,
            batch_may_run_code: options.batch && exits.batch_may_run_code,
            threads: options.batch && std && !exits.batch_runs_code,
            x86_kernels: options.batch && std && !options.safe,
            walk: stream || options.edit || options.long_errors || contexts || otherwise,
            wide: !options.bytes && automaton.alphabet.non_ascii().nth(1).is_some(),
            ..Features::default()
        }
    }

    /// Adds the tests of a block that these runs make, and those that groups and lanes do.
    pub fn add_runs(&mut self, runs: &[Run]) {
        let by_block = Vec::from_iter(runs.iter().filter(|run| matches!(run.method, Method::Block { .. })));
        let has = |test: fn(&Term) -> bool| by_block.iter().any(|run| run.terms.iter().any(test));
        (self.runs, self.spaces) = (!runs.is_empty(), runs.iter().any(|run| run.method == Method::Spaces));
        self.tests_bytes = self.groups || self.spaces || has(|term| matches!(term, Term::Is(_)));
        self.tests_letters = has(|term| matches!(term, Term::Letters(..)));
        self.tests_ranges = self.groups || self.tests_letters || has(|term| matches!(term, Term::Within(..)));
        self.tests_high = self.groups || has(|term| *term == Term::High);
        self.tests_unions = self.groups || by_block.iter().any(|run| run.terms.len() > 1);
        self.blocks = self.batch || self.tests_bytes || self.tests_ranges || self.tests_high;
    }

    /// The value of a condition such as `a & !b | c`. An empty one holds.
    pub fn satisfy(&self, condition: &str) -> bool {
        let holds = |term: &str| term.strip_prefix('!').map_or_else(|| self.has(term), |name| !self.has(name));
        condition.is_empty() || condition.split(" | ").any(|all| all.split(" & ").all(holds))
    }
}
