//! The automaton of `runtime/batch/lanes.rs`, which reads bytes and restarts itself at the end of
//! each token. Whatever it cannot follow leads to a `LOST` mark, so it may leave out any state.
//!
//! It spells out keywords as far as it has room. A word that goes further is looked up by hash.

use super::Exits;
use super::keywords::{Extraction, KeywordTable};
use super::lead_bytes::{Entry, Wide};
use super::sources::Sources;
use crate::automaton::Automaton;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::grammar::Grammar;
use crate::ir::id::{ClassId, ModeId, RuleId, StateId};
use crate::ir::spec::ModeChange;
use crate::runtime::exits::{Exit, NO_MATCH, SKIP};
use crate::runtime::marks::{LOST, WAIT_AFTER_BEGIN};
use crate::runtime::tables::Mode;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// A state is a byte, and so is a mark, of which there is at most one for each state.
const MOST_STATES: usize = 254;
const MOST_MODES: usize = 32;
/// With fewer, as in formats for data, the `match` scanner's jumps are predicted and it is quicker.
const FEWEST_KINDS: usize = 24;

/// The fields of the runtime's `LaneTables`, which describes them.
pub struct Lanes {
    pub next: Vec<u8>,
    pub begins: Vec<u8>,
    /// The exit and the mode of each mark after `LOST`.
    pub marks: Vec<(Exit, Mode)>,
    pub hashes: bool,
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
    /// By mode: where a `pop` most likely returns to.
    outer: Vec<ModeId>,
    states: Vec<State>,
    numbers: HashMap<State, u8>,
}

impl Lanes {
    pub fn new(grammar: &Grammar, automaton: &Automaton, exits: &Exits, keywords: &Extraction) -> Option<Self> {
        if grammar.kinds.len() < FEWEST_KINDS {
            return None;
        }
        let dfa = keywords.dfa.as_ref().unwrap_or(&automaton.dfa);
        let hosts = keywords.tables.iter().map(|table| table.host).collect();
        let modes = || (0..grammar.modes.len().min(MOST_MODES)).map(ModeId::new);
        let mut builder = Builder {
            grammar,
            automaton,
            exits,
            dfa,
            keywords,
            leads_to_keyword: leads_to(&automaton.dfa, &keywords.rules),
            leads_to_host: leads_to(dfa, &hosts),
            outer: modes().map(|mode| outer_mode(grammar, mode)).collect(),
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
        builder.explore(|place| [place; 2]);
        Some(builder.finish())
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

    fn add(&mut self, state: State) {
        if self.states.len() < MOST_STATES && !self.numbers.contains_key(&state) {
            self.numbers.insert(state, self.states.len() as u8);
            self.states.push(state);
        }
    }

    fn number(&self, (mode, place): State) -> u8 {
        match (self.numbers.get(&(mode, place)), place) {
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
            Place::Error => return (Some(NO_MATCH), mode),
            Place::Plain(state) | Place::Unsure(state) => self.dfa.accepts[state.index()].first(),
            Place::Spelling(whole, _) => self.automaton.dfa.accepts[whole.index()].first(),
        };
        let Some((&id, rule)) = id.map(|id| (id, &self.grammar.rules[id.index()])) else { return (None, mode) };
        let after = match rule.change {
            None => mode,
            Some(ModeChange::Push(to) | ModeChange::Goto(to)) => to,
            Some(ModeChange::Pop) => self.outer[mode.index()],
        };
        let table = self.keywords.tables.iter().position(|table| table.host == id && matches!(place, Place::Unsure(_)));
        // A keyword would not make its host's change of mode.
        let sure = rule.guard().is_none() && (after == mode || table.is_none());
        (sure.then(|| table.map_or(self.exits.of(id), KeywordTable::pending_exit)), after)
    }

    /// A letter that starts no token more likely means that the lane began inside a string or a
    /// comment, so it goes there. One that ends with the line does least harm if that is wrong.
    fn inside_text(&self, mode: ModeId) -> Option<Place> {
        let classes: Vec<ClassId> = (0..128).map(|byte| self.automaton.alphabet.class_of(byte)).collect();
        let loops = |place: Place, class: ClassId| self.step(place, class) == Some(place);
        let breadth = |place: Place| classes.iter().filter(|&&class| loops(place, class)).count();
        let places = self.states.iter().filter(|state| state.0 == mode).map(|state| state.1);
        places.filter(|&place| breadth(place) > 80).max_by_key(|&place| (!loops(place, classes[10]), breadth(place)))
    }

    fn finish(&self) -> Lanes {
        let (alphabet, text) = (&self.automaton.alphabet, !self.grammar.options().bytes);
        let endings: Vec<_> = self.states.iter().map(|&state| self.ending(state)).collect();
        let marks: BTreeSet<_> =
            endings.iter().filter_map(|&(exit, mode)| Some((exit? != SKIP, exit?, mode))).collect();
        let marks: Vec<(Exit, Mode)> = marks.into_iter().map(|(_, exit, mode)| (exit, mode.0 as Mode)).collect();
        let classes = || (0..self.dfa.class_count).map(ClassId::new);
        let byte_classes: Vec<ClassId> =
            (0..if text { 128 } else { 256 }).map(|byte| alphabet.class_of(byte)).collect();
        let is_letter =
            |class| (0..128u8).any(|byte| byte.is_ascii_alphanumeric() && byte_classes[byte as usize] == class);
        // By mode and class: the state of a new token, and whether that is only a guess.
        let mut restarts: BTreeMap<ModeId, Vec<(u8, bool)>> = BTreeMap::new();
        let mut wide = text.then(|| Wide::new(alphabet, self.states.len()));
        let mut next = Vec::new();
        for (number, (&(mode, place), &(exit, after))) in self.states.iter().zip(&endings).enumerate() {
            if place == Place::Wait {
                let target = |byte| if byte == b'\n' { self.number((mode, Place::Begin)) } else { number as u8 };
                next.extend((0..=255).map(|byte| [0, target(byte)]));
                continue;
            }
            let restarts = restarts.entry(after).or_insert_with(|| {
                let mut guess = None;
                let restart = |class| match self.restart(after, class) {
                    Some(place) => (self.number((after, place)), false),
                    None if is_letter(class) && guess.get_or_insert_with(|| self.inside_text(after)).is_some() => {
                        (self.number((after, guess.flatten().unwrap_or(Place::Trap))), true)
                    }
                    None => (self.number((after, Place::Error)), false),
                };
                classes().map(restart).collect()
            });
            let mark = marks.iter().position(|&known| Some(known) == exit.map(|exit| (exit, after.0 as Mode)));
            let entry = |class: ClassId| match (self.step(place, class), restarts[class.index()], mark) {
                (Some(target), ..) => [0, self.number((mode, target))],
                (None, (target, false), Some(mark)) => [LOST + 1 + mark as u8, target],
                (None, (target, _), _) => [LOST, target],
            };
            let by_class: Vec<Entry> = classes().map(entry).collect();
            next.extend(byte_classes.iter().map(|class| by_class[class.index()]));
            if let Some(wide) = &mut wide {
                // The lead byte has decided for its whole character.
                next.extend([[0, number as u8]; 64]);
                next.extend(wide.leads(&by_class, self.number((mode, Place::Trap))));
            }
        }
        next.extend(wide.into_iter().flat_map(|wide| wide.checks));
        let begin = |mode: ModeId| {
            let [begin, wait] = [Place::Begin, Place::Wait].map(|place| self.number((mode, place)));
            assert_eq!(wait, begin + WAIT_AFTER_BEGIN, "an unchecked load rests on this");
            begin
        };
        let begins = (0..self.outer.len()).map(ModeId::new).map(begin).collect();
        let hashes = !self.keywords.tables.is_empty() && self.states.len() == MOST_STATES;
        Lanes { next: next.into_flattened(), begins, marks, hashes }
    }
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
