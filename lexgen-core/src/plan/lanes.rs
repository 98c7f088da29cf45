//! The automaton of the batch kernels, which restarts itself at the end of each token.

use super::Exits;
use crate::automaton::Automaton;
use crate::automaton::dfa::DEAD;
use crate::ir::grammar::Grammar;
use crate::ir::id::{ClassId, ModeId, StateId};
use crate::runtime::data::{Change, DECODE, FIRST_KIND, LOST, SKIP, SKIPPED, Split, row_unit};

/// A larger table would miss the cache on most steps.
const MOST_ENTRIES: usize = 1 << 18;
/// The shuffle kernel indexes a register of this many bytes by state and by class.
const REGISTER: usize = 64;

/// The fields of the runtime's `LaneTables` and `ShuffleTables`, which describe them.
pub struct Lanes {
    pub mark_bits: u32,
    pub classes: Vec<u8>,
    /// Empty if the lexer has no kernel.
    pub next: Vec<u8>,
    pub branchy: bool,
    pub shuffle: Option<[(&'static str, Vec<u8>); 7]>,
}

/// Mode `Main`, with all that a lane cannot do leading to a `LOST` mark.
struct Restarting {
    /// By state and class. 0 ends the token.
    targets: Vec<Vec<usize>>,
    /// By state: the mark if the token ends there.
    marks: Vec<u32>,
    /// By class: the state that a new token goes to, and whether no token can start so.
    restarts: Vec<(usize, bool)>,
}

/// State 0 is at a token's start, and this one is inside a token that lanes cannot follow.
const TRAP: usize = 1;

impl Lanes {
    pub fn new(grammar: &Grammar, automaton: &Automaton, exits: &Exits) -> Self {
        let (alphabet, text) = (&automaton.alphabet, !grammar.options().bytes);
        let mark_bits = if FIRST_KIND + exits.kinds <= 256 { 8 } else { 16 };
        let class_of = |byte: u32| match byte {
            0x80..0xC0 if text => alphabet.class_count(),
            // With one such class there is no trie, and a `DECODE` would never be replaced.
            0xC0.. if text && alphabet.non_ascii().count() == 1 => alphabet.class_of(0x80).index(),
            0xC0.. if text => alphabet.class_of_lead(byte as u8).map_or(usize::from(DECODE), ClassId::index),
            _ => alphabet.class_of(byte).index(),
        };
        let classes = (0..256).map(|byte| class_of(byte) as u8).collect();
        let width = (alphabet.class_count() + 1).next_multiple_of(row_unit(mark_bits));
        if alphabet.class_count() >= usize::from(DECODE) || (automaton.dfa.state_count() + 1) * width > MOST_ENTRIES {
            return Lanes { mark_bits, classes, next: Vec::new(), branchy: false, shuffle: None };
        }
        let lanes = Restarting::new(grammar, automaton, exits);
        let can_shuffle = mark_bits == 8 && !grammar.options().safe && !grammar.options().no_std;
        let shuffle = can_shuffle.then(|| lanes.overlapped()).flatten();
        Lanes {
            mark_bits,
            classes,
            next: lanes.dense(width, mark_bits),
            branchy: lanes.marks.len() > REGISTER,
            shuffle,
        }
    }
}

impl Restarting {
    fn new(grammar: &Grammar, automaton: &Automaton, exits: &Exits) -> Self {
        let dfa = &automaton.dfa;
        let guarded = |state: &StateId| {
            dfa.accepts[state.index()].iter().any(|rule| grammar.rules[rule.index()].guard().is_some())
        };
        let mut states = dfa.shortest_paths(dfa.starts[0]).order;
        states.retain(|state| *state != DEAD && !guarded(state));
        let mut number = vec![TRAP; dfa.state_count()];
        number[DEAD.index()] = 0;
        states.iter().zip(2..).for_each(|(state, new)| number[state.index()] = new);

        let row = |state: &StateId| dfa.row(*state).iter().map(|target| number[target.index()]).collect();
        let targets: Vec<Vec<usize>> = [DEAD, DEAD].iter().chain(&states).map(row).collect();
        let mark =
            |state: &StateId| match dfa.accepts[state.index()].first().map(|&rule| bare_exit(exits, exits.of(rule))) {
                Some(SKIP) => SKIPPED,
                Some(kind) if kind < exits.kinds => FIRST_KIND + kind,
                _ => LOST,
            };
        let marks = [SKIPPED, LOST].into_iter().chain(states.iter().map(mark)).collect();

        // An error more likely means that the lane began inside a string or comment, so go there.
        // One that ends with the line does least harm if that is wrong.
        let loops = |state: usize, byte: u32| targets[state][automaton.alphabet.class_of(byte).index()] == state;
        let breadth = |&state: &usize| (0..128).filter(|&byte| loops(state, byte)).count();
        let guess = (2..targets.len())
            .filter(|state| breadth(state) > 80)
            .max_by_key(|state| (!loops(*state, 10), breadth(state)));
        let restart = |class| match dfa.starts_of(ModeId(0)).map(|start| dfa.step(start, ClassId::new(class))) {
            targets if targets.iter().all(|&target| target == DEAD) => (guess.unwrap_or(TRAP), true),
            [first, rest @ ..] if rest.iter().all(|&target| target == first) => (number[first.index()], false),
            _ => (TRAP, false),
        };
        Restarting { restarts: (0..dfa.class_count).map(restart).collect(), targets, marks }
    }

    fn dense(&self, width: usize, mark_bits: u32) -> Vec<u8> {
        let mut table = Vec::new();
        for (state, row) in self.targets.iter().enumerate() {
            for class in 0..width {
                let (target, mark) = match row.get(class) {
                    None => (state, 0),
                    Some(0) => (self.restarts[class].0, if self.restarts[class].1 { LOST } else { self.marks[state] }),
                    Some(&target) => (target, 0),
                };
                table.extend((((target * width / row_unit(mark_bits)) as u32) << mark_bits | mark).to_le_bytes());
            }
        }
        table
    }

    /// Row displacement: each row keeps what differs from its commonest target, fullest rows first.
    fn overlapped(&self) -> Option<[(&'static str, Vec<u8>); 7]> {
        if self.targets.len() > REGISTER || self.restarts.len() >= REGISTER {
            return None;
        }
        let commonest = |row: &Vec<usize>| {
            row.iter().copied().max_by_key(|target| row.iter().filter(|other| *other == target).count())
        };
        let defaults: Vec<usize> = self.targets.iter().map(|row| commonest(row).unwrap_or(0)).collect();
        let entries = |state: usize| -> Vec<(usize, usize)> {
            self.targets[state].iter().copied().enumerate().filter(|&(_, target)| target != defaults[state]).collect()
        };
        let mut order: Vec<usize> = (0..self.targets.len()).collect();
        order.sort_by_key(|&state| std::cmp::Reverse(entries(state).len()));
        [128, 256].into_iter().find_map(|size| {
            let (mut rows, mut owners, mut next) = (vec![0; REGISTER], vec![u8::MAX; size], vec![0; size]);
            for &state in &order {
                let entries = entries(state);
                let row =
                    (0..size).find(|row| entries.iter().all(|(class, _)| owners[(row + class) % size] == u8::MAX))?;
                rows[state] = row as u8;
                for (class, target) in entries {
                    (owners[(row + class) % size], next[(row + class) % size]) = (state as u8, target as u8);
                }
            }
            let register = |values: &mut dyn Iterator<Item = usize>| {
                values.map(|value| value as u8).chain([0; REGISTER]).take(REGISTER).collect()
            };
            Some([
                ("rows", rows),
                ("defaults", register(&mut defaults.iter().copied())),
                ("marks", register(&mut self.marks.iter().map(|&mark| mark as usize))),
                ("restarts", register(&mut self.restarts.iter().map(|restart| restart.0))),
                (
                    "caps",
                    register(&mut self.restarts.iter().map(|restart| if restart.1 { LOST as usize } else { 255 })),
                ),
                ("owners", owners),
                ("next", next),
            ])
        })
    }
}

/// A batch runs no code, so a rule with no other effect is as good as plain.
fn bare_exit(exits: &Exits, exit: u32) -> u32 {
    match exit.checked_sub(exits.kinds).and_then(|index| exits.effects.get(index as usize)) {
        Some((_, effect)) if matches!((effect.split, effect.change), (Split::Whole, Change::Stay)) => effect.gives,
        _ => exit,
    }
}
