//! The automaton of the `match` scanner, with its edges grouped as the arms of a `match`.

use super::keywords::Extraction;
use super::{ByteSet, Exits, Run, TableData};
use crate::automaton::Automaton;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::grammar::Grammar;
use crate::ir::id::{ClassId, ModeId, RuleId, StateId};
use crate::runtime::exits::Exit;
use crate::runtime::tables::{Guard, Mode};
use std::collections::BTreeMap;

/// States further from the start than this many arms are left to the table scanner, which keeps
/// the compile time of any lexer bounded.
const MOST_ARMS: usize = 1200;

/// An arm lists its classes beyond ASCII one by one. This many cost as much to compile as an arm.
const CLASSES_PER_ARM: usize = 32;

/// An index into `Graph::nodes`. Node 0 is the entry.
pub type NodeId = usize;

pub struct Graph {
    pub nodes: Vec<Node>,
    pub runs: Vec<Run>,
    /// Whether it leaves some states to the table scanner.
    pub is_partial: bool,
}

#[derive(Default)]
pub struct Node {
    /// The shortest text that leads here, for naming it.
    pub path: Vec<ClassId>,
    /// An index into `Graph::runs`: the loop on itself, taken before anything else.
    pub run: Option<usize>,
    /// Matches that depend on a guard. The first that holds is saved.
    pub guarded: Vec<(Guard, Accept)>,
    pub arms: Vec<Arm>,
    /// What holds if no arm does. With none, the scanner falls back to the saved match.
    pub accept: Option<Accept>,
    pub fallback: Fallback,
    /// Whether the scanner is only here at a token's first character.
    pub is_first: bool,
}

impl Node {
    pub fn successors(&self) -> impl Iterator<Item = NodeId> {
        self.arms.iter().filter_map(|arm| if let Target::Node(node) = arm.target { Some(node) } else { None })
    }
}

/// What is known, at a node, of the last match that was passed.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Fallback {
    pub saved: Saved,
    /// At most how many bytes back it ended, as far as that is within `SHORT_FALLBACK`.
    pub distance: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Saved {
    #[default]
    Nothing,
    Match(Accept),
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Accept {
    pub exit: Exit,
    pub rule: RuleId,
    /// The keyword table to try first.
    pub keywords: Option<usize>,
}

pub struct Arm {
    pub reads: Reads,
    /// The target may fail, so this node's match is saved first.
    pub saves: bool,
    pub target: Target,
}

pub enum Reads {
    Bytes(ByteSet),
    /// These bytes, one after the other. It is a node's only arm.
    Text(Vec<u8>),
    /// Any character that is not ASCII.
    Wide,
    /// A character of these classes, none of them ASCII.
    Classes(Vec<ClassId>),
    /// Nothing: the entry picks a start by mode and by the side before the token, which must have
    /// its bit here. A mode's last arm has no such test.
    Start(Mode, Option<u8>),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    Node(NodeId),
    /// A state with no way on.
    Accept(Accept),
    Slow,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    exits: &'a Exits,
    tables: &'a TableData,
    keywords: &'a Extraction,
    dfa: &'a Dfa,
    graph: Graph,
    /// The state of each node but the entry.
    states: Vec<StateId>,
    targets: Vec<Option<Target>>,
    arms_left: usize,
}

impl Graph {
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        exits: &Exits,
        tables: &TableData,
        keywords: &Extraction,
    ) -> Self {
        let dfa = keywords.dfa.as_ref().unwrap_or(&automaton.dfa);
        let graph = Graph { nodes: vec![Node::default()], runs: Vec::new(), is_partial: !keywords.exotic.is_empty() };
        let targets = vec![None; dfa.state_count()];
        let mut builder = Builder {
            grammar,
            automaton,
            exits,
            tables,
            keywords,
            dfa,
            graph,
            states: vec![DEAD],
            targets,
            arms_left: MOST_ARMS,
        };
        for mode in (0..grammar.modes.len()).map(ModeId::new) {
            let starts = dfa.starts_of(mode);
            for first in (0..starts.len()).rev().filter(|&side| !starts[..side].contains(&starts[side])) {
                let sides = (0..starts.len()).filter(|&side| starts[side] == starts[first]).map(|side| 1 << side).sum();
                let reads = Reads::Start(mode.0 as Mode, (first > 0).then_some(sides));
                let target = builder.target(starts[first], Vec::new);
                builder.graph.nodes[0].arms.push(Arm { reads, saves: false, target });
            }
        }
        let mut node = 1;
        while node < builder.states.len() {
            builder.fill(node);
            node += 1;
        }
        builder.graph
    }

    /// Whether a node also loops on characters that must be decoded. Those come in rows, so its
    /// run is only worth trying at an ASCII byte.
    pub fn loops_on_wide(&self, id: NodeId) -> bool {
        self.nodes[id].arms.iter().any(|arm| arm.target == Target::Node(id) && matches!(arm.reads, Reads::Classes(_)))
    }
}

impl Builder<'_> {
    fn accept(&self, rule: RuleId) -> Accept {
        Accept {
            exit: self.exits.of(rule),
            rule,
            keywords: self.keywords.tables.iter().position(|table| table.host == rule),
        }
    }

    /// The match that a state makes with no guard to test. This scanner takes every rule to be there.
    fn sure_accept(&self, state: StateId) -> Option<Accept> {
        let &rule = self.dfa.accepts[state.index()].first()?;
        self.grammar.rules[rule.index()].guard().is_none().then(|| self.accept(rule))
    }

    /// The classes that lead to each state. `None` stands for the table scanner.
    fn edges(&self, state: StateId) -> BTreeMap<Option<StateId>, Vec<ClassId>> {
        let mut edges: BTreeMap<_, Vec<ClassId>> = BTreeMap::new();
        for (class, &target) in self.dfa.row(state).iter().enumerate() {
            let class = ClassId::new(class);
            if self.keywords.exotic.contains(&(state, class)) {
                edges.entry(None).or_default().push(class);
            } else if target != DEAD {
                edges.entry(Some(target)).or_default().push(class);
            }
        }
        edges
    }

    /// What a node for `state` costs, in arms.
    fn arms(&self, state: StateId) -> usize {
        let (first_wide, mut wide) = (self.automaton.alphabet.class_of(0x80).0, BTreeMap::new());
        for to in self.dfa.transitions(state) {
            *wide.entry(to.target).or_default() += (to.last.0 + 1).saturating_sub(to.first.0.max(first_wide)) as usize;
        }
        let is_listed = |&count: &usize| count < self.dfa.class_count - first_wide as usize;
        let exotic = self.keywords.exotic.range((state, ClassId(0))..).next().is_some_and(|step| step.0 == state);
        wide.len() + usize::from(exotic) + wide.into_values().filter(is_listed).sum::<usize>() / CLASSES_PER_ARM
    }

    fn target(&mut self, state: StateId, path: impl FnOnce() -> Vec<ClassId>) -> Target {
        if let Some(known) = self.targets[state.index()] {
            return known;
        }
        let arms = self.arms(state);
        let target = match (self.sure_accept(state), self.arms_left.checked_sub(arms + 2)) {
            (Some(accept), _) if arms == 0 => Target::Accept(accept),
            (_, Some(left)) if state != DEAD => {
                self.arms_left = left;
                self.states.push(state);
                self.graph.nodes.push(Node { path: path(), ..Node::default() });
                Target::Node(self.states.len() - 1)
            }
            _ => Target::Slow,
        };
        self.graph.is_partial |= target == Target::Slow && state != DEAD;
        *self.targets[state.index()].insert(target)
    }

    fn fill(&mut self, id: NodeId) {
        let (state, alphabet) = (self.states[id], &self.automaton.alphabet);
        let mut node = std::mem::take(&mut self.graph.nodes[id]);
        node.accept = self.sure_accept(state);
        if node.accept.is_none() {
            let rules = self.dfa.accepts[state.index()].iter();
            node.guarded = rules.map(|&rule| (self.tables.guard_of(self.grammar, rule), self.accept(rule))).collect();
        }
        let first_wide = if self.grammar.options().bytes { ClassId(u32::MAX) } else { alphabet.class_of(0x80) };
        for (to, classes) in self.edges(state) {
            let (narrow, mut wide) = classes.split_at(classes.partition_point(|&class| class < first_wide));
            let all_wide = !wide.is_empty() && wide.len() == alphabet.non_ascii().count();
            let mut bytes = ByteSet::default();
            for &(low, high) in narrow.iter().flat_map(|class| &alphabet.classes[class.index()]) {
                (low..=high).for_each(|byte| bytes.insert(byte as u8));
            }
            if to == Some(state) && node.guarded.is_empty() && (all_wide || bytes.len() > 0) {
                // A loop that takes every wide character can take its bytes without decoding.
                node.run = Some(self.run(if all_wide { bytes.union(ByteSet::HIGH) } else { bytes }));
                (bytes, wide) = (ByteSet::default(), if all_wide { &[] } else { wide });
            }
            let step = classes.iter().copied().max_by_key(|&class| (0x21..0x7F).contains(&alphabet.example(class)));
            let target =
                to.map_or(Target::Slow, |to| self.target(to, || node.path.iter().copied().chain(step).collect()));
            let saves = node.accept.is_some()
                && matches!((target, to), (Target::Node(_), Some(to)) if self.sure_accept(to).is_none());
            let wide = (!wide.is_empty()).then(|| if all_wide { Reads::Wide } else { Reads::Classes(wide.to_vec()) });
            for reads in (bytes.len() > 0).then_some(Reads::Bytes(bytes)).into_iter().chain(wide) {
                node.arms.push(Arm { reads, saves, target });
            }
        }
        self.graph.nodes[id] = node;
    }

    fn run(&mut self, bytes: ByteSet) -> usize {
        let runs = &mut self.graph.runs;
        runs.iter().position(|run| run.bytes == bytes).unwrap_or_else(|| {
            runs.push(Run::new(bytes));
            runs.len() - 1
        })
    }
}
