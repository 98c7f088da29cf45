//! The automaton of `runtime/lanes`, which reads bytes and restarts itself at the end of
//! each token. Whatever it cannot follow leads to a `LOST` mark, so it may leave out any state.
//!
//! It spells out keywords as far as it has room. A word that goes further is looked up by hash.

mod marks;
mod shuffle;
mod wide;

pub use shuffle::Shuffle;

use super::Exits;
use super::keywords::{Extraction, KeywordTable};
use super::sources::Sources;
use crate::automaton::Automaton;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::grammar::Grammar;
use crate::ir::id::{ClassId, ModeId, RuleId, StateId};
use crate::ir::spec::ModeChange;
use crate::runtime::exits::{Exit, NO_MATCH, SKIP};
use crate::runtime::marks::{LOST, WAIT_AFTER_BEGIN};
use crate::runtime::tables::{MODE_BITS, Mode};
use marks::{Mark, Role};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use wide::{Outlook, add_wide};

/// A state is a byte, and so is a mark, of which there is at most one for each state but the traps.
const MOST_STATES: usize = 254;
const MOST_MODES: usize = 32;
/// With fewer, as in formats for data, the jumps of the `match` scanner are mostly predicted.
const BRANCHY_KINDS: usize = 24;

/// A mark and a state, as they lie in the table.
type Entry = [u8; 2];
/// By byte. `None` where the state cannot see that byte.
type Row = [Option<Entry>; 256];

/// The fields of the runtime's `LaneTables`, which describes them.
pub struct Lanes {
    pub next: Vec<u8>,
    pub begins: Vec<u8>,
    pub marks: Vec<Mark>,
    pub is_branchy: bool,
    /// The same automaton, if it fits in vectors.
    pub shuffle: Option<Shuffle>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// In a token that lanes cannot follow.
    Trap,
    /// Before a token.
    Begin,
    /// Waiting for the next line, which is unlikely to start inside a string.
    Wait,
    /// After a character that starts no token.
    Error,
    /// In this state of the automaton without keywords, on text that is no keyword's front.
    Plain(StateId),
    /// The same, on text that may be.
    Unsure(StateId),
    /// On a keyword's front: in this state of the whole automaton, and in that of the other.
    Spelling(StateId, StateId),
}

/// The "mode" is a [row](Grammar::row) of starts, so it holds the class of the previous token too.
type State = (ModeId, Place);

struct Builder<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    exits: &'a Exits,
    /// The automaton without `keywords`.
    dfa: &'a Dfa,
    keywords: &'a Extraction,
    /// By state of the whole automaton, and by state of `dfa`.
    leads_to_keyword: Vec<bool>,
    leads_to_host: Vec<bool>,
    /// The same, to a match that leaves the previous token as it was.
    leads_to_trivia: [Vec<bool>; 2],
    has_otherwise: bool,
    /// By mode: where a `pop` most likely returns to.
    outer: Vec<ModeId>,
    states: Vec<State>,
    numbers: HashMap<State, u8>,
}

impl Lanes {
    pub fn new(grammar: &Grammar, automaton: &Automaton, exits: &Exits, keywords: &Extraction) -> Self {
        let dfa = keywords.dfa.as_ref().unwrap_or(&automaton.dfa);
        let hosts: BTreeSet<RuleId> = keywords.tables.iter().map(|table| table.host).collect();
        let modes = || (0..grammar.row_count().min(MOST_MODES)).map(ModeId::new);
        let has_classes = grammar.row_count() > grammar.modes.len();
        let rules = (0..grammar.rules.len()).map(RuleId::new);
        let trivia =
            rules.filter(|rule| has_classes && grammar.class_after(&grammar.rules[rule.index()]).is_none()).collect();
        let mut builder = Builder {
            grammar,
            automaton,
            exits,
            dfa,
            keywords,
            leads_to_keyword: leads_to(&automaton.dfa, &keywords.rules),
            leads_to_host: leads_to(dfa, &hosts),
            leads_to_trivia: [&automaton.dfa, dfa].map(|dfa| leads_to(dfa, &trivia)),
            has_otherwise: grammar.rules.iter().any(|rule| rule.is_otherwise),
            outer: modes().map(|mode| outer_mode(grammar, grammar.split_row(mode).0)).collect(),
            states: Vec::new(),
            numbers: HashMap::new(),
        };
        for mode in modes() {
            [Place::Trap, Place::Begin, Place::Wait, Place::Error]
                .into_iter()
                .for_each(|place| builder.add((mode, place)));
        }
        builder.explore(|place| match place {
            Place::Spelling(_, state) => [Place::Plain(state), Place::Unsure(state)],
            _ => [place; 2],
        });
        if has_classes {
            // A word that is hashed stops the list if the rules tell it from its host, so those are spelled first.
            let class = |rule: &RuleId| grammar.class_after(&grammar.rules[rule.index()]);
            let told_apart =
                keywords.rules.iter().copied().filter(|rule| hosts.iter().any(|host| class(host) != class(rule)));
            let leads = leads_to(&automaton.dfa, &told_apart.collect());
            builder.explore(|place| match place {
                Place::Spelling(whole, state) if !leads[whole.index()] => [Place::Unsure(state); 2],
                _ => [place; 2],
            });
        }
        builder.explore(|place| [place; 2]);
        builder.finish()
    }

    /// The first marks of skips, of words and of bare matches.
    pub fn firsts(&self) -> [usize; 3] {
        [Role::Skip, Role::Word, Role::Bare(0)].map(|role| self.marks.partition_point(|mark| mark.role < role))
    }
}

impl Builder<'_> {
    /// Numbers what stands for each place that can be reached, nearest to a start first.
    fn explore(&mut self, stand_ins: impl Fn(Place) -> [Place; 2]) {
        let mut next = 0;
        while let Some(&(mode, place)) = self.states.get(next) {
            for class in (0..self.dfa.class_count).map(ClassId::new) {
                let target = if place == Place::Begin { self.restart(mode, class) } else { self.step(place, class) };
                target.into_iter().flat_map(&stand_ins).for_each(|target| self.add((mode, target)));
            }
            next += 1;
        }
    }

    /// Inside a token that is sure to become the previous one, the one before it no longer matters.
    fn simplest(&self, (row, place): State) -> State {
        let [whole, plain] = &self.leads_to_trivia;
        let remembers = match place {
            Place::Plain(state) | Place::Unsure(state) => plain[state.index()],
            Place::Spelling(full, state) => whole[full.index()] || plain[state.index()],
            _ => true,
        };
        (if remembers { row } else { self.grammar.split_row(row).0 }, place)
    }

    fn add(&mut self, state: State) {
        let state = self.simplest(state);
        if self.states.len() < MOST_STATES && !self.numbers.contains_key(&state) {
            self.numbers.insert(state, self.states.len() as u8);
            self.states.push(state);
        }
    }

    fn number(&self, (mode, place): State) -> u8 {
        match (self.numbers.get(&self.simplest((mode, place))), place) {
            (Some(&number), _) => number,
            (None, Place::Spelling(_, state)) => self.number((mode, Place::Unsure(state))),
            (None, Place::Trap) => 0,
            (None, _) => self.number((mode, Place::Trap)),
        }
    }

    /// `None` if the token ends before this character.
    fn step(&self, place: Place, class: ClassId) -> Option<Place> {
        let (Place::Plain(state) | Place::Unsure(state) | Place::Spelling(_, state)) = place else { return None };
        if place != Place::Plain(state) && self.keywords.exotic.contains(&(state, class)) {
            return Some(Place::Trap);
        }
        let target = Some(self.dfa.step(state, class)).filter(|&target| target != DEAD)?;
        Some(match place {
            Place::Spelling(whole, _) => self.spelling(self.automaton.dfa.step(whole, class), target),
            Place::Unsure(_) if self.leads_to_host[target.index()] => Place::Unsure(target),
            _ => Place::Plain(target),
        })
    }

    fn spelling(&self, whole: StateId, state: StateId) -> Place {
        if self.leads_to_keyword[whole.index()] { Place::Spelling(whole, state) } else { Place::Plain(state) }
    }

    /// `None` if no token starts so. Lanes do not know what lies before a token.
    fn restart(&self, mode: ModeId, class: ClassId) -> Option<Place> {
        let starts = self.automaton.dfa.starts_of(mode).iter().zip(self.dfa.starts_of(mode));
        let mut targets = starts.map(|(&whole, &state)| self.step(self.spelling(whole, state), class));
        let first = targets.next()?;
        if targets.all(|target| target == first) { first } else { Some(Place::Trap) }
    }

    /// The exit of a token that ends in this state, if lanes can tell, and the likely mode after it.
    fn ending(&self, (mode, place): State) -> (Option<Exit>, ModeId) {
        let id = match place {
            Place::Trap | Place::Wait => return (None, mode),
            Place::Begin => return (Some(SKIP), mode),
            Place::Error if self.has_otherwise => return (None, mode),
            Place::Error => return (Some(NO_MATCH), mode),
            Place::Plain(state) | Place::Unsure(state) => self.dfa.accepts[state.index()].first(),
            Place::Spelling(whole, _) => self.automaton.dfa.accepts[whole.index()].first(),
        };
        let Some((&id, rule)) = id.map(|id| (id, &self.grammar.rules[id.index()])) else { return (None, mode) };
        let (own, previous) = self.grammar.split_row(mode);
        let after = match rule.change {
            None => own,
            Some(ModeChange::Push(to) | ModeChange::Goto(to)) => to,
            Some(ModeChange::Pop) => self.outer[mode.index()],
        };
        let table = self.keywords.tables.iter().position(|table| table.host == id && matches!(place, Place::Unsure(_)));
        // A keyword would not make its host's change of mode.
        let sure = rule.guard().is_none() && (after == own || table.is_none());
        let after = self.grammar.row(after, self.grammar.class_after(rule).unwrap_or(previous));
        (sure.then(|| table.map_or(self.exits.of(id), KeywordTable::pending_exit)), after)
    }

    /// A letter that starts no token more likely means that the lane began inside a string or a
    /// comment, so it goes there. One that ends with the line does least harm if that is wrong.
    fn inside_text(&self, mode: ModeId) -> Option<Place> {
        let classes: Vec<ClassId> = (0..128).map(|byte| self.automaton.alphabet.class_of(byte)).collect();
        let loops = |place: Place, class: ClassId| self.step(place, class) == Some(place);
        let breadth = |place: Place| classes.iter().filter(|&&class| loops(place, class)).count();
        let places = self.states.iter().filter(|state| state.0 == self.grammar.split_row(mode).0).map(|state| state.1);
        places.filter(|&place| breadth(place) > 80).max_by_key(|&place| (!loops(place, classes[10]), breadth(place)))
    }

    /// By class: the state of a new token, and whether that is only a guess.
    fn restarts(&self, mode: ModeId) -> Vec<(u8, bool)> {
        let alphabet = &self.automaton.alphabet;
        let letters = (0..128).filter(u8::is_ascii_alphanumeric).map(|byte| alphabet.class_of(byte.into()));
        let (letters, inside) = (BTreeSet::from_iter(letters.chain(alphabet.non_ascii())), self.inside_text(mode));
        let restart = |class| match (self.restart(mode, class), inside) {
            (Some(place), _) => (self.number((mode, place)), false),
            (None, Some(place)) if letters.contains(&class) => (self.number((mode, place)), true),
            (None, _) => (self.number((mode, Place::Error)), false),
        };
        (0..self.dfa.class_count).map(ClassId::new).map(restart).collect()
    }

    /// `endings` are by state, and `marks` are all of their marks, in order.
    fn rows(&self, endings: &[(Option<Mark>, ModeId)], marks: &[Mark]) -> Vec<Row> {
        let (alphabet, text) = (&self.automaton.alphabet, !self.grammar.options().bytes);
        let (mut rows, mut outlooks, mut restarts) = (Vec::new(), Vec::new(), BTreeMap::new());
        for (&(mode, place), &(mark, after)) in self.states.iter().zip(endings) {
            if place == Place::Wait {
                let target = |byte| if byte == usize::from(b'\n') { Place::Begin } else { Place::Wait };
                rows.push(std::array::from_fn(|byte| Some([0, self.number((mode, target(byte)))])));
                outlooks.push(None);
                continue;
            }
            let restarts = restarts.entry(after).or_insert_with(|| self.restarts(after));
            let mark = marks.iter().position(|&known| Some(known) == mark);
            let entry = |class: ClassId| match (self.step(place, class), restarts[class.index()], mark) {
                (Some(target), ..) => [0, self.number((mode, target))],
                (None, (target, false), Some(mark)) => [mark as u8, target],
                (None, (target, _), _) => [LOST, target],
            };
            rows.push(std::array::from_fn(|byte| (byte < 128 || !text).then(|| entry(alphabet.class_of(byte as u32)))));
            let trap = self.number((mode, Place::Trap));
            outlooks.push(text.then(|| Outlook { entries: alphabet.non_ascii().map(entry).collect(), trap }));
        }
        if text {
            add_wide(alphabet, &outlooks, &mut rows);
        }
        rows
    }

    fn finish(&self) -> Lanes {
        let endings = Vec::from_iter(self.states.iter().map(|&state| {
            let (exit, after) = self.ending(state);
            (exit.map(|exit| Mark::new(self.exits, exit, start(self.grammar.split_row(after)))), after)
        }));
        let mut marks = vec![Mark::NONE; usize::from(LOST) + 1];
        marks.extend(BTreeSet::from_iter(endings.iter().filter_map(|ending| ending.0)));
        let rows = self.rows(&endings, &marks);
        let begins = Vec::from_iter((0..self.outer.len()).map(ModeId::new).map(|mode| {
            let [begin, wait] = [Place::Begin, Place::Wait].map(|place| self.number((mode, place)));
            assert_eq!(wait, begin + WAIT_AFTER_BEGIN, "an unchecked load rests on this");
            begin
        }));
        // A lane that starts inside a character can see any byte. It stays where it is.
        let entries = |(row, state): (&Row, u8)| row.map(|entry| entry.unwrap_or([0, state]));
        let next = rows.iter().zip(0..=u8::MAX).flat_map(entries).flatten().collect();
        let options = self.grammar.options();
        let shuffle = (!options.safe && !options.no_std).then(|| Shuffle::new(&rows, begins[0])).flatten();
        Lanes { next, begins, marks, is_branchy: self.grammar.kinds.len() >= BRANCHY_KINDS, shuffle }
    }
}

/// What `Modes::start` gives for this mode and class of previous token.
fn start((mode, class): (ModeId, usize)) -> Mode {
    (class << MODE_BITS | mode.index()) as Mode
}

/// The mode from which most rules push `mode`.
fn outer_mode(grammar: &Grammar, mode: ModeId) -> ModeId {
    let mut counts: BTreeMap<ModeId, usize> = BTreeMap::new();
    let pushes = grammar.rules.iter().filter(|rule| rule.change == Some(ModeChange::Push(mode)));
    for &from in pushes.flat_map(|rule| &rule.modes).filter(|&&from| from != mode) {
        *counts.entry(from).or_default() += 1;
    }
    counts.into_iter().rev().max_by_key(|&(_, count)| count).map_or(ModeId(0), |(from, _)| from)
}

/// For each state, whether one of `rules` can win there or further on.
fn leads_to(dfa: &Dfa, rules: &BTreeSet<RuleId>) -> Vec<bool> {
    let mut leads = vec![false; dfa.state_count()];
    if !rules.is_empty() {
        let sources = Sources::new(dfa);
        for state in dfa.states().filter(|state| dfa.accepts[state.index()].iter().any(|rule| rules.contains(rule))) {
            sources.spread(state, |state| !std::mem::replace(&mut leads[state.index()], true));
        }
    }
    leads
}
