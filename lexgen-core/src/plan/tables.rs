//! Packs the automata into the arrays that the table scanner reads.

use super::Exits;
use super::failures::memo_states;
use super::shortcuts::LONGEST_TEXT;
use super::sources::Sources;
use super::trie::trie;
use crate::automaton::Automaton;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::edge::{Edges, Side};
use crate::ir::grammar::{self, Grammar};
use crate::ir::id::{ClassId, ModeId, RuleId, StateId};
use crate::ir::spec;
use crate::runtime::exits::{Exit, GUARDED, NO_MATCH};
use crate::runtime::sparse::SPARSE;
use crate::runtime::tables::{
    ANY_WORD, ASCII_WORD, Bom, Columns, Edge, Effect, Guard, LONGEST_CHAR, SHORT_FALLBACK, Tables,
};
use std::collections::{BTreeSet, HashMap};

/// Owns what a [`Tables`] borrows.
pub struct TableData {
    text: bool,
    class_count: usize,
    first_non_ascii: usize,
    byte_classes: Vec<u8>,
    char_classes: [Vec<u8>; 3],
    state_width: usize,
    next: Vec<u8>,
    accepts: Vec<u8>,
    pub unbounded_states: usize,
    starts: Vec<[u32; 6]>,
    eof: Vec<Exit>,
    otherwise: Vec<Exit>,
    starters: Vec<u8>,
    mode_count: usize,
    previous_classes: Vec<u8>,
    line_ends: Vec<char>,
    columns: Columns,
    kinds: u32,
    effects: Vec<Effect>,
    choices: Vec<(Guard, Exit)>,
    word_classes: Vec<u8>,
    context_base: usize,
    context_states: usize,
    lookahead: usize,
    max_mode_depth: u32,
    conditions: usize,
    leads_to: Vec<u8>,
    bom: Bom,
    long_errors: bool,
    settled: Exit,
    /// By `GuardId`.
    guards: Vec<Guard>,
}

/// The number in the tables of a state of `Contexts::dfa`.
pub fn context_state(automaton: &Automaton, state: StateId) -> u32 {
    if state == DEAD { 0 } else { state.0 + automaton.dfa.state_count() as u32 - 1 }
}

impl TableData {
    pub fn new(grammar: &Grammar, automaton: &Automaton, exits: &Exits) -> Self {
        let (dfa, contexts, alphabet) = (&automaton.dfa, &automaton.contexts.dfa, &automaton.alphabet);
        let text = !grammar.options().bytes;
        let (guards, word_classes) = (guards(grammar, automaton), word_classes(grammar, automaton));
        let unbounded = memo_states(grammar, dfa);
        let mut order: Vec<StateId> = dfa.states().collect();
        order.sort_by_key(|state| !unbounded[state.index()]);
        let mut number = vec![0; dfa.state_count()];
        order.iter().zip(1..).for_each(|(state, new)| number[state.index()] = new);

        let sparse = super::sparse::pack(automaton, &number);
        let mut tables = TableData {
            text,
            class_count: dfa.class_count,
            first_non_ascii: alphabet.class_of(0x80).index(),
            byte_classes: (0..=255)
                .map(|byte| if text && byte >= 0x80 { 0 } else { alphabet.class_of(byte).0 as u8 })
                .collect(),
            char_classes: if text && alphabet.non_ascii().nth(1).is_some() {
                trie(alphabet)
            } else {
                Default::default()
            },
            state_width: match dfa.state_count() + contexts.state_count() {
                _ if sparse.is_some() => SPARSE,
                ..=0x100 => 1,
                0x101..=0x1_0000 => 2,
                _ => 4,
            },
            next: sparse.unwrap_or_default(),
            accepts: Vec::new(),
            unbounded_states: unbounded.iter().filter(|&&unbounded| unbounded).count(),
            starts: (0..grammar.row_count())
                .map(|mode| dfa.starts_of(ModeId::new(mode)).map(|start| number[start.index()]))
                .collect(),
            eof: Vec::new(),
            otherwise: Vec::new(),
            starters: starters(grammar, automaton),
            mode_count: grammar.modes.len(),
            previous_classes: grammar.previous.classes.clone(),
            line_ends: BTreeSet::from_iter(grammar.options().line_ends.iter().copied().filter(|&end| end != '\n'))
                .into_iter()
                .collect(),
            columns: grammar.options().columns,
            kinds: exits.kinds,
            effects: exits.effects.iter().map(|&(_, effect)| effect).collect(),
            choices: Vec::new(),
            word_classes,
            context_base: dfa.state_count(),
            context_states: contexts.state_count() - 1,
            lookahead: lookahead(automaton),
            max_mode_depth: max_mode_depth(grammar),
            conditions: grammar.conditions.len(),
            leads_to: Vec::new(),
            bom: match grammar.options().bom {
                spec::Bom::Skip => Bom::Skip,
                spec::Bom::Unmatched if text => Bom::SkipUnmatched,
                spec::Bom::Unmatched => Bom::KeepUnasked,
                spec::Bom::Keep => Bom::Keep,
            },
            long_errors: grammar.options().long_errors,
            settled: exits.settled(),
            guards,
        };
        let mut lists = HashMap::new();
        let mut exit_of = |tables: &mut Self, rules: &[RuleId]| match *rules {
            [] => NO_MATCH,
            [rule, ..] if grammar.rules[rule.index()].proviso().is_none() => exits.of(rule),
            _ => *lists.entry(rules.to_vec()).or_insert_with(|| tables.add_choices(grammar, exits, rules)),
        };
        let leads_to = leads_to(grammar, dfa);
        for state in [DEAD].into_iter().chain(order) {
            let exit = exit_of(&mut tables, &dfa.accepts[state.index()]);
            tables.add_state(exit, dfa, state, &number);
            tables.leads_to.extend(leads_to.get(state.index()).into_iter().flatten());
        }
        let mut by_row = vec![[Vec::new(), Vec::new()]; grammar.row_count()];
        for (id, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| rule.matcher.is_none()) {
            grammar
                .rows_of(rule)
                .for_each(|row| by_row[row.index()][usize::from(rule.is_otherwise)].push(RuleId::new(id)));
        }
        for rules in by_row {
            let [eof, otherwise] = rules.map(|rules| exit_of(&mut tables, &rules));
            tables.eof.push(eof);
            tables.otherwise.push(otherwise);
        }
        let number: Vec<u32> =
            (0..contexts.state_count()).map(|state| context_state(automaton, StateId::new(state))).collect();
        for state in contexts.states() {
            tables.add_state(
                if contexts.accepts[state.index()].is_empty() { NO_MATCH } else { 0 },
                contexts,
                state,
                &number,
            );
        }
        tables
    }

    pub fn guard_of(&self, grammar: &Grammar, rule: RuleId) -> Guard {
        grammar.rules[rule.index()].guard().map_or(Guard::Always, |guard| self.guards[guard.index()])
    }

    fn add_choices(&mut self, grammar: &Grammar, exits: &Exits, rules: &[RuleId]) -> Exit {
        let list = GUARDED + self.choices.len() as Exit;
        for &rule in rules {
            self.choices.push((self.guard_of(grammar, rule), exits.of(rule)));
        }
        self.choices.push((Guard::Always, NO_MATCH));
        list
    }

    fn add_state(&mut self, exit: Exit, dfa: &Dfa, state: StateId, number: &[u32]) {
        self.accepts.extend_from_slice(&exit.to_le_bytes());
        for target in if self.state_width == SPARSE { Vec::new() } else { dfa.row(state) } {
            self.next.extend_from_slice(&number[target.index()].to_le_bytes()[..self.state_width]);
        }
    }

    pub fn view(&self) -> Tables<'_> {
        Tables {
            text: self.text,
            class_count: self.class_count,
            first_non_ascii: self.first_non_ascii,
            byte_classes: &self.byte_classes,
            char_classes: self.char_classes.each_ref().map(Vec::as_slice),
            state_width: self.state_width,
            next: &self.next,
            accepts: &self.accepts,
            unbounded_states: self.unbounded_states,
            starts: &self.starts,
            eof: &self.eof,
            otherwise: &self.otherwise,
            starters: &self.starters,
            mode_count: self.mode_count,
            previous_classes: &self.previous_classes,
            line_ends: &self.line_ends,
            columns: self.columns,
            kinds: self.kinds,
            effects: &self.effects,
            choices: &self.choices,
            word_classes: &self.word_classes,
            context_base: self.context_base,
            context_states: self.context_states,
            lookahead: self.lookahead,
            max_mode_depth: self.max_mode_depth,
            conditions: self.conditions,
            leads_to: &self.leads_to,
            bom: self.bom,
            long_errors: self.long_errors,
            settled: self.settled,
        }
    }
}

/// How far past the end of a match the `match` scanner can have looked, before it reports that match.
fn lookahead(automaton: &Automaton) -> usize {
    // It has moved on by at most a short fallback, or it would have left the token to the tables.
    let moved = SHORT_FALLBACK;
    // There it has tried one more step, which reads a character or compares a text.
    let step = LONGEST_TEXT.max(LONGEST_CHAR);
    // Or it has tested what follows: the characters of a `/ !q`, and then one for an anchor after them.
    let context = LONGEST_CHAR * (automaton.contexts.guard_reach + 1);
    moved + step.max(context)
}

/// `Tables::starters`, for a spec with `otherwise`.
fn starters(grammar: &Grammar, automaton: &Automaton) -> Vec<u8> {
    let (dfa, alphabet) = (&automaton.dfa, &automaton.alphabet);
    let rows = if grammar.rules.iter().any(|rule| rule.is_otherwise) { grammar.row_count() } else { 0 };
    let bits = |row| {
        let starts = BTreeSet::from_iter(dfa.starts_of(ModeId::new(row)));
        let goes_on = |class| starts.iter().any(|&&start| dfa.step(start, class) != DEAD);
        let any_wide = alphabet.non_ascii().any(goes_on);
        let may_start = |byte: usize| match byte {
            0x80.. if !grammar.options().bytes => byte >= 0xC0 && any_wide,
            _ => goes_on(alphabet.class_of(byte as u32)),
        };
        std::array::from_fn::<u8, 32, _>(|eight| (0..8).map(|bit| u8::from(may_start(8 * eight + bit)) << bit).sum())
    };
    (0..rows).flat_map(bits).collect()
}

fn guards(grammar: &Grammar, automaton: &Automaton) -> Vec<Guard> {
    let edge = |edges: Edges| match edges {
        Edges::ALL => Edge::Anywhere,
        _ if edges == Edges::line_end() => Edge::LineEnd,
        _ if edges == Edges::word_boundary(false) => Edge::Word(ASCII_WORD),
        _ if edges == Edges::word_boundary(true) => Edge::Word(ANY_WORD),
        _ => Edge::Between(edges.bits()),
    };
    let guards = grammar.guards.iter().zip(&automaton.contexts.guard_starts).map(|(guard, start)| match *guard {
        grammar::Guard::Edge(at) => Guard::At(edge(at)),
        grammar::Guard::Not(_, at) => Guard::Not(context_state(automaton, start.unwrap_or(DEAD)), edge(at)),
    });
    guards.collect()
}

/// The word bits of each class, or nothing if no anchor tells words from other characters.
fn word_classes(grammar: &Grammar, automaton: &Automaton) -> Vec<u8> {
    let starts = grammar.rules.iter().flat_map(|rule| &rule.matcher).map(|matcher| matcher.start);
    let ends = grammar.guards.iter().map(|&(grammar::Guard::Edge(at) | grammar::Guard::Not(_, at))| at);
    let sees_words = |edges: Edges| {
        let differs = |word| edges.tells_apart(word, Side::Other) || edges.row(word) != edges.row(Side::Other);
        differs(Side::AsciiWord) || differs(Side::WideWord)
    };
    let count = if starts.chain(ends).any(sees_words) { automaton.alphabet.class_count() } else { 0 };
    let bits = |class| match automaton.alphabet.side(ClassId::new(class)) {
        Side::AsciiWord => ASCII_WORD | ANY_WORD,
        Side::WideWord => ANY_WORD,
        _ => 0,
    };
    (0..count).map(bits).collect()
}

/// Without an allocator the stack lies inside the lexer, so it is short if no rule uses it.
fn max_mode_depth(grammar: &Grammar) -> u32 {
    let pushes = grammar.rules.iter().any(|rule| matches!(rule.change, Some(spec::ModeChange::Push(_))));
    let is_used = pushes || grammar.any_action(|powers| powers.changes_mode);
    grammar.options().max_mode_depth().min(if grammar.options().no_std && !is_used { 256 } else { u32::MAX as usize })
        as u32
}

/// `Tables::leads_to`, by state. Each condition spreads backwards from the states of its rules.
fn leads_to(grammar: &Grammar, dfa: &Dfa) -> Vec<Vec<u8>> {
    let count = grammar.conditions.len();
    if count == 0 {
        return Vec::new();
    }
    let (sources, mut bits) = (Sources::new(dfa), vec![vec![0u8; count / 8 + 1]; dfa.state_count()]);
    for state in dfa.states() {
        for rule in &dfa.accepts[state.index()] {
            let index = grammar.rules[rule.index()].condition.map_or(count, |condition| condition.index());
            sources.spread(state, |state| {
                let byte = &mut bits[state.index()][index / 8];
                std::mem::replace(byte, *byte | 1 << (index % 8)) != *byte
            });
        }
    }
    bits
}
