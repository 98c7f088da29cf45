//! The automaton of the `match` scanner, with its edges grouped as the arms of a `match`.

use super::keywords::Extraction;
use super::{ByteSet, Exits, Run, TableData};
use crate::automaton::Automaton;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::edge::Side;
use crate::ir::grammar::Grammar;
use crate::ir::id::{ClassId, ModeId, RuleId, StateId};
use crate::runtime::exits::Exit;
use crate::runtime::tables::{Guard, Mode};
use std::collections::{BTreeMap, BTreeSet};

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
    /// Nothing: the class of the previous token must have its bit here.
    After(u64),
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
    /// The state of each node, or `DEAD` for one that stands for no single state.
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
            let by_class = |side: usize| Vec::from_iter(grammar.rows(mode).map(|row| dfa.starts_of(row)[side]));
            let starts = Vec::from_iter((0..Side::BEFORE.len()).map(by_class));
            for first in (0..starts.len()).rev().filter(|&side| !starts[..side].contains(&starts[side])) {
                let sides = (0..starts.len()).filter(|&side| starts[side] == starts[first]).map(|side| 1 << side).sum();
                let reads = Reads::Start(mode.0 as Mode, (first > 0).then_some(sides));
                let target = builder.start(&starts[first]);
                builder.graph.nodes[0].arms.push(Arm { reads, saves: false, target });
            }
        }
        let mut node = 1;
        while node < builder.states.len() {
            if builder.states[node] != DEAD {
                builder.fill(node);
            }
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
                Target::Node(self.add_node(state, path()))
            }
            _ => Target::Slow,
        };
        self.graph.is_partial |= target == Target::Slow && state != DEAD;
        *self.targets[state.index()].insert(target)
    }

    /// Where a token starts, given its state for each class of previous token. The first character is
    /// read before that is asked, as it matters for few, and a jump on it would often be mispredicted.
    fn start(&mut self, states: &[StateId]) -> Target {
        if states.iter().all(|&state| state == states[0]) {
            return self.target(states[0], Vec::new);
        }
        let mut edges: BTreeMap<Vec<Option<StateId>>, Vec<ClassId>> = BTreeMap::new();
        for class in (0..self.dfa.class_count).map(ClassId::new) {
            let step = |&state| (!self.keywords.exotic.contains(&(state, class))).then(|| self.dfa.step(state, class));
            edges.entry(states.iter().map(step).collect()).or_default().push(class);
        }
        edges.remove(&vec![Some(DEAD); states.len()]);
        let cost =
            BTreeSet::from_iter(states).into_iter().map(|&state| self.arms(state)).max().unwrap_or(0) + edges.len();
        let Some(left) = self.arms_left.checked_sub(cost) else {
            self.graph.is_partial = true;
            return Target::Slow;
        };
        self.arms_left = left;
        let id = self.add_node(DEAD, Vec::new());
        for (targets, classes) in edges {
            let (target, (bytes, wide)) = (self.by_previous(&targets, self.example(&classes)), self.split(&classes));
            self.graph.nodes[id].arms.extend(arms(bytes, wide, false, target));
        }
        Target::Node(id)
    }

    /// Goes to one of `targets`, which are by class of previous token. `None` is the table scanner.
    fn by_previous(&mut self, targets: &[Option<StateId>], step: Option<ClassId>) -> Target {
        let mut masks: BTreeMap<Option<StateId>, u64> = BTreeMap::new();
        targets.iter().zip(0..).for_each(|(&to, class)| *masks.entry(to).or_default() |= 1 << class);
        let path = || Vec::from_iter(step);
        let mut arm = |(to, mask): (Option<StateId>, u64)| Arm {
            reads: Reads::After(mask),
            saves: false,
            target: to.map_or(Target::Slow, |to| self.target(to, path)),
        };
        let arms = Vec::from_iter(masks.into_iter().map(&mut arm));
        if let [only] = &arms[..] {
            return only.target;
        }
        let id = self.add_node(DEAD, path());
        self.graph.nodes[id].arms = arms;
        Target::Node(id)
    }

    fn add_node(&mut self, state: StateId, path: Vec<ClassId>) -> NodeId {
        self.states.push(state);
        self.graph.nodes.push(Node { path, ..Node::default() });
        self.states.len() - 1
    }

    /// One of the classes that reads well in a node's name.
    fn example(&self, classes: &[ClassId]) -> Option<ClassId> {
        classes.iter().copied().max_by_key(|&class| (0x21..0x7F).contains(&self.automaton.alphabet.example(class)))
    }

    /// The characters of these classes that are one byte, and how to read the others.
    fn split(&self, classes: &[ClassId]) -> (ByteSet, Option<Reads>) {
        let alphabet = &self.automaton.alphabet;
        let first_wide = if self.grammar.options().bytes { ClassId(u32::MAX) } else { alphabet.class_of(0x80) };
        let (narrow, wide) = classes.split_at(classes.partition_point(|&class| class < first_wide));
        let mut bytes = ByteSet::default();
        for &(low, high) in narrow.iter().flat_map(|class| &alphabet.classes[class.index()]) {
            (low..=high).for_each(|byte| bytes.insert(byte as u8));
        }
        let is_all = wide.len() == alphabet.non_ascii().count();
        (bytes, (!wide.is_empty()).then(|| if is_all { Reads::Wide } else { Reads::Classes(wide.to_vec()) }))
    }

    fn fill(&mut self, id: NodeId) {
        let state = self.states[id];
        let mut node = std::mem::take(&mut self.graph.nodes[id]);
        node.accept = self.sure_accept(state);
        if node.accept.is_none() {
            let rules = self.dfa.accepts[state.index()].iter();
            node.guarded = rules.map(|&rule| (self.tables.guard_of(self.grammar, rule), self.accept(rule))).collect();
        }
        for (to, classes) in self.edges(state) {
            let (mut bytes, mut wide) = self.split(&classes);
            let all_wide = matches!(wide, Some(Reads::Wide));
            if to == Some(state) && node.guarded.is_empty() && (all_wide || bytes.len() > 0) {
                // A loop that takes every wide character can take its bytes without decoding.
                node.run = Some(self.run(if all_wide { bytes.union(ByteSet::HIGH) } else { bytes }));
                (bytes, wide) = (ByteSet::default(), wide.filter(|_| !all_wide));
            }
            let step = self.example(&classes);
            let target =
                to.map_or(Target::Slow, |to| self.target(to, || node.path.iter().copied().chain(step).collect()));
            let saves = node.accept.is_some()
                && matches!((target, to), (Target::Node(_), Some(to)) if self.sure_accept(to).is_none());
            node.arms.extend(arms(bytes, wide, saves, target));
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

fn arms(bytes: ByteSet, wide: Option<Reads>, saves: bool, target: Target) -> impl Iterator<Item = Arm> {
    (bytes.len() > 0).then_some(Reads::Bytes(bytes)).into_iter().chain(wide).map(move |reads| Arm {
        reads,
        saves,
        target,
    })
}
