//! Finds the blanks that the `match` scanner can pass before it starts on a token.

use super::{Accept, Arm, ByteSet, Graph, Reads, Target};
use crate::automaton::Automaton;
use crate::ir::grammar::Grammar;
use crate::ir::id::ClassId;
use crate::runtime::exits::SKIP;
use crate::runtime::tables::Mode;

/// What the scanner reads in one step.
#[derive(Clone, Copy, PartialEq)]
enum Symbol {
    Byte(u8),
    Wide(ClassId),
}

/// One mode of the scanner, seen a character at a time.
struct ModeView<'a> {
    mode: Mode,
    symbols: &'a [Symbol],
    graph: &'a Graph,
    /// They differ in what lies before the token.
    starts: Vec<Target>,
}

/// A run that these modes can pass before they start on a token.
pub struct Blanks {
    pub run: usize,
    /// `None` for all of them.
    pub modes: Option<Vec<Mode>>,
}

fn symbols(grammar: &Grammar, automaton: &Automaton) -> Vec<Symbol> {
    match grammar.options().bytes {
        true => (0..=255).map(Symbol::Byte).collect(),
        false => (0..128).map(Symbol::Byte).chain(automaton.alphabet.non_ascii().map(Symbol::Wide)).collect(),
    }
}

fn views<'a>(graph: &'a Graph, symbols: &'a [Symbol]) -> Vec<ModeView<'a>> {
    let mode = |arm: &Arm| if let Reads::Start(mode, _) = arm.reads { mode } else { 0 };
    let starts = |arms: &[Arm]| arms.iter().map(|arm| arm.target).collect();
    let modes = graph.nodes[0].arms.chunk_by(|a, b| mode(a) == mode(b));
    modes.map(|arms| ModeView { mode: mode(&arms[0]), symbols, graph, starts: starts(arms) }).collect()
}

pub fn blanks(grammar: &Grammar, automaton: &Automaton, graph: &Graph) -> Option<Blanks> {
    let symbols = symbols(grammar, automaton);
    let views = views(graph, &symbols);
    let run_of = |view: &ModeView| view.dropped().and_then(|set| graph.runs.iter().position(|run| run.bytes == set));
    let run = views.iter().find_map(run_of)?;
    let modes = Vec::from_iter(views.iter().filter(|view| run_of(view) == Some(run)).map(|view| view.mode));
    Some(Blanks { run, modes: (modes.len() < grammar.modes.len()).then_some(modes) })
}

impl Symbol {
    /// In text, a set has all of the bytes from 0x80 up or none.
    fn is_in(self, bytes: ByteSet) -> bool {
        bytes.contains(if let Symbol::Byte(byte) = self { byte } else { 0x80 })
    }
}

impl ModeView<'_> {
    fn step(&self, from: Target, symbol: Symbol) -> Option<Target> {
        let arms = match from {
            _ if from == Target::Slow || symbol.is_in(self.run(from)) => return Some(from),
            Target::Node(id) => &self.graph.nodes[id].arms,
            _ => return None,
        };
        let reads = |arm: &&Arm| match (&arm.reads, symbol) {
            (Reads::Bytes(bytes), Symbol::Byte(byte)) => bytes.contains(byte),
            (Reads::Classes(classes), Symbol::Wide(class)) => classes.binary_search(&class).is_ok(),
            (reads, symbol) => matches!((reads, symbol), (Reads::Wide, Symbol::Wide(_))),
        };
        arms.iter().find(reads).map(|arm| arm.target)
    }

    /// As `step`, from all of the starts alike.
    fn first_step(&self, symbol: Symbol) -> Option<Target> {
        let to = self.step(self.starts[0], symbol);
        to.filter(|_| self.starts.iter().all(|&start| self.step(start, symbol) == to))
    }

    fn run(&self, at: Target) -> ByteSet {
        let run = if let Target::Node(id) = at { self.graph.nodes[id].run } else { None };
        run.map_or(ByteSet::default(), |run| self.graph.runs[run].bytes)
    }

    fn accept(&self, at: Target) -> Option<Accept> {
        match at {
            Target::Node(id) => self.graph.nodes[id].accept,
            Target::Accept(accept) => Some(accept),
            Target::Slow => None,
        }
    }

    /// The ASCII bytes that start the skip of a space, if it can be cut anywhere: whatever goes on
    /// with it would start it afresh too.
    fn dropped(&self) -> Option<ByteSet> {
        let space = self.first_step(Symbol::Byte(b' '))?;
        self.accept(space).filter(|accept| accept.exit == SKIP)?;
        let restarts = |symbol| self.first_step(symbol) == Some(space);
        let cuts = |&symbol: &Symbol| self.step(space, symbol).is_none_or(|to| to == space && restarts(symbol));
        self.symbols.iter().all(cuts).then(|| (0..128).filter(|&byte| restarts(Symbol::Byte(byte))).collect())
    }
}
