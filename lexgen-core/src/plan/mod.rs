//! Decides the shape of the generated code, as plain data.

mod blanks;
mod byte_set;
mod exits;
mod features;
mod graph;
mod groups;
mod keywords;
mod lanes;
mod lead_bytes;
mod perfect_hash;
mod runs;
mod sources;
mod sparse;
mod structure;
mod tables;
mod trie;

pub use blanks::Blanks;
pub use byte_set::ByteSet;
pub use exits::Exits;
pub use features::Features;
pub use graph::{Accept, Arm, Graph, NodeId, Reads, Target};
pub use groups::Groups;
pub use keywords::KeywordTable;
pub use lanes::Lanes;
pub use runs::{Method, Run, Term};
pub use structure::{Jump, Structure};
pub use tables::TableData;

use crate::automaton::Automaton;
use crate::ir::grammar::Grammar;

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
        self.tables.perilous > 0 && node.accept.is_none() && cycles
    }
}

pub fn plan(grammar: &Grammar, automaton: &Automaton, with_main: bool) -> Plan {
    let features = Features::new(grammar, with_main);
    let exits = Exits::new(grammar, automaton, with_main);
    let groups = Groups::new(grammar, automaton, with_main);
    let tables = TableData::new(grammar, automaton, &exits, features.uses(grammar));
    let keywords = keywords::extract(grammar, automaton, &exits);
    let graph = Graph::new(grammar, automaton, &exits, &tables, &keywords);
    let structure = Structure::new(&graph);
    let blanks = blanks::blanks(grammar, automaton, &graph);
    let lanes = features.batch.then(|| Lanes::new(grammar, automaton, &exits, &keywords));
    Plan { features, exits, groups, tables, keywords: keywords.tables, graph, structure, blanks, lanes }
}
