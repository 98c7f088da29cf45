//! Takes keywords out of the `match` scanner's automaton.
//!
//! Where a later rule, the host, matches every word of a literal rule, the scanner runs the host
//! alone and then looks the text up in a perfect hash table. That trades a hard-to-predict branch
//! on each letter for a few instructions with no branch.

use super::Exits;
use super::perfect_hash::{Hashed, MOST_WORDS, Slots};
use crate::automaton::Automaton;
use crate::automaton::dfa::Dfa;
use crate::ir::edge::Edges;
use crate::ir::grammar::{Grammar, Rule};
use crate::ir::id::{ClassId, RuleId, SetId, StateId};
use crate::ir::pattern::{Node, Pattern};
use crate::runtime::exits::{Exit, GUARDED, SKIP, SLOW};
use crate::runtime::hashes::{FILTER_ROWS, LONG_KEYWORD, filter_row, long_hash, long_offsets};
use std::collections::{BTreeMap, BTreeSet};

const LONGEST_WORD: usize = 255;

pub struct Extraction {
    /// The automaton without the keywords, if any were taken out.
    pub dfa: Option<Dfa>,
    pub rules: BTreeSet<RuleId>,
    pub tables: Vec<KeywordTable>,
    /// Steps of `dfa` on `ſ` or `K` (U+212A), which fold to ASCII letters but are not hashed.
    pub exotic: BTreeSet<(StateId, ClassId)>,
}

/// The fields of the runtime's `Keywords`, which describes them.
pub struct KeywordTable {
    pub host: RuleId,
    /// The `Rule::after` of its words.
    pub after: u64,
    pub hashed: u64,
    pub lengths: Vec<u8>,
    pub short: Hashed,
    pub long: Hashed,
    /// Whether it never leaves a word to the table scanner.
    pub settles_all: bool,
}

impl KeywordTable {
    /// Stands for a match of the host of the table with this index that has yet to be looked up.
    pub fn pending_exit(index: usize) -> Exit {
        GUARDED + index as Exit
    }
}

/// One byte of a word, and whether it matches in either case.
#[derive(Clone, Copy)]
struct Letter {
    set: SetId,
    byte: u8,
    folded: bool,
}

type Word = Vec<Letter>;

pub fn extract(grammar: &Grammar, automaton: &Automaton, exits: &Exits) -> Extraction {
    let words: Vec<Option<Vec<Word>>> = grammar.rules.iter().map(|rule| words(grammar, rule)).collect();
    let mut groups: BTreeMap<RuleId, Vec<(RuleId, &Word)>> = BTreeMap::new();
    for (index, own) in words.iter().enumerate() {
        let rule = RuleId::new(index);
        let Some((own, host)) = own.as_ref().and_then(|own| Some((own, host(grammar, automaton, rule, own)?))) else {
            continue;
        };
        if words[host.index()].is_none() && exits.of(host) != SKIP && exits.of(rule) != SKIP {
            groups.entry(host).or_default().extend(own.iter().map(|word| (rule, word)));
        }
    }
    // A table is used after the same tokens for all its words. Any others stay in the automaton.
    let after = |&(rule, _): &(RuleId, &Word)| grammar.rules[rule.index()].after;
    for words in groups.values_mut() {
        let mut counts: BTreeMap<u64, usize> = BTreeMap::new();
        words.iter().for_each(|word| *counts.entry(after(word)).or_default() += 1);
        let commonest = counts.into_iter().max_by_key(|&(_, count)| count).map(|(after, _)| after);
        words.retain(|word| Some(after(word)) == commonest);
    }
    let table = |(&host, words): (&RuleId, &Vec<_>)| table(host, after(&words[0]), words, exits);
    let tables: Vec<KeywordTable> = groups.iter().filter_map(table).collect();
    let extracted = || tables.iter().flat_map(|table| &groups[&table.host]);
    let rules: BTreeSet<RuleId> = extracted().map(|&(rule, _)| rule).collect();
    let dfa = (!rules.is_empty()).then(|| automaton.restricted(grammar, &|rule| !rules.contains(&rule))).flatten();
    let Some(dfa) = dfa else {
        return Extraction { dfa: None, rules: BTreeSet::new(), tables: Vec::new(), exotic: BTreeSet::new() };
    };
    let mut exotic = BTreeSet::new();
    for &(rule, word) in extracted() {
        walk(automaton, &dfa, starts(grammar, &dfa, rule), word, &mut |step| exotic.extend([step]));
    }
    Extraction { dfa: Some(dfa), rules, tables, exotic }
}

fn is_bare(rule: &Rule) -> bool {
    rule.matcher
        .as_ref()
        .is_some_and(|matcher| matcher.start == Edges::ALL && matcher.context.is_none() && matcher.guard.is_none())
}

/// The words of a rule that is a choice of ASCII literals.
fn words(grammar: &Grammar, rule: &Rule) -> Option<Vec<Word>> {
    let words = spellings(grammar, &rule.matcher.as_ref().filter(|_| is_bare(rule))?.head)?;
    words.iter().all(|word| !word.is_empty()).then_some(words)
}

fn spellings(grammar: &Grammar, pattern: &Pattern) -> Option<Vec<Word>> {
    match &*pattern.node {
        &Node::Set(set) => {
            let ranges = &grammar.sets.all()[set.index()];
            let (ascii, other) = ranges.split_at(ranges.partition_point(|range| range.1 < 0x80));
            let (byte, folded) = match (ascii, other) {
                (&[(low, high)], []) if low == high => (low, false),
                (&[(upper @ 0x41..=0x5A, a), (lower, b)], [] | [(0x17F, 0x17F)] | [(0x212A, 0x212A)])
                    if (upper, upper + 32, lower) == (a, lower, b) =>
                {
                    (upper, true)
                }
                _ => return None,
            };
            Some(vec![vec![Letter { set, byte: byte as u8, folded }]])
        }
        Node::Either(branches) => {
            let branches: Vec<Vec<Word>> =
                branches.iter().map(|branch| spellings(grammar, branch)).collect::<Option<_>>()?;
            Some(branches.concat()).filter(|words| words.len() <= MOST_WORDS)
        }
        Node::Sequence(parts) => parts.iter().try_fold(vec![Word::new()], |fronts, part| {
            let backs = spellings(grammar, part)
                .filter(|backs| fronts.len() * backs.len() <= fronts.len().max(backs.len()).max(64))?;
            let words: Vec<Word> =
                fronts.iter().flat_map(|front| backs.iter().map(move |back| [&front[..], back].concat())).collect();
            words.iter().all(|word| word.len() <= LONGEST_WORD).then_some(words)
        }),
        _ => None,
    }
}

fn starts(grammar: &Grammar, dfa: &Dfa, rule: RuleId) -> Vec<StateId> {
    grammar.rows_of(&grammar.rules[rule.index()]).flat_map(|row| *dfa.starts_of(row)).collect()
}

/// The states after every ASCII spelling of `word`. Other steps on the way go to `exotic`.
fn walk(
    automaton: &Automaton,
    dfa: &Dfa,
    mut states: Vec<StateId>,
    word: &Word,
    exotic: &mut dyn FnMut((StateId, ClassId)),
) -> Vec<StateId> {
    let first_non_ascii = automaton.alphabet.class_of(0x80);
    for letter in word {
        states.sort_unstable();
        states.dedup();
        let mut targets = Vec::new();
        for &state in &states {
            for &class in automaton.alphabet.members(letter.set) {
                if class < first_non_ascii { targets.push(dfa.step(state, class)) } else { exotic((state, class)) }
            }
        }
        states = targets;
    }
    states
}

/// The one rule that would win on all of `words` if `rule`, which does win, were not there.
fn host(grammar: &Grammar, automaton: &Automaton, rule: RuleId, words: &[Word]) -> Option<RuleId> {
    let subsets = &automaton.subsets;
    let (mut host, mut pays) = (None, false);
    for word in words {
        for state in walk(automaton, &subsets.dfa, starts(grammar, &subsets.dfa, rule), word, &mut drop) {
            let mut markers = automaton.glushkov.markers(&subsets.sets[state.index()]);
            let (winner, second) = (markers.next()?, markers.next()?);
            // After some tokens an earlier rule takes the word, as it would from the host.
            if winner != rule
                && grammar.rules[winner.index()].has_after()
                && grammar.rules[winner.index()].proviso().is_none()
            {
                continue;
            }
            if winner != rule || *host.get_or_insert(second) != second {
                return None;
            }
            // The first jump tells a character from all others. A catch-all adds nothing to that.
            let mut positions = subsets.sets[state.index()].iter().map(|at| &automaton.glushkov.positions[at.index()]);
            pays |= word.len() > 1 || positions.any(|position| position.rule == second && position.classes.is_some());
        }
    }
    // The table is chosen by the host alone, so the two must be active in the same places.
    host.filter(|_| pays).filter(|host| {
        let host = &grammar.rules[host.index()];
        is_bare(host) && !host.has_after() && host.modes == grammar.rules[rule.index()].modes
    })
}

fn table(host: RuleId, after: u64, words: &[(RuleId, &Word)], exits: &Exits) -> Option<KeywordTable> {
    let any_folded = words.iter().any(|(_, word)| word.iter().any(|letter| letter.folded));
    let hashed = u64::from_le_bytes([if any_folded { 0xDF } else { 0xFF }; 8]);
    let (mut short, mut long) = (Slots::new(hashed), Slots::new(hashed));
    for &(rule, word) in words {
        let eight = |at: usize| {
            let pack = |byte: fn(&Letter) -> u8| {
                word[at..].iter().take(8).rfold(0, |packed, letter| packed << 8 | u64::from(byte(letter)))
            };
            (pack(|letter| if letter.folded { 0xDF } else { 0xFF }), pack(|letter| letter.byte))
        };
        let len = word.len().min(LONG_KEYWORD);
        short.add([eight(0)], len, if len == LONG_KEYWORD { SLOW } else { exits.of(rule) });
        if let Some(offsets) = long_offsets(word.len()) {
            long.add(offsets.map(eight), word.len(), exits.of(rule));
        }
    }
    let settles_all = short.settles_all();
    let lengths = lengths(words);
    let by_length = |len: usize, random: u64| random << (8 * (8 - len.clamp(1, 8)));
    let short = short.place(LONG_KEYWORD + 1, by_length, |[word], len, by| word.wrapping_mul(by[len]))?;
    let long = long.place(4, |_, random| random, |words, len, by| long_hash(words, hashed, len, by))?;
    Some(KeywordTable { host, after, hashed, lengths, short, long, settles_all })
}

fn lengths(words: &[(RuleId, &Word)]) -> Vec<u8> {
    let count = (4 * words.len()).next_power_of_two().min(FILTER_ROWS);
    let mut rows = vec![0u32; count];
    for (_, word) in words {
        // Any byte can follow a word of one letter.
        for second in word.get(1).map_or(0..=255, |letter| letter.byte..=letter.byte) {
            rows[filter_row(u16::from_le_bytes([word[0].byte, second]).into()) % count] |= 1 << (word.len() % 32);
        }
    }
    rows.into_iter().flat_map(u32::to_le_bytes).collect()
}
