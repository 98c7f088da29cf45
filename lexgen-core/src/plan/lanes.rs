//! The automaton of `runtime/engine/lanes.rs`, which reads bytes and restarts itself at the end of
//! each token. Whatever it cannot follow leads to a `LOST` mark, so it may leave out any state.

use super::Exits;
use super::keywords::Extraction;
use super::leads::{Entry, Wide};
use crate::automaton::Automaton;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::grammar::Grammar;
use crate::ir::id::{ClassId, ModeId, StateId};
use crate::ir::spec::ModeChange;
use crate::runtime::data::{Exit, LOST, Mode, NO_MATCH, SKIP};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// A state is a byte, and so is a mark, of which there is at most one for each state.
const MOST_STATES: usize = 254;
const MOST_MODES: usize = 32;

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
    /// Where a lane starts.
    Begin,
    /// After a character that starts no token.
    Error,
    In(StateId),
}

type State = (ModeId, Place);

struct Builder<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    exits: &'a Exits,
    dfa: &'a Dfa,
    /// The keywords that `dfa` lacks.
    keywords: Option<&'a Extraction>,
    /// By mode: where a `pop` most likely returns to.
    outer: Vec<ModeId>,
    states: Vec<State>,
    numbers: HashMap<State, u8>,
    complete: bool,
}

impl Lanes {
    pub fn new(grammar: &Grammar, automaton: &Automaton, exits: &Exits, keywords: &Extraction) -> Self {
        let whole = Builder::new(grammar, automaton, exits, &automaton.dfa, None);
        match &keywords.dfa {
            Some(dfa) if !whole.complete => Builder::new(grammar, automaton, exits, dfa, Some(keywords)).finish(),
            _ => whole.finish(),
        }
    }
}

impl<'a> Builder<'a> {
    /// Numbers the states, nearest to a start first.
    fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        exits: &'a Exits,
        dfa: &'a Dfa,
        keywords: Option<&'a Extraction>,
    ) -> Self {
        let modes = || (0..grammar.modes.len().min(MOST_MODES)).map(ModeId::new);
        let outer = modes().map(|mode| outer_mode(grammar, mode)).collect();
        let (states, numbers) = (Vec::new(), HashMap::new());
        let mut builder = Builder { grammar, automaton, exits, dfa, keywords, outer, states, numbers, complete: true };
        for mode in modes() {
            [Place::Trap, Place::Begin, Place::Error].into_iter().for_each(|place| builder.add((mode, place)));
        }
        let mut next = 0;
        while let Some(&(mode, place)) = builder.states.get(next) {
            for class in (0..dfa.class_count).map(ClassId::new) {
                let target =
                    if place == Place::Begin { builder.restart(mode, class) } else { builder.step(place, class) };
                target.into_iter().for_each(|target| builder.add((mode, target)));
            }
            next += 1;
        }
        builder
    }

    fn add(&mut self, state: State) {
        if self.numbers.contains_key(&state) {
            return;
        }
        self.complete &= self.states.len() < MOST_STATES;
        if self.complete {
            self.numbers.insert(state, self.states.len() as u8);
            self.states.push(state);
        }
    }

    fn number(&self, (mode, place): State) -> u8 {
        self.numbers.get(&(mode, place)).or(self.numbers.get(&(mode, Place::Trap))).copied().unwrap_or(0)
    }

    /// `None` if the token ends before this character.
    fn step(&self, place: Place, class: ClassId) -> Option<Place> {
        let Place::In(state) = place else { return None };
        if self.keywords.is_some_and(|keywords| keywords.exotic.contains(&(state, class))) {
            return Some(Place::Trap);
        }
        Some(self.dfa.step(state, class)).filter(|&target| target != DEAD).map(Place::In)
    }

    /// `None` if no token starts so. Lanes do not know what lies before a token.
    fn restart(&self, mode: ModeId, class: ClassId) -> Option<Place> {
        let [first, others @ ..] = *self.dfa.starts_of(mode);
        let target = self.step(Place::In(first), class);
        let agrees = |&start: &StateId| start == first || self.step(Place::In(start), class) == target;
        if others.iter().all(agrees) { target } else { Some(Place::Trap) }
    }

    /// The exit of a token that ends in this state, if lanes can tell, and the likely mode after it.
    fn ending(&self, (mode, place): State) -> (Option<Exit>, ModeId) {
        let id = match place {
            Place::Trap => return (None, mode),
            Place::Begin => return (Some(SKIP), mode),
            Place::Error => return (Some(NO_MATCH), mode),
            Place::In(state) => self.dfa.accepts[state.index()].first(),
        };
        let Some((&id, rule)) = id.map(|id| (id, &self.grammar.rules[id.index()])) else { return (None, mode) };
        let after = match rule.change {
            None => mode,
            Some(ModeChange::Push(to) | ModeChange::Goto(to)) => to,
            Some(ModeChange::Pop) => self.outer[mode.index()],
        };
        // A keyword would not make its host's change of mode.
        let is_host = || self.keywords.is_some_and(|keywords| keywords.tables.iter().any(|table| table.host == id));
        let sure = rule.guard().is_none() && (after == mode || !is_host());
        (sure.then(|| self.exits.of(id)), after)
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
        let begins = (0..self.outer.len()).map(|mode| self.number((ModeId::new(mode), Place::Begin))).collect();
        Lanes { next: next.into_flattened(), begins, marks, hashes: self.keywords.is_some() }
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
