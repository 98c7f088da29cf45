//! Decides the shape of the generated code, as plain data.

mod byte_set;
mod exits;
mod features;
mod graph;
mod keywords;
mod lanes;
mod runs;
mod structure;
mod tables;

pub use byte_set::ByteSet;
pub use exits::Exits;
pub use features::Features;
pub use graph::{Accept, Arm, Graph, NodeId, Reads, Target};
pub use keywords::KeywordTable;
pub use lanes::Lanes;
pub use runs::{Run, Term};
pub use structure::{Jump, Structure};
pub use tables::TableData;

use crate::automaton::Automaton;
use crate::grammar::Grammar;

pub struct Plan {
    pub features: Features,
    pub exits: Exits,
    /// For the table scanner, which handles every case.
    pub tables: TableData,
    /// For the `match` scanner, which handles the common ones.
    pub keywords: Vec<KeywordTable>,
    pub graph: Graph,
    pub structure: Structure,
    /// For `batch`.
    pub lanes: Option<Lanes>,
}

pub fn plan(grammar: &Grammar, automaton: &Automaton, with_main: bool) -> Plan {
    let exits = Exits::new(grammar, automaton);
    let tables = TableData::new(grammar, automaton, &exits);
    let keywords = keywords::extract(grammar, automaton, &exits);
    let graph = Graph::new(grammar, automaton, &exits, &tables, &keywords);
    let structure = Structure::new(&graph);
    let lanes = grammar.options().batch.then(|| Lanes::new(grammar, automaton, &exits));
    let features = Features::new(grammar, &exits, &tables, lanes.as_ref(), with_main);
    Plan { features, exits, tables, keywords: keywords.tables, graph, structure, lanes }
}
