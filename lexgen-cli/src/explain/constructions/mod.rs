//! The classic ways from a regular expression to an automaton, one to a file.
//!
//! The sources are Berry and Sethi, *From Regular Expressions to Deterministic Automata*; Watson's
//! taxonomy of finite automata constructions; and Bouhatem et al., *Double Parsing Approach for
//! Building Finite State Automata from Regular Expressions*.

mod asu;
mod brzozowski;
mod deremer;
mod explore;
mod glushkov;
mod glushkov_dual;
mod guarded_program;
mod items;
mod items_improved;
mod lookahead;
mod lookahead_sets;
mod minimal;
mod myg;
mod terms;
#[cfg(test)]
mod tests;
mod thompson;
mod thompson_top_down;

use super::automaton::Automaton;
use super::budget::{Budget, TooLarge};
use super::expression::Expression;
use super::report::Section;

pub struct Construction {
    /// On the command line.
    pub name: &'static str,
    pub title: &'static str,
    pub source: &'static str,
    pub build: fn(&Expression, &Budget) -> Result<Built, TooLarge>,
}

pub struct Built {
    pub automaton: Automaton,
    /// What was worked out on the way.
    pub working: Vec<Section>,
}

impl From<Automaton> for Built {
    fn from(automaton: Automaton) -> Self {
        Built { automaton, working: Vec::new() }
    }
}

pub const MINIMAL: Construction = Construction {
    name: "minimal",
    title: "Minimal DFA",
    source: "Myhill and Nerode; Watson 5.19",
    build: minimal::build,
};

pub const ALL: [Construction; 12] = [
    Construction {
        name: "thompson",
        title: "Thompson's NFA",
        source: "Watson 4.3; Bouhatem et al.",
        build: thompson::build,
    },
    Construction {
        name: "thompson-top-down",
        title: "Thompson's NFA, top down",
        source: "Watson 4.5",
        build: thompson_top_down::build,
    },
    Construction {
        name: "lookahead",
        title: "ε-lookahead automaton",
        source: "Watson 4.11, 4.17",
        build: lookahead::build,
    },
    Construction {
        name: "glushkov",
        title: "Glushkov automaton",
        source: "Berry and Sethi, algorithm 3; Watson 4.32",
        build: glushkov::build,
    },
    Construction {
        name: "glushkov-dual",
        title: "Dual Glushkov automaton",
        source: "Watson 4.45",
        build: glushkov_dual::build,
    },
    Construction { name: "myg", title: "McNaughton-Yamada-Glushkov DFA", source: "Watson 4.39", build: myg::build },
    Construction { name: "asu", title: "Aho-Sethi-Ullman DFA", source: "Watson 4.50", build: asu::build },
    Construction {
        name: "brzozowski",
        title: "Brzozowski's DFA",
        source: "Berry and Sethi, algorithm 1; Watson 5.34",
        build: brzozowski::build,
    },
    Construction { name: "items", title: "Item-set DFA", source: "Watson 5.69", build: items::build },
    Construction { name: "deremer", title: "DeRemer's DFA", source: "Watson 5.75", build: deremer::build },
    Construction {
        name: "items-improved",
        title: "Improved item-set DFA",
        source: "Watson 5.82",
        build: items_improved::build,
    },
    MINIMAL,
];
