//! The generator's own stages, as tables and automata: positions, subsets and the minimal DFA.

use std::collections::{BTreeMap, HashMap};

use lexgen_core::internal::{self as core, ClassId, DEAD, Dfa, Glushkov, PositionId, RuleId, Subsets};
use serde_json::{Value, json};

use super::automaton::{Alphabet, Automaton, Input, Start, StateId};
use super::report::{Body, Section, Table, clip, letters, set_text, subscript};

/// A stage with more entries than this is counted but not listed.
const MAX_ENTRIES: usize = 200_000;

pub struct Stages<'a> {
    pub alphabet: &'a Alphabet,
    pub glushkov: &'a Glushkov,
    pub subsets: &'a Subsets,
    pub minimal: &'a Dfa,
    /// Indexes into the automata's starts, each with when it is used.
    pub starts: Vec<(usize, String)>,
    /// The rules that those starts use.
    pub rules: Vec<RuleId>,
    /// By rule. A lone regex has an empty one.
    pub names: &'a [String],
}

/// Positions are shown from 1, as marks are.
fn number(position: PositionId) -> usize {
    position.index() + 1
}

impl Stages<'_> {
    /// Everything from nullable, first and last up to the minimal DFA, which is left out.
    pub fn sections(&self) -> Vec<Section> {
        let mut sections = vec![self.first_and_last()];
        let follows: usize = self.positions().map(|(_, position)| position.follow.len()).sum();
        if follows <= MAX_ENTRIES {
            sections.push(self.follow());
            sections.push(Section::new("glushkov", "Glushkov automaton", Body::Automaton(self.glushkov_automaton())));
        } else {
            let note = format!("{follows} pairs of positions: too many to list");
            sections.push(Section::lines("omitted", "Follow, and the Glushkov automaton", note));
        }
        let label = |state: core::StateId| set_text(self.subsets.sets[state.index()].iter().map(|&p| number(p)));
        let subsets = self.view(&self.subsets.dfa, |state| letters(state.index() - 1), label);
        sections.push(Section::new("subsets", "Subsets", Body::Automaton(subsets)));
        sections.push(self.merges());
        sections
    }

    /// A minimal DFA, each state labelled from the shortest text that leads to it.
    pub fn minimal_view(&self, dfa: &Dfa, label: impl Fn(&str) -> String) -> Automaton {
        let mut words = vec![None; dfa.state_count()];
        let mut order: Vec<_> = self.starts.iter().map(|&(index, _)| dfa.starts[index]).collect();
        order.iter().for_each(|start| words[start.index()] = Some(String::new()));
        let generator = &self.alphabet.generator;
        let mut examples: Vec<_> =
            (0..dfa.class_count).map(ClassId::new).map(|class| (generator.example(class), class)).collect();
        // Of texts equally short, the most legible.
        examples.sort_by_key(|&(code, _)| {
            u8::try_from(code).map_or((true, true), |c| (!c.is_ascii_graphic(), !c.is_ascii_lowercase()))
        });
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for &(example, class) in &examples {
                let to = dfa.step(state, class);
                if to != DEAD && words[to.index()].is_none() {
                    let before = words[state.index()].clone().unwrap_or_default();
                    words[to.index()] = Some(clip(before + &self.alphabet.char_label(example), 24));
                    order.push(to);
                }
            }
            done += 1;
        }
        self.view(dfa, |state| state.0.to_string(), |state| label(words[state.index()].as_deref().unwrap_or("")))
    }

    /// For each subset that leaves `dfa` alive, the state that `dfa` is in after the same text.
    pub fn counterparts(&self, dfa: &Dfa) -> BTreeMap<core::StateId, core::StateId> {
        let subsets = &self.subsets.dfa;
        let mut counterparts = BTreeMap::new();
        let mut pending: Vec<_> = self.starts.iter().map(|&(i, _)| (subsets.starts[i], dfa.starts[i])).collect();
        while let Some((subset, state)) = pending.pop() {
            if state != DEAD && counterparts.insert(subset, state).is_none() {
                let mut next: Vec<_> = subsets.row(subset).into_iter().zip(dfa.row(state)).collect();
                next.dedup();
                pending.extend(next);
            }
        }
        counterparts
    }

    fn positions(&self) -> impl Iterator<Item = (PositionId, &core::Position)> {
        let all = (0..).map(PositionId).zip(&self.glushkov.positions);
        all.filter(|(_, position)| self.rules.binary_search(&position.rule).is_ok())
    }

    fn symbol(&self, position: &core::Position) -> String {
        position
            .classes
            .as_ref()
            .map_or("#".to_owned(), |classes| self.alphabet.label(&self.alphabet.symbols_of(classes)))
    }

    fn first_and_last(&self) -> Section {
        let rows = self.rules.iter().filter_map(|rule| {
            let core::Marked { fragment, marker } = self.glushkov.rules.get(rule)?;
            let (first, last) = (set(&fragment.first), set(&fragment.last));
            Some(vec![json!(self.names[rule.index()]), json!(fragment.nullable), first, last, json!(number(*marker))])
        });
        let table = Table::new(&["rule", "nullable", "first", "last", "end marker"], rows);
        Section::table("first_and_last", "Nullable, first and last", table.without_empty_columns())
    }

    fn follow(&self) -> Section {
        let rows = self.positions().map(|(id, position)| {
            vec![
                json!(number(id)),
                json!(self.names[position.rule.index()]),
                json!(self.symbol(position)),
                set(&position.follow),
            ]
        });
        let table = Table::new(&["position", "rule", "symbol", "follow"], rows);
        Section::table("positions", "Follow", table.without_empty_columns())
    }

    /// A state for each start and each position. One that an end marker follows accepts its rule.
    fn glushkov_automaton(&self) -> Automaton {
        let mut nfa = Automaton::with_drawn_labels();
        let mut successors: Vec<&[PositionId]> = Vec::new();
        for (index, when) in &self.starts {
            let name = format!(
                "0{}",
                if self.starts.len() > 1 { letters(nfa.states.len()).to_lowercase() } else { String::new() }
            );
            let state = nfa.add_state(name, "start".to_owned());
            nfa.starts.push(Start { state, when: when.clone() });
            successors.push(&self.subsets.sets[self.subsets.dfa.starts[*index].index()]);
        }
        let mut entries = HashMap::new();
        for (id, position) in self.positions() {
            if let Some(classes) = &position.classes {
                let state = nfa.add_state(number(id), self.symbol(position) + &subscript(number(id)));
                entries.insert(id, (self.alphabet.symbols_of(classes), state));
                successors.push(&position.follow);
            }
        }
        for (from, successors) in nfa.ids().zip(successors) {
            for next in successors {
                if let Some((symbols, to)) = entries.get(next) {
                    nfa.add_edge(from, Input::Symbols(symbols.clone()), *to);
                } else {
                    nfa[from].accepting = true;
                    nfa[from].accepts.clone_from(&self.names[self.glushkov.positions[next.index()].rule.index()]);
                }
            }
        }
        nfa
    }

    fn merges(&self) -> Section {
        let mut classes: BTreeMap<core::StateId, Vec<String>> = BTreeMap::new();
        for (subset, state) in self.counterparts(self.minimal) {
            classes.entry(state).or_default().push(letters(subset.index() - 1));
        }
        classes.retain(|_, subsets| subsets.len() > 1);
        let rows = classes.into_iter().map(|(state, subsets)| vec![json!(subsets), json!(state.0.to_string())]);
        Section::table("merges", "Subsets that minimisation merges", Table::new(&["subsets", "minimal state"], rows))
    }

    fn view(
        &self,
        dfa: &Dfa,
        name: impl Fn(core::StateId) -> String,
        label: impl Fn(core::StateId) -> String,
    ) -> Automaton {
        let shown = |state: core::StateId| StateId(state.index() - 1);
        let mut view = Automaton::with_drawn_labels();
        for state in dfa.states() {
            let id = view.add_state(name(state), label(state));
            let rules = &dfa.accepts[state.index()];
            view[id].accepting = !rules.is_empty();
            view[id].accepts =
                rules.iter().map(|rule| self.names[rule.index()].as_str()).collect::<Vec<_>>().join(", else ");
            let moves = (0..).map(ClassId).zip(dfa.row(state)).filter(|&(_, to)| to != DEAD);
            view.add_moves(id, moves.map(|(class, to)| (self.alphabet.symbol(class), shown(to))));
        }
        for (index, when) in self.starts.iter().filter(|&&(index, _)| dfa.starts[index] != DEAD) {
            view.starts.push(Start { state: shown(dfa.starts[*index]), when: when.clone() });
        }
        view.reachable_part()
    }
}

fn set(positions: &[PositionId]) -> Value {
    let mut numbers: Vec<usize> = positions.iter().map(|&position| number(position)).collect();
    numbers.sort_unstable();
    numbers.into()
}
