//! Takes keywords out of the `match` scanner's automaton.
//!
//! Where a later rule, the host, matches every word of a literal rule, the scanner runs the host
//! alone and then looks the text up in a perfect hash table. That trades a hard-to-predict branch
//! on each letter for a few instructions with no branch.

use super::Exits;
use crate::automaton::Automaton;
use crate::automaton::dfa::Dfa;
use crate::ir::edge::Edges;
use crate::ir::grammar::{Grammar, Rule};
use crate::ir::id::{ClassId, RuleId, SetId, StateId};
use crate::ir::pattern::{Node, Pattern};
use crate::runtime::data::{Exit, LONG_KEYWORD, SKIP, SLOW};
use std::collections::{BTreeMap, BTreeSet};

const LONGEST_WORD: usize = 255;
const MOST_WORDS: usize = 20_000;

pub struct Extraction {
    /// The automaton without the keywords, if any were taken out.
    pub dfa: Option<Dfa>,
    pub tables: Vec<KeywordTable>,
    /// Steps of `dfa` on `ſ` or `K` (U+212A), which fold to ASCII letters but are not hashed.
    pub exotic: BTreeSet<(StateId, ClassId)>,
}

/// The fields of the runtime's `Keywords`, which describes them.
pub struct KeywordTable {
    pub host: RuleId,
    pub hashed: u64,
    pub multipliers: [u64; LONG_KEYWORD + 1],
    pub displacements: Vec<u8>,
    pub slots: Vec<u8>,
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
    let tables: Vec<KeywordTable> = groups.iter().filter_map(|(&host, words)| table(host, words, exits)).collect();
    let extracted = || tables.iter().flat_map(|table| &groups[&table.host]);
    let rules: BTreeSet<RuleId> = extracted().map(|&(rule, _)| rule).collect();
    let dfa = (!rules.is_empty()).then(|| automaton.restricted(grammar, &|rule| !rules.contains(&rule))).flatten();
    let Some(dfa) = dfa else { return Extraction { dfa: None, tables: Vec::new(), exotic: BTreeSet::new() } };
    let mut exotic = BTreeSet::new();
    for &(rule, word) in extracted() {
        walk(automaton, &dfa, starts(grammar, &dfa, rule), word, &mut |step| exotic.extend([step]));
    }
    Extraction { dfa: Some(dfa), tables, exotic }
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
    let modes = grammar.rules[rule.index()].modes.iter();
    modes.flat_map(|&mode| *dfa.starts_of(mode)).collect()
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
    let mut host = None;
    for word in words {
        for state in walk(automaton, &subsets.dfa, starts(grammar, &subsets.dfa, rule), word, &mut drop) {
            let mut markers = automaton.glushkov.markers(&subsets.sets[state.index()]);
            let (winner, second) = (markers.next()?, markers.next()?);
            if winner != rule || *host.get_or_insert(second) != second {
                return None;
            }
        }
    }
    // The table is chosen by the host alone, so the two must be active in the same places.
    host.filter(|host| {
        is_bare(&grammar.rules[host.index()]) && grammar.rules[host.index()].modes == grammar.rules[rule.index()].modes
    })
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Slot {
    mask: u64,
    word: u64,
    exit: Exit,
    len: usize,
}

/// Hash and displace: the top bits of a product pick a bucket, whose words are then moved
/// together to free slots.
fn table(host: RuleId, words: &[(RuleId, &Word)], exits: &Exits) -> Option<KeywordTable> {
    let any_folded = words.iter().any(|(_, word)| word.iter().any(|letter| letter.folded));
    let hashed = u64::from_le_bytes([if any_folded { 0xDF } else { 0xFF }; 8]);
    let mut keys: BTreeMap<(u64, usize), Slot> = BTreeMap::new();
    for &(rule, word) in words {
        let pack = |byte: fn(&Letter) -> u8| {
            word.iter().take(8).rfold(0, |packed, letter| packed << 8 | u64::from(byte(letter)))
        };
        let (len, mask) = (word.len().min(LONG_KEYWORD), pack(|letter| if letter.folded { 0xDF } else { 0xFF }));
        // A slot sees eight bytes. Where those cannot settle it, the table scanner does.
        let exit = if len == LONG_KEYWORD { SLOW } else { exits.of(rule) };
        let slot = Slot { mask, word: pack(|letter| letter.byte), exit, len };
        let known = keys.entry((slot.word & hashed, len)).or_insert(slot);
        if *known != slot {
            let mask = known.mask & slot.mask & !(known.word ^ slot.word);
            *known = Slot { mask, word: slot.word & mask, exit: SLOW, len };
        }
    }
    let slot_count = Some((keys.len() * 3 / 2).next_power_of_two()).filter(|_| keys.len() <= MOST_WORDS)?;
    let mut random: u64 = 1;
    (0..200).find_map(|_| {
        let multipliers = std::array::from_fn(|len| {
            random = random.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(0x9E37_79B9_7F4A_7C16);
            (random.rotate_left(32) | 1) << (8 * (8 - len.clamp(1, 8)))
        });
        let hashes = keys.iter().map(|(&(key, len), &slot)| (key.wrapping_mul(multipliers[len]), slot));
        let (displacements, slots) = place(hashes, slot_count)?;
        let encode = |Slot { mask, word, exit, len }| {
            [mask, word, u64::from(exit) | (len as u64) << 32].into_iter().flat_map(u64::to_le_bytes)
        };
        // A free slot is all zeros: it takes only the length 0, which no token has.
        let slots = slots.into_iter().flat_map(|slot| encode(slot.unwrap_or_default())).collect();
        Some(KeywordTable {
            host,
            hashed,
            multipliers,
            displacements: displacements.into_iter().flat_map(u16::to_le_bytes).collect(),
            slots,
        })
    })
}

fn place(hashes: impl Iterator<Item = (u64, Slot)>, slot_count: usize) -> Option<(Vec<u16>, Vec<Option<Slot>>)> {
    let mut buckets = vec![Vec::new(); slot_count];
    for (hash, slot) in hashes {
        let (bucket, home) = crate::runtime::data::keyword_hash(hash, slot_count);
        buckets[bucket].push((home, slot));
    }
    let mut order: Vec<usize> = (0..slot_count).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacements, mut slots) = (vec![0; slot_count], vec![None; slot_count]);
    for bucket in order {
        let shift =
            (0..slot_count).find(|shift| buckets[bucket].iter().all(|(home, _)| slots[home ^ shift].is_none()))?;
        displacements[bucket] = shift as u16;
        for &(home, slot) in &buckets[bucket] {
            if slots[home ^ shift].replace(slot).is_some() {
                return None;
            }
        }
    }
    Some((displacements, slots))
}
