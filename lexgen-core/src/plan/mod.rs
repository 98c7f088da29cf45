//! Decides the shape of the generated code, as plain data.

mod blanks;
mod byte_set;
mod exits;
mod failures;
mod features;
mod graph;
mod groups;
mod keywords;
mod lanes;
mod numbers;
mod perfect_hash;
mod runs;
mod shortcuts;
mod sources;
mod sparse;
mod structure;
mod tables;
mod trie;

pub use blanks::Blanks;
pub use byte_set::ByteSet;
pub use exits::Exits;
pub use features::Features;
pub use graph::{Accept, Arm, Graph, NodeId, Reads, Saved, Target};
pub use groups::Groups;
pub use keywords::KeywordTable;
pub use lanes::{Lanes, Shuffle};
pub use numbers::has_only_digits;
pub use runs::{Method, Run, Term};
pub use structure::{Jump, Structure};
pub use tables::TableData;

use crate::automaton::Automaton;
use crate::ir::grammar::Grammar;
use crate::runtime::sparse::SPARSE;
use crate::runtime::tables::Bom;

pub struct Plan {
    pub features: Features,
    pub exits: Exits,
    pub groups: Groups,
    /// For the table scanner, which handles every case.
    pub tables: TableData,
    /// For the `match` scanner, which handles the common ones.
    pub keywords: Vec<KeywordTable>,
    pub graph: Graph,
    pub structure: Structure,
    pub blanks: Option<Blanks>,
    /// For batches.
    pub lanes: Option<Lanes>,
}

impl Plan {
    /// Whether few enough nodes look up a character that is not ASCII for each to have its own copy of that.
    pub fn inlines_wide_reads(&self) -> bool {
        let looks_up = |arm: &Arm| matches!(arm.reads, Reads::Classes(_));
        self.graph.nodes.iter().filter(|node| node.arms.iter().any(looks_up)).count() <= 16
    }

    /// Whether a node must check that the memo is off. Every cycle with no sure match has such a node.
    pub fn heeds_memo(&self, id: NodeId) -> bool {
        let node = &self.graph.nodes[id];
        let cycles = node.run.is_some() || self.structure.loops[id] || self.structure.roots.contains(&id);
        self.features.memo && node.accept.is_none() && cycles
    }
}

pub fn plan(grammar: &Grammar, automaton: &Automaton, with_main: bool) -> Plan {
    let exits = Exits::new(grammar, automaton, with_main);
    let mut features = Features::new(grammar, automaton, &exits, with_main);
    let groups = Groups::new(grammar, automaton, with_main);
    let tables = TableData::new(grammar, automaton, &exits);
    let keywords = keywords::extract(grammar, automaton, &exits);
    let mut graph = Graph::new(grammar, automaton, &exits, &tables, &keywords);
    let blanks = blanks::blanks(grammar, automaton, &graph);
    // While `more` is keeping text, a blank is a match like any other.
    shortcuts::take_shortcuts(&mut graph, blanks.as_ref().filter(|_| !features.more));
    let structure = Structure::new(&graph);
    let lanes = features.batch.then(|| Lanes::new(grammar, automaton, &exits, &keywords));

    features.memo = tables.unbounded_states > 0;
    features.walk |= features.memo || graph.is_partial || keywords.tables.iter().any(|table| !table.settles_all);
    features.sparse = features.walk && tables.view().state_width == SPARSE;
    features.loops |= !features.walk && matches!(tables.view().bom, Bom::SkipUnmatched);
    features.keywords = !keywords.tables.is_empty();
    features.shuffles = lanes.as_ref().is_some_and(|lanes| lanes.shuffle.is_some());
    features.add_runs(&graph.runs);
    Plan { features, exits, groups, tables, keywords: keywords.tables, graph, structure, blanks, lanes }
}
